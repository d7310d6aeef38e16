# What the graph tells of the candidates before any outbreak is drawn.

# For each node, the `worth` that walks of up to `steps` from it would reach.
walk_sums <- function(process, worth, steps) {
  steps <- as.integer(min(steps, process$deadline))
  .Call(C_walk_sums, local_host("Optimizing"), process, worth, steps)
}

# As many steps of a walk as a tenth of a round's work allows, from 3 to 24.
walk_steps <- function(problem) {
  arcs <- length(problem$process$adjacency$heads)
  min(max(round_work(problem) / 50 / arcs, 3), 24)
}

# The `sets` of simple rules, which the search must beat, and each node's
# `reach` and `loudness`: the value and the harm on walks from it. Rules that
# users know have their names in select_seeds(). `quiet` nodes may fill a set.
simple_rules <- function(problem, goal) {
  process <- problem$process
  pool <- problem$pool
  links <- links_to(process$adjacency, problem$open)
  accept <- if (is.null(process$accept)) 1 else process$accept
  uncounted <- isFALSE(problem$audience$count_seeds)
  reach <- walk_sums(process, problem$values, 3) - uncounted * problem$values
  rules <- list(reach = accept * reach, sets = list(
    links = set_by(pool, links), set_by(pool, accept * reach)
  ))
  if (minds_others(goal)) {
    loudness <- walk_sums(process, problem$harms, walk_steps(problem))
    rules$loudness <- accept * (loudness - uncounted * problem$harms)
    rules$quiet <- best_of(
      pool$nodes, -rules$loudness[pool$nodes], 4 * pool$size + 50
    )
    rules$sets <- c(rules$sets, list(
      link_share = set_by(pool, link_shares(process$adjacency, links)),
      least_ratio(pool, rules$loudness + problem$trace, rules$reach)
    ))
  }
  rules
}

# The least ratio if outbreaks never overlapped, by Dinkelbach's iteration.
least_ratio <- function(pool, harm, value) {
  ratio_of <- function(seeds) sum(harm[seeds]) / sum(value[seeds])
  seeds <- set_by(pool, value / harm)
  while (is.finite(ratio_of(seeds))) {
    better <- set_by(pool, ratio_of(seeds) * value - harm)
    if (!isTRUE(ratio_of(better) < 0.999 * ratio_of(seeds))) {
      break
    }
    seeds <- better
  }
  seeds
}

# A sample that is cut short can't tell who sets off the giant outbreak. So the
# weakest one, two or four of its `seeds` give way to the nodes with most arcs.
igniting_sets <- function(problem, seeds) {
  pool <- problem$pool
  hubs <- set_by(pool, degrees(problem$process$adjacency))
  sets <- lapply(c(1, 2, 4), function(count) {
    ranked <- unique(c(utils::head(hubs, count), seeds, hubs))
    ranked[affordable(pool, ranked)]
  })
  c(sets, list(hd = hubs))
}

# Where outbreaks hardly ever reach a target, walks tell who is most likely to.
likeliest_seeds <- function(problem) {
  nodes <- problem$pool$nodes
  steps <- steps_to(problem, nodes)
  farthest <- max(utils::head(sort(steps), problem$pool$size), 0)
  worth <- problem$values
  worth[problem$open] <- worth[problem$open] + 1e-9 * max(worth) + 1e-150
  reach <- walk_sums(problem$process, worth, min(farthest + 10, 1000))
  ranked <- nodes[order(-reach[nodes], steps)]
  ranked[affordable(problem$pool, ranked)]
}

# No less than each node's risk, from each one's chance of being a seed.
risk_ceiling <- function(process, starts, least, work) {
  .Call(
    C_risk_ceiling, local_host("Optimizing"), process, starts,
    list(least = least, work = work)
  )
}
