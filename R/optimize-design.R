# The design of a sample: where its draws go, and how many there are. It decides
# how close the bound is, never whether it holds. `last` is what the last sample
# found: see after_sample(), and first_guess() for the start.

# What stands for a last sample before there is one: the `seeds` of a rule, with
# the sums that walks give them, and no variance.
first_guess <- function(problem, goal, rules, seeds) {
  all <- c(problem$pool$include, seeds)
  groups <- group_count(problem)
  targets <- min(sum(rules$reach[all]), problem$value)
  others <- min(sum(rules$spill[all]), problem$harm)
  cells <- seq_len(cell_count(problem, goal))
  useful <- which(problem$pool$allowed & rules$reach > 0)
  list(
    seeds = seeds, draws = numeric(3),
    sums = list(
      targets = ifelse(cells > groups, min(targets, 1), targets / groups),
      others = (cells <= groups) * others / groups, targets_squared = 0 * cells,
      product = 0 * cells, capped_squared = 0 * cells
    ),
    alone = list(
      index = useful, targets = rules$reach[useful],
      others = rules$spill[useful]
    )
  )
}

# What the next design needs to know of a sample and its best `seeds`. A design
# that took "none seen" for "none" would ask for too few draws, so the sums gain
# three pseudo-observations of a typical size.
after_sample <- function(problem, goal, sample, plan, seeds) {
  sums <- covered(sample, seeds)
  cells <- seq_along(sums$targets)
  each <- 1 / pmax(plan$draws[draw_kinds(plan, list(first = cells))], 1)
  harm <- problem$epsilon / rounding * (cells <= sample$groups)
  targets <- each * plan$largest_targets
  others <- each * harm / if (length(plan$roots) > 0) sum(plan$shares^2) else 1
  parts <- c("targets", "others", "targets_squared", "capped_squared")
  list(
    seeds = seeds, draws = plan$draws,
    sums = replace(sums, parts, Map(
      \(sum, one) sum + 3 * one, sums[parts],
      list(targets, others, targets^2, others^2)
    )),
    alone = gains_beside(sample, integer())
  )
}

# The shares of the draws from each root. Targets get them by value, each group
# alike. Where others count they get half, and go where likely seeds would
# spread.
root_shares <- function(problem, goal, rules, last) {
  totals <- (problem$by$totals %||% 1)[group_of(problem, problem$open)]
  shares <- numeric(length(problem$values))
  shares[problem$open] <- problem$values[problem$open] / pmax(totals, tiny)
  if (minds_others(goal) && problem$harm > 0) {
    spread <- seed_chances(problem, rules, last)
    # A component is found from any of its nodes, and so best from the seed.
    if (!percolates(problem$process) || group_count(problem) > 1) {
      risks <- walk_sums(problem$reversed, spread, walk_steps(problem), 1) -
        spread * !has_background(problem$process)
      spread <- sqrt(pmax(risks, 0)) *
        pmin(problem$harms, tuning$uneven * sum(last$sums$others))
    }
    listen()
    shares <- shares / max(sum(shares), tiny) + spread / max(sum(spread), tiny)
  }
  shares / max(sum(shares), tiny)
}

# A guess at each node's chance of being in a good set. The candidates' ranks
# alone have half of it, where shares of 1 / rank give each tenfold of ranks as
# many draws. The rest is for all candidates alike, and the sets in hand.
seed_chances <- function(problem, rules, last) {
  pool <- problem$pool
  alone <- last$alone
  size <- max(length(last$seeds), 1)
  rate <- max(sum(last$sums$targets), tiny) /
    max(sum(last$sums$others), problem$epsilon)
  price <- if (is.null(pool$prices)) 1 else pool$prices[alone$index] + tiny
  ranked <- alone$index[order((rate * alone$others - alone$targets) / price)]
  by_rank <- 1 / (seq_along(ranked) + 2 * size)
  chances <- pool$allowed * size / 4 / max(length(pool$nodes), 1)
  chances[ranked] <- chances[ranked] + size / 2 * by_rank / sum(by_rank)
  likely <- unique(c(unlist(rules$sets), rules$quiet))
  chances[likely] <- chances[likely] + size / 8 / length(likely)
  chances[last$seeds] <- chances[last$seeds] + 1 / 8
  chances[pool$include] <- 1
  pmin(chances, 1)
}

