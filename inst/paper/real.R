# Our results on the paper's four real networks, for Table 1 and Figures 6, 9
# and 10. The networks can't ship with the package, so a rounded copy of the
# results does. tools/update-results.R rewrites it.

fresh_real_results <- function() {
  set.seed(1)
  results <- do.call(rbind, lapply(c(6, 9, 10), function(figure) {
    targetspread::paper_results(figure, target_sets = 20)
  }))
  results[names(results) != "seeds"]
}

stored_real_results <- function() {
  path <- system.file("paper", "real.csv.xz", package = "targetspread")
  structure(
    utils::read.csv(path),
    class = c(
      "spread_comparison", "spread_estimate", "spread_table", "data.frame"
    )
  )
}

fresh_real_sizes <- function() {
  network <- c("netscience", "power", "webbase", "amazon")
  graphs <- lapply(network, targetspread::paper_network)
  cbind(network, do.call(rbind, lapply(graphs, targetspread::network_summary)))
}

stored_real_sizes <- function() {
  utils::read.csv(system.file("paper", "sizes.csv", package = "targetspread"))
}

rounded <- function(results) {
  derived <- grepl("_lower$|_upper$|^ratio$|^target_share$", names(results))
  results[derived] <- lapply(results[derived], signif, 3)
  results
}
