# A process is the model on one graph: what src/core/spread/model.h holds. Its
# `beta` may have several values; at_beta() picks one for the C code.

new_process <- function(graph, beta, gamma, recovery, immune, single = FALSE) {
  recovery <- check_choice(recovery, "recovery", c("fixed", "geometric"))
  gamma <- check_number(gamma, "gamma", least = 1, most = limits$gamma)
  if (recovery == "fixed" && gamma != round(gamma)) {
    fail(
      "{.arg gamma} must be a whole number of steps, not {describe(gamma)}.",
      i = "For a mean period, set {.code recovery = \"geometric\"}."
    )
  }
  process <- list(
    adjacency = graph$adjacency, beta = check_beta(beta, single),
    gamma = gamma, geometric = recovery == "geometric" && gamma > 1,
    symmetric = !graph$directed,
    immune = find_nodes(graph, immune, "immune")
  )
  if (is.character(beta)) {
    process$by_edge <- edge_probabilities(graph, beta)
    process$chances <- spread_over_arcs(graph, graph$adjacency, process$by_edge)
  }
  process
}

check_beta <- function(beta, single = FALSE) {
  if (rlang::is_string(beta)) {
    return(unname(beta))
  }
  bad <- beta
  if (is.numeric(beta) && length(beta) > 0) {
    bad <- beta[is.na(beta) | beta < 0 | beta > 1]
    if (length(bad) == 0) {
      if (single && length(beta) > 1) {
        fail("{.arg beta} must be one value here, not {length(beta)}.")
      }
      return(as.double(beta))
    }
    bad <- bad[[1]]
  }
  fail(
    "{.arg beta} must be a probability from 0 to 1, or the name of an edge
     attribute, not {describe(bad)}."
  )
}

edge_probabilities <- function(graph, name) {
  known <- names(graph$edge_data)
  if (!name %in% known) {
    fail(
      "{.arg beta} is {describe(name)}, but no edge attribute has that name.",
      i = if (length(known) > 0) "The edge attributes are {list_ids(known)}."
    )
  }
  chance <- graph$edge_data[[name]]
  numbers <- is.numeric(chance) && !inherits(chance, "integer64")
  if (!numbers || NCOL(chance) != 1) {
    fail("The edge attribute {.field {name}}, given as {.arg beta}, must hold
          numbers, not {describe(chance)}.")
  }
  bad <- which(is.na(chance) | chance < 0 | chance > 1)[1]
  if (!is.na(bad)) {
    fail(
      "The edge attribute {.field {name}}, given as {.arg beta}, must hold
       probabilities from 0 to 1.",
      x = "Edge {bad}, between {list_ends(graph, bad)},
           has {describe(chance[[bad]])}."
    )
  }
  as.double(chance)
}

# A value for each edge, laid on the arcs of `adjacency`. Other arcs get 0.
spread_over_arcs <- function(graph, adjacency, values) {
  result <- numeric(length(adjacency$heads))
  result[find_arcs(adjacency, graph$from, graph$to)] <- values
  if (!graph$directed) {
    result[find_arcs(adjacency, graph$to, graph$from)] <- values
  }
  result
}

at_beta <- function(process, i = 1) {
  process$beta <- process$beta[[i]]
  if (is.numeric(process$beta)) {
    process$chances <- process$beta
  }
  process
}

# The chance that an edge passes an infection on before its source recovers.
transmissibility <- function(beta, gamma, geometric) {
  if (geometric) {
    pmin(beta * gamma / (1 + beta * (gamma - 1)), 1)
  } else if (gamma == 1) {
    beta
  } else {
    -expm1(gamma * log1p(-beta))
  }
}

# The kernel is chosen by the C code. The option lets tests try each one.
run_settings <- function(targets, runs) {
  kernel <- match(getOption("targetspread.kernel", "any"), c("sparse", "dense"))
  list(
    targets = targets, runs = runs, key = draw_key(),
    kernel = if (is.na(kernel)) 0L else kernel
  )
}
