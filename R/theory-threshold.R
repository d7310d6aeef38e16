# Message passing for the threshold model, in the form of C_pass_messages.
#
# A node heeds at most one neighbour, so its ways of adopting exclude each other
# and their chances add. `fresh` is, for each arc k -> i, the chance that k
# adopts in this very step when i is taken away.
threshold_messages <- function(process, seeds, settings) {
  adjacency <- process$adjacency
  size <- adjacency_size(adjacency)
  arcs <- arc_ends(adjacency)
  back <- find_arcs(adjacency, arcs$to, arcs$from)
  weights <- process$chances * !arcs$to %in% c(seeds, process$immune)
  linked <- degrees(adjacency) > 0
  risk <- adopting <- replace(numeric(size), seeds, 1)
  fresh <- adopting[arcs$from]
  history <- list()
  step <- 0L
  repeat {
    if (settings$keep > 0) {
      states <- rbind(adopting, pmax(risk - adopting, 0))
      history[[step + 1]] <- if (settings$keep == 1) rowSums(states) else states
    }
    converged <- max(adopting) <= settings$tolerance
    if (converged || step == settings$most_steps) {
      break
    }
    step <- step + 1L
    heard <- (weights * fresh)[back]
    adopting <- numeric(size)
    adopting[linked] <- rowsum(heard, arcs$from, reorder = FALSE)
    fresh <- pmax(adopting[arcs$from] - heard, 0)
    risk <- risk + adopting
  }
  list(
    steps = step, converged = converged, risk = risk,
    history = unlist(history, use.names = FALSE)
  )
}
