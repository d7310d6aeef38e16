# Slow, obvious versions of what the package computes. They use none of it.
# A case is a list of `size`, `edges` (from, to, p), `directed`, `gamma`,
# `recovery`, `immune`, `targets` and `seeds`.

new_case <- function(edges, size = max(edges$from, edges$to), directed = FALSE,
                     gamma = 1, recovery = "fixed", immune = NULL,
                     targets = NULL, seeds = 1) {
  list(
    size = size, edges = edges, directed = directed, gamma = gamma,
    recovery = recovery, immune = immune, targets = targets, seeds = seeds
  )
}

random_edge_list <- function(size, count, directed = FALSE) {
  pairs <- which(diag(size) == 0 & (directed | upper.tri(diag(size))), TRUE)
  pairs <- pairs[sample.int(
    nrow(pairs), min(count, nrow(pairs))
  ), , drop = FALSE]
  data.frame(
    from = pairs[, 1], to = pairs[, 2],
    p = round(stats::runif(nrow(pairs), 0.05, 0.7), 2)
  )
}

random_tree <- function(size) {
  data.frame(
    from = vapply(2:size, function(node) sample.int(node - 1, 1), 0L),
    to = 2:size, p = round(stats::runif(size - 1, 0.05, 0.9), 2)
  )
}

case_graph <- function(case) {
  as_spread_graph(case$edges, case$directed, nodes = seq_len(case$size))
}

# Calls a function of the package with the case's graph and model.
on_case <- function(action, case, ..., beta = "p") {
  action(
    case_graph(case), ...,
    beta = beta, gamma = case$gamma, recovery = case$recovery,
    immune = case$immune
  )
}

case_arcs <- function(case) {
  arcs <- case$edges
  if (!case$directed) {
    arcs <- rbind(arcs, data.frame(from = arcs$to, to = arcs$from, p = arcs$p))
  }
  arcs[!arcs$to %in% case$immune & !arcs$from %in% case$immune, ]
}

# Every pattern of open arcs, with its probability. A node's arcs share its
# infectious period. Under a fixed period an undirected edge needs only one
# coin, since it is tried in at most one direction.
all_worlds <- function(case) {
  arcs <- case_arcs(case)
  paired <- !case$directed && (case$recovery == "fixed" || case$gamma == 1)
  coins <- if (paired) arcs[seq_len(nrow(arcs) / 2), ] else arcs
  open <- outer(seq_len(2^nrow(coins)) - 1, seq_len(nrow(coins)) - 1, \(i, k) {
    i %/% 2^k %% 2 == 1
  })
  periods <- if (case$recovery == "fixed") case$gamma else 1:150
  weights <- if (case$recovery == "fixed") {
    1
  } else {
    stats::dgeom(
      0:149, 1 / case$gamma
    )
  }
  probability <- rep(1, nrow(open))
  for (own in split(seq_len(nrow(coins)), coins$from)) {
    given <- matrix(1, nrow(open), length(periods))
    for (k in own) {
      shut <- (1 - coins$p[[k]])^periods
      given <- given * (outer(open[, k], 1 - shut) + outer(!open[, k], shut))
    }
    probability <- probability * drop(given %*% weights)
  }
  list(
    arcs = arcs, open = if (paired) cbind(open, open) else open,
    probability = probability
  )
}

# A logical matrix with a row for each world and a column for each node.
infected_in <- function(worlds, case, seeds) {
  infected <- matrix(FALSE, nrow(worlds$open), case$size)
  infected[, seeds] <- TRUE
  repeat {
    before <- infected
    for (k in seq_len(nrow(worlds$arcs))) {
      to <- worlds$arcs$to[[k]]
      infected[, to] <- infected[, to] |
        (infected[, worlds$arcs$from[[k]]] & worlds$open[, k])
    }
    if (identical(before, infected)) {
      return(infected)
    }
  }
}

outcome_of <- function(infected, probability, targets) {
  risk <- drop(probability %*% infected)
  list(
    risk = risk, f = sum(risk[targets]), g = sum(risk) - sum(risk[targets]),
    hit = sum(probability[rowSums(infected[, targets, drop = FALSE]) > 0])
  )
}

exact_outcome <- function(case, seeds = case$seeds) {
  worlds <- all_worlds(case)
  outcome_of(infected_in(worlds, case, seeds), worlds$probability, case$targets)
}

# A small problem of any kind in which some candidate can reach a target.
small_case <- function() {
  directed <- stats::runif(1) < 0.5
  geometric <- stats::runif(1) < 0.25
  size <- if (geometric && !directed) 7 else sample(8:10, 1)
  case <- new_case(
    random_edge_list(size, if (geometric && !directed) 6 else 13, directed),
    size, directed,
    gamma = if (geometric) 3 else sample(2, 1),
    recovery = if (geometric) "geometric" else "fixed",
    immune = if (stats::runif(1) < 0.25) size,
    targets = seq_len(sample(2:3, 1))
  )
  arcs <- case_arcs(case)
  entered <- arcs$to %in% case$targets & !arcs$from %in% case$targets
  if (any(entered)) case else small_case()
}

dense_adjacency <- function(edges, size) {
  x <- matrix(0, size, size)
  x[cbind(c(edges$from, edges$to), c(edges$to, edges$from))] <- 1
  x
}

# W from its definition, for arcs in the given order.
dense_nb_matrix <- function(arcs) {
  1 * (outer(arcs$to, arcs$from, "==") & outer(arcs$from, arcs$to, "!="))
}

igraph_ci <- function(graph, radius) {
  excess <- igraph::degree(graph) - 1
  drop(excess * ((igraph::distances(graph) == radius) %*% excess))
}

# The paper's equations 6 to 8, with a matrix entry for each i -> j.
paper_equations <- function(adjacency, seeds, beta, gamma, steps) {
  size <- nrow(adjacency)
  seeded <- as.numeric(seq_len(size) %in% seeds)
  # The last column has no neighbour taken away.
  s <- matrix(1 - seeded, size, size + 1)
  i <- 1 - s
  history <- list(cbind(s[, size + 1], i[, size + 1]))
  for (step in seq_len(steps)) {
    escape <- outer(seq_len(size), seq_len(size + 1), Vectorize(function(a, b) {
      k <- setdiff(seq_len(size), b)
      prod(1 - beta * adjacency[k, a] * i[k, a])
    }))
    i <- s * (1 - escape) + i * (1 - 1 / gamma)
    s <- s * escape
    history[[step + 1]] <- cbind(s[, size + 1], i[, size + 1])
  }
  do.call(rbind, history)
}
