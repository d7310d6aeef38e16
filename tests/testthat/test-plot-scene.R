skip_on_cran()
skip_if_not_installed("ggplot2")

test_that("the caption counts what is left out", {
  graph <- as_spread_graph(path_edges(100))
  plot <- ggplot2::autoplot(graph, 1, 2:31, max_nodes = 11)
  expect_setequal(plot$data$node, 1:11)
  expect_match(
    caption_of(plot), "89 of 100 nodes, 89 of 99 edges, 20 of 30 targets.",
    fixed = TRUE
  )
  both_ways <- as_spread_graph(pair_edges(1, 2, 2, 1, 2, 3), directed = TRUE)
  expect_match(
    caption_of(ggplot2::autoplot(both_ways)),
    "whole network: 3 nodes and 3 edges"
  )
})

test_that("the heading counts the nodes that are not drawn too", {
  graph <- as_spread_graph(path_edges(50))
  process <- new_process(graph, 1, 1, "fixed", NULL)
  group <- find_audience(graph, 41:50)
  scene <- new_scene(graph, 1L, group, NULL, process, 10L, 5)
  expect_match(scene_headings(scene), "10 of 10 targets and 40 others")
})

test_that("large outbreaks get fewer runs", {
  process <- new_process(as_spread_graph(path_edges(51)), 1, 1, "fixed", NULL)
  expect_equal(scene_risk(process, 1L, NULL)$runs, 10000)
  few <- scene_risk(process, 1L, NULL, work = 100 * 300)
  expect_equal(few, list(risk = matrix(1, 51), runs = 256))
})
