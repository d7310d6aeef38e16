#' Naming nodes
#'
#' A graph has one vector of ids: the names or ids in its input, or else 1 to
#' N. Results give those ids, in the type they came in, and a factor's as text.
#'
#' The arguments `targets`, `seeds`, `candidates` and `immune` take any of
#' these. A node that is listed twice counts once.
#'
#' | Given as | Means |
#' |---|---|
#' | Text or a factor | Ids. `"7"` also finds the numeric id 7. |
#' | Numbers, where the ids are numbers | Ids, so node 0 is `0`. |
#' | Numbers, where the ids are text | Positions or ids: see below. |
#' | A one-sided formula | The nodes that meet it: `~ poor & age > 60`. |
#' | A logical vector named by id | The nodes that are `TRUE`. |
#' | A logical vector, one for each node | The same, in graph order. |
#' | An igraph vertex sequence | Those vertices. |
#' | A data frame with a `node` column | The ids in that column. |
#'
#' A formula sees the columns of [graph_nodes()], and then your own variables.
#' `NA` counts as no, with a message. An attribute of 0 and 1, or of yes and no,
#' counts as `FALSE` and `TRUE`. An [audience()], a [seed_pool()], a model or a
#' result keeps your variables as they were when it was made.
#'
#' Graph order is that of [graph_nodes()]. For a list of edges with `nodes`, and
#' for a roster, it is the order of those rows, with any other nodes after them.
#' A matrix, an igraph object and the like keep their own order.
#'
#' Where the ids are text, numbers are positions, as in igraph, or ids,
#' whichever is valid. If both are and they differ, as with the names
#' `"3"`, `"1"`, `"2"`, that is an error: give text for ids, or
#' `graph_nodes(graph)$node[i]` for positions.
#'
#' Seeds can't be immune, nor targets unless the [audience()] is `seedable`.
#' Candidates that can't be seeds are passed over. A target may be immune, and
#' is then never infected. To weigh the targets, use [audience()].
#'
#' @examples
#' graph <- data.frame(from = c("a", "b", "c"), to = c("b", "c", "d"))
#' select_seeds(graph, targets = "d", n = 1)
#' select_seeds(graph, targets = c(FALSE, FALSE, FALSE, TRUE), n = 1)
#' select_seeds(graph, targets = ~ degree == 1, n = 1)
#' @name naming-nodes
NULL

# The one place where a user's nodes become indices: distinct and ascending.
find_nodes <- function(graph, x, arg) {
  if (is.null(x)) {
    return(integer())
  }
  if (is_audience(x)) {
    fail("{.arg {arg}} can't be an {.fn audience}. Only {.arg targets} can.")
  }
  tell_if_mask(graph, x, arg)
  index <- if (is.data.frame(x)) {
    if (!"node" %in% names(x)) {
      fail("{.arg {arg}} is a data frame, but has no {.field node} column.")
    }
    find_ids(graph, x[["node"]], arg)
  } else if (rlang::is_formula(x)) {
    find_formula(graph, x, arg)
  } else if (inherits(x, "igraph.vs")) {
    find_ids(graph, igraph::as_ids(x), arg)
  } else if (is.logical(x)) {
    find_mask(graph, x, arg)
  } else if (is.numeric(x) && !inherits(x, "integer64") &&
    is.character(graph$ids)) {
    find_numbers(graph, x, arg)
  } else {
    find_ids(graph, x, arg)
  }
  sort(unique(as.vector(index)))
}

find_ids <- function(graph, x, arg) {
  x <- as_ids(x, paste0("`", arg, "`"))
  index <- match_ids(x, graph$ids)
  if (anyNA(index)) {
    fail(
      "{.arg {arg}} has ids that are not in the graph:
       {list_ids(unique(x[is.na(index)]))}.",
      i = "The graph's ids are {list_ids(graph$ids, 3)}."
    )
  }
  index
}

