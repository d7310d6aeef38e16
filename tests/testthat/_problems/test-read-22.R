# Extracted from test-read.R:22

# setup ------------------------------------------------------------------------
library(testthat)
test_env <- simulate_test_env(package = "targetspread", path = "..")
attach(test_env, warn.conflicts = FALSE)

# test -------------------------------------------------------------------------
skip_if_not_installed("igraph")
set.seed(1)
graph <- igraph::as.igraph(as_spread_graph(path_edges(6)))
samples <- lapply(c("graphml", "gml", "pajek"), function(format) {
    path <- tempfile()
    igraph::write_graph(graph, path, format)
    path
  })
