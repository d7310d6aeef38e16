#' @rdname paper_results
#' @export
paper_figure <- function(figure, ..., results = NULL) {
  figure <- check_count(figure, "figure", most = 10)
  design <- paper_figures[[figure]]
  need_package("ggplot2", "to draw a figure")
  if (length(design$measure) > 1) {
    need_package("patchwork", "to draw this figure")
  }
  if (is.null(results)) {
    results <- paper_results(figure, ...)
  } else if (!is.data.frame(results)) {
    fail("{.arg results} must be a data frame, not {describe(results)}.")
  }
  if (figure == 1) {
    return(plot_illustration(results))
  }
  keys <- c("network", "clusters", "method", "n", "beta", "runs")
  need_columns(results, c(keys, estimate_columns()), "results")
  shown <- results$clusters == design$clusters
  if (figure == 3) {
    shown <- shown & results$network %in% random_name(10000, 3:4)
  }
  if (identical(design$measure, "ratio")) {
    # As in the paper: the other three rarely reach a target.
    shown <- shown & !results$method %in% c("eig", "hd", "random")
  }
  results <- as_comparison(take_rows(results, shown))
  need_columns(results, keys, "results")
  results <- summary(results)
  results$network <- factor(results$network, unique(results$network))
  if (length(design$measure) > 1) {
    plot_real(results)
  } else {
    plot_synthetic(results, design$measure)
  }
}

legend_below <- function() {
  list(
    ggplot2::theme(legend.position = "bottom"),
    ggplot2::guides(
      colour = ggplot2::guide_legend(nrow = 1, override.aes = list(size = 2))
    )
  )
}

plot_synthetic <- function(results, measure) {
  plot_measure(measure_data(results, measure), measure, size = 1) +
    ggplot2::facet_grid(
      n ~ network,
      scales = "free_x",
      labeller = ggplot2::labeller(n = function(n) paste(n, "seeds"))
    ) +
    legend_below()
}

plot_real <- function(results) {
  rows <- lapply(c("p_hit", "ratio"), function(measure) {
    plot_measure(measure_data(results, measure), measure, size = 1.2) +
      ggplot2::facet_wrap(
        "network",
        nrow = 1, scales = if (measure == "ratio") "free" else "free_x"
      )
  })
  patchwork::wrap_plots(
    rows[[1]] + ggplot2::theme(legend.position = "none") +
      ggplot2::labs(caption = NULL),
    rows[[2]] + legend_below(),
    ncol = 1
  )
}

plot_illustration <- function(nodes) {
  need_columns(nodes, c("node", "in_gs", "in_gc", "x", "y"), "results")
  nodes$role <- ifelse(nodes$in_gs, "Candidate", "Other")
  nodes$role[!nodes$in_gc] <- "Target"
  panels <- list(
    "a*':'~G" = TRUE, "b*':'~G[s]" = nodes$in_gs, "c*':'~G[c]" = nodes$in_gc
  )
  edges <- illustration_edges()
  by_panel <- function(columns) {
    plain_table(stack_tables(Map(function(kept, panel) {
      label_rows(columns(take_rows(nodes, kept)), panel = panel)
    }, panels, names(panels))))
  }
  segments <- by_panel(function(part) {
    ends <- lapply(edges, match, part$node)
    ends <- take_rows(ends, !is.na(ends$from + ends$to))
    list(
      x = part$x[ends$from], y = part$y[ends$from],
      xend = part$x[ends$to], yend = part$y[ends$to]
    )
  })
  ggplot2::ggplot(by_panel(identity), ggplot2::aes(.data$x, .data$y)) +
    ggplot2::geom_segment(
      ggplot2::aes(xend = .data$xend, yend = .data$yend), segments,
      colour = "grey55"
    ) +
    ggplot2::geom_point(
      ggplot2::aes(fill = .data$role),
      shape = 21, size = 3.5
    ) +
    ggplot2::scale_fill_manual(
      NULL,
      values = c(Target = "#D55E00", Candidate = "black", Other = "white"),
      limits = c("Target", "Candidate", "Other")
    ) +
    ggplot2::facet_wrap("panel", labeller = ggplot2::label_parsed) +
    ggplot2::coord_equal(clip = "off") +
    ggplot2::theme_void(base_size = 13) +
    ggplot2::theme(
      legend.position = "bottom", panel.spacing = ggplot2::unit(2, "lines"),
      strip.text = ggplot2::element_text(margin = ggplot2::margin(4, 0, 6))
    )
}
