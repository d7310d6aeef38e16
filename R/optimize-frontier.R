#' The trade-off between targets and others
#'
#' Finds seed sets that no other set found beats on both counts: more targets
#' infected and fewer others. `ggplot2::autoplot()` draws them, with the seeds
#' of the paper's score beside them.
#'
#' It runs the search of [optimize_seeds()], without the proof, for the least
#' ratio, for the most targets, and for a range of costs, and also for the most
#' targets with a little fewer or more others than each of those. One batch of
#' fresh runs picks the frontier from these, and a second gives its figures. The
#' figures are estimates, so neighbours on the frontier may not truly differ.
#'
#' @inheritParams optimize_seeds
#' @param beta A probability, or any other single form in [spread-models].
#' @param effort A number from 0.01 to 1,000 that scales the most work that may
#'   be spent.
#' @param runs A whole number: the runs in each batch.
#' @return A data frame with a row for each set, from the fewest others to the
#'   most: `seeds`, a list of vectors of ids, and the columns of
#'   [estimate_spread()]. Its attribute `delta_ci` is such a row for the seeds
#'   of [select_seeds()], if that has `n` candidates.
#' @examples
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' set.seed(1)
#' seed_frontier(graph, sample_targets(graph, 8), 3, beta = 0.2, effort = 0.1)
#' @export
seed_frontier <- function(graph, targets, n = NULL, beta, candidates = NULL,
                          gamma = 1, recovery = "fixed", immune = NULL,
                          runs = 10000,
                          effort = 1, memory = 2^30) {
  asked <- resolve_problem(graph, problem_parts(), single = TRUE)
  graph <- asked$graph
  runs <- check_runs(runs)
  problem <- search_problems(asked, n, effort, memory)[[1]]
  judge <- function(sets, warn = FALSE) {
    estimate_sets(problem$process, sets, problem$audience, runs, warn = warn)
  }
  paper <- delta_ci_seeds(graph, problem)
  sets <- unique(lapply(c(frontier_sets(problem, judge), paper), sort))
  sets <- sets[unbeaten(judge(sets))]

  judged <- unique(c(sets, paper))
  columns <- c(
    list(seeds = lapply(judged, \(x) graph$ids[x])), judge(judged, warn = TRUE)
  )
  as_frontier <- function(rows) {
    table <- new_table(
      take_rows(columns, rows), c("spread_frontier", "spread_estimate")
    )
    with_fit_error(table, problem$process, judged[rows], problem$audience)
  }
  structure(
    as_frontier(unbeaten(columns)),
    delta_ci = if (length(paper) > 0) as_frontier(match(paper, judged))
  )
}

# A list of the one set, or an empty list.
delta_ci_seeds <- function(graph, problem) {
  setting <- new_setting(
    graph, undirected_adjacency(graph), problem$audience$targets, 7
  )
  scores <- delta_ci(setting, 1L)
  pool <- problem$pool
  seeds <- set_by(
    pool, replace(problem$harms, scores$index, scores$score),
    intersect(scores$index, pool$nodes)
  )
  if (length(seeds) < pool$least) list() else list(sort(c(pool$include, seeds)))
}

# The rows that none beats on both counts, by others infected.
unbeaten <- function(x) {
  targets <- as_added(x)$targets_infected
  others <- as_added(x)$others_infected
  rows <- order(others, -targets)
  rows[targets[rows] > c(-Inf, cummax(targets[rows]))[seq_along(rows)]]
}

# The best set at one cost lies on the frontier's convex hull. Each new cost is
# the slope of the widest gap in the hull so far.
frontier_sets <- function(problem, judge, gaps = 8) {
  # A dozen searches share the effort of three.
  problem$effort <- problem$effort / 4
  solve <- function(...) {
    found <- solve_problem(problem, new_goal(...), prove = FALSE)
    near <- if (!is.null(found$rules$loudness)) nearby_sets(problem, found)
    list(seeds = c(problem$pool$include, found$seeds), near = near)
  }
  found <- lapply(c("ratio", "targets"), solve)
  outcomes <- function() as_added(judge(lapply(found, `[[`, "seeds")))
  costs <- c(0.05, 1.5, 4) / outcomes()$ratio[[1]]
  if (all(is.finite(costs) & costs > 0)) {
    found <- c(found, lapply(costs, solve, objective = "net"))
    for (gap in seq_len(gaps)) {
      cost <- widest_gap(outcomes(), costs)
      if (!is.na(cost)) {
        costs <- c(costs, cost)
        found <- c(found, list(solve("net", cost)))
      }
    }
  }
  c(lapply(found, `[[`, "seeds"), do.call(c, lapply(found, `[[`, "near")))
}

widest_gap <- function(outcomes, tried) {
  rows <- unbeaten(outcomes)
  rise <- diff(outcomes$targets_infected[rows])
  run <- diff(outcomes$others_infected[rows])
  costs <- (rise / run)[order(-rise * run)]
  Find(\(cost) all(abs(log(cost / tried)) > 0.1), costs, nomatch = NA)
}

# No cost finds a set that lies inside the hull. These reach the most targets
# with a little fewer or more others than a solution has.
nearby_sets <- function(problem, found) {
  caps <- found$estimate$others_infected * c(0.8, 0.93, 1.07, 1.25)
  goals <- lapply(caps, \(cap) new_goal("targets", max_others = cap))
  drawn <- draw_sample(
    problem, problem_sites(problem, FALSE), list(found$plan), list(found$seeds),
    goals,
    effort = 0.1
  )
  lapply(drawn$found, \(set) c(problem$pool$include, set$seeds))
}
