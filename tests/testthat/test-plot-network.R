skip_on_cran()
skip_if_not_installed("ggplot2")

test_that("the roles and risks are those of the model", {
  graph <- as_spread_graph(path_edges(5))
  set.seed(1)
  nodes <- drawn_nodes(graph, 2, 4, c(0.3, 0.6), immune = 1)
  nodes <- nodes[order(nodes$panel, nodes$node), ]
  expect_equal(
    as.character(nodes$role[1:5]),
    c("Immune", "Seed", "Other", "Target", "Other")
  )
  expect_shares(nodes$risk, c(0, 0.3^(0:3), 0, 0.6^(0:3)), 10000)
})

test_that("an audience and the direction are followed", {
  graph <- as_spread_graph(path_edges(5), directed = TRUE)
  group <- audience(2:4, value = c(`3` = 5), deadline = 2, seedable = TRUE)
  nodes <- drawn_nodes(graph, 2, group, 1)
  nodes <- nodes[order(nodes$node), ]
  expect_equal(nodes$risk, c(0, 1, 1, 1, 0))
  expect_equal(as.character(nodes$role[[2]]), "Seed and target")
  expect_gt(nodes$size[[3]], nodes$size[[4]])
})

test_that("without risks, a picture uses no random numbers", {
  graph <- contacts()
  set.seed(1)
  before <- .Random.seed
  first <- drawn_nodes(graph, "safety-11", safety_team, max_nodes = 40)
  expect_identical(.Random.seed, before)
  set.seed(2)
  expect_identical(
    ggplot2::autoplot(graph, "safety-11", safety_team, max_nodes = 40)$data,
    first
  )
})

test_that("optimized seeds bring their beta", {
  graph <- as_spread_graph(path_edges(5))
  set.seed(1)
  seeds <- optimize_seeds(graph, 3, 1, c(0.2, 0.4), effort = 0.01)
  plot <- ggplot2::autoplot(graph, seeds, 3)
  expect_shares(plot$data$risk[plot$data$node == 3], c(0.2, 0.4), 10000)
  # Version 0.2.0 saved no problem.
  attr(seeds, "problem") <- NULL
  plot <- expect_told(ggplot2::autoplot(graph, seeds, 3), "chosen for")
  expect_shares(plot$data$risk[plot$data$node == 3], c(0.2, 0.4), 10000)
  expect_true(all(is.na(ggplot2::autoplot(graph, seeds, 3, NULL)$data$risk)))
  seeds <- optimize_seeds(graph, 3, 1, ~ 1 / to_degree, effort = 0.01)
  expect_false(anyNA(ggplot2::autoplot(graph, seeds)$data$risk))
  attr(seeds, "problem") <- NULL
  expect_told(ggplot2::autoplot(graph, seeds), "give `beta` again")
})

test_that("bare graphs are drawn, with any argument left out", {
  alone <- quietly(as_spread_graph(pair_edges(1, 1)))
  expect_equal(drawn_nodes(alone)$node, 1)
  expect_equal(drawn_nodes(alone, 1, beta = 0.5)$risk, 1)
  apart <- quietly(as_spread_graph(pair_edges(1, 1), nodes = 1:30))
  expect_equal(nrow(drawn_nodes(apart, targets = 2)), 30)
  expect_equal(drawn_nodes(apart, 7, 8, max_nodes = 1)$node, 7)
  expect_told(ggplot2::autoplot(apart, beta = 0.5), "no risk to show")
})

test_that("bad arguments are refused", {
  graph <- as_spread_graph(path_edges(3))
  expect_refusal(ggplot2::autoplot(graph, 7), "not in the graph")
  expect_refusal(ggplot2::autoplot(graph, 1, beta = 2), "`beta`")
  expect_refusal(ggplot2::autoplot(graph, 1, beta = 1:13 / 20), "at most 12")
  expect_refusal(ggplot2::autoplot(graph, max_nodes = 0), "`max_nodes`")
  expect_refusal(ggplot2::autoplot(graph, seds = 1), "misspelled")
})

test_that("a seed's label counts the ties that are not drawn", {
  graph <- as_spread_graph(data.frame(from = 1, to = 2:81))
  plot <- ggplot2::autoplot(graph, 1, max_nodes = 31)
  expect_equal(plot$data$label[plot$data$node == 1], "1 (+50)")
  expect_match(caption_of(plot), "counts its ties")
  expect_equal(ggplot2::autoplot(graph, 1)$data$label[[1]], "1")
})

test_that("a chosen part is drawn, with risks from the whole graph", {
  graph <- as_spread_graph(path_edges(9))
  nodes <- drawn_nodes(graph, c(1, 9), 5, 1, immune = 7, nodes = 4:8)
  expect_equal(nodes$node, 4:8)
  expect_equal(nodes$risk, c(1, 1, 1, 0, 1))
  few <- drawn_nodes(graph, c(1, 9), nodes = ~ node > 3, max_nodes = 3)
  expect_setequal(few$node, 7:9)
  expect_refusal(ggplot2::autoplot(graph, nodes = ~ node > 9), "no node")
})
