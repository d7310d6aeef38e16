#' Choose whom to immunize
#'
#' Finds the `n` nodes whose immunization leaves the fewest targets infected,
#' and proves how many infections any other choice could avert. It follows
#' infectious periods, deadlines, [linear_threshold()] and [contact-logs].
#'
#' An outbreak starts from all the `sources`, and from the model's background if
#' it has one. With neither, it starts from one non-target drawn at random, or
#' from anyone if all are targets. If that one is immune, there is no outbreak.
#' A vaccine either takes, and the node is never infected, or does nothing.
#'
#' # Method
#'
#' In a simulated outbreak, immunizing a node saves the targets that it
#' *dominates*: those to which every path of infection passes through it (Xie
#' and others 2023, arXiv:2302.13529). The search of [optimize_seeds()] picks
#' and swaps nodes by that gain, over many stored outbreaks. A ring can be worth
#' more than its members are one by one, so it also starts from each rule of
#' [compare_immunization()].
#'
#' A target is saved only if every path to it is cut. So crediting it to each
#' node on any one path overstates what a set averts. On fresh outbreaks, the
#' paths are chosen to overstate least, and the inequality of
#' `vignette("certificate")` turns the largest credit of an allowed set into
#' `bound`.
#'
#' The gap widens far above the epidemic threshold, where no path is a
#' bottleneck, and on large graphs where a set averts little beside the total
#' value of the targets. The set may still be good: see `comparison`. In a log
#' with recovery, a delayed infection can spread further. The search is then
#' approximate, and there is no bound.
#'
#' @inheritParams optimize_seeds
#' @param targets The nodes to protect: see [naming-nodes]. An [audience()] adds
#'   their values and a deadline. They may be immunized themselves.
#' @param n A whole number: how many to immunize. It may be left out if
#'   `candidates` has quotas or a budget.
#' @param beta The model: one chance, or any other form in [spread-models].
#' @param sources Nodes: the known cases, all infected at step 0.
#' @param candidates The nodes that may be immunized, or a [seed_pool()] with
#'   prices, quotas and nodes to include. Known sources never are.
#' @param efficacy The chance that the vaccine takes: one number, the name of a
#'   node attribute, or numbers named by id, which leave the rest at 1.
#' @param runs A whole number: the fresh runs for the estimates. By default
#'   enough for the `tolerance`, as far as the `effort` allows.
#' @param effort A number from 0.01 to 1,000 that scales the most work that may
#'   be spent. At 1 that is about half a minute on one thread, unless one
#'   outbreak has tens of thousands of cases.
#' @param tolerance A number from 0 to 1: the gap to aim at.
#' @return A data frame of `rank` and `node`, which goes in any `immune`. The
#'   first is the one whose loss would cost most. Its attributes are:
#'
#'   * `estimate`: `targets_infected` and `targets_averted`, with 95% limits.
#'     With values, both are sums of value.
#'   * `bound`: the most that any allowed set averts. `gap`: one less the ratio
#'     of a lower limit of `targets_averted` to that. Together they hold with
#'     95% confidence.
#'   * `comparison`: this set and the best rule, from [compare_immunization()].
#'   * `gains`: the `targets_averted` that would be lost without each `node`.
#'   * `risk`: for each target that any run infects, its chance of infection
#'     `before` and `after`.
#'
#'   `plot()` draws the last two.
#' @seealso `vignette("immunization")`
#' @examples
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' set.seed(1)
#' optimize_immunization(graph, paste0("safety-", 1:8),
#'   n = 3, beta = 0.15, efficacy = 0.8, effort = 0.1
#' )
#' @export
optimize_immunization <- function(graph, targets, n = NULL, beta,
                                  sources = NULL, candidates = NULL,
                                  efficacy = 1, gamma = 1, recovery = "fixed",
                                  immune = NULL, runs = NULL, effort = 1,
                                  memory = 2^30, tolerance = 0.05) {
  problem <- outbreak_problem(graph, problem_parts(), sources, efficacy)
  if (!offers(problem$process, "search")) {
    fail(
      "The optimizer can't choose whom to immunize under
       {problem$process$rules$noun}.",
      i = "Test rules or your own sets with {.fn compare_immunization}."
    )
  }
  runs <- if (!is.null(runs)) check_runs(runs)
  problem <- c(with_vaccines(problem, n), list(
    effort = check_effort(effort),
    memory = check_number(memory, "memory", least = 2^20, most = Inf),
    tolerance = check_number(tolerance, "tolerance", most = 1)
  ))
  rules <- lapply(immunization_rules(problem), \(rule) rule())
  found <- search_immunization(problem, rules)
  immunization_result(problem, found, runs %||% found$runs)
}

