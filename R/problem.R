# A problem is a model, an audience, a pool and a goal. Its *parts* are these as
# the user gives them, by the names of the arguments. A result of the search
# keeps them in its attribute `problem`, for the functions that get those seeds
# and no `beta`. Every function that takes a problem starts with
# resolve_problem(graph, problem_parts(seeds)).

# The parts on one graph: the `graph`, the `process`, and as far as there are
# parts for them the `audience`, the `pool` (see find_pool()) and the `goal`.
# `...` is for new_process().
resolve_problem <- function(graph, parts, single = FALSE, ...) {
  force(parts)
  graph <- as_spread_graph(graph)
  if (single && isTRUE(parts$stored)) {
    check_single_beta(parts$beta)
  }
  goal <- if ("objective" %in% names(parts)) {
    do.call(new_goal, parts[intersect(goal_parts(), names(parts))])
  }
  searched <- "candidates" %in% names(parts)
  if (searched) {
    check_has_edges(graph)
  }
  audience <- if ("targets" %in% names(parts)) {
    find_audience(graph, parts$targets, optional = !searched)
  }
  process <- resolve_model(graph, parts, single = single, ...)
  deadline <- audience$deadline %||% check_deadline(parts$deadline)
  process <- with_deadline(process, deadline)
  if (searched && !is.null(no_spread_note(process$fit$model))) {
    caution(
      "{no_spread_note(process$fit$model)}",
      class = "targetspread_fit_warning"
    )
  }
  list(
    graph = graph, parts = parts, audience = audience, process = process,
    pool = if (searched) find_pool(graph, parts$candidates, process$immune),
    goal = goal
  )
}

# The process. That of a fit has `fit`: the `model`, and a function that gives
# the process of another model in its place.
resolve_model <- function(graph, parts, ...) {
  # The model may have a period of its own, unless one is given beside it.
  with_period <- function(model, gamma = 1, recovery = "fixed") {
    new_process(graph, model, gamma, recovery, parts$immune, ...)
  }
  process_of <- function(model) {
    do.call(with_period, c(list(model), parts[names(parts) %in% period_parts]))
  }
  model <- as_spread_model(parts$beta)
  process <- process_of(model)
  check_certainty_used(graph, process)
  if (!is.null(model[["fit"]]) && length(process$beta) == 1) {
    process$fit <- list(model = model, process_of = process_of)
  }
  process
}

period_parts <- c("gamma", "recovery")

goal_parts <- function() {
  names(formals(new_goal))
}

# The parts that the calling function has arguments for. Each is as given, or
# else as `seeds` keep it, or else the default. Call it before any is changed.
problem_parts <- function(seeds = NULL, frame = parent.frame()) {
  names <- c(
    "beta", period_parts, "immune", "targets", "deadline", "candidates",
    if (rlang::env_has(frame, "objective")) goal_parts()
  )
  defaults <- formals(rlang::frame_fn(frame))
  own <- intersect(names, names(defaults))
  given <- Filter(\(name) !eval(call("missing", as.name(name)), frame), own)
  needed <- Filter(\(name) rlang::is_missing(defaults[[name]]), own)
  parts <- mget(given, frame)
  kept <- stored_parts(stored_problem(seeds), parts, own, needed)
  parts[names(kept)] <- kept
  for (name in setdiff(needed, names(parts))) {
    fail(
      "{.arg {name}} is missing.",
      i = if ("seeds" %in% names(defaults) || "sets" %in% names(defaults)) {
        "It may be left out only for seeds that keep their problem, as those of
         {.fn optimize_seeds} do."
      }
    )
  }
  c(parts, mget(setdiff(own, c(names(parts), period_parts)), frame))
}

# What the `stored` problem adds to the `given` parts, for a function that takes
# those in `own` and has no default for the `needed`.
stored_parts <- function(stored, given, own, needed) {
  left_out <- setdiff(own, names(given))
  if (is.null(stored)) {
    return(list())
  }
  if (!"beta" %in% left_out) {
    # Where targets are needed, they still hold under another model.
    kept <- if ("targets" %in% intersect(needed, left_out)) {
      c("targets", "candidates", setdiff(goal_parts(), demand_parts))
    }
    tell_of_dropped(stored, given, setdiff(left_out, kept))
    return(stored[setdiff(intersect(names(stored), kept), names(given))])
  }
  goal <- if ("objective" %in% own) setdiff(goal_parts(), names(given))
  kept <- stored[intersect(names(stored), c(left_out, goal))]
  if (drops_deadline(stored, given)) {
    kept$targets <- audience(given$targets, deadline = stored$deadline)
  }
  c(kept, stored = TRUE)
}

