#' Search for the best seeds
#'
#' Finds the set of `n` seeds that does best at a given `beta`. Unlike a score,
#' it takes account of how the seeds' outbreaks overlap, and follows direction,
#' edge probabilities, recovery and immunity.
#'
#' @section Objectives:
#' With \eqn{f} the mean number of targets infected, and \eqn{g} the mean number
#' of other nodes, seeds included:
#'
#' | `objective` | Seeks |
#' |---|---|
#' | `"ratio"` | the least \eqn{g/f}, as the paper does |
#' | `"targets"` | the most \eqn{f} |
#' | `"hit"` | the best chance of infecting at least one target |
#' | `"net"` | the most \eqn{f} minus `cost` times \eqn{g} |
#'
#' The least ratio can come from seeds that barely spread. [seed_frontier()]
#' shows what more reach would cost.
#'
#' @section Method:
#' Every candidate is judged on the same sampled outbreaks. Searching back from
#' the targets finds each candidate that reaches one. Where \eqn{g} matters, all
#' that could plausibly beat one of the seeds are then raced on growing samples,
#' with those that spread least. Greedy choices, swaps and restarts search each
#' sample. The result is not certain to be the best set: above the epidemic
#' threshold, two calls can differ by a few percent.
#'
#' The samples grow until the best candidate has 40,000 hits or a budget of work
#' is spent, which is larger where hits are rare or outbreaks are large. If
#' there are still fewer than 20 hits, the seeds are instead the candidates most
#' likely to reach a target by [message_passing()], with a warning. Apart from a
#' few passes over the graph, the cost follows the region that outbreaks reach.
#'
#' @inheritParams select_seeds
#' @inheritParams infection_risk
#' @param objective `"ratio"`, `"targets"`, `"hit"` or `"net"`.
#' @param cost A number, for `"net"` only: how many targets it is worth to spare
#'   one other node.
#' @param runs A whole number: the fresh runs that judge the result. `NULL`
#'   means 10,000, or up to 500,000 where hits are rare.
#' @param effort A number from 0.01 to 1,000 that scales the samples and the
#'   search. The time grows in proportion.
#' @param memory A number: the bytes that the samples may take, 1 GiB by
#'   default. They stop growing when they would pass it. Beside them, the search
#'   needs up to 150 bytes a node, and 40 more for each thread.
#' @return A data frame with `rank` and `node`. The seed whose loss would hurt
#'   most comes first, but the first few are not the best smaller set. It has
#'   these attributes, which come from fresh outbreaks and not from the sample
#'   that chose the seeds:
#'
#'   * `estimate`: the result of [estimate_spread()] for the seeds.
#'   * `upper_bound`, for `"targets"` and `"hit"`: with 95% confidence, no set
#'     of `n` candidates has a larger `targets_infected` or `p_hit`.
#' @examples
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' set.seed(1)
#' targets <- sample_targets(graph, 8)
#' seeds <- optimize_seeds(graph, targets, n = 3, beta = 0.2)
#' seeds
#' attr(seeds, "estimate")$ratio
#' @export
optimize_seeds <- function(graph, targets, n, beta, objective = "ratio",
                           candidates = NULL, cost = 1, gamma = 1,
                           recovery = "fixed", immune = NULL, runs = NULL,
                           effort = 1, memory = 2^30) {
  graph <- as_spread_graph(graph)
  check_choice(objective, "objective", c("ratio", "targets", "hit", "net"))
  if (!missing(cost) && objective != "net") {
    caution("{.arg cost} is used only with {.code objective = \"net\"}.")
  }
  cost <- check_number(cost, "cost", most = 1e15)
  runs <- if (!is.null(runs)) check_runs(runs)
  process <- new_process(graph, beta, gamma, recovery, immune, single = TRUE)
  problem <- user_problem(
    graph, targets, n, process, candidates, effort, memory
  )
  bounded <- objective %in% c("targets", "hit")
  found <- solve_problem(problem, objective, cost, bound = bounded)
  if (is.null(runs)) {
    runs <- as.integer(min(max(400 * found$worlds / found$hits, 1e4), 5e5))
  }
  estimate <- estimate_sets(
    problem$process, list(found$seeds), find_audience(graph, targets), runs
  )
  seeds <- list(rank = seq_along(found$seeds), node = graph$ids[found$seeds])
  structure(
    new_table(seeds, "spread_seeds"),
    estimate = structure(
      new_table(estimate, "spread_estimate"),
      of = seeds$node
    ),
    objective = objective,
    upper_bound = if (objective == "hit") {
      max(upper_bound(found, 1), estimate$p_hit)
    } else if (bounded) {
      max(
        upper_bound(found, length(problem$targets)), estimate$targets_infected
      )
    }
  )
}

