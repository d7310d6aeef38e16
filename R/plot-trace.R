# nolint start: object_name_linter.
#' @rdname plots
#' @exportS3Method ggplot2::autoplot
autoplot.spread_trace <- function(object, ...) {
  # nolint end
  need_columns(object, c("run", "step", "recovered"))
  ggplot2::ggplot(trace_curves(object), ggplot2::aes(
    .data$step, .data$mean,
    ymin = .data$lower, ymax = .data$upper, fill = .data$state
  )) +
    ggplot2::geom_ribbon(alpha = 0.2) +
    ggplot2::geom_line(ggplot2::aes(colour = .data$state)) +
    ggplot2::scale_colour_manual(
      "State",
      values = c(
        Susceptible = "#0072B2", Infectious = "#D55E00", Recovered = "#009E73"
      ),
      aesthetics = c("colour", "fill")
    ) +
    ggplot2::labs(x = "Step", y = "Nodes") +
    plot_theme()
}

# Without the number of nodes, which some verbs drop, there is no S curve.
trace_curves <- function(trace) {
  last <- max(trace$recovered)
  steps <- unique(round(seq(0, last, length.out = min(last + 1, 500))))
  so_far <- function(times) {
    vapply(split(times, trace$run), \(x) findInterval(steps, sort(x)), steps)
  }
  infected <- so_far(trace$step)
  recovered <- so_far(trace$recovered)
  counts <- Filter(length, list(
    Susceptible = attr(trace, "nodes") - infected,
    Infectious = infected - recovered, Recovered = recovered
  ))
  curves <- plain_table(stack_tables(Map(function(count, state) {
    limits <- apply(count, 1, stats::quantile, c(0.025, 0.975))
    label_rows(
      list(
        step = steps, mean = rowMeans(count),
        lower = limits[1, ], upper = limits[2, ]
      ),
      state = state
    )
  }, counts, names(counts))))
  curves$state <- factor(curves$state, names(counts))
  curves
}
