#' Look at a graph, index it, or write it out
#'
#' A `spread_graph` answers R's usual functions. It is drawn by [plot-network].
#'
#' * `summary()` gives its sizes, degrees and components, and a line for each
#'   attribute.
#' * `graph[i]` keeps the nodes `i` and the edges among them, as
#'   [subset.spread_graph()] does.
#' * `as.data.frame()` gives the edges, so that is what [write.csv()] writes. A
#'   node with no edge is only in [graph_nodes()].
#'
#' @param x,object A `spread_graph`.
#' @param i The nodes to keep: see [naming-nodes]. Text that names only fields
#'   of the object, as `names(x)` lists them, gives those fields.
#' @param ... Not used.
#' @return From `summary()`, a list that prints as a report: `network`, the row
#'   of [network_summary()]; `degree`, its quartiles and mean; the numbers of
#'   nodes that are `isolated` and in the `largest` component; and `attributes`,
#'   a data frame. From `[`, a `spread_graph`. From `as.data.frame()`, the
#'   columns of [graph_edges()].
#' @examples
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' summary(graph)
#' graph[~ degree > 5]
#' head(as.data.frame(graph))
#' @name graph-methods
NULL

#' @rdname graph-methods
#' @export
print.spread_graph <- function(x, ...) {
  check_graph(x)
  listed <- function(label, items) {
    if (length(items) > 0) paste0(label, ": ", toString(items, width = 68))
  }
  dropped <- c(
    count_of(x$dropped[["repeats"]], "repeated edge"),
    count_of(x$dropped[["loops"]], "loop")
  )
  writeLines(c(
    graph_heading(x),
    if (is_log(x)) log_heading(x$log),
    paste("Ids:", list_ids(x$ids, 4)),
    if (rlang::is_string(attr(x, "reading"))) {
      paste("Read as:", attr(x, "reading"))
    },
    listed("Node attributes", names(x$node_data)),
    listed("Edge attributes", names(x$edge_data)),
    listed("Dropped", dropped[x$dropped[c("repeats", "loops")] > 0])
  ))
  invisible(x)
}

graph_heading <- function(graph) {
  paste0(
    "<spread_graph> ", count_of(length(graph$ids), "node"), ", ",
    count_of(length(graph$from), "edge"), ", ",
    if (graph$directed) "directed" else "undirected"
  )
}

#' @rdname graph-methods
#' @export
summary.spread_graph <- function(object, ...) {
  adjacency <- undirected_adjacency(check_graph(object))
  degree <- degrees(adjacency)
  columns <- unname(c(object$node_data, object$edge_data))
  structure(
    list(
      heading = graph_heading(object), network = network_summary(object),
      degree = summary(degree), isolated = sum(degree == 0),
      largest = max(tabulate(component_numbers(adjacency))),
      attributes = plain_table(list(
        attribute = as.character(
          c(names(object$node_data), names(object$edge_data))
        ),
        of = rep(
          c("nodes", "edges"),
          c(length(object$node_data), length(object$edge_data))
        ),
        type = vapply(columns, \(x) class(x)[[1]], ""),
        missing = vapply(columns, \(x) sum(is.na(x)), 0),
        values = vapply(columns, value_words, "")
      ))
    ),
    class = "summary.spread_graph"
  )
}

value_words <- function(x) {
  if (!is.atomic(x) || !is.null(dim(x)) || all(is.na(x))) {
    return("")
  }
  values <- unique(x[!is.na(x)])
  shown <- if (is.logical(x)) {
    paste(big(sum(x, na.rm = TRUE)), "TRUE")
  } else if (is.numeric(x) || inherits(x, c("Date", "POSIXt", "difftime"))) {
    ends <- range(labelled_codes(values))
    paste(format(ends[1], digits = 4), "to", format(ends[2], digits = 4))
  } else {
    toString(quote_text(as.character(utils::head(values, 10))), width = 28)
  }
  paste0(big(length(values)), " distinct: ", shown)
}

#' @export
print.summary.spread_graph <- function(x, ...) {
  writeLines(c(
    x$heading,
    paste0(
      "Neighbours of a node: ", figure(x$degree[["Min."]]), " to ",
      figure(x$degree[["Max."]]), ", median ", figure(x$degree[["Median"]]),
      ", mean ", figure(x$degree[["Mean"]])
    ),
    paste0(
      "Components: ", big(x$network$components), ", the largest of ",
      count_of(x$largest, "node")
    ),
    paste("Nodes with no edge:", big(x$isolated))
  ))
  if (nrow(x$attributes) > 0) {
    cat("\n")
    print(x$attributes, right = FALSE, row.names = FALSE)
  }
  invisible(x)
}

#' @rdname graph-methods
#' @export
`[.spread_graph` <- function(x, i, ...) {
  if (nargs() > 2) {
    fail(
      "A graph takes one index, the nodes to keep: {.code graph[nodes]}.",
      i = "For rows and columns, use {.fn graph_nodes} or {.fn graph_edges}."
    )
  }
  if (missing(i)) {
    return(x)
  }
  if (is.character(i) && length(i) > 0 && all(i %in% names(x))) {
    return(unclass(x)[i])
  }
  subset(x, !!i)
}

#' @rdname graph-methods
#' @export
as.data.frame.spread_graph <- function(x, ...) {
  as.data.frame(graph_edges(x))
}
