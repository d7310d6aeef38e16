test_that("bad cascades are refused, by row or by node", {
  graph <- pair_edges("a", "b", "b", "c", "c", "d")
  fit <- function(node, step, ..., with = list()) {
    cascades <- data.frame(node = node, step = step, ...)
    do.call(estimate_beta, c(list(graph, cascades), with))
  }
  expect_refusal(estimate_beta(graph, "a"), "must be a data frame")
  expect_refusal(estimate_beta(graph, data.frame(node = "a")), "no column step")
  expect_refusal(fit(character(), numeric()), "no rows")
  expect_refusal(fit("z", 0), "not in the graph: \"z\"")
  for (bad in list(NA, -1, 0.5, Inf)) {
    expect_refusal(fit(c("a", "b"), c(0, bad)), "whole numbers.* row 2 has")
  }
  expect_refusal(fit("a", Sys.Date()), "class Date")
  expect_refusal(fit("a", 0, run = NA), "a label in every row")
  expect_refusal(fit(c("a", "a"), 0:1), "node \"a\" at step 1 is infected a")
  expect_refusal(fit("a", 0, with = list(immune = "a")), "is immune")
  expect_refusal(fit(c("a", "b"), 0:1, with = list(deadline = 0)), "after the")
  observed <- list(recovery = "observed")
  expect_refusal(fit("a", 0, with = observed), "no column recovered")
  expect_refusal(fit("a", 0, recovered = 0, with = observed), "never infect")
  expect_refusal(fit(letters[1:4], 0), "says nothing about")
  geometric <- list(gamma = 2, recovery = "geometric")
  expect_refusal(fit(letters[1:4], 0, with = geometric), "says nothing about")
  expect_refusal(
    fit(c("a", "b", "d"), c(0, 2, 1), run = "{may}"),
    "node \"b\" at step 2 of run \\{may\\} has no infectious neighbour.*1 other"
  )
})
