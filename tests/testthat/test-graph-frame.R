test_that("ids that differ only in spaces are pointed out", {
  edges <- data.frame(from = c("a", "b "), to = c("b", "c"))
  graph <- expect_told(as_spread_graph(edges), "\"b \", \"b\".*trimws")
  expect_equal(counts_of(graph), c(4, 2))
  trimmed <- expect_silent(as_spread_graph(data.frame(lapply(edges, trimws))))
  expect_equal(counts_of(trimmed), 3:2)
  expect_equal(counts_of(survey_forms(edges)$csv()), 3:2)
})
