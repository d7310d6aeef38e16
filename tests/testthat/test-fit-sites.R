test_that("the sandwich and the held-out gain are those of each site's fit", {
  set.seed(1)
  graph <- fit_graph(30, sites = 4)
  site <- graph$node_data$site
  seen <- draw_cascades(graph, 0.1, 0.05 * c(1, 2, 1, 0.5)[site], runs = 2)
  steps <- cascade_steps(seen, 120)
  likelihood <- function(x, sites) {
    own <- site %in% sites
    arcs <- edge_matrix(graph, exp(x[[1]]))[own, own]
    sum(vapply(steps, function(step) {
      steps_log_chance(step[own], arcs, matrix(exp(x[[2]]), sum(own), 5), Inf)
    }, 0))
  }
  fit <- function(...) {
    calmly(fit_spread(graph, seen, ..., gamma = Inf, deadline = 5))
  }
  plain <- fit()
  sited <- fit(cluster = "site")
  expect_equal(coef(sited), coef(plain), tolerance = 1e-6)
  scores <- t(vapply(1:4, function(k) {
    apply(diag(1e-5, 2), 1, function(by) {
      (likelihood(coef(plain) + by, k) - likelihood(coef(plain) - by, k)) / 2e-5
    })
  }, c(0, 0)))
  expect_equal(
    vcov(sited), vcov(plain) %*% crossprod(scores) %*% vcov(plain) * 4 / 3,
    tolerance = 1e-4
  )
  gains <- vapply(1:4, function(k) {
    both <- stats::optim(
      coef(plain), \(x) -likelihood(x, (1:4)[-k]),
      method = "BFGS", control = list(reltol = 1e-12)
    )$par
    lone <- stats::optimize(\(x) -likelihood(c(-Inf, x), (1:4)[-k]), c(-6, 0))
    likelihood(both, k) - likelihood(c(-Inf, lone$minimum), k)
  }, 0)
  expect_equal(
    summary(sited)$held_out,
    list(gain = sum(gains), error = 2 * stats::sd(gains), folds = 4),
    tolerance = 1e-3
  )
  own <- fit(background = ~ factor(site), cluster = "site")
  expect_equal(sited$within$beta, as.data.frame(own)$beta, tolerance = 1e-5)
  expect_null(own$within)
  expect_output(print(summary(own)), "Held-out gain: none")
})

test_that("sites that differ are not taken for spread", {
  set.seed(2)
  graph <- fit_graph(30, sites = 24)
  outside <- rep(c(0.02, 0.2), 12)[graph$node_data$site]
  seen <- draw_cascades(graph, 0, outside, runs = 1)
  fit <- function(...) fit_spread(graph, seen, gamma = Inf, deadline = 5, ...)
  expect_lt(as.data.frame(calmly(fit()))$p_network, 1e-3)
  sited <- expect_cautioned(fit(cluster = "site"), "how much the sites differ")
  expect_gt(as.data.frame(sited)$p_network, 0.01)
  expect_equal(as.data.frame(sited)$beta_lower, 0)
})

test_that("a bad cluster is refused", {
  nodes <- data.frame(node = 1:4, one = 1, gaps = c(1, 2, NA, 2))
  graph <- as_spread_graph(path_edges(4), nodes = nodes)
  fit <- function(cluster) {
    seen <- data.frame(node = 1:2, step = 0:1)
    fit_spread(graph, seen, deadline = 2, cluster = cluster)
  }
  expect_refusal(fit("town"), "no node attribute.*\"one\"")
  expect_refusal(fit("one"), "two sites or more")
  expect_refusal(fit("gaps"), "none missing")
  expect_refusal(fit(1:4), "one piece of text")
})

test_that("a term that rests on one site keeps the model's error", {
  set.seed(3)
  graph <- fit_graph(40, sites = 12)
  seen <- draw_cascades(graph, 0.05, 0.08, runs = 1)
  errors <- function(...) {
    fit <- fit_spread(graph, seen, ~1, ~ 0 + factor(site), Inf, "fixed", 5, ...)
    sqrt(diag(vcov(fit)))[-1]
  }
  expect_equal(errors(cluster = "site"), errors(), tolerance = 0.05)
})
