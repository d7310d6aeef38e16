#' Make a graph from an R object
#'
#' Turns a network into the form that the package computes on. Every function
#' with a `graph` argument does this for you; doing it once saves time and
#' shows what was understood. `igraph::as.igraph()` goes back.
#'
#' @section Inputs:
#' * **igraph, tidygraph or statnet `network`**: the ids are the vertex names,
#'   or 1 to N. Node and edge attributes are kept.
#' * **A data frame of edges**, also a tibble or a data.table: the ends are in
#'   the columns `from` and `to`, or `source` and `target`, in any letter case,
#'   or else in the first two. Other columns are edge attributes. Numeric ids
#'   are sorted, and text ids keep the order in which they first appear.
#' * **A matrix of edges**: two columns, and perhaps a third of weights.
#' * **An adjacency matrix**, dense or from the Matrix package: a row leads to
#'   a column wherever the entry is not 0. Entries other than 1 become the edge
#'   attribute `weight`. A matrix that is not symmetric is directed.
#'
#' An edge attribute, `weight` included, affects spreading only when you name
#' it as `beta`.
#'
#' @section Loops and repeated edges:
#' Both are dropped, with a message that counts them. A numeric attribute that
#' lies wholly between 0 and 1 is taken for a probability, and its repeats
#' combine as independent chances: 0.5 and 0.5 give 0.75. Any other attribute
#' keeps its first value.
#'
#' An undirected edge that is listed once each way is one edge with its own
#' probability. If the two differ, the graph becomes directed so that each way
#' keeps its own; with `directed = FALSE` the larger is kept.
#'
#' @section Storing a graph:
#' A graph saved with [saveRDS()] opens in every later release. Don't edit its
#' parts: a graph that was altered gives an error.
#'
#' @param x A network: see Inputs.
#' @param directed `TRUE`, `FALSE`, or `NULL` to follow the input. A list of
#'   edges is undirected by default. `TRUE` turns each edge of an undirected
#'   graph into two.
#' @param nodes A vector of ids, or a data frame with ids in the column `node`,
#'   `name` or `id`, or else in the first. It adds isolated nodes and node
#'   attributes. For a list of edges it also sets the order of the nodes.
#' @param type `"edges"` or `"adjacency"`: what a matrix or data frame holds,
#'   where its shape does not tell.
#' @param ... Passed to methods.
#' @return A `spread_graph`.
#' @seealso [read_network()] for files, and [naming-nodes].
#' @examples
#' edges <- data.frame(from = c("Ana", "Ben"), to = c("Ben", "Cy"), p = 0.3)
#' as_spread_graph(edges, nodes = c("Ana", "Ben", "Cy", "Di"))
#'
#' as_spread_graph(rbind(c(0, 1, 0), c(0, 0, 1), c(0, 0, 0)))
#' @export
as_spread_graph <- function(x, directed = NULL, nodes = NULL, ...) {
  check_flag(directed, "directed", null = TRUE)
  UseMethod("as_spread_graph")
}

#' @export
as_spread_graph.default <- function(x, directed = NULL, nodes = NULL, ...) {
  if (is.matrix(x)) {
    return(as_spread_graph.matrix(unclass(x), directed, nodes, ...))
  }
  fail(
    "The graph must be an igraph or network object, a data frame of edges or a
     matrix, not {describe(x)}.",
    i = if (is.character(x)) "To read a file, use {.fn read_network}."
  )
}

#' @export
as_spread_graph.spread_graph <- function(x, directed = NULL, nodes = NULL,
                                         ...) {
  check_no_dots(...)
  check_graph(x)
  if (is.null(nodes) && (is.null(directed) || directed == x$directed)) {
    return(x)
  }
  build_graph(unclass(x), directed, nodes)
}

#' @rdname as_spread_graph
#' @export
as_spread_graph.data.frame <- function(x, directed = NULL, nodes = NULL,
                                       type = NULL, ...) {
  check_no_dots(...)
  if (check_type(type, frame_type(x)) == "adjacency") {
    return(build_graph(dense_parts(frame_matrix(x)), directed, nodes))
  }
  build_graph(edge_list_parts(as.list(x)), directed, nodes)
}