#' @export
print.spread_seeds <- function(x, ...) {
  NextMethod()
  estimate <- attr(x, "estimate")
  # Rows may have been dropped or added since.
  if (!is.null(estimate) && setequal(attr(estimate, "of"), x[["node"]])) {
    shown <- format_intervals(estimate)
    cat("In ", big(estimate$runs), " fresh runs, with 95% limits:\n", sep = "")
    names <- c("p_hit", "targets_infected", "others_infected", "ratio")
    cat(sprintf("  %-17s%s\n", names, unlist(shown[names])), sep = "")
    if (!is.null(attr(x, "upper_bound"))) {
      name <- if (attr(x, "objective") == "hit") names[[1]] else names[[2]]
      bound <- format(attr(x, "upper_bound"), digits = 3)
      cat("No set has ", name, " above ", bound, " (95%).\n", sep = "")
    }
  }
  invisible(x)
}

user_problem <- function(graph, targets, n, process, candidates, effort,
                         memory) {
  check_has_edges(graph)
  targets <- find_targets(graph, targets)
  allowed <- find_candidates(graph, candidates, c(targets, process$immune))
  new_problem(
    graph, at_beta(process), targets, allowed, check_count(n, "n"),
    check_number(effort, "effort", least = 0.01, most = 1000),
    check_number(memory, "memory", least = 2^20, most = Inf)
  )
}

new_problem <- function(graph, process, targets, allowed, n, effort = 1,
                        memory = 2^30) {
  allowed <- which(allowed)
  check_enough_candidates(n, length(allowed))
  reversed <- process
  if (graph$directed) {
    graph[c("from", "to")] <- graph[c("to", "from")]
    graph$adjacency <- reversed$adjacency <- adjacency_of(graph)
  }
  if (!process$symmetric && length(process$chances) != 1) {
    reversed$chances <- chances_on(process, graph$adjacency, reverse = TRUE)
  }
  list(
    process = process, reversed = reversed, reversed_graph = graph,
    targets = targets, allowed = allowed, n = n, effort = effort,
    memory = memory
  )
}

solve_problem <- function(problem, objective, cost = 0, bound = FALSE) {
  cost <- if (objective == "net") cost else 0
  found <- .Call(
    C_optimize, local_host("Optimizing"), problem$process, problem$reversed,
    c(problem, list(
      ratio = objective == "ratio", cost = cost, hits = objective == "hit",
      bound = bound, key = draw_key()
    ))
  )
  if (found$hits < 20) {
    distance <- distance_to_targets(problem)
    # With a cost, sparing others is all that is left to do, and that was done.
    if (cost == 0 && found$hits < found$worlds / 2) {
      caution(
        "No candidate reached a target in more than {found$hits} of
         {big(found$worlds)} outbreaks, so the seeds are only those most likely
         to reach one.",
        i = "Raise {.arg effort}, or allow nearer {.arg candidates}."
      )
      found$seeds <- likeliest_seeds(problem, distance)
      found$swaps <- take_rows(found$swaps, 0)
    }
  }
  found
}

# Each candidate's steps to a target along edges that can pass an infection on.
distance_to_targets <- function(problem) {
  reversed <- problem$reversed
  arcs <- arc_ends(reversed$adjacency)
  arcs <- take_rows(arcs, reversed$chances > 0 & !arcs$to %in% reversed$immune)
  found <- nodes_within(
    new_adjacency(adjacency_size(reversed$adjacency), arcs$from, arcs$to, TRUE),
    setdiff(problem$targets, reversed$immune), .Machine$integer.max
  )
  distance <- found$distance[match(problem$allowed, found$index)]
  if (all(is.na(distance))) {
    fail(
      "No candidate can reach a target when {.arg beta} is
       {describe(reversed$beta)}.",
      i = "Check {.arg beta}, {.arg candidates}, {.arg immune} and the direction
           of the edges.",
      class = "targetspread_unreachable"
    )
  }
  distance
}

likeliest_seeds <- function(problem, distance) {
  process <- message_process(problem$reversed_graph, problem$reversed, TRUE)
  risk <- .Call(
    C_pass_messages, local_host(), process,
    setdiff(problem$targets, process$immune),
    list(cavity = TRUE, keep = 0L, most_steps = 1000L, tolerance = 0)
  )$risk
  problem$allowed[order(-risk[problem$allowed], distance)[seq_len(problem$n)]]
}

# The best set's mean in the fresh sample is at most `found$bound`. This is a
# 95% upper limit for a mean of values from 0 to `most` (Hoeffding 1963).
upper_bound <- function(found, most) {
  mean <- found$bound / most
  if (mean >= 1) {
    return(as.double(most))
  }
  excess <- function(limit) {
    divergence <- (1 - mean) * (log1p(-mean) - log1p(-limit)) +
      if (mean > 0) mean * log(mean / limit) else 0
    min(found$worlds * divergence, 100) - log(20)
  }
  most * stats::uniroot(excess, c(mean, 1), tol = 1e-14)$root
}
