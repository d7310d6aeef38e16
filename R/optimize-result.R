# What optimize_seeds() gives.

seeds_result <- function(asked, problems, goal, found, runs) {
  problem <- problems[[1]]
  check_constraints_met(goal, found$estimate)
  rows <- seed_rows(problem, goal, found)
  seeds <- rows$index
  if (is.null(runs)) {
    runs <- as.integer(min(
      max(tuning$hits / found$estimate$p_hit, tuning$runs[[1]]),
      tuning$runs[[2]]
    ))
  }
  # The seeds tuned to each beta share the runs, to give the regret.
  sets <- distinct_sets(
    c(list(found$seeds), lapply(found$solved, `[[`, "seeds"))
  )
  sets <- lapply(sets, \(set) c(problem$pool$include, set))
  estimate <- stack_tables(warn_once(lapply(problems, function(problem) {
    sums <- tally_sets(problem$process, sets, problem$audience, runs)
    least <- least_shares(
      problem$process, problem$audience, problem$by, sets, runs
    )
    row <- summarize_runs(take_rows(sums, 1), warn = TRUE)
    row <- c(row, take_rows(least, 1))
    if (length(problems) > 1) {
      row$regret <- regrets(goal, c(as_added(summarize_runs(sums)), least))[[1]]
    }
    row
  })))
  groups <- if (!is.null(goal$by)) {
    new_table(stack_tables(lapply(problems, compare_groups, goal, seeds, runs)))
  }
  table <- list(rank = seq_along(seeds), node = asked$graph$ids[seeds])
  structure(
    new_table(with_pool_columns(table, problem$pool, seeds), "spread_seeds"),
    estimate = with_fit_error(
      structure(new_table(estimate, "spread_estimate"), of = table$node),
      problem$process, list(seeds), problem$audience, problem$by
    ),
    objective = goal$objective, bound = found$bound, gap = found$gap,
    upper_bound = if (goal$sign > 0 && is.null(goal$base)) found$bound,
    scope = scope_words(problem$pool, goal),
    gains = gains_table(problem, goal, rows), groups = groups,
    spent = spent_on(problem$pool, seeds),
    notes = c(
      warned(constraint_note(goal, found)),
      warned(unseen_note(problem, goal, found)),
      gap_note(problem, goal, found), idle_note(problems, rows),
      everyone_note(problem, goal, found)
    ),
    remarks = c(
      spent_remark(problem$pool, seeds),
      if (!is.null(groups)) fairness_remark(groups),
      if (length(problems) == 1) {
        c(
          fewer_remark(problem, goal, found), rule_remark(problem, goal, found),
          seedable_remark(problem, goal, found, asked$pool)
        )
      }
    )
  )
}

check_constraints_met <- function(goal, estimate) {
  missed <- violations(goal, estimate, -1)
  row <- order(-missed$max_others, -missed$min_targets)[[1]]
  nearest <- format_intervals(new_table(take_rows(estimate, row)))
  nearest$where <- if (length(estimate$beta) > 1) {
    paste(" when `beta` is", describe(nearest$beta))
  } else {
    ""
  }
  if (missed$max_others[[row]] > 0) {
    fail(
      "No set was found that keeps to {.arg max_others} =
       {big(goal$max_others)}{nearest$where}.",
      i = "The quietest infects {nearest$others_infected} others, seeds
           included. Allow that many, or take fewer seeds.",
      class = "targetspread_unmet"
    )
  }
  if (missed$min_targets[[row]] > 0) {
    fail(
      "No set was found that reaches {.arg min_targets} =
       {big(goal$min_targets)}{nearest$where}.",
      i = "The nearest reaches {nearest$targets_infected} targets and
           {nearest$others_infected} others. Ask for no more than that, or allow
           more seeds{if (is.finite(goal$max_others)) ' or others' else ''}.",
      class = "targetspread_unmet"
    )
  }
}

# What summary() says of the graph, which the result does not keep.
problem_sizes <- function(problem) {
  graph <- problem$graph
  list(
    nodes = length(graph$ids), edges = length(graph$from),
    directed = graph$directed, log = if (is_log(graph)) log_heading(graph$log),
    targets = length(problem$audience$targets),
    immune = length(problem$process$immune),
    candidates = length(problem$pool$nodes),
    included = length(problem$pool$include)
  )
}
