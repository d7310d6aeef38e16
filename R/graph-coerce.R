#' Make a graph from an R object
#'
#' Turns a network into the form that the package computes on. Every function
#' with a `graph` argument does this for you; doing it once saves time and
#' shows what was understood. `igraph::as.igraph()` goes back.
#'
#' @section Inputs:
#' * **igraph, tidygraph or statnet `network`**: the ids are the vertex names,
#'   or 1 to N. Node and edge attributes are kept.
#' * **A data frame**, also a tibble or a data.table, or **a matrix that is not
#'   square**: a table, as below. The result of `network::as.edgelist()` keeps
#'   its nodes, names and direction.
#' * **An adjacency matrix**, dense or from the Matrix package: a row leads to
#'   a column wherever the entry is not 0 or `NA`. Entries other than 1 become
#'   the edge attribute `weight`. A matrix that is not symmetric is directed.
#' * **A two-way [table()]** of the ends: an adjacency matrix of the counts.
#' * **A named list** of any of these, one for each site: see [surveys].
#'
#' An edge attribute, `weight` included, affects spreading only when you name
#' it as `beta`.
#'
#' @section Reading a table:
#' A table holds one of these, which `type` names.
#'
#' | `type` | A row is | Other columns are |
#' |---|---|---|
#' | `"edges"` | An edge, with its ends in two columns | Edge attributes |
#' | `"adjacency"` | A node, with an entry for each node | |
#' | `"neighbours"` | A node, then those that it names | Node attributes |
#' | `"two_mode"` | A person, with an entry for each club | |
#'
#' 1. What is declared wins: `type`, `from` and `to`; a format's own header; or
#'    columns named as ends, such as `from` and `to`, `Source` and `Target`,
#'    `ego` and `alter`, or `tail` and `head`.
#' 2. Otherwise each reading is weighed against the data. The two ends draw on
#'    one set of ids and seldom coincide, times and row numbers climb, a
#'    relation has few values, and an adjacency table's rows and columns carry
#'    the same names. The first two columns stand unless they plainly can't be
#'    the ends, as with clock times. If they can't and no other reading is
#'    clearly best, the error shows the arguments for each.
#' 3. A message says what was guessed, unless it is a plain list of two or three
#'    columns. `print()` always shows how the table was read.
#'
#' Some tables give no sign. If the first two columns are a sound list of edges
#' themselves, they are taken, and with three columns there may be no message.
#' A row number, a label, or a weight or time in small whole numbers can pass
#' for an end in this way, mostly in a tree, a ring, a star, a two-sided graph,
#' or a short or sparse list. So give `from` and `to` whenever the ends are not
#' first and not named as ends.
#'
#' Where the first two columns could be the ends but another pair looks sounder,
#' the first two are taken and the other pair is named: in a message if it only
#' has fewer loops, and else in a warning.
#'
#' In a list of edges every row is an edge, even if its weight is 0. Numeric ids
#' are sorted, and text ids keep the order in which they first appear. Lists of
#' neighbours keep the order of their rows.
#'
#' Two modes get the logical node attribute `type`. If their ids are numbers or
#' overlap, they become `row1`, `row2`, ... and `column1`, `column2`, .... With
#' `type = "two_mode"` the table may also be a list, of a person and a club in
#' each row.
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
#' With `repeats = "sum"`, a pair's rows become one edge, in an undirected graph
#' whichever end comes first. Its numeric attributes are added up, and `count`
#' is the number of rows. If the table has a `count` of its own, that is added
#' up instead. Clock times are not added up: see [contact-logs].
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
#'   `name` or `id`, or else in the first, unless another column matches the
#'   edges far better. It adds isolated nodes and node attributes. For a list of
#'   edges or of neighbours it also sets the order of the nodes. If it shares no
#'   id with a network that is numbered from 1, it may name those nodes in turn,
#'   with a message.
#' @param type `"edges"`, `"adjacency"`, `"neighbours"` or `"two_mode"`: what a
#'   table holds. `NULL` tells from the data.
#' @param from,to The name or number of the column that holds each end, or
#'   `NULL` to tell from the data. For lists of neighbours, `from` has the node
#'   and `to` may be several columns.
#' @param repeats `"merge"` or `"sum"`: see Loops and repeated edges. Every kind
#'   of input takes it.
#' @param within The names or numbers of the columns within whose values an id
#'   is unique, such as a village. Ids become text such as `"3/17"`: see
#'   [surveys].
#' @param na Numbers, text or `NA`: the values that mean nobody or no answer,
#'   among a table's ids and a matrix's entries.
#' @param reverse `TRUE` or `FALSE`: whether spread runs against the listed
#'   direction, from the person named to the one who named them. `TRUE` makes a
#'   list of edges or of neighbours directed.
#' @param time The name or number of the column, or the name of the edge
#'   attribute, that makes the edges a log of contacts: see [contact-logs].
#' @param step The length of a step of a log: a number in the units of `time`,
#'   or text such as `"1 hour"`. By default 1, or for dates a day.
#' @param start The time at which step 1 begins. By default the first.
#' @param ... Passed to methods.
#' @return A `spread_graph`.
#' @seealso [read_network()] for files, [surveys] for field data, and
#'   [naming-nodes].
#' @examples
#' edges <- data.frame(from = c("Ana", "Ben"), to = c("Ben", "Cy"), p = 0.3)
#' as_spread_graph(edges, nodes = c("Ana", "Ben", "Cy", "Di"))
#'
#' calls <- data.frame(day = 1:3, who = c(7, 8, 7), whom = c(8, 7, 9))
#' graph_edges(as_spread_graph(calls[-1], repeats = "sum"))
#' as_spread_graph(calls, directed = TRUE, from = "who", to = "whom")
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
as_spread_graph.spread_graph <- function(x, directed = NULL, nodes = NULL, ...,
                                         repeats = "merge", within = NULL,
                                         reverse = FALSE) {
  check_no_dots(...)
  check_graph(x)
  same <- c(
    is.null(nodes), is.null(within), directed == x$directed,
    check_repeats(repeats) == "merge", !check_flag(reverse, "reverse")
  )
  if (all(same)) {
    return(x)
  }
  if (!is.null(within) && !all(c(within, "local_id") %in% names(x$node_data))) {
    fail("The graph was not read with this {.arg within}.",
      i = "Give it where the table is read."
    )
  }
  parts <- c(
    graph_parts(x), list(reading = attr(x, "reading"), within = within)
  )
  build_graph(parts, directed, nodes, repeats, reverse)
}

