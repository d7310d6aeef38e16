# What the graph tells of the candidates before any outbreak is drawn.

# For each node, the `worth` that walks of up to `steps` from it would reach, or
# the `most`.
walk_sums <- function(process, worth, steps, most = 1 / tiny) {
  .Call(C_walk_sums, local_host("Optimizing"), process, worth, list(
    steps = min(steps, process$deadline), most = most
  ))
}

walk_steps <- function(problem) {
  steps <- round_work(problem) / tuning$walk_work /
    length(problem$process$adjacency$heads)
  min(max(steps, tuning$walk_steps[[1]]), tuning$walk_steps[[2]])
}

# The allowed set that each node's score gives, or if `priced` its score for its
# price.
set_by <- function(pool, scores, nodes = pool$nodes, priced = FALSE) {
  scores <- over_price(scores[nodes], if (priced) pool, nodes)
  ranked <- best_of(nodes, scores, ranks_needed(pool, length(nodes)))
  ranked[affordable(pool, ranked)]
}

# What walks from each node reach of `worth`, as a seed.
seed_walks <- function(problem, worth, steps) {
  process <- problem$process
  sums <- walk_sums(process, worth, steps) -
    isFALSE(problem$audience$count_seeds) * worth
  if (is.null(process$accept)) sums else sums * process$accept
}

# The `sets` of simple rules, which the search must beat, and each node's
# `reach` and expected `spill`: the value and the harm on walks from it. Rules
# that users know have their names in select_seeds(), and weigh any prices.
# `quiet` nodes may fill a set.
simple_rules <- function(problem, goal) {
  adjacency <- problem$process$adjacency
  pool <- problem$pool
  by_score <- \(scores) set_by(pool, scores, priced = TRUE)
  links <- links_to(adjacency, problem$open)
  reach <- seed_walks(problem, problem$values, tuning$walk_steps[[1]])
  rules <- list(reach = reach, sets = c(
    list(links = by_score(links)),
    if (!is.null(pool$prices)) {
      list(walks = by_score(short_walks(adjacency, problem$open)))
    },
    list(by_score(reach))
  ))
  if (minds_others(goal)) {
    rules$spill <- seed_walks(problem, problem$harms, walk_steps(problem))
    rules$quiet <- best_of(
      pool$nodes, -rules$spill[pool$nodes], 2 * (pool$size + tuning$spare)
    )
    rules$sets <- c(rules$sets, list(
      link_share = by_score(link_shares(adjacency, links)),
      least_ratio(pool, rules$spill + problem$epsilon, reach)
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
    gain <- 1 - ratio_of(better) / ratio_of(seeds)
    if (!isTRUE(gain > tuning$least_tolerance)) {
      break
    }
    seeds <- better
  }
  seeds
}

# Where outbreaks hardly ever reach a target, walks tell who is most likely to.
likeliest_seeds <- function(problem) {
  nodes <- problem$pool$nodes
  steps <- steps_to(problem, nodes)
  farthest <- max(utils::head(sort(steps), problem$pool$size), 0)
  worth <- problem$values
  worth[problem$open] <- worth[problem$open] + rounding * max(worth) + tiny
  # Sums of longer walks would underflow.
  longest <- min(farthest + tuning$walk_steps[[2]], -log2(tiny))
  reach <- walk_sums(problem$process, worth, longest)
  ranked <- nodes[order(-reach[nodes], steps)]
  ranked[affordable(problem$pool, ranked)]
}
