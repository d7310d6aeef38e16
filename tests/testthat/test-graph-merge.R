test_that("repeats and loops are dropped and counted", {
  graph <- expect_told(
    as_spread_graph(pair_edges(1, 2, 1, 2, 2, 2)), "1 repeated edge and 1 loop"
  )
  expect_equal(edge_keys(graph), "1 2")
})

test_that("repeated probabilities combine, and the rest keep the first", {
  edges <- cbind(pair_edges(1, 2, 2, 3, 1, 2, 3, 3), p = 0.5, n = 4:7)
  for (directed in c(TRUE, FALSE)) {
    graph <- expect_told(as_spread_graph(edges, directed), "first value of n")
    expect_equal(graph_edges(graph)$p, c(0.75, 0.5))
    expect_equal(graph_edges(graph)$n, 4:5)
  }
})

test_that("an edge listed once each way keeps its own probability", {
  graph <- quietly(as_spread_graph(cbind(pair_edges(1, 2, 2, 1), p = 0.3)))
  expect_false(graph$directed)
  expect_identical(graph_edges(graph)$p, 0.3)
})

test_that("probabilities that differ by direction spread one way", {
  edges <- cbind(pair_edges("a", "b", "b", "a", "b", "c"), p = c(1, 0, 1))
  risk <- function(graph, seed) infection_risk(graph, seed, "p", runs = 10)$risk
  graph <- expect_told(as_spread_graph(edges), "differs by direction")
  expect_equal(risk(graph, "a"), c(1, 1, 1))
  expect_equal(risk(graph, "c"), c(0, 1, 1))
  expect_equal(risk(as_spread_graph(edges, TRUE), "c"), c(0, 0, 1))
  merged <- expect_told(as_spread_graph(edges, FALSE), "larger was kept")
  expect_equal(graph_edges(merged)$p, c(1, 1))
})

test_that("the first listing of each pair stays, at any size and skew", {
  set.seed(1)
  for (size in c(2, 7, 300, 5000, 70000)) {
    for (directed in c(TRUE, FALSE)) {
      draw <- \() as.integer(ceiling(size * stats::runif(3000)^sample(5, 1)))
      edges <- data.frame(from = draw(), to = draw(), row = 1:3000)
      low <- if (directed) edges$from else pmin(edges$from, edges$to)
      pair <- paste(low, edges$from + edges$to - low)
      kept <- edges[edges$from != edges$to & !duplicated(pair), ]
      graph <- quietly(as_spread_graph(edges, directed, seq_len(size)))
      expect_identical(as.list(graph_edges(graph)), as.list(kept))
      tails <- c(kept$from, if (!directed) kept$to)
      heads <- c(kept$to, if (!directed) kept$from)
      sorted <- order(tails, heads)
      expect_identical(
        arc_ends(graph$adjacency),
        list(from = tails[sorted], to = heads[sorted])
      )
    }
  }
})
