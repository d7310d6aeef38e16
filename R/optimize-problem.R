# A problem is all that the search needs beside its goal: one process, the
# audience, the pool (see fit_pool()), and the effort.

new_problem <- function(process, audience, pool, effort = 1, memory = 2^30,
                        tolerance = 0.05) {
  process$deadline <- audience$deadline
  worth <- audience$worth
  if (is.null(worth)) {
    worth <- rep(1, adjacency_size(process$adjacency))
  }
  harms <- replace(worth, c(audience$targets, process$immune), 0)
  open <- audience$targets[!audience$targets %in% process$immune]
  c(pool[c("include", "size", "budget")], list(
    prices = pool$prices, allowed = which(pool$allowed), process = process,
    reversed = reverse_process(process), audience = audience, open = open,
    values = worth[open], value = sum(worth[open]), harms = harms,
    harm = sum(harms), trace = 1e-12 * max(harms) + 1e-150,
    effort = check_effort(effort),
    memory = check_number(memory, "memory", least = 2^20, most = Inf),
    tolerance = check_number(tolerance, "tolerance", most = 1)
  ))
}

check_effort <- function(effort) {
  check_number(effort, "effort", least = 0.01, most = 1000)
}

# The process with every arc turned round.
reverse_process <- function(process) {
  reversed <- process
  if (!process$symmetric) {
    arcs <- arc_ends(process$adjacency)
    reversed$adjacency <- new_adjacency(
      adjacency_size(process$adjacency), arcs$to, arcs$from, TRUE
    )
    if (length(process$chances) != 1) {
      reversed$chances <- chances_on(process, reversed$adjacency, TRUE)
    }
  }
  reversed
}

# The fields of a ts_problem. `starts` are sets to search from.
problem_settings <- function(problem, goal, starts, work) {
  c(
    problem[c("allowed", "include", "size", "budget", "prices", "trace")],
    problem$audience[c("targets", "worth")], goal_settings(goal),
    list(
      starts = unique(starts[lengths(starts) > 0]), search_work = work,
      key = draw_key()
    )
  )
}

# The allowed set that a ranking gives. `scores` are for the allowed nodes.
set_by <- function(problem, scores) {
  nodes <- problem$allowed
  count <- if (is.null(problem$prices)) problem$size else length(nodes)
  ranked <- best_of(nodes, scores, count)
  ranked[affordable(problem, ranked)]
}

# For each node, the `worth` that walks of up to `steps` from it would reach.
walk_sums <- function(process, worth, steps) {
  steps <- as.integer(min(steps, process$deadline))
  .Call(C_walk_sums, local_host("Optimizing"), process, worth, steps)
}

target_flags <- function(problem, values = 1) {
  replace(numeric(length(problem$harms)), problem$open, values)
}

# What is known before any outbreak is drawn: the `sets` of simple rules, each
# node's `loudness`, the `quiet` ones, and a `wide` choice of others to race.
# It takes long walks to tell who is quiet, above all beside a `giant` outbreak.
first_guesses <- function(problem, count, giant) {
  process <- problem$process
  links <- links_to(process$adjacency, problem$open)
  shares <- link_shares(process$adjacency, links)
  afforded <- 5e7 * problem$effort / length(process$adjacency$heads)
  loudness <- problem$trace +
    walk_sums(process, problem$harms, if (giant) 24 else min(afforded + 3, 12))
  reach <- walk_sums(process, target_flags(problem, problem$values), 3)
  top <- function(scores, count) {
    best_of(problem$allowed, scores[problem$allowed], count)
  }
  quiet <- top(-loudness, problem$size + 24)
  # Seeds that only fill the set cost least side by side.
  beside <- nodes_within(process$adjacency, quiet, 1L)$index
  beside <- setdiff(beside[beside %in% problem$allowed], quiet)
  quiet <- c(quiet, best_of(beside, -loudness[beside], length(quiet)))
  rules <- lapply(list(links, shares, reach), `[`, problem$allowed)
  list(
    sets = c(
      lapply(rules, set_by, problem = problem),
      list(least_ratio_of_sums(problem, loudness, reach, quiet))
    ),
    loudness = loudness, quiet = quiet,
    wide = c(top(shares, count), top(reach / loudness, count))
  )
}

# The least ratio if outbreaks never overlapped, by Dinkelbach's iteration.
least_ratio_of_sums <- function(problem, harm, value, quiet) {
  allowed <- problem$allowed
  problem$allowed <- union(quiet, allowed[value[allowed] > 0])
  harm <- harm[problem$allowed]
  value <- value[problem$allowed]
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

# The steps from each of `nodes` to the nearest of `ends`, along arcs that can
# pass an infection on. NA if there is no way by the deadline.
steps_to <- function(problem, nodes, ends = problem$open) {
  reversed <- problem$reversed
  adjacency <- reversed$adjacency
  if (length(reversed$immune) > 0 || any(reversed$chances == 0)) {
    arcs <- arc_ends(adjacency)
    open <- reversed$chances > 0 & !arcs$to %in% reversed$immune
    adjacency <- new_adjacency(
      adjacency_size(adjacency), arcs$from[open], arcs$to[open], TRUE
    )
  }
  depth <- as.integer(min(reversed$deadline, .Machine$integer.max))
  found <- nodes_within(adjacency, ends, depth)
  found$distance[match(nodes, found$index)]
}

check_reachable <- function(problem) {
  if (all(is.na(steps_to(problem, c(problem$allowed, problem$include))))) {
    fail(
      "No candidate can reach a target when {.arg beta} is
       {describe(problem$process$beta)}.",
      i = "Check {.arg beta}, {.arg candidates}, {.arg immune}, any deadline and
           the direction of the edges.",
      class = "targetspread_unreachable"
    )
  }
}

# Where outbreaks hardly ever reach a target, walks tell who is most likely to.
likeliest_seeds <- function(problem) {
  steps <- steps_to(problem, problem$allowed)
  farthest <- max(utils::head(sort(steps), problem$size), 0)
  worth <- target_flags(problem, problem$values + problem$trace)
  reach <- walk_sums(problem$process, worth, min(farthest + 10, 1000))
  ranked <- problem$allowed[order(-reach[problem$allowed], steps)]
  ranked[affordable(problem, ranked)]
}
