# The simulator, CI and the eigensolver, each against a baseline in the same
# run. It stops if two programs disagree on an answer.

source("common.R")
source("speed-rows.R")
describe_machine()
set.seed(1)

# The baseline is given the seeds; our time includes choosing them.
compare_rows <- function() {
  graph <- giant_component(random_graph(10000, 3))
  targets <- sample_targets(graph)
  ours <- function(runs) {
    \() compare_methods(graph, targets, 2:6, 2:8 / 20, runs = runs)
  }
  result <- ours(10000)()
  theirs <- function(runs) {
    cells <- Map(
      plain_sir, list(graph), result$seeds, result$beta, list(targets), runs
    )
    \() vapply(cells, function(cell) cell(), c(0, 0))
  }
  means <- theirs(1000)()
  # Where hits are rare, two runs that reach all 10 targets are not normal.
  check_agreement(list(means[1, ], means[2, ]), 1000, result, slack = 20)
  do.call(rbind, lapply(c(1000, 10000), function(runs) {
    speed_row(
      paste("compare_methods, 315 cells of", runs), "plain C", 15, 50,
      theirs(50), ours(runs),
      share = 50 / runs
    )
  }))
}

influence_row <- function() {
  graph <- scale_free_graph(100000)
  theirs <- function() {
    .Call(baseline$plain_ci, graph$adjacency$offsets, graph$adjacency$heads, 3L)
  }
  ours <- function() collective_influence(graph, level = 2)$ci
  stopifnot(theirs() == ours())
  speed_row("collective_influence, level 2", "plain C", 3, 5, theirs, ours)
}

eigen_row <- function() {
  graph <- tryCatch(paper_network("amazon"), targetspread_error = \(e) NULL)
  if (is.null(graph) || !requireNamespace("RSpectra", quietly = TRUE)) {
    cat("nb_eigen() is skipped: it needs RSpectra and the Amazon network.\n")
    return(NULL)
  }
  adjacency <- igraph::as_adjacency_matrix(igraph::as.igraph(graph))
  one <- Matrix::Diagonal(nrow(adjacency))
  degree <- Matrix::Diagonal(x = Matrix::rowSums(adjacency))
  ihara_bass <- rbind(cbind(adjacency, one - degree), cbind(one, 0 * adjacency))
  ihara_bass <- Matrix::drop0(ihara_bass)
  theirs <- function() Re(RSpectra::eigs(ihara_bass, 1, which = "LR")$values)
  ours <- function() nb_eigen(graph)$value
  stopifnot(abs(theirs() - ours()) < 1e-7)
  speed_row("nb_eigen, Amazon", "RSpectra", 1, 3, theirs, ours, FALSE)
}

with_igraph <- function(case, runs) {
  graph <- igraph::as.igraph(case$graph)
  replicate(runs, {
    closed <- which(stats::runif(igraph::ecount(graph)) >= case$beta)
    parts <- igraph::components(igraph::delete_edges(graph, closed))
    sum(parts$csize[unique(parts$membership[case$seeds])])
  })
}

# epiworldR's SIR model draws at most one infector for a node in a step, which
# makes a node with several infectious neighbours a little harder to infect.
with_epiworld <- function(case, runs) {
  model <- epiworldR::ModelSIR("message", 0, case$beta, 1)
  epiworldR::agents_from_edgelist(
    model, case$graph$from - 1L, case$graph$to - 1L, length(case$graph$ids),
    FALSE
  )
  epiworldR::set_distribution_virus(
    epiworldR::get_virus(model, 0),
    epiworldR::distribute_virus_to_set(case$seeds - 1L)
  )
  epiworldR::verbose_off(model)
  days <- max(trace_sir(case$graph, case$seeds, case$beta, runs)$recovered)
  replicate(runs, {
    epiworldR::run(model, days, sample.int(1e9, 1))
    sum(epiworldR::get_today_total(model)[-1])
  })
}

