test_that("the plot sets the data, or their range, against simulations", {
  skip_if_not_installed("ggplot2")
  set.seed(1)
  graph <- fit_graph()
  seen <- draw_cascades(graph)
  seen$earliest <- ifelse(seen$step == 3, 2, NA)
  fit <- fit_spread(graph, seen, gamma = Inf, deadline = 5)
  layers <- ggplot2::ggplot_build(ggplot2::autoplot(fit, nsim = 50))$data
  counts <- cumsum(tabulate(seen$step + 1))
  expect_equal(layers[[4]]$y, counts[-3])
  expect_equal(c(layers[[3]]$ymin, layers[[3]]$ymax), counts[3:4])
  expect_true(all(layers[[1]]$ymin <= counts & counts <= layers[[1]]$ymax))
})
