# What each of the chosen seeds adds, which orders them, and which the result
# keeps for plot().

# The rows of explain_sample() for all the seeds: those included, and then the
# seed whose loss would hurt most. The search's last sample has them, unless
# another set won or that sample errs. Otherwise a few whole worlds give them,
# and if those are too large to draw the gains are NA.
seed_rows <- function(problem, goal, found) {
  last <- found[["last"]]
  include <- problem$pool$include
  seeds <- c(include, found$seeds)
  rows <- Find(\(rows) setequal(rows$index, seeds), last$rows)
  if (is.null(rows) || last$truncated || last$plan$netted) {
    problem$pool <- list(size = length(seeds), least = 0L, budget = Inf)
    sample <- draw_worlds(
      local_host("Optimizing"), list(problem), goal, seeds,
      list(
        targets = found$estimate$targets_infected,
        others = found$estimate$others_infected
      ),
      round_work(problem) * tuning$part^2, tuning$part
    )
    rows <- if (is.null(sample)) {
      list(index = seeds, loss = NA, targets = NA, others = NA)
    } else {
      explain_sample(sample, search_goal(problem, goal), seeds)
    }
    rows <- lapply(rows, rep_len, length(seeds))
  }
  loss <- if (goal$slopes[[1]] > 0) rows$loss else rows$targets
  take_rows(rows, order(match(rows$index, include), -loss, -rows$targets))
}

# Only what the goal minds was measured.
gains_table <- function(problem, goal, rows) {
  plain_table(c(
    list(node = problem$graph$ids[rows$index]),
    if (goal$cells == "hit") {
      list(hit_gain = rows$loss)
    } else {
      list(targets_gain = rows$targets)
    },
    if (minds_others(goal)) list(others_gain = rows$others)
  ))
}