# Each input is first taken apart into a list of:
#   ids, from, to, node_data, edge_data   as for new_graph()
#   directed    what the input declares, or NULL
#   unordered   TRUE if the input gives its nodes no order of their own
build_graph <- function(parts, directed, nodes) {
  if (!is.null(nodes)) {
    parts <- add_nodes(parts, nodes)
  }
  if (isTRUE(directed) && isFALSE(parts$directed)) {
    parts <- both_ways(parts)
  }
  new_graph(
    parts$ids, parts$from, parts$to, c(directed, parts$directed, NA)[[1]],
    parts$node_data, parts$edge_data
  )
}

check_type <- function(type, guess) {
  if (is.null(type)) {
    return(guess)
  }
  check_choice(type, "type", c("edges", "adjacency"))
}

# The columns that `names` marks as the two ends of an edge, or NULL.
end_columns <- function(names) {
  pairs <- list(
    c("from", "to"), c("source", "target"), c("src", "dst"),
    c("source", "destination"), c("sender", "receiver"),
    c("sender", "recipient"), c("ego", "alter"), c("node1", "node2"),
    c("nodea", "nodeb"), c("id1", "id2"), c("fromnode", "tonode"),
    c("fromid", "toid"), c("fromnodeid", "tonodeid"),
    c("sourceid", "targetid"), c("vertex1", "vertex2")
  )
  names <- tolower(gsub("[^A-Za-z0-9]", "", names, useBytes = TRUE))
  for (pair in pairs) {
    if (all(pair %in% names)) {
      return(match(pair, names))
    }
  }
  NULL
}

edge_list_parts <- function(columns) {
  if (length(columns) < 2) {
    fail(
      "A table of edges needs a column for each end, but this one has
       {count_of(length(columns), 'column')}."
    )
  }
  names(columns) <- complete_names(names(columns), length(columns))
  ends <- c(end_columns(names(columns)), 1:2)[1:2]
  check_limit(NROW(columns[[1]]), "edges")
  ids <- lapply(ends, function(i) {
    ids <- as_ids(columns[[i]], paste0("column `", names(columns)[[i]], "`"))
    missing <- missing_ids(ids)
    if (length(missing) > 0) {
      fail(
        "Row {missing[[1]]} of the edges has no
         {.field {names(columns)[[i]]}}.",
        i = "Fill it in or remove the row. Give isolated nodes in {.arg nodes}."
      )
    }
    ids
  })
  c(
    index_edges(ids[[1]], ids[[2]]),
    list(edge_data = own_columns(columns[-ends]), unordered = TRUE)
  )
}

complete_names <- function(names, count) {
  names <- if (is.null(names)) character(count) else names
  blank <- is.na(names) | !nzchar(names)
  names[blank] <- paste0("V", which(blank))
  make.unique(names)
}

# A data.table's columns can later be changed in place.
own_columns <- function(columns) {
  lapply(columns, data.table::copy)
}

add_nodes <- function(parts, nodes) {
  columns <- if (is.data.frame(nodes)) as.list(nodes) else list(node = nodes)
  key <- id_column(names(columns))
  check_limit(NROW(nodes), "nodes")
  listed <- as_ids(unname(columns[key])[[1]], "`nodes`")
  ids <- common_type(parts$ids, check_distinct_ids(listed, "`nodes`"))
  listed <- ids[[2]]
  all_ids <- unique(unlist(if (isTRUE(parts$unordered)) rev(ids) else ids))
  place <- match(ids[[1]], all_ids)
  parts$from <- place[parts$from]
  parts$to <- place[parts$to]
  parts$ids <- all_ids
  data <- take_rows(parts$node_data, match(all_ids, ids[[1]]))
  names(columns) <- complete_names(names(columns), length(columns))
  added <- take_rows(columns[-key], match(all_ids, listed))
  parts$node_data <- c(data[setdiff(names(data), names(added))], added)
  parts
}

id_column <- function(names) {
  c(stats::na.omit(match(c("node", "name", "id"), tolower(names))), 1L)[[1]]
}
