# The rules of compare_immunization(), each a function that gives an allowed
# set. The ring needs known sources.
immunization_rules <- function(problem) {
  adjacency <- problem$process$adjacency
  by_score <- \(scores) set_by(problem$pool, scores, priced = TRUE)
  # A target is its own first link.
  links <- \() problem$values + neighbour_sums(adjacency, problem$values)
  rules <- list(
    walks = \() between_walks(problem),
    degree = \() by_score(degrees(adjacency)),
    links = \() by_score(links()),
    product = \() by_score(degrees(adjacency) * links()),
    ring = function() {
      steps <- steps_within(problem$process, problem$known)
      reach <- walk_sums(
        problem$process, problem$values, tuning$walk_steps[[1]]
      )
      near <- steps$index[order(steps$distance, -reach[steps$index])]
      ranked <- intersect(c(near, problem$pool$nodes), problem$pool$nodes)
      ranked[affordable(problem$pool, ranked)]
    }
  )
  rules[length(problem$known) > 0 | names(rules) != "ring"]
}

# Walks from the sources times walks to the targets, worked out again after each
# pick, or after each of a few batches.
between_walks <- function(problem) {
  pool <- problem$pool
  forward <- problem$process
  # Only the chances are read, which every model has.
  backward <- problem$unset
  backward$rules$offers <- "search"
  backward <- at_beta(reverse_process(problem$graph, backward))
  starts <- replace(background_at(forward, 1), problem$sources, 1)
  steps <- tuning$walk_steps[[1]]
  rounds <- tuning$round_work * tuning$part / tuning$walk_work /
    length(forward$adjacency$heads)
  batch <- ceiling(pool$size / max(rounds, tuning$rounds))
  taken <- integer()
  repeat {
    forward$immune <- backward$immune <-
      c(problem$process$immune, pool$include, taken)
    scores <- walk_sums(backward, starts, steps) *
      walk_sums(forward, problem$values, steps) * (problem$efficacy %||% 1)
    full <- set_by(pool, replace(scores, taken, Inf), priced = TRUE)
    if (length(full) <= length(taken) + batch) {
      return(full)
    }
    taken <- union(taken, full)[seq_len(length(taken) + batch)]
  }
}
