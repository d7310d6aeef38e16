# The words, colours and theme that the plots share.

measure_labels <- c(
  p_hit = "Chance of reaching a target",
  targets_infected = "Targets infected",
  others_infected = "Others infected",
  targets_added = "Targets that the seeds add",
  others_added = "Others that the seeds add",
  target_share = "Share of targets infected",
  least_share = "Least share of a group's targets",
  ratio = "Others infected per target"
)

plain_numbers <- function(x) {
  format(
    x,
    big.mark = ",", scientific = FALSE, trim = TRUE, drop0trailing = TRUE
  )
}

whole_breaks <- function(limits) {
  breaks <- pretty(limits)
  round(breaks[abs(breaks - round(breaks)) < 1e-6])
}

# A log axis for `values`, from one round number to another, so that no point
# lies beyond the last label.
log_axis <- function(values) {
  span <- diff(range(log10(values), finite = TRUE))
  steps <- list(c(1, 1.5, 2, 3, 4, 5, 7), c(1, 2, 5), c(1, 3), 1)[[
    1 + findInterval(span, c(0.9, 2.4, 4))
  ]]
  around <- function(ends) {
    powers <- (floor(log10(ends[[1]])) - 1):(ceiling(log10(ends[[2]])) + 1)
    breaks <- as.vector(outer(steps, 10^powers))
    # Strictly outside, or rounding could drop a point on the edge.
    ends <- ends * (1 + c(-1e-9, 1e-9))
    breaks[sum(breaks < ends[[1]]):which.max(breaks > ends[[2]])]
  }
  ggplot2::scale_y_log10(
    limits = \(ends) range(around(if (all(is.finite(ends))) ends else c(1, 1))),
    breaks = around, labels = plain_numbers
  )
}

# Labels are plotmath, which every device can draw. A user's own stay text, as
# do all that are `plain`.
method_labels <- function(methods, plain = FALSE) {
  if (plain) {
    return(methods)
  }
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

# For a user's own methods. None is that of a method in `seed_methods`.
spare_colours <- c("#7B3FE4", "#EE3377", "#4D5F70", "#66A61E", "#B08968")
spare_shapes <- c(19, 9:14)

method_scales <- function(methods, legend, title = "Method", plain = FALSE) {
  own <- cumsum(plain | !methods %in% c(names(seed_methods), "optimize"))
  values <- function(field, spare) {
    unlist(lapply(seq_along(methods), function(i) {
      c(
        if (!plain) method_style(methods[[i]])[[field]],
        rep_len(spare, own[[i]] + 1)[own[[i]]]
      )[1]
    }))
  }
  scale <- function(build, values) {
    build(
      title,
      values = values, limits = methods,
      labels = method_labels(methods, plain),
      guide = if (legend) "legend" else "none"
    )
  }
  list(
    scale(ggplot2::scale_colour_manual, values("colour", spare_colours)),
    scale(ggplot2::scale_shape_manual, values("shape", spare_shapes))
  )
}

# A `beta` column in words. A formula or a call is code, and one alone is NULL.
beta_words <- function(beta) {
  if (is.numeric(beta)) {
    return(paste("beta =", figure(beta)))
  }
  weight <- sub("^linear_threshold\\(([-+.e0-9]+)\\)$", "weight = \\1", beta)
  if (all(weight != beta)) {
    weight
  } else if (length(unique(beta)) > 1) {
    paste("model", match(beta, unique(beta)))
  }
}

wrap_caption <- function(sentences) {
  if (length(sentences) > 0) {
    paste(strwrap(paste(sentences, collapse = " "), 95), collapse = "\n")
  }
}

caption_theme <- function() {
  ggplot2::theme(
    plot.caption = ggplot2::element_text(
      hjust = 0, size = 8, colour = "grey30"
    ),
    plot.caption.position = "plot"
  )
}

plot_theme <- function() {
  ggplot2::theme_bw(base_size = 11) + caption_theme() +
    ggplot2::theme(
      panel.grid.minor = ggplot2::element_blank(),
      panel.spacing = ggplot2::unit(0.8, "lines"),
      strip.background = ggplot2::element_blank(),
      legend.text = ggplot2::element_text(hjust = 0)
    )
}
