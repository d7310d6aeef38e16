# One sample: its plan, and the call that draws it, searches it and bounds it.
# src/glue_problem.c reads these lists.

# A reverse search is cut short at this many nodes: a round can afford about a
# thousand of that size.
largest_search <- function(problem) {
  as.integer(16384 * min(max(problem$effort, 1 / 8), 64))
}

# What stands for a last sample before there is one: the `seeds` of a rule, with
# the sums that walks give them. No draw is taken to have found anything.
first_guess <- function(problem, rules, seeds) {
  nodes <- problem$pool$nodes
  all <- c(problem$pool$include, seeds)
  targets <- min(sum(rules$reach[all]), problem$value)
  others <- min(sum(rules$loudness[all]), problem$harm)
  useful <- if (!is.null(rules$loudness)) nodes[rules$reach[nodes] > 0]
  list(
    seeds = seeds, draws = c(0, 0), survival = 1, doubt = 0,
    sums = stats::setNames(
      c(min(targets, 1), targets, others, numeric(5)), sum_names
    ),
    alone = list(
      index = useful, hits = numeric(length(useful)),
      targets = rules$reach[useful], others = rules$loudness[useful],
      measured = rules$loudness[useful]
    )
  )
}

# What the next design needs to know of a sample.
after_sample <- function(problem, plan, drawn) {
  found <- drawn$found[[1]]
  alone <- drawn$alone
  alone$measured <- alone$others -
    if (is.null(plan$unmeasured)) 0 else plan$unmeasured[alone$index]
  list(
    seeds = found$seeds, draws = c(plan$hit_draws, plan$root_draws),
    survival = plan$survival, sums = found$sums + drawn$granted,
    doubt = few_draws(problem, plan), alone = alone
  )
}

# The plan of the sample that follows `last`, on the way to one whose limits
# have this `precision`, or that takes this `work`. It is that one, and `full`,
# once the last was at least a thirty-second of it. Until then it is a pilot.
plan_sample <- function(problem, goal, rules, last, precision, work, risk) {
  last$sums <- last$sums + last$doubt
  shares <- root_shares(problem, goal, rules, last)
  forms <- goal_forms(problem, goal, last$sums)
  risk <- log_limit(risk / length(forms))
  # Each seed needs draws of its own, or the search follows the noise. At this
  # precision, what that loses was found to be a tenth of the tolerance.
  settled <- sqrt(
    risk * max(problem$tolerance, 1e-3) / (12 * max(problem$pool$size, 1))
  )
  precision <- min(precision, settled)
  wanted <- draws_for(problem, forms, last, shares, precision, risk)
  plan <- list(
    reversed = problem$reversed, shares = shares, roots = which(shares > 0),
    largest = largest_search(problem), survival = 1, cap = Inf,
    cap_per_target = 0,
    most_harm = most_harm(problem, last), work = work
  )
  # The first pilot has 64 draws for each seed, and a thousand more.
  most <- 32 * max(sum(last$draws), 2 * problem$pool$size + 32)
  costed <- min(32 * most / sum(wanted), 1)
  cost <- sample_cost(problem, with_draws(plan, wanted * costed))
  afforded <- afford_draws(problem, goal, cost, work)
  times <- min(afforded$times * costed, 1)
  # A sample of over half the work could not be followed by a useful one.
  plan$spent <- afforded$times * costed < 2
  plan$full <- sum(last$draws) > 0 &&
    sum(wanted) * times <= max(most, 32 * enough_draws)
  if (!plan$full) {
    times <- min(most / sum(wanted), times / 16)
  }
  plan <- with_draws(plan, pmax(wanted * times, (wanted > 0) * enough_draws))
  plan <- without_thin_roots(problem, plan)
  shares <- plan$shares
  plan$survival <- afforded$survival
  plan$work <- afforded$work * times / costed
  plan$cut_short <- cost$cut_short > 0
  plan$unmeasured <- unmeasured_others(
    problem, rules, shares * plan$root_draws, plan$cut_short
  )
  plan$limits <- lapply(forms, function(form) {
    kind <- 2 - is_hit_form(form)
    draws <- max(c(plan$hit_draws, plan$root_draws)[[kind]], 1)
    form_limit(
      form, form_variance(form, last$sums) * last$draws[[kind]] / draws,
      largest_draw(problem, form, shares, plan$survival) / draws, precision,
      risk
    )
  })
  replace(plan, c("cap", "cap_per_target"), others_cap(plan$limits))
}

with_draws <- function(plan, draws) {
  replace(
    plan, c("hit_draws", "root_draws"), list(ceiling(draws[[1]]), draws[[2]])
  )
}

sample_settings <- function(problem, sites, starts, plan) {
  starts <- lapply(starts, split_by_site, sites = sites)
  parts <- Map(
    \(part, i) c(part, list(starts = lapply(starts, `[[`, i))),
    sites$parts, seq_along(sites$parts)
  )
  c(problem$audience, list(
    sites = parts, pool_group = sites$group, prices = problem$pool$prices,
    budget = problem$pool$budget, most_harm = plan$most_harm, key = draw_key()
  ))
}

sample_cost <- function(problem, plan) {
  pool <- problem$pool
  whole <- list(parts = list(list(
    candidates = pool$nodes, include = pool$include, quotas = 0L
  )))
  plan$roots <- list(plan$roots)
  .Call(
    C_sample_cost, local_host("Optimizing"), list(plan),
    sample_settings(problem, whole, list(), plan)
  )
}

# Draws a sample for each of `plans`, and searches from `starts` for each of
# `goals`. Gives, as `found`, each goal's `seeds`, best first, the `rows` that
# explain them and their `sums`; the `bound`, if a goal has a `proof`; and what
# was `granted`. `...` are more settings for r_search().
draw_sample <- function(problem, sites, plans, starts, goals, effort = 0.25,
                        ...) {
  sources <- lapply(
    plans,
    \(plan) replace(plan, "roots", list(split_by_site(sites, plan$roots)))
  )
  settings <- c(
    sample_settings(problem, sites, distinct_sets(starts), plans[[1]]),
    list(
      goals = lapply(goals, c, trace = problem$trace), search_effort = effort,
      ...
    )
  )
  drawn <- .Call(C_search, local_host("Optimizing"), sources, settings)
  drawn$found <- Map(function(found, goal) {
    sums <- stats::setNames(found$sums, sum_names)
    rows <- found$seeds
    list(
      seeds = as.integer(rows$index[seed_order(goal, sums, rows)]), rows = rows,
      sums = sums
    )
  }, drawn$found, goals)
  drawn
}

# First the seed whose loss would hurt most.
seed_order <- function(goal, sums, gains) {
  without <- as_estimate(
    sums[["hits"]] - gains$hits, sums[["targets"]] - gains$targets,
    sums[["others"]] - gains$others
  )
  if (goal$objective == "others") {
    return(order(-gains$targets))
  }
  order(goal$sign * objective_value(goal, without), -gains$targets)
}

distinct_sets <- function(sets) {
  sets[!duplicated(lapply(sets, sort))]
}
