test_that("summaries and the giant component equal igraph's", {
  skip_if_not_installed("igraph")
  set.seed(1)
  for (count in c(10, 30, 60, 200)) {
    graph <- random_graph(40, count)
    oracle <- igraph::as.igraph(graph)
    parts <- igraph::components(oracle)
    degree <- igraph::degree(oracle)
    expect_equal(unname(unlist(network_summary(graph))), c(
      40, count, mean(degree), max(degree), max(igraph::coreness(oracle)),
      parts$no
    ))
    kept <- which(parts$membership == which.max(parts$csize))
    giant <- giant_component(graph)
    expect_equal(graph_nodes(giant)$node, kept)
    expect_equal(graph_edges(giant)$p, graph$edge_data$p[graph$from %in% kept])
  }
})

test_that("a directed graph has degrees each way, and no attribute is lost", {
  nodes <- data.frame(node = 1:3, degree = "PhD")
  found <- graph_nodes(
    as_spread_graph(pair_edges(1, 2, 2, 1, 2, 3), TRUE, nodes)
  )
  expect_equal(as.data.frame(found), data.frame(
    node = 1:3, degree = c(1, 2, 1), in_degree = 1, out_degree = c(1, 2, 0),
    degree.1 = "PhD"
  ))
})

test_that("clusters of targets are full, connected and disjoint", {
  set.seed(1)
  graph <- random_graph(100, 90)
  edges <- graph_edges(graph)
  for (draw in 1:20) {
    targets <- sample_targets(graph, 6, 3)
    expect_length(unique(targets), 18)
    for (cluster in split(targets, rep(1:3, each = 6))) {
      inside <- edges[edges$from %in% cluster & edges$to %in% cluster, ]
      part <- as_spread_graph(inside, nodes = cluster)
      expect_equal(network_summary(part)$components, 1)
    }
  }
})

test_that("clusters start anywhere, grow breadth first, and need room", {
  set.seed(1)
  ring <- as_spread_graph(data.frame(from = 1:9, to = c(2:9, 1)))
  draws <- replicate(200, sample_targets(ring, 3))
  expect_setequal(draws[1, ], 1:9)
  expect_setequal((draws[2:3, ] - rep(draws[1, ], each = 2)) %% 9, c(1, 8))
  expect_refusal(sample_targets(ring, 5, 2), "no room")
  expect_refusal(sample_targets(pair_edges(1, 2, 3, 4), 3), "no room")
})

test_that("a cluster is found even if the first starts have no room", {
  set.seed(1)
  graph <- as_spread_graph(path_edges(3), nodes = 1:500)
  expect_setequal(grow_clusters(graph$adjacency, 3L, 1L, few = 2), 1:3)
})
