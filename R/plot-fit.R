# nolint start: object_name_linter.
#' @rdname fit-results
#' @exportS3Method ggplot2::autoplot
autoplot.spread_fit <- function(object, nsim = 200, ...) {
  # nolint end
  check_no_dots(...)
  last <- last_step(object)
  curves <- vapply(
    simulate_studies(object, check_count(nsim, "nsim")),
    \(x) adoption_curve(x$step, last), numeric(last + 1)
  )
  band <- apply(curves, 1, stats::quantile, c(0.025, 0.5, 0.975), names = FALSE)
  rows <- plain_table(list(
    step = 0:last, lower = band[1, ], median = band[2, ], upper = band[3, ],
    least = adoption_curve(object$events$step, last),
    most = adoption_curve(object$events$earliest, last)
  ))
  exact <- rows$least == rows$most
  model <- "Fitted model: median and 95%"
  ggplot2::ggplot(rows, ggplot2::aes(.data$step)) +
    ggplot2::geom_ribbon(
      ggplot2::aes(ymin = .data$lower, ymax = .data$upper),
      fill = "#0072B2", alpha = 0.2
    ) +
    ggplot2::geom_line(ggplot2::aes(y = .data$median, colour = model)) +
    ggplot2::geom_errorbar(
      ggplot2::aes(ymin = .data$least, ymax = .data$most),
      rows[!exact, ],
      width = 0.15, colour = "grey55"
    ) +
    ggplot2::geom_point(
      ggplot2::aes(y = .data$least, colour = "Observed"), rows[exact, ]
    ) +
    ggplot2::scale_colour_manual(
      NULL,
      values = c("#0072B2", "#000000"), limits = c(model, "Observed"),
      guide = ggplot2::guide_legend(
        override.aes = list(linetype = 1:0, shape = c(NA, 19))
      )
    ) +
    ggplot2::scale_x_continuous(breaks = whole_breaks) +
    ggplot2::scale_y_continuous(labels = plain_numbers) +
    ggplot2::expand_limits(y = 0) +
    ggplot2::labs(
      x = "Step", y = "Seen so far, seeds included",
      caption = if (!all(exact)) "Grey bars span what the data allow."
    ) +
    plot_theme() +
    ggplot2::theme(legend.position = "bottom")
}

#' @rdname fit-results
#' @export
plot.spread_fit <- function(x, ...) {
  show_plot(x, ...)
}
