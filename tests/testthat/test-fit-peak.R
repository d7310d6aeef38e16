test_that("a background of 0 at the peak comes back at the lower limit", {
  # Every infection has a source, and all but two nodes are the hub's leaves.
  graph <- as_spread_graph(data.frame(from = 0, to = 1:60), nodes = 0:62)
  seen <- data.frame(node = 0:30, step = sign(0:30))
  fit <- calmly(fit_spread(graph, seen, deadline = 1))
  expect_equal(as.data.frame(fit)$beta, 0.5, tolerance = 1e-5)
  likelihood <- function(x) {
    hazard <- sum(exp(x))
    30 * log(-expm1(-hazard)) - 30 * hazard - 2 * exp(x[[2]])
  }
  ends <- confint(fit, "beta", 0.8)
  falls <- vapply(ends, \(x) profile_deviance(likelihood, x, 60 * log(0.5)), 0)
  expect_equal(falls, rep(stats::qchisq(0.8, 1), 2), tolerance = 1e-3)
})

test_that("set.seed() fixes a fit to incomplete data, and its error is true", {
  skip_on_cran()
  set.seed(1)
  graph <- fit_graph()
  seen <- draw_cascades(graph, runs = 3)
  seen$step[seen$step > 0] <- NA
  fits <- lapply(c(1, 1:6), function(seed) {
    set.seed(seed)
    calmly(fit_spread(graph, seen, gamma = Inf, deadline = 5))
  })
  expect_identical(as.data.frame(fits[[1]]), as.data.frame(fits[[2]]))
  spread <- apply(vapply(fits[-1], coef, c(0, 0)), 1, stats::sd)
  expect_lt(max(spread / sqrt(diag(vcov(fits[[1]])))), 0.1)
})
