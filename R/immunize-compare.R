#' Compare sets to immunize
#'
#' Tells how many infections each set or rule averts, and whether one is better
#' than another. All meet the same outbreaks, as in [compare_seeds()]. It takes
#' any model, [count_threshold()] included.
#'
#' The rules take the highest scores, over the price if there is a budget:
#'
#' * `"degree"`: a node's edges.
#' * `"links"`: its own value as a target, and that of its neighbours.
#' * `"product"`: those two multiplied.
#' * `"walks"`: walks of up to three arcs from the sources to it, times those
#'   from it to the targets, each weighted by its chance. They are counted again
#'   without those who have been picked.
#' * `"ring"`: the nearest to the known `sources`, and among equals those with
#'   the most walks to targets.
#'
#' @inheritParams optimize_immunization
#' @param sets A named list of sets of nodes (see [naming-nodes]), or the names
#'   of rules. In a list, a rule is one string that is no node's id, and `NULL`
#'   is nobody. The others are compared with the first.
#' @param n A whole number: how many each rule immunizes.
#' @param candidates The nodes that a rule may pick, or a [seed_pool()].
#' @param runs A whole number: the outbreaks to simulate.
#' @return A data frame with a row for each `set`: `beta`, `runs`, and with 95%
#'   limits `targets_infected`, `targets_averted` beside immunizing nobody, and
#'   `targets_infected_difference` from the first set, the `baseline`. A fit
#'   adds `_fit_` limits to all of these. The attribute `sets` has each one's
#'   ids, which tells whom a rule picked.
#' @examples
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' targets <- paste0("safety-", 1:8)
#' set.seed(1)
#' sets <- list(direct = targets[1:3], "degree", "walks")
#' compare_immunization(graph, sets, 0.15, targets, n = 3)
#' @export
compare_immunization <- function(graph, sets, beta, targets, sources = NULL,
                                 efficacy = 1, n = NULL, candidates = NULL,
                                 runs = 10000, gamma = 1, recovery = "fixed",
                                 immune = NULL) {
  problem <- outbreak_problem(graph, problem_parts(), sources, efficacy)
  graph <- problem$graph
  all_rules <- c("walks", "degree", "links", "product", "ring")
  if (is.character(sets)) {
    lapply(sets, check_choice, "sets", all_rules)
  }
  is_rule <- vapply(sets, function(set) {
    rlang::is_string(set, all_rules) &&
      (is.character(sets) || !set %in% graph$ids)
  }, NA)
  sets <- if (is.character(sets)) as.list(sets) else sets
  unnamed <- is_rule & !nzchar(rlang::names2(sets))
  names(sets)[unnamed] <- unlist(sets[unnamed])
  names(sets) <- seed_set_labels(sets)
  if (any(is_rule)) {
    problem <- with_vaccines(problem, n)
  }
  sets <- Map(function(set, label, is_rule) {
    if (is_rule) {
      rule <- immunization_rules(problem)[[set]] %||%
        fail("The rule {.val ring} needs {.arg sources}.")
      return(c(problem$pool$include, rule()))
    }
    arg <- paste0("sets[[", quote_text(label), "]]")
    nodes <- find_nodes(graph, set, arg)
    check_no_source(graph, problem$known, nodes, arg)
    nodes
  }, sets, names(sets), is_rule)
  structure(
    evaluate_immunized(problem, sets, check_runs(runs)),
    sets = lapply(sets, \(nodes) graph$ids[nodes])
  )
}

immunized_settings <- function(problem, sets, runs) {
  c(
    run_settings(problem$audience, runs), problem[c("efficacy", "one_source")],
    list(paired = TRUE, immunized = unname(sets))
  )
}

# The sums of all who are infected, with each of the `sets` immunized.
immunized_sums <- function(problem, sets, settings) {
  settings$immunized <- unname(sets)
  sums <- run_sums(
    problem$process, rep(list(problem$sources), length(sets)),
    problem$audience, settings$runs, settings
  )
  total_sums(sums) %||% sums
}

# The table of compare_immunization(). Sums have products only with their first
# set, so differences from another take a second pass over the same worlds.
evaluate_immunized <- function(problem, sets, runs) {
  settings <- immunized_settings(problem, sets, runs)
  sums <- immunized_sums(problem, c(list(integer()), sets), settings)
  range <- outbreak_range(problem, take_rows(sums, 1), settings)
  width <- range$high - range$low
  # How far below the first set's each set's mean may be, and how far above.
  change <- function(sums, below, above) {
    squares <- sums$targets_squared
    found <- bounded_mean(
      sums$targets - sums$targets[[1]],
      squares + squares[[1]] - 2 * sums$targets_by_targets, runs,
      -width * below, width * above
    )
    found$lower <- found$lower - range$unseen * below
    replace(found, "upper", list(found$upper + range$unseen * above))
  }
  may_exceed <- function(a, b) {
    !(setequal(a, b) || offers(problem$process, "monotone") && all(b %in% a))
  }
  added <- change(
    sums, c(FALSE, lengths(sets) > 0),
    c(FALSE, vapply(sets, may_exceed, NA, b = NULL))
  )
  infected <- bounded_mean(
    sums$targets, sums$targets_squared, runs, range$low, range$high
  )
  infected$upper <- infected$upper + range$unseen
  columns <- interval_columns(
    targets_infected = take_rows(infected, -1),
    targets_averted = lapply(added[c(1, 3, 2)], \(x) 0 - x[-1]),
    targets_infected_difference = change(
      immunized_sums(problem, sets, settings),
      vapply(sets, may_exceed, NA, a = sets[[1]]),
      vapply(sets, may_exceed, NA, b = sets[[1]])
    )
  )
  columns <- lapply(columns, unname)
  table <- new_table(c(
    list(set = names(sets)),
    label_rows(columns, beta = problem$process$beta, runs = runs),
    list(baseline = rep(names(sets)[[1]], length(sets)))
  ), c("spread_paired", "spread_estimate"))
  add_fit_ends(table, problem$process, runs, function(process, runs) {
    problem$process <- process[names(process) != "accept"]
    settings <- immunized_settings(problem, sets, runs)
    means <- immunized_sums(problem, c(list(integer()), sets), settings)$targets
    means <- means / runs
    list(
      targets_infected = means[-1], targets_averted = means[[1]] - means[-1],
      targets_infected_difference = means[-1] - means[[2]]
    )
  })
}

# The `low` and `high` pseudo-observations of any set, and what outbreaks that
# are `unseen` may add: see ?`spread-limits`. `sums` are with nobody immunized.
outbreak_range <- function(problem, sums, settings) {
  known <- intersect(problem$known, problem$audience$targets)
  low <- sum(problem$audience$worth[known] %||% length(known))
  if (problem$one_source || !offers(problem$process, "probes")) {
    return(list(low = low, high = low + sum(problem$values), unseen = 0))
  }
  settings$background <- has_background(problem$process)
  sums <- add_ranges(
    sums, problem$process, list(problem$known), problem$audience, settings
  )
  list(low = low, high = sums$targets_high, unseen = allowance(sums, "targets"))
}
