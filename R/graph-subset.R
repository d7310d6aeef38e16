#' Keep some of a graph's nodes and edges
#'
#' Keeps the nodes that meet one condition, and of the edges among them those
#' that meet another. Ids, order, attributes and direction stay as they were,
#' and a node that loses all its edges stays.
#'
#' Both conditions see the whole graph, so `degree` is a node's degree before
#' anything is left out. `NA` counts as no, with a message. Values of 0 and 1,
#' or yes and no, count as `FALSE` and `TRUE`.
#'
#' @param x A `spread_graph`.
#' @param nodes A condition on the columns of [graph_nodes()], or nodes in any
#'   form of [naming-nodes].
#' @param edges A condition on the columns of [graph_edges()], and on the node
#'   attributes at each end, as `from_age` and `to_age`. In an undirected graph
#'   the ends are as [graph_edges()] lists them.
#' @param ... Not used.
#' @return A `spread_graph`.
#' @seealso [surveys], [giant_component()]
#' @examples
#' ties <- data.frame(from = c(1, 1, 2), to = c(2, 3, 3), hours = c(5, 0, 2))
#' people <- data.frame(id = 1:3, age = c(34, 15, 61))
#' graph <- as_spread_graph(ties, nodes = people)
#' subset(graph, age >= 18)
#' graph_edges(subset(graph, edges = hours > 0 & from_age < to_age))
#' @export
subset.spread_graph <- function(x, nodes = TRUE, edges = TRUE, ...) {
  check_no_dots(...)
  check_graph(x)
  kept <- subset_nodes(x, rlang::enquo(nodes))
  if (!any(kept)) {
    fail("{.arg nodes} leaves no node in the graph.")
  }
  parts <- graph_parts(x)
  rows <- which(subset_edges(parts, rlang::enquo(edges)))
  sub_graph(keep_edges(parts, rows), kept)
}

sub_graph <- function(graph, kept) {
  part <- keep_nodes(graph_parts(graph), kept)
  new_graph(
    part$ids, part$from, part$to, part$directed, part$node_data, part$edge_data,
    clock = part$clock
  )
}

subset_nodes <- function(graph, condition) {
  count <- length(graph$ids)
  value <- eval_on_nodes(graph, condition, "nodes")
  flags <- length(value) == count && count > 1 && is.logical(as_flags(value))
  if ((flags || is.logical(value)) && is.null(names(value))) {
    return(condition_mask(value, count, "node", "nodes"))
  }
  replace(logical(count), find_nodes(graph, value, "nodes"), TRUE)
}

subset_edges <- function(graph, condition) {
  used <- all.vars(condition)
  ends <- lapply(c(from = "from", to = "to"), function(end) {
    if (end %in% used) graph$ids[graph[[end]]]
  })
  columns <- with_attributes(ends, lapply(graph$edge_data, condition_column))
  known <- c(names(columns), end_names(graph))
  columns <- c(columns, end_attributes(graph, used))
  value <- eval_condition(condition, columns, known, "edges")
  if (rlang::is_formula(value)) {
    return(subset_edges(graph, value))
  }
  condition_mask(value, length(graph$from), "edge", "edges")
}
