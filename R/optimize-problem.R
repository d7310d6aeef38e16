# A problem is all that the search needs beside its goal: one process, the
# audience, the pool (see fit_pool()), and the effort. `reversed` is from
# reverse_process(), and serves every beta.

new_problem <- function(process, reversed, audience, pool, effort = 1,
                        memory = 2^30, tolerance = 0.05) {
  reversed <- at_beta(reversed, match(process$beta, reversed$beta))
  refuse_starts(process, audience)
  process <- with_deadline(process, audience$deadline)
  reversed$background <- process$background
  reversed <- with_deadline(reversed, audience$deadline)
  open <- audience$targets[!audience$targets %in% process$immune]
  harms <- audience$worth
  if (is.null(harms)) {
    harms <- rep(1, adjacency_size(process$adjacency))
  }
  values <- harms[open]
  harms[c(open, process$immune)] <- 0
  listen()
  allowed <- which(pool$allowed)
  listen()
  c(pool[c("include", "size", "budget")], list(
    prices = pool$prices, allowed = allowed, process = process,
    reversed = reversed, audience = audience, open = open,
    values = values, value = sum(values), harms = harms,
    harm = sum(harms), trace = 1e-12 * max(harms) + 1e-150,
    effort = check_effort(effort),
    memory = check_number(memory, "memory", least = 2^20, most = Inf),
    tolerance = check_number(tolerance, "tolerance", most = 1)
  ))
}

check_effort <- function(effort) {
  check_number(effort, "effort", least = 0.01, most = 1000)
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

# The steps from each of `nodes` to the nearest of `ends`, along arcs that can
# pass an infection on. NA if there is no way by the deadline.
steps_to <- function(problem, nodes, ends = problem$open) {
  reversed <- problem$reversed
  adjacency <- .Call(C_open_arcs, local_host(), reversed)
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
