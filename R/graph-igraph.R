# igraph objects, which include tidygraph's.

# nolint start: object_name_linter.
#' @export
as_spread_graph.igraph <- function(x, directed = NULL, nodes = NULL, ...,
                                   repeats = "merge", reverse = FALSE,
                                   time = NULL, step = NULL, start = NULL) {
  # nolint end
  check_no_dots(...)
  need_package("igraph", "for an igraph object")
  timing <- check_timing(time, step, start)
  build_graph(igraph_parts(x), directed, nodes, repeats, reverse, NULL, timing)
}

igraph_parts <- function(x) {
  check_limit(igraph::vcount(x), "nodes")
  check_limit(igraph::ecount(x), "edges")
  ends <- igraph::as_edgelist(x, names = FALSE)
  node_data <- igraph::vertex_attr(x)
  ids <- seq_len(igraph::vcount(x))
  if (!is.null(node_data[["name"]])) {
    ids <- as_ids(node_data[["name"]], "the vertex names")
    check_distinct_ids(ids, "the vertex names")
    type <- igraph::graph_attr(x)[["id_type"]]
    if (rlang::is_string(type, c("integer", "double"))) {
      ids <- simplify_ids(id_text(ids))
      ids <- if (is.integer(ids)) as.vector(ids, type) else ids
    }
  }
  list(
    ids = ids, from = ends[, 1], to = ends[, 2],
    directed = igraph::is_directed(x),
    node_data = node_data[names(node_data) != "name"],
    edge_data = igraph::edge_attr(x)
  )
}

#' Turn a graph into an igraph object
#'
#' Keeps the nodes and edges in their order, with their attributes. The ids
#' become vertex names, unless they are the integers 1 to N. igraph's names are
#' text, so for numeric ids the graph attribute `id_type` tells
#' [as_spread_graph()] to restore them.
#'
#' @param x A `spread_graph`.
#' @param ... Not used.
#' @return An igraph object.
#' @examplesIf requireNamespace("igraph", quietly = TRUE)
#' igraph::as.igraph(as_spread_graph(data.frame(from = "a", to = "b")))
#' @exportS3Method igraph::as.igraph
as.igraph.spread_graph <- function(x, ...) { # nolint: object_name_linter.
  check_graph(x)
  tell_summed(x, "igraph gets")
  result <- igraph::make_empty_graph(length(x$ids), directed = x$directed)
  result <- igraph::add_edges(result, rbind(x$from, x$to))
  node_data <- x$node_data
  if (!identical(x$ids, seq_along(x$ids))) {
    node_data <- with_attributes(list(name = id_text(x$ids)), node_data)
    if (is.numeric(x$ids)) {
      result <- igraph::set_graph_attr(result, "id_type", typeof(x$ids))
    }
  } else {
    names(node_data) <- make.unique(c("name", names(node_data)))[-1]
  }
  if (length(node_data) > 0) {
    igraph::vertex_attr(result) <- node_data
  }
  if (length(x$edge_data) > 0) {
    igraph::edge_attr(result) <- x$edge_data
  }
  result
}
