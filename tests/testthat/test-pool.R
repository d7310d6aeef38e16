fees <- function() {
  nodes <- data.frame(node = 1:6, fee = c(NA, 4, 3, 1, 1, 9))
  edges <- pair_edges(2, 1, 2, 3, 2, 4, 2, 5, 3, 4, 3, 5, 6, 4)
  as_spread_graph(edges, nodes = nodes)
}

test_that("a score takes those included, then what it can afford in turn", {
  pick <- function(n, ...) select_seeds(fees(), 1, n, "hd", 7, seed_pool(...))
  expect_equal(pick(2, include = 6)$node, c(6, 2))
  expect_equal(pick(2, 4:5, include = 6)$node, c(6, 4))
  expect_equal(pick(9, price = "fee", budget = 6)$node, c(2, 4, 5))
  expect_equal(pick(2, price = "fee", budget = 6)$price, c(4, 1))
  expect_equal(pick(3, include = 6, price = "fee", budget = 9)$node, 6)
  expect_told(pick(1, price = "fee"), "no effect without a `budget`")
})

test_that("comparisons and the frontier keep to the pool", {
  pool <- seed_pool(include = 5, price = "fee", budget = 5)
  set.seed(1)
  compared <- compare_methods(
    fees(), 1, 1:3, 0.3, c("optimize", "hd"),
    candidates = pool, objective = "targets", effort = 0.02
  )
  expect_equal(unclass(compared$seeds), rep(list(5, c(5, 2), c(5, 2)), 2))
  frontier <- seed_frontier(fees(), 1, 3, 0.3, pool, effort = 0.04)
  for (seeds in frontier$seeds) {
    expect_true(5 %in% seeds && sum(graph_nodes(fees())$fee[seeds]) <= 5)
  }
  expect_equal(unclass(frontier$seeds)[c(1, nrow(frontier))], list(5, c(2, 5)))
})

test_that("a bad pool is refused by name", {
  run <- function(..., n = 2, immune = NULL) {
    optimize_seeds(fees(), 1, n, 0.5, "hit", seed_pool(...), immune = immune)
  }
  expect_refusal(run(price = -1), "`price`")
  expect_refusal(run(price = c(`2` = Inf)), "`price`")
  expect_refusal(run(price = "cost", budget = 1), "`price`.*\"cost\"")
  expect_refusal(run(price = c(`9` = 1), budget = 1), "`price`.*not in the")
  expect_refusal(run(budget = NA), "`budget`")
  expect_refusal(run(include = 9), "`include`.*not in the graph")
  expect_refusal(run(include = 1), "`include` and `targets`")
  expect_refusal(run(include = 2, immune = 2), "`include` and `immune`")
  expect_refusal(run(include = 2:4), "`n` is 2, but `include` has 3")
  expect_refusal(run(include = 6, price = "fee", budget = 5), "cost 9.*of 5")
  expect_refusal(run(price = "fee", budget = 0.5), "buys no seed.*costs 1")
  expect_refusal(seed_pool(seed_pool()), "pool already")
})

test_that("a pool prints its parts", {
  expect_output(
    print(seed_pool(1:3, 4, "fee", 1500)),
    "3 nodes.*already: 1 node.*\"fee\".*Budget: 1,500"
  )
})
