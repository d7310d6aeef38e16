# The calls that draw a sample and search it. src/glue_problem.c reads these
# lists. A sample lasts as long as its `host`.

# The `candidates` are by group, and then by the harm of being a seed. A harm
# that is far beyond the incumbent's `others` counts for less, which keeps the
# sums exact enough, and errs in a set's favour.
sample_roles <- function(problem, nodes = problem$pool$nodes, others = Inf,
                         idle = integer()) {
  pool <- problem$pool
  audience <- problem$audience
  most <- tuning$uneven^2 * max(others, problem$epsilon / rounding)
  if (!is.null(audience$worth)) {
    audience$worth[problem$harms > most] <- most
  }
  harms <- problem$harms[nodes] * accept_chances(problem$process, nodes)
  if (!is.null(pool$group)) {
    nodes <- nodes[order(pool$group[nodes], harms)]
  } else if (is.unsorted(harms)) {
    nodes <- nodes[order(harms)]
  }
  pool$quotas <- if (is.null(pool$group)) pool$size else pool$quotas
  list(
    nodes = length(problem$harms), targets = audience$targets,
    worth = audience$worth, count_seeds = audience$count_seeds,
    group = problem$by$group, groups = group_count(problem),
    immune = problem$process$immune, idle = idle, candidates = nodes,
    included = pool$include, pool = pool
  )
}

# A ts_design with no `draws` yet, for whole `worlds` or else reverse-reachable
# sets. Its cells follow those of `before` problems.
sample_design <- function(problem, goal, worlds = FALSE, before = 0) {
  cells <- cell_count(problem, goal)
  largest <- tuning$largest_search *
    min(max(problem$effort, 1 / sqrt(tuning$growth)), tuning$growth)
  list(
    process = if (worlds) problem$process else problem$reversed,
    roots = integer(), netted = FALSE, caps = c(Inf, 0),
    first_cell = before * cells + 1,
    hit_cell = if (goal$cells == "hit") (before + 1) * cells else 0,
    largest = if (worlds) tuning$largest_world else largest
  )
}

# The `work` and `bytes` of a design, how many draws are `truncated`, the `size`
# of a typical reverse-reachable set, and how many `times` it `work` and the
# memory allow. Hyperedges are numbered by integers, which limits the bytes.
sample_cost <- function(problem, roles, design, work = round_work(problem)) {
  bytes <- min(problem$memory, 8 * .Machine$integer.max)
  cost <- .Call(
    C_sample_cost, local_host("Optimizing"), roles, design,
    list(work = work, bytes = bytes, key = draw_key())
  )
  c(cost, times = min(work / cost$work, bytes / cost$bytes))
}

# The nodes in `kept` are among its vertices.
draw_sample <- function(host, roles, designs, cells, kept) {
  sample <- .Call(C_sample, host, roles, designs, list(
    cells = cells, kept = as.integer(unlist(kept)), key = draw_key()
  ))
  c(sample, groups = roles$groups)
}

covered <- function(sample, seeds) {
  .Call(C_covered, sample$pointer, seeds)
}

# The `targets` and `others` that each vertex, by its `index`, adds to `seeds`.
gains_beside <- function(sample, seeds) {
  .Call(C_gains, sample$pointer, seeds, sample$groups)
}

# The best set for a goal from search_goal(), with a `part` of the sample's
# work.
search_sample <- function(sample, searched, starts, part = tuning$part) {
  .Call(C_search, sample$pointer, searched, distinct_sets(starts), list(
    work = part * sample$cost$work + tuning$least_search, key = draw_key()
  ))
}

# The best sets for `goal`, one for each of the `margins` of its constraints. A
# ratio has one more, which reaches further if that costs almost nothing. So has
# a hit by seeds that don't count, since a sample takes one that reaches another
# for a hit: the set with the most targets.
search_variants <- function(sample, problem, goal, starts,
                            margins = tuning$margins, part = 1) {
  sets <- list()
  margins <- if (has_constraints(goal)) margins else 0
  for (margin in margins) {
    searched <- search_goal(problem, goal, margin)
    found <- search_sample(
      sample, searched, c(sets, starts), part / length(margins)
    )
    sets <- c(list(found), sets)
  }
  if (goal$per_other) {
    cost <- score_of(searched, covered(sample, sets[[1]])) / (1 + tuning$tie)
    goal[c("slopes", "per_other")] <- list(c(1, -cost), FALSE)
    searched <- search_goal(problem, goal, margin)
    sets <- c(sets, list(search_sample(sample, searched, c(sets, starts))))
  }
  if (overcounts_hits(problem, goal)) {
    searched <- search_goal(problem, replace(goal, "cells", "all"), margin)
    sets <- c(sets, list(search_sample(sample, searched, starts)))
  }
  sets
}

# For each of `seeds`: the `loss` of score without it, its `targets` and
# `others`, and if wanted its `reserve` and the `reserve_score` with that.
explain_sample <- function(sample, searched, seeds, reserves = FALSE) {
  c(list(index = seeds), .Call(
    C_explain, sample$pointer, searched, seeds,
    list(cells = sample$groups, reserves = reserves)
  ))
}

distinct_sets <- function(sets) {
  sets[!duplicated(lapply(sets, sort))]
}
