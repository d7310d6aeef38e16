test_that("an adjacency lists each neighbour once, in order", {
  set.seed(1)
  for (directed in c(TRUE, FALSE)) {
    from <- c(sample.int(90, 300, TRUE), rep(1L, 80))
    to <- sample.int(90, 380, TRUE)
    expected <- matrix(FALSE, 91, 91)
    expected[cbind(to, from)] <- TRUE
    expected <- (expected | (!directed & t(expected))) & diag(91) == 0
    adjacency <- new_adjacency(91L, from, to, directed)
    ends <- arc_ends(adjacency)
    expect_equal(cbind(ends$to, ends$from), unname(which(expected, TRUE)))
    expect_equal(find_arcs(adjacency, ends$from, ends$to), seq_along(ends$to))
  }
})

test_that("an eigenvector that has not converged gives a warning", {
  expect_cautioned(check_converged(list(converged = FALSE)), "not converged")
})

test_that("values are summed over the arcs into each node", {
  graph <- as_spread_graph(pair_edges(1, 2, 1, 3, 2, 3), directed = TRUE)
  expect_equal(sums_into(graph$adjacency, c(1, 10, 100)), c(0, 1, 110))
})
