# A network of many sites, as a row for each: its seeds, its targets and others,
# and how many of those are reached.

# `estimate` is from estimate_spread(by =), or NULL.
draw_sites <- function(graph, by, seeds, audience, estimate) {
  sites <- find_groups(graph, by)
  counts <- site_counts(sites, seeds, audience)
  reached <- if (!is.null(estimate)) site_reach(estimate, sites, audience)
  panels <- c(unique(counts$panel), setdiff(reached$panel, counts$panel))
  key <- if (is.null(estimate) || length(audience$targets) == 0) {
    -seq_along(sites$values)
  } else {
    group_sums(estimate$target_share, match(estimate$group, sites$values))
  }
  rows <- order(key, na.last = FALSE)
  arrange <- function(data) {
    data$group <- sites$values[data$site]
    data$site <- factor(data$site, rows)
    data$panel <- factor(data$panel, panels)
    plain_table(data)
  }
  names <- short_ids(paste(id_text(sites$values)))[rows]
  ggplot2::ggplot(arrange(counts), ggplot2::aes(.data$value, .data$site)) +
    ggplot2::geom_col(fill = "#BCD6E8", width = 0.75, orientation = "y") +
    (if (!is.null(reached)) reach_layers(arrange(reached))) +
    ggplot2::facet_wrap(
      "panel",
      nrow = 1, scales = "free_x", labeller = ggplot2::label_wrap_gen(16)
    ) +
    ggplot2::expand_limits(x = 0) +
    ggplot2::scale_x_continuous(
      breaks = \(limits) pretty(limits, 3), labels = plain_numbers
    ) +
    ggplot2::scale_y_discrete(
      labels = names, guide = ggplot2::guide_axis(check.overlap = TRUE)
    ) +
    ggplot2::labs(
      x = NULL, y = by, subtitle = sites_heading(sites, counts, estimate),
      caption = wrap_caption(sites_caption(estimate, audience))
    ) +
    plot_theme() +
    ggplot2::theme(
      legend.position = "bottom",
      axis.text = ggplot2::element_text(size = if (length(rows) > 25) 7 else 9)
    )
}

site_counts <- function(sites, seeds, audience) {
  size <- length(sites$group)
  worth <- if (is.null(audience$worth)) rep(1, size) else audience$worth
  is_target <- seq_len(size) %in% audience$targets
  amounts <- list(
    Seeds = as.double(seq_len(size) %in% seeds),
    Targets = worth * is_target, Others = worth * !is_target
  )[c(length(seeds) > 0, any(is_target), !all(is_target))]
  stack_tables(Map(function(amount, panel) {
    label_rows(
      list(
        site = seq_along(sites$values), value = group_sums(amount, sites$group)
      ),
      panel = if (panel == "Others" && !any(is_target)) "Nodes" else panel
    )
  }, amounts, names(amounts)))
}

site_reach <- function(estimate, sites, audience) {
  panels <- if (length(audience$targets) == 0) {
    c(others_infected = "Nodes", others_added = "Nodes that the seeds add")
  } else {
    c(
      targets_infected = "Targets",
      others_infected = if (length(audience$targets) < length(sites$group)) {
        "Others"
      },
      target_share = "Share of targets reached",
      measure_labels["targets_added"]
    )
  }
  panels <- panels[names(panels) %in% names(estimate)]
  stack_tables(Map(function(measure, panel) {
    label_rows(
      c(
        list(site = match(estimate$group, sites$values), beta = estimate$beta),
        interval_of(estimate, measure)
      ),
      panel = panel
    )
  }, names(panels), panels))
}

reach_layers <- function(reached) {
  reached$beta <- factor(reached$beta, unique(reached$beta))
  several <- nlevels(reached$beta) > 1
  list(
    ggplot2::geom_pointrange(
      ggplot2::aes(xmin = .data$lower, xmax = .data$upper, colour = .data$beta),
      reached,
      size = 0.15, linewidth = 0.4, orientation = "y", na.rm = TRUE
    ),
    if (several) {
      ggplot2::scale_colour_viridis_d(
        expression(beta),
        option = "inferno", end = 0.75
      )
    } else {
      ggplot2::scale_colour_manual(
        values = role_colours[["seed"]], guide = "none"
      )
    }
  )
}

sites_heading <- function(sites, counts, estimate) {
  total <- function(panel) sum(counts$value[counts$panel == panel])
  paste0(
    if (total("Seeds") > 0) paste(count_of(total("Seeds"), "seed"), "in "),
    count_of(length(sites$values), "site"),
    if (length(unique(estimate$beta)) == 1 && total("Targets") > 0) {
      paste0(
        ": about ", figure(sum(estimate$targets_infected)), " of ",
        figure(total("Targets")), " targets are reached"
      )
    }
  )
}

sites_caption <- function(estimate, audience) {
  c(
    if (!is.null(estimate)) {
      words <- beta_words(unique(estimate$beta))
      paste0(
        "Pale bars are all that a site has. Points are the mean reached",
        if (is.finite(audience$deadline)) {
          paste(" by step", big(audience$deadline))
        },
        " in ", count_of(estimate$runs[[1]], "simulated outbreak"),
        if (length(words) == 1) paste(" with", words),
        ", and lines are its 95% limits. They ",
        if (audience$count_seeds) "include" else "leave out", " the seeds",
        if ("targets_added" %in% names(estimate)) {
          ", and totals include the background"
        }, "."
      )
    },
    if (any(audience$worth != 1)) "Targets count by value, and others by harm."
  )
}
