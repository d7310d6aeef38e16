#' The trade-off between targets and others
#'
#' Finds seed sets that no other set found beats on both counts: more targets
#' infected and fewer others. `ggplot2::autoplot()` draws them, with the seeds
#' of the paper's score beside them.
#'
#' It draws whole outbreaks from a short list of candidates. On those it finds
#' the most targets under one cap on the others after another, until each set is
#' within about 3% of the next. One batch of fresh runs picks the frontier from
#' these sets, and a second gives its figures. The figures are estimates, so
#' neighbours on the frontier may not truly differ. There is no certificate: for
#' that, give a cap from the frontier to [optimize_seeds()].
#'
#' @inheritParams optimize_seeds
#' @param beta A probability, or any other single form in [spread-models].
#' @param effort A number from 0.01 to 1,000 that scales the most work that may
#'   be spent.
#' @param runs A whole number: the runs in each batch.
#' @param max_others Numbers: the caps on the mean number of others to solve at.
#'   The result then has a row for each, and the column `max_others`. `NULL`
#'   traces the whole frontier.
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
                          runs = 10000, effort = 1, memory = 2^30,
                          max_others = NULL) {
  asked <- resolve_problem(graph, problem_parts(), single = TRUE)
  runs <- check_runs(runs)
  caps <- sort(unique(vapply(
    as.list(max_others), check_number, 0, "max_others", most = Inf
  )))
  problem <- search_problems(asked, n, effort, memory)[[1]]
  estimate <- function(sets, warn = FALSE) {
    estimate_sets(problem$process, sets, problem$audience, runs, warn = warn)
  }
  paper <- delta_ci_seeds(asked$graph, problem)
  sets <- lapply(
    frontier_sets(problem, caps), \(x) sort(c(problem$pool$include, x))
  )
  if (length(caps) == 0) {
    sets <- unique(c(sets, paper))
    sets <- sets[unbeaten(estimate(sets))]
  }
  all <- unique(c(sets, paper))
  columns <- c(
    list(seeds = lapply(all, \(x) asked$graph$ids[x])),
    estimate(all, warn = TRUE)
  )
  as_frontier <- function(rows, ...) {
    table <- new_table(
      c(take_rows(columns, rows), list(...)),
      c("spread_frontier", "spread_estimate")
    )
    with_fit_error(table, problem$process, all[rows], problem$audience)
  }
  structure(
    if (length(caps) == 0) {
      as_frontier(unbeaten(columns))
    } else {
      as_frontier(match(sets, all), max_others = caps)
    },
    delta_ci = if (length(paper) > 0) as_frontier(match(paper, all))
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

# A set for each of `caps`, or without them sets all along the frontier. The
# searches for its two ends give the short list.
frontier_sets <- function(problem, caps) {
  brief <- replace(problem, "effort", problem$effort * tuning$part)
  ends <- lapply(c("targets", "ratio"), function(objective) {
    solve_problem(brief, new_goal(objective), prove = FALSE)
  })
  quiet <- ends[[2]]
  starts <- c(lapply(ends, `[[`, "seeds"), quiet$rules$sets)
  sample <- draw_worlds(
    local_host("Optimizing"), list(problem), new_goal("targets"),
    short_list(problem, quiet$rules, quiet$last, starts),
    totals_of(quiet$last), round_work(problem)
  )
  if (length(caps) > 0) {
    return(lapply(caps, set_within, problem, sample, starts))
  }
  c(starts, if (!is.null(sample)) trace_frontier(problem, sample, starts))
}

set_within <- function(cap, problem, sample, starts) {
  goal <- new_goal("targets", max_others = cap)
  sets <- if (!is.null(sample)) {
    search_variants(sample, problem, goal, starts)
  }
  precision <- planned_tolerance(problem) / tuning$tolerance_parts / 2
  found <- evaluate_sets(problem, goal, c(sets, starts), precision, 0.025)
  check_constraints_met(goal, found$estimate)
  found$seeds
}

# The epsilon-constraint method: the most targets under caps on the others. Each
# new cap halves the stretch over which the targets rise most, on a scale of the
# root of the others beyond the fewest, until none rises by a step.
trace_frontier <- function(problem, sample, starts) {
  best <- function(starts, ...) {
    searched <- search_goal(problem, new_goal(...))
    seeds <- search_sample(sample, searched, starts, 1 / tuning$growth)
    c(covered(sample, seeds), list(seeds = list(seeds)))
  }
  quiet <- best(starts, "others")
  fewest <- max(quiet$others, 0) + problem$epsilon
  within <- function(root, starts) {
    found <- best(starts, "targets", max_others = fewest + root^2)
    c(found, root = root, reached = sqrt(max(found$others - fewest, 0)))
  }
  points <- list(within(0, c(quiet$seeds, starts)), within(Inf, starts))
  while (length(points) < tuning$frontier_sets) {
    part <- \(name) vapply(points, `[[`, 0, name)
    targets <- part("targets")
    low <- utils::head(part("root"), -1)
    high <- part("reached")[-1]
    rises <- diff(targets) / pmax(targets[-1], tiny) *
      (high > low * (1 + tuning$tie))
    i <- which.max(rises)
    if (rises[[i]] <= tuning$frontier_step) {
      break
    }
    ends <- lapply(points[i + 0:1], \(point) point$seeds[[1]])
    points <- append(points, list(within((low[[i]] + high[[i]]) / 2, ends)), i)
  }
  lapply(points, \(point) point$seeds[[1]])
}
