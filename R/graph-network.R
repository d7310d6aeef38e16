# statnet's network objects.

# nolint start: object_name_linter.
#' @export
as_spread_graph.network <- function(x, directed = NULL, nodes = NULL, ...,
                                    repeats = "merge", reverse = FALSE) {
  # nolint end
  check_no_dots(...)
  need_package("network", "for a network object")
  if (network::is.hyper(x)) {
    fail("The network is a hypergraph.", i = "Give edges that join two nodes.")
  }
  if (inherits(x, "networkDynamic")) {
    tell(
      "The network's spells are not used, so every edge is there at all times.",
      i = "To follow them, make a table with a row for each step of each spell,
           and give {.arg time}: see {.code ?`contact-logs`}."
    )
  }
  unknown <- network::network.naedgecount(x)
  if (unknown > 0) {
    tell("Left out {count_of(unknown, 'edge')} marked as missing.")
  }
  edges <- Filter(function(edge) !is.null(edge) && !isTRUE(edge$atl$na), x$mel)
  node_data <- network_columns(x$val)
  ids <- node_data[["vertex.names"]]
  ids <- as_ids(if (is.null(ids)) seq_along(x$val) else ids, "the vertex names")
  parts <- list(
    ids = check_distinct_ids(ids, "the vertex names"),
    from = vapply(edges, function(edge) as.integer(edge$outl), 0L),
    to = vapply(edges, function(edge) as.integer(edge$inl), 0L),
    directed = network::is.directed(x),
    node_data = node_data[names(node_data) != "vertex.names"],
    edge_data = network_columns(lapply(edges, `[[`, "atl"))
  )
  if (!parts$directed) {
    # As in igraph, parallel edges are repeats whichever way they were typed.
    parts[c("from", "to")] <- list(
      pmin(parts$from, parts$to), pmax(parts$from, parts$to)
    )
  }
  build_graph(parts, directed, nodes, repeats, reverse)
}

# A list of attributes for each item, as columns.
network_columns <- function(items) {
  names <- setdiff(unique(unlist(lapply(items, names))), "na")
  lapply(stats::setNames(nm = names), function(name) {
    values <- lapply(items, `[[`, name)
    values[lengths(values) == 0] <- NA
    if (all(lengths(values) == 1)) unname(do.call(c, values)) else values
  })
}

# network::as.edgelist() gives positions, and the rest as attributes.
is_statnet_edges <- function(x) {
  size <- attr(x, "n", exact = TRUE)
  is.numeric(size) && length(size) == 1 && NCOL(x) >= 2 &&
    !is.null(attr(x, "vnames", exact = TRUE))
}

statnet_edge_parts <- function(x, table) {
  ids <- as_ids(attr(x, "vnames"), "the attribute `vnames`")
  ends <- lapply(table$columns[1:2], function(end) {
    if (is.character(end)) match_ids(end, ids) else match(end, seq_along(ids))
  })
  if (anyNA(unlist(ends))) {
    fail("The edges name nodes that are not among their {.field vnames}.")
  }
  directed <- attr(x, "directed", exact = TRUE)
  list(
    ids = check_distinct_ids(ids, "the vertex names"), from = ends[[1]],
    to = ends[[2]], directed = if (rlang::is_bool(directed)) directed,
    edge_data = other_columns(table, 1:2)
  )
}
