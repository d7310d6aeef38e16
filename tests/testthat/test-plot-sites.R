skip_on_cran()
skip_if_not_installed("ggplot2")

# Three paths, of the nodes 1 to 4, 5 to 7, and 8 and 9.
three_sites <- function(site = c("b", "a", "c")) {
  as_spread_graph(
    data.frame(from = c(1:3, 5:6, 8), to = c(2:4, 6:7, 9)),
    nodes = data.frame(node = 1:9, site = rep(site, 4:2))
  )
}

in_panel <- function(data, panel) {
  data <- data[data$panel == panel, ]
  data$value[order(data$group)]
}

test_that("each site's row has its counts, and what is reached there", {
  set.seed(1)
  plot <- ggplot2::autoplot(three_sites(), c(1, 5), c(3, 4, 6, 9), 0.5,
    runs = 4000, by = "site"
  )
  drawn(plot)
  expect_equal(in_panel(plot$data, "Seeds"), c(1, 1, 0))
  expect_equal(in_panel(plot$data, "Targets"), c(1, 2, 1))
  expect_equal(in_panel(plot$data, "Others"), c(2, 2, 1))
  shares <- in_panel(plot$layers[[2]]$data, "Share of targets reached")
  expect_shares(shares, c(1 / 2, 3 / 16, 0), 4000)
  axis <- ggplot2::layer_scales(plot)$y
  expect_equal(as.vector(unlist(axis$get_labels())), c("c", "b", "a"))
  expect_match(caption_of(plot), "95% limits")
})

test_that("sites follow the audience and the model", {
  group <- audience(2:4, value = c(`2` = 5), deadline = 1, seedable = TRUE)
  model <- spread_model(0:1, background = ~ 1 * (site == "c"))
  plot <- ggplot2::autoplot(three_sites(), 3, group, model, by = "site")
  drawn(plot)
  expect_equal(in_panel(plot$data, "Targets"), c(0, 7, 0))
  reached <- plot$layers[[2]]$data
  expect_equal(in_panel(reached, "Targets"), c(0, 0, 1, 7, 0, 0))
  expect_equal(in_panel(reached, "Others"), c(0, 0, 0, 0, 2, 2))
})

test_that("sites are drawn with any argument left out, and a missing site", {
  graph <- three_sites(c(1e5, NA, 2))
  expect_equal(drawn_nodes(graph, by = "site")$value, c(2, 4, 3))
  plot <- ggplot2::autoplot(graph, 5, beta = 1, by = "site")
  drawn(plot)
  expect_equal(in_panel(plot$layers[[2]]$data, "Nodes"), c(0, 0, 3))
  both <- ggplot2::autoplot(graph, 5, 5:6, 1, by = "site")
  expect_equal(in_panel(both$layers[[2]]$data, "Targets"), c(0, 0, 2))
  expect_refusal(ggplot2::autoplot(graph, by = "town"), "town")
  expect_refusal(ggplot2::autoplot(graph, by = "site", nodes = 1), "not both")
})
