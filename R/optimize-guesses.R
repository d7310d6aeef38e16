# What the graph tells of the candidates before any outbreak is drawn.

# For each node, the `worth` that walks of up to `steps` from it would reach.
# They end where they leave the `region`, unless that is NULL.
walk_sums <- function(process, worth, steps, region = NULL) {
  steps <- as.integer(min(steps, process$deadline))
  .Call(C_walk_sums, local_host("Optimizing"), process, worth, region, steps)
}

on_targets <- function(problem, values) {
  worth <- numeric(length(problem$harms))
  worth[problem$open] <- values
  worth
}

# The `sets` of simple rules, each node's `loudness`, the `quiet` ones, and a
# `wide` choice of `count` others to race. It takes long walks to tell who is
# quiet, above all beside a `giant` outbreak.
first_guesses <- function(problem, count, giant) {
  process <- problem$process
  arcs <- length(process$adjacency$heads)
  region <- NULL
  if (arcs > 1e7) {
    problem$allowed <- shortlist(problem)
    region <- nodes_within(process$adjacency, problem$allowed, 1L)$index
  }
  nodes <- problem$allowed
  steps <- if (giant) 24 else min(3 + 5e7 * problem$effort / arcs, 12)
  loudness <- walk_sums(process, problem$harms, steps, region)
  harm <- loudness[nodes] + problem$trace
  worth <- on_targets(problem, problem$values)
  reach <- walk_sums(process, worth, 3, region)[nodes]
  links <- links_to(process$adjacency, problem$open)[nodes]
  degree <- degrees(process$adjacency)[nodes]
  shares <- link_shares(process$adjacency, links, degree)
  quiet <- best_of(nodes, -harm, problem$size + 24)
  # Seeds that only fill the set cost least side by side.
  beside <- nodes_within(process$adjacency, quiet, 1L)$index
  beside <- setdiff(intersect(beside, nodes), quiet)
  quiet <- c(quiet, best_of(beside, -loudness[beside], length(quiet)))
  useful <- reach > 0 | nodes %in% quiet
  sets <- lapply(list(links, shares, reach), set_by, problem = problem)
  problem$allowed <- nodes[useful]
  list(
    sets = c(sets, list(least_ratio(problem, harm[useful], reach[useful]))),
    loudness = loudness, quiet = quiet,
    wide = c(best_of(nodes, shares, count), best_of(nodes, reach / harm, count))
  )
}

# On a huge graph, only the candidates within three steps of a target, and those
# with the fewest arcs among some that are evenly spaced.
shortlist <- function(problem) {
  allowed <- problem$allowed
  near <- nodes_within(problem$reversed$adjacency, problem$open, 3L)$index
  near <- near[!is.na(match_few(near, allowed))]
  count <- min(length(allowed), 1e5 + problem$size)
  spaced <- allowed[seq(1, length(allowed), length.out = count)]
  offsets <- problem$process$adjacency$offsets
  degree <- offsets[spaced + 1L] - offsets[spaced]
  sort(union(near, best_of(spaced, -degree, 1e3 + problem$size)))
}

# The least ratio if outbreaks never overlapped, by Dinkelbach's iteration.
least_ratio <- function(problem, harm, value) {
  ratio_of <- function(seeds) {
    rows <- problem$allowed %in% seeds
    sum(harm[rows]) / sum(value[rows])
  }
  seeds <- set_by(problem, value / harm)
  while (is.finite(ratio_of(seeds))) {
    better <- set_by(problem, ratio_of(seeds) * value - harm)
    if (!isTRUE(ratio_of(better) < 0.999 * ratio_of(seeds))) {
      break
    }
    seeds <- better
  }
  seeds
}

# Where outbreaks hardly ever reach a target, walks tell who is most likely to.
likeliest_seeds <- function(problem) {
  steps <- steps_to(problem, problem$allowed)
  farthest <- max(utils::head(sort(steps), problem$size), 0)
  worth <- on_targets(problem, problem$values + problem$trace)
  reach <- walk_sums(problem$process, worth, min(farthest + 10, 1000))
  ranked <- problem$allowed[order(-reach[problem$allowed], steps)]
  ranked[affordable(problem, ranked)]
}
