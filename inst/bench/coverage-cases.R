# The cases of coverage.R, as arguments by name. "Below", "near" and "above" are
# 0.5, 1 and 1.5 times the epidemic threshold.

threshold_of <- function(graph) {
  suppressMessages(epidemic_threshold(graph))$threshold
}

# The ids of `count` nodes that are not `seeds`, the nearest first.
nearest <- function(graph, seeds, count) {
  nodes <- suppressMessages(target_subgraphs(graph, seeds))
  nodes$node[order(nodes$distance)][length(seeds) + seq_len(count)]
}

anywhere <- function(graph, seeds, count) {
  sample(setdiff(graph$ids, seeds), count)
}

case_at <- function(graph, times, seeds, pick = nearest, count = 10, ...) {
  list(
    graph = graph, seeds = seeds, beta = times * threshold_of(graph),
    targets = pick(graph, seeds, count), ...
  )
}

# Values and harms that span three orders of magnitude.
weighted <- function(case) {
  worth <- stats::rlnorm(length(case$graph$ids), sdlog = 1.2)
  names(worth) <- case$graph$ids
  case$targets <- audience(case$targets, worth, worth)
  case
}

# A random graph, with two seeds at the end of a path of four edges into it.
quiet_case <- function(directed = FALSE) {
  edges <- graph_edges(as_spread_graph(
    igraph::sample_gnm(3000, if (directed) 12000 else 6000, directed)
  ))
  tail <- data.frame(from = -(1:5), to = c(-3, -3, -4, -5, edges$from[[1]]))
  graph <- as_spread_graph(rbind(as.data.frame(edges), tail), directed)
  list(
    graph = graph, seeds = -(1:2), beta = 0.33,
    targets = c(-3, anywhere(graph, -(1:3), 9))
  )
}

# A lively village, and one edge in 2,000 tries to a town ten times its size.
bridge_case <- function() {
  village <- igraph::as_data_frame(igraph::sample_gnm(50, 150))
  town <- igraph::as_data_frame(igraph::sample_gnm(500, 2000)) + 50
  edges <- rbind(cbind(rbind(village, town), p = 0.3), c(50, 51, 1 / 2000))
  list(
    graph = as_spread_graph(edges), seeds = 1:2, beta = "p",
    targets = c(3:7, 101:200)
  )
}

runs_cases <- function() {
  random <- random_graph(4000, 4)
  hubs <- scale_free_graph(4000)
  power <- paper_network("power")
  web <- paper_network("webbase")
  science <- paper_network("netscience")
  some <- function(graph, count = 4) sample(graph$ids, count)
  leaves <- sample(web$ids[graph_nodes(web)$degree == 1], 2)
  jackpot <- case_at(power, 0.5, some(power), count = 40)
  jackpot$targets <- audience(
    jackpot$targets, stats::setNames(1000, jackpot$targets[[40]])
  )
  timed <- quiet_case()
  timed$targets <- audience(timed$targets, deadline = 30)
  everyone <- audience(hubs$ids, seedable = TRUE)
  list(
    "10 targets, below" = case_at(random, 0.5, some(random)),
    "10 targets, near" = case_at(random, 1, some(random)),
    "10 targets, above" = case_at(science, 1.5, some(science)),
    "6,880 targets, below" = case_at(web, 0.5, some(web), anywhere, 6880),
    "2,000 targets, near" = case_at(hubs, 1, some(hubs), anywhere, 2000),
    "2,000 targets, above" =
      case_at(random, 1.5, some(random), anywhere, 2000),
    "400 seeds, below" =
      case_at(random, 0.5, some(random, 400), anywhere, 2000),
    "Values, below" =
      weighted(case_at(hubs, 0.5, some(hubs), anywhere, 2000)),
    "One rare prize, below" = jackpot,
    "Leaves by hubs, above" = case_at(web, 1.5, leaves),
    "Quiet seeds, above" = quiet_case(),
    "The same, directed" = quiet_case(directed = TRUE),
    "Deadline, geometric" =
      c(replace(timed, "beta", 0.2), gamma = 2, recovery = "geometric"),
    "A weak bridge" = bridge_case(),
    "Weighted cascade" = list(
      graph = hubs, seeds = some(hubs), beta = ~ 1 / to_degree,
      targets = everyone
    ),
    "Linear threshold" = replace(
      case_at(hubs, 1, some(hubs), anywhere, 2000), "beta",
      list(linear_threshold())
    )
  )
}

sets_cases <- function() {
  science <- paper_network("netscience")
  lapply(c(Below = 0.5, Above = 1.5), function(times) {
    list(graph = science, beta = times * threshold_of(science))
  })
}

paired_cases <- function() {
  science <- paper_network("netscience")
  directed <- as_spread_graph(igraph::sample_gnm(1000, 4000, directed = TRUE))
  pair <- function(graph, times, beta = times * threshold_of(graph), ...) {
    seeds <- sample(graph$ids, 6)
    list(
      graph = graph, sets = list(a = seeds[-6], b = seeds[-5]), beta = beta,
      targets = anywhere(graph, seeds, length(graph$ids) / 4), ...
    )
  }
  timed <- pair(directed, beta = 0.08, gamma = 3, recovery = "geometric")
  timed$targets <- audience(timed$targets, deadline = 5)
  list(
    "Below" = pair(science, 0.5), "Above" = pair(science, 1.5),
    "Directed, values" = weighted(pair(directed, beta = 0.15)),
    "Deadline, geometric" = timed,
    "Linear threshold" = pair(science, beta = linear_threshold())
  )
}

beta_cases <- function() {
  science <- paper_network("netscience")
  case <- function(beta, gamma, recovery) {
    list(
      graph = science, seeds = sample(science$ids, 3), beta = beta,
      gamma = gamma, recovery = recovery
    )
  }
  list(
    "One step, below" = case(0.06, 1, "fixed"),
    "Three steps, above" = case(0.08, 3, "fixed"),
    "Geometric, below" = case(0.02, 3, "geometric"),
    "Geometric, above" = case(0.07, 3, "geometric")
  )
}

# On a random graph of 600 nodes, whose threshold is about 0.25.
starts_cases <- function() {
  graph <- igraph::sample_gnm(600, 1200)
  graph <- igraph::set_vertex_attr(graph, "site", value = rep(1:12, 50))
  graph <- giant_component(graph)
  seeds <- sample(graph$ids, 4)
  near <- nearest(graph, seeds, 10)
  worth <- stats::rlnorm(length(graph$ids), sdlog = 1.2)
  names(worth) <- graph$ids
  case <- function(model, ..., deadline = 6, by = NULL) {
    targets <- audience(near, ..., deadline = deadline)
    list(graph = graph, seeds = seeds, beta = model, targets = targets, by = by)
  }
  field <- spread_model(0.05, Inf, accept = 0.5, background = 0.01)
  list(
    "Both, no recovery" = case(field),
    "The same, by group" = case(field, by = "site"),
    "The same, values" = case(field, worth, worth),
    "Onward spread only" = case(field, count_seeds = FALSE),
    "Groups, no background" = case(0.15, deadline = Inf, by = "site"),
    "Rare acceptance, above" = case(
      spread_model(0.5, accept = 0.001),
      deadline = Inf
    ),
    "Rare background, above" = list(
      graph = graph, seeds = NULL, targets = audience(near, deadline = 20),
      beta = spread_model(0.5, background = 2e-7)
    ),
    "Background reaches most" = case(spread_model(0.4, Inf, background = 0.15))
  )
}
