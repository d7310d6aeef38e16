# nolint start: object_name_linter.
#' @rdname plots
#' @exportS3Method ggplot2::autoplot
autoplot.spread_paired <- function(object, measure = "ratio", ...) {
  # nolint end
  check_choice(measure, "measure", c(measures, added_measures))
  shown <- if (missing(measure)) telling_measures(object) else measure
  shown <- Filter(function(name) {
    all(interval_names(paste0(name, "_difference")) %in% names(object))
  }, shown)
  rivals <- object[!is_baseline(object), , drop = FALSE]
  if (length(shown) == 0 || nrow(rivals) == 0 || is.null(object[["beta"]])) {
    return(NextMethod())
  }
  heading <- paste("Difference from", baseline_name(object))
  labels <- vapply(shown, measure_label, "", object)
  parts <- lapply(paste0(shown, "_difference"), measure_data, object = rivals)
  if (missing(measure)) {
    return(plot_panels(parts, labels, labels, heading))
  }
  need_columns(object, interval_names(measure))
  plot_panels(
    c(list(measure_data(object, measure)), parts), c("Estimate", heading),
    heading, labels
  )
}

# With a background, only what the seeds add. With no target in reach, only the
# others.
telling_measures <- function(table) {
  sides <- if (is.null(table[["targets_added"]])) {
    measures[2:3]
  } else {
    added_measures
  }
  if (all(table[["p_hit"]] %in% 0) && !is.null(table[["p_hit"]])) {
    return(sides[[2]])
  }
  c(sides, "p_hit", "ratio")
}

# A panel for each of `parts`, and a line at 0 in those named by `differences`.
plot_panels <- function(parts, names, differences, title) {
  data <- do.call(rbind, unname(parts))
  data$panel <- factor(rep(names, vapply(parts, nrow, 0L)), names)
  along <- axis_key(data)
  zero <- plain_table(list(panel = factor(differences, names)))
  plot <- plot_intervals(
    data, along,
    note = "A bar that crosses the dashed line shows no clear difference."
  )
  line <- ggplot2::geom_hline(
    ggplot2::aes(yintercept = 0), zero,
    linetype = "dashed", colour = "grey45"
  )
  plot$layers <- c(line, plot$layers)
  plot + ggplot2::labs(y = title) +
    ggplot2::scale_y_continuous(labels = plain_numbers) +
    ggplot2::facet_wrap(
      c(varying_keys(data, setdiff("beta", along)), "panel"),
      scales = if (along == "method") "free_x" else "free_y",
      ncol = min(length(names), 2), labeller = ggplot2::label_wrap_gen(30)
    )
}
