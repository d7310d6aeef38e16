#' @rdname plots
#' @export
plot.spread_immunization <- function(x, ...) {
  if (has_own_rows(x)) show_plot(x, ...) else NextMethod()
}

# nolint start: object_name_linter.
#' @rdname plots
#' @exportS3Method ggplot2::autoplot
autoplot.spread_immunization <- function(object, ...) {
  # nolint end
  if (!has_own_rows(object)) {
    fail("{.arg object} must have the rows of {.fn optimize_immunization}.")
  }
  most <- 25
  tables <- attributes(object)[c("gains", "risk")]
  shown <- lapply(tables, utils::head, most)
  counts <- vapply(shown, nrow, 0L)
  panels <- c(
    "Immunized: infections that each averts",
    "Targets: chance of infection"
  )
  # A target that is immunized has a row in both panels.
  labels <- unlist(lapply(shown, \(x) short_ids(id_text(x$node), 24)))
  data <- plain_table(list(
    row = factor(seq_along(labels), rev(seq_along(labels))),
    panel = factor(rep(panels, counts), panels),
    value = c(shown$gains$targets_averted, shown$risk$after),
    from = c(numeric(counts[[1]]), shown$risk$before)
  ))
  ggplot2::ggplot(data, ggplot2::aes(.data$value, .data$row)) +
    ggplot2::geom_segment(
      ggplot2::aes(xend = .data$from, yend = .data$row),
      colour = "grey60", na.rm = TRUE
    ) +
    ggplot2::geom_point(
      ggplot2::aes(.data$from), data[data$panel == panels[[2]], ],
      shape = 21, fill = "white"
    ) +
    ggplot2::geom_point(na.rm = TRUE) +
    ggplot2::expand_limits(x = 0) +
    ggplot2::scale_x_continuous(labels = plain_numbers) +
    ggplot2::scale_y_discrete(labels = \(row) unname(labels)[as.integer(row)]) +
    ggplot2::facet_wrap("panel", scales = "free", strip.position = "bottom") +
    ggplot2::labs(x = NULL, y = NULL, caption = wrap_caption(c(
      "Left: what would be lost without each one.",
      "Right: with nobody immunized (open), and with this set (filled).",
      if (any(vapply(tables, nrow, 0L) > most)) {
        paste0("A panel shows only its first ", most, ".")
      }
    ))) +
    plot_theme() +
    ggplot2::theme(strip.placement = "outside")
}
