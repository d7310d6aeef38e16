# The hub of a star infects `count` of its `leaves`: a binomial sample.
star_fit <- function(count, leaves = 100, ...) {
  estimate_beta(
    data.frame(from = 0, to = seq_len(leaves)),
    data.frame(node = 0:count, step = pmin(0:count, 1)), ...
  )
}

test_that("on a star, the fit and its limits are the binomial ones", {
  found <- expect_silent(star_fit(30))
  expect_equal(found$beta, 0.3, tolerance = 1e-6)
  expect_equal(found$log_likelihood, 30 * log(0.3) + 70 * log(0.7))
  expect_equal(c(found$cascades, found$infections), c(1, 30))
  ends <- c(found$beta_lower, found$beta_upper)
  chance <- function(beta) stats::dbinom(30, 100, beta)
  deviance <- 2 * log(chance(0.3) / chance(ends))
  expect_equal(deviance, rep(stats::qchisq(0.95, 1), 2))
  expect_true(ends[[1]] < 0.3 && 0.3 < ends[[2]])
  expect_output(print(found), "0.3 \\(0.216, 0.394\\)")
  long <- expect_cautioned(star_fit(30, gamma = 3), "follows step 1.* about 18")
  expect_equal(long$beta, 30 / 240, tolerance = 1e-6)
  expect_equal(star_fit(30, gamma = 3, deadline = 1)[1:3], found[1:3])
  expect_equal(star_fit(30, immune = 61:100)$beta, 0.5, tolerance = 1e-6)
})

test_that("no infection, or no escape, gives 0 or 1 with a warning", {
  edge <- exp(-stats::qchisq(0.95, 1) / 200)
  ends <- function(...) {
    expect_warning(x <- star_fit(...), class = "targetspread_limits_warning")
    c(x$beta, x$beta_lower, x$beta_upper)
  }
  expect_equal(ends(0), c(0, 0, 1 - edge))
  expect_equal(ends(100), c(1, edge, 1))
  expect_equal(ends(0, gamma = 2, recovery = "geometric")[1:2], c(0, 0))
  expect_equal(ends(100, gamma = 2, recovery = "geometric"), c(1, edge, 1))
})

test_that("traces give back their beta, under every kind of recovery", {
  set.seed(1)
  for (directed in c(FALSE, TRUE)) {
    graph <- random_graph(60, 200, directed)
    for (recovery in c("fixed", "geometric")) {
      seen <- trace_sir(graph, 1:3, 0.1, 100, 3, recovery, deadline = 8)
      fits <- rbind(
        estimate_beta(graph, seen, 3, recovery),
        estimate_beta(graph, seen[rev(seq_len(nrow(seen))), ], 3, recovery),
        estimate_beta(graph, seen, recovery = "observed")
      )
      expect_equal(fits$beta[[1]], fits$beta[[2]], tolerance = 1e-5)
      expect_true(all(abs(fits$beta - 0.1) < fits$beta_upper - fits$beta_lower))
      expect_lt(max(fits$beta_upper - fits$beta_lower), 0.02)
    }
  }
})

test_that("an unexplained infection can be a new seed", {
  graph <- path_edges(6)
  steps <- c(0, 1, Inf, 3, 4, Inf)
  seen <- data.frame(node = 1:6, step = steps)[is.finite(steps), ]
  seen <- cbind(seen[rep(1:4, 10), ], run = rep(1:10, each = 4))
  expect_refusal(estimate_beta(graph, seen), "node 4 at step 3 of run 1")
  found <- expect_cautioned(
    estimate_beta(graph, seen, unexplained = "seed"),
    "10 infections of 30 had no infectious neighbour.*fit_spread"
  )
  expect_equal(c(found$infections, found$unexplained), c(20, 10))
  expect_equal(found$beta, 2 / 5, tolerance = 1e-6)
  chance <- cascade_chance(dense_adjacency(graph, 6), steps, 1, 0.4, seeds = 4)
  expect_equal(found$log_likelihood, 10 * log(chance))
})

test_that("the limits are a range of beta for the optimizer", {
  set.seed(2)
  graph <- contacts()
  fit <- estimate_beta(graph, trace_sir(graph, "sales-1", 0.1, 60))
  range <- c(fit$beta_lower, fit$beta_upper)
  seeds <- optimize_seeds(graph, safety_team, 2, range, effort = 0.05)
  expect_equal(attr(seeds, "estimate")$beta, range)
})

test_that("a trace's columns keep its deadline, and a lost one is noticed", {
  set.seed(3)
  graph <- fit_graph(200)
  for (recovery in c("fixed", "geometric")) {
    seen <- trace_sir(graph, 1:5, 0.2, 5, 2, recovery, deadline = 3)
    fit <- function(x, ...) estimate_beta(graph, x, 2, recovery, ...)
    whole <- expect_silent(fit(seen))
    expect_equal(fit(seen[c("run", "step", "node")]), whole)
    expect_equal(fit(subset(seen, run > 0, c(run, step, node))), whole)
    expect_identical(seen[, "step"], seen$step)
    bare <- data.frame(run = seen$run, step = seen$step, node = seen$node)
    expect_cautioned(fit(bare), "give `deadline = 3`.*fit_spread")
  }
  expect_refusal(estimate_beta(graph, bare, Inf), "`deadline` must be given")
})