tell_if_mask <- function(graph, x, arg) {
  if (is.numeric(x) && length(x) == length(graph$ids) && length(x) > 2 &&
    all(labelled_codes(x) %in% c(0, 1, NA))) {
    tell(
      "{.arg {arg}} has a 0 or 1 for each node, but numbers are read as nodes.",
      i = "If it is a mask, give {.code {arg} == 1}."
    )
  }
}

find_mask <- function(graph, x, arg) {
  named <- if (!is.null(names(x))) match_ids(names(x), graph$ids)
  by_name <- length(named) > 0 && !anyNA(named) && !anyDuplicated(named)
  fits <- by_name || length(x) %in% c(0, length(graph$ids))
  if (!fits || anyNA(x)) {
    fail(
      "A logical {.arg {arg}} needs TRUE or FALSE for each of the
       {big(length(graph$ids))} nodes. It has {count_of(length(x), 'value')},
       with {sum(is.na(x))} NA.",
      i = if (anyNA(named)) {
        "Its name {list_ids(names(x)[is.na(named)][1])} is not an id."
      },
      i = "Or name its values by id, or give a formula on the node attributes."
    )
  }
  if (!by_name && isTRUE(any(named != seq_along(named)))) {
    tell("The names of {.arg {arg}} are not all distinct ids, so it was read in
          the order of the graph's nodes.")
  }
  if (by_name) named[x] else which(x)
}

find_numbers <- function(graph, x, arg) {
  x <- as_ids(x, paste0("`", arg, "`"))
  if (!isTRUE(all(x >= 1 & x <= length(graph$ids) & x == trunc(x)))) {
    return(find_ids(graph, x, arg))
  }
  as_id <- match_ids(x, graph$ids)
  if (anyNA(as_id) && all(grepl("^[0-9]+$", utils::head(graph$ids)))) {
    as_id <- match(x, as_numbers(graph$ids))
  }
  if (!anyNA(as_id) && !setequal(as_id, x)) {
    fail(
      "{.arg {arg}} could be ids or positions, which differ in this graph:
       {list_ids(x)}. Which do you mean?",
      i = if (anyNA(match_ids(x, graph$ids))) {
        "For ids, give text as the graph has it: {list_ids(graph$ids[as_id])}."
      } else {
        "For ids, give text: {.code as.character({arg})}."
      },
      i = "For positions, give {.code graph_nodes(graph)$node[{arg}]}."
    )
  }
  as.integer(x)
}

# `targets` are those that may not be seeds: see barred_targets().
find_seeds <- function(graph, seeds, immune, targets = NULL, arg = "seeds") {
  index <- find_nodes(graph, seeds, arg)
  if (length(index) == 0) {
    fail("{.arg {arg}} names no node.", i = "Give at least one seed.")
  }
  barred <- list(targets = targets, immune = immune)
  for (bar in names(barred)) {
    both <- intersect(index, barred[[bar]])
    if (length(both) > 0) {
      fail(
        "{.arg {arg}} and {.arg {bar}} both hold {list_ids(graph$ids[both])}.",
        i = "A seed can't be a target or immune. Remove it from one of them.",
        i = if (bar == "targets") {
          "Or allow it with {.code audience(targets, seedable = TRUE)}."
        }
      )
    }
  }
  index
}

# A mask of the nodes that may be seeds.
find_candidates <- function(graph, candidates, barred) {
  allowed <- rep(is.null(candidates), length(graph$ids))
  listen()
  allowed[find_nodes(graph, candidates, "candidates")] <- TRUE
  allowed[barred] <- FALSE
  allowed
}

# The node attribute that `arg` names, which divides the nodes into groups.
group_column <- function(graph, name, arg) {
  column <- graph$node_data[[check_text(name, arg)]]
  if (is.null(column)) {
    find_attribute(graph$node_data, name, arg, "node")
  }
  if (!is.atomic(column) || is.raw(column) || !is.null(dim(column))) {
    fail("The attribute {.field {name}}, given as {.arg {arg}}, must hold one
          value for each node, not {describe(column)}.")
  }
  warn_of_like_values(unique(column), name, "groups")
  column
}
