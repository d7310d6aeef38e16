# Draws a scene (see new_scene()) with ggplot2.

role_colours <- c(seed = "#003F72", target = "#CFE6F5", edge = "#B8BDC4")
most_labels <- 40
# Beyond these, labels hide the network that they name.
seed_labels <- 12
risk_labels <- 3

# How each role is marked. The fill gives way to the risk, where there is one.
role_marks <- function() {
  seed <- role_colours[["seed"]]
  data.frame(
    role = c("Seed", "Seed and target", "Target", "Other", "Immune"),
    shape = c(24, 23, 22, 21, 4), size = c(3.8, 4.2, 3, 2.1, 1.8),
    colour = c("white", "white", "#0B3C5D", "grey45", "grey25"),
    fill = c(seed, seed, "#56B4E9", "grey88", NA)
  )
}

# A row for each node and panel.
scene_nodes <- function(scene) {
  nodes <- scene$nodes
  roles <- role_marks()$role
  nodes$bold <- !is.na(nodes$rank)
  role <- ifelse(nodes$bold, 1 + nodes$target, 4 - nodes$target)
  role[nodes$immune] <- 5
  nodes$role <- factor(roles[role], roles[sort(unique(role))])
  # An area from a quarter to three times the usual, against the role's mean.
  relative <- nodes$worth / pmax(stats::ave(nodes$worth, nodes$target), 1e-300)
  relative <- ifelse(nodes$bold, 1, pmin(pmax(relative, 0.25), 3))
  crowding <- min(max(sqrt(170 / nrow(nodes)), 0.4), 1.6) /
    ceiling(sqrt(max(length(scene$beta), 1)))^0.7
  nodes$size <- role_marks()$size[role] * sqrt(relative) * crowding
  labelled <- nrow(nodes) <= 25 | most_at_risk(scene) |
    (nodes$bold & rank(nodes$rank) <= seed_labels)
  hidden <- ifelse(nodes$hidden > 0, paste0(" (+", big(nodes$hidden), ")"), "")
  nodes$label <- ifelse(
    labelled, paste0(short_ids(nodes$node), hidden), NA_character_
  )
  rows <- order(nodes$rank)
  if (is.null(scene$risk)) {
    return(cbind(nodes, risk = NA_real_)[rows, ])
  }
  nodes <- nodes[rep(rows, length(scene$beta)), ]
  nodes$risk <- as.vector(scene$risk[rows, ])
  nodes$panel <- factor(rep(seq_along(scene$beta), each = length(rows)))
  nodes
}

# A mask of the targets, and of the others, whom an outbreak most often reaches.
most_at_risk <- function(scene) {
  nodes <- scene$nodes
  risk <- if (is.null(scene$risk)) 0 else rowMeans(scene$risk)
  risk <- risk * is.na(nodes$rank)
  place <- stats::ave(-risk, nodes$target, FUN = \(x) order(order(x)))
  risk > 0 & place <= risk_labels
}

draw_scene <- function(scene) {
  nodes <- scene_nodes(scene)
  margin <- 0.05 * max(diff(range(nodes$x)), diff(range(nodes$y)), 4)
  # A long, thin drawing still needs height for its labels.
  height <- max(diff(range(nodes$y)), 0.4 * diff(range(nodes$x)), 1)
  width <- max(diff(range(nodes$x)), height)
  around <- function(x, span) mean(range(x)) + c(-1, 1) * (span / 2 + margin)
  ggplot2::ggplot(nodes, ggplot2::aes(.data$x, .data$y)) +
    halo_layer(nodes) +
    edge_layers(scene) +
    node_layers(nodes, scene) +
    (if (!all(is.na(nodes$label))) {
      label_layer(nodes, if (sum(!is.na(nodes$label)) > 12) 7.5 else 8.5)
    }) +
    ggplot2::coord_fixed(
      xlim = around(nodes$x, width), ylim = around(nodes$y, height),
      expand = FALSE, clip = "off"
    ) +
    ggplot2::labs(caption = wrap_caption(scene_caption(scene))) +
    network_theme()
}

# Pale discs that run together into the targets' territory.
halo_layer <- function(nodes) {
  targets <- nodes[nodes$target, ]
  ggplot2::geom_point(
    ggplot2::aes(size = 2.6 * .data$size), targets,
    colour = role_colours[["target"]], shape = 16, show.legend = FALSE
  )
}

draw_target_key <- function(data, params, size) {
  halo <- grid::gpar(fill = role_colours[["target"]], col = NA)
  grid::grobTree(
    if (data$shape == 22) grid::circleGrob(r = 0.48, gp = halo),
    ggplot2::draw_key_point(data, params, size)
  )
}

