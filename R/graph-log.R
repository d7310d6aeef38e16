#' Logs of contacts
#'
#' With `time`, [read_network()] and [as_spread_graph()] keep when each contact
#' took place, and an edge passes an infection on only in the steps in which it
#' has contacts. Adding up a log instead lets infections run backward in time,
#' and overstates their reach.
#'
#' @section Steps:
#' Step 1 begins at `start`, and a step includes its beginning. Earlier contacts
#' are left out. Seeds are infected at step 0, so they are infectious from
#' `start` on. One who is infected in a step can pass it on from the next, for
#' `gamma` steps: use `gamma = Inf` if nobody recovers within the log. Outbreaks
#' end with the last contact, or at an earlier deadline.
#'
#' Times may be numbers, dates, date-times or their usual spellings, in any
#' order. Steps of days or more follow the calendar when the clocks change, and
#' shorter ones are elapsed time.
#'
#' @section The chance of infection:
#' | `beta` | Is the chance for |
#' |---|---|
#' | A number | Each contact: a row, or each of the row's `count` |
#' | The name of a column | Each row |
#' | A formula | All of a pair's contacts in one step |
#'
#' A formula sees that `step`, their `count`, the sums of their other numbers,
#' and what it does on any graph: see [spread-models]. [spread_model()] adds
#' refusals and a background. The threshold models have no form on a log.
#'
#' @section What follows a log:
#' Estimates, risks, comparisons and the optimizers do. [trace_sir()] adds
#' `time`, the beginning of each infection's step. The upper limits allow for an
#' unseen outbreak that reaches every node, as for [count_threshold()].
#'
#' With recovery, more seeds or an earlier infection can mean less spread, since
#' a node may have recovered before the contact that mattered. Estimates and
#' their limits still hold, but what seeds add to a background is then those
#' whom only the run with seeds infects, and more than the difference of the
#' totals. [optimize_seeds()] then searches on the chains of contacts in which
#' no wait outlasts an infectious period, which include every outbreak, and
#' improves the best by simulation. So its `bound` holds for the targets
#' or the chance of a hit. There is none where others or a background count,
#' and the gains of [explain_seeds()] are rough.
#'
#' Scores and [epidemic_threshold()] use the graph of all pairs that ever met,
#' and say so. That is also what [graph_edges()], degrees and pictures show.
#' Message passing and fits refuse a log. In [subset()], `edges` picks contacts,
#' and sees their `step`.
#'
#' @examples
#' contacts <- data.frame(
#'   a = c("Ben", "Ana", "Ben"), b = c("Cy", "Ben", "Di"),
#'   when = c("2024-05-06 08:10", "2024-05-06 09:30", "2024-05-06 11:05")
#' )
#' log <- as_spread_graph(contacts, time = "when", step = "1 hour")
#' log
#' # Ben met Cy too early to pass on what he had from Ana.
#' trace_sir(log, "Ana", beta = 1, gamma = Inf)
#' @name contact-logs
NULL

# The field `log` has a row for each contact, in order of `step` and `edge`,
# with its other columns as `data`, and the `clock` of R/utils-times.R. The rest
# of the graph is the log summed.
log_format <- 2L

is_log <- function(graph) {
  !is.null(graph[["log"]])
}

# What the user declared of a log, or NULL.
check_timing <- function(time, step, start) {
  if (!is.null(time)) {
    return(list(time = time, step = step, start = start))
  }
  if (!is.null(step) || !is.null(start)) {
    fail("{.arg step} and {.arg start} are for a log of contacts.",
      i = "Name the column of times as {.arg time}."
    )
  }
}

# Times that are spelt out skip the search for their type, which takes long.
with_time_column <- function(parts, table, j) {
  parts$time <- complete_names(names(table$columns), length(table$columns))[[j]]
  times <- stats::setNames(table$columns[j], parts$time)
  if (!is_spelt_time(times[[1]])) {
    times <- table$attributes(times, j)
  }
  parts$edge_data <- c(times, parts$edge_data)
  parts
}

is_spelt_time <- function(x) {
  spelling <- "^\\d+([-/.]\\d+){2}([ T]|$)|^\\d+:\\d\\d"
  (is.character(x) || is.factor(x)) && grepl(spelling, x[1], useBytes = TRUE)
}

