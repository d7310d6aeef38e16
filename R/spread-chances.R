# A chance for each arc, from the name of an edge attribute or a formula.

# For a name or a formula: `chances`, one or one for each arc, and `symmetric`.
arc_chances <- function(graph, x, arg) {
  found <- if (is_degree_rule(graph, x)) degree_chances(graph, x)
  if (is.null(found)) edge_chances(graph, x, arg) else found
}

# Whether a formula is plain arithmetic on the degrees, which comes out the same
# in any order of the arcs.
is_degree_rule <- function(graph, x) {
  names <- if (is.language(x)) all.names(x)
  degrees <- c("from_degree", "to_degree")
  plain <- c("~", "(", "+", "-", "*", "/", "^", "sqrt", "log", "pmin", "pmax")
  any(degrees %in% names) && all(names %in% c(degrees, plain)) &&
    !any(names %in% names(graph$edge_data))
}

# In the adjacency's order no arc need be looked up, which is most of the time
# on a large graph. NULL leaves it to edge_chances() to say what is wrong.
degree_chances <- function(graph, formula) {
  sent <- degrees(graph$adjacency)
  heads <- graph$adjacency$heads
  at <- function(from, to) {
    mask <- rlang::env(environment(formula))
    rlang::env_bind_lazy(mask, from_degree = from, to_degree = to)
    tryCatch(eval(formula[[2]], mask), condition = \(condition) NULL)
  }
  senders <- function() rep.int(as.double(sent), sent)
  receivers <- function() as.double(in_degrees(graph))[heads + 1L]
  chances <- at(senders(), receivers())
  if (is.double(chances) && length(chances) == length(heads) &&
    are_chances(chances)) {
    list(chances = chances, symmetric = !graph$directed &&
      identical(chances, at(receivers(), senders())))
  }
}

are_chances <- function(x) {
  !anyNA(x) && min(x, 0) >= 0 && max(x, 1) <= 1
}

edge_chances <- function(graph, x, arg) {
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
  if (are_chances(values)) {
    return()
  }
  bad <- which.max(is.na(values) | values < 0 | values > 1)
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
  if (both && length(data) > 0) {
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
