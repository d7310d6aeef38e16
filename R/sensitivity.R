#' Would the seeds still be good if the model or the network were wrong?
#'
#' Judges the seeds under other scenarios, and sets them against the best seeds
#' found for each. Their reach may change greatly while the list stays as good
#' as any. The last line printed says whether it can stand.
#'
#' By default the scenarios are `beta` at a fit's two 95% limits, or else at
#' half and twice its value, and [count_threshold()] with two adopters needed.
#'
#' A scenario changes only what it names. A number, a formula or a threshold
#' model keeps the problem's `accept` and `background`, which a [spread_model()]
#' or a fit replaces. All keep its infectious period unless they have their own.
#' On another graph the targets, candidates and immune nodes are the same
#' people. On one from [impute_ties()], `beta` is multiplied by `certainty`, and
#' a threshold model runs on one draw of the ties.
#'
#' The best set has no more seeds than these, and is from [optimize_seeds()].
#' Under a model that it can't take, the set is from a short local search, so
#' the true regret may be much greater.
#'
#' @inheritParams explain_seeds
#' @param scenarios A named list of models, in any form of `beta`, or of graphs
#'   on the same nodes. Or `NULL`.
#' @param candidates The nodes that may be seeds (see [naming-nodes]), `NULL`
#'   for all, or a [seed_pool()].
#' @param runs A whole number: the outbreaks to simulate in each scenario.
#' @param effort A number from 0.01 to 1,000, for each search.
#' @param max_regret A number from 0 to 1: the most with which the list stands.
#' @return A data frame with a row for the problem as given, and then for each
#'   scenario: `scenario`, the columns of [estimate_spread()], and `regret`:
#'   the share by which the seeds fall short of the best set found, as `gap` is
#'   in [optimize_seeds()]. With `min_targets` or `max_others`, `feasible` says
#'   whether the seeds still meet them. `plot()` draws reach and regret.
#' @examples
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' set.seed(1)
#' seeds <- optimize_seeds(graph, paste0("safety-", 1:8), 3, 0.05, "targets")
#' seed_sensitivity(graph, seeds, effort = 0.1)
#' @export
seed_sensitivity <- function(graph, seeds, scenarios = NULL, beta, targets,
                             candidates = NULL, objective = "targets", cost = 1,
                             gamma = 1, recovery = "fixed", immune = NULL,
                             min_targets = 0, max_others = Inf, runs = 10000,
                             effort = 1, max_regret = 0.1, by = NULL) {
  asked <- resolve_problem(graph, problem_parts(seeds))
  barred <- barred_targets(asked$audience)
  seeds <- find_seeds(asked$graph, seeds, asked$process$immune, barred)
  seeds <- id_text(asked$graph$ids[seeds])
  runs <- check_runs(runs)
  effort <- check_effort(effort)
  max_regret <- check_number(max_regret, "max_regret", most = 1)
  cases <- scenario_problems(asked, scenarios)
  rows <- warn_once(lapply(cases, judge_scenario, seeds, runs, effort))
  if (!all(vapply(rows, \(row) is.numeric(row$beta), NA))) {
    rows <- lapply(rows, \(x) replace(x, "beta", format(x$beta, digits = 4)))
  }
  columns <- unique(unlist(lapply(rows, names)))
  table <- lapply(stats::setNames(nm = columns), function(name) {
    # Without a background, all that is infected is added.
    whole <- sub("_added", "_infected", name)
    stack_columns(lapply(rows, \(row) row[[name]] %||% row[[whole]] %||% NA))
  })
  structure(
    new_table(
      c(list(scenario = names(cases)), table),
      c("spread_sensitivity", "spread_estimate")
    ),
    objective = asked$goal$objective, max_regret = max_regret,
    fit_notes = fit_notes_of(asked$process$fit$model)
  )
}

judge_scenario <- function(asked, seeds, runs, effort) {
  seeds <- seeds_for(asked, seeds)
  process <- at_beta(asked$process)
  asked$pool <- fit_pool(asked$graph, asked$pool, asked$audience, length(seeds))
  asked$groups <- suppressMessages(suppressWarnings(goal_groups(
    asked$graph, process, asked$audience, asked$pool, asked$goal$by
  )))
  search <- if (offers(process, "search")) rival_seeds else paired_seeds
  sets <- unique(list(seeds, sort(search(asked, seeds, effort))))
  found <- scenario_estimates(asked, sets, runs, warn = TRUE)
  both <- as_added(found)
  c(
    with_fit_error(
      take_rows(found, 1), process, list(seeds), asked$audience, asked$groups
    ),
    regret = regrets(asked$goal, both)[[1]],
    feasible = if (has_constraints(asked$goal)) {
      meets_constraints(asked$goal, both, -1)[[1]]
    }
  )
}

