# A spread_graph is a list of ordinary vectors, so that it survives saveRDS()
# and the trip to a worker. CONTRIBUTING.md describes the format.

graph_format <- 1L

# `from` and `to` index `ids`, and may hold loops and repeats. `directed = NA`
# means undirected, unless the edges show otherwise: see merge_edges().
# With a `clock` the edges are a log's contacts: see R/graph-log.R.
new_graph <- function(ids, from, to, directed, node_data = list(),
                      edge_data = list(), repeats = "merge", clock = NULL) {
  check_limit(length(ids), "nodes")
  check_limit(length(from), "edges")
  if (length(ids) == 0) {
    fail("The graph has no nodes and no edges.", i = "Give at least one edge.")
  }
  graph <- list(
    format = graph_format,
    ids = if (is.character(ids)) enc2utf8(as.vector(ids)) else as.vector(ids),
    from = as.integer(from), to = as.integer(to), directed = isTRUE(directed),
    node_data = as.list(node_data), edge_data = as.list(edge_data),
    dropped = c(loops = 0L, repeats = 0L)
  )
  built <- build_adjacency(graph)
  graph$adjacency <- built$adjacency
  graph <- if (!is.null(clock)) {
    keep_contacts(graph, built$dropped, clock)
  } else if (repeats == "sum") {
    sum_edges(graph, built$dropped)
  } else {
    merge_edges(graph, built$dropped, may_direct = is.na(directed))
  }
  graph$checksum <- graph_checksum(graph)
  structure(graph, class = "spread_graph")
}

# The `adjacency`, and the loops and repeats that were `dropped` from it.
build_adjacency <- function(graph) {
  .Call(
    C_build, local_host("Building the graph"), length(graph$ids), graph$from,
    graph$to, graph$directed
  )
}

adjacency_of <- function(graph, directed = graph$directed) {
  new_adjacency(length(graph$ids), graph$from, graph$to, directed)
}

# An undirected graph is its own reverse.
reverse_adjacency <- function(graph) {
  if (graph$directed) {
    new_adjacency(length(graph$ids), graph$to, graph$from, TRUE)
  } else {
    graph$adjacency
  }
}

graph_checksum <- function(graph) {
  vectors <- list(
    graph$ids, graph$from, graph$to, graph$adjacency$offsets,
    graph$adjacency$heads, as.integer(graph$directed)
  )
  .Call(C_checksum, c(vectors, graph[["log"]][c("edge", "step")]))
}

# The C code trusts a graph that has passed this, which every exported function
# sees to through as_spread_graph().
check_graph <- function(graph) {
  format <- if (is.list(graph)) graph[["format"]]
  if (is.numeric(format) && isTRUE(format > log_format)) {
    fail(
      "This {.cls spread_graph} has format {format}, from a newer version of
       targetspread. This version reads up to format {log_format}.",
      i = "Update the package."
    )
  }
  known <- identical(format, graph_format) || identical(format, log_format)
  if (!known || !is_intact(graph)) {
    fail(
      "This {.cls spread_graph} is damaged: its contents were altered.",
      i = "Build it again with {.fn as_spread_graph} or {.fn read_network}."
    )
  }
  graph
}

is_intact <- function(graph) {
  has_graph_shape(graph) && has_log_shape(graph) &&
    identical(graph_checksum(graph), graph$checksum) &&
    has_rows(graph$node_data, length(graph$ids)) &&
    has_rows(graph$edge_data, length(graph$from))
}

# Exact names and no classes, so that `$` in R and the C code see the same.
has_graph_shape <- function(graph) {
  fields <- c(
    "format", "ids", "from", "to", "directed", "node_data", "edge_data",
    "dropped", "adjacency", if (graph$format == log_format) "log", "checksum"
  )
  identical(names(graph), fields) &&
    is.list(graph$adjacency) &&
    identical(names(graph$adjacency), c("offsets", "heads")) &&
    all(
      rlang::is_bool(graph$directed),
      is.integer(graph$dropped), !anyNA(graph$dropped),
      identical(names(graph$dropped), c("loops", "repeats")),
      !is.object(graph$adjacency),
      vapply(
        c(graph[c("ids", "from", "to")], graph$adjacency),
        function(x) is.null(attributes(x)), NA
      )
    )
}

has_rows <- function(columns, rows) {
  is.list(columns) && length(names(columns)) == length(columns) &&
    all(vapply(columns, NROW, 0) == rows)
}

# The paper's scores and theory are for undirected graphs.
undirected_adjacency <- function(graph, use = NULL) {
  if (!is.null(use)) {
    tell_summed(graph, use)
  }
  if (!graph$directed) {
    return(graph$adjacency)
  }
  if (!is.null(use)) {
    tell("The graph is directed; {use} the undirected graph beneath it.")
  }
  adjacency_of(graph, directed = FALSE)
}

check_has_edges <- function(graph) {
  if (length(graph$from) == 0) {
    fail(
      "{.arg graph} has no edges, so nothing can spread.",
      i = "Check that the right columns or file were read."
    )
  }
}
