# Remarks on a result's pool and audience.

spent_on <- function(pool, seeds) {
  if (!is.null(pool$prices)) sum(pool$prices[seeds])
}

spent_remark <- function(pool, seeds) {
  if (!is.null(pool$prices)) {
    paste0(
      "They cost ", big(spent_on(pool, seeds)), " of the budget of ",
      big(pool$total), "."
    )
  }
}

# Whether targets as seeds would reach far more of the other targets. Walks
# choose them, from the `pool` as it was before targets were barred. A pool in
# which targets have no price or no room gets no remark.
seedable_remark <- function(problem, goal, found, pool) {
  if (problem$audience$seedable || has_constraints(goal) ||
    goal$cells != "all") {
    return(NULL)
  }
  problem$audience[c("seedable", "count_seeds")] <- list(TRUE, FALSE)
  problem$pool <- tryCatch(
    suppressMessages(fit_pool(
      problem$graph, pool, problem$audience,
      length(pool$include) + problem$pool$size
    )),
    targetspread_error = \(error) NULL
  )
  ours <- found$estimate$targets_infected
  onward <- found$rules$reach - problem$values
  seeds <- if (!is.null(problem$pool)) {
    set_by(problem$pool, onward, which(problem$pool$allowed), priced = TRUE)
  }
  if (sum(onward[seeds]) <= 2 * ours) {
    return(NULL)
  }
  runs <- affordable_runs(
    problem, list(seeds), tuning$hits, round_work(problem) * tuning$part^2
  )
  theirs <- added_estimates(problem, new_goal("targets"), list(seeds), runs)
  if (theirs$targets_infected_lower > 2 * ours) {
    paste(
      "Targets as seeds would do far better: they could reach about",
      figure(theirs$targets_infected), "targets beside themselves.",
      "`audience(seedable = TRUE)` allows that."
    )
  }
}
