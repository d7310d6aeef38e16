test_that("dates, years, repeats and bad ranges are refused by their cause", {
  fit <- function(step, ..., node = seq_along(step), deadline = 4) {
    cascades <- data.frame(node = node, step = step, ...)
    fit_spread(path_edges(5), cascades, deadline = deadline)
  }
  expect_refusal(fit(Sys.Date() + 0:2), "class Date.*steps since the start")
  expect_refusal(fit(2001:2003, deadline = 2005), "2001 to 2003.* years")
  expect_refusal(fit(c(0, 1999, NA), deadline = 2005), "years or dates")
  expect_refusal(fit(2001:2003), "after the deadline")
  expect_refusal(fit(factor(0:2)), "class factor")
  expect_refusal(fit(c(0, 1, NA), node = c(1, 2, 2)), "node 2 is infected a")
  expect_refusal(fit(0:2, earliest = c(0, 2, 2)), "node 2 .* earliest 2")
  expect_refusal(fit(0:2, earliest = -1), "column earliest")
  expect_refusal(fit(c(0, 0)), "no infections but seeds")
  expect_refusal(fit(c(4, 4)), "says nothing about `beta`")
})

test_that("a range of one step is exact, and NA is the whole range", {
  set.seed(1)
  graph <- fit_graph()
  seen <- draw_cascades(graph, runs = 2)
  fit <- function(...) {
    set.seed(2)
    cascades <- transform(seen, ...)
    calmly(fit_spread(graph, cascades, gamma = Inf, deadline = 5)) |>
      as.data.frame()
  }
  expect_identical(fit(earliest = seen$step), fit(earliest = NA))
  expect_identical(
    fit(step = ifelse(seen$step > 0, NA, 0)),
    fit(step = 5 * (seen$step > 0), earliest = 0)
  )
})

test_that("a trace's runs without any infection count", {
  set.seed(3)
  model <- spread_model(0, background = 0.05)
  seen <- trace_sir(path_edges(3), NULL, model, runs = 200, deadline = 1)
  fit <- fit_spread(path_edges(3), seen[c("run", "node", "step")], NULL)
  expect_equal(nobs(fit), 600)
  expect_equal(spread_model(fit)$background, nrow(seen) / 600, tolerance = 1e-5)
})

test_that("steps that begin late, as short years do, are pointed out", {
  ring <- data.frame(from = 1:30, to = c(2:30, 1))
  seen <- data.frame(node = 1:12, step = c(0, 65 + 0:10 %% 8))
  fit <- function(deadline) {
    overhear(fit_spread(ring, seen, NULL, deadline = deadline))$said
  }
  expect_match(fit(72), "from 65 to 72, which look like years")
  seen$step[-1] <- seen$step[-1] - 64
  expect_no_match(fit(8), "years")
})
