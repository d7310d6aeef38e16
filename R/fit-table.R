# The table of adoptions, and what the other arguments say about it.

own_deadline <- function(cascades) {
  attr(cascades, "deadline", exact = TRUE) %||% fail(
    "{.arg deadline} is missing.",
    i = "Give the last step that was observed, even if nobody was infected
         then."
  )
}

# One chance for all nodes, or one for each. A lone share may have come with a
# name, as from a table.
reported_chances <- function(graph, reported) {
  named <- !is.null(names(reported)) &&
    (length(reported) > 1 || isTRUE(reported == 0))
  if (is.numeric(reported) && !named) {
    if (!isTRUE(reported > 0 & reported <= 1)) {
      fail("{.arg reported} must be one number above 0 and at most 1,
            not {describe(reported)}.", i = "Or name several by node.")
    }
    return(reported)
  }
  graph$node_data <- lapply(graph$node_data, \(x) if (is.logical(x)) +x else x)
  chances <- node_amounts(graph, reported, "reported")
  check_chance_range(chances, "reported", \(i) node_phrase(graph$ids[i]))
}

# The `cascades` and the `deadline` in steps, and the `clock` that counted them.
count_times <- function(cascades, deadline, step, start) {
  if (is.null(step) && is.null(start)) {
    return(list(cascades = cascades, deadline = deadline))
  }
  check_cascade_columns(cascades, c("node", "step"))
  times <- cascades[["step"]]
  read <- time_steps(times, step, start, "step", "end", allow_missing = TRUE)
  start <- step_times(read$clock, 0)
  count <- function(x, what, includes = "end") {
    suppressMessages(time_steps(x, step, start, what, includes, TRUE))$steps
  }
  early <- which(count(times, "step", "beginning") < 1)
  if (length(early) > 0) {
    fail(
      "Row {big(early[[1]])} of {.arg cascades} is before {.arg start}, which is
       {format(start)}.",
      i = "Give an earlier {.arg start}, or give seeds the time of the start."
    )
  }
  cascades$step <- read$steps
  if (!all(is.na(cascades[["earliest"]]) | cascades[["earliest"]] %in% "")) {
    cascades$earliest <- pmax(count(cascades$earliest, "earliest"), 0)
  }
  list(
    cascades = cascades, clock = read$clock,
    deadline = count_deadline(deadline, times, count)
  )
}

# A plain number is a number of steps, even where the times are plain numbers.
count_deadline <- function(deadline, times, count) {
  if (length(deadline) == 1 && !is.numeric(deadline)) {
    steps <- count(deadline, "deadline")
    if (count(deadline, "deadline", "beginning") == steps) {
      caution("{.arg deadline} falls inside step {steps}, which counts as
               observed to its end.")
    }
    return(steps)
  }
  if (is.numeric(times) && check_deadline(deadline) < Inf &&
    deadline >= max(times, na.rm = TRUE)) {
    steps <- count(deadline, "deadline")
    if (deadline > steps) {
      caution("{.arg deadline} is a number of steps. If you meant the time
               {deadline}, give {.code deadline = {steps}}.")
    }
  }
  deadline
}

# The events of find_events(), with `earliest`, the deadline for a `step` that
# is not known, and the number of `runs`. A whole trace knows of its empty ones.
find_timed_events <- function(graph, cascades, process, reported) {
  events <- find_events(graph, cascades, process, FALSE, unknown = TRUE)
  earliest <- if ("earliest" %in% names(cascades)) {
    step_column(cascades, "earliest", unknown = TRUE)
  } else {
    NA_real_
  }
  earliest <- data.table::fcoalesce(
    rep_len(earliest, length(events$step)), events$step, 1
  )
  check_origin(earliest[!is.na(events$step)])
  events$step[is.na(events$step)] <- process$deadline
  events$earliest <- pmax(earliest, events$step > 0)
  late <- which(events$earliest > events$step)
  if (length(late) > 0) {
    fail(
      "In {.arg cascades}, {name_event(graph, events, late[[1]])} has
       {.field earliest} {big(events$earliest[[late[[1]]]])}, which is later.",
      i = "{.field step} is the end of the range, and {.field earliest} its
           start."
    )
  }
  if (all(events$step == 0)) {
    fail(
      "{.arg cascades} has no infections but seeds, so there is nothing to
       fit.",
      i = "Seeds are at step 0. For an unknown step, give {.code NA}."
    )
  }
  hidden <- which(events$step > 0 & events$node %in% which(reported == 0))
  if (length(hidden) > 0) {
    fail(
      "In {.arg cascades}, {name_event(graph, events, hidden[[1]])} was seen,
       but its {.arg reported} is 0.",
      i = "0 is for a node whose infection could not have been seen."
    )
  }
  traced <- attr(cascades, "runs", exact = TRUE)
  whole <- !is.null(events$label) && isTRUE(traced["rows"] == nrow(cascades))
  events$runs <- max(events$run, if (whole) traced[["runs"]])
  events
}

# Years, or days since 1970, would be read as ages in which nothing happened.
# Years of two digits, or weeks of the year, could also be a slow start.
check_origin <- function(steps) {
  steps <- steps[steps > 0]
  first <- if (length(steps) > 0) min(steps) else 0
  span <- max(steps, 0) - first
  certain <- first > max(1000, 10 * span)
  if (certain || (length(steps) >= 10 && first > max(10, span))) {
    (if (certain) fail else caution)(
      "The steps of {.arg cascades} run from {first} to {max(steps)}, which look
       like years or dates.",
      i = "Steps count from the seeds, at step 0. To convert years, or dates
           such as 20210301, give {.arg start} and {.arg step}."
    )
  }
}

# Only complete data on an outbreak that dies out can do without a deadline.
check_horizon <- function(process, events, open) {
  open <- open || process$geometric || process$gamma == Inf ||
    any(events$earliest < events$step)
  most <- limits$gamma
  if (process$deadline > most && (open || is.finite(process$deadline))) {
    fail(
      "{.arg deadline} must be at most {big(most)} here,
       not {describe(process$deadline)}.",
      i = "Give the last step that was observed. {.code Inf} is for complete
           data, with a fixed period and {.code background = NULL}."
    )
  }
}

# Sentences on what the table may not mean, as in fit_notes().
table_notes <- function(graph, fit) {
  events <- fit$events
  watched <- rep_len(fit$reported > 0, length(graph$ids))
  rowless <- which(graph$node_data[["has_row"]] %in% FALSE & watched)
  unasked <- !any(events$node[events$step > 0] %in% rowless)
  known <- sum(watched) - unasked * length(rowless)
  c(
    no_row = if (length(rowless) > 0 && unasked) {
      paste0(
        "With no row in the survey, ", count_of(length(rowless), "node"),
        " counted as never adopting.\nIf their outcomes are unknown, give ",
        "`reported = \"has_row\"`."
      )
    },
    never = if (sum(watched[events$node]) >= 0.95 * known * fit$runs) {
      never_note(events, fit$deadline)
    },
    runs = if (fit$data$has[["background"]] && are_apart(events, known)) {
      paste(
        "No node is in two runs, yet each run counts all as at risk.\nIf the",
        "runs are sites, leave out the column `run`, and give `cluster`."
      )
    }
  )
}

# For a table that lists nearly everyone, and so may have a code for never.
never_note <- function(events, deadline) {
  counts <- c(
    "no time, and count as adopting at an unknown step" =
      sum(events$earliest == 1 & events$step == deadline & deadline > 1),
    "step 0, and count as seeds" = sum(events$step == 0),
    "the last step" = sum(events$earliest == max(events$step))
  )
  coded <- which(counts >= pmax(length(events$step) * c(0, 0.1, 0.1), 10))
  if (length(coded) > 0) {
    code <- coded[which.max(counts[coded])]
    paste0(
      "Nearly every node is listed as an adopter, and ", big(counts[[code]]),
      " have ", names(code), ".\nIf that means never, leave out their rows."
    )
  }
}

# Whether no node is in two runs, though by chance seven or more would be.
are_apart <- function(events, nodes) {
  sizes <- tabulate(events$run)
  !anyDuplicated(events$node) && (sum(sizes)^2 - sum(sizes^2)) / 2 > 7 * nodes
}