# Whether the bound should rest on whole worlds. Reverse-reachable sets can net
# a giant outbreak's targets against its others only if it is a component.
suits_worlds <- function(problem, goal) {
  process <- problem$process
  if (!minds_others(goal) || percolates(process) ||
    is.finite(process$deadline) || group_count(problem) > 1) {
    return(FALSE)
  }
  roles <- sample_roles(problem)
  trial <- tuning$growth^2
  sets <- sample_design(problem, goal)
  sets[c("roots", "shares", "draws")] <- list(
    problem$open, problem$values / max(problem$value, tiny),
    c(tuning$growth * trial, 0, 0)
  )
  worlds <- sample_design(problem, goal, TRUE)
  worlds[c("netted", "draws")] <- list(TRUE, c(0, 0, trial))
  length(problem$harms) * trial < round_work(problem) &&
    sample_cost(problem, roles, sets)$size > tuning$giant_size &&
    sample_cost(problem, roles, worlds)$times > 1 / 2
}

# The design of the sample that follows `last`, on the way to one whose `forms`
# have this `precision`, or that takes a round's work and so is `spent`. It is
# that one, and `full`, once the last was large enough to plan by. Until then it
# is a pilot.
plan_sample <- function(problem, goal, rules, last, roles, precision, alpha) {
  plan <- sample_design(problem, goal, problem$netted)
  plan$netted <- problem$netted
  if (!plan$netted) {
    plan$shares <- root_shares(problem, goal, rules, last)
    plan$roots <- which(plan$shares > 0)
  }
  plan$largest_targets <- largest_targets(problem, plan)
  forms <- bound_forms(problem, goal, last$sums)
  kinds <- draw_kinds(plan, forms)
  forms$alpha <- rep(alpha / length(kinds), length(kinds))
  forms$variance <- form_variances(forms, last$sums) * last$draws[kinds]
  forms$largest <- largest_draws(forms, plan$largest_targets)
  seeds <- length(last$seeds) + 1
  settled <- seeds * tuning$draws_a_seed / planned_tolerance(problem)
  precision <- min(precision, sqrt(2 * log_odds(alpha) / settled))
  needed <- draws_needed(
    forms$variance, forms$largest, precision * forms$scale, forms$alpha
  )
  least <- tuning$growth * if (plan$netted) 1 else 2 * seeds + tuning$growth
  wanted <- vapply(1:3, \(kind) max(needed[kinds == kind] + least, 0), 0)
  wanted[[1]] <- wanted[[1]] * (length(plan$roots) > 0)
  # Where others count, the bound takes many passes over the sample.
  if (minds_others(goal)) {
    byte_work <- tuning$byte_work * (1 + has_constraints(goal))
    problem$memory <- min(
      problem$memory,
      round_work(problem) / byte_work +
        tuning$node_bytes * length(problem$harms)
    )
  }
  plan <- size_sample(problem, roles, plan, wanted, sum(last$draws), least)
  draws <- pmax(plan$draws[kinds], 1)
  forms[c("variance", "largest")] <- list(
    forms$variance / draws, forms$largest / draws
  )
  # A ratio's constant must be less than a set that reaches no target pays for
  # its seeds' own harm, or nothing can be proved.
  own <- -forms$others * problem$own_harm / 2
  plan$forms <- with_tilts(
    forms, precision * forms$scale * tuning$part,
    ifelse(goal$per_other & forms$targets * own > 0, own, Inf)
  )
  replace(plan, "caps", list(others_caps(plan$forms)))
}

# Gives the plan its `draws`. The last sample had `before`, and the first has
# the `least`.
size_sample <- function(problem, roles, plan, wanted, before, least) {
  with_draws <- function(times) {
    draws <- pmax(wanted * times, (wanted > 0) * tuning$growth)
    replace(plan, "draws", list(ceiling(draws)))
  }
  most <- max(tuning$growth * before, least)
  costed <- min(tuning$growth * most / sum(wanted), 1)
  afforded <- costed * sample_cost(problem, roles, with_draws(costed))$times
  times <- min(afforded, 1)
  full <- before > 0 && sum(wanted) * times <= most
  pilot <- min(most / sum(wanted), 2 * times / tuning$growth)
  # A sample of over half the work could not be followed by a useful one.
  c(with_draws(if (full) times else pilot), full = full, spent = afforded < 2)
}
