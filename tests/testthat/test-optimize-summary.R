test_that("the paragraph tells every part of the problem", {
  set.seed(1)
  nodes <- data.frame(
    node = 1:8, street = rep(1:2, 4), poor = 1:8 > 5, worth = 2
  )
  graph <- as_spread_graph(path_edges(8), nodes = nodes)
  seeds <- optimize_seeds(
    graph, audience(~poor, "worth", deadline = 4, count_seeds = FALSE),
    beta = spread_model(0.3, gamma = Inf, accept = 0.7, background = 0.01),
    objective = "targets", max_others = 6, immune = 1, effort = 0.05,
    candidates = seed_pool(per = "street", quota = 1)
  )
  words <- summary(seeds)
  for (part in c(
    "2 seeds in an undirected network of 8 nodes and 7 edges",
    paste("targetspread", utils::packageVersion("targetspread")),
    "infectious for ever", "a chance of 0.3", "accepted with a chance of 0.7",
    "outside with a chance of 0.01", "immune were 1 node", "3 nodes (poor)",
    "attribute \"worth\"", "up to step 4", "did not count", "4 candidates",
    "quota of 1 in each \"street\"", "most targets added to the background",
    "at most 6 others", "No set of 2 that keeps to the quotas and max_others",
    "targets_added above"
  )) {
    expect_match(words, part, fixed = TRUE)
  }
  expect_output(print(words), "^We chose")
  expect_s3_class(summary(seeds[1, ]), "table")
})

test_that("it tells of the threshold model and of an uncertain beta", {
  set.seed(2)
  run <- function(beta) {
    summary(optimize_seeds(path_edges(4), 1, 1, beta, effort = 0.02))
  }
  expect_match(run(linear_threshold()), "weights given by ~1/to_degree")
  expect_match(
    run(c(0.2, 0.4)), "of 0.2 or 0.4.*worst regret.*at 0.2; .* at 0.4"
  )
})

test_that("a result keeps its problem, and not the graph", {
  set.seed(3)
  graph <- large_graph(2e4, 3e4)
  seeds <- suppressWarnings(optimize_seeds(graph, 1:3, 2, 0.1, effort = 0.01))
  expect_lt(length(serialize(seeds, NULL)), 1e4)
})
