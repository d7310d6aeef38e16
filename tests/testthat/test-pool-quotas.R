# Three stars. Their centres, 1, 5 and 8, have 3, 2 and 1 leaves.
streets <- function(street = rep(c("x", "y", "z"), 4:2)) {
  edges <- pair_edges(1, 2, 1, 3, 1, 4, 5, 6, 5, 7, 8, 9)
  nodes <- data.frame(node = 1:9, street, fee = c(5, 1, 1, 1, 2, 1, 1, 1, 1))
  as_spread_graph(edges, nodes = nodes)
}

pick <- function(n = NULL, ..., graph = streets()) {
  select_seeds(graph, 9, n, "hd", candidates = seed_pool(per = "street", ...))
}

test_that("a score fills each quota, or keeps to it under a total", {
  expect_equal(pick(quota = 1)$node, c(1, 5, 8))
  expect_equal(pick(quota = 1)$group, c("x", "y", "z"))
  expect_equal(pick(quota = c(z = 1, y = 0, x = 2))$node, c(1, 2, 8))
  expect_equal(pick(share = 0.4)$node, c(1, 5, 2, 8))
  expect_equal(pick(share = 0.01)$node, c(1, 5, 8))
  expect_equal(pick(2, quota = 1)$node, c(1, 5))
  expect_equal(pick(3)$group, c("x", "y", "x"))
  expect_equal(pick(quota = 1, include = 2)$node, c(2, 5, 8))
  expect_equal(pick(quota = 2, at_most = TRUE)$node, c(1, 5, 2, 6, 8))
  expect_equal(pick(quota = 1, price = "fee", budget = 4)$node, c(5, 2, 8))
})

test_that("groups keep their type, and a node with none is left out", {
  graph <- streets(factor(c(NA, 1e5, 1e5, 1e5, 2, 2, 2, 2, 2)))
  found <- expect_told(pick(quota = 1, graph = graph), "1 node with no street")
  expect_equal(found$node, c(5, 2))
  expect_s3_class(found$group, "factor")
  graph <- streets(rep(c(1e5, 2, 3), 4:2))
  expect_equal(
    pick(quota = c(`100000` = 1, `2` = 0, `3` = 0), graph = graph)$node, 1
  )
})

test_that("comparisons, the frontier and several beta keep the quotas", {
  set.seed(1)
  pool <- seed_pool(per = "street", quota = 1)
  has_one_each <- function(seeds) {
    setequal(graph_nodes(streets())$street[seeds], c("x", "y", "z"))
  }
  compared <- compare_methods(
    streets(), c(4, 9),
    beta = 0.3, methods = c("optimize", "hd", "friend"),
    candidates = pool, effort = 0.01
  )
  frontier <- seed_frontier(
    streets(), c(4, 9), beta = 0.3, candidates = pool, effort = 0.04
  )
  robust <- optimize_seeds(
    streets(), c(4, 9), beta = 1:2 / 4, candidates = pool, effort = 0.01
  )
  sets <- c(compared$seeds, frontier$seeds, list(robust$node))
  expect_equal(compared$n, rep(3, 3))
  expect_true(all(lengths(sets) == 3 & vapply(sets, has_one_each, NA)))
})

test_that("bad quotas are refused by name", {
  expect_refusal(seed_pool(quota = 1), "`quota` needs `per`")
  expect_refusal(seed_pool(per = "a", quota = 1, share = 0.1), "not both")
  expect_refusal(seed_pool(per = "a", share = 5), "`share`")
  expect_refusal(seed_pool(per = "a", quota = 1.5), "`quota`")
  expect_refusal(seed_pool(per = "a", quota = 1:2), "named by group")
  expect_refusal(seed_pool(at_most = NA), "`at_most`")
  expect_refusal(pick(quota = c(x = 1, w = 1)), "names \"w\"")
  expect_refusal(pick(quota = c(x = 1)), "no number for \"y\"")
  expect_refusal(
    pick(quota = 2), "too few candidates.*\"z\".*needs 2, and has 1"
  )
  expect_refusal(pick(4, quota = 1), "`n` is 4.*only 3 seeds")
  expect_refusal(pick(quota = 1, include = 1:2), "more than the quota.*\"x\"")
  expect_refusal(pick(), "`n` is missing")
  expect_refusal(
    select_seeds(streets(), 9, 1, candidates = seed_pool(per = "road")),
    "`per` is \"road\""
  )
  expect_output(
    print(seed_pool(per = "street", share = 0.05)), "5% of each \"street\""
  )
})
