skip_if_not_installed("igraph")

test_that("an igraph object comes back the same", {
  for (directed in c(TRUE, FALSE)) {
    graph <- igraph::graph_from_data_frame(
      data.frame(from = c("b", "a"), to = c("c", "b"), weight = c(2, 0.5)),
      directed, data.frame(name = c("a", "b", "c", "alone"), age = 4:1)
    )
    back <- igraph::as.igraph(as_spread_graph(graph))
    expect_equal(igraph::is_directed(back), directed)
    expect_equal(
      igraph::as_data_frame(back, "both"), igraph::as_data_frame(graph, "both")
    )
  }
  expect_false(
    igraph::is_named(igraph::as.igraph(as_spread_graph(path_edges(3))))
  )
})

test_that("numeric ids survive the trip through igraph", {
  for (edges in list(
    pair_edges(1e5, 3), pair_edges(0L, 4L), pair_edges("3", "1")
  )) {
    graph <- as_spread_graph(edges)
    expect_identical(as_spread_graph(igraph::as.igraph(graph))$ids, graph$ids)
  }
})

test_that("a weight is used only when named, and names must be distinct", {
  graph <- igraph::set_edge_attr(igraph::make_ring(3), "weight", value = 0)
  expect_equal(estimate_spread(graph, 1, 1)$others_infected, 3)
  expect_equal(estimate_spread(graph, 1, "weight")$others_infected, 1)
  graph <- igraph::set_vertex_attr(graph, "name", value = c("a", "b", "a"))
  expect_refusal(as_spread_graph(graph), "\"a\" is repeated")
})
