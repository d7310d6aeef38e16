test_that("a subset is igraph's, with its ids, attributes and direction", {
  skip_if_not_installed("igraph")
  set.seed(1)
  for (directed in c(FALSE, TRUE)) {
    nodes <- data.frame(node = sample(letters), age = sample(26))
    edges <- random_edge_list(26, 90, directed)
    edges[1:2] <- lapply(edges[1:2], \(end) letters[end])
    edges$hours <- sample(90)
    graph <- as_spread_graph(edges, directed, nodes)
    oracle <- igraph::as.igraph(graph)
    oracle <- igraph::delete_edges(oracle, which(edges$hours <= 30))
    oracle <- igraph::delete_vertices(oracle, which(nodes$age <= 8))
    oracle <- as_spread_graph(oracle)
    part <- subset(graph, age > 8, hours > 30)
    expect_equal(graph_nodes(part), graph_nodes(oracle))
    expect_equal(edge_keys(part), edge_keys(oracle))
    expect_equal(part$edge_data, oracle$edge_data)
    expect_identical(part$directed, directed)
  }
})

test_that("nodes come in any form, and edges see their ends", {
  nodes <- data.frame(id = 1:4, asked = c(1, 1, 0, 1), age = c(9, 8, NA, 7))
  graph <- as_spread_graph(path_edges(4), nodes = nodes)
  wanted <- c(1, 2, 4)
  parts <- list(
    subset(graph, asked), subset(graph, ~ asked == 1), subset(graph, wanted),
    subset(graph, c("4" = TRUE, "1" = TRUE, "2" = TRUE)),
    expect_told(subset(graph, age > 0), "NA for 1 node")
  )
  for (part in parts) {
    expect_equal(part$ids, wanted)
    expect_equal(edge_keys(part), "1 2")
  }
  same <- subset(graph, edges = from_asked == to_asked | to == 4)
  expect_equal(edge_keys(same), c("1 2", "3 4"))
  expect_equal(counts_of(subset(graph, edges = ~FALSE)), c(4, 0))
  expect_identical(subset(graph), without_reading(graph))
  expect_refusal(subset(graph, asked > 1), "no node")
  expect_refusal(subset(graph, edges = tie), "tie.*\"from_age\"")
  expect_refusal(subset(graph, select = 1), "select")
})
