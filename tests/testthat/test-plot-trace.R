skip_if_not_installed("ggplot2")

test_that("a trace is drawn as S, I and R", {
  trace <- trace_sir(path_edges(3), 1, 1, runs = 2)
  lines <- drawn(ggplot2::autoplot(trace))
  expect_equal(lines$y, c(2, 1, 0, 0, 1, 1, 1, 0, 0, 1, 2, 3))
})
