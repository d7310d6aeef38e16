# Simulation of a few sets on fresh runs, which has the last word between them.

# Gives the best of `sets`, as its `seeds` and `estimate`, and the `finalists`
# that are not clearly worse, with their `estimates`. Its limits fail with at
# most the chance `alpha`. Trials drop the sets that are clearly worse, and fix
# the number of the last runs beforehand.
evaluate_sets <- function(problem, goal, sets, precision, alpha,
                          work = round_work(problem) / 2) {
  sets <- distinct_sets(sets)
  runs <- affordable_runs(problem, sets, tuning$growth, work / tuning$growth)
  # A score of both counts rests on two limits.
  alpha <- alpha / sum(goal$slopes != 0)
  last <- FALSE
  repeat {
    tail <- alpha / length(sets)
    estimates <- added_estimates(problem, goal, sets, runs, tail)
    best <- best_row(goal, estimates)
    estimate <- take_rows(estimates, best)
    if (last) {
      break
    }
    # A better set may need more runs to show that it meets the constraints.
    hoped <- take_rows(estimates, best_row(goal, estimates, -1))
    error <- max(
      relative_error(problem, goal, estimate),
      relative_error(problem, goal, hoped)
    )
    needed <- runs * max(error / precision, 1)^2
    sets <- sets[is_finalist(problem, goal, estimates, best, names(sets))]
    most <- affordable_runs(problem, sets, needed, work)
    last <- most <= tuning$growth * runs
    runs <- if (last) most else as.integer(tuning$growth / 2 * runs)
  }
  list(
    seeds = sets[[best]], estimate = estimate, finalists = sets,
    estimates = estimates
  )
}

# With a background, the objective is of what the seeds add.
as_added <- function(estimate) {
  added <- grep("^(targets|others)_added", names(estimate), value = TRUE)
  replace(estimate, sub("_added", "_infected", added), estimate[added])
}

# The estimates of `sets`, and as `unseen` what their upper limit on the others
# allows for outbreaks that no run showed. Others that a set can't reach don't
# count: no number of runs can show that a mean is 0, but the graph can.
added_estimates <- function(problem, goal, sets, runs, tail = 0.025) {
  sets <- lapply(unname(sets), \(seeds) c(problem$pool$include, seeds))
  estimate <- function(sets, audience) {
    sums <- tally_sets(problem$process, sets, audience, runs)
    found <- as_added(summarize_runs(sums, tail))
    c(found, list(unseen = allowance(sums, "others", tail)))
  }
  audience <- problem$audience
  found <- estimate(sets, audience)
  apart <- is_uneven(audience) | minds_others(goal) & found$others_infected == 0
  for (row in which(apart)) {
    audience$worth <- problem$values + problem$harms
    audience$worth[out_of_reach(problem$process, sets[[row]])] <- 0
    found <- Map(replace, found, row, estimate(sets[row], audience))
  }
  c(found, least_shares(
    problem$process, problem$audience, problem$by, sets, runs, tail
  ))
}

# As many of `runs` as `work` allows, judged from small trials. An infection
# costs a few steps, and more for each of its node's arcs.
affordable_runs <- function(problem, sets, runs, work) {
  costs <- list(
    targets = integer(), deadline = Inf,
    worth = tuning$infection_work + degrees(problem$process$adjacency) / 4
  )
  sets <- lapply(unname(sets), \(seeds) c(problem$pool$include, seeds))
  trial <- 2L
  afforded <- runs <- min(runs, limits$runs)
  while (trial == 2 || 2 * tuning$growth * trial < afforded) {
    sums <- run_sums(problem$process, sets, costs, trial)
    cost <- sum(sums[["others"]], sums[["total_others"]]) / trial +
      length(sets) * (tuning$run_work + group_count(problem))
    afforded <- min(runs, work / cost)
    trial <- as.integer(tuning$growth * trial)
  }
  as.integer(max(afforded, tuning$least_hits))
}

# The largest distance from a mean to its limit that matters, as a share.
relative_error <- function(problem, goal, estimate) {
  of <- function(name, sign, constraint, least) {
    mean <- estimate[[name]]
    abs(column_of(estimate, name, sign, TRUE) - mean) /
      max(abs(constraint - c(least, mean)), problem$epsilon)
  }
  errors <- c(
    shortfall(goal, objective_value(goal, estimate), estimate, TRUE),
    if (goal$min_targets > 0) of("targets_infected", 1, goal$min_targets, 0),
    of("others_infected", -1, goal$max_others, problem$own_harm)
  )
  if (estimate$p_hit == 0) Inf else max(errors, 0, na.rm = TRUE)
}

# Sets that surely meet the constraints come first, and then those that come
# nearest. The objective then decides, by the limit that is against each set, so
# that none gains by its noise. Among near-ties in a ratio, more reach wins.
best_row <- function(goal, estimates, side = 1) {
  values <- objective_value(goal, estimates, sure = TRUE)
  if (goal$per_other) {
    values <- values / (1 + tuning$tie * log2(pmax(
      estimates$targets_infected / max(estimates$targets_infected), rounding
    )))
  }
  do.call(order, unname(c(
    list(!meets_constraints(goal, estimates, side)),
    violations(goal, estimates, min(side, 0)),
    list(-goal$sign * values, -estimates$targets_infected)
  )))[[1]]
}

# A set is dropped once even its kinder limits lose. A rule that users know
# stays while it is within the tolerance, so that the result can say so. So does
# the safest set for each constraint, in case more runs undo the best.
is_finalist <- function(problem, goal, estimates, best, names) {
  ours <- take_rows(estimates, best)
  lower <- grep("_lower$", names(estimates), value = TRUE)
  upper <- sub("_lower$", "_upper", lower)
  kinder <- replace(estimates, c(lower, upper), estimates[c(upper, lower)])
  known <- if (is.null(names)) FALSE else nzchar(names)
  behind <- shortfall(goal, objective_value(goal, ours, TRUE), kinder, TRUE) >
    pmax(known * problem$tolerance, goal$per_other * tuning$tie)
  kept <- !behind | !meets_constraints(goal, ours, 1)
  safest <- c(
    if (is.finite(goal$max_others)) which.min(estimates$others_infected_upper),
    if (goal$min_targets > 0) which.max(estimates$targets_infected_lower)
  )
  replace(kept & meets_constraints(goal, estimates, -1), c(best, safest), TRUE)
}
