#' Search for the best seeds, and prove how good they are
#'
#' Finds the set of `n` seeds that does best, and bounds what any other set
#' could do. Unlike a score, it takes account of how the seeds' outbreaks
#' overlap, and follows every part of the model, the [audience()] and the
#' [seed_pool()].
#'
#' @section Objectives:
#' With \eqn{f} the mean number of targets infected, and \eqn{g} the mean number
#' of other nodes, seeds included:
#'
#' | `objective` | Seeks | `gap` |
#' |---|---|---|
#' | `"ratio"` | the least \eqn{g/f}, as the paper does | 1 - best / ours |
#' | `"targets"` | the most \eqn{f} | 1 - ours / best |
#' | `"hit"` | the best chance of infecting any target | 1 - ours / best |
#' | `"net"` | the most \eqn{f} minus `cost` times \eqn{g} | shortfall over f |
#' | `"others"` | the least \eqn{g} that meets `min_targets` | 1 - best / ours |
#'
#' The least ratio can come from seeds that barely spread. `min_targets` rules
#' those out, and [seed_frontier()] shows what more reach would cost. "Reach at
#' least 30 with the fewest others" is `objective = "others", min_targets = 30`,
#' and "reach the most while touching at most 40" is
#' `objective = "targets", max_others = 40`. A demand that no set is found to
#' meet is an error, which gives the nearest that can be met.
#'
#' @section An uncertain beta:
#' Given several values of `beta`, it finds the best set for each. A set's
#' regret at one of them is its shortfall from that best set, as a share like
#' `gap`. The result is the one set whose worst regret is least, and which meets
#' the demands at every value.
#'
#' @section Method:
#' It samples outbreaks, searches them, and bounds all the sets that it did not
#' try, in rounds that grow until `gap` is within `tolerance`. It also stops
#' when the effort is spent, or when the seeds have settled and the rest of the
#' effort could not close the gap. The printed result then says what would.
#' `vignette("certificate")` derives the bound.
#'
#' The bound holds on every model, but it is close only below the epidemic
#' threshold. Above it, and with many seeds when others count, the gap is wide
#' even for seeds that are the best: see [targetspread-performance].
#'
#' If fewer than 20 sampled searches link the best seeds to a target, the seeds
#' are instead those with the likeliest walks to one, with a warning.
#'
#' @inheritParams select_seeds
#' @inheritParams estimate_spread
#' @param n A whole number: how many seeds, or under a budget the most.
#' @param beta A probability, or several for an uncertain one. Or any other form
#'   in [spread-models].
#' @param objective `"ratio"`, `"targets"`, `"hit"`, `"net"` or `"others"`.
#' @param cost A number, for `"net"` only: how many targets it is worth to spare
#'   one other node.
#' @param runs A whole number: the fresh runs for `estimate`. `NULL` means
#'   10,000, or up to 500,000 where hits are rare. It does not affect the seeds,
#'   `bound` or `gap`.
#' @param effort A number from 0.01 to 1,000 that scales the most work that may
#'   be spent. At 1 that is about five seconds for each `beta`.
#' @param memory A number: the bytes that a sample and its proof may take, 1 GiB
#'   by default. Beside them, the search needs about 100 bytes a node.
#' @param tolerance A number from 0 to 1: the `gap` that is small enough.
#' @param min_targets,max_others Numbers: the least \eqn{f} and the most \eqn{g}
#'   that a set may have. Both are means, so a single outbreak may break them.
#' @return A data frame with `rank` and `node`, and under a budget `price`.
#'   Seeds that were included come first, and then the seed whose loss would
#'   hurt most; but the first few are not the best smaller set. Its attributes:
#'
#'   * `estimate`: the result of [estimate_spread()] for the seeds, from runs
#'     that had no part in choosing them. With several `beta` it has a row for
#'     each, with `regret`.
#'   * `bound`: with 95% confidence, no allowed set has a better objective.
#'   * `gap`: with 95% confidence, the seeds fall short of the best allowed set
#'     by at most this share. With several `beta`, `bound` and `gap` have a
#'     number for each, and the confidence is for all of them at once.
#'   * `upper_bound`, for `"targets"` and `"hit"`: the same as `bound`.
#'   * `notes`: the sentences that are printed when the gap is not closed, a
#'     demand is only just met, a seed can't reach any target, or telling
#'     everyone would have as good a ratio.
#' @examples
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' set.seed(1)
#' targets <- paste0("safety-", 1:8)
#' seeds <- optimize_seeds(graph, targets, n = 3, beta = 0.05)
#' seeds
#' attr(seeds, "gap")
#' @export
optimize_seeds <- function(graph, targets, n, beta, objective = "ratio",
                           candidates = NULL, cost = 1, gamma = 1,
                           recovery = "fixed", immune = NULL, runs = NULL,
                           effort = 1, memory = 2^30, tolerance = 0.05,
                           min_targets = 0, max_others = Inf) {
  graph <- as_spread_graph(graph)
  goal <- new_goal(objective, cost, min_targets, max_others)
  if (!missing(cost) && objective != "net") {
    caution("{.arg cost} is used only with {.code objective = \"net\"}.")
  }
  runs <- if (!is.null(runs)) check_runs(runs)
  process <- new_process(graph, beta, gamma, recovery, immune)
  problems <- user_problems(
    graph, targets, n, process, candidates, effort, memory, tolerance
  )
  goal <- check_goal(goal, problems[[1]])
  found <- if (length(problems) == 1) {
    solve_problem(problems[[1]], goal)
  } else {
    solve_robustly(problems, goal)
  }
  seeds_result(graph, problems, goal, found, runs)
}

# A problem for each beta. `...` is for new_problem().
user_problems <- function(graph, targets, n, process, candidates, ...) {
  check_has_edges(graph)
  audience <- find_audience(graph, targets)
  pool <- find_pool(graph, candidates, process$immune)
  pool <- fit_pool(graph, pool, audience, check_count(n, "n"))
  reversed <- reverse_process(graph, process)
  lapply(which(!duplicated(process$beta)), function(i) {
    new_problem(at_beta(process, i), reversed, audience, pool, ...)
  })
}
