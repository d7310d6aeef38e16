# The search: sample, improve the incumbent, bound, stop.
# src/core/search/local.h tells the method, and vignette("certificate") derives
# it.

# Gives the `seeds` that join those included and their `estimate`, as
# evaluate_sets() does, and with `prove` the `bound` and `gap`. Together they
# are wrong with at most the chance `alpha`.
solve_problem <- function(problem, goal, prove = TRUE, alpha = 0.05) {
  alpha <- share_alpha(alpha)
  problem$netted <- suits_worlds(problem, goal)
  rules <- simple_rules(problem, goal)
  last <- first_guess(problem, goal, rules, rules$sets[[length(rules$sets)]])
  score <- highest_score(problem, goal)
  best <- list(finalists = rules$sets)
  precision <- planned_tolerance(problem) / tuning$tolerance_parts
  evaluate <- function(sets) {
    sets <- c(best$finalists, sets)
    evaluate_sets(problem, goal, sets, precision / 2, alpha$interval)
  }
  gap <- \() shortfall(goal, from_score(goal, score), best$estimate, TRUE)
  refine <- \() evaluate(refine_sets(problem, goal, rules, last, best$seeds))
  tight <- is_tight(problem, goal)
  report <- progress_reporter("Optimizing", environment(), FALSE)
  for (round in seq_len(tuning$rounds)) {
    report(0)
    last <- improve_incumbent(
      problem, goal, rules, last, precision, alpha$bound, prove
    )
    score <- min(score, last$proof$score)
    if (!tight) {
      best <- evaluate(last$sets)
    } else if (round == 1) {
      best <- refine()
    }
    finer <- next_precision(problem, last, gap())
    if (is.na(finer)) {
      break
    }
    precision <- finer
  }
  open <- if (prove) gap() > problem$tolerance else last$plan$spent
  if (open && !tight && may_mislead(problem, goal, last)) {
    best <- refine()
  }
  if (is_unseen(problem, goal, last, best$estimate)) {
    best$finalists <- NULL
    best <- evaluate(list(likeliest_seeds(problem)))
  }
  c(best, list(
    bound = from_score(goal, score), gap = gap(), last = last, rules = rules
  ))
}

# Draws the next sample and searches it. Gives what after_sample() does, and the
# `plan`. A full sample also gives the finalists, as `sets`, and the `rows` that
# explain them and the rules' sets. To `prove`, it gives the
# `proof`, and a set of `fewer` seeds that may do better.
search_next_sample <- function(problem, goal, rules, last, precision, alpha,
                               prove) {
  roles <- sample_roles(
    problem,
    others = sum(last$sums$others), idle = idle_candidates(problem, goal)
  )
  plan <- plan_sample(problem, goal, rules, last, roles, precision, alpha)
  starts <- c(list(last$seeds), rules$sets)
  sample <- draw_sample(
    local_host("Optimizing"), roles, list(plan), cell_count(problem, goal),
    starts
  )
  searched <- search_goal(problem, goal)
  sets <- if (plan$full) {
    search_variants(sample, problem, goal, starts, 0, tuning$part)
  } else {
    list(search_sample(sample, searched, starts, 1))
  }
  seeds <- sets[[1]]
  found <- list(
    plan = plan, truncated = sample$cost$truncated > 0, sets = sets,
    covered = covered(sample, seeds),
    rows = lapply(
      distinct_sets(c(sets, rules$sets))[plan$full], explain_sample,
      sample = sample, searched = searched
    ),
    beside = if (plan$full) gains_beside(sample, seeds)
  )
  if (sum(found$covered$targets) == 0 || found$truncated) {
    check_reachable(problem)
  }
  if (plan$full && prove) {
    found$proof <- prove_bound(problem, goal, sample, plan, seeds)
    found$fewer <- if (minds_others(goal) && problem$pool$least > 1) {
      fewer <- search_goal(problem, goal, precision, least = 1L)
      search_sample(sample, fewer, sets, tuning$part^2)
    }
  }
  c(found, after_sample(problem, goal, sample, plan, seeds))
}

# Pilots, and then a full sample.
improve_incumbent <- function(problem, goal, rules, last, ...) {
  repeat {
    last <- search_next_sample(problem, goal, rules, last, ...)
    if (last$plan$full) {
      return(last)
    }
  }
}

odds <- function(gap) {
  if (gap < 1) gap / (1 - gap) else Inf
}

# Whether a larger sample would hardly narrow the gap.
is_loose <- function(last, gap) {
  isTRUE(last$proof$looseness > odds(gap) * (1 - tuning$part))
}

# The precision for another round, or NA if none is called for. Beside what the
# bound leaves loose, the gap is about in proportion to the precision. A gap
# below 0 is of seeds that break a constraint.
next_precision <- function(problem, last, gap) {
  if (!offers(problem$process, "monotone")) {
    return(NA)
  }
  if (is.null(last$proof) || last$plan$spent || gap <= problem$tolerance ||
    is_loose(last, gap)) {
    return(NA)
  }
  tolerance <- planned_tolerance(problem)
  forms <- last$plan$forms
  loose <- min(last$proof$looseness, tolerance / 2, na.rm = TRUE)
  times <- (1 - tuning$part) * (tolerance - loose) / (odds(gap) - loose)
  max(forms$margin / forms$scale) * min(max(times, 1 / tuning$growth), 1 / 2)
}

# Whether too few draws linked the seeds to a target to choose them by.
is_unseen <- function(problem, goal, last, estimate) {
  sums <- lapply(last$covered, sum)
  hits <- sums$targets^2 / max(sums$targets_squared, tiny^2)
  unseen <- hits < tuning$least_hits && estimate$p_hit < tuning$rare_hit &&
    goal$slopes[[2]] == 0 && !has_constraints(goal) && problem$pool$size > 0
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
