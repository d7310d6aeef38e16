#' Plot a result
#'
#' With the ggplot2 package, `autoplot()` draws:
#'
#' * [estimate_spread()] and [compare_methods()]: one measure against `beta`, or
#'   against the method if there is one `beta`, with its 95% limits. Several
#'   sets of targets are pooled first. A ratio is on a log scale, and is left
#'   out where it is infinite because no run reached a target.
#' * [seed_frontier()]: targets against others, with the seeds of
#'   [select_seeds()] beside the frontier.
#' * [trace_sir()]: the numbers susceptible, infectious and recovered at each
#'   step. For several runs, the line is their mean and the band holds the
#'   middle 95% of them.
#'
#' @param object A result of one of these functions.
#' @param measure `"ratio"`, `"p_hit"`, `"targets_infected"`,
#'   `"others_infected"` or `"target_share"`.
#' @param ... Not used.
#' @return A ggplot.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' set.seed(1)
#' targets <- sample_targets(graph, 8)
#' result <- compare_methods(graph, targets, n = 3, beta = 1:4 / 10)
#' ggplot2::autoplot(result, "p_hit")
#' @name plots
NULL

need_columns <- function(object, columns, arg = "object") {
  missing <- setdiff(columns, names(object))
  if (length(missing) > 0 || nrow(object) == 0) {
    fail(
      "{.arg {arg}} has too little left to plot.",
      i = "It needs rows, and the columns {.field {columns}}."
    )
  }
}
