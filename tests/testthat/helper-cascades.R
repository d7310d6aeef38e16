# The likelihood of one cascade, step by step as the model defines it. `linked`
# is the adjacency matrix, `steps` is Inf for a node that escaped, and `periods`
# is each node's. An infection without an infectious neighbour is impossible,
# unless it is one of `seeds`.
cascade_chance <- function(linked, steps, periods, beta, deadline = Inf,
                           seeds = NULL) {
  chance <- 1
  last <- min(max((steps + periods)[is.finite(steps)]), deadline)
  for (t in seq_len(last)) {
    infectious <- steps < t & t <= steps + periods
    escape <- (1 - beta)^drop(infectious %*% linked)
    caught <- setdiff(which(steps == t), seeds)
    chance <- chance * prod(escape[steps > t], 1 - escape[caught])
  }
  chance
}

# The same with geometric periods, by the forward algorithm over every set of
# nodes that may be infectious.
hidden_cascade_chance <- function(linked, steps, gamma, beta, deadline = Inf) {
  infected <- which(is.finite(steps))
  states <- as.matrix(expand.grid(rep(list(0:1), length(infected))))
  escape <- (1 - beta)^(states %*% linked[infected, , drop = FALSE])
  recovery <- matrix(c(1, 1 / gamma, 0, 1 - 1 / gamma), 2)
  moves <- Reduce(kronecker, rep(list(recovery), length(infected)))
  bits <- function(t) sum(2^(which(steps[infected] == t) - 1))
  chance <- replace(numeric(nrow(states)), 1 + bits(0), 1)
  for (t in seq_len(min(max(steps[infected]) + 40 * gamma, deadline))) {
    seen <- cbind(1, escape[, steps > t], 1 - escape[, steps == t])
    chance <- drop((chance * exp(rowSums(log(seen)))) %*% moves)
    chance <- c(numeric(bits(t)), chance)[seq_along(chance)]
  }
  sum(chance)
}