edge_layers <- function(scene) {
  nodes <- scene$nodes
  ends <- scene$edges
  seed <- !is.na(nodes$rank)
  edges <- data.frame(
    x = nodes$x[ends$from], y = nodes$y[ends$from],
    xend = nodes$x[ends$to], yend = nodes$y[ends$to]
  )
  from_seed <- seed[ends$from] | (seed[ends$to] & !ends$one_way)
  few <- nrow(edges) <= 100
  # An arrowhead at the end would lie beneath the node.
  arrows <- edges
  arrows[c("xend", "yend")] <- 0.4 * edges[1:2] + 0.6 * edges[3:4]
  arrows[c("x", "y")] <- 0.41 * edges[1:2] + 0.59 * edges[3:4]
  tip <- grid::arrow(20, grid::unit(if (few) 2 else 1.1, "mm"), type = "closed")
  layers <- function(rows, ...) {
    ends <- ggplot2::aes(xend = .data$xend, yend = .data$yend)
    list(
      ggplot2::geom_segment(ends, edges[rows, ], ...),
      ggplot2::geom_segment(
        ends, arrows[rows & scene$edges$one_way, ], ...,
        arrow = tip
      )
    )
  }
  c(
    layers(
      !from_seed,
      colour = role_colours[["edge"]], linewidth = if (few) 0.4 else 0.2,
      alpha = if (few) 1 else 0.7
    ),
    layers(
      from_seed,
      colour = role_colours[["seed"]], linewidth = if (few) 0.5 else 0.3,
      alpha = if (sum(from_seed) > 60) 0.22 else 0.5
    )
  )
}

node_layers <- function(nodes, scene) {
  marks <- role_marks()
  marks <- marks[marks$role %in% nodes$role, ]
  risky <- !is.null(scene$risk)
  if (risky) {
    marks$fill[marks$role %in% c("Target", "Other")] <- "white"
  }
  # A layer a role, so that seeds lie on top.
  points <- lapply(rev(seq_len(nrow(marks))), function(i) {
    own <- nodes[nodes$role == marks$role[[i]], ]
    mark <- ggplot2::aes(
      shape = .data$role, size = .data$size, fill = .data$risk
    )
    style <- list(colour = marks$colour[[i]], stroke = 0.4)
    # A fixed fill overrides the risk.
    if (!risky || !marks$role[[i]] %in% c("Target", "Other")) {
      style$fill <- marks$fill[[i]]
    }
    style$key_glyph <- if (marks$role[[i]] == "Target") draw_target_key
    do.call(ggplot2::geom_point, c(list(mark, own), style))
  })
  c(points, list(
    ggplot2::scale_size_identity(),
    ggplot2::scale_shape_manual(
      NULL,
      values = stats::setNames(marks$shape, marks$role), limits = marks$role,
      guide = if (identical(marks$role, "Other")) {
        "none"
      } else {
        ggplot2::guide_legend(
          order = 1, override.aes = as.list(marks[c("size", "colour", "fill")])
        )
      }
    )
  ), if (risky) risk_scales(nodes, scene))
}

# The colour follows the root of the risk, since most risks are small.
risk_scales <- function(nodes, scene) {
  top <- max(nodes$risk[!nodes$bold], 0)
  top <- if (top > 0) max(pretty(c(0, top), 8)) else 1
  breaks <- pretty(c(0, top), 4)
  headings <- scene_headings(scene)
  list(
    ggplot2::scale_fill_gradientn(
      paste0(
        "Chance of\nbeing reached",
        if (is.finite(scene$deadline)) paste("\nby step", big(scene$deadline))
      ),
      # ColorBrewer's YlOrRd, which darkens steadily for every kind of sight.
      colours = c("#FFFFFF", "#FFEDA0", "#FEB24C", "#F03B20", "#800026"),
      limits = c(0, top), breaks = breaks,
      rescaler = function(x, ...) sqrt(pmax(x, 0) / top),
      labels = paste0(plain_numbers(100 * breaks), "%")
    ),
    ggplot2::facet_wrap(
      "panel",
      ncol = if (length(headings) %in% 3:4) 2,
      labeller = ggplot2::as_labeller(function(i) headings[as.integer(i)])
    )
  )
}

network_theme <- function() {
  text <- ggplot2::element_text
  ggplot2::theme_void(base_size = 11) + caption_theme() +
    ggplot2::theme(
      plot.background = ggplot2::element_rect(fill = "white", colour = NA),
      plot.margin = ggplot2::margin(8, 8, 8, 8),
      legend.title = text(size = 9, margin = ggplot2::margin(b = 5)),
      strip.clip = "off",
      strip.text = text(
        size = 9.5, hjust = 0, margin = ggplot2::margin(2, 0, 4)
      )
    )
}
