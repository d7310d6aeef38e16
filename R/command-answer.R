# What the command works out: the seeds, and how they and simple rules do.

command_goal <- function(asked) {
  do.call(new_goal, asked[intersect(names(formals(new_goal)), names(asked))])
}

# `seeds` from optimize_seeds(), and their `comparison` from compare_seeds().
find_answer <- function(task, asked) {
  effort <- asked$effort
  if (is.null(effort)) {
    effort <- max(1 / length(task$beta$values), 0.01)
  }
  optimize <- function(...) {
    optimize_seeds(
      task$graph, task$audience, task$n, task$model, asked$objective, task$pool,
      runs = 200, effort = effort, min_targets = asked$min_targets,
      max_others = asked$max_others, memory = asked$memory, by = asked$by, ...
    )
  }
  # Its own estimate serves only to size the comparison.
  seeds <- suppressWarnings(
    do.call(optimize, asked[if (takes_cost(asked$objective)) "cost"]),
    classes = "targetspread_limits_warning"
  )
  rivals <- c(
    command_goal(asked)$rivals, if (!is.null(asked$budget)) "walks",
    if (!is.null(asked$by)) "in_turn"
  )
  n <- if (asked$at_most) nrow(seeds) else task$n
  sets <- lapply(stats::setNames(nm = rivals), function(method) {
    tryCatch(
      seeds_by_method(task, method, n, asked$by),
      targetspread_error = function(error) {
        tell("{method} is left out: {bare_cause(error)}")
        NULL
      }
    )
  })
  sets <- c(list(optimize = seeds), Filter(Negate(is.null), sets))
  runs <- comparison_runs(task$graph, attr(seeds, "estimate"))
  comparison <- compare_seeds(task$graph, sets, task$model, task$audience, runs)
  if (!is.null(asked$by)) {
    comparison <- with_least_shares(comparison, task, sets, asked$by)
  }
  list(seeds = seeds, comparison = comparison)
}

# The search has already said which groups are left out.
with_least_shares <- function(comparison, task, sets, by) {
  graph <- task$graph
  who <- find_audience(graph, task$audience)
  sets <- lapply(sets, find_nodes, graph = graph, arg = "seeds")
  for (beta in task$beta$values) {
    process <- at_beta(task_process(graph, task$model, beta, who))
    pool <- fit_pool(graph, find_pool(graph, task$pool), who, task$n)
    groups <- suppressWarnings(suppressMessages(
      goal_groups(graph, process, who, pool, by)
    ))
    least <- least_shares(process, who, groups, sets, comparison$runs[[1]])
    comparison[comparison$beta == beta, names(least)] <- least
  }
  comparison
}

# A rule that ignored the prices, or the groups, would be too easy to beat.
seeds_by_method <- function(task, method, n, by = NULL) {
  links <- function(graph, targets) {
    who <- find_audience(graph, task$audience)
    pool <- fit_pool(graph, find_pool(graph, task$pool), who, n)
    links <- links_to(graph$adjacency, who$targets)
    ifelse(pool$allowed, over_price(links, pool, seq_along(links)), -1)
  }
  in_turn <- function(graph, targets) {
    ranked <- order(-links(graph, targets))
    group <- labelled_codes(graph$node_data[[by]])[ranked]
    -order(ranked[order(is.na(group), data.table::rowid(group))])
  }
  rule <- switch(method, links = links, in_turn = in_turn, method)
  suppressMessages(
    select_seeds(task$graph, task$audience, n, rule, candidates = task$pool)
  )
}

# What the objectives are of, with a column for the goal's own. Where estimates
# lack one, its limits pair the worst ends of the two counts, so they are wide.
with_objective <- function(result, goal) {
  result <- as_added(as.data.frame(result))
  if (is.null(result[[goal$column]])) {
    result[interval_names(goal$column)] <-
      goal$slopes[[1]] * result[interval_names("targets_infected")] +
      goal$slopes[[2]] * result[interval_names("others_infected")[c(1, 3, 2)]]
  }
  result
}

# 10,000, or more where hits are rare, or fewer where outbreaks are huge.
comparison_runs <- function(graph, estimate) {
  sizes <- estimate$targets_infected + estimate$others_infected
  arcs <- sum(sizes) * (1 + 2 * length(graph$from) / length(graph$ids))
  wanted <- min(max(400 / estimate$p_hit, 1e4), 2e5)
  signif(max(min(wanted, 2e8 / arcs), 1000), 1)
}

# The paper's score and its methods, for --all.
paper_comparison <- function(task, seeds, asked) {
  list(
    seeds = seeds_by_method(task, "delta_ci1", nrow(seeds)),
    result = compare_methods(
      task$graph, task$audience, nrow(seeds), task$model,
      runs = 10000, candidates = task$pool, ties = "first",
      objective = if (is.null(asked$by)) "ratio" else asked$objective,
      by = asked$by
    )
  )
}

# The node attributes for the field list. Those that say who a seed is are
# always among them.
shown_attributes <- function(graph, asked) {
  known <- names(graph$node_data)
  if (is.null(asked$columns)) {
    return(known)
  }
  wanted <- setdiff(asked$columns, setdiff(c("none", "node", "rank"), known))
  union(
    intersect(known, c(asked$within, "local_id")),
    vapply(wanted, attribute_name, "", known, "--columns")
  )
}

# A team in the field knows a person by site and local id, so the reserve gets
# those too.
field_list <- function(task, seeds, asked, shown) {
  table <- explain_seeds(
    task$graph, seeds, middle_model(task),
    min_targets = asked$min_targets, max_others = asked$max_others
  )
  attributes <- task$graph$node_data
  table <- as.list(table)
  table <- c(
    table[c(1, 1 + match(shown, names(attributes)))],
    table[-seq_len(1 + length(attributes))]
  )
  parts <- if (!is.null(asked$within)) {
    attributes[intersect(c(asked$within, "local_id"), names(attributes))]
  }
  parts <- take_rows(parts, match(table$reserve, task$graph$ids))
  names(parts) <- sprintf("reserve_%s", names(parts))
  columns <- c(list(rank = seeds$rank), table, parts)
  plain_table(stats::setNames(columns, make.unique(names(columns), "_")))
}
