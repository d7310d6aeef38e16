#' Say what each seed is for, and who could replace it
#'
#' Gives the list that a field team needs: who the seeds are, what each adds,
#' and whom to ask if one can't be found. It takes any seeds, and the result
#' goes straight to [write.csv()].
#'
#' The figures come from a fresh sample of the kind that [optimize_seeds()]
#' searches. With up to 20 seeds, a typical gain has a standard error of 2% or
#' less, and with hundreds about 6%. A reserve is the best of many on that
#' sample, so its loss tends to be a little too small. For limits on one
#' difference, use [compare_seeds()].
#'
#' @inheritParams optimize_seeds
#' @param seeds The seeds: see [naming-nodes]. If they come from
#'   [optimize_seeds()], each argument that is left out is taken from the
#'   problem that they were chosen for.
#' @param beta A probability, or any other single form in [spread-models].
#' @param candidates The nodes that may be reserves (see [naming-nodes]), `NULL`
#'   for all, or a [seed_pool()], whose quotas and budget a reserve keeps to.
#' @param effort A number from 0.01 to 1,000 that scales the most work that may
#'   be spent. Above 1 it also makes the figures more precise.
#' @return A data frame with a row for each seed, in the order given:
#'
#'   * `node`, and its attributes. One that has the name of another column gets
#'     the prefix `node_`.
#'   * `links`: its edges to targets.
#'   * `targets_gain`, `others_gain`: what the set would lose without it. Seeds
#'     overlap, so these sum to less than the whole.
#'   * `reserve`: the best allowed replacement, or `NA` if there is none. Nobody
#'     is named twice, and earlier seeds choose first.
#'   * `reserve_loss`: how much worse the objective is with that one
#'     replacement. Below 0, the reserve is the better.
#'
#'   The attribute `random_equivalent` is the fewest seeds, drawn at random from
#'   all the candidates with no quota or budget, that reach as many targets on
#'   average. It is `Inf` if no number does.
#' @examples
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' set.seed(1)
#' seeds <- optimize_seeds(graph, paste0("safety-", 1:8), 3, 0.05, "targets")
#' explain_seeds(graph, seeds)
#' @export
explain_seeds <- function(graph, seeds, beta, targets, candidates = NULL,
                          objective = "targets", cost = 1, gamma = 1,
                          recovery = "fixed", immune = NULL, min_targets = 0,
                          max_others = Inf, effort = 1, by = NULL) {
  parts <- problem_parts(seeds)
  # None counts as included, so that each can be taken out.
  parts$candidates <- as_pool(parts$candidates)
  parts$candidates[c("include", "at_most")] <- list(NULL, FALSE)
  asked <- resolve_problem(graph, parts, single = TRUE)
  graph <- asked$graph
  goal <- asked$goal
  process <- asked$process
  audience <- asked$audience
  index <- find_seeds(graph, seeds, process$immune, barred_targets(audience))
  index <- in_given_order(graph, seeds, index)
  pool <- pool_around(graph, asked$pool, audience, index)
  effort <- check_effort(effort)
  problem <- new_problem(
    graph, at_beta(process), reverse_process(graph, process), audience, pool,
    effort,
    tolerance = 0.01 / max(effort, 1), by = goal$by
  )
  measured <- measure_seeds(problem, goal, index)
  if (!offers(process, "monotone")) {
    caution(
      "With recovery on a log the gains are rough: they ignore that an earlier
       infection can block a later one.",
      i = "Measure what a seed adds with {.fn compare_seeds}."
    )
  }
  structure(
    explained_table(problem, goal, measured$rows),
    random_equivalent = measured$random_equivalent,
    seeds = length(index)
  )
}

# Nodes that were listed keep their order. A mask or a formula has none.
in_given_order <- function(graph, seeds, index) {
  ids <- if (is.data.frame(seeds)) seeds[["node"]] else seeds
  listed <- is.atomic(ids) && !is.logical(ids) && !inherits(ids, "igraph.vs")
  if (listed) unique(find_ids(graph, ids, "seeds")) else index
}

# The pool, widened just enough that `seeds` are one of its sets.
pool_around <- function(graph, pool, audience, seeds) {
  pool$allowed[barred_targets(audience)] <- FALSE
  pool$allowed[seeds] <- TRUE
  pool$size <- pool$least <- length(seeds)
  if (!is.null(pool$total)) {
    pool$prices <- node_amounts(
      graph, pool$given_price, "price", which(pool$allowed)
    )
    pool$budget <- max(pool$total, sum(pool$prices[seeds])) * (1 + 1e-12)
  }
  if (!is.null(pool$group)) {
    # A seed with no group has one of its own, and so no reserve within a quota.
    count <- length(pool$quotas) + anyNA(pool$group[seeds])
    pool$group[seeds[is.na(pool$group[seeds])]] <- count
    pool$quotas <- pmax(
      c(pool$quotas, 0L)[seq_len(count)], tabulate(pool$group[seeds], count)
    )
  }
  pool
}

