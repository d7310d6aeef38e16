# A chance for each arc, from the name of an edge attribute or a formula.

# For a name or a formula: `chances`, one or one for each arc, and `symmetric`.
arc_chances <- function(graph, x, arg) {
  found <- if (is_degree_rule(graph, x)) degree_chances(graph, x)
  if (is.null(found)) edge_chances(graph, x, arg) else found
}

# Whether a formula is base R's arithmetic on the degrees, which comes out the
# same for any part of the arcs, in any order.
is_degree_rule <- function(graph, x) {
  names <- if (is.language(x)) all.names(x)
  degrees <- c("from_degree", "to_degree")
  plain <- c(
    "~", "(", "+", "-", "*", "/", "^", "<", "<=", ">", ">=", "==", "!=", "&",
    "|", "!", "sqrt", "exp", "log", "log2", "log10", "pmin", "pmax", "ifelse"
  )
  is_plain <- function(name) {
    name %in% plain &&
      identical(get0(name, environment(x), "function"), baseenv()[[name]])
  }
  any(degrees %in% names) && !any(names %in% names(graph$edge_data)) &&
    is.environment(environment(x)) &&
    all(vapply(setdiff(names, degrees), is_plain, NA))
}

# In the adjacency's order no arc need be looked up, which is most of the time
# on a large graph. NULL leaves it to edge_chances() to say what is wrong.
degree_chances <- function(graph, formula) {
  rule <- function(from_degree, to_degree) NULL
  body(rule) <- formula[[2]]
  environment(rule) <- baseenv()
  tried <- tryCatch(suppressWarnings(rule(2, 2)), error = \(error) NULL)
  if (rlang::is_bare_double(tried, 1)) {
    suppressWarnings(
      .Call(C_degree_chances, local_host(), graph, in_degrees(graph), rule)
    )
  }
}

edge_chances <- function(graph, x, arg) {
  values <- if (is.character(x)) {
    find_attribute(graph$edge_data, x, arg, "edge")
  } else {
    formula_values(graph, x, arg)
  }
  check_edge_chances(graph, values, x, arg)
  if (length(values) == 1) {
    list(chances = values, symmetric = !graph$directed)
  } else {
    .Call(C_edge_chances, local_host(), graph, values)
  }
}

check_edge_chances <- function(graph, values, x, arg) {
  bad <- .Call(C_first_bad_chance, local_host(), values)
  if (bad == 0) {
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
    eval(formula[[2]], data, survey_scope(formula)),
    error = \(e) refuse("can't be worked out.", x = "{conditionMessage(e)}")
  )
  lengths <- c(1, length(graph$from), vapply(data, NROW, 0))
  if (!is_numbers(values) || !length(values) %in% lengths) {
    refuse("must give a probability for each edge, not {describe(values)}.")
  }
  as.double(values)
}

formula_names <- function(graph) {
  c(names(graph$edge_data), "from_degree", "to_degree", end_names(graph))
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
  data <- lapply(data, labelled_codes)
  both <- any(used %in% c(wanted, end_names(graph))) && !graph$directed
  if (both && length(data) > 0) {
    data <- take_rows(data, rep(seq_along(graph$from), 2))
  }
  at_ends <- function(degree, first, second) {
    .Call(C_at_ends, local_host(), degree, first, if (both) second)
  }
  if ("from_degree" %in% wanted) {
    degree <- as.double(degrees(graph$adjacency))
    data$from_degree <- at_ends(degree, graph$from, graph$to)
  }
  if ("to_degree" %in% wanted) {
    data$to_degree <- at_ends(in_degrees(graph), graph$to, graph$from)
  }
  c(data, end_attributes(graph, used, both))
}

# Doubles, since a product of two degrees can pass 2^31.
in_degrees <- function(graph) {
  if (graph$directed) {
    sums_into(graph$adjacency, 1)
  } else {
    as.double(degrees(graph$adjacency))
  }
}
