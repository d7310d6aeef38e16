# One audience's part of a comparison: each method's seeds, and their outbreaks.

# All that the audiences have in common, checked.
new_study <- function(graph, process, n, methods, runs, depth = 7,
                      candidates = NULL, ties = "random", sets = 1) {
  study <- list(
    graph = graph, process = process,
    n = if (!is.null(n)) unique(check_counts(n, "n")),
    labels = names(methods), runs = check_runs(runs),
    depth = check_depth(depth), ties = check_ties(ties),
    pool = find_pool(graph, candidates, process$immune)
  )
  cells <- lengths(list(study$n, methods, process$beta))
  check_limit(prod(sets, pmax(cells, 1)), "rows")
  check_room(study$pool, min(study$n, Inf))
  named <- unlist(Filter(is.character, methods))
  study$methods <- lapply(named[named != "optimize"], find_method, "methods")
  if (!all(vapply(study$methods, `[[`, NA, "directed"))) {
    study$adjacency <- scoring_adjacency(graph)
  }
  if ("optimize" %in% named) {
    study$reversed <- reverse_process(graph, process)
  }
  if (sets > 1) {
    setting <- new_setting(graph, study$adjacency, integer(), depth)
    untargeted <- Filter(function(method) method$untargeted, study$methods)
    study$scores <- lapply(untargeted, function(method) method$score(setting))
  }
  study
}

largest_pool <- function(study, audience) {
  n <- if (!is.null(study[["n"]])) max(study$n)
  fit_pool(study$graph, study$pool, audience, n)
}

# Each method's seeds for the largest n. Those for a smaller n are the first.
rank_nodes <- function(study, audience, methods) {
  graph <- study$graph
  setting <- new_setting(graph, study$adjacency, audience$targets, study$depth)
  pool <- largest_pool(study, audience)
  due <- setdiff(names(methods), names(study$scores))
  if (all(c("eig", "eigs") %in% intersect(due, names(study$methods)))) {
    solve_eigenvectors(setting, c("adjacency", "gs"))
  }
  Map(function(method, label) {
    scores <- study$scores[[label]]
    scores <- if (is.null(scores)) method$score(setting) else scores
    top_scores(scores, pool, study$ties)
  }, methods, names(methods))
}

# The rows of compare_methods() for one audience.
run_trial <- function(trial, study) {
  audience <- trial$audience
  ranked <- c(trial$ranked, rank_nodes(study, audience, study$methods))
  counts <- study[["n"]]
  if (is.null(counts)) {
    pool <- largest_pool(study, audience)
    counts <- length(pool$include) + pool$size
  }
  method <- rep(study$labels, each = length(counts))
  n <- rep(counts, length(study$labels))
  scored <- method %in% names(ranked)
  sets <- vector("list", length(method))
  sets[scored] <- Map(
    function(seeds, n) seeds[seq_len(min(n, length(seeds)))],
    ranked[method[scored]], n[scored]
  )
  sums <- for_each_beta(study$process, function(process) {
    sets[!scored] <- lapply(
      n[!scored], optimized_seeds, study, process, audience
    )
    c(
      tally_sets(process, sets, audience, study$runs),
      least_shares(
        process, audience, trial_groups(study, process, audience), sets,
        study$runs
      ),
      list(method = method, n = n, sets = sets)
    )
  })
  columns <- c(sums[c("method", "n")], summarize_runs(sums, warn = TRUE))
  columns$seeds <- lapply(sums$sets, \(x) study$graph$ids[x])
  columns <- c(columns, sums[startsWith(names(sums), "least_share")])
  take_rows(
    with_fit_error(
      columns, study$process, sums$sets, audience,
      suppressWarnings(trial_groups(study, at_beta(study$process), audience))
    ),
    order(rep_len(seq_along(method), length(sums$method)))
  )
}

# The goal's groups, if it has any.
trial_groups <- function(study, process, audience) {
  if (!is.null(study$goal$by)) {
    goal_groups(
      study$graph, with_deadline(process, audience$deadline), audience,
      largest_pool(study, audience), study$goal$by
    )
  }
}

# One cell must not end a sweep. Where no seed can reach a target, as at beta =
# 0, the best that can be done is to spread least.
optimized_seeds <- function(n, study, process, audience) {
  pool <- fit_pool(study$graph, study$pool, audience, n)
  problem <- new_problem(
    study$graph, process, study$reversed, audience, pool, study$effort,
    by = study$goal$by
  )
  goal <- check_goal(study$goal, problem)
  found <- tryCatch(
    solve_problem(problem, goal, prove = FALSE),
    targetspread_unreachable = function(error) {
      caution("No candidate can reach a target when {.arg beta} is
               {describe(process$beta)}.")
      degree <- degrees(process$adjacency)
      list(seeds = set_by(problem$pool, -degree))
    }
  )
  if (!all(meets_constraints(goal, found$estimate, -1))) {
    caution("No set of {n} was found to meet the constraints when {.arg beta} is
             {describe(process$beta)}, so the nearest is used.")
  }
  c(pool$include, found$seeds)
}
