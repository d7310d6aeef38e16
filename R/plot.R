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

measure_labels <- c(
  p_hit = "Chance of reaching a target",
  targets_infected = "Targets infected",
  others_infected = "Others infected, seeds included",
  target_share = "Share of targets infected",
  ratio = "Others infected per target"
)

# nolint start: object_name_linter.
#' @rdname plots
#' @exportS3Method ggplot2::autoplot
autoplot.spread_estimate <- function(object, measure = "ratio", ...) {
  # nolint end
  check_choice(measure, "measure", measures)
  if (length(unique(object[["target_set"]])) > 1) {
    object <- summary(object)
  }
  need_columns(object, c("beta", paste0(measure, c("", "_lower", "_upper"))))
  if (missing(measure) && !any(is.finite(object$ratio))) {
    measure <- "others_infected"
    need_columns(object, paste0(measure, c("", "_lower", "_upper")))
  }
  data <- measure_data(object, measure)
  varying <- Filter(
    function(key) length(unique(data[[key]])) > 1,
    c("network", "clusters", "n")
  )
  plot_measure(data, measure) +
    if (length(varying) > 0) {
      ggplot2::facet_wrap(varying, labeller = ggplot2::label_both)
    }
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

measure_data <- function(object, measure) {
  data <- plain_table(as.list(object)[seq_along(object)])
  data[c("value", "lower", "upper")] <-
    data[paste0(measure, c("", "_lower", "_upper"))]
  method <- if (is.null(data[["method"]])) "Seeds" else data$method
  data$method <- factor(method, unique(method))
  data$value[!is.finite(data$value)] <- NA
  data[is.na(data$value), c("lower", "upper")] <- NA
  if (measure == "ratio") {
    # A log scale has no place for 0.
    data$lower[which(data$lower == 0)] <- min(data$value, Inf, na.rm = TRUE) / 2
  }
  data
}

plot_measure <- function(data, measure, size = 1.6) {
  methods <- levels(data$method)
  plot <- ggplot2::ggplot(data, ggplot2::aes(
    y = .data$value, ymin = .data$lower, ymax = .data$upper,
    colour = .data$method, shape = .data$method
  ))
  by_beta <- is.numeric(data$beta) && length(unique(data$beta)) > 1
  layers <- if (by_beta) beta_layers(data, size) else method_layers(methods)
  plot + layers + method_scales(methods, by_beta && length(methods) > 1) +
    ggplot2::labs(y = measure_labels[[measure]]) + plot_theme() +
    if (measure == "ratio" && !all(is.na(data$value))) {
      ggplot2::scale_y_log10(labels = plain_numbers)
    }
}

beta_layers <- function(data, size) {
  gap <- min(diff(sort(unique(data$beta))))
  series <- intersect(c("method", "n", "network", "clusters"), names(data))
  dodge <- ggplot2::position_dodge(width = 0.2 * gap)
  list(
    ggplot2::aes(x = .data$beta),
    ggplot2::geom_linerange(
      position = dodge, linewidth = 0.3, alpha = 0.55, na.rm = TRUE
    ),
    if (anyDuplicated(data[!is.na(data$value), series])) {
      ggplot2::geom_line(position = dodge, linewidth = 0.4, na.rm = TRUE)
    },
    ggplot2::geom_point(position = dodge, size = size, na.rm = TRUE),
    ggplot2::scale_x_continuous(n.breaks = 4, labels = plain_numbers),
    ggplot2::labs(x = expression("Transmission probability" ~ beta))
  )
}

method_layers <- function(methods) {
  list(
    ggplot2::aes(x = .data$method),
    ggplot2::geom_pointrange(na.rm = TRUE),
    ggplot2::scale_x_discrete(
      limits = rev(methods), labels = rev(method_labels(methods))
    ),
    ggplot2::coord_flip(),
    ggplot2::labs(x = "Method")
  )
}

plain_numbers <- function(x) {
  format(
    x,
    big.mark = ",", scientific = FALSE, trim = TRUE, drop0trailing = TRUE
  )
}

# Labels are plotmath, which every device can draw. A user's own stay text.
method_labels <- function(methods) {
  as.expression(lapply(methods, function(method) {
    label <- method_style(method)$label
    if (is.null(label)) method else label
  }))
}

method_style <- function(method) {
  if (method == "optimize") {
    list(label = "Optimized", colour = "#000000", shape = 8)
  } else {
    seed_methods[[method]]
  }
}

method_scales <- function(methods, legend) {
  own <- cumsum(!methods %in% c(names(seed_methods), "optimize"))
  values <- function(field, spare) {
    unlist(lapply(seq_along(methods), function(i) {
      c(
        method_style(methods[[i]])[[field]],
        rep_len(spare, own[[i]] + 1)[own[[i]]]
      )[1]
    }))
  }
  scale <- function(build, values) {
    build(
      "Method",
      values = values, limits = methods, labels = method_labels(methods),
      guide = if (legend) "legend" else "none"
    )
  }
  list(
    scale(
      ggplot2::scale_colour_manual,
      values("colour", c("#999933", "#AA4499", "#661100", "#6699CC", "#DDCC77"))
    ),
    scale(ggplot2::scale_shape_manual, values("shape", c(19, 7, 9:14)))
  )
}

plot_theme <- function() {
  ggplot2::theme_bw(base_size = 11) +
    ggplot2::theme(
      panel.grid.minor = ggplot2::element_blank(),
      panel.spacing = ggplot2::unit(0.8, "lines"),
      strip.background = ggplot2::element_blank(),
      legend.text = ggplot2::element_text(hjust = 0)
    )
}

# nolint start: object_name_linter.
#' @rdname plots
#' @exportS3Method ggplot2::autoplot
autoplot.spread_frontier <- function(object, ...) {
  # nolint end
  columns <- grep("_infected", estimate_columns(), value = TRUE)
  need_columns(object, columns)
  part <- function(x, method) label_rows(as.list(x)[columns], method = method)
  paper <- attr(object, "delta_ci")
  data <- plain_table(stack_tables(c(
    list(part(object, "optimize")),
    if (!is.null(paper)) list(part(paper, "delta_ci1"))
  )))
  ggplot2::ggplot(data, ggplot2::aes(
    .data$others_infected, .data$targets_infected,
    colour = .data$method, shape = .data$method
  )) +
    ggplot2::geom_step(data = data[data$method == "optimize", ], alpha = 0.3) +
    ggplot2::geom_linerange(ggplot2::aes(
      xmin = .data$others_infected_lower, xmax = .data$others_infected_upper
    )) +
    ggplot2::geom_linerange(ggplot2::aes(
      ymin = .data$targets_infected_lower, ymax = .data$targets_infected_upper
    )) +
    ggplot2::geom_point(size = 2.2) +
    method_scales(unique(data$method), TRUE) +
    ggplot2::labs(
      x = measure_labels[["others_infected"]],
      y = measure_labels[["targets_infected"]]
    ) +
    plot_theme()
}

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
