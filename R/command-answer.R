# What the command works out: the seeds, and how they and simple rules do.

# For each objective: the column that holds it, the methods of select_seeds() to
# set beside the seeds, and the report's words.
command_aims <- list(
  ratio = list(
    column = "ratio", rivals = c("delta_ci1", "link_share"),
    aim = "the fewest others reached for each target",
    heading = "Others for each target (less is better)"
  ),
  targets = list(
    column = "targets_infected", rivals = c("delta_ci1", "links", "friend"),
    aim = "the most targets", heading = "Targets reached (more is better)"
  ),
  hit = list(
    column = "p_hit", rivals = c("delta_ci1", "links", "friend"),
    aim = "the best chance of reaching a target",
    heading = "Chance of reaching any target (more is better)"
  ),
  net = list(
    column = "net", rivals = c("delta_ci1", "link_share"),
    aim = "the most targets, less the cost of the others",
    heading = "Targets less the cost of the others (more is better)"
  )
)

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
      max_others = asked$max_others, memory = asked$memory, ...
    )
  }
  # Its own estimate serves only to size the comparison.
  seeds <- suppressWarnings(
    if (asked$objective == "net") optimize(cost = asked$cost) else optimize(),
    classes = "targetspread_limits_warning"
  )
  rivals <- command_aims[[asked$objective]]$rivals
  n <- if (asked$at_most) nrow(seeds) else task$n
  sets <- lapply(stats::setNames(nm = rivals), function(method) {
    tryCatch(
      seeds_by_method(task, method, n),
      targetspread_error = function(error) {
        tell("{method} is left out: {bare_cause(error)}")
        NULL
      }
    )
  })
  sets <- c(list(optimize = seeds), Filter(Negate(is.null), sets))
  runs <- comparison_runs(task$graph, attr(seeds, "estimate"))
  comparison <- compare_seeds(task$graph, sets, task$model, task$audience, runs)
  list(seeds = seeds, comparison = comparison)
}

seeds_by_method <- function(task, method, n) {
  suppressMessages(
    select_seeds(task$graph, task$audience, n, method, candidates = task$pool)
  )
}

# What the objectives are of, with "net". Its limits pair the worst ends, so
# they are wide.
with_net <- function(result, cost) {
  result <- as_added(as.data.frame(result))
  result[c("net", "net_lower", "net_upper")] <-
    result[paste0("targets_infected", c("", "_lower", "_upper"))] -
    cost * result[paste0("others_infected", c("", "_upper", "_lower"))]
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
paper_comparison <- function(task, seeds) {
  list(
    seeds = seeds_by_method(task, "delta_ci1", nrow(seeds)),
    result = compare_methods(
      task$graph, task$audience, nrow(seeds), task$model,
      runs = 10000, candidates = task$pool, ties = "first"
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
