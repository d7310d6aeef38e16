# A random log on the nodes 1 to `size`, with a chance `p` for each row.
log_case <- function(size, rows, steps, chances,
                     directed = stats::runif(1) < 0.5) {
  from <- sample.int(size, rows, TRUE)
  contacts <- data.frame(
    from = from, to = (from + sample.int(size - 1, rows, TRUE) - 1) %% size + 1,
    at = sample.int(steps, rows, TRUE),
    p = chances[sample.int(length(chances), rows, TRUE)]
  )
  graph <- as_spread_graph(
    contacts, directed, seq_len(size),
    time = "at", start = 1
  )
  list(contacts = contacts, graph = graph, directed = directed, size = size)
}

# Each node's step of infection, contact by contact, for each row of `live`,
# which has a column for each contact. `starts` and `periods` have a column for
# each node.
replay_log <- function(case, live, starts, periods, immune = NULL,
                       deadline = Inf) {
  x <- case$contacts
  when <- replace(starts, starts > min(deadline, max(x$at)), Inf)
  when[, immune] <- Inf
  for (i in order(x$at)[sort(x$at) <= deadline]) {
    ends <- c(x$from[[i]], x$to[[i]])
    for (way in c(list(ends), if (!case$directed) list(rev(ends)))) {
      since <- when[, way[[1]]]
      passes <- live[, i] & since < x$at[[i]] & !way[[2]] %in% immune &
        x$at[[i]] <= since + periods[, way[[1]]]
      when[passes, way[[2]]] <- pmin(when[passes, way[[2]]], x$at[[i]])
    }
  }
  when
}

# Every world of a small log: `live`, `periods` and each one's `weight`.
log_worlds <- function(case, gamma, recovery = "fixed") {
  last <- max(case$contacts$at)
  lengths <- gamma
  shares <- 1
  if (recovery == "geometric") {
    lengths <- seq_len(last)
    shares <- (1 - 1 / gamma)^(lengths - 1) / ifelse(lengths < last, gamma, 1)
  }
  p <- case$contacts$p
  ways <- as.matrix(expand.grid(
    c(rep(list(0:1), length(p)), rep(list(lengths), case$size))
  ))
  chances <- c(lapply(p, \(x) c(1 - x, x)), rep(list(shares), case$size))
  list(
    live = ways[, seq_along(p), drop = FALSE] == 1,
    periods = ways[, -seq_along(p), drop = FALSE],
    weight = c(Reduce(outer, chances))
  )
}

# Whom `seeds` infect in each of the `worlds`. `...` is for replay_log().
log_infected <- function(case, worlds, seeds, outside = Inf, ...) {
  starts <- replace(rep_len(outside, case$size), seeds, 0)
  starts <- matrix(starts, length(worlds$weight), case$size, byrow = TRUE)
  is.finite(replay_log(case, worlds$live, starts, worlds$periods, ...))
}

on_log_kernels <- function(action) {
  lapply(c(plain = "plain", replay = "replay"), function(kernel) {
    withr::with_options(list(targetspread.kernel = kernel), action())
  })
}
