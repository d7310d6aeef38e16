test_that("the limits of the mean beta are where its profile has fallen", {
  set.seed(1)
  graph <- fit_graph(40)
  close <- graph$edge_data$close
  seen <- draw_cascades(graph, ifelse(close, 0.5, 0.1), 0.05)
  fit <- fit_spread(graph, seen, ~close, gamma = Inf, deadline = 5)
  steps <- cascade_steps(seen, 40)
  # The close arcs' chance follows from the mean and that of the others.
  fall <- function(beta) {
    2 * c(logLik(fit)) + 2 * stats::optim(c(-2, -3), function(x) {
      far <- beta * stats::plogis(x[[1]]) / mean(!close)
      near <- (beta - mean(!close) * far) / mean(close)
      arcs <- edge_matrix(graph, -log1p(-ifelse(close, near, far)))
      outside <- matrix(exp(x[[2]]), 40, 5)
      -sum(vapply(steps, steps_log_chance, 0, arcs, outside, Inf))
    })$value
  }
  for (level in c(0.95, 0.8)) {
    falls <- vapply(confint(fit, "beta", level), fall, 0)
    expect_equal(falls, rep(stats::qchisq(level, 1), 2), tolerance = 1e-3)
  }
})

test_that("beta may be 0 or 1, and the test allows for the boundary", {
  # A hub's leaves against as many lone nodes, in one step: two binomials.
  fit <- function(leaves, lone) {
    graph <- as_spread_graph(data.frame(from = 0, to = 1:50), nodes = 0:100)
    node <- c(0, seq_len(leaves), 50 + seq_len(lone))
    calmly(fit_spread(graph, data.frame(node, step = sign(node)), deadline = 1))
  }
  binomials <- function(counts) {
    function(x) {
      chances <- -expm1(-exp(x[[2]]) - c(exp(x[[1]]), 0))
      sum(counts * log(chances) + (50 - counts) * log1p(-chances))
    }
  }
  none <- fit(8, 12)
  row <- as.data.frame(none)
  expect_equal(unlist(row[-3], use.names = FALSE), c(0, 0, 0, 1))
  expect_equal(unname(coef(none)), c(-Inf, log(-log(0.8))), tolerance = 1e-5)
  expect_equal(
    profile_deviance(binomials(c(8, 12)), row$beta_upper, c(logLik(none))),
    stats::qchisq(0.95, 1),
    tolerance = 1e-4
  )
  expect_equal(spread_model(none)$beta, 0)
  some <- as.data.frame(fit(20, 12))
  expect_equal(c(some$beta, some$beta_lower), c(8 / 38, 0), tolerance = 1e-5)
  peer <- stats::glm(cbind(c(20, 12), c(30, 38)) ~ c(1, 0), "binomial")
  expect_equal(some$p_network, stats::pnorm(-sqrt(peer$null.deviance)),
    tolerance = 1e-5
  )
  all <- fit(50, 12)
  row <- as.data.frame(all)
  expect_equal(c(row$beta, row$beta_upper), c(1, 1), tolerance = 1e-6)
  expect_equal(
    profile_deviance(binomials(c(50, 12)), row$beta_lower, c(logLik(all))),
    stats::qchisq(0.95, 1),
    tolerance = 1e-3
  )
})
