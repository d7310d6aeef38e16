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

test_that("a risk's ceiling is never below it, and is exact down a tree", {
  set.seed(2)
  for (case in replicate(20, model_case(size = 6), FALSE)) {
    process <- on_model(\(graph, ...) new_process(graph, ...), case)
    found <- risk_ceiling(
      with_deadline(process, case$deadline), c(0, 0, 0, 1, 0, 0), 0, 1e6
    )
    expect_true(found$finished)
    expect_gte(min(found$risks - 0.97 * model_outcome(case, 4)$risk), -1e-9)
  }
  path <- as_spread_graph(path_edges(50), TRUE)
  process <- at_beta(new_process(path, 0.5, 1, "fixed", NULL))
  starts <- c(1, numeric(49))
  expect_equal(log2(risk_ceiling(process, starts, 0, 1e6)$risks), 0:-49)
  expect_false(risk_ceiling(process, starts, 0, 100)$finished)
})
