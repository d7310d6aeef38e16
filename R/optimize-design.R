# The design of a sample: where its draws go, and how many there are. It decides
# how close the bound is, never whether it holds. `last` is what the last sample
# found: see draw_sample(), and first_guess() for the start.

# A root with fewer draws than this is not measured well enough to search by.
enough_draws <- 32

# The shares of the draws from each root. Targets get them by value. Where
# others count they get half, and go where the likely seeds would spread.
root_shares <- function(problem, goal, rules, last) {
  wanted <- goal$objective != "hit" || goal$min_targets > 0
  shares <- problem$values * if (wanted && problem$value > 0) {
    1 / problem$value
  } else {
    0
  }
  if (!minds_others(goal) || problem$harm == 0) {
    return(shares)
  }
  spread <- seed_chances(problem, rules, last)
  # A component is found from any of its nodes, and so best from the seed.
  if (!percolates(problem$process)) {
    risks <- risk_ceiling(
      problem$process, spread, 1e-4 / length(spread)^0.5,
      round_work(problem) / 50
    )$risks
    spread <- pmin(problem$harms, most_harm(problem, last)) * sqrt(risks)
  }
  listen()
  shares <- shares + spread / max(sum(spread), 1e-300)
  shares / max(sum(shares), 1e-300)
}

# A guess at each node's chance of being in a good set. The incumbent, the
# rules, the ranks of the candidates alone, and all candidates alike each have a
# part. They are ranked as the search sees them, and as the bound does, with no
# guess at what was not measured. Shares of 1 / rank give each tenfold of ranks
# as many draws.
seed_chances <- function(problem, rules, last) {
  pool <- problem$pool
  alone <- last$alone
  size <- max(pool$size, 1)
  rate <- max(last$sums[["targets"]], 1e-150) /
    max(last$sums[["others"]], problem$trace)
  by_rank <- 1 / (seq_along(alone$index) + 2 * size)
  chances <- numeric(length(problem$harms))
  chances[pool$nodes] <- size / 4 / length(pool$nodes)
  for (others in list(alone$others, alone$measured)) {
    ranked <- alone$index[order(rate * others - alone$targets, -alone$hits)]
    chances[ranked] <- chances[ranked] + size / 4 * by_rank / sum(by_rank)
  }
  likely <- unique(c(unlist(rules$sets), rules$quiet))
  chances[likely] <- chances[likely] + size / 8 / length(likely)
  chances[last$seeds] <- chances[last$seeds] + 1 / 8
  chances[pool$include] <- 1 / 2
  pmin(chances, 1)
}

# Draws that are too thin to measure a root would only add noise and members. So
# they go to the other roots, but for those of the targets.
without_thin_roots <- function(problem, plan) {
  thin <- plan$shares * plan$root_draws < enough_draws / 2 & problem$values == 0
  if (any(thin[plan$roots]) && !all(thin[plan$roots])) {
    plan$shares[thin] <- 0
    plan$shares <- plan$shares / sum(plan$shares)
    plan$roots <- which(plan$shares > 0)
  }
  plan
}

# What a sample may have missed, as sums: three typical draws of each kind. A
# design that took "none seen" for "none" would ask for too few.
few_draws <- function(problem, plan) {
  root <- 1 / sum(plan$shares^2) / plan$root_draws
  each <- c(
    1 / plan$hit_draws, problem$value / plan$root_draws,
    root * problem$harm / max(sum(problem$harms > 0), 1)
  )
  each[!is.finite(each)] <- 0
  each[[3]] <- min(each[[3]], root * 1e9 * problem$trace * 100)
  3 * c(each, each[[3]], each[1:2]^2, 0, each[[3]]^2)
}

# A harm that is far beyond the incumbent's whole counts for no more than this,
# which only lowers the others, and keeps their sums exact enough.
most_harm <- function(problem, last) {
  1e6 * max(last$sums[["others"]], 1e9 * problem$trace)
}

# The draws for hits and from roots at which each form's limit has this
# precision.
draws_for <- function(problem, forms, last, shares, precision, risk) {
  needed <- vapply(forms, function(form) {
    kind <- 2 - is_hit_form(form)
    variance <- form_variance(form, last$sums) * last$draws[[kind]]
    draws_needed(
      form, variance, largest_draw(problem, form, shares, last$survival),
      precision, risk
    )
  }, 0)
  hit <- vapply(forms, is_hit_form, NA)
  least <- 4 * enough_draws * (problem$pool$size + 1)
  pmin(ceiling(c(
    if (any(hit)) max(needed[hit], least) else 0,
    if (any(!hit) && any(shares > 0)) max(needed[!hit], least) else 0
  )), 1e15)
}

# The most that one draw can add to a form, times the number of draws.
largest_draw <- function(problem, form, shares, survival) {
  if (is_hit_form(form) || form$of[[2]] == 0) {
    return(form$of[[1]])
  }
  valued <- problem$open[problem$values[problem$open] > 0]
  max(problem$values[valued] / shares[valued], 0) / survival
}

# The `survival` of large sets at which they take as much work as the small
# ones, which is within a factor of 2 of the best, and the share of the draws
# that `work` and the memory then allow. Where large sets have targets and
# others to set off, their pairs are worth their cost, up to about 600
# members.
afford_draws <- function(problem, goal, cost, work) {
  paired <- percolates(problem$process) && minds_others(goal) &&
    cost$large_pairs < 3 * cost$large_work
  large <- cost$large_work + paired * 3 * cost$large_pairs
  survival <- min(cost$small_work / max(large, 1), 1)
  total <- cost$small_work + survival * large
  large_share <- cost$large_work / (cost$small_work + cost$large_work + 1)
  bytes <- cost$bytes * (1 - large_share * (1 - survival))
  list(
    survival = max(survival, 1e-9), work = total,
    times = min(work / total, problem$memory / bytes, 2e10 / bytes)
  )
}

# For each node, a guess by walks at the others that it infects and the sample
# will not show: those with few draws, or all if searches are cut short and are
# not components.
unmeasured_others <- function(problem, rules, rates, cut_short) {
  if (is.null(rules$loudness)) {
    return(NULL)
  }
  process <- problem$process
  own <- !has_background(process) && !isFALSE(problem$audience$count_seeds)
  accept <- if (is.null(process$accept)) 1 else process$accept
  cut_short <- cut_short && !percolates(process)
  missed <- if (cut_short) 1 else pmax(1 - rates / enough_draws, 0)
  if (cut_short || percolates(process)) {
    guess <- missed * (rules$loudness - own * accept * problem$harms)
  } else {
    harms <- missed * problem$harms
    if (!any(harms > 0)) {
      return(NULL)
    }
    guess <- walk_sums(process, harms, min(walk_steps(problem), 6))
    guess <- accept * (guess - (!has_background(process)) * harms)
  }
  pmin(pmax(guess, 0), problem$harm)
}
