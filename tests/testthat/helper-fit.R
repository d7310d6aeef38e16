# A small clustered study with attributes, drawn as the model defines it.

fit_graph <- function(size = 60, directed = FALSE, sites = 1) {
  ring <- function(by) (seq_len(size) + by - 1) %% size + 1
  edges <- data.frame(from = seq_len(size), to = c(ring(1), ring(2), ring(7)))
  edges <- edges[rep(seq_len(3 * size), sites), ] +
    rep(seq_len(sites) - 1, each = 3 * size) * size
  edges$close <- stats::runif(nrow(edges)) < 0.5
  count <- size * sites
  as_spread_graph(edges, directed, nodes = data.frame(
    node = seq_len(count), age = stats::rnorm(count),
    group = sample(c("a", "b", "c"), count, TRUE),
    site = rep(seq_len(sites), each = size)
  ))
}

# A matrix of a value for each edge, from its tail in the rows.
edge_matrix <- function(graph, values = 1) {
  size <- length(graph$ids)
  x <- matrix(0, size, size)
  x[cbind(graph$from, graph$to)] <- values
  if (graph$directed) x else x + t(x)
}

# `arcs` is a matrix of hazards, and `outside` has one for each node and step.
step_hazards <- function(steps, now, arcs, outside, periods) {
  outside[, now] + drop((steps < now & now <= steps + periods) %*% arcs)
}

draw_steps <- function(seeds, arcs, outside, periods) {
  steps <- replace(rep(Inf, nrow(arcs)), seeds, 0)
  for (now in seq_len(ncol(outside))) {
    hazards <- step_hazards(steps, now, arcs, outside, periods)
    steps[steps > now & stats::rexp(length(steps)) < hazards] <- now
  }
  steps
}

steps_log_chance <- function(steps, arcs, outside, periods) {
  sum(vapply(seq_len(ncol(outside)), function(now) {
    hazards <- step_hazards(steps, now, arcs, outside, periods)
    sum(log(-expm1(-hazards[steps == now]))) - sum(hazards[steps > now])
  }, 0))
}

# Cascades from node 1. `outside` is a hazard, or one for each node and step.
draw_cascades <- function(graph, hazard = 0.1, outside = 0.03, gamma = Inf,
                          runs = 4, deadline = 5) {
  size <- length(graph$ids)
  do.call(rbind, lapply(seq_len(runs), function(run) {
    step <- draw_steps(
      1, edge_matrix(graph, hazard), matrix(outside, size, deadline), gamma
    )
    data.frame(run, node = seq_len(size), step)[is.finite(step), ]
  }))
}

cascade_steps <- function(cascades, size, column = "step") {
  lapply(split(cascades, cascades$run), function(x) {
    replace(rep(Inf, size), x$node, x[[column]])
  })
}

# The log-likelihood of incomplete cascades from node 1 of a tiny graph, by
# summing over every way that they could have gone. It is a function of the logs
# of the arcs' hazard and the background.
enumerated_likelihood <- function(graph, cascades, gamma, deadline, reported) {
  size <- length(graph$ids)
  ways <- cbind(0, as.matrix(
    expand.grid(rep(list(c(seq_len(deadline), Inf)), size - 1))
  ))
  weights <- mapply(function(first, last) {
    seen <- is.finite(last)
    x <- t(ways)
    chance <- replace(rep_len(reported, size), 1, 1)
    missed <- (1 - chance[!seen])^is.finite(x[!seen, , drop = FALSE])
    (colSums(x[seen, , drop = FALSE] < first[seen] |
      x[seen, , drop = FALSE] > last[seen]) == 0) * prod(chance[seen]) *
      exp(colSums(log(missed)))
  }, cascade_steps(cascades, size, "earliest"), cascade_steps(cascades, size))
  senders <- lapply(seq_len(deadline), function(now) {
    (ways < now & now <= ways + gamma) %*% edge_matrix(graph)
  })
  function(par) {
    chances <- 1
    for (now in seq_len(deadline)) {
      escape <- exp(-exp(par[[1]]) * senders[[now]] - exp(c(par, -Inf)[[2]]))
      factors <- ifelse(ways > now, escape, ifelse(ways == now, 1 - escape, 1))
      chances <- chances * exp(rowSums(log(factors)))
    }
    sum(log(chances %*% weights))
  }
}

# Twice the fall of the profile at `beta`, for a function of two such logs.
profile_deviance <- function(likelihood, beta, peak) {
  rest <- function(x) likelihood(c(log(-log1p(-beta)), x))
  2 * (peak - stats::optimize(rest, c(-12, 1), maximum = TRUE)$objective)
}

# Without the warnings about what the data can show.
calmly <- function(code) {
  suppressWarnings(code, classes = "targetspread_fit_warning")
}
