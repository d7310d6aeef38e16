# Tables with a row for each node: what each seed adds, scores and risks.

# nolint start: object_name_linter.
#' @rdname plots
#' @exportS3Method ggplot2::autoplot
autoplot.spread_table <- function(object, ...) {
  # nolint end
  amounts <- node_figures(object)
  if (length(amounts) == 0) {
    fail(
      "{.arg object} has no gain, score or risk for each node to plot.",
      i = if (inherits(object, "spread_seeds")) {
        "For what these seeds add, plot the result of {.fn explain_seeds}."
      }
    )
  }
  rows <- order(-amounts[[1]])
  data <- plain_table(stack_tables(Map(function(amount, name) {
    label_rows(
      list(
        node = object$node[rows], place = seq_along(rows),
        value = as.double(amount[rows])
      ),
      panel = node_labels[[name]]
    )
  }, amounts, names(amounts))))
  data$panel <- factor(data$panel, unique(data$panel))
  gains <- endsWith(names(amounts)[[1]], "_gain")
  noun <- if (gains || "rank" %in% names(object)) "Seed" else "Node"
  ggplot2::ggplot(data) +
    (if (length(rows) <= most_labels) bar_layers else rank_layers)(data, noun) +
    ggplot2::labs(caption = if (gains) wrap_caption(gains_caption(object))) +
    plot_theme() +
    ggplot2::theme(
      strip.placement = "outside",
      strip.text = ggplot2::element_text(size = 11),
      axis.text.y = ggplot2::element_text(
        size = if (length(rows) %in% 26:most_labels) 7
      )
    )
}

#' @rdname plots
#' @export
plot.spread_table <- function(x, ...) {
  if (...length() == 0 && length(node_figures(x)) > 0 &&
    has_package("ggplot2")) {
    return(show_plot(x))
  }
  # A data frame's own method fails on text, a list, or no finite value.
  x <- as.data.frame(x)
  text <- vapply(x, is.character, NA)
  x[text] <- lapply(x[text], factor)
  plot(Filter(\(column) is.atomic(column) && any(is.finite(column)), x), ...)
}

node_labels <- c(
  hit_gain = "Chance of a hit that it adds",
  targets_gain = "Targets that it adds", others_gain = "Others that it adds",
  score = "Score", risk = "Chance of being reached",
  delta_ci = "Targeted collective influence", ci = "Collective influence"
)

# The columns to draw, which may be none. optimize_seeds() keeps its own aside.
node_figures <- function(table) {
  nodes <- table[["node"]]
  if (length(nodes) == 0 || anyDuplicated(nodes)) {
    return(list())
  }
  gains <- attr(table, "gains", exact = TRUE)
  if (!is.null(gains) && all(nodes %in% gains$node)) {
    table <- take_rows(gains, match(nodes, gains$node))
  }
  found <- as.list(table)[intersect(names(node_labels), names(table))]
  found <- Filter(\(x) is.numeric(x) && any(is.finite(x)), found)
  is_gain <- endsWith(as.character(names(found)), "_gain")
  if (any(is_gain)) found[is_gain] else utils::head(found, 1)
}

bar_layers <- function(data, noun) {
  ids <- short_ids(data$node[!duplicated(data$place)], 30)
  list(
    ggplot2::geom_col(
      ggplot2::aes(.data$value, .data$place),
      fill = "#0072B2", width = 0.7, orientation = "y", na.rm = TRUE
    ),
    ggplot2::scale_y_reverse(breaks = seq_along(ids), labels = ids),
    ggplot2::scale_x_continuous(labels = plain_numbers),
    ggplot2::facet_wrap(
      "panel",
      nrow = 1, scales = "free_x", strip.position = "bottom"
    ),
    ggplot2::labs(x = NULL, y = noun)
  )
}

# Too many to name. Beyond 2,000, that many are drawn, evenly spaced in rank.
rank_layers <- function(data, noun) {
  kept <- round(seq(1, max(data$place), length.out = 2000))
  list(
    ggplot2::expand_limits(y = 0),
    ggplot2::geom_point(
      ggplot2::aes(.data$place, .data$value), data[data$place %in% kept, ],
      colour = "#0072B2", size = 0.7, na.rm = TRUE
    ),
    ggplot2::scale_x_continuous(breaks = whole_breaks, labels = plain_numbers),
    ggplot2::scale_y_continuous(labels = plain_numbers),
    ggplot2::facet_wrap(
      "panel",
      ncol = 1, scales = "free_y", strip.position = "left"
    ),
    ggplot2::labs(x = paste0(noun, "s, from the highest down"), y = NULL)
  )
}

gains_caption <- function(table) {
  beta <- attr(table, "estimate")[["beta"]]
  c(
    paste0(
      "What the whole set would lose on average without each seed",
      if (length(beta) > 1) paste(", with", beta_words(beta)[[1]]),
      ". Seeds overlap, so these sum to less than the whole."
    ),
    if (isTRUE(attr(attr(table, "gains"), "cut_short"))) {
      "The largest outbreaks are left out, or only guessed at."
    },
    if (inherits(table, "spread_seeds")) {
      "The figures are rough: explain_seeds() measures them afresh."
    }
  )
}
