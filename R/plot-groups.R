# Seeds for the worst-served group: each group's share under them, and under the
# seeds for the most targets.

# nolint start: object_name_linter.
#' @rdname plots
#' @exportS3Method ggplot2::autoplot
autoplot.spread_seeds <- function(object, ...) {
  # nolint end
  groups <- attr(object, "groups", exact = TRUE)
  if (is.null(groups) || !has_own_rows(object)) {
    return(NextMethod())
  }
  beta <- unique(groups$beta)
  groups <- groups[groups$beta == beta[[1]], ]
  groups <- groups[order(groups$most_targets_share), ]
  named <- nrow(groups) <= 50
  sides <- c(share = "These seeds", most_targets_share = "For the most targets")
  data <- plain_table(stack_tables(Map(function(column, label, shift) {
    place <- list(place = seq_len(nrow(groups)) + shift)
    label_rows(c(interval_of(groups, column), place), seeds = label)
  }, names(sides), sides, c(-0.15, 0.15))))
  ggplot2::ggplot(data, ggplot2::aes(
    .data$value, .data$place,
    colour = factor(.data$seeds, sides), shape = factor(.data$seeds, sides)
  )) +
    ggplot2::geom_vline(
      xintercept = min(groups$share[groups$served]),
      colour = "#0072B2", linetype = "dashed", linewidth = 0.3
    ) +
    ggplot2::geom_linerange(
      ggplot2::aes(xmin = .data$lower, xmax = .data$upper),
      alpha = if (named) 1 else 0.3, show.legend = FALSE
    ) +
    ggplot2::geom_point(size = if (named) 1.8 else 0.6) +
    ggplot2::expand_limits(x = 0) +
    ggplot2::scale_colour_manual(NULL, values = c("#0072B2", "#E69F00")) +
    ggplot2::scale_shape_manual(NULL, values = c(16, 17)) +
    (if (named) {
      ggplot2::scale_y_reverse(
        breaks = seq_len(nrow(groups)), labels = short_ids(groups$group, 30)
      )
    } else {
      ggplot2::scale_y_reverse(breaks = whole_breaks)
    }) +
    ggplot2::labs(
      x = "Share of the group's targets that the seeds reach",
      y = if (named) "Group" else "Groups, from the least served",
      caption = wrap_caption(c(
        "Bars are 95% intervals, and the dashed line is the least share.",
        if (length(beta) > 1) paste0("With ", beta_words(beta)[[1]], "."),
        fairness_remark(groups)
      ))
    ) +
    plot_theme()
}
