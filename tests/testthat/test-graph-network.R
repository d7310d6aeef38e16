skip_if_not_installed("network")

test_that("attributes stay with their edges past deleted and missing ones", {
  x <- network::network.initialize(5, directed = TRUE)
  x <- network::add.edges(x, 1:4, 2:5)
  x <- network::set.edge.attribute(x, "p", 1:4 / 10)
  x <- network::set.edge.attribute(x, "na", TRUE, 3)
  x <- network::set.vertex.attribute(x, "age", 30, 2)
  x <- network::delete.edges(x, 1)
  graph <- expect_told(as_spread_graph(x), "1 edge marked as missing")
  expect_equal(
    as.data.frame(graph_edges(graph)),
    data.frame(from = c(2, 4), to = c(3, 5), p = c(0.2, 0.4))
  )
  expect_equal(graph_nodes(graph)$age, c(NA, 30, NA, NA, NA))
})

test_that("a hypergraph is refused", {
  x <- network::network.initialize(3, hyper = TRUE)
  expect_refusal(as_spread_graph(x), "hypergraph")
})

test_that("as.edgelist() keeps isolated nodes, names and direction", {
  x <- network::network.initialize(4, directed = TRUE)
  x <- network::add.edges(x, c(2, 2), c(1, 3))
  network::network.vertex.names(x) <- c("a", "b", "c", "alone")
  graph <- as_spread_graph(network::as.edgelist(x))
  expect_equal(graph$ids, c("a", "b", "c", "alone"))
  expect_equal(edge_keys(graph), c("b a", "b c"))
})
