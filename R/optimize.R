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
#' | `"worst_group"` | the largest least share of a group | 1 - ours / best |
#'
#' The least ratio can come from seeds that barely spread. `min_targets` rules
#' those out. Among near-ties more reach wins: twice the targets are worth 1% of
#' the ratio. [seed_frontier()] shows what more reach would cost. "Reach at
#' least 30 with the fewest others" is `objective = "others", min_targets = 30`,
#' and "reach the most while touching at most 40" is
#' `objective = "targets", max_others = 40`. These two arguments are the
#' *constraints*. One that no set is found to meet is an error, which gives the
#' nearest that can be met. If the seeds' limits do not show that they meet one,
#' there is a warning.
#'
#' With a background (see [spread_model()]), all of these are of what the seeds
#' add.
#'
#' @section The worst-served group:
#' A group's share is the mean value of its targets that the seeds infect, over
#' the value of all its targets. `"worst_group"` seeks the largest least share,
#' the maximin criterion, and among ties serves the other groups evenly. Groups
#' with no target, groups that no candidate can reach, and targets with no group
#' are left out, with a message. The upper limit of `least_share` has a
#' Bonferroni correction for the number of groups; the lower limit needs none.
#'
#' @section An uncertain beta:
#' Given several values of `beta`, it finds the best set for each. A set's
#' regret at one of them is its shortfall from that best set, as a share like
#' `gap`. The result is the one set whose worst regret is least, and which meets
#' the constraints at every value. One at which no set can reach a target, such
#' as a fit's lower limit of 0, gets its row but has no part in the choice.
#'
#' @section Method:
#' It repeats four steps: sample outbreaks, improve the best set on that sample,
#' bound every other set, and simulate the best on fresh runs. It stops when
#' `gap` is within `tolerance`, or the effort is spent. The printed result then
#' says what would close it. Under a constraint, or if the gap stays open, it
#' searches again among a short list of candidates, on whole simulated
#' outbreaks. `vignette("certificate")` derives it all.
#'
#' The bound is closest below the epidemic threshold. It is widest for a ratio
#' near it, or above it in a very large graph, even for seeds that are the best:
#' see [targetspread-performance].
#'
#' If fewer than 16 draws link the best seeds to a target, the seeds are instead
#' those with the likeliest walks to one, with a warning.
#'
#' @inheritParams select_seeds
#' @inheritParams estimate_spread
#' @param n A whole number: how many seeds, or with a budget or `at_most` the
#'   most. `NULL` leaves it to the quotas or the budget of a [seed_pool()].
#' @param beta A probability, or several for an uncertain one. Or any other form
#'   in [spread-models].
#' @param objective `"ratio"`, `"targets"`, `"hit"`, `"net"`, `"others"` or
#'   `"worst_group"`.
#' @param by The name of a node attribute, for `"worst_group"` only: the groups.
#' @param cost A number, for `"net"` only: how many targets it is worth to spare
#'   one other node.
#' @param runs A whole number: the fresh runs for `estimate`. `NULL` means
#'   10,000, or up to 500,000 where hits are rare. It does not affect the seeds,
#'   `bound` or `gap`.
#' @param effort A number from 0.01 to 1,000 that scales the most work that may
#'   be spent. At 1 that is about ten seconds on one thread for each `beta`,
#'   and more in proportion beyond 2,000 seeds.
#' @param memory A number: the bytes that a sample and its proof may take, 1 GiB
#'   by default. Beside them, the search needs about 300 bytes a node.
#' @param tolerance A number from 0 to 1: the `gap` that is small enough.
#' @param min_targets,max_others Numbers: the least \eqn{f} and the most \eqn{g}
#'   that a set may have. Both are means, so a single outbreak may break them.
#' @return A data frame with `rank` and `node`, under a budget `price`, and with
#'   groups `group`. Seeds that were included come first, and then the seed
#'   whose loss would hurt most; but the first few are not the best smaller set.
#'   Its attributes:
#'
#'   * `estimate`: the result of [estimate_spread()] for the seeds, from runs
#'     that had no part in choosing them. With several `beta` it has a row for
#'     each, with `regret`.
#'   * `bound`: with 97.5% confidence, no allowed set has a better objective.
#'     Allowed sets have the size asked for, and keep to the pool and the
#'     constraints.
#'   * `gap`: with 95% confidence, the seeds fall short of the best allowed set
#'     by at most this share, and `bound` holds too. With several `beta`,
#'     `bound` and `gap` have a number for each, and the confidence is for all
#'     of them at once.
#'   * `upper_bound`, where more is better, but for `"net"`: the same as
#'     `bound`.
#'   * `spent`, under a budget: the sum of the seeds' prices.
#'   * `groups`, for `"worst_group"`: each `group`, the value of its `targets`,
#'     whether it is `served`, its `share`, and its `most_targets_share` under
#'     the seeds for the most targets, with 95% intervals. `plot()` draws them.
#'   * `notes`: the sentences that are printed when the gap is not closed, a
#'     constraint may not be met, an outbreak that no run showed could matter, a
#'     seed can't reach any target, or telling everyone would have as good a
#'     ratio.
#'   * `remarks`: those printed on what was spent, and when fewer seeds, or
#'     targets as seeds, would do better, or a simple rule about as well.
#'   * `gains`: roughly what each seed adds, which `plot()` draws.
#'   * `problem`: the model, audience, pool and objective, and the package's
#'     version. Functions that get these seeds and no `beta` use it. A formula
#'     in it keeps a copy of the variables that it names, and nothing else of
#'     your workspace.
#' @seealso [explain_seeds()] for a field list, and [summary.spread_seeds()] for
#'   a paragraph on the method.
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
optimize_seeds <- function(graph, targets, n = NULL, beta, objective = "ratio",
                           candidates = NULL, cost = 1, gamma = 1,
                           recovery = "fixed", immune = NULL, runs = NULL,
                           effort = 1, memory = 2^30, tolerance = 0.05,
                           min_targets = 0, max_others = Inf, by = NULL) {
  asked <- resolve_problem(graph, problem_parts())
  warn_if_unused(asked$goal, !missing(cost), by)
  runs <- if (!is.null(runs)) check_runs(runs)
  every <- search_problems(asked, n, effort, memory, tolerance)
  goal <- check_goal(asked$goal, every[[1]])
  idle <- idle_betas(every, goal)
  problems <- every[!idle]
  found <- if (length(problems) == 1) {
    solve_problem(problems[[1]], goal)
  } else {
    solve_robustly(problems, goal)
  }
  result <- seeds_result(asked, problems, goal, found, runs)
  structure(
    if (any(idle)) with_idle_betas(result, every, idle, goal) else result,
    problem = store_problem(
      asked,
      objective = goal$objective, sizes = problem_sizes(problems[[1]])
    )
  )
}

# A problem for each beta, from resolve_problem(). `...` is for new_problem().
search_problems <- function(asked, n, ...) {
  graph <- asked$graph
  process <- asked$process
  pool <- fit_pool(graph, asked$pool, asked$audience, check_seed_count(n))
  reversed <- reverse_process(graph, process)
  tell_once(warn_once(lapply(which(!duplicated(process$beta)), function(i) {
    new_problem(
      graph, at_beta(process, i), reversed, asked$audience, pool, ...,
      by = asked$goal$by
    )
  })))
}
