skip_if_not_installed("ggplot2")

test_that("plot() draws what autoplot() makes", {
  withr::local_pdf(NULL)
  graph <- as_spread_graph(path_edges(6))
  set.seed(1)
  objects <- list(
    graph, estimate_spread(graph, 1, 1:2 / 3, 3), trace_sir(graph, 1, 0.5),
    compare_methods(graph, 3, 1, 0.5, "hd"),
    seed_frontier(graph, 3, 1, 0.5, effort = 0.01, runs = 100)
  )
  for (object in objects) {
    grid::grid.newpage()
    plot <- expect_invisible(plot(object))
    expect_equal(plot$data, ggplot2::autoplot(object)$data)
    expect_gt(length(grid::grid.ls(print = FALSE)$name), 0)
  }
  expect_equal(plot(objects[[2]], "p_hit")$data$value, objects[[2]]$p_hit)
  expect_equal(with(plot(graph, 2)$data, node[role == "Seed"]), 2)
})

test_that("a selection of columns plots as a data frame does", {
  withr::local_pdf(NULL)
  set.seed(1)
  result <- estimate_spread(path_edges(6), 1, c(0.2, 0.9), 2)
  expect_null(plot(result[c("beta", "p_hit")], type = "l"))
  expect_equal(mean(graphics::par("usr")[1:2]), 0.55)
  expect_null(plot(result[c("beta", "ratio", "ratio_lower", "ratio_upper")]))
  trace <- trace_sir(path_edges(6), 1, 1)
  expect_null(plot(trace[c("run", "step", "recovered")]))
})
