# Which nodes and edges of a graph are worth drawing. `adjacency` is always the
# undirected one, and `risk` has a number for every node, which may be 0.

# At most `most` indices, ascending. The room goes to the seeds with their
# neighbours, the targets, shortest paths to those, and then the nodes around.
# If the neighbours are too many, they come after the paths.
nodes_to_draw <- function(graph, adjacency, seeds, targets, risk, most) {
  size <- length(graph$ids)
  if (size <= most) {
    return(seq_len(size))
  }
  first <- seeds_to_draw(adjacency, seeds, most)
  circle <- with_neighbours(adjacency, first, risk, most)
  shown <- if (length(circle) <= circle_share * most) circle else first
  steps <- steps_from(graph$adjacency, first)
  targets <- setdiff(targets, shown)
  if (length(first) < length(seeds)) {
    # Those of other sites would seem to have no seed.
    targets <- targets[!is.na(steps[targets])]
  }
  away <- steps[targets]
  ranked <- order(-risk[targets] / 2^away, away, -degrees(adjacency)[targets])
  goals <- utils::head(targets[ranked], 0.6 * (most - length(shown)))
  # If only some targets fit, each is worth drawing only with the way to it.
  shown <- c(shown, if (length(goals) == length(targets)) goals)
  shown <- add_paths(graph, shown, goals, steps, risk, 0.85 * most)
  shown <- utils::head(union(shown, circle), most)
  sort(add_surroundings(adjacency, shown, risk, most))
}

nodes_to_draw_among <- function(graph, among, seeds, targets, risk, most) {
  part <- sub_graph(graph, seq_along(graph$ids) %in% among)
  inside <- function(nodes) match(intersect(nodes, among), among)
  among[nodes_to_draw(
    part, undirected_adjacency(part), inside(seeds), inside(targets),
    risk[among], most
  )]
}

# Of the picture, for the seeds and their neighbours.
circle_share <- 0.6

# A few seeds are all drawn. Of many, the first whose neighbours fit too.
seeds_to_draw <- function(adjacency, seeds, most, few = 25) {
  if (length(seeds) <= min(few, most / 2)) {
    return(seeds)
  }
  circle <- integer()
  for (count in seq_along(seeds)) {
    seed <- seeds[[count]]
    circle <- union(circle, c(seed, neighbours_of(adjacency, seed)))
    if (length(circle) > circle_share * most) {
      return(seeds[seq_len(max(count - 1, 1))])
    }
  }
  seeds
}

# The seeds, and then up to `most` neighbours of each. The seeds take turns, so
# that a hub leaves room for the others, and those most at risk come first.
with_neighbours <- function(adjacency, seeds, risk, most) {
  each <- lapply(seeds, function(seed) {
    near <- neighbours_of(adjacency, seed)
    best_of(near, risk[near], most)
  })
  union(seeds, unlist(each)[order(sequence(lengths(each)))])
}

# NA for a node that `sources` don't lead to.
steps_from <- function(adjacency, sources) {
  steps <- rep(NA_integer_, adjacency_size(adjacency))
  if (length(sources) > 0) {
    found <- nodes_within(adjacency, sources, .Machine$integer.max)
    steps[found$index] <- found$distance
  }
  steps
}

neighbours_of <- function(adjacency, nodes) {
  first <- adjacency$offsets[nodes]
  counts <- adjacency$offsets[nodes + 1] - first
  adjacency$heads[sequence(counts, first + 1L)] + 1L
}

# Adds each of `goals` with a shortest path from a seed, where there is room. A
# goal that has no path, or one too long for any picture, comes alone.
add_paths <- function(graph, shown, goals, steps, risk, most) {
  backward <- if (!all(is.na(steps[goals]))) reverse_adjacency(graph)
  for (node in goals) {
    path <- setdiff(node, shown)
    while (isTRUE(steps[[node]] > 1 && steps[[node]] < most)) {
      before <- neighbours_of(backward, node)
      before <- before[which(steps[before] < steps[[node]])]
      if (any(before %in% shown)) {
        break
      }
      node <- before[[which.max(risk[before])]]
      path <- c(path, node)
    }
    if (length(shown) + length(path) <= most) {
      shown <- c(shown, path)
    }
  }
  shown
}

# Grows `shown` along edges, a few nodes at a time: by risk, halved for each
# step away, and then by nearness and by links to what is shown. With nothing
# to grow, it takes the best-linked node of one component after another.
add_surroundings <- function(adjacency, shown, risk, most) {
  roaming <- length(shown) == 0
  away <- steps_from(adjacency, shown)
  links <- integer(length(risk))
  fresh <- shown
  edge <- integer()
  hubs <- if (roaming) best_of(seq_along(risk), degrees(adjacency), most)
  while (length(shown) < most) {
    reached <- rle(sort(neighbours_of(adjacency, fresh)))
    links[reached$values] <- links[reached$values] + reached$lengths
    edge <- setdiff(c(edge, reached$values), shown)
    ranked <- edge[order(-risk[edge] / 2^away[edge], away[edge], -links[edge])]
    # A hub can have a million neighbours, of which only the first can get in.
    edge <- utils::head(ranked, 10 * most)
    fresh <- if (length(edge) > 0) {
      utils::head(edge, min(ceiling(most / 20), most - length(shown)))
    } else {
      utils::head(setdiff(hubs, shown), 1)
    }
    if (length(fresh) == 0) {
      break
    }
    shown <- c(shown, fresh)
  }
  shown
}

# The edges among `nodes`, with ends that index `nodes`. A pair with an arc each
# way is one edge that is not `one_way`.
edges_among <- function(graph, nodes) {
  arcs <- arc_ends(induce(graph$adjacency, nodes))
  pair <- pmin(arcs$from, arcs$to) * as.double(length(nodes)) +
    pmax(arcs$from, arcs$to)
  arcs$one_way <- !pair %in% pair[duplicated(pair)]
  take_rows(arcs, !duplicated(pair))
}

# Beyond about three edges a node, a drawing is a tangle. Each node then keeps
# its edges to the neighbours of most `weight`, as the likeliest to infect it. A
# spanning forest is kept too, so that nothing that is joined looks apart, and
# then those in `first`, a mask.
thin_edges <- function(edges, weight, first = FALSE, each = 3) {
  count <- length(edges$from)
  most <- max(each * length(weight), 300)
  if (count <= most) {
    return(edges)
  }
  node <- c(edges$from, edges$to)
  rows <- order(node, -weight[c(edges$to, edges$from)])
  place <- integer(2 * count)
  place[rows] <- sequence(rle(node[rows])$lengths)
  place <- pmin(place[seq_len(count)], place[-seq_len(count)])
  rows <- order(place * !first, -weight[edges$from] - weight[edges$to])
  needed <- in_forest(edges$from[rows], edges$to[rows], length(weight))
  take_rows(edges, sort(rows[order(!needed)][seq_len(most)]))
}

# Kruskal's rule: whether each edge in turn joins two parts.
in_forest <- function(from, to, size) {
  part <- seq_len(size)
  joins <- logical(length(from))
  for (i in seq_along(from)) {
    joins[[i]] <- part[[from[[i]]]] != part[[to[[i]]]]
    if (joins[[i]]) {
      part[part == part[[to[[i]]]]] <- part[[from[[i]]]]
    }
  }
  joins
}
