# Labels that keep clear of each other. Text has a fixed size and a panel has
# not, so they are placed only when they are drawn.

# `nodes` has `x`, `y`, `label` (NA for none), whether that is `bold`, and
# whether the node is a `target`, which a label should least of all hide.
label_layer <- function(nodes, points) {
  geom <- ggplot2::ggproto(
    "GeomSpreadLabel", ggplot2::Geom,
    required_aes = c("x", "y"), optional_aes = c("label", "bold", "target"),
    draw_panel = function(data, panel_params, coord) {
      grid::gTree(
        nodes = coord$transform(data, panel_params), points = points,
        cl = "spread_labels"
      )
    }
  )
  ggplot2::layer(
    geom, "identity", nodes,
    ggplot2::aes(
      .data$x, .data$y,
      label = .data$label, bold = .data$bold, target = .data$target
    ),
    "identity",
    inherit.aes = FALSE, show.legend = FALSE
  )
}

# nolint start: object_name_linter.
#' @exportS3Method grid::makeContent
makeContent.spread_labels <- function(x) {
  # nolint end
  mm <- function(x) grid::unit(x, "mm")
  panel <- c(
    grid::convertWidth(grid::unit(1, "npc"), "mm", TRUE),
    grid::convertHeight(grid::unit(1, "npc"), "mm", TRUE)
  )
  nodes <- cbind(x$nodes$x * panel[[1]], x$nodes$y * panel[[2]])
  rows <- which(!is.na(x$nodes$label))
  text <- x$nodes$label[rows]
  bold <- x$nodes$bold[rows]
  points <- x$points * min(max(min(panel) / 90, 0.7), 1)
  font <- function(bold) {
    grid::gpar(
      fontsize = points, fontface = 1 + bold,
      col = ifelse(bold, "white", "grey15")
    )
  }
  widths <- vapply(seq_along(text), function(i) {
    grob <- grid::textGrob(text[[i]], gp = font(bold[[i]]))
    grid::convertWidth(grid::grobWidth(grob), "mm", TRUE) + 1.6
  }, 0)
  height <- 0.35 * points + 1
  at <- place_labels(nodes, rows, widths, height, panel, x$nodes$target)
  ink <- ifelse(bold, role_colours[["seed"]], NA)
  # A line joins each node to the nearest point of its label.
  from <- nodes[rows, , drop = FALSE]
  half <- cbind(widths, height) / 2 - 0.3
  to <- pmin(pmax(from, at - half), at + half)
  grid::setChildren(x, grid::gList(
    grid::segmentsGrob(
      mm(from[, 1]), mm(from[, 2]), mm(to[, 1]), mm(to[, 2]),
      gp = grid::gpar(col = ifelse(bold, ink, "grey25"), lwd = 0.6 + 0.6 * bold)
    ),
    grid::rectGrob(
      mm(at[, 1]), mm(at[, 2]), mm(widths), mm(height),
      name = "boxes",
      gp = grid::gpar(col = NA, fill = ifelse(bold, ink, "#FFFFFFC0"))
    ),
    grid::textGrob(text, mm(at[, 1]), mm(at[, 2]), gp = font(bold))
  ))
}

# The centres of the labels of `rows`, in millimetres. Each in turn takes the
# best place on rings around its node: above all off other labels, then inside
# the panel and off labelled nodes, and then near and over few other nodes.
place_labels <- function(nodes, rows, widths, height, panel, targets) {
  angle <- rep(pi / 4 + 0:23 * pi / 12, 20)
  reach <- rep(2.6 + 0:19 * 2.5, each = 24)
  at <- matrix(0, length(rows), 2)
  for (i in seq_along(rows)) {
    half <- c(widths[[i]], height) / 2
    side <- function(x) pmin(pmax(1.5 * x, -1), 1)
    x <- nodes[rows[[i]], 1] + reach * cos(angle) + half[[1]] * side(cos(angle))
    y <- nodes[rows[[i]], 2] + reach * sin(angle) + half[[2]] * side(sin(angle))
    covered <- function(places, across, up) {
      colSums(
        abs(outer(places[, 1], x, "-")) < half[[1]] + across &
          abs(outer(places[, 2], y, "-")) < half[[2]] + up
      )
    }
    done <- seq_len(i - 1)
    outside <- x < half[[1]] | x > panel[[1]] - half[[1]] |
      y < half[[2]] | y > panel[[2]] - half[[2]]
    cost <- 1e6 * covered(
      at[done, , drop = FALSE], widths[done] / 2 + 0.4, height / 2 + 0.4
    ) + 1e4 * outside + 1e3 * covered(nodes[rows, , drop = FALSE], 2, 2) +
      15 * covered(nodes[rows[-i], , drop = FALSE], 6, 6) +
      10 * covered(nodes[targets, , drop = FALSE], 1.8, 1.8) +
      3 * covered(nodes, 0.8, 0.8) + reach
    at[i, ] <- c(x[[which.min(cost)]], y[[which.min(cost)]])
  }
  at
}

# Ids on one line each. A long one keeps both ends, where ids tend to differ.
short_ids <- function(ids, most = 24) {
  text <- gsub("[[:cntrl:]]+", " ", id_text(ids))
  size <- nchar(text)
  keep <- (most - 3) %/% 2
  ifelse(
    size > most,
    paste0(substr(text, 1, keep), "...", substring(text, size - keep + 1)), text
  )
}
