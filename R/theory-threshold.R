# Message passing for the threshold model, in the form of C_pass_messages.
#
# A node heeds at most one neighbour, so its ways of adopting exclude each other
# and their chances add. `sent` is, for each arc k -> i, the chance that k has
# adopted by this step when i is taken away. `started` is each node's chance of
# having done so as a seed, or from outside.
threshold_messages <- function(process, seeds, settings) {
  adjacency <- process$adjacency
  size <- adjacency_size(adjacency)
  arcs <- arc_ends(adjacency)
  back <- find_arcs(adjacency, arcs$to, arcs$from)
  weights <- process$chances * !arcs$to %in% process$immune
  linked <- degrees(adjacency) > 0
  started <- replace(numeric(size), seeds, accept_chances(process, seeds))
  risk <- adopting <- started
  sent <- started[arcs$from]
  history <- list()
  step <- 0L
  repeat {
    if (settings$keep > 0) {
      states <- rbind(adopting, pmax(risk - adopting, 0))
      history[[step + 1]] <- if (settings$keep == 1) rowSums(states) else states
    }
    converged <- !has_background(process) &&
      max(adopting) <= settings$tolerance
    if (converged || step == settings$most_steps) {
      break
    }
    step <- step + 1L
    outside <- replace(background_at(process, step), process$immune, 0)
    started <- started + (1 - started) * outside
    heard <- (weights * sent)[back]
    all_heard <- numeric(size)
    all_heard[linked] <- rowsum(heard, arcs$from, reorder = FALSE)
    sent <- started[arcs$from] +
      (1 - started[arcs$from]) * pmax(all_heard[arcs$from] - heard, 0)
    before <- risk
    risk <- started + (1 - started) * all_heard
    adopting <- pmax(risk - before, 0)
  }
  list(
    steps = step, converged = converged, risk = risk,
    history = unlist(history, use.names = FALSE)
  )
}
