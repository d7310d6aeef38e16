test_that("a directed threshold is that of the non-backtracking matrix", {
  by_matrix <- function(arcs) {
    onward <- outer(arcs$to, arcs$from, "==") & outer(arcs$from, arcs$to, "!=")
    c(max(Mod(eigen(onward, only.values = TRUE)$values)), mean(rowSums(onward)))
  }
  set.seed(1)
  for (count in c(60, 100, 200)) {
    ends <- matrix(sample.int(25, 2 * count, TRUE), ncol = 2)
    graph <- quietly(as_spread_graph(ends, directed = TRUE))
    found <- epidemic_threshold(graph, 1:2, depth = 1, directed = TRUE)
    parts <- target_subgraphs(graph, 1:2, depth = 1) |> quietly()
    exact <- vapply(list(TRUE, parts$in_gs, parts$in_gc), function(kept) {
      by_matrix(graph_edges(subset(graph, kept)))
    }, c(0, 0))
    expect_equal(found$lambda, exact[1, ], tolerance = 1e-6)
    expect_equal(1 / found$threshold_mean_field[-2], exact[2, -2])
    both_ways <- expect_told(
      epidemic_threshold(graph),
      paste("the threshold is about", signif(1 / exact[1, 1], 3))
    )
    expect_gt(both_ways$lambda, found$lambda[[1]])
  }
})

test_that("direction changes nothing where every edge runs both ways", {
  graph <- contacts()
  expected <- epidemic_threshold(graph, safety_team, 0.1, gamma = 2)
  for (same in list(graph, as_spread_graph(graph, directed = TRUE))) {
    expect_equal(
      epidemic_threshold(same, safety_team, 0.1, gamma = 2, directed = TRUE),
      expected,
      tolerance = 1e-6
    )
  }
})

test_that("arcs without a cycle give 0, and with one give 1", {
  lambda <- function(edges) {
    epidemic_threshold(as_spread_graph(edges, TRUE), directed = TRUE)$lambda
  }
  expect_identical(lambda(as.data.frame(t(combn(12, 2)))), 0)
  expect_identical(lambda(pair_edges(1, 2, 2, 1, 2, 3, 3, 2)), 0)
  expect_equal(lambda(rbind(path_edges(60), c(40, 20))), 1, tolerance = 1e-6)
  expect_refusal(epidemic_threshold(path_edges(3), directed = NA), "TRUE or")
})
