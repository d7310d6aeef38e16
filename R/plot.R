#' Plot a result
#'
#' With the ggplot2 package, `autoplot()` makes these plots, and `plot()` draws
#' them. For the network itself, see [plot-network].
#'
#' * [optimize_seeds()] and [explain_seeds()]: what each seed adds, which is
#'   what the set would lose without it. The first shows only what its objective
#'   and constraints count. Its figures are mostly from the sample that chose
#'   the seeds, and so a little high. For `"worst_group"` it shows each group's
#'   share, under these seeds and under those for the most targets.
#' * [optimize_immunization()]: what each of the immunized averts, and each
#'   target's risk with and without them. [compare_immunization()]: each set's
#'   difference from the first.
#' * Scores and risks, as from [select_seeds()] and [infection_risk()]: the
#'   nodes from the highest down. Up to 40 are named.
#' * [estimate_spread()] and [compare_methods()]: one measure with its 95%
#'   limits, along `beta`. With one `beta` it is along `n`, which shows how many
#'   seeds are enough. With one of each, or over a dozen groups, it is by method
#'   or group. Several sets of targets are pooled first. A ratio is on a log
#'   scale unless it reaches 0, and is left out where no run reached a target.
#' * [compare_seeds()]: each set's differences from the first, in all measures.
#'   With `measure`, that one's estimates beside its differences.
#' * [seed_sensitivity()]: the seeds' objective and regret in each scenario.
#' * [estimate_beta()]: the estimate and its limits.
#' * [seed_frontier()]: targets against others, with the seeds of
#'   [select_seeds()] beside the frontier, and a ring around the least ratio.
#' * [trace_sir()]: the numbers susceptible, infectious and recovered at each
#'   step, up to any deadline. For several runs, the line is their mean and the
#'   band holds the middle 95% of them. Where the susceptible would dwarf the
#'   rest, they get a panel of their own.
#'
#' `plot()` treats other tables, and a selection of a result's columns, as any
#' data frame.
#'
#' @param object,x A result of one of these functions.
#' @param measure `"ratio"`, `"p_hit"`, `"targets_infected"`,
#'   `"targets_added"`, `"others_added"`,
#'   `"others_infected"` or `"target_share"`.
#' @param targets The ids of the targets, a data frame with them in `node`, or
#'   an [audience()] of either, to draw them apart from the others. Or `NULL`. A
#'   trace does not hold its graph, so an id that is not in it counts as a
#'   target that was never infected.
#' @param ... For `plot()`, the arguments of `autoplot()`.
#' @return A ggplot, which `plot()` draws and gives invisibly.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' set.seed(1)
#' targets <- sample_targets(graph, 8)
#' result <- compare_methods(graph, targets, n = 3, beta = 1:4 / 10)
#' ggplot2::autoplot(result, "p_hit")
#' plot(optimize_seeds(graph, targets, n = 3, beta = 0.1, effort = 0.1))
#'
#' trace <- trace_sir(graph, result$seeds[[1]], beta = 0.2, runs = 100)
#' plot(trace, targets = targets)
#' @name plots
NULL

#' @rdname plots
#' @export
plot.spread_estimate <- function(x, ...) {
  whole <- all(c("beta", estimate_columns()) %in% names(x))
  whole <- whole || (is_rate(x) && ...length() == 0)
  whole <- whole || all(c("baseline", "targets_averted") %in% names(x))
  if (whole || "measure" %in% ...names()) show_plot(x, ...) else NextMethod()
}

#' @rdname plots
#' @export
plot.spread_trace <- function(x, ...) {
  whole <- all(c("run", "step", "node", "source", "recovered") %in% names(x))
  if (whole || "targets" %in% ...names()) show_plot(x, ...) else NextMethod()
}

show_plot <- function(x, ...) {
  need_package("ggplot2", "to draw this")
  plot <- ggplot2::autoplot(x, ...)
  print(plot)
  invisible(plot)
}

need_columns <- function(object, columns, arg = "object") {
  missing <- setdiff(columns, names(object))
  if (length(missing) > 0 || nrow(object) == 0) {
    fail(
      "{.arg {arg}} has too little left to plot.",
      i = "It needs rows, and the columns {.field {columns}}."
    )
  }
}
