# The chances that a run starts at a node: `accept` and `background`, as
# src/core/world/starts.h reads them.

# What can be checked without a graph.
check_node_chances <- function(x, arg) {
  if (inherits(x, "formula")) {
    return(check_chances(x, arg))
  }
  if (is_numbers(x)) {
    check_chance_range(x, arg, \(i) node_phrase(names(x)[i]))
  }
  check_amounts(x, arg)
}

# `where` is a function that says which of several values is meant.
check_chance_range <- function(x, arg, where) {
  bad <- .Call(C_first_bad_chance, local_host(), as.double(x))
  if (bad > 0) {
    fail("{.arg {arg}} must be a probability from 0 to 1, but it is
          {describe(x[[bad]])}{where(bad)}.")
  }
  x
}

node_phrase <- function(id) {
  if (length(id) > 0) paste(" for node", list_ids(id)) else ""
}

format_node_chances <- function(x, otherwise) {
  if (is.language(x)) {
    return(chance_labels(x))
  }
  sub("else 1$", paste("else", otherwise), format_amounts(x))
}

# The parts of a process: `accept`, NULL if all do; and `outside`, NULL without
# a background, from which with_deadline() makes `background`.
find_starts <- function(graph, model) {
  accept <- node_chances(graph, model$accept, "accept", 1)
  background <- model$background
  outside <- if (is.language(background) && "step" %in% all.vars(background)) {
    if ("step" %in% names(graph$node_data)) {
      fail(
        "{.field step} in {.arg background} could be the step or the node
         attribute of that name.",
        i = "Rename the attribute."
      )
    }
    node_formula(graph, background, "background")
  } else if (!identical(background, 0)) {
    list(chances = node_chances(graph, background, "background", 0))
  }
  list(accept = if (any(accept < 1)) accept, outside = outside)
}

has_background <- function(process) {
  !is.null(process$outside)
}

accept_chances <- function(process, nodes) {
  accept <- if (is.null(process$accept)) 1 else process$accept
  if (length(accept) > 1) accept[nodes] else rep(accept, length(nodes))
}

# Each node's chance of infection from outside at one step.
background_at <- function(process, step) {
  size <- adjacency_size(process$adjacency)
  if (!has_background(process)) {
    return(numeric(size))
  }
  chances <- process$background$chances
  steps <- process$background$steps
  rep_len(chances[seq(min(step, steps), length(chances), steps)], size)
}

# One chance, or one for each node. Nodes that are not named get `otherwise`.
node_chances <- function(graph, x, arg, otherwise) {
  if (is.language(x)) {
    formula_chances(node_formula(graph, x, arg))
  } else if (is.character(x)) {
    check_chance_range(
      find_attribute(graph$node_data, x, arg, "node"), arg,
      \(i) node_phrase(graph$ids[i])
    )
  } else if (is.null(names(x))) {
    x
  } else {
    named <- find_ids(graph, names(x), arg)
    chances <- rep(otherwise, length(graph$ids))
    replace(chances, named, node_amounts(graph, x, arg)[named])
  }
}

# A formula, with only the columns that it names.
node_formula <- function(graph, formula, arg) {
  used <- setdiff(all.vars(formula), if (arg == "background") "step")
  own <- c("node", "degree", if (graph$directed) c("in_degree", "out_degree"))
  columns <- if (any(used %in% own)) graph_nodes(graph) else graph$node_data
  list(
    formula = formula, arg = arg, ids = graph$ids,
    data = as.list(columns)[intersect(used, names(columns))],
    known = c(own, names(graph$node_data), if (arg == "background") "step")
  )
}

# One chance for each of `steps`, if there are any, within each node, if the
# formula names a column. Or one for all.
formula_chances <- function(x, steps = NULL) {
  data <- x$data
  nodes <- if (length(data) > 0 || is.null(steps)) length(x$ids) else 1
  each <- max(steps, 1)
  if (!is.null(steps)) {
    check_limit(
      nodes * each, "rows",
      "The background has one for each step, and each node if it names a node
       attribute. Lower the deadline."
    )
    data <- take_rows(data, rep(seq_len(nodes), each = each))
    data$step <- rep(as.double(seq_len(each)), nodes)
  }
  refuse <- function(problem, ..., .envir = parent.frame()) {
    fail(
      paste(
        "The formula {.code {chance_labels(x$formula)}}, given as
         {.arg {x$arg}},", problem
      ), ...,
      i = "It can use {list_ids(x$known, 20)}.", .envir = .envir
    )
  }
  values <- tryCatch(
    eval(x$formula[[2]], data, environment(x$formula)),
    error = \(e) refuse("can't be worked out.", x = "{conditionMessage(e)}")
  )
  if (!is_numbers(values) || !length(values) %in% c(1, nodes * each)) {
    refuse("must give a probability for each of the {big(nodes * each)} rows
            that it sees, not {describe(values)}.")
  }
  check_chance_range(as.double(values), x$arg, function(i) {
    paste0("", if (length(values) > 1) {
      paste0(
        if (nodes > 1) node_phrase(x$ids[(i - 1) %/% each + 1]),
        if (!is.null(steps)) paste(" at step", big((i - 1) %% each + 1))
      )
    })
  })
}

# The process with its deadline, up to which the background is worked out. Every
# process passes through here before it meets the C code.
with_deadline <- function(process, deadline) {
  process$deadline <- deadline <- min(deadline, process$end)
  outside <- process$outside
  if (is.null(outside) || identical(process$background$deadline, deadline)) {
    return(process)
  }
  if (is.infinite(deadline)) {
    fail(
      "A {.arg background} needs a deadline, or it would reach everyone in the
       end.",
      i = "Give one as in {.code audience(targets, deadline = 6)}, or as
           {.arg deadline} where the function has that argument."
    )
  }
  chances <- outside$chances
  steps <- 1
  if (is.null(chances)) {
    chances <- if (deadline > 0) formula_chances(outside, deadline) else 0
    steps <- min(max(deadline, 1), length(chances))
  }
  process$background <- list(
    chances = chances, steps = steps, most = max(chances), deadline = deadline
  )
  process
}
