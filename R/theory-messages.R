#' Infection risks by message passing
#'
#' Computes each node's chance of infection without simulation, by passing
#' messages along the edges. A step costs time in proportion to the number of
#' edges.
#'
#' @section Equations:
#' `"paper"` follows Zhang, Wang and Pei to the letter. With \eqn{S_{i \to j}}
#' and \eqn{I_{i \to j}} the chances that \eqn{i} is susceptible and infectious
#' when \eqn{j} is taken away, and products over the neighbours \eqn{k \ne j}:
#' \deqn{S_{i \to j}(t+1) = S_{i \to j}(t) \prod_k (1 - \beta I_{k \to i}(t)),}
#' \deqn{I_{i \to j}(t+1) = S_{i \to j}(t) - S_{i \to j}(t+1) +
#'   (1 - 1/\gamma) I_{i \to j}(t).}
#' A node's own chances take the product over all its neighbours. These
#' equations always recover at the rate \eqn{1/\gamma}, whatever `recovery`
#' says. They treat the times at which a neighbour may be infected as
#' independent, so they are not exact even on a tree.
#'
#' `"cavity"` instead follows the chance that \eqn{k} has not yet infected
#' \eqn{i}. Its risks are exact on a tree, and an upper bound on other graphs.
#' `vignette("method")` compares both with simulation.
#'
#' Under [linear_threshold()] the cavity equations are linear, and again exact
#' on a tree and an upper bound elsewhere. With \eqn{a_{i \to j}(t)} the chance
#' that \eqn{i}, which is not a seed, adopts at step \eqn{t} without \eqn{j}:
#' \deqn{a_{i \to j}(t+1) = \sum_k w_{ki} a_{k \to i}(t).}
#'
#' With a [spread_model()], each node's chance of being susceptible has one more
#' factor: that it has neither accepted as a seed nor been infected from outside
#' by then. The cavity equations remain exact on a tree.
#'
#' @inheritParams infection_risk
#' @param equations `"cavity"` or `"paper"`.
#' @param by `"node"` for the final risks, `"step"` for the expected numbers in
#'   each state at each step, or `c("node", "step")` for each node's chances at
#'   each step.
#' @param max_steps A whole number: the steps after which to give up, with a
#'   warning.
#' @param tolerance A number: the iteration ends when no chance of being
#'   infectious is larger.
#' @return A data frame with the attribute `converged`. It ends at the
#'   `deadline`, if there is one. By node, it has `node`
#'   and `risk`, in graph order. By step, it has `step`, `susceptible`,
#'   `infectious` and `recovered`, and by both it also has `node`. Immune nodes
#'   count as susceptible.
#' @inherit targetspread-package references
#' @examples
#' graph <- data.frame(from = c(1, 2, 4, 3), to = c(3, 4, 3, 5))
#' message_passing(graph, seeds = c(1, 2), beta = 0.5)
#' message_passing(graph, seeds = c(1, 2), beta = 0.5, equations = "paper")
#' message_passing(graph, seeds = c(1, 2), beta = 0.5, by = "step")
#' @export
message_passing <- function(graph, seeds, beta, gamma = 1, equations = "cavity",
                            recovery = "fixed", immune = NULL, by = "node",
                            max_steps = 10000, tolerance = 1e-12,
                            deadline = Inf) {
  parts <- problem_parts(seeds)
  cavity <- check_choice(
    equations, "equations", c("cavity", "paper")
  ) != "paper"
  asked <- resolve_problem(graph, parts, single = TRUE, at_rate = !cavity)
  graph <- asked$graph
  process <- asked$process
  need_offer(process, "messages")
  if (!cavity) {
    need_offer(process, "paper")
  }
  seeds <- starting_seeds(graph, seeds, process)
  keep <- check_by(by)
  max_steps <- check_count(max_steps, "max_steps", most = limits$rows - 1)
  width <- if (keep == 2) length(graph$ids) else 1
  settings <- list(
    cavity = cavity, keep = keep,
    most_steps = min(max_steps, limits$rows %/% width - 1, process$deadline),
    tolerance = check_number(tolerance, "tolerance", most = 1)
  )
  final_only <- cavity && keep == 0 && is.infinite(process$deadline)
  found <- pass_messages(
    message_process(graph, at_beta(process), final_only), seeds, settings
  )
  if (!found$converged) {
    check_limit(
      (min(found$steps + 1, max_steps) + 1) * width, "rows",
      "Lower {.arg max_steps}."
    )
    caution(
      "Message passing has not converged after {big(found$steps)} steps, so
       the final risks are too low.",
      i = "Raise {.arg max_steps}."
    )
  }
  structure(message_table(graph, found, keep), converged = found$converged)
}

pass_messages <- function(process, seeds, settings) {
  check_history(process)
  found <- process$rules$messages(process, seeds, settings)
  found$converged <- found$converged || found$steps == process$deadline
  found
}

sir_messages <- function(process, seeds, settings) {
  .Call(
    C_pass_messages, local_host("Passing messages"), process, seeds, settings
  )
}

# A ts_keep of src/core/messages/messages.h.
check_by <- function(by) {
  if (!is.character(by) || length(by) == 0 || !all(by %in% c("node", "step"))) {
    fail("{.arg by} must be {.val node}, {.val step} or both,
          not {describe(by)}.")
  }
  ("step" %in% by) * length(unique(by))
}

message_process <- function(graph, process, final_only) {
  if (graph$directed) {
    both_ways <- undirected_adjacency(graph)
    process$chances <- chances_on(process, both_ways)
    process$adjacency <- both_ways
  }
  if (is.infinite(process$gamma) && !final_only) {
    process$geometric <- TRUE
  }
  if (final_only) {
    # The cavity equations' final risks depend on the period only through this.
    process$chances <- transmissibility(
      process$chances, process$gamma, process$geometric
    )
    process[c("gamma", "geometric")] <- list(1, FALSE)
  }
  process
}

# Under a fixed period, every message is kept for that many steps.
check_history <- function(process) {
  kept <- (process$gamma - 1) * sum(lengths(process$adjacency))
  if (!process$geometric && kept > limits$edges) {
    fail(
      "{.arg gamma} is {big(process$gamma)}, so {big(kept)} messages would be
       kept, which is more than the limit of {big(limits$edges)}.",
      i = "Lower it, or set {.code recovery = \"geometric\"}."
    )
  }
}

message_table <- function(graph, found, keep) {
  if (keep == 0) {
    return(new_table(list(node = graph$ids, risk = found$risk)))
  }
  infectious <- found$history[c(TRUE, FALSE)]
  recovered <- found$history[c(FALSE, TRUE)]
  steps <- 0:found$steps
  if (keep == 1) {
    total <- length(graph$ids)
    rows <- list(step = steps)
  } else {
    total <- 1
    rows <- list(
      step = rep(steps, each = length(graph$ids)),
      node = rep(graph$ids, length(steps))
    )
  }
  new_table(c(rows, list(
    susceptible = pmax(total - infectious - recovered, 0),
    infectious = infectious, recovered = recovered
  )))
}
