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

# Two seeds for the targets 1 and 2 of a small log: what the search `found`, and
# the exact objective of those seeds and of the `best`.
optimize_log <- function(objective, gamma, recovery = "fixed", outside = 0) {
  geometric <- recovery == "geometric"
  size <- if (geometric) 5 else 7
  case <- log_case(size, if (geometric) 7 else 11, 5 - 2 * geometric, 3:9 / 10)
  immune <- if (!geometric && stats::runif(1) < 0.3) size
  last <- min(max(case$contacts$at), sample(c(3, Inf, Inf), 1))
  worlds <- log_worlds(case, gamma, recovery)
  sets <- utils::combn(setdiff(3:size, immune), 2, simplify = FALSE)
  hears <- c(outside * (1 - outside)^(1:last - 1), (1 - outside)^last)
  means <- vapply(sets, function(seeds) {
    vapply(c(1:last, Inf)[hears > 0], function(step) {
      run <- function(seeds) {
        starts <- replace(rep(Inf, size), 3, step)
        log_infected(case, worlds, seeds, starts, immune, last)
      }
      added <- run(seeds) & !run(NULL)
      targets <- rowSums(added[, 1:2])
      c(worlds$weight %*% cbind(targets, targets > 0, rowSums(added) - targets))
    }, numeric(3)) %*% hears[hears > 0]
  }, numeric(3))
  exact <- switch(objective,
    targets = means[1, ],
    hit = means[2, ],
    ratio = means[3, ] / means[1, ]
  )
  if (max(means[1, ]) == 0) {
    return(optimize_log(objective, gamma, recovery, outside))
  }
  model <- spread_model("p", gamma, recovery, 1, c(`3` = outside))
  found <- suppressWarnings(optimize_seeds(
    case$graph, audience(1:2, deadline = last), 2,
    if (outside > 0) model else spread_model("p", gamma, recovery), objective,
    immune = immune, effort = 0.1
  ))
  list(
    found = found, ours = exact[vapply(sets, setequal, NA, found$node)],
    best = (if (objective == "ratio") min else max)(exact, na.rm = TRUE)
  )
}
