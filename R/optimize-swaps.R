# Local search by simulation alone, for a model in which more seeds can infect
# fewer. No cover is exact there, so a sample can only suggest where to start.

# Each of the weakest seeds in turn gives way to the best node of a short list.
# Gives the set that is left, in a list.
swap_by_simulation <- function(problem, goal, sets, nodes) {
  pool <- problem$pool
  turns <- min(max(lengths(sets)), tuning$spare)
  best_of_sets <- function(sets) {
    evaluate_sets(
      problem, goal, sets, planned_tolerance(problem) / tuning$tolerance_parts,
      0.05, round_work(problem) * tuning$part / (turns + 1)
    )$seeds
  }
  seeds <- best_of_sets(sets)
  for (leaving in utils::head(rev(seeds), turns)) {
    swaps <- lapply(setdiff(nodes, seeds), function(node) {
      ranked <- c(setdiff(seeds, leaving), node)
      ranked[affordable(pool, ranked)]
    })
    swaps <- swaps[lengths(swaps) == length(seeds)]
    seeds <- best_of_sets(c(list(seeds), swaps))
  }
  list(seeds)
}
