# Places for the nodes of a small graph, by stress majorization (Gansner, Koren
# and North, 2004) from classical scaling. It needs neither igraph nor random
# numbers, so a graph always looks the same. A step costs the nodes squared.

# A matrix of x and y, in units of about an edge. The nodes in `group`, a mask,
# are drawn together as far as the edges allow, and those in `roomy` get space.
lay_out <- function(size, edges, group = logical(size),
                    roomy = logical(size)) {
  adjacency <- new_adjacency(size, edges$from, edges$to, FALSE)
  parts <- split(seq_len(size), component_numbers(adjacency))
  parts <- parts[order(-lengths(parts))]
  places <- pack(lapply(parts, function(nodes) {
    lay_out_part(induce(adjacency, nodes), group[nodes], roomy[nodes])
  }))
  places[order(unlist(parts)), , drop = FALSE]
}

lay_out_part <- function(adjacency, group, roomy) {
  size <- length(group)
  if (size <= 2) {
    return(cbind(seq_len(size), 0))
  }
  wanted <- vapply(seq_len(size), \(i) steps_from(adjacency, i), integer(size))
  wanted <- wanted * (1 + 0.35 * outer(group, group, "!=")) *
    (1 - 0.15 * outer(group, group, "&"))
  # A small spiral parts the nodes that have the same neighbours.
  turn <- seq_len(size) * pi * (3 - sqrt(5))
  start <- suppressWarnings(stats::cmdscale(wanted))
  places <- cbind(start, 0, 0)[, 1:2] +
    0.1 * sqrt(seq_len(size) / size) * cbind(cos(turn), sin(turn))
  places <- spread_out(draw_in(least_stress(places, wanted)), roomy)
  # The long side lies across the page.
  stats::prcomp(places)$x
}

distances <- function(places) {
  sqrt(
    outer(places[, 1], places[, 1], "-")^2 +
      outer(places[, 2], places[, 2], "-")^2
  )
}

# Each step lowers the sum over pairs of (distance / wanted - 1)^2.
least_stress <- function(places, wanted, steps = 150) {
  weights <- 1 / wanted^2
  diag(weights) <- 0
  inverse <- solve(diag(rowSums(weights)) - weights + 1 / nrow(places))
  for (step in seq_len(steps)) {
    pull <- weights * wanted / pmax(distances(places), 1e-9)
    last <- places
    places <- inverse %*% (rowSums(pull) * places - pull %*% places)
    if (max(abs(places - last)) < 1e-3) {
      break
    }
  }
  places
}

# Draws the outermost fifth inward, so that a few strays don't set the scale.
draw_in <- function(places) {
  radius <- pmax(sqrt(rowSums(places^2)), 1e-9)
  rim <- stats::quantile(radius, 0.8, names = FALSE)
  places * pmin(radius, (rim + radius) / 2) / radius
}

# Pushes apart the nodes that would hide each other. The room that each gets is
# about half of an even share of the drawing.
spread_out <- function(places, roomy, steps = 60) {
  room <- min(0.6 * max(distances(places)) / sqrt(nrow(places)), 0.8)
  extra <- outer(roomy, roomy) * min(4 / sqrt(sum(roomy)), 2) +
    outer(roomy, roomy, "|") / 3
  room <- pmin(room * (1 + extra), 1)
  for (step in seq_len(steps)) {
    push <- pmax(room / pmax(distances(places), 1e-9) - 1, 0)
    diag(push) <- 0
    places <- places + 0.3 * (rowSums(push) * places - push %*% places)
  }
  places
}

# Sets the parts in rows, like words on a page.
pack <- function(parts) {
  extent <- vapply(parts, \(x) c(diff(apply(x, 2, range))), c(0, 0))
  gap <- max(extent, 1) / min(sqrt(nrow(parts[[1]])), 14)
  extent <- extent + gap
  areas <- extent[1, ] * extent[2, ]
  # Crumbs go beneath a part that dwarfs them.
  crumbs <- areas[[1]] > 0.7 * sum(areas)
  width <- max(extent[1, ], if (!crumbs) 1.25 * sqrt(sum(areas)))
  x <- top <- bottom <- 0
  for (i in seq_along(parts)) {
    if (x + extent[1, i] > width) {
      x <- 0
      top <- bottom
    }
    part <- parts[[i]]
    parts[[i]] <- cbind(
      part[, 1] - min(part[, 1]) + x, part[, 2] - max(part[, 2]) + top
    )
    x <- x + extent[1, i]
    bottom <- min(bottom, top - extent[2, i])
  }
  unname(do.call(rbind, parts))
}
