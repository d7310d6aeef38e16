# A problem is all that the search needs beside its goal: one process, the
# audience, the pool (see fit_pool()), and the effort. `reversed` is from
# reverse_process(), and serves every beta. `open` are the targets that can be
# infected. `values` and `harms` are each node's, but may be 0 where no seed
# could get. `whole` has their true totals. `epsilon` is a harm too small to
# matter, which keeps a ratio finite. `by` is from goal_groups().

new_problem <- function(graph, process, reversed, audience, pool, effort = 1,
                        memory = 2^30, tolerance = 0.05, by = NULL) {
  reversed <- at_beta(reversed, match(process$beta, reversed$beta))
  process <- with_deadline(process, audience$deadline)
  reversed$background <- process$background
  reversed <- with_deadline(reversed, audience$deadline)
  open <- audience$targets[!audience$targets %in% process$immune]
  harms <- audience$worth
  if (is.null(harms)) {
    harms <- rep(1, length(graph$ids))
  }
  values <- replace(numeric(length(harms)), open, harms[open])
  harms[c(open, process$immune)] <- 0
  listen()
  pool$nodes <- which(pool$allowed)
  listen()
  whole <- c(value = sum(values), harm = sum(harms))
  if (is_uneven(audience)) {
    far <- out_of_reach(process, c(pool$nodes, pool$include))
    values[far] <- harms[far] <- 0
  }
  list(
    graph = graph, process = process, reversed = reversed, audience = audience,
    whole = whole, pool = pool, open = open, values = values,
    value = sum(values), by = goal_groups(graph, process, audience, pool, by),
    harms = harms, harm = sum(harms),
    own_harm = least_own_harm(process, audience, pool, harms),
    epsilon = rounding * min(harms[harms > 0], most_amount) + tiny,
    effort = check_effort(effort),
    memory = check_number(memory, "memory", least = 2^20, most = Inf),
    tolerance = check_number(tolerance, "tolerance", most = 1)
  )
}

# The least harm that any allowed set does by its seeds alone.
least_own_harm <- function(process, audience, pool, harms) {
  if (isFALSE(audience$count_seeds)) {
    return(0)
  }
  harms <- harms * if (is.null(process$accept)) 1 else process$accept
  sum(harms[pool$include]) + pool$least * min(harms[pool$nodes], most_amount)
}

check_effort <- function(effort) {
  check_number(effort, "effort", least = 0.01, most = 1000)
}

# Whether outbreaks are the components of one percolation, as ts_percolates().
percolates <- function(process) {
  process$symmetric && !process$geometric && is.infinite(process$deadline)
}

# As nodes_within(), along arcs that can pass an infection on by the deadline.
steps_within <- function(process, sources) {
  adjacency <- .Call(C_open_arcs, local_host(), process)
  nodes_within(
    adjacency, sources, as.integer(min(process$deadline, .Machine$integer.max))
  )
}

# One great value or harm would swamp the limits, even where it is out of reach.
is_uneven <- function(audience) {
  worth <- audience$worth[audience$worth > 0]
  length(worth) > 0 && max(worth) > tuning$uneven * min(worth)
}

out_of_reach <- function(process, seeds) {
  all_but(adjacency_size(process$adjacency), steps_within(process, seeds)$index)
}

# The steps from each of `nodes` to the nearest target, or NA.
steps_to <- function(problem, nodes) {
  found <- steps_within(problem$reversed, problem$open)
  found$distance[match(nodes, found$index)]
}

is_reachable <- function(problem) {
  nodes <- c(problem$pool$nodes, problem$pool$include)
  accept <- problem$process$accept
  willing <- if (length(accept) > 1) accept[nodes] > 0 else all(accept > 0)
  !all(is.na(steps_to(problem, nodes[willing])))
}

check_reachable <- function(problem) {
  if (!is_reachable(problem)) {
    fail(
      "No candidate can reach a target when {.arg beta} is
       {describe(problem$process$beta)}.",
      i = "Check {.arg beta}, {.arg candidates}, {.arg immune}, any deadline and
           the direction of the edges.",
      class = "targetspread_unreachable"
    )
  }
}
