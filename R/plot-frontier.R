# How a frontier is shown: printed, and drawn.

# A long frontier shows rows from end to end, and that with the least ratio.
#' @export
print.spread_frontier <- function(x, n = NULL, digits = 4, ...) {
  n <- if (is.null(n)) (if (nrow(x) > 20) 10 else 20) else n
  n <- floor(min(check_number(n, "n", most = Inf), nrow(x)))
  rows <- round(seq(1, nrow(x), length.out = n))
  best <- if (is.numeric(x[["ratio"]])) which.min(x[["ratio"]])
  if (n > 2 && length(best) == 1 && !best %in% rows) {
    rows[[1 + which.min(abs(rows[-c(1, n)] - best))]] <- best
  }
  shown <- format_intervals(x, if (missing(digits)) 3 else digits)
  shown <- plain_table(take_rows(shown, rows), n)
  row.names(shown) <- rows
  if (is.list(shown[["seeds"]])) {
    shown$seeds <- vapply(shown$seeds, \(ids) toString(id_text(ids), 40), "")
  }
  # The figures fit side by side without these, and with the seeds last.
  hidden <- if (all(measures %in% names(shown))) {
    intersect(c("beta", "runs", "p_hit", "target_share"), names(shown))
  }
  shown <- shown[!names(shown) %in% hidden]
  print(shown[order(names(shown) == "seeds")], digits = digits, ...)
  writeLines(c(
    character(),
    if (n < nrow(x)) {
      paste("#", n, "of", big(nrow(x)), "sets. `print(x, n = Inf)` shows all.")
    },
    if (length(hidden) > 0) paste("# With 95% limits. Also:", toString(hidden)),
    estimate_footer(x, names(shown))
  ))
  invisible(x)
}

# nolint start: object_name_linter.
#' @rdname plots
#' @exportS3Method ggplot2::autoplot
autoplot.spread_frontier <- function(object, ...) {
  # nolint end
  columns <- grep("_infected", estimate_columns(), value = TRUE)
  need_columns(object, columns)
  part <- function(x, method) {
    label_rows(as_added(as.list(x))[columns], method = method)
  }
  kind <- if (is.null(object[["targets_added"]])) "_infected" else "_added"
  paper <- attr(object, "delta_ci")
  data <- plain_table(stack_tables(c(
    list(part(object, "optimize")),
    if (!is.null(paper)) list(part(paper, "delta_ci1"))
  )))
  # The paper's seeds may spill so much more that they would hide the frontier.
  ours <- data$others_infected[data$method == "optimize"]
  far <- data[data$others_infected - max(ours) > 2 * diff(range(ours)), ]
  far <- far[rep(length(ours) > 2, nrow(far)), ]
  ggplot2::ggplot(data, ggplot2::aes(
    .data$others_infected, .data$targets_infected,
    colour = .data$method, shape = .data$method
  )) +
    (if (nrow(object) > 1) {
      ggplot2::geom_step(
        data = data[data$method == "optimize", ],
        alpha = 0.3, show.legend = FALSE
      )
    }) +
    ggplot2::geom_linerange(ggplot2::aes(
      xmin = .data$others_infected_lower, xmax = .data$others_infected_upper
    ), linewidth = 0.3, alpha = 0.55, show.legend = FALSE) +
    ggplot2::geom_linerange(ggplot2::aes(
      ymin = .data$targets_infected_lower, ymax = .data$targets_infected_upper
    ), linewidth = 0.3, alpha = 0.55, show.legend = FALSE) +
    ring_layer(data[data$method == "optimize", ]) +
    ggplot2::geom_point(size = 1.7) +
    ggplot2::coord_cartesian(xlim = if (nrow(far) > 0) range(ours)) +
    method_scales(unique(data$method), TRUE) +
    ggplot2::labs(
      x = measure_labels[[paste0("others", kind)]],
      y = measure_labels[[paste0("targets", kind)]],
      caption = wrap_caption(c(
        limits_caption(object), ring_caption(data[data$method == "optimize", ]),
        sprintf(
          "The paper's seeds are off the plot, at %s others and %s targets.",
          figure(far$others_infected), figure(far$targets_infected)
        )
      ))
    ) +
    plot_theme()
}

ringed_set <- function(sets) {
  sets$ratio <- sets$others_infected / sets$targets_infected
  sets <- sets[is.finite(sets$ratio), ]
  sets[which.min(sets$ratio), ]
}

ring_layer <- function(sets) {
  ggplot2::geom_point(
    data = ringed_set(sets),
    shape = 1, size = 6, stroke = 0.8, colour = "#0072B2"
  )
}

ring_caption <- function(sets) {
  sprintf(
    "The ring marks the set with the fewest others for each target, %s.",
    figure(ringed_set(sets)$ratio)
  )
}
