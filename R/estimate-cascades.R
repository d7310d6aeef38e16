# Observed cascades, checked, and the contacts in them.

# A row for each infection: its `run` from 1, that run's `label`, the `node`'s
# index, its `step`, and its `period`, which is Inf if it is unknown. With
# `unknown`, a step may be NA.
find_events <- function(graph, cascades, process, observed, unknown = FALSE) {
  check_cascade_columns(cascades, c("node", "step", if (observed) "recovered"))
  label <- cascades[["run"]]
  if (!is.null(label) && (!is.atomic(label) || anyNA(label))) {
    fail("The column {.field run} of {.arg cascades} needs a label in every
          row.")
  }
  run <- if (is.null(label)) rep(1L, nrow(cascades)) else label
  events <- list(
    run = match(run, unique(run)), label = label,
    node = find_ids(graph, cascades[["node"]], "cascades"),
    step = step_column(cascades, "step", unknown)
  )
  events$period <- if (observed) {
    step_column(cascades, "recovered") - events$step
  } else {
    rep(if (process$geometric) Inf else process$gamma, nrow(cascades))
  }
  check_events(graph, events, process)
  events
}

# A data frame's own method drops what a trace knows of its deadline and its
# runs, once columns are chosen. A fit would then take the record for complete.
#' @export
`[.spread_trace` <- function(x, ...) {
  part <- NextMethod()
  if (is.data.frame(part)) {
    for (name in c("deadline", "runs")) {
      attr(part, name) <- attr(x, name, exact = TRUE)
    }
  }
  part
}

check_cascade_columns <- function(cascades, columns) {
  if (!is.data.frame(cascades)) {
    fail("{.arg cascades} must be a data frame with the columns
          {.field {columns}}, not {describe(cascades)}.")
  }
  if (!all(columns %in% names(cascades))) {
    fail("{.arg cascades} has no column
          {.field {setdiff(columns, names(cascades))}}.")
  }
  if (nrow(cascades) == 0) {
    fail("{.arg cascades} has no rows.", i = "List at least one seed.")
  }
}

step_column <- function(cascades, name, unknown = FALSE) {
  x <- cascades[[name]]
  bad <- 1
  if (is_numbers(x) || is.logical(x) && all(is.na(x))) {
    bad <- which(is.na(x) & !unknown | x < 0 | x > 2^53 | x != round(x))[1]
  }
  if (!is.na(bad)) {
    fail(
      "The column {.field {name}} of {.arg cascades} must hold whole numbers of
       steps from 0 up, but row {big(bad)} has {describe(x[bad])}.",
      i = "Seeds are at step 0. Leave out the nodes that were never infected.",
      i = if (is.object(x) || is.character(x)) {
        "{.fn fit_spread} turns dates into steps since the start, if you give a
         step's length, as in {.code step = \"1 week\"}."
      } else if (is.na(x[bad])[[1]]) {
        "{.fn fit_spread} takes steps that are not known."
      }
    )
  }
  as.double(x)
}

check_events <- function(graph, events, process) {
  refuse <- function(bad, problem, cure) {
    if (any(bad, na.rm = TRUE)) {
      fail(
        "In {.arg cascades}, {name_event(graph, events, which.max(bad))}
         {problem}.",
        i = cure
      )
    }
  }
  refuse(
    duplicated(event_keys(events$run, events$node, process)),
    "is infected a second time",
    "Keep its first infection, or tell cascades apart by a column {.field run}."
  )
  refuse(
    events$node %in% process$immune, "is infected, but is immune",
    "Remove it from {.arg immune}."
  )
  refuse(
    events$step > process$deadline, "comes after the deadline",
    "Raise {.arg deadline}, or drop the later rows."
  )
  refuse(
    events$period < 1, "is never infectious",
    "{.field recovered} must be later than {.field step}."
  )
}

name_event <- function(graph, events, row) {
  paste0(
    "node ", list_ids(graph$ids[events$node[[row]]]),
    if (!is.na(events$step[[row]])) paste(" at step", big(events$step[[row]])),
    if (!is.null(events$label)) {
      paste(" of run", as.character(events$label[row]))
    }
  )
}

event_keys <- function(run, node, process) {
  (run - 1) * adjacency_size(process$adjacency) + node
}

# A row for each arc out of the nodes of `events`: the `sender`'s row there, the
# `arc`, its `head`, and the head's row as `receiver`, or NA.
arcs_out_of <- function(events, process) {
  adjacency <- process$adjacency
  first <- adjacency$offsets[events$node]
  degree <- adjacency$offsets[events$node + 1L] - first
  check_limit(
    sum(as.double(degree)), "rows",
    "Each edge out of an infected node counts as a row. Give fewer cascades."
  )
  sender <- rep.int(seq_along(degree), degree)
  arc <- sequence(degree, first + 1L)
  head <- adjacency$heads[arc] + 1L
  keys <- event_keys(events$run, events$node, process)
  wanted <- event_keys(events$run[sender], head, process)
  # Where it is no longer than the arcs, a table is far quicker than a search.
  most <- event_keys(max(events$run, 1), adjacency_size(adjacency), process)
  receiver <- if (most <= length(arc)) {
    replace(rep(NA_integer_, most), keys, seq_along(keys))[wanted]
  } else {
    match(wanted, keys)
  }
  list(sender = sender, arc = arc, head = head, receiver = receiver)
}

# The `contacts` of src/core/fit/hazards.h, from rows in their senders' order.
contact_lists <- function(contacts, senders) {
  list(
    offsets = c(0L, cumsum(tabulate(contacts$sender, senders))),
    heads = data.table::fcoalesce(contacts$receiver, 0L) - 1L
  )
}

# A row for each arc from an infected node to a neighbour that it could try:
# the `sender`'s row in `events`; the `failures` if it stays infectious for as
# long as it can; and the row of the `receiver` that it may then have infected,
# or NA.
find_contacts <- function(events, process) {
  arcs <- arcs_out_of(events, process)
  sender <- arcs$sender
  receiver <- arcs$receiver
  start <- events$step[sender]
  lag <- events$step[receiver] - start
  lag[is.na(lag)] <- Inf
  tries <- pmin(events$period[sender], process$deadline - start)
  receiver[lag > tries] <- NA
  take_rows(
    list(sender = sender, failures = pmin(lag - 1, tries), receiver = receiver),
    lag > 0 & tries > 0 & !arcs$head %in% process$immune
  )
}

check_explained <- function(graph, events, contacts, cure) {
  lone <- setdiff(which(events$step > 0), contacts$receiver)
  if (length(lone) > 0) {
    fail(
      "In {.arg cascades}, {name_event(graph, events, lone[[1]])} has no
       infectious neighbour.",
      i = if (length(lone) > 1) {
        "The same goes for {count_of(length(lone) - 1, 'other infection')}."
      },
      i = "Check that seeds are at step 0, {.arg gamma}, and the direction of
           the edges.",
      i = cure
    )
  }
}

fail_no_contacts <- function(others) {
  fail(
    "{.arg cascades} says nothing about {.arg beta}: no infectious node had a
     susceptible neighbour.",
    i = paste0("Check the direction of the edges, ", others, ".")
  )
}
