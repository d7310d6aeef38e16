# Extracted from test-read-igraph.R:10

# setup ------------------------------------------------------------------------
library(testthat)
test_env <- simulate_test_env(package = "targetspread", path = "..")
attach(test_env, warn.conflicts = FALSE)

# prequel ----------------------------------------------------------------------
skip_if_not_installed("igraph")

# test -------------------------------------------------------------------------
graph <- as_spread_graph(
    data.frame(from = c("Ann Lee", "b"), to = c("b", "c"), p = c(0.5, 0.25)),
    TRUE, data.frame(node = c("Ann Lee", "b", "c", "alone"), age = 1:4)
  )
for (format in c("graphml", "gml")) {
    path <- withr::local_tempfile()
    igraph::write_graph(igraph::as.igraph(graph), path, format)
    found <- read_network(path)
    expect_equal(graph_edges(found), graph_edges(graph))
    expect_equal(graph_nodes(found)$age, 1:4)
  }
