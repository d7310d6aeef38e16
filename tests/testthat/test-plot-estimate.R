skip_on_cran()
skip_if_not_installed("ggplot2")

test_that("a comparison plots its measure, with one colour for each method", {
  graph <- contacts()
  set.seed(1)
  result <- compare_methods(graph, safety_team, 2:3, c(0.1, 0.3))
  points <- drawn(ggplot2::autoplot(result, "p_hit"))
  expect_equal(sort(points$y), sort(result$p_hit))
  expect_length(unique(points$PANEL), 2)
  expect_length(unique(points$colour), 9)

  methods <- list("hd", "a b(" = function(graph, targets) -seq_along(graph$ids))
  other <- compare_methods(graph, list(safety_team, "sales-1"), 2, "p", methods)
  points <- drawn(ggplot2::autoplot(other))
  expect_equal(sort(10^points$y), sort(summary(other)$ratio))
  expect_true(seed_methods$hd$colour %in% points$colour)
  expect_refusal(ggplot2::autoplot(result[1:3]), "too little left")
  expect_refusal(ggplot2::autoplot(result, "g"), "`measure`")
})

test_that("infinite ratios are left out, or give way to another measure", {
  graph <- path_edges(5)
  some <- drawn(ggplot2::autoplot(estimate_spread(graph, 1, 0:1, 5)))
  expect_equal(10^some$y, c(NA, 4))
  none <- drawn(ggplot2::autoplot(estimate_spread(graph, 1, 0:1)))
  expect_equal(none$y, c(1, 5))
})

test_that("several n at one beta are a curve along n", {
  set.seed(1)
  result <- compare_methods(contacts(), safety_team, c(1, 2, 5), 0.2, "links")
  plot <- ggplot2::autoplot(result, "targets_infected")
  points <- drawn(plot)
  expect_equal(points$x, c(1, 2, 5))
  expect_equal(points$y, result$targets_infected)
  expect_length(unique(points$PANEL), 1)
  expect_s3_class(plot$layers[[2]]$geom, "GeomLine")
})

test_that("labels of several models get a panel each", {
  models <- linear_threshold(c(0.2, 0.4))
  set.seed(1)
  result <- compare_methods(path_edges(6), 3, 1:2, models, c("links", "hd"))
  points <- drawn(ggplot2::autoplot(result, "p_hit"))
  expect_equal(as.vector(table(points$PANEL)), c(4, 4))
  expect_equal(sort(round(points$x)), rep(1:2, each = 4))
})

test_that("points stand at their own beta, and the bars are explained", {
  set.seed(1)
  result <- compare_methods(contacts(), safety_team, 2, c(0.1, 0.3))
  plot <- ggplot2::autoplot(result, "p_hit")
  expect_equal(sort(drawn(plot)$x), sort(result$beta))
  expect_match(caption_of(plot), "Bars are 95% limits.*100 simulated")
})

test_that("a log axis has labels on both sides of every point", {
  result <- estimate_spread(path_edges(3), 1, c(0.9, 1), 3, runs = 10)
  ranges <- list(c(3.5, 14.4), c(1, 10), c(2, 2), c(0.3, 45), c(2e-3, 3e5))
  for (ends in ranges) {
    result[interval_names("ratio")] <- ends
    plot <- ggplot2::autoplot(result)
    expect_equal(10^drawn(plot)$y, ends)
    axis <- ggplot2::ggplot_build(plot)$layout$panel_params[[1]]$y
    labelled <- range(10^axis$get_breaks(), na.rm = TRUE)
    expect_true(labelled[[1]] <= ends[[1]] && labelled[[2]] >= ends[[2]])
  }
})

test_that("a ratio of 0 is drawn, on a plain scale", {
  result <- estimate_spread(path_edges(2), 1, 1, audience(2, harm = 0))
  expect_equal(drawn(ggplot2::autoplot(result))$y, 0)
})

test_that("many groups get a row each, under their own names", {
  names <- c("random", letters[1:13])
  graph <- as_spread_graph(
    path_edges(14),
    nodes = data.frame(node = 1:14, site = names)
  )
  plot <- ggplot2::autoplot(estimate_spread(graph, 1, 0:1, by = "site"))
  expect_equal(as.vector(table(drawn(plot)$PANEL)), c(14, 14))
  expect_setequal(unlist(ggplot2::layer_scales(plot)$x$get_labels()), names)
})

test_that("a panel with one point draws without a message", {
  skip_on_cran()
  set.seed(1)
  result <- compare_methods(path_edges(6), 6, 1:2, c(0.8, 0.9), "links")
  plot <- ggplot2::autoplot(result[-1, ])
  expect_equal(sort(c(table(drawn(plot)$PANEL))), 1:2, ignore_attr = TRUE)
  withr::local_pdf(NULL)
  expect_silent(print(plot))
})
