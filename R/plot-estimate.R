# nolint start: object_name_linter.
#' @rdname plots
#' @exportS3Method ggplot2::autoplot
autoplot.spread_estimate <- function(object, measure = "ratio", ...) {
  # nolint end
  check_choice(measure, "measure", c(measures, added_measures))
  if (length(unique(object[["target_set"]])) > 1) {
    object <- summary(object)
  }
  need_columns(object, c("beta", paste0(measure, c("", "_lower", "_upper"))))
  if (missing(measure) && !any(is.finite(object$ratio))) {
    measure <- "others_infected"
    need_columns(object, paste0(measure, c("", "_lower", "_upper")))
  }
  data <- measure_data(object, measure)
  varies <- function(key) length(unique(data[[key]])) > 1
  along <- Find(
    \(key) is.numeric(data[[key]]) && varies(key), c("beta", "n"),
    nomatch = "method"
  )
  keys <- c("network", "clusters", "n", "beta")
  panels <- Filter(varies, setdiff(keys, along))
  plot_measure(data, measure, along = along) +
    if (length(panels) > 0) {
      ggplot2::facet_wrap(panels, labeller = ggplot2::label_both)
    }
}

interval_of <- function(table, measure) {
  columns <- unclass(table)[paste0(measure, c("", "_lower", "_upper"))]
  stats::setNames(columns, c("value", "lower", "upper"))
}

measure_data <- function(object, measure) {
  data <- plain_table(as.list(object)[seq_along(object)])
  data[c("value", "lower", "upper")] <- interval_of(data, measure)
  series <- intersect(c("method", "set", "group"), names(data))
  method <- if (length(series) == 0) "Seeds" else data[[series[[1]]]]
  data$method <- factor(paste(method), unique(paste(method)))
  data$value[!is.finite(data$value)] <- NA
  data[is.na(data$value), c("lower", "upper")] <- NA
  if (measure == "ratio") {
    # A log scale has no place for 0.
    data$lower[which(data$lower == 0)] <- min(data$value, Inf, na.rm = TRUE) / 2
  }
  data
}

# `along` is "beta", "n" or "method".
plot_measure <- function(data, measure, size = 1.6, along = "beta") {
  methods <- levels(data$method)
  titles <- c(set = "Seeds", group = "Group")
  title <- c(titles[names(titles) %in% names(data)], "Method")[[1]]
  plot <- ggplot2::ggplot(data, ggplot2::aes(
    y = .data$value, ymin = .data$lower, ymax = .data$upper,
    colour = .data$method, shape = .data$method
  ))
  curve <- is.numeric(data[[along]]) && length(unique(data[[along]])) > 1
  layers <- if (curve) {
    curve_layers(data, along, size)
  } else {
    method_layers(methods, title)
  }
  label <- measure_labels[[measure]]
  if (measure %in% c("p_hit", "ratio") && "targets_added" %in% names(data)) {
    label <- paste0(label, ", beyond the background")
  }
  plot + layers + method_scales(methods, curve && length(methods) > 1, title) +
    ggplot2::labs(y = label) + plot_theme() +
    if (measure == "ratio" && !all(is.na(data$value))) {
      ggplot2::scale_y_log10(labels = plain_numbers)
    }
}

curve_layers <- function(data, along, size) {
  gap <- min(diff(sort(unique(data[[along]]))))
  keys <- c("method", "n", "beta", "network", "clusters")
  series <- setdiff(intersect(keys, names(data)), along)
  dodge <- ggplot2::position_dodge(width = 0.2 * gap)
  list(
    ggplot2::aes(x = .data[[along]]),
    ggplot2::geom_linerange(
      position = dodge, linewidth = 0.3, alpha = 0.55, na.rm = TRUE
    ),
    if (anyDuplicated(data[!is.na(data$value), series])) {
      ggplot2::geom_line(position = dodge, linewidth = 0.4, na.rm = TRUE)
    },
    ggplot2::geom_point(position = dodge, size = size, na.rm = TRUE),
    if (along == "n") {
      ggplot2::scale_x_continuous(breaks = whole_breaks)
    } else {
      ggplot2::scale_x_continuous(n.breaks = 4, labels = plain_numbers)
    },
    ggplot2::labs(x = switch(along,
      n = "Number of seeds",
      beta = expression("Transmission probability" ~ beta)
    ))
  )
}

method_layers <- function(methods, title) {
  list(
    ggplot2::aes(x = .data$method),
    ggplot2::geom_pointrange(na.rm = TRUE),
    ggplot2::scale_x_discrete(
      limits = rev(methods), labels = rev(method_labels(methods))
    ),
    ggplot2::coord_flip(),
    ggplot2::labs(x = title)
  )
}
