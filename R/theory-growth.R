# How fast non-backtracking walks multiply, for epidemic_threshold(). A growth
# is the leading eigenvalue of the non-backtracking matrix and its mean row sum.

# The adjacencies of G, and with targets of G_s and G_c.
threshold_graphs <- function(graph, targets, depth, directed) {
  whole <- if (directed) graph$adjacency else undirected_adjacency(graph)
  if (is.null(targets)) {
    return(list(G = whole))
  }
  targets <- find_targets(graph, targets)
  near <- nodes_within(undirected_adjacency(graph), targets, check_depth(depth))
  list(
    G = whole, G_s = induce(whole, near$index),
    G_c = induce_without(whole, targets)
  )
}

undirected_growth <- function(adjacency) {
  degree <- as.double(degrees(adjacency))
  c(
    nb_eigenpair(adjacency)$value,
    sum(degree * (degree - 1)) / max(sum(degree), 1)
  )
}

# Power iteration with W + I, which has the same leading eigenvector as W and
# does not oscillate on cycles. Arcs that no long walk reaches are dropped as it
# goes, so that a graph without cycles gives exactly 0. A step is linear in the
# number of arcs.
directed_growth <- function(adjacency, most_steps = 2000) {
  arcs <- arc_ends(adjacency)
  size <- as.double(adjacency_size(adjacency))
  count <- length(arcs$to)
  back <- match(arcs$to * size + arcs$from, arcs$from * size + arcs$to)
  back[is.na(back)] <- count + 1L
  onward <- function(walks) {
    sums_into(adjacency, walks)[arcs$from] - c(walks, 0)[back]
  }
  reached <- walks <- rep(1, count)
  mean_row <- sum(onward(walks)) / max(count, 1)
  pruning <- TRUE
  for (step in seq_len(most_steps)) {
    if (pruning) {
      still <- as.double(onward(reached) > 0)
      pruning <- !identical(still, reached)
      reached <- still
      walks <- walks * reached
    }
    if (!any(walks > 0)) {
      return(c(0, mean_row))
    }
    walks <- walks / sum(walks)
    longer <- pmax(onward(walks), 0)
    lambda <- sum(longer)
    settled <- sum(abs(longer - lambda * walks)) < 1e-9 * lambda
    if (settled) break
    walks <- walks + longer
    listen()
  }
  check_converged(list(converged = settled))
  c(lambda, mean_row)
}

tell_directed_threshold <- function(graph, process) {
  growth <- suppressWarnings(directed_growth(graph$adjacency, 200))
  tell(
    "The graph is directed; the non-backtracking matrix is that of the
     undirected graph beneath it.",
    i = paste0(
      "With {.code directed = TRUE}, the threshold is about ",
      signif(beta_for(1 / growth[[1]], process), 3), "."
    )
  )
}
