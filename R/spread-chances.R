# A chance for each arc, from the name of an edge attribute or a formula.

# For a name or a formula: `chances`, one or one for each arc, and `symmetric`.
arc_chances <- function(graph, x, arg) {
  values <- if (is.character(x)) {
    find_attribute(graph$edge_data, x, arg, "edge")
  } else {
    formula_values(graph, x, arg)
  }
  check_edge_chances(graph, values, x, arg)
  edges <- length(graph$from)
  if (length(values) == 1) {
    return(list(chances = values, symmetric = !graph$directed))
  }
  forth <- back <- values
  if (length(values) > edges) {
    forth <- values[seq_len(edges)]
    back <- values[edges + seq_len(edges)]
  }
  chances <- numeric(length(graph$adjacency$heads))
  chances[find_arcs(graph$adjacency, graph$from, graph$to)] <- forth
  if (!graph$directed) {
    chances[find_arcs(graph$adjacency, graph$to, graph$from)] <- back
  }
  list(chances = chances, symmetric = !graph$directed && identical(forth, back))
}

check_edge_chances <- function(graph, values, x, arg) {
  bad <- which(is.na(values) | values < 0 | values > 1)[1]
  if (is.na(bad)) {
    return()
  }
  edges <- length(graph$from)
  edge <- if (bad > edges) bad - edges else bad
  fail(
    if (is.character(x)) {
      "The edge attribute {.field {x}}, given as {.arg {arg}}, must hold
       probabilities from 0 to 1."
    } else {
      "The formula {.code {chance_labels(x)}}, given as {.arg {arg}}, must give
       probabilities from 0 to 1."
    },
    x = if (edge <= edges) {
      "Edge {big(edge)}, between {list_ends(graph, edge)},
       has {describe(values[[bad]])}{if (bad > edges) ' in reverse' else ''}."
    }
  )
}

# One number, one for each edge, or those and then one for each edge reversed.
formula_values <- function(graph, formula, arg) {
  data <- formula_data(graph, all.vars(formula), arg)
  refuse <- function(problem, ..., .envir = parent.frame()) {
    fail(
      paste(
        "The formula {.code {chance_labels(formula)}}, given as {.arg {arg}},",
        problem
      ), ...,
      i = "It can use {list_ids(formula_names(graph), 20)}.",
      .envir = .envir
    )
  }
  values <- tryCatch(
    eval(formula[[2]], data, environment(formula)),
    error = \(e) refuse("can't be worked out.", x = "{conditionMessage(e)}")
  )
  lengths <- c(1, length(graph$from), vapply(data, NROW, 0))
  if (!is_numbers(values) || !length(values) %in% lengths) {
    refuse("must give a probability for each edge, not {describe(values)}.")
  }
  as.double(values)
}

formula_names <- function(graph) {
  c(names(graph$edge_data), "from_degree", "to_degree")
}

# Only the columns in `used`, since each may have hundreds of millions of rows.
formula_data <- function(graph, used, arg) {
  data <- graph$edge_data[intersect(used, names(graph$edge_data))]
  wanted <- intersect(used, c("from_degree", "to_degree"))
  if (any(wanted %in% names(data))) {
    fail(
      "{.field {intersect(wanted, names(data))}} in {.arg {arg}} could be a
       degree or the edge attribute of that name.",
      i = "Rename the attribute."
    )
  }
  both <- length(wanted) > 0 && !graph$directed
  if (both) {
    data <- take_rows(data, rep(seq_along(graph$from), 2))
  }
  # Doubles, since a product of two degrees can pass 2^31.
  if ("from_degree" %in% wanted) {
    degree <- as.double(degrees(graph$adjacency))
    data$from_degree <- degree[c(graph$from, if (both) graph$to)]
  }
  if ("to_degree" %in% wanted) {
    degree <- as.double(in_degrees(graph))
    data$to_degree <- degree[c(graph$to, if (both) graph$from)]
  }
  data
}

in_degrees <- function(graph) {
  if (graph$directed) {
    tabulate(graph$to, length(graph$ids))
  } else {
    degrees(graph$adjacency)
  }
}
