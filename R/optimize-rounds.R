# The rounds of the search, and when to stop. src/core/search/search.h tells the
# method, and vignette("certificate") derives the bound.

# Work is counted in steps of about a nanosecond. Each of a round's samples, and
# its proof, may take this much at `effort = 1`. Round 0 only finds the scale.
round_work <- function(round, effort) {
  effort * 1e9 * c(1 / 256, 1 / 64, 1 / 4, 3 / 4)[[round + 1]]
}
last_round <- 3

# Gives the `seeds` that join those included, their `estimate`, and with `prove`
# the `bound` and `gap`, which together are wrong with at most the chance
# `risk`. Half of that is for the bound and half for the estimate, and each half
# is shared out among the rounds.
solve_problem <- function(problem, goal, prove = TRUE, risk = 0.05,
                          rivals = FALSE) {
  search <- list(
    problem = problem, goal = goal, prove = prove, risk = risk / 2 / last_round,
    rivals = rivals, precision = 0.2, runs = 64, looseness = Inf, ranked = NULL,
    bound = bound_on_objective(goal, Inf, problem)
  )
  report <- progress_reporter("Optimizing", environment(), FALSE)
  for (round in 0:last_round) {
    report(round / (last_round + 1))
    search$round <- round
    search$work <- round_work(round, problem$effort)
    search <- judge_seeds(race_leaders(survey_candidates(search)))
    if (round > 0 && is_finished(search)) {
      break
    }
    search <- plan_next_round(search)
  }
  conclude(search)
}

# Each round's seeds have limits of their own. Those that promise most are kept.
judge_seeds <- function(search) {
  problem <- search$problem
  goal <- search$goal
  seeds <- search$found$seeds
  # The judge should meet any rare outbreak that the race may have met.
  runs <- max(search$runs, search$found$worlds)
  estimate <- judge_set(
    problem, seeds, runs, search$work / 3, limit_tail(goal, search$risk)
  )
  search$judged <- estimate
  rank <- function(estimate) {
    c(
      unlist(missed_demands(goal, estimate)),
      -goal$sign * objective_value(goal, estimate, TRUE)
    )
  }
  ranks <- if (search$round > 1) rank(search$best$estimate) - rank(estimate)
  ranks <- ranks[!is.na(ranks) & ranks != 0]
  if (length(ranks) == 0 || ranks[[1]] > 0) {
    search$best <- c(
      search$found[c("seeds", "alone", "rivals")], list(estimate = estimate)
    )
  }
  search$gap <- shortfall(goal, search$bound, search$best$estimate, TRUE)
  search
}

# The net rests on two limits.
limit_tail <- function(goal, risk) {
  if (goal$cost > 0) risk / 2 else risk
}

judge_set <- function(problem, seeds, runs, work, tail) {
  seeds <- c(problem$include, seeds)
  runs <- affordable_runs(problem$process, seeds, runs, work)
  estimate <- estimate_sets(
    problem$process, list(seeds), problem$audience, runs, tail
  )
  # No number of runs can show that a mean is 0, but the graph can.
  if (estimate$ratio == 0 && problem$harm > 0 &&
    all(is.na(steps_to(problem, seeds, which(problem$harms > 0))))) {
    estimate$others_infected_upper <- estimate$ratio_upper <- 0
  }
  estimate
}

# An estimate for each of `sets`, which share their runs where that is cheaper.
try_sets <- function(problem, sets, runs, work) {
  sets <- lapply(sets, function(seeds) c(problem$include, seeds))
  runs <- affordable_runs(
    problem$process, unique(unlist(sets)), runs, work / sqrt(length(sets))
  )
  estimate_sets(problem$process, sets, problem$audience, runs)
}

# As many of `runs` as `work` allows, judged from trials of up to a sixteenth.
affordable_runs <- function(process, seeds, runs, work) {
  degree <- length(process$adjacency$heads) / adjacency_size(process$adjacency)
  everyone <- list(targets = integer(), deadline = Inf)
  trial <- 4L
  afforded <- runs <- min(runs, limits$runs)
  while (trial == 4 || 16 * trial < afforded) {
    size <- run_sums(process, list(seeds), everyone, trial)$others / trial
    afforded <- min(runs, work / (size * (5 + degree / 4)))
    trial <- 16L * trial
  }
  as.integer(max(afforded, 16))
}

odds <- function(gap) {
  if (gap < 1) gap / (1 - gap) else Inf
}

# The search goes on while the gap may still close, or the seeds still improve.
is_finished <- function(search) {
  tolerance <- search$problem$tolerance
  estimate <- search$best$estimate
  met <- meets_demands(search$goal, estimate)
  if (met && search$gap <= tolerance) {
    return(TRUE)
  }
  is_settled(search) &&
    if (met) !can_close(search) else !meets_demands(search$goal, estimate, TRUE)
}

# Whether the sample that chose the seeds could tell sets apart that differ by a
# third of the tolerance. A few thousand outbreaks are the least that can show
# the rare ones.
is_settled <- function(search) {
  tolerance <- search$problem$tolerance
  worlds <- search$found$worlds
  if (search$round < 2 || is.null(worlds)) {
    return(search$round > 1 && search$survey$complete && !search$prove)
  }
  error <- relative_error(search$goal, search$judged)
  worlds >= 2000 && error * sqrt(search$judged$runs / worlds) <= tolerance / 3
}

# The last round has three times the work, which nearly halves the errors. A
# little more allows for luck.
can_close <- function(search) {
  search$prove && (search$round < last_round - 1 ||
    odds(search$gap) / 2.5 <= odds(search$problem$tolerance))
}

# Apart from what the proof leaves loose, the gap is about in proportion to the
# precision, which so follows from it.
plan_next_round <- function(search) {
  tolerance <- max(search$problem$tolerance, 1e-3)
  before <- search$precision
  search$prove <- can_close(search)
  needed <- before * 0.7 * tolerance / search$gap
  if (!search$prove || !isTRUE(search$looseness < before)) {
    needed <- tolerance / 3
  }
  search$precision <- if (search$round == 0) {
    0.05
  } else {
    min(max(needed, tolerance / 4^search$round), 0.8 * before, tolerance / 2)
  }
  judged <- search$judged
  error <- relative_error(search$goal, judged)
  search$runs <- max(judged$runs * (2 * error / search$precision)^2, 256)
  search
}

conclude <- function(search) {
  problem <- search$problem
  goal <- search$goal
  survey <- search$survey
  unseen <- survey$hits < 20 && search$best$estimate$p_hit < 0.01
  if (unseen && goal$cost == 0 && !has_demands(goal) && problem$size > 0) {
    caution(
      "The best seeds reached a target in only {round(survey$hits)} of
       {big(survey$searches)} searches, so the seeds given are only those most
       likely to reach one.",
      i = "Raise {.arg effort}, or allow nearer {.arg candidates}."
    )
    seeds <- likeliest_seeds(problem)
    search$found <- list(seeds = seeds, alone = 0, rivals = NULL)
    search$round <- 0
    search <- judge_seeds(search)
  }
  c(search$best, search[c("bound", "gap", "runs", "ranked", "looseness")])
}
