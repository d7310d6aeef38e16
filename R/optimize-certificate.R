# What the proof in src/core/certify takes on trust from R: that the chances of
# failure add up, that no draw exceeds its form's `largest`, and that all this
# is fixed before the draws.

# Half of `alpha` is for the bound, and half for the seeds' own interval. Any
# round's bound may be the one that is given, and so may any evaluation's
# interval, of which there is one more.
share_alpha <- function(alpha) {
  list(
    bound = alpha / 2 / tuning$rounds,
    interval = alpha / 2 / (tuning$rounds + 1)
  )
}

# Which of a design's `draws` add to each form: 1 from roots, 2 for hits, or 3
# whole worlds.
draw_kinds <- function(design, forms) {
  if (design$netted) {
    return(rep(3, length(forms$first)))
  }
  1 + (forms$first == design$hit_cell)
}

# The most targets that one draw can add to each cell, if it is the only draw.
largest_targets <- function(problem, design) {
  valued <- problem$open[problem$values[problem$open] > 0]
  values <- problem$values[valued]
  most <- if (design$netted) sum else \(x) max(x, 0)
  each <- if (design$netted) values else values / design$shares[valued]
  groups <- by_group(each, group_of(problem, valued), group_count(problem))
  c(vapply(groups, most, 0), if (design$hit_cell > 0) 1)
}

# The same for each form. Its others can only lower it.
largest_draws <- function(forms, largest_targets) {
  forms$targets * unlist(Map(
    \(first, last) max(largest_targets[first:last]), forms$first, forms$last
  ))
}

# log(1 / alpha), rounded up, so that its last bit is the same on every system.
log_odds <- function(alpha) {
  ceiling(-1024 * log(alpha)) / 1024
}

# The draws at which a form's upper limit lies `margin` above its mean. Its
# `variance` and `largest` are for a single draw.
draws_needed <- function(variance, largest, margin, alpha) {
  log_odds(alpha) * (2 * variance / margin + 3 * largest) / margin
}

# Gives `forms`, with their `variance` and `largest` for the whole sample, about
# the `tilt` that brings their upper limits nearest, and the `margin` that those
# should then have. A limit's constant is from `least` to `most` if it can be.
with_tilts <- function(forms, least, most = Inf) {
  odds <- log_odds(forms$alpha)
  best <- sqrt(forms$variance / (2 * odds)) + forms$largest
  forms$tilt <- 1 / pmax(
    pmin(best, pmax(most / odds, 2 * forms$largest)), 3 / 2 * forms$largest,
    least / odds
  )
  forms$curvature <- forms$tilt / (2 * (1 - forms$tilt * forms$largest))
  forms$margin <- odds / forms$tilt + forms$curvature * forms$variance
  forms
}

# The most others that the bound sees in one draw, and for each target in it.
# Beyond that, a form's square would outgrow what they take away.
others_caps <- function(forms) {
  forms <- take_rows(forms, forms$others < 0)
  if (length(forms$others) == 0) {
    return(c(Inf, 0))
  }
  costs <- -forms$others
  c(min(1 / (3 * forms$curvature * costs)), min(forms$targets / costs))
}

# Whether the sample errs only in a set's favour. Where an earlier infection can
# mean less spread, reverse-reachable sets are too large, which is in its favour
# only for the targets.
can_bound <- function(problem, goal) {
  offers(problem$process, "monotone") ||
    !(minds_others(goal) || has_background(problem$process))
}

# No set passes the total value, a certain hit or share, or no others.
highest_score <- function(problem, goal) {
  most <- if (goal$cells == "all") problem$value else 1
  if (goal$per_other) Inf else goal$slopes[[1]] * most
}

# Candidates that can reach no target, where a set of only those would have a
# ratio of 0 / 0. The best set is not one.
idle_candidates <- function(problem, goal) {
  pool <- problem$pool
  if (!goal$per_other || problem$own_harm > 0 || length(pool$include) > 0) {
    return(integer())
  }
  nodes <- pool$nodes
  steps <- steps_to(problem, nodes)
  alone <- isFALSE(problem$audience$count_seeds) &
    degrees(problem$process$adjacency)[nodes] == 0
  nodes[is.na(steps) | alone | accept_chances(problem$process, nodes) == 0]
}

# The `score` that no allowed set beats, and the `looseness` of that: how far it
# is above the score of the `seeds` by the same weights, as a share.
prove_bound <- function(problem, goal, sample, plan, seeds) {
  if (!can_bound(problem, goal) || plan$netted && sample$cost$truncated > 0) {
    return(list(score = Inf, looseness = Inf))
  }
  found <- .Call(C_prove, sample$pointer, list(
    forms = plan$forms, scores = length(score_forms(problem, goal)$first),
    ratio = goal$per_other, work = round_work(problem), bytes = problem$memory,
    closeness = planned_tolerance(problem) * tuning$part
  ), seeds)
  scale <- if (goal$per_other) found[[2]] else plan$forms$scale[[1]]
  list(score = found[[1]], looseness = (found[[1]] - found[[2]]) / scale)
}
