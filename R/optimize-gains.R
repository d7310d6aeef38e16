# What each of the chosen seeds adds, which the result keeps for plot().

# The search's last sample has the gains, unless another set won or some seeds
# were included. Only what the goal minds was measured, and if the sample was
# `cut_short`, not its largest outbreaks.
seed_gains <- function(problem, goal, found, seeds) {
  measured <- list(
    rows = found[["last"]][["rows"]], cut_short = found[["plan"]][["cut_short"]]
  )
  if (!setequal(measured$rows$index, seeds)) {
    measured <- coarse_gains(problem, goal, seeds)
  }
  rows <- take_rows(measured$rows, match(seeds, measured$rows$index))
  structure(
    plain_table(c(
      list(node = problem$graph$ids[seeds]),
      if (goal$objective == "hit") {
        list(hit_gain = rows$hits)
      } else {
        list(targets_gain = rows$targets)
      },
      if (minds_others(goal)) list(others_gain = rows$others)
    )),
    cut_short = measured$cut_short
  )
}

# As explain_seeds() finds them, but with no reserves and for a small part of
# the search's work.
coarse_gains <- function(problem, goal, seeds) {
  alone <- find_pool(problem$graph, seq_along(problem$graph$ids) %in% seeds)
  problem$pool <- pool_around(problem$graph, alone, problem$audience, seeds)
  problem$pool$nodes <- sort(seeds)
  problem[c("tolerance", "effort")] <- list(0.5, problem$effort / 4)
  drawn <- measure_seeds(problem, goal, seeds)
  list(rows = drawn$found[[1]]$rows, cut_short = drawn$cut_short)
}
