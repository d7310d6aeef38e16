# The search on whole worlds, among a short list. There each candidate's targets
# and others are measured in every draw, giant outbreaks included. That is what
# constraints, frontiers and an uncertain beta need, and any problem whose gap
# stays open.

# Only whole worlds fit a constraint or a budget closely.
is_tight <- function(problem, goal) {
  has_constraints(goal) || !is.null(problem$pool$prices)
}

# A sample takes one uncounted seed that reaches another for a hit.
overcounts_hits <- function(problem, goal) {
  goal$cells == "hit" && isFALSE(problem$audience$count_seeds)
}

# Reverse-reachable sets measure the targets alone well enough to choose by,
# unless they are truncated or too large.
may_mislead <- function(problem, goal, last) {
  minds_others(goal) || last$truncated || overcounts_hits(problem, goal) ||
    !offers(problem$process, "monotone")
}

# The `sets`, and the best candidates at each of several costs of an other: by
# walks, and by what the `last` sample found of each, alone and beside its
# seeds.
short_list <- function(problem, rules, last, sets) {
  pool <- problem$pool
  widen <- function(counts) {
    2L * counts + as.integer(ceiling(tuning$spare / length(counts)))
  }
  pool[c("size", "budget")] <- list(widen(max(lengths(sets))), 3 * pool$budget)
  pool$quotas <- if (!is.null(pool$group)) widen(pool$quotas)
  nodes <- pool$nodes
  walks <- list(
    index = nodes, targets = rules$reach[nodes],
    others = rules$spill[nodes] %||% 0
  )
  best_by <- function(gains, cost) {
    scores <- numeric(length(rules$reach))
    scores[gains$index] <- gains$targets - cost * gains$others
    set_by(pool, scores, gains$index, priced = TRUE)
  }
  ranked <- lapply(list(walks, last$alone, last$beside), function(gains) {
    most <- match(best_by(gains, 0), gains$index)
    rate <- sum(gains$targets[most]) /
      max(sum(gains$others[most]), problem$epsilon)
    costs <- if (is.null(rules$spill)) 0 else tuning$costs * rate
    lapply(costs, best_by, gains = gains)
  })
  unique(as.integer(c(unlist(sets), unlist(rules$sets), unlist(ranked))))
}

# A sample of whole worlds for each of `problems`, with `nodes` as the
# candidates, or NULL if `work` buys too few. They are enough for the
# `tolerance`, in seeds that reach about these `targets` and `others`.
draw_worlds <- function(host, problems, goal, nodes, estimate, work,
                        tolerance = planned_tolerance(problems[[1]])) {
  problem <- problems[[1]]
  roles <- sample_roles(problem, nodes, max(estimate$others))
  targets <- min(pmax(estimate$targets, rounding), 1)
  wanted <- tuning$worlds / tolerance^2 / targets
  designs <- Map(function(problem, before) {
    design <- sample_design(problem, goal, TRUE, before)
    design$draws <- c(0, 0, ceiling(wanted))
    cost <- sample_cost(problem, roles, design, work)
    design$draws <- floor(design$draws * min(cost$times / length(problems), 1))
    if (design$draws[[3]] >= tuning$growth && cost$truncated == 0) design
  }, problems, seq_along(problems) - 1)
  if (all(lengths(designs) > 0)) {
    cells <- length(problems) * cell_count(problem, goal)
    draw_sample(host, roles, designs, cells, nodes)
  }
}

totals_of <- function(last) {
  lapply(last$sums[c("targets", "others")], sum)
}

# Better sets than `seeds`, if there are any. A first sample narrows the list to
# the best sets and their reserves, whose worlds are cheaper.
refine_sets <- function(problem, goal, rules, last, seeds) {
  sets <- distinct_sets(c(last$sets, if (!is.null(seeds)) list(seeds)))
  nodes <- short_list(problem, rules, last, sets)
  if (!offers(problem$process, "monotone")) {
    return(swap_by_simulation(problem, goal, c(sets, rules$sets), nodes))
  }
  searched <- search_goal(problem, goal)
  refine <- function(nodes, starts) {
    sample <- draw_worlds(
      local_host("Optimizing"), list(problem), goal, nodes, totals_of(last),
      round_work(problem) / 2
    )
    if (!is.null(sample)) {
      sets <- search_variants(
        sample, problem, goal, starts,
        part = if (is_tight(problem, goal)) 1 else tuning$part
      )
      list(sets = sets, reserves = lapply(sets, function(set) {
        stats::na.omit(explain_sample(sample, searched, set, TRUE)$reserve)
      }))
    }
  }
  wide <- refine(nodes, c(sets, rules$sets))
  if (is.null(wide)) {
    return(sets)
  }
  sets <- c(wide$sets, sets)
  nodes <- unique(as.integer(unlist(c(sets, wide$reserves))))
  c(refine(nodes, sets)$sets, wide$sets[1])
}