# The parts of a log have a row for each contact, with the edge attribute
# `step`, and a `clock`. Those of a table know their `time` attribute.
with_steps <- function(parts, timing) {
  name <- parts[["time"]] %||% timing$time
  data <- parts$edge_data
  if (!rlang::is_string(name) || !name %in% names(data)) {
    fail(
      "{.arg time} is {describe(name)}, but the edges have no such times.",
      i = if (length(data) > 0) "They have {list_ids(names(data), 12)}."
    )
  }
  found <- time_steps(data[[name]], timing$step, timing$start, name)
  data[[name]] <- NULL
  if (any(tolower(names(data)) %in% c("terminus", "end", "stop"))) {
    tell("Each row is one contact, in the step of its {.field {name}}. For a
          spell over several steps, give a row for each.")
  }
  names(data)[stats::na.omit(match_spellings("count", names(data)))] <- "count"
  parts$edge_data <- with_attributes(list(step = found$steps), data)
  parts$clock <- found$clock
  early <- sum(found$steps < 1)
  if (early == length(found$steps)) {
    fail("{.arg start} is after the last contact.")
  }
  if (early > 0) {
    tell("Left out {count_of(early, 'contact')} before {.arg start}.")
    parts <- keep_edges(parts, which(found$steps >= 1))
  }
  parts
}

# A graph as parts from which new_graph() would make it again.
graph_parts <- function(graph) {
  parts <- unclass(graph)
  if (is_log(graph)) {
    log <- graph$log
    parts[c("from", "to")] <- take_rows(parts[c("from", "to")], log$edge)
    parts$edge_data <- c(list(step = log$step), log$data)
    parts$clock <- log$clock
    parts$log <- NULL
  }
  parts
}

# For new_graph(), whose edges are still the contacts.
keep_contacts <- function(graph, dropped, clock) {
  steps <- graph$edge_data$step
  graph$edge_data$step <- NULL
  count <- graph$edge_data[["count"]]
  if (is_amount(count) && !all(is.finite(count) & count >= 0)) {
    fail("In a log, {.field count} is how many contacts a row stands for, so it
          can't be {describe(count[!is.finite(count) | count < 0][[1]])}.")
  }
  summed <- sum_edges(graph, dropped)
  summed$dropped[["repeats"]] <- 0L
  rows <- which(graph$from != graph$to)
  ends <- take_rows(graph[c("from", "to")], rows)
  edges <- .Call(C_match_edges, local_host(), ends, summed)
  turn <- order(steps[rows], edges, method = "radix")
  summed$format <- log_format
  summed$log <- list(
    edge = edges[turn], step = steps[rows[turn]],
    data = take_rows(graph$edge_data, rows[turn]), clock = clock
  )
  summed
}

# For a graph of the right fields. The checksum covers the two vectors.
has_log_shape <- function(graph) {
  log <- graph[["log"]]
  graph$format != log_format ||
    rlang::is_bare_list(log) &&
      identical(names(log), c("edge", "step", "data", "clock")) &&
      has_rows(log$data, length(log$edge))
}

log_heading <- function(log) {
  steps <- max(log$step, 0)
  span <- format(step_times(log$clock, c(0, steps)), trim = TRUE)
  paste0(
    "A log of ", count_of(length(log$step), "contact"), " in ",
    count_of(steps, "step"), ", from ", span[[1]], " to ", span[[2]]
  )
}

# `use` is as for undirected_adjacency().
tell_summed <- function(graph, use) {
  if (is_log(graph)) {
    tell("The graph is a log of contacts; {use} the summed log, which has all
          pairs that ever met and no times.")
  }
}

# Says so if `graph` has merged rows whose `data` seem to have had times. Sums
# of those are dropped, unless they may be lengths of time.
with_times_merged <- function(graph, data, repeats) {
  sure <- vapply(seq_along(data), \(j) is_clock(data[[j]], names(data)[j]), NA)
  timely <- sure | grepl("^(t|time|day|week|step)$", tolower(names(data)))
  if (!any(timely)) {
    return(graph)
  }
  summed <- repeats == "sum" & vapply(data, is_amount, NA)
  spoilt <- names(data)[summed & sure]
  doubtful <- names(data)[summed & timely & !sure]
  graph$edge_data[spoilt] <- NULL
  tell(
    "Pairs come more than once, and {.field {names(data)[timely]}} may say when.
     Merging them ignores their order, which can overstate spread severalfold.",
    i = "To follow the log, give {.arg time} and {.arg step}: see
         {.code ?`contact-logs`}.",
    i = if (length(spoilt) > 0) {
      "Left out {.field {spoilt}}, since a sum of clock times means nothing."
    },
    i = if (length(doubtful) > 0) {
      "Added up {.field {doubtful}}, which is right only for lengths of time."
    }
  )
  graph
}

# By its class, its name, its spelling, or the size or order of its numbers.
is_clock <- function(x, name) {
  words <- "^(ts|timestamp|datetime|date|when|onset|terminus)$"
  inherits(x, c("Date", "POSIXt", "hms")) || grepl(words, tolower(name)) ||
    is_spelt_time(x) || is_amount(x) && !anyNA(x) && is_clock_count(x, name)
}

# Seconds since 1970, dates as 20240506, or numbers that only rise, as a few may
# by chance. Without a header, a third column is called `weight`.
is_clock_count <- function(x, name) {
  named <- has_word(name, "t|time|start|end") || grepl("^V\\d+$", name)
  vague <- has_word(name, "day|week|step|weight")
  rising <- !is.unsorted(x) && x[[1]] < x[[length(x)]]
  (named || vague) &&
    (min(x) > max(1e7, max(x) / 2) || rising && (named || length(x) > 50))
}