#' @rdname as_spread_graph
#' @export
as_spread_graph.data.frame <- function(x, directed = NULL, nodes = NULL,
                                       type = NULL, ..., from = NULL, to = NULL,
                                       repeats = "merge", within = NULL,
                                       na = NULL, reverse = FALSE, time = NULL,
                                       step = NULL, start = NULL) {
  check_no_dots(...)
  asked <- check_asked(type, from, to, within, na, c(directed, reverse), time)
  timing <- check_timing(time, step, start)
  # Row names that are numbers may be left over from taking some rows.
  own <- is.character(.row_names_info(x, 0L)) ||
    (.row_names_info(x) > 0 && nrow(x) == ncol(x))
  row_names <- if (own) rownames(x)
  table <- frame_table(as.list(x)[seq_along(x)], row_names)
  parts <- object_parts(x, table, asked)
  build_graph(parts, directed, nodes, repeats, reverse, asked$na, timing)
}

object_parts <- function(x, table, asked) {
  if (is_statnet_edges(x) && !is_declared(asked)) {
    statnet_edge_parts(x, table)
  } else {
    table_parts(table, asked)
  }
}

# Each input is first taken apart into a list of:
#   ids, from, to, node_data, edge_data   as for new_graph()
#   directed    what the input declares, or NULL
#   unordered   TRUE if the input gives its nodes no order of their own
#   reading     how its table was read, in words, or NULL
#   within      the node attributes within which `local_id` is unique, or NULL
#   suspects, people   from a table, what tell_id_codes() takes
build_graph <- function(parts, directed, nodes, repeats = "merge",
                        reverse = FALSE, na = NULL, timing = NULL) {
  check_repeats(repeats)
  if (!is.null(timing)) {
    parts <- with_steps(parts, timing)
  }
  if (!is.null(nodes)) {
    parts <- add_nodes(parts, nodes, na)
  }
  tell_id_codes(parts, na)
  if (!is.null(nodes) || !is.null(parts$people)) {
    warn_of_like_ids(parts)
  }
  if (check_flag(reverse, "reverse")) {
    parts[c("from", "to")] <- parts[c("to", "from")]
    # To be reversed, a list of edges must have a direction.
    parts$directed <- !isFALSE(parts$directed)
  }
  if (isTRUE(directed) && isFALSE(parts$directed)) {
    parts <- both_ways(parts)
  }
  graph <- new_graph(
    parts$ids, parts$from, parts$to, c(directed, parts$directed, NA)[[1]],
    parts$node_data, parts$edge_data, repeats, parts$clock
  )
  if (graph$dropped[["repeats"]] > 0) {
    graph <- with_times_merged(graph, parts$edge_data, repeats)
  }
  attr(graph, "reading") <- parts$reading
  graph
}

check_repeats <- function(repeats) {
  check_choice(repeats, "repeats", c("merge", "sum"))
}
