# nolint start: object_name_linter.
#' @rdname plots
#' @exportS3Method ggplot2::autoplot
autoplot.spread_sensitivity <- function(object, measure = NULL, ...) {
  # nolint end
  measure <- measure %||% printed_measures(object, attr(object, "objective"))[1]
  check_choice(measure, "measure", names(measure_labels))
  need_columns(object, c("scenario", "regret", interval_names(measure)))
  panels <- c(measure_label(measure, object), "Regret, % of the best found")
  regret <- 100 * object$regret
  data <- rbind(
    plain_table(interval_of(object, measure)),
    plain_table(list(value = regret, lower = regret, upper = regret))
  )
  data[!is.finite(data$value), ] <- NA
  labels <- make.unique(short_ids(object$scenario, 40), " ")
  data$scenario <- factor(labels, rev(labels))
  data$panel <- factor(rep(panels, each = nrow(object)), panels)
  most <- plain_table(list(
    value = 100 * (attr(object, "max_regret") %||% 0.1),
    panel = factor(panels[[2]], panels)
  ))
  ggplot2::ggplot(data, ggplot2::aes(
    .data$value, .data$scenario,
    xmin = .data$lower, xmax = .data$upper
  )) +
    ggplot2::geom_vline(
      ggplot2::aes(xintercept = .data$value), most,
      linetype = "dashed", colour = "grey45"
    ) +
    ggplot2::geom_pointrange(na.rm = TRUE) +
    ggplot2::expand_limits(x = 0) +
    ggplot2::facet_wrap("panel", scales = "free_x", strip.position = "bottom") +
    ggplot2::labs(x = NULL, y = "Scenario", caption = wrap_caption(c(
      "Bars are 95% limits.", verdict_words(object)
    ))) +
    plot_theme() +
    ggplot2::theme(strip.placement = "outside")
}