peer_row <- function(case, runs = 300) {
  peers <- list(igraph = with_igraph, epiworldR = with_epiworld)
  peers <- peers[vapply(names(peers), requireNamespace, NA, quietly = TRUE)]
  ours <- function() {
    estimate_spread(case$graph, case$seeds, case$beta, runs = case$runs)
  }
  estimate <- ours()
  rows <- lapply(names(peers), function(name) {
    time <- system.time(sizes <- peers[[name]](case, runs))[["elapsed"]]
    error <- stats::sd(sizes) * sqrt(1 / runs + 1 / case$runs)
    agrees <- abs(mean(sizes) - estimate$others_infected) < 5 * error
    stopifnot(agrees || name == "epiworldR")
    data.frame(
      name,
      per_second = round(runs / time), mean_size = mean(sizes), agrees
    )
  })
  own <- data.frame(
    name = "targetspread", per_second = round(case$runs / race(list(ours))),
    mean_size = estimate$others_infected, agrees = TRUE
  )
  cbind(beta = case$beta, do.call(rbind, c(list(own), rows)))
}

er <- random_graph(10000, 4)
scale_free <- scale_free_graph(20000)
hubs <- select_seeds(scale_free, 1, 50, "hd")$node
middling <- middling_nodes(scale_free)
with_hubs <- hub_graph(37000)
small <- spread_case(er, 0.15, 1e6)
large <- spread_case(er, 0.35, 1e4)
table <- rbind(
  spread_row("ER, 0.15", small, 2.5, 4),
  spread_row("SF, 0.05", spread_case(scale_free, 0.05, 3e5), 2.5, 4),
  spread_row("ER, 0.35", large, 8, 30),
  spread_row("SF, 0.3", spread_case(scale_free, 0.3, 1e4), 8, 30),
  spread_row(
    "SF, weighted cascade",
    spread_case(scale_free, "cascade", 2e6, middling), 4, 10
  ),
  spread_row(
    "ER, 0.2, geometric 3",
    spread_case(er, 0.2, 4096, gamma = 3, recovery = "geometric"), 8, 20
  ),
  spread_row(
    "ER, 0.15, values", spread_case(er, 0.15, 1e6, valued = TRUE), 3
  ),
  spread_row(
    "ER, 0.35, values", spread_case(er, 0.35, 1e4, valued = TRUE), 3
  ),
  spread_row(
    "ER, 0.35, deadline 3", spread_case(er, 0.35, 1e6, deadline = 3), 3
  ),
  spread_row(
    "ER, 0.15, gamma 3, deadline 6",
    spread_case(er, 0.15, 2e5, gamma = 3, deadline = 6), 3
  ),
  spread_row("ER, threshold", spread_case(er, "threshold", 3e5), 3),
  spread_row(
    "SF, threshold",
    spread_case(scale_free, "threshold", 1e6, middling), 3
  ),
  spread_row(
    "SF, threshold, 50 hubs",
    spread_case(scale_free, "threshold", 1e4, hubs), 3
  ),
  spread_row(
    "hubs, 0.017, geometric 3",
    spread_case(
      with_hubs, 0.017, 2048, select_seeds(with_hubs, 1, 4, "hd")$node,
      gamma = 3, recovery = "geometric"
    ), 8
  ),
  spread_row(
    "ER, 0.15, accept 0.5", spread_case(er, 0.15, 1e6, accept = 0.5), 4
  ),
  spread_row(
    "ER, 0.15, background 0.01, deadline 6",
    spread_case(er, 0.15, 4096, deadline = 6, background = 0.01), 4
  ),
  spread_row(
    "ER, 0.15, background 0.0001, deadline 6",
    spread_case(er, 0.15, 2e4, deadline = 6, background = 1e-4), 4
  ),
  if_wanted("compare_methods", compare_rows()),
  if_wanted("collective_influence", influence_row()),
  if_wanted("nb_eigen", eigen_row())
)
report_rows(table)
invisible(if_wanted("peers", report(
  "Outbreaks a second on one thread",
  rbind(peer_row(small), peer_row(large))
)))
