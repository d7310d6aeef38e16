test_that("bad numbers are refused at once", {
  graph <- path_edges(5)
  for (beta in list(NA, NA_real_, -0.1, 20, numeric(), TRUE, c(0.1, NaN))) {
    expect_refusal(estimate_spread(graph, 1, beta), "`beta` must be")
  }
  for (n in list(0, 2.5, NA, -1, Inf, "2", 1:2)) {
    expect_refusal(select_seeds(graph, 1, n), "`n` must be")
  }
  expect_refusal(select_seeds(graph, 1, NULL), "`n` is missing")
  expect_refusal(estimate_spread(graph, 1, 0.5, runs = 1e12), "`runs`.*1e\\+12")
  expect_refusal(estimate_spread(graph, 1, 0.5, gamma = 0.5), "`gamma`.*0.5")
  expect_refusal(optimize_seeds(graph, 1, 1, 0.5, "net", cost = -1), "`cost`")
})

test_that("bad choices, flags and stray arguments are refused", {
  graph <- path_edges(5)
  expect_refusal(select_seeds(graph, 1, 1, "best"), "`method`.*\"best\"")
  expect_refusal(as_spread_graph(graph, directed = NA), "TRUE, FALSE or NULL")
  expect_refusal(as_spread_graph(graph, drected = TRUE), "`drected`")
  expect_refusal(read_network(1), "`file` must be one piece of text")
})
