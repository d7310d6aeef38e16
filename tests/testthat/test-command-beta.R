test_that("the range lies around the threshold", {
  # In a complete graph of 12, a walk has 10 ways on.
  complete <- as_spread_graph(as.data.frame(t(combn(12, 2))))
  expect_equal(choose_beta(complete, NULL)$values, c(0.05, 0.08, 0.12))
  expect_equal(choose_beta(complete, c(0, 0.3, 0.3))$values, 0.3)
})

test_that("a graph without a threshold gets a range too, and says so", {
  star <- choose_beta(as_spread_graph(data.frame(from = 1, to = 2:22)), NULL)
  expect_equal(star$values, c(0.05, 0.08, 0.12))
  expect_match(star$why, "too few cycles")
  ring <- data.frame(from = 1:9, to = c(2:9, 1))
  for (edges in list(ring, ring[-1, ], ring[1, ])) {
    for (directed in c(FALSE, TRUE)) {
      beta <- choose_beta(as_spread_graph(edges, directed), NULL)
      expect_equal(beta$values, c(0.25, 0.4, 0.6))
    }
  }
  acyclic <- as_spread_graph(as.data.frame(t(combn(12, 2))), directed = TRUE)
  expect_match(choose_beta(acyclic, NULL)$why, "too few cycles")
})
