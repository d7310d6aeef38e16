# The search: sample, improve the incumbent, bound, stop.
# src/core/search/search.h tells the method, and vignette("certificate") derives
# it.

# Each full round may fail, so they share the risk.
most_rounds <- 3

# Gives the `seeds` that join those included and their `estimate`, as
# judge_sets() does, and with `prove` the `bound` and `gap`. Together they are
# wrong with at most the chance `risk`: half for the bound, and half for the
# estimate.
solve_problem <- function(problem, goal, prove = TRUE, risk = 0.05) {
  risk <- risk / 2 / most_rounds
  work <- round_work(problem)
  sites <- problem_sites(problem, is_separable(problem$pool, goal))
  rules <- simple_rules(problem, goal)
  last <- first_guess(problem, rules, rules$sets[[length(rules$sets)]])
  bound <- bound_on_objective(goal, Inf, problem)
  finalists <- NULL
  precision <- first_precision(problem, goal)
  report <- progress_reporter("Optimizing", environment(), FALSE)
  for (round in seq_len(most_rounds)) {
    repeat {
      report(0)
      plan <- plan_sample(problem, goal, rules, last, precision, work, risk)
      goals <- round_goals(
        problem, goal, plan, prove, if (plan$spent) 1 else round / most_rounds
      )
      last <- improve_incumbent(
        problem, sites, plan, c(list(last$seeds), rules$sets), goals
      )
      if (plan$full) {
        break
      }
    }
    proved <- bound_on_objective(goal, last$score, problem)
    bound <- goal$sign * min(goal$sign * c(bound, proved))
    finalists <- c(
      last$sets, finalists, rules$sets,
      if (plan$cut_short) igniting_sets(problem, last$seeds)
    )
    best <- judge_sets(problem, goal, finalists, precision / 2, work / 3, risk)
    finalists <- best$finalists
    gap <- shortfall(goal, bound, best$estimate, sure = TRUE)
    precision <- next_precision(
      problem, goal, plan, last, best$estimate, if (prove) gap else 0
    )
    if (plan$spent || is.na(precision)) {
      break
    }
  }
  if (is_unseen(problem, goal, last, best$estimate)) {
    best <- judge_sets(
      problem, goal, list(likeliest_seeds(problem)), 1, work / 3, risk
    )
    gap <- shortfall(goal, bound, best$estimate, sure = TRUE)
  }
  c(
    best,
    list(bound = bound, gap = gap, last = last, plan = plan, rules = rules)
  )
}

# The tolerance is shared among the sample's error, the proof and the runs. With
# no others to count, the last two need less.
first_precision <- function(problem, goal) {
  max(problem$tolerance, 1e-3) / if (minds_others(goal)) 3 else 2.2
}

# What a sample is searched for. A set that only just meets a demand there would
# often miss it in truth, so one goal asks for the limit's margin more, and one
# for half of it less. The last of those is bounded, with this `share` of the
# most work. Where fewer seeds could do better, a further goal looks for them.
round_goals <- function(problem, goal, plan, prove, share) {
  goals <- list(goal)
  if (!plan$full) {
    return(goals)
  }
  if (has_demands(goal)) {
    goals <- lapply(c(1, -0.5), with_margins, goal = goal, limits = plan$limits)
  }
  if (!prove) {
    return(goals)
  }
  goals[[length(goals)]]$proof <- list(
    limits = plan$limits, ratio = goal$objective == "ratio",
    closeness = max(problem$tolerance, 1e-3) / 4,
    work = share * round_work(problem), bytes = problem$memory / 2
  )
  fewer <- minds_others(goal) && !problem$pool$at_most && problem$pool$size > 1
  c(
    goals,
    if (fewer) {
      list(fewer = replace(goals[[1]], c("fewer", "proof"), list(TRUE, NULL)))
    }
  )
}

with_margins <- function(times, goal, limits) {
  if (goal$min_targets > 0) {
    goal$min_targets <- max(goal$min_targets + times * limits[[2]]$margin, 0)
  }
  goal$max_others <- goal$max_others - times * limits[[length(limits)]]$margin
  goal
}

# Draws the planned sample and searches it. Gives the first goal's `seeds` and
# `sums`; the `sets` of all but the goal of `fewer` seeds; the `score` that was
# proved, and its `looseness`; and what the next design needs.
improve_incumbent <- function(problem, sites, plan, starts, goals) {
  goal <- goals[[1]]
  drawn <- draw_sample(
    problem, sites, list(plan), starts, goals, alone = minds_others(goal)
  )
  found <- drawn$found[[1]]
  if (found$sums[["hits"]] + found$sums[["targets"]] +
    sum(drawn$granted) == 0) {
    check_reachable(problem)
  }
  bound <- if (is.null(drawn$bound)) c(Inf, Inf) else drawn$bound
  scale <- if (goal$objective == "ratio") bound[[2]] else plan$limits[[1]]$scale
  kept <- rlang::names2(goals) != "fewer"
  c(after_sample(problem, plan, drawn), list(
    rows = found$rows, sets = unname(lapply(drawn$found[kept], `[[`, "seeds")),
    fewer = if (!all(kept)) drawn$found[[length(kept)]]$seeds,
    score = bound[[1]], looseness = (bound[[1]] - bound[[2]]) / scale
  ))
}

odds <- function(gap) {
  if (gap < 1) gap / (1 - gap) else Inf
}

# The precision for another round, or NA if none is called for: the seeds are
# proved, or they miss a demand by far, in the sample too. Beside what
# the proof leaves loose, the gap is about in proportion to the precision.
next_precision <- function(problem, goal, plan, last, estimate, gap) {
  tolerance <- max(problem$tolerance, 1e-3)
  precision <- max(vapply(plan$limits, \(x) x$margin / x$scale, 0))
  sampled <- do.call(as_estimate, as.list(last$sums[1:3]))
  lenient <- with_margins(-4, goal, plan$limits)
  if (!meets_demands(lenient, sampled) &&
    !meets_demands(goal, estimate, TRUE)) {
    return(NA)
  }
  if (!is_sure_of_demands(goal, estimate) || gap < 0) {
    return(precision / 3)
  }
  if (gap <= problem$tolerance) {
    return(NA)
  }
  loose <- min(last$looseness, tolerance / 2, na.rm = TRUE)
  precision * min(
    max(0.8 * (tolerance - loose) / (odds(gap) - loose), 1e-3), 1 / 2
  )
}

# Whether too few draws linked the seeds to a target to choose them by.
is_unseen <- function(problem, goal, last, estimate) {
  sums <- last$sums[if (goal$objective == "hit") c(1, 5) else c(2, 6)]
  hits <- if (sums[[2]] > 0) sums[[1]]^2 / sums[[2]] else 0
  unseen <- hits < 20 && estimate$p_hit < 0.01 && goal$cost == 0 &&
    !has_demands(goal) && problem$pool$size > 0
  if (unseen) {
    caution(
      "The best seeds reached a target in only {round(hits)} of
       {big(round(sum(last$draws)))} draws, so the seeds given are only those
       most likely to reach one.",
      i = "Raise {.arg effort}, or allow nearer {.arg candidates}."
    )
  }
  unseen
}