# As resolve_problem(), with the `efficacy` of each node or NULL, the `known`
# sources, the `sources` of a run or of which it takes `one_source`, and the
# `values` of the targets that could be saved. `unset` is the process before
# at_beta().
outbreak_problem <- function(graph, parts, sources, efficacy) {
  parts$targets <- replace(as_audience(parts$targets), "seedable", TRUE)
  problem <- resolve_problem(graph, parts, single = TRUE)
  graph <- problem$graph
  tell_unused(
    problem$audience, c("value", "deadline", "seedable"), "Immunization"
  )
  problem$audience$count_seeds <- TRUE
  if (!is.null(problem$process$accept)) {
    tell("Immunization does not use {.arg accept}: a source is infected.")
    problem$process$accept <- NULL
  }
  process <- at_beta(problem$process)
  known <- find_nodes(graph, sources, "sources")
  if (!is.null(sources) && length(known) == 0) {
    fail("{.arg sources} names no node.", i = "Leave it out if none is known.")
  }
  check_no_source(graph, known, process$immune, "immune")
  size <- length(graph$ids)
  targets <- problem$audience$targets
  values <- numeric(size)
  values[targets] <- problem$audience$worth[targets] %||% 1
  values[c(known, process$immune)] <- 0
  one_source <- length(known) == 0 && !has_background(process)
  anyone <- if (length(targets) < size) all_but(size, targets) else targets
  efficacy <- node_amounts(graph, efficacy, "efficacy")
  check_chance_range(efficacy, "efficacy", \(i) node_phrase(graph$ids[i]))
  check_threatened(c(
    replace(problem, c("process", "unset"), list(process, problem$process)),
    list(
      known = known, sources = if (one_source) anyone else known,
      one_source = one_source, values = values,
      efficacy = if (any(efficacy < 1)) efficacy
    )
  ))
}

check_no_source <- function(graph, known, nodes, arg) {
  both <- intersect(known, nodes)
  if (length(both) > 0) {
    fail(
      "{.arg sources} and {.arg {arg}} both hold {list_ids(graph$ids[both])}.",
      i = "A source is infected already, so it can't be immunized. To isolate
           it, leave it out of {.arg sources}."
    )
  }
}

# Targets out of reach lose their value, which would only loosen the bound.
check_threatened <- function(problem) {
  exposed <- if (has_background(problem$process)) {
    seq_along(problem$values)
  } else {
    steps_within(problem$process, problem$sources)$index
  }
  problem$values[all_but(length(problem$values), exposed)] <- 0
  if (!any(problem$values > 0)) {
    fail_unthreatened("No source can reach a target")
  }
  problem
}

fail_unthreatened <- function(cause) {
  fail(
    "{cause}, so there is nothing to avert.",
    i = "Check {.arg beta}, {.arg sources}, {.arg immune}, the targets' values,
         any deadline and the direction of the edges.",
    class = "targetspread_unreachable"
  )
}

# Fits the pool to `n`, as fit_pool() does for seeds.
with_vaccines <- function(problem, n) {
  pool <- problem$pool
  check_no_source(problem$graph, problem$known, pool$include, "include")
  pool$allowed[problem$known] <- FALSE
  pool <- fit_pool(problem$graph, pool, problem$audience, check_seed_count(n))
  pool$nodes <- which(pool$allowed)
  replace(problem, "pool", list(pool))
}
