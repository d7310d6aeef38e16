test_that("the threshold model's weights and period are checked", {
  graph <- as_spread_graph(cbind(path_edges(4), p = c(0.5, 0.5, 0.75)))
  run <- function(weight, ...) {
    estimate_spread(graph, 1, linear_threshold(weight), runs = 2, ...)
  }
  expect_refusal(run("p"), "for 1 node.*node 3 it sums to 1.25")
  expect_refusal(run(c(0.1, 0.6)), "for 2 nodes")
  expect_refusal(run("q"), "`weight` is \"q\"")
  expect_refusal(run(0.1, gamma = 2), "no infectious period")
  expect_refusal(linear_threshold(-1), "`weight` must be")
  expect_refusal(linear_threshold(linear_threshold()), "`weight` must be")
  star <- as_spread_graph(data.frame(from = 1, to = 2:1000))
  found <- infection_risk(star, 2:1000, linear_threshold(), 100)
  expect_equal(found$risk[[1]], 1)
})

test_that("models have labels", {
  graph <- as_spread_graph(cbind(path_edges(4), p = 0.5))
  label <- function(beta) new_process(graph, beta, 1, "fixed", NULL)$beta
  expect_equal(label(~ 1 / to_degree), "~1/to_degree")
  expect_equal(label(linear_threshold()), "linear_threshold(~1/to_degree)")
  expect_equal(label(linear_threshold("p")), "linear_threshold(\"p\")")
  swept <- new_process(graph, linear_threshold(1:2 / 4), 1, "fixed", NULL)
  expect_equal(
    at_beta(swept, 2)[c("beta", "chances")],
    list(beta = "linear_threshold(0.5)", chances = 0.5)
  )
  expect_output(print(linear_threshold()), "Weight of an edge: ~1/to_degree")
})
