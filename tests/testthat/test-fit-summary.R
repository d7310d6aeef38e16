test_that("anova() gives likelihood ratio tests, with the boundary", {
  set.seed(1)
  graph <- fit_graph()
  seen <- draw_cascades(graph, 0.03, 0.05)
  fit <- function(..., gamma = Inf) {
    calmly(fit_spread(graph, seen, ..., gamma = gamma, deadline = 5))
  }
  fits <- list(fit(NULL), fit(), fit(~1, ~group))
  table <- do.call(anova, fits)
  deviance <- 2 * diff(vapply(fits, logLik, 0))
  expect_equal(table$Deviance, c(NA, deviance))
  expect_equal(
    table[["Pr(>Chi)"]],
    c(NA, stats::pchisq(deviance, 1:2, lower.tail = FALSE) / 2:1)
  )
  expect_equal(anova(fits[[2]]), anova(fits[[1]], fits[[2]]))
  expect_equal(anova(fits[[3]], fits[[2]])[2, 5], table[3, 5])
  expect_refusal(anova(fits[[2]], fit(gamma = 2)), "differ only in")
  expect_refusal(anova(fits[[2]], 3), "compares results")
  expect_refusal(anova(fits[[1]]), "needs both")
})

test_that("a fit prints what it found, and what it can't show", {
  graph <- as_spread_graph(data.frame(from = 0, to = 1:50), nodes = 0:100)
  node <- c(0:8, 51:62)
  fit <- fit_spread(graph, data.frame(node, step = sign(node)), deadline = 1)
  expect_output(print(fit), "20 infections and 1 seed in 1 cascade on 101")
  expect_output(print(fit), "limits: 0 \\(0, 0.1.*p = 1.*told from no spread")
  expect_output(print(summary(fit)), loosely("on 2 df.*no proof of cause"))
})
