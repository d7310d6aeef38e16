# How good the optimizer's seeds are, judged by fresh runs and by enumeration.

source("common.R")
source(file.path("..", "..", "tests", "testthat", "helper-oracles.R"))
describe_machine()
set.seed(1)

betas <- list(
  netscience = c(0.05, 0.1, 0.2, 0.3), power = c(0.1, 0.2, 0.3, 0.5),
  webbase = c(0.02, 0.05, 0.1, 0.2), amazon = c(0.1, 0.3, 0.5, 0.7)
)
rivals <- c(paper_methods(), "local_path")

# Ratios are pooled over the clusters, as mean g over mean f.
setting_row <- function(name, graph, clusters, beta) {
  result <- on_threads(2, function() {
    compare_methods(graph, clusters, 4, beta, c("optimize", rivals), runs = 1e5)
  })()
  pooled <- summary(result)
  ratio <- stats::setNames(pooled$ratio, pooled$method)
  ours <- result[result$method == "optimize", ]
  beaten <- result$ratio_upper < ours$ratio_lower[result$target_set]
  paper <- result$seeds[result$method == "delta_ci1"]
  times <- mapply(function(targets, seeds) {
    c(
      seconds(function() optimize_seeds(graph, targets, 4, beta)),
      max(seconds(plain_sir(graph, seeds, beta, targets, 1e5)), 1)
    )
  }, clusters, paper)
  data.frame(
    network = name, beta, optimized = ratio[["optimize"]],
    delta_ci = min(ratio[c("delta_ci1", "delta_ci2")]),
    best_rival = min(ratio[rivals]),
    clusters_lost = length(unique(result$target_set[beaten])),
    subcritical = beta < epidemic_threshold(graph)$threshold,
    most_seconds = max(times[1, ]),
    most_of_allowance = max(times[1, ] / times[2, ])
  )
}

table <- do.call(rbind, lapply(names(betas), function(name) {
  graph <- paper_network(name)
  clusters <- replicate(10, sample_targets(graph), simplify = FALSE)
  do.call(rbind, lapply(betas[[name]], function(beta) {
    setting_row(name, graph, clusters, beta)
  }))
}))
table$gain <- table$delta_ci / table$optimized
report("g/f with 4 seeds and 10 clusters of 10 targets", table)
cat("Geometric mean gain (at least 1.8):", exp(mean(log(table$gain))), "\n")

gaps <- on_threads(2, function() replicate(100, optimizer_gaps(small_case())))()
report(
  "100 small graphs against enumeration (at least 95 within 2%)",
  data.frame(
    objective = rownames(gaps), within = rowSums(gaps <= 0.02),
    largest_gap = apply(gaps, 1, max)
  )
)
