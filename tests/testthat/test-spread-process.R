test_that("an edge attribute must hold probabilities", {
  edges <- cbind(path_edges(3), p = c(0.5, 2), gap = c(NA, 0.5), word = "a")
  run <- function(beta) estimate_spread(edges, 1, beta)
  expect_refusal(run("q"), "no edge attribute.*\"p\", \"gap\"")
  expect_refusal(run("p"), "Edge 2, between 2, 3, has 2")
  expect_refusal(run("gap"), "Edge 1.* has NA")
  expect_refusal(run("word"), "must hold numbers")
})

test_that("the period and beta must suit the function", {
  graph <- path_edges(3)
  expect_refusal(estimate_spread(graph, 1, 0.5, gamma = 2.5), "geometric")
  expect_refusal(infection_risk(graph, 1, c(0.1, 0.2)), "one value here")
  set.seed(1)
  found <- infection_risk(
    graph, 1, 0.2, 1e5,
    gamma = 2.5, recovery = "geometric"
  )
  expect_shares(found$risk[[2]], 0.2 / (1 - 0.8 * 0.6), 1e5)
})

test_that("a beta for each edge gets a pointer, and is still a sweep", {
  graph <- path_edges(4)
  found <- expect_told(
    simulate_sir(graph, 1, c(0, 1, 1), runs = 1), "edge attribute, or a formula"
  )
  expect_equal(found$others_infected, c(1, 4, 4))
  expect_silent(simulate_sir(graph, 1, c(0, 1)))
  expect_refusal(infection_risk(graph, 1, c(0, 1, 1)), "edge attribute")
})
