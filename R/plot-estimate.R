# nolint start: object_name_linter.
#' @rdname plots
#' @exportS3Method ggplot2::autoplot
autoplot.spread_estimate <- function(object, measure = "ratio", ...) {
  # nolint end
  if (is_rate(object)) {
    return(plot_rate(object))
  }
  check_choice(measure, "measure", c(measures, added_measures))
  if (length(unique(object[["target_set"]])) > 1) {
    object <- summary(object)
  }
  need_columns(object, c("beta", interval_names(measure)))
  if (missing(measure) && !any(is.finite(object$ratio))) {
    measure <- "others_infected"
    need_columns(object, interval_names(measure))
  }
  data <- measure_data(object, measure)
  along <- axis_key(data)
  panels <- varying_keys(data, setdiff(panel_keys, along))
  plot_measure(data, measure, along = along) +
    if (length(panels) > 0) {
      ggplot2::facet_wrap(panels, labeller = panel_labels)
    }
}

panel_keys <- c("network", "clusters", "n", "beta")

panel_labels <- function(keys) {
  labels <- ggplot2::label_both(keys)
  if (is.character(keys[["beta"]])) {
    labels[names(keys) == "beta"] <- list(beta_words(keys$beta))
  }
  labels
}

varying_keys <- function(data, keys) {
  Filter(\(key) length(unique(data[[key]])) > 1, keys)
}

# "beta", "n" or "method". More curves than a dozen can't be told apart.
axis_key <- function(data) {
  numbers <- Filter(\(key) is.numeric(data[[key]]), c("beta", "n"))
  c(if (nlevels(data$method) <= 12) varying_keys(data, numbers), "method")[[1]]
}

interval_names <- function(measure) {
  paste0(measure, c("", "_lower", "_upper"))
}

# The series are in `method`, whether they are methods, sets or groups.
measure_data <- function(object, measure) {
  data <- plain_table(as.list(object)[seq_along(object)])
  data[c("value", "lower", "upper")] <- interval_of(data, measure)
  method <- data[[series_key(data)]]
  method <- paste(if (is.null(method)) "Seeds" else id_text(method))
  data$method <- factor(method, unique(method))
  data$value[!is.finite(data$value)] <- NA
  data[is.na(data$value), c("lower", "upper")] <- NA
  data$series <- series_key(object)
  data
}

series_titles <- c(method = "Method", set = "Set", group = "Group")

series_key <- function(table) {
  c(intersect(names(series_titles), names(table)), "set")[[1]]
}

measure_label <- function(measure, table) {
  added <- "targets_added" %in% names(table)
  paste0(
    measure_labels[[measure]],
    if (added && measure %in% c("p_hit", "ratio")) ", beyond the background"
  )
}

plot_measure <- function(data, measure, size = 1.6, along = "beta") {
  # A log scale has no place for 0.
  on_log <- measure == "ratio" && !all(is.na(data$value)) &&
    all(c(data$value, data$lower) > 0, na.rm = TRUE)
  plot_intervals(data, along, size) +
    ggplot2::labs(y = measure_label(measure, data)) +
    if (on_log) {
      log_axis(c(data$value, data$lower, data$upper))
    } else {
      ggplot2::scale_y_continuous(labels = plain_numbers)
    }
}

plot_intervals <- function(data, along, size = 1.6, note = NULL) {
  methods <- levels(data$method)
  title <- series_titles[[data$series[[1]]]]
  curve <- is.numeric(data[[along]]) && length(unique(data[[along]])) > 1
  plain <- data$series[[1]] == "group"
  plot <- ggplot2::ggplot(data, ggplot2::aes(
    y = .data$value, ymin = .data$lower, ymax = .data$upper
  ))
  plot +
    (if (curve || !plain) {
      list(
        ggplot2::aes(colour = .data$method, shape = .data$method),
        method_scales(methods, curve && length(methods) > 1, title, plain)
      )
    }) +
    (if (curve) {
      curve_layers(data, along, size)
    } else {
      method_layers(methods, title, plain)
    }) +
    ggplot2::labs(caption = wrap_caption(c(
      limits_caption(data), note,
      if (anyNA(data$value)) "A ratio is left out if no run reached a target."
    ))) +
    plot_theme() +
    if (!curve && length(methods) > 25) {
      ggplot2::theme(axis.text.y = ggplot2::element_text(size = 7))
    }
}

limits_caption <- function(table) {
  runs <- unique(table[["runs"]])
  paste0(
    "Bars are 95% limits of the estimates",
    if (length(fitted_measures(table)) > 0) {
      ", with the fit's own error"
    } else if (any(table[["target_sets"]] > 1)) {
      ", over sets of targets"
    } else if (length(runs) == 1 && is.numeric(runs)) {
      paste(", from", count_of(runs, "simulated outbreak"))
    },
    ", and not the range of single outbreaks."
  )
}

curve_layers <- function(data, along, size) {
  keys <- c("method", "panel", panel_keys)
  series <- setdiff(intersect(keys, names(data)), along)
  # A panel in which no series has two points would draw a line with a message.
  key <- as_coded(do.call(paste, unname(as.list(data[series]))))
  joined <- tabulate(key[!is.na(data$value)], nlevels(key))[key] > 1
  list(
    ggplot2::aes(x = .data[[along]]),
    ggplot2::geom_linerange(linewidth = 0.3, alpha = 0.55, na.rm = TRUE),
    if (any(joined)) {
      ggplot2::geom_line(data = data[joined, ], linewidth = 0.4, na.rm = TRUE)
    },
    ggplot2::geom_point(size = size, na.rm = TRUE),
    if (along == "n") {
      ggplot2::scale_x_continuous(breaks = whole_breaks)
    } else {
      ggplot2::scale_x_continuous(n.breaks = 4, labels = plain_numbers)
    },
    ggplot2::labs(x = switch(along,
      n = "Number of seeds",
      beta = beta_title()
    ))
  )
}

beta_title <- function() {
  expression("Transmission probability" ~ beta)
}

method_layers <- function(methods, title, plain) {
  many <- length(methods) > 25
  list(
    ggplot2::aes(x = .data$method),
    ggplot2::geom_pointrange(size = if (many) 0.15 else 0.4, na.rm = TRUE),
    ggplot2::scale_x_discrete(
      limits = rev(methods), labels = rev(method_labels(methods, plain)),
      guide = ggplot2::guide_axis(check.overlap = TRUE)
    ),
    ggplot2::coord_flip(),
    ggplot2::labs(x = title)
  )
}

# A result of estimate_beta().
is_rate <- function(table) {
  all(interval_names("beta") %in% names(table))
}

plot_rate <- function(table) {
  need_columns(table, interval_names("beta"))
  data <- plain_table(interval_of(table, "beta"))
  data$row <- factor(seq_len(nrow(data)))
  ggplot2::ggplot(data, ggplot2::aes(
    .data$value, .data$row,
    xmin = .data$lower, xmax = .data$upper
  )) +
    ggplot2::geom_pointrange() +
    ggplot2::expand_limits(x = 0) +
    ggplot2::labs(
      x = beta_title(), y = "Estimate", caption = "Bars are 95% limits."
    ) +
    plot_theme()
}
