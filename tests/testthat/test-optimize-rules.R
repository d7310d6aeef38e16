test_that("walks match powers of the matrix of chances", {
  set.seed(1)
  edges <- random_edge_list(12, 40, TRUE)
  graph <- as_spread_graph(edges, TRUE, nodes = 1:12)
  process <- new_process(graph, "p", 1, "fixed", 12)
  x <- matrix(0, 12, 12)
  x[as.matrix(edges[1:2])] <- edges$p
  x[, 12] <- 0
  worth <- stats::runif(12)
  expected <- worth + x %*% (worth + x %*% (worth + x %*% worth))
  expect_equal(walk_sums(process, worth, 3), drop(expected))
})
