# One set of seeds for several values of beta: that with the least worst regret.

# As solve_problem(), with an entry of `bound` and `gap` for each problem, and
# what was `solved` for each alone. One more sample for each serves the search.
solve_robustly <- function(problems, goal, risk = 0.05) {
  risk <- risk / length(problems)
  solved <- lapply(problems, solve_problem, goal, risk = risk)
  tuned <- lapply(solved, `[[`, "seeds")
  problem <- problems[[1]]
  work <- round_work(problem) / length(problems)
  precision <- max(problem$tolerance, 1e-3) / 3
  plans <- Map(function(problem, own) {
    problem$memory <- problem$memory / length(problems)
    plan_sample(problem, goal, own$rules, own$last, precision, 2 * work, risk)
  }, problems, solved)
  goals <- round_goals(problem, goal, replace(plans[[1]], "full", TRUE), FALSE)
  drawn <- draw_sample(
    problem, problem_sites(problem, FALSE), plans, tuned, goals
  )
  finalists <- distinct_sets(c(lapply(drawn$found, `[[`, "seeds"), tuned))
  runs <- vapply(solved, \(own) own$estimate$runs, 0)
  seeds <- finalists[[least_regret(problems, goal, finalists, runs, work)]]
  estimate <- stack_tables(lapply(problems, function(problem) {
    judge_sets(
      problem, goal, list(seeds), precision / 2, work / 2, risk / 2
    )$estimate
  }))
  bound <- vapply(solved, `[[`, 0, "bound")
  list(
    seeds = seeds, estimate = estimate, bound = bound,
    gap = shortfall(goal, bound, estimate, TRUE), solved = solved
  )
}

# Which of `sets` does best on fresh runs: first by the demands, then by regret.
least_regret <- function(problems, goal, sets, runs, work) {
  if (length(sets) == 1) {
    return(1)
  }
  each <- Map(function(problem, runs) {
    runs <- affordable_runs(problem, sets, runs, work)
    estimate <- added_estimates(problem, sets, runs)
    c(missed_demands(goal, estimate), list(regret = regrets(goal, estimate)))
  }, problems, runs)
  do.call(order, unname(do.call(Map, c(list(pmax), each))))[[1]]
}

# Each row's shortfall from the best row, of those that meet the demands if any
# does. The first row always counts.
regrets <- function(goal, estimate) {
  values <- goal$sign * objective_value(goal, estimate)
  counted <- replace(meets_demands(goal, estimate, TRUE), 1, TRUE)
  best <- max(values[counted], -Inf, na.rm = TRUE)
  shortfall(goal, goal$sign * best, estimate)
}
