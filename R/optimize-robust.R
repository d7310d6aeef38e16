# One set of seeds for several values of beta: that with the least worst regret.

# As solve_problem(), with an entry of `bound` and `gap` for each problem, and
# what was `solved` for each alone. Whole worlds for each serve the search.
solve_robustly <- function(problems, goal, alpha = 0.05) {
  alpha <- alpha / length(problems)
  solved <- lapply(problems, solve_problem, goal, alpha = alpha)
  tuned <- lapply(solved, `[[`, "seeds")
  finalists <- distinct_sets(c(compromises(problems, goal, solved), tuned))
  runs <- vapply(solved, \(own) own$estimate$runs, 0)
  seeds <- finalists[[least_regret(problems, goal, finalists, runs)]]
  estimate <- stack_tables(lapply(problems, function(problem) {
    precision <- planned_tolerance(problem) / tuning$tolerance_parts / 2
    evaluate_sets(problem, goal, list(seeds), precision, alpha / 2)$estimate
  }))
  bound <- vapply(solved, `[[`, 0, "bound")
  list(
    seeds = seeds, estimate = estimate, bound = bound,
    gap = shortfall(goal, bound, estimate, TRUE), solved = solved
  )
}

compromises <- function(problems, goal, solved) {
  tuned <- lapply(solved, `[[`, "seeds")
  nodes <- unique(unlist(Map(function(problem, own) {
    short_list(problem, own$rules, own$last, tuned)
  }, problems, solved)))
  sample <- draw_worlds(
    local_host("Optimizing"), problems, goal, nodes,
    stack_tables(lapply(solved, \(own) totals_of(own$last))),
    round_work(problems[[1]])
  )
  margins <- if (has_constraints(goal)) tuning$margins else 0
  lapply(margins[!is.null(sample)], function(margin) {
    goals <- lapply(seq_along(problems), function(i) {
      sums <- covered(sample, tuned[[i]])
      regret_goal(problems[[i]], goal, margin, i - 1, sums)
    })
    joined <- lapply(
      stats::setNames(nm = c("numerators", "denominators", "constraints")),
      \(part) do.call(Map, c(list(c), lapply(goals, `[[`, part)))
    )
    search_sample(sample, c(joined, goals[[1]]["least"]), tuned)
  })
}

# As search_goal(), in the cells that follow those of `before` problems. Each
# score is 1 less the regret from the set that has these `sums`.
regret_goal <- function(problem, goal, margin, before, sums) {
  searched <- search_goal(problem, goal, margin)
  ends <- c("first", "last")
  for (part in c("numerators", "denominators", "constraints")) {
    searched[[part]][ends] <- lapply(
      searched[[part]][ends], `+`, before * cell_count(problem, goal)
    )
  }
  best <- score_of(searched, sums)
  top <- searched$numerators
  slopes <- c("targets", "others")
  if (is.null(goal$base)) {
    top[slopes] <- lapply(top[slopes], `/`, max(best, tiny))
  } else {
    top[[goal$base]] <- top[[goal$base]] + 1
    top$constant <- -best
    searched$denominators[c(goal$base, "constant")] <- list(1, problem$epsilon)
  }
  replace(searched, "numerators", list(top))
}

# Which of `sets` does best on fresh runs: first by the constraints, and then by
# regret.
least_regret <- function(problems, goal, sets, runs) {
  if (length(sets) == 1) {
    return(1)
  }
  each <- Map(function(problem, runs) {
    work <- round_work(problem) / length(problems)
    runs <- affordable_runs(problem, sets, runs, work)
    estimate <- added_estimates(problem, goal, sets, runs)
    c(violations(goal, estimate), list(regret = regrets(goal, estimate)))
  }, problems, runs)
  do.call(order, unname(do.call(Map, c(list(pmax), each))))[[1]]
}

# Each row's shortfall from the best row, of those that meet the constraints if
# any does. The first row always counts.
regrets <- function(goal, estimate) {
  values <- goal$sign * objective_value(goal, estimate)
  counted <- replace(meets_constraints(goal, estimate, -1), 1, TRUE)
  best <- max(values[counted], -Inf, na.rm = TRUE)
  shortfall(goal, goal$sign * best, estimate)
}

# A mask of the values of beta, such as a fit's lower limit of 0, at which no
# set reaches a target. They can't guide the choice. If all are so, or targets
# must be reached, the search gives its error.
idle_betas <- function(problems, goal) {
  if (length(problems) == 1 || goal$min_targets > 0) {
    return(logical(length(problems)))
  }
  idle <- !vapply(problems, is_reachable, NA)
  idle & !all(idle)
}

# The `result` for the other `problems`, with a row for each of the `idle` too.
with_idle_betas <- function(result, problems, idle, goal) {
  estimate <- attr(result, "estimate")
  seeds <- list(find_nodes(problems[[1]]$graph, result, "seeds"))
  # A share of no targets is not defined.
  none <- rep(if (is.null(goal$base)) 0 else NA, sum(idle))
  among <- \(theirs, own) c(theirs, own)[order(order(idle))]
  rows <- stack_tables(lapply(problems[idle], function(problem) {
    estimate_sets(problem$process, seeds, problem$audience, estimate$runs[[1]])
  }))
  estimate$regret <- estimate[["regret"]] %||% 0
  columns <- lapply(stats::setNames(nm = names(estimate)), function(name) {
    among(estimate[[name]], rows[[name]] %||% none)
  })
  estimate <- new_table(columns, "spread_estimate")
  bound <- among(attr(result, "bound"), rep(from_score(goal, 0), sum(idle)))
  structure(
    result,
    estimate = structure(estimate, of = result$node),
    bound = bound, gap = among(attr(result, "gap"), none), idle = idle,
    upper_bound = if (!is.null(attr(result, "upper_bound"))) bound,
    notes = c(attr(result, "notes"), paste0(
      "No set can reach a target when `beta` is ", toString(rows$beta),
      ", so the choice and its bound are for the rest."
    ))
  )
}
