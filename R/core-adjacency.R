# An adjacency is a bare graph for the C code: `offsets` and `heads`, as in
# src/core/graph/graph.h. These functions take and give node indices from 1.

new_adjacency <- function(size, from, to, directed) {
  .Call(C_adjacency, local_host("Building the graph"), size, from, to, directed)
}

adjacency_size <- function(adjacency) {
  length(adjacency$offsets) - 1L
}

degrees <- function(adjacency) {
  .Call(C_degrees, adjacency)
}

# The two ends of every arc, in the adjacency's order.
arc_ends <- function(adjacency) {
  degree <- degrees(adjacency)
  list(from = rep.int(seq_along(degree), degree), to = adjacency$heads + 1L)
}

# The arcs must exist.
find_arcs <- function(adjacency, from, to) {
  .Call(C_find_arcs, local_host(), adjacency, from, to)
}

# `members` must ascend.
induce <- function(adjacency, members) {
  .Call(C_induce, local_host(), adjacency, members)
}

induce_without <- function(adjacency, removed) {
  induce(adjacency, all_but(adjacency_size(adjacency), removed))
}

all_but <- function(size, removed) {
  if (length(removed) > 0) seq_len(size)[-removed] else seq_len(size)
}

# The `index` and `distance` of the nodes within `depth`, in graph order.
nodes_within <- function(adjacency, sources, depth) {
  .Call(C_nodes_within, local_host(), adjacency, sources, depth)
}

component_numbers <- function(adjacency) {
  .Call(C_components, local_host(), adjacency)
}

# In the whole graph, or in the subgraph `within` or `without` some nodes.
influence <- function(adjacency, nodes, radius, within = NULL, without = NULL) {
  .Call(
    C_influence, local_host("Scoring", TRUE), adjacency, nodes, radius, within,
    without
  )
}

neighbour_sums <- function(adjacency, values) {
  .Call(C_neighbour_sums, local_host(), adjacency, values)
}

# For each node, the sum over the arcs into it of one double, or one for each.
sums_into <- function(adjacency, values) {
  .Call(C_sums_into, local_host(), adjacency, values)
}

leading_eigenpairs <- function(adjacencies) {
  found <- .Call(C_eigenvectors, local_host("Solving"), adjacencies)
  stats::setNames(lapply(found, check_converged), names(adjacencies))
}

nb_eigenpair <- function(adjacency, steps = NULL) {
  check_converged(
    .Call(C_nb_eigenvector, local_host("Solving"), adjacency, steps)
  )
}

check_converged <- function(eigenpair) {
  if (!eigenpair$converged) {
    caution(
      "The leading eigenvector has not converged, so the result is rough.",
      i = "This happens on graphs with chains of tens of thousands of nodes."
    )
  }
  eigenpair
}
