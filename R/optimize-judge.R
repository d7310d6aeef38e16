# Simulation of a few sets on fresh runs, which has the last word between them.

# Gives the best of `sets`, as its `seeds` and `estimate`, and the `finalists`
# that are not clearly worse, with their `estimates`. Its limits fail with at
# most the chance `tail`. A winner that an unseen outbreak puts in doubt must
# also beat the best of the rest by its limits.
judge_sets <- function(problem, goal, sets, precision, work, tail) {
  sets <- distinct_sets(sets)
  best <- run_finalists(problem, goal, sets, precision, work, 0.8 * tail)
  rest <- Filter(\(set) !setequal(set, best$seeds), sets)
  if (length(rest) == 0 || !is_in_doubt(problem, goal, best$estimate)) {
    return(best)
  }
  second <- run_finalists(problem, goal, rest, precision, work, 0.2 * tail)
  both <- stack_tables(list(best$estimate, second$estimate))
  sure <- goal$sign * objective_value(goal, both, sure = TRUE)
  order <- order(
    !is_sure_of_demands(goal, both), !meets_demands(goal, both), -sure
  )
  if (order[[1]] == 1) best else second
}

# Trials drop the sets that are clearly worse, and fix the number of the last
# runs beforehand.
run_finalists <- function(problem, goal, sets, precision, work, tail) {
  runs <- affordable_runs(problem, sets, 256, work / 16)
  last <- FALSE
  repeat {
    estimates <- added_estimates(
      problem, sets, runs, limit_tail(goal, tail) / length(sets)
    )
    best <- best_row(goal, estimates)
    estimate <- take_rows(estimates, best)
    if (last) {
      break
    }
    needed <- max(
      runs * (relative_error(goal, estimate) / precision)^2,
      if (minds_others(goal)) {
        runs_for_unseen(problem, goal, estimate, precision, tail)
      }
    )
    sets <- sets[is_finalist(problem, goal, estimates, best, names(sets))]
    most <- affordable_runs(problem, sets, max(needed, runs), work)
    last <- most <= 32 * runs
    runs <- if (last) most else 16L * runs
  }
  list(
    seeds = sets[[best]], finalists = sets, estimates = estimates,
    estimate = allow_for_unseen(
      problem, goal, sets[[best]], estimate, tail, precision
    )
  )
}

# The net rests on two limits.
limit_tail <- function(goal, tail) {
  if (goal$cost > 0) tail / 2 else tail
}

# With a background, the objective is of what the seeds add.
as_added <- function(estimate) {
  added <- grep("^(targets|others)_added", names(estimate), value = TRUE)
  replace(estimate, sub("_added", "_infected", added), estimate[added])
}

added_estimates <- function(problem, sets, runs, tail = 0.025) {
  sets <- lapply(unname(sets), \(seeds) c(problem$pool$include, seeds))
  estimate <- function(sets, audience) {
    as_added(estimate_sets(problem$process, sets, audience, runs, tail))
  }
  if (!is_uneven(problem$audience)) {
    return(estimate(sets, problem$audience))
  }
  stack_tables(lapply(sets, function(seeds) {
    audience <- problem$audience
    audience$worth[out_of_reach(problem$process, seeds)] <- 0
    estimate(list(seeds), audience)
  }))
}

# As many of `runs` as `work` allows, judged from trials of up to a sixteenth.
# An infection costs a few steps, and more for each of its node's arcs.
affordable_runs <- function(problem, sets, runs, work) {
  costs <- list(
    targets = integer(), deadline = Inf,
    worth = 5 + degrees(problem$process$adjacency) / 4
  )
  sets <- lapply(unname(sets), \(seeds) c(problem$pool$include, seeds))
  trial <- 4L
  afforded <- runs <- min(runs, limits$runs)
  while (trial == 4 || 64 * trial < afforded) {
    sums <- run_sums(problem$process, sets, costs, trial)
    cost <- sum(sums[["others"]], sums[["total_others"]]) / trial
    afforded <- min(runs, work / (cost + 20))
    trial <- 16L * trial
  }
  as.integer(max(afforded, 16))
}

# Sets that surely meet the demands come first, then those that may, and then
# the objective decides. The first set is the search's own, and keeps its place
# unless another is better by a quarter of its error.
best_row <- function(goal, estimates) {
  values <- goal$sign * objective_value(goal, estimates)
  sure <- goal$sign * objective_value(goal, estimates, sure = TRUE)
  edge <- (values[[1]] - sure[[1]]) / 4
  values[[1]] <- values[[1]] + if (is.finite(edge)) edge else 0
  missed <- missed_demands(goal, estimates)
  order(
    !is_sure_of_demands(goal, estimates), missed$others, missed$targets, -values
  )[[1]]
}