scenario_estimates <- function(asked, sets, runs, warn = FALSE) {
  process <- at_beta(asked$process)
  sums <- tally_sets(process, sets, asked$audience, runs, length(sets) > 1)
  c(
    summarize_runs(sums, warn = warn),
    least_shares(process, asked$audience, asked$groups, sets, runs)
  )
}

# Where no set can reach a target or meet the constraints, none beats these.
rival_seeds <- function(asked, seeds, effort) {
  parts <- asked$parts[names(asked$parts) %in% names(formals(optimize_seeds))]
  parts$beta$fit <- NULL
  parts[c("n", "effort", "runs")] <- list(length(seeds), effort, 10)
  tryCatch(
    suppressMessages(suppressWarnings(find_nodes(
      asked$graph, rlang::exec(optimize_seeds, asked$graph, !!!parts), "seeds"
    ))),
    targetspread_unreachable = \(error) seeds,
    targetspread_unmet = \(error) seeds
  )
}

# A local search by simulation, for a model in which seeds work together. A move
# keeps a share of the seeds, and maybe all whose neighbours adopt. It adds
# those who are next to most nodes that then lack just one more adopter.
paired_seeds <- function(asked, seeds, effort) {
  graph <- asked$graph
  process <- at_beta(asked$process)
  runs <- if (is_deterministic(process)) 1L else 32L
  nodes <- seq_along(graph$ids)
  reversed <- reverse_adjacency(graph)
  degree <- pmax(degrees(graph$adjacency), 1)
  move <- function(share, sure) {
    kept <- seeds[stats::runif(length(seeds)) < pmax(share, sure)]
    risk <- node_risks(process, kept, runs)
    heard <- neighbour_sums(reversed, risk)
    lacking <- (1 - risk) * (pmin(heard, 1) + 0.1)
    score <- neighbour_sums(graph$adjacency, lacking) * stats::runif(nodes)
    score[kept] <- Inf
    top_scores(list(index = nodes, score = score), asked$pool, "random")
  }
  for (round in seq_len(ceiling(20 * sqrt(effort)))) {
    near <- neighbour_sums(graph$adjacency, node_risks(process, seeds, runs))
    sure <- list(0, (near / degree)[seeds])
    # A tie goes to a move, so that the search can cross a plateau.
    sets <- c(Map(move, c(0.5, 0.5, 0.9, 0.9), sure), list(seeds))
    found <- as_added(scenario_estimates(asked, sets, runs))
    met <- meets_constraints(asked$goal, found)
    seeds <- sets[[order(!met, regrets(asked$goal, found))[[1]]]]
  }
  seeds
}

#' @export
print.spread_sensitivity <- function(x, ...) {
  if (!all(c("scenario", "regret") %in% names(x)) || nrow(x) == 0) {
    return(NextMethod())
  }
  shown <- format_intervals(x, digits_asked(...))
  shown$regret <- percent(x$regret)
  measures <- utils::head(printed_measures(x, attr(x, "objective")), 2)
  keys <- c(
    "scenario", if (anyDuplicated(x$scenario)) "beta", measures, "regret",
    "feasible"
  )
  print(shown[intersect(keys, names(shown))], ...)
  writeLines(c(estimate_footer(x, measures), verdict_words(x)))
  invisible(x)
}

verdict_words <- function(x) {
  unmet <- if (is.null(x[["feasible"]])) logical(nrow(x)) else !x$feasible
  falls <- unmet | x$regret > (attr(x, "max_regret") %||% 0.1)
  if (!any(falls)) {
    return(paste0(
      "The list can stand: its regret is at most ", percent(max(x$regret)), "."
    ))
  }
  reasons <- ifelse(unmet, "infeasible", percent(x$regret))
  paste0(
    "The list can't stand under ",
    toString(paste0(quote_text(x$scenario), " (", reasons, ")")[falls]),
    if (all(falls)) "." else "; it can under the rest."
  )
}