demand_parts <- c("min_targets", "max_others")

# Other targets, named as plain nodes, have no deadline of their own.
drops_deadline <- function(stored, given) {
  is.finite(stored$deadline) && "targets" %in% names(given) &&
    !is_audience(given$targets)
}

tell_of_dropped <- function(stored, given, left_out) {
  own_period <- if (!is.null(given$beta)) as_spread_model(given$beta)$own
  left_out <- setdiff(left_out, own_period)
  dropped <- c(
    targets = "targets" %in% left_out,
    deadline = drops_deadline(stored, given) || is.finite(stored$deadline) &&
      any(c("targets", "deadline") %in% left_out),
    "infectious period" = "gamma" %in% left_out && stored$gamma != 1,
    "immune nodes" = "immune" %in% left_out && NROW(stored$immune) > 0
  )
  if (any(dropped) && !is.null(given$beta)) {
    tell(
      "Giving {.arg beta} drops the {names(which(dropped))} that the seeds were
       chosen for.",
      i = "Give those again, with any deadline in {.fn audience}. Or leave out
           {.arg beta}, to use all of the seeds' problem."
    )
  }
}

check_single_beta <- function(model) {
  values <- model_rules(model$beta)$values
  if (is.numeric(values) && length(values) > 1) {
    fail(
      "The seeds were chosen for {length(values)} values of {.arg beta}, but
       this function takes one.",
      i = "Give {.arg beta}, with any period, deadline and immune nodes."
    )
  }
}

# The attribute `problem` for a result of resolve_problem(). `...` are more
# fields. It holds neither the graph nor anything else of the caller's.
store_problem <- function(problem, ...) {
  graph <- problem$graph
  parts <- list(gamma = 1, recovery = "fixed")
  parts[names(problem$parts)] <- problem$parts
  nodes <- c(
    "node", "degree", if (graph$directed) c("in_degree", "out_degree"),
    names(graph$node_data)
  )
  model <- parts$beta
  # A fit holds its graph, and its model does not.
  if (inherits(model, c("spread_fit", "spread_model"))) {
    model <- as_spread_model(model)
    model$beta <- freeze(model$beta, formula_names(graph))
    model$accept <- freeze(model$accept, nodes)
    model$background <- freeze(model$background, c(nodes, "step"))
  } else {
    model <- freeze(model, formula_names(graph))
  }
  named <- c("targets", "immune", "candidates")
  parts[named] <- freeze(lapply(parts[named], only_nodes), nodes)
  parts$beta <- model
  fields <- list(..., version = unname(getNamespaceVersion("targetspread")))
  replace(parts, names(fields), fields)
}

# Of a table that names nodes, only the ids and the targets' `value` are read.
only_nodes <- function(x, value = NULL) {
  if (is.data.frame(x)) {
    used <- intersect(c("node", if (is.character(value)) value), names(x))
    return(plain_table(as.list(x)[used]))
  }
  if (is_audience(x) || is_pool(x)) {
    x[] <- lapply(x, only_nodes, x[["value"]])
  }
  x
}

# The parts that `seeds` keep, or NULL. The period is moved out of the model,
# where a user's own can take its place. `deadline` is the audience's.
stored_problem <- function(seeds) {
  problem <- attr(seeds, "problem", exact = TRUE)
  if (!is.list(problem) || is.null(problem[["beta"]])) {
    return(NULL)
  }
  model <- as_spread_model(problem[["beta"]])
  problem[model$own] <- model[model$own]
  problem$beta <- without_period(model)
  problem$deadline <- as_audience(problem[["targets"]])$deadline
  problem
}

without_period <- function(model) {
  replace(model, c(period_parts, "own"), list(1, "fixed", character()))
}

# The first of `sets` that keeps a problem, on which all may be `judged`.
set_with_problem <- function(sets, judged) {
  names(sets) <- seed_set_labels(sets)
  parts <- c("beta", "gamma", "recovery", "immune", "targets")
  problems <- lapply(sets, \(seeds) stored_problem(seeds)[parts])
  kept <- which(lengths(problems) > 0)
  same <- vapply(problems[kept], function(problem) {
    isTRUE(all.equal(problem, problems[[kept[[1]]]], tolerance = 0))
  }, NA)
  if (judged && !all(same)) {
    tell("The sets were chosen for different models or audiences. All are judged
          on those of {list_ids(names(kept)[[1]])}.")
  }
  if (length(kept) > 0) sets[[kept[[1]]]]
}