# Pilots, and then a sample that is precise in all that the rows need. Gives the
# `rows` of explain_sample(), and the `random_equivalent`.
measure_seeds <- function(problem, goal, seeds) {
  measures <- replace(
    goal, c("slopes", "per_other", "min_targets", "max_others"),
    list(c(1, 0), FALSE, tiny, 0)
  )
  problem$netted <- FALSE
  rules <- simple_rules(problem, measures)
  last <- first_guess(problem, measures, rules, seeds)
  repeat {
    roles <- sample_roles(problem, others = sum(last$sums$others))
    plan <- plan_sample(
      problem, measures, rules, last, roles, problem$tolerance, 0.05
    )
    sample <- draw_sample(
      local_host("Optimizing"), roles, list(plan), cell_count(problem, goal),
      seeds
    )
    if (plan$full) {
      break
    }
    last <- after_sample(problem, measures, sample, plan, seeds)
  }
  if (sample$cost$truncated > 0) {
    caution(
      "Some outbreaks reach over {big(floor(plan$largest))} nodes, and the gains
       leave those out.",
      i = "Raise {.arg effort}, or use {.fn compare_seeds}."
    )
  }
  targets <- covered(sample, seeds)$targets - covered(sample, integer())$targets
  list(
    rows = explain_sample(sample, search_goal(problem, goal), seeds, TRUE),
    random_equivalent = random_equivalent(
      .Call(C_targets_by_size, sample$pointer, sample$groups),
      length(problem$pool$nodes), sum(targets[seq_len(sample$groups)])
    )
  )
}

explained_table <- function(problem, goal, rows) {
  graph <- problem$graph
  seeds <- rows$index
  # What is left of a sum that cancels is rounding.
  gain <- function(x) replace(x, abs(x) < rounding * sum(abs(x)), 0)
  loss <- from_score(goal, rows$score) - from_score(goal, rows$reserve_score)
  columns <- list(
    links = as.integer(
      links_to(graph$adjacency, problem$audience$targets)[seeds]
    ),
    targets_gain = gain(rows$targets), others_gain = gain(rows$others),
    reserve = graph$ids[rows$reserve],
    reserve_loss = replace(goal$sign * loss, is.na(rows$reserve), NA)
  )
  attributes <- lapply(take_rows(graph$node_data, seeds), as_one_column)
  taken <- names(attributes) %in% c("node", names(columns))
  names(attributes)[taken] <- paste0("node_", names(attributes)[taken])
  new_table(
    c(list(node = graph$ids[seeds]), attributes, columns), "spread_explanation"
  )
}

# A list of values for each node becomes text, which a file can hold.
as_one_column <- function(x) {
  if (is.list(x) && is.null(dim(x)) && !inherits(x, "POSIXlt")) {
    return(vapply(x, \(values) paste(unlist(values), collapse = "; "), ""))
  }
  x
}

# `by_size` has the targets in the items of 1, 2, ... members. Random seeds miss
# an item with a hypergeometric chance.
random_equivalent <- function(by_size, candidates, reached) {
  sizes <- which(by_size != 0)
  is_enough <- function(count) {
    met <- 1 - stats::dhyper(0, sizes, candidates - sizes, count)
    sum(by_size[sizes] * met) >= reached * (1 - 1e-9)
  }
  # Where seeds don't count, more are not always better, so the steps are short.
  steps <- unique(pmin(ceiling(1.1^(0:230)), candidates))
  high <- Find(is_enough, steps, nomatch = Inf)
  low <- max(steps[steps < high], 0)
  while (is.finite(high) && high - low > 1) {
    middle <- (low + high) %/% 2
    if (is_enough(middle)) high <- middle else low <- middle
  }
  high
}

#' @export
print.spread_explanation <- function(x, ...) {
  NextMethod()
  count <- attr(x, "random_equivalent")
  if (!is.null(count) && identical(attr(x, "seeds"), nrow(x))) {
    cat(if (is.finite(count)) {
      paste(
        "It takes", count_of(count, "random seed"),
        "to reach as many targets.\n"
      )
    } else {
      "No number of random seeds reaches as many targets.\n"
    })
  }
  invisible(x)
}
