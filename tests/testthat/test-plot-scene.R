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

test_that("a chosen part is headed by its own totals, and never by code", {
  graph <- as_spread_graph(path_edges(50))
  heading <- function(beta, among = NULL) {
    process <- new_process(graph, beta, 1, "fixed", NULL)
    group <- find_audience(graph, 41:50)
    scene_headings(new_scene(graph, 1L, group, NULL, process, 10L, 50, among))
  }
  expect_match(heading(1, 36:43), "3 of 3 targets and 5 others in this part")
  expect_match(heading(~ to_degree / to_degree), "^An outbreak reaches about")
  expect_match(heading(linear_threshold(1:2 / 4)), "^weight = 0.2?5\n")
})

test_that("the first seeds are named, and those most at risk", {
  ties <- data.frame(from = 1, to = 21:40, p = c(10:1, 1:10) / 10)
  graph <- as_spread_graph(ties, nodes = 1:40)
  set.seed(1)
  plot <- ggplot2::autoplot(graph, 1:20, 21:30, "p")
  named <- plot$data$node[!is.na(plot$data$label)]
  expect_setequal(named, c(1:12, 21:23, 38:40))
})
