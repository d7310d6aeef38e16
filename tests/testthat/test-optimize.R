test_that("each part of a problem agrees with enumeration", {
  skip_on_cran()
  set.seed(1)
  plain <- function(case = model_case(), objective = "ratio", ...) {
    parts <- list(
      priced = FALSE, included = FALSE, floored = FALSE, capped = FALSE,
      quotas = "none", at_most = FALSE
    )
    do.call(random_task, c(list(case, objective), modifyList(parts, list(...))))
  }
  tasks <- c(
    lapply(all_objectives, function(objective) plain(objective = objective)),
    list(
      plain(model_case("fixed", FALSE, FALSE, TRUE, deadline = Inf)),
      plain(model_case("threshold")), plain(model_case("geometric")),
      plain(model_case("fixed", deadline = 2, gamma = 3)),
      plain(model_case(seedable = TRUE), "targets"),
      plain(objective = "targets", priced = TRUE), plain(included = TRUE),
      plain(floored = TRUE), plain(objective = "hit", capped = TRUE),
      plain(quotas = "exact"), plain(quotas = "most"), plain(at_most = TRUE)
    ),
    replicate(8, random_task(), simplify = FALSE)
  )
  found <- do.call(rbind, lapply(tasks, check_task, effort = 0.05))
  expect_true(all(found$allowed & found$meets))
  expect_lt(max(found$shortfall), 0.02)
  expect_true(all(found$margin > 0 & found$gap >= found$shortfall))
})

test_that("it finds a set that greedy choice misses", {
  # Node 3 is best alone, but 4 and 5 share the cost of 6, 7 and 8.
  edges <- pair_edges(3, 1, 3, 9, 4, 6, 5, 6, 6, 7, 7, 8, 8, 1, 8, 2, 10, 11)
  edges <- rbind(edges, pair_edges(10, 12, 10, 13))
  set.seed(2)
  graph <- as_spread_graph(edges, directed = TRUE)
  found <- optimize_seeds(
    graph, 1:2, 2, 1,
    candidates = c(3:5, 10), effort = 0.01
  )
  expect_setequal(found$node, 4:5)
  expect_equal(attr(found, "estimate")$ratio, 2.5)
})

test_that("the best candidate is found among thousands that look better", {
  skip_on_cran()
  # Every decoy reaches the target, and two steps later a crowd.
  decoys <- 100 + 1:3000
  edges <- rbind(
    data.frame(from = decoys, to = 1), data.frame(from = decoys, to = 2),
    data.frame(from = 2, to = 10:60), pair_edges(5000, 3, 5000, 4, 3, 1)
  )
  set.seed(3)
  graph <- as_spread_graph(edges, directed = TRUE)
  found <- optimize_seeds(
    graph, 1, 1, 0.5,
    candidates = c(decoys, 5000), effort = 0.03
  )
  expect_equal(found$node, 5000)
})

test_that("a seed that reaches nothing is used when that is cheapest", {
  edges <- rbind(pair_edges(1, 2, 2, 3), data.frame(from = 3, to = 4:200))
  edges$p <- c(0.9, 0.001, rep(0.9, 197))
  graph <- as_spread_graph(edges, nodes = 1:201)
  set.seed(4)
  expect_equal(optimize_seeds(graph, 1, 2, "p", effort = 0.05)$node, c(2, 201))
})

test_that("rare hits get a larger sample, and no hits a warning", {
  fork <- pair_edges(1, 2, 2, 3, 3, 4, 1, 5, 5, 6, 6, 7, 7, 8)
  set.seed(7)
  rare <- optimize_seeds(fork, 1, 1, 0.05, "hit", c(8, 4), effort = 0.3)
  expect_equal(rare$node, 4)
  expect_gt(attr(rare, "estimate")$runs, 1e5)
  unseen <- expect_cautioned(
    optimize_seeds(fork, 8, 1, 1e-4, candidates = 1:5, effort = 0.01),
    "most likely"
  )
  expect_equal(unseen$node, 5)
})

test_that("it says when no candidate can reach a target", {
  graph <- as_spread_graph(path_edges(4), directed = TRUE)
  run <- function(...) optimize_seeds(graph, n = 1, effort = 0.01, ...)
  expect_refusal(run(targets = 1, beta = 0.5), "No candidate can reach")
  expect_refusal(run(targets = 4, beta = 0), "No candidate can reach")
  expect_refusal(
    run(targets = 4, beta = 1, immune = 3), "No candidate can reach"
  )
  expect_refusal(
    run(targets = 4, beta = 1, immune = 4), "No candidate can reach"
  )
  expect_refusal(
    run(targets = 4, beta = 1, candidates = 4), "only 0 candidates"
  )
  expect_cautioned(run(targets = 4, beta = 1, cost = 2), "only with")
})

test_that("a set is filled from a quiet corner, not from leaves beside a hub", {
  # Nodes 3 to 502 are the hub's leaves, and 601 to 603 are a path apart.
  edges <- rbind(
    pair_edges(1, 2), data.frame(from = 600, to = 3:502), path_edges(3) + 600
  )
  set.seed(10)
  found <- optimize_seeds(edges, 1, 3, 0.3, effort = 0.05)
  expect_true(all(found$node %in% c(2, 601:603)))
})

test_that("a budget buys two cheap seeds in place of the best one", {
  edges <- pair_edges(1, 4, 1, 5, 1, 6, 2, 4, 2, 7, 3, 8, 3, 9)
  graph <- as_spread_graph(edges, directed = TRUE)
  price <- c(`1` = 0.3, `2` = 0.1, `3` = 0.2)
  pool <- seed_pool(1:3, price = price, budget = 0.3)
  set.seed(11)
  found <- optimize_seeds(graph, 4:9, 3, 1, "targets", pool, effort = 0.01)
  expect_setequal(found$node, 2:3)
  expect_equal(sum(found$price), 0.3)
})

test_that("seeds that fill n are only judged", {
  set.seed(12)
  found <- optimize_seeds(
    path_edges(4), 4, 1, 0.5, "targets", seed_pool(include = 2)
  )
  expect_equal(found$node, 2)
  expect_gt(attr(found, "bound"), 0.25)
  expect_lte(attr(found, "gap"), 0.05)
})

test_that("the result is the same on any number of threads", {
  set.seed(13)
  graphs <- list(random_graph(150, 400), random_graph(150, 600, TRUE))
  for (graph in graphs) {
    on <- function(threads) {
      withr::local_options(targetspread.threads = threads)
      set.seed(14)
      optimize_seeds(graph, 1:20, 4, 0.15, effort = 0.03, runs = 10)
    }
    expect_identical(on(1), on(2))
  }
})
