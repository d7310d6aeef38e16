# nolint start: object_name_linter.
#' @rdname plots
#' @exportS3Method ggplot2::autoplot
autoplot.spread_trace <- function(object, targets = NULL, ...) {
  # nolint end
  given <- as_audience(targets)
  apart <- !is.null(given$targets)
  need_columns(object, c("run", "step", if (apart) "node", "recovered"))
  deadline <- min(attr(object, "deadline"), given$deadline)
  last <- min(max(object$recovered), deadline)
  if (is.infinite(last)) {
    last <- max(object$step) + 1
  }
  groups <- trace_groups(object, given)
  curves <- plain_table(stack_tables(Map(function(group, name) {
    label_rows(trace_curves(object, group, last), group = name)
  }, groups, names(groups))))
  curves$state <- factor(curves$state, unique(curves$state))
  curves$panel <- trace_panels(curves)
  clock <- attr(object, "clock")
  timed <- !is.null(clock) && clock$kind != "duration"
  if (timed) {
    curves$step <- step_times(clock, curves$step)
  }
  line <- ggplot2::aes(colour = .data$state)
  ggplot2::ggplot(curves, ggplot2::aes(
    .data$step, .data$mean,
    ymin = .data$lower, ymax = .data$upper, fill = .data$state
  )) +
    ggplot2::geom_ribbon(alpha = 0.15) +
    (if (last > 0) ggplot2::geom_line(line) else ggplot2::geom_point(line)) +
    ggplot2::scale_colour_manual(
      "State",
      values = c(
        Susceptible = "#0072B2", Infectious = "#D55E00", Recovered = "#009E73"
      ),
      aesthetics = c("colour", "fill")
    ) +
    (if (!timed) ggplot2::scale_x_continuous(breaks = whole_breaks)) +
    ggplot2::scale_y_continuous(labels = plain_numbers) +
    ggplot2::labs(
      x = if (timed) {
        "Time"
      } else {
        paste0("Step", if (last == deadline) ", up to the deadline")
      },
      y = "Nodes",
      caption = if (any(curves$lower != curves$upper)) {
        "Lines are means of the runs, and bands hold the middle 95% of them."
      }
    ) +
    plot_theme() +
    if (nlevels(curves$panel) > 1) {
      ggplot2::facet_wrap("panel", ncol = length(groups), scales = "free_y")
    }
}

# Each group's `rows` of the trace, and its `size`. Without the number of nodes,
# which some verbs drop, that may be empty.
trace_groups <- function(trace, audience) {
  nodes <- attr(trace, "nodes")
  if (is.null(audience$targets)) {
    return(list(Nodes = list(rows = rep(TRUE, nrow(trace)), size = nodes)))
  }
  if (!identical(audience$value, 1) || !identical(audience$harm, 1)) {
    tell("The plot counts nodes, and does not use the audience's {.arg value}
          or {.arg harm}.")
  }
  ids <- trace_targets(trace, audience$targets)
  infected <- unique(trace$node)
  rows <- trace$node %in% infected[match_ids(ids, infected)]
  if (isTRUE(length(ids) + length(unique(trace$node[!rows])) > nodes)) {
    fail("{.arg targets} has ids that can't be in the trace's graph of
          {count_of(nodes, 'node')}.")
  }
  if (!any(rows)) {
    tell("None of {.arg targets} is in the trace, whose ids are
          {list_ids(infected, 3)}.")
  }
  list(
    Targets = list(rows = rows, size = if (!is.null(nodes)) length(ids)),
    Others = list(rows = !rows, size = nodes - length(ids))
  )
}

trace_targets <- function(trace, targets) {
  if (is.data.frame(targets)) {
    targets <- targets[["node"]]
  } else if (inherits(targets, "igraph.vs")) {
    targets <- igraph::as_ids(targets)
  }
  positions <- is.numeric(targets) && !inherits(targets, "integer64") &&
    is.character(trace$node)
  if (is.logical(targets) || positions || length(targets) == 0) {
    fail(
      "{.arg targets} must be ids like the trace's, such as
       {list_ids(trace$node[[1]])}, not {describe(targets)}.",
      i = "A trace does not hold its graph. For a mask or positions, give
           {.code graph_nodes(graph)$node[targets]}."
    )
  }
  unique(as_ids(targets, "`targets`"))
}

trace_curves <- function(trace, group, last) {
  steps <- unique(round(seq(0, last, length.out = min(last + 1, 500))))
  # A run that infects none of the group still counts.
  runs <- factor(trace$run)[group$rows]
  whole <- attr(trace, "runs")
  if (isTRUE(whole[["rows"]] == nrow(trace))) {
    runs <- factor(trace$run[group$rows], seq_len(whole[["runs"]]))
  }
  so_far <- function(times) {
    counts <- lapply(split(times[group$rows], runs), function(times) {
      findInterval(steps, sort(times))
    })
    matrix(unlist(counts, use.names = FALSE), length(steps))
  }
  infected <- so_far(trace$step)
  recovered <- so_far(trace$recovered)
  counts <- Filter(length, list(
    Susceptible = group$size - infected,
    Infectious = infected - recovered, Recovered = recovered
  ))
  stack_tables(Map(function(count, state) {
    limits <- apply(count, 1, stats::quantile, c(0.025, 0.975))
    label_rows(
      list(
        step = steps, mean = rowMeans(count),
        lower = limits[1, ], upper = limits[2, ]
      ),
      state = state
    )
  }, counts, names(counts)))
}

# A panel for each group. If the outbreak fills less than a third of the height
# in any of them, the susceptible move to a row of panels below.
trace_panels <- function(curves) {
  waiting <- curves$state == "Susceptible"
  dwarfed <- vapply(split(seq_along(waiting), curves$group), function(rows) {
    3 * max(curves$mean[rows[!waiting[rows]]]) < max(curves$mean[rows])
  }, NA)
  if (!any(dwarfed)) {
    return(factor(curves$group, unique(curves$group)))
  }
  panel <- paste(curves$group, ifelse(waiting, "still susceptible", "infected"))
  factor(panel, unique(panel[order(waiting)]))
}
