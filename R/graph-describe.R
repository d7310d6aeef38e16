#' The nodes and edges of a graph
#'
#' Gives a graph back as tables, with its own ids and attributes.
#'
#' @param graph A network: anything that [as_spread_graph()] takes.
#' @return A data frame. From `graph_nodes()`, a row for each node in graph
#'   order: `node`, `degree` and the node attributes. The degree counts
#'   neighbours in either direction; a directed graph also has `in_degree` and
#'   `out_degree`. From `graph_edges()`, a row for each edge: `from`, `to` and
#'   the edge attributes. An attribute that has the name of one of these
#'   columns gets a suffix.
#' @examples
#' graph <- as_spread_graph(data.frame(from = c(1, 2), to = c(2, 3), p = 0.5))
#' graph_nodes(graph)
#' graph_edges(graph)
#' @export
graph_nodes <- function(graph) {
  graph <- as_spread_graph(graph)
  columns <- list(
    node = graph$ids, degree = degrees(undirected_adjacency(graph))
  )
  if (graph$directed) {
    columns$in_degree <- tabulate(graph$to, length(graph$ids))
    columns$out_degree <- degrees(graph$adjacency)
  }
  new_table(with_attributes(columns, graph$node_data))
}

#' @rdname graph_nodes
#' @export
graph_edges <- function(graph) {
  graph <- as_spread_graph(graph)
  columns <- list(from = graph$ids[graph$from], to = graph$ids[graph$to])
  new_table(with_attributes(columns, graph$edge_data))
}

with_attributes <- function(columns, attributes) {
  columns <- c(list(), columns, attributes)
  names(columns) <- make.unique(as.character(names(columns)))
  columns
}

#' Summarize a network
#'
#' Gives the sizes in Table 1 of Zhang, Wang and Pei (2022). That table rounds
#' the mean degree down, and its "maximum k-core" is the largest coreness plus
#' one; this function gives the true values.
#'
#' @inheritParams graph_nodes
#' @return A data frame of one row: `nodes`, `edges`, `mean_degree`,
#'   `max_degree`, `max_core` (the largest k for which there is a k-core) and
#'   `components`. In a directed graph, `edges` counts each direction, and the
#'   other columns describe the undirected graph beneath.
#' @examples
#' network_summary(data.frame(from = c(1, 2, 3, 4), to = c(2, 3, 1, 5)))
#' @export
network_summary <- function(graph) {
  graph <- as_spread_graph(graph)
  adjacency <- undirected_adjacency(graph)
  degree <- degrees(adjacency)
  data.frame(
    nodes = length(graph$ids), edges = length(graph$from),
    mean_degree = mean(degree), max_degree = max(degree),
    max_core = max(.Call(C_coreness, local_host(), adjacency)),
    components = max(component_numbers(adjacency))
  )
}

#' Keep the largest connected part of a graph
#'
#' Direction is ignored in finding it. Of parts with equal size, the one with
#' the earliest node is kept.
#'
#' @inheritParams graph_nodes
#' @return A `spread_graph`, with the same ids and attributes.
#' @examples
#' giant_component(data.frame(from = c(1, 3, 4), to = c(2, 4, 5)))
#' @export
giant_component <- function(graph) {
  graph <- as_spread_graph(graph)
  component <- component_numbers(undirected_adjacency(graph))
  sub_graph(graph, component == which.max(tabulate(component)))
}

#' Draw clusters of targets at random
#'
#' Makes target groups as in the paper's experiments. A cluster starts at a
#' random node and grows breadth first, ignoring direction, until it is full.
#' Clusters are connected and share no node. A start that has too little room
#' around it is drawn again.
#'
#' @inheritParams graph_nodes
#' @param size A whole number: the nodes in each cluster.
#' @param clusters A whole number: how many clusters.
#' @return A vector of `size * clusters` ids, cluster by cluster.
#' @examples
#' set.seed(1)
#' sample_targets(data.frame(from = 1:29, to = 2:30), size = 3, clusters = 2)
#' @export
sample_targets <- function(graph, size = 10, clusters = 1) {
  graph <- as_spread_graph(graph)
  size <- check_count(size, "size", most = length(graph$ids))
  clusters <- check_count(clusters, "clusters")
  index <- if (as.double(size) * clusters <= length(graph$ids)) {
    grow_clusters(undirected_adjacency(graph), size, clusters)
  }
  if (length(index) / size < clusters) {
    fail(
      "Found no room in the graph for {count_of(clusters, 'connected cluster')}
       of {count_of(size, 'node')}.",
      i = "Lower {.arg size} or {.arg clusters}."
    )
  }
  graph$ids[index]
}

# Shuffling all the nodes of a huge graph takes seconds, so a `few` starts come
# first, and the others only if those have too little room.
grow_clusters <- function(adjacency, size, clusters, few = 1e6) {
  nodes <- adjacency_size(adjacency)
  grow <- function(starts) {
    .Call(C_grow_clusters, local_host(), adjacency, starts, size, clusters)
  }
  starts <- sample.int(nodes, min(nodes, few))
  index <- grow(starts)
  if (length(index) / size == clusters || nodes <= few) {
    return(index)
  }
  others <- all_but(nodes, starts)
  grow(c(starts, others[sample.int(length(others))]))
}