is_sure_of_demands <- function(goal, estimate) {
  estimate$targets_infected_lower * (1 + 1e-9) >= goal$min_targets &
    estimate$others_infected_upper * (1 - 1e-9) <= goal$max_others
}

# A set is dropped once even its kinder limits lose. A rule that users know
# stays while it is within the tolerance, so that the result can say so.
is_finalist <- function(problem, goal, estimates, best, names) {
  ours <- take_rows(estimates, best)
  kinder <- goal$sign * objective_value(goal, swap_limits(estimates), TRUE)
  behind <- goal$sign * objective_value(goal, ours, TRUE) > kinder
  near <- shortfall(goal, objective_value(goal, ours), estimates) <=
    problem$tolerance
  known <- if (is.null(names)) FALSE else nzchar(names)
  kept <- !(behind %in% TRUE) | !is_sure_of_demands(goal, ours) | (known & near)
  replace(kept & meets_demands(goal, estimates, surely = TRUE), best, TRUE)
}

swap_limits <- function(estimate) {
  lower <- grep("_lower$", names(estimate), value = TRUE)
  upper <- sub("_lower$", "_upper", lower)
  replace(estimate, c(lower, upper), estimate[c(upper, lower)])
}

# The most others that the goal can tell from none.
others_scale <- function(goal, estimate) {
  pmin(
    if (goal$sign < 0) estimate$others_infected_upper else Inf, goal$max_others,
    estimate$targets_infected / goal$cost,
    na.rm = TRUE
  )
}

# Enough runs that an unseen outbreak would not matter, if it had thirty times
# the mean and a thousand others more. Walks seldom allow a larger one.
runs_for_unseen <- function(problem, goal, estimate, precision, tail) {
  thousand <- 1000 * problem$harm / max(sum(problem$harms > 0), 1)
  most <- min(problem$harm, thousand + 30 * estimate$others_infected)
  log_limit(tail) * most / (
    precision / 2 * others_scale(goal, estimate) + problem$trace
  )
}

# An outbreak larger than any in the runs has a chance of at most -log(tail) /
# runs. What it adds to the mean is at most that, or a node's whole risk if that
# is less, summed over the others. This `unseen` part goes on the upper limits.
# It is NA if the walks that bound the risks took too long.
allow_for_unseen <- function(problem, goal, seeds, estimate, tail, precision) {
  estimate$unseen <- 0
  if (!minds_others(goal) || is_deterministic(problem$process)) {
    return(estimate)
  }
  chance <- log_limit(tail) / estimate$runs
  upper <- estimate$others_infected_upper
  unseen <- chance * problem$harm
  if (unseen > precision / 2 * others_scale(goal, estimate) ||
    estimate$others_infected == 0) {
    starts <- replace(0 * problem$harms, c(problem$pool$include, seeds), 1)
    walks <- risk_ceiling(problem$process, starts, 0, walk_work(problem))
    if (!walks$finished) {
      return(replace(estimate, "unseen", NA))
    }
    unseen <- sum(problem$harms * pmin(walks$risks, chance))
    # No number of runs can show that a mean is 0, but the graph can.
    upper <- if (unseen > 0) upper else 0
  }
  growth <- if (estimate$others_infected_upper > 0) {
    (upper + unseen) / estimate$others_infected_upper
  } else {
    1
  }
  estimate$ratio_upper <- if (growth > 0) estimate$ratio_upper * growth else 0
  replace(
    estimate, c("others_infected_upper", "unseen"), list(upper + unseen, unseen)
  )
}

# Walks that fill the graph take some 25 passes, at 10 steps an arc. Where that
# is too dear, only walks that stay near the seeds can finish, so they get less.
walk_work <- function(problem) {
  work <- round_work(problem) + 1e8
  if (250 * length(problem$process$adjacency$heads) > work) work / 10 else work
}

# Whether an unseen outbreak could undo the estimate of seeds that do spread.
is_in_doubt <- function(problem, goal, estimate) {
  large <- estimate$unseen > max(problem$tolerance, 0.05) *
    others_scale(goal, estimate)
  isTRUE(any(large & estimate$others_infected > 0 & estimate$p_hit > 0.01))
}
