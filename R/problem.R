# The problem that a result of optimize_seeds() keeps, in its attribute
# `problem`, for the functions that are given those seeds and no `beta`.

# The problem's parts by the names of the arguments that take them, or NULL if
# `seeds` has none. The period is moved out of the model into `gamma` and
# `recovery`, where a user's own can take its place. `deadline` is the
# audience's.
stored_problem <- function(seeds) {
  problem <- attr(seeds, "problem", exact = TRUE)
  if (!is.list(problem) || is.null(problem[["beta"]])) {
    return(NULL)
  }
  model <- as_spread_model(problem[["beta"]])
  problem[model$own] <- model[model$own]
  model[c("gamma", "recovery", "own")] <- list(1, "fixed", character())
  problem$beta <- model
  problem$deadline <- as_audience(problem[["targets"]])$deadline
  problem
}

# If the caller's `beta` is missing, gives each of its missing arguments the
# value that it has in the problem of `seeds`. Tells whether it did. Call it
# before any argument is changed. `single` is as for new_process().
use_stored_problem <- function(seeds, single = FALSE, optional = FALSE) {
  frame <- parent.frame()
  left_out <- function(name) eval(call("missing", as.name(name)), frame)
  if (!left_out("beta")) {
    return(FALSE)
  }
  problem <- stored_problem(seeds)
  if (is.null(problem) && !optional) {
    fail(
      "{.arg beta} is missing.",
      i = "It may be left out only for seeds that keep their problem, as those
           of {.fn optimize_seeds} do."
    )
  }
  if (single) {
    problem$beta <- single_beta(problem$beta)
  }
  arguments <- names(formals(sys.function(sys.parent())))
  names <- Filter(left_out, intersect(names(problem), arguments))
  list2env(as.list(problem)[names], frame)
  # Other targets, named as plain nodes, have no deadline of their own.
  if ("targets" %in% setdiff(arguments, names) &&
    isTRUE(problem$deadline < Inf) && !is_audience(frame$targets)) {
    frame$targets <- audience(frame$targets, deadline = problem$deadline)
  }
  !is.null(problem)
}

single_beta <- function(model) {
  values <- if (is_threshold(model$beta)) model$beta$weight else model$beta
  if (is.numeric(values) && length(values) > 1) {
    fail(
      "The seeds were chosen for {length(values)} values of {.arg beta}, but
       this function takes one.",
      i = "Give {.arg beta}, with any period, deadline and immune nodes."
    )
  }
  model
}

# The first of `sets` that keeps a problem, or NULL.
set_with_problem <- function(sets) {
  names(sets) <- seed_set_labels(sets)
  parts <- c("beta", "gamma", "recovery", "immune", "targets")
  problems <- lapply(sets, \(seeds) stored_problem(seeds)[parts])
  kept <- which(lengths(problems) > 0)
  same <- vapply(problems[kept], function(problem) {
    isTRUE(all.equal(problem, problems[[kept[[1]]]], tolerance = 0))
  }, NA)
  if (!all(same)) {
    tell("The sets were chosen for different models or audiences. All are judged
          on those of {list_ids(names(kept)[[1]])}.")
  }
  if (length(kept) > 0) sets[[kept[[1]]]]
}
