# The optimizer on the field's classic problem, on a million nodes, and with an
# uncertain beta.

source("common.R")
source("groups.R")
describe_machine()
set.seed(1)

# SUBSIM (Guo, Wang, Wei and Chen 2020) reaches 1,276 here, in the time of about
# 1,800 plain C runs from the 50 nodes with the most arcs out.
graph <- suppressMessages(
  read_network(data_file("groups", "NetHEPT.txt"), directed = TRUE)
)
chance <- names(graph_edges(graph))[[3]]
everyone <- audience(graph$ids, seedable = TRUE)
hubs <- graph$ids[order(-diff(graph$adjacency$offsets))[1:50]]
heads <- graph$adjacency$heads + 1L
chances <- 1 / tabulate(heads)[heads]
plain <- plain_sir(graph, hubs, chances, graph$ids, 1800, "own chances")
classic_row <- function(tolerance, most) {
  ours <- function() {
    suppressWarnings(optimize_seeds(
      graph, everyone, 50, chance, "targets",
      tolerance = tolerance, runs = 2
    ))
  }
  time <- race(list(plain = plain, ours = ours))
  calls <- replicate(20, ours(), simplify = FALSE)
  reached <- vapply(calls, function(seeds) {
    estimate_spread(graph, seeds, chance, everyone)$targets_infected
  }, 0)
  data.frame(
    tolerance,
    least_reached = min(reached), mean_reached = mean(reached),
    largest_gap = max(vapply(calls, attr, 0, "gap")), seconds = time[["ours"]],
    times_subsim = time[["ours"]] / time[["plain"]], most
  )
}
print(rbind(classic_row(0.05, 3), classic_row(0.35, 1)), digits = 4)

million <- function(objective, beta) {
  in_new_process(function(objective, beta) {
    set.seed(1)
    graph <- suppressMessages(as_spread_graph(random_edges(1e6, 2e6)))
    targets <- sample(graph$ids, 1000)
    time <- system.time(found <- suppressWarnings(
      optimize_seeds(graph, targets, 50, beta, objective, runs = 2)
    ))
    list(
      objective = objective, beta = beta, seconds = time[["elapsed"]],
      gap = attr(found, "gap")
    )
  }, objective, beta)
}
report(
  "50 seeds for 1,000 scattered targets among a million nodes",
  do.call(rbind, Map(
    million, c("ratio", "targets", "hit", "net", "ratio"), c(rep(0.15, 4), 0.35)
  ))
)

betas <- c(0.005, 0.01, 0.02)
regret_row <- function(graph, targets, n, beta) {
  sets <- lapply(c(list(betas), betas), function(beta) {
    timed_search(graph, targets, n, beta)$node
  })
  regrets <- vapply(betas, function(beta) {
    ratios <- fresh_ratios(graph, sets, beta, targets)
    1 - min(ratios) / ratios
  }, numeric(4))
  stats::setNames(as.list(apply(regrets, 1, max)), c("robust", betas))
}
settings <- lapply(c(FALSE, TRUE), departments)
report(
  "Worst regret of the robust set, and of the set tuned to each beta",
  for_each_case(settings, 5, 1, regret_row)[-4]
)
