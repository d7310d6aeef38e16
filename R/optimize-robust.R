# One set of seeds for several values of beta: that with the least worst regret.

# As solve_problem(), with an entry of `bound`, `gap` and `looseness` for each
# problem, and the seeds `tuned` to each.
solve_robustly <- function(problems, goal, risk = 0.05) {
  risk <- risk / length(problems)
  solved <- lapply(problems, solve_problem, goal, risk = risk, rivals = TRUE)
  tuned <- lapply(solved, `[[`, "seeds")
  problem <- problems[[1]]
  work <- round_work(last_round, problem$effort) / length(problems)
  runs <- vapply(solved, `[[`, 0, "runs")
  room <- field_size(2, problem$size)
  rivals <- unlist(lapply(solved, function(x) utils::head(x$ranked, room)))
  field <- unique(c(unlist(tuned), rivals))
  wide <- run_race(problems, goal, field, tuned, max(runs) / 4, work / 4)
  starts <- c(list(wide$seeds), tuned)
  field <- unique(c(unlist(starts), leading(wide$rivals, room / 2)))
  narrow <- run_race(problems, goal, field, starts, max(runs), work)

  finalists <- distinct_sets(c(list(narrow$seeds), starts))
  seeds <- finalists[[least_regret(problems, goal, finalists, runs, work / 2)]]
  tail <- limit_tail(goal, risk / 2)
  estimate <- stack_tables(
    Map(judge_set, problems, list(seeds), runs, work / 2, tail)
  )
  bound <- vapply(solved, `[[`, 0, "bound")
  list(
    seeds = seeds, alone = numeric(length(seeds)), estimate = estimate,
    bound = bound, gap = shortfall(goal, bound, estimate, TRUE), tuned = tuned,
    own_gap = vapply(solved, `[[`, 0, "gap"),
    looseness = vapply(solved, `[[`, 0, "looseness")
  )
}

# Which of `sets` does best on fresh runs: first by the demands, then by regret.
least_regret <- function(problems, goal, sets, runs, work) {
  if (length(sets) == 1) {
    return(1)
  }
  each <- Map(function(problem, runs) {
    estimate <- try_sets(problem, sets, runs, work)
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
