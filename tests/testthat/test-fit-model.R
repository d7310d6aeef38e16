# The 95% interval of a function of a model, from the fit's error.
error_interval <- function(fit, prediction) {
  model <- unserialize(serialize(spread_model(fit), NULL))
  values <- vapply(do.call(c, fit_error_models(model)), prediction, 0)
  reach <- fit_interval(prediction(model), values)
  prediction(model) + c(-reach$below, reach$above)
}

test_that("the error's models give beta's limits, and the delta method's", {
  set.seed(1)
  graph <- fit_graph(200)
  seen <- draw_cascades(graph, runs = 10)
  fit <- fit_spread(graph, seen, ~1, ~age, Inf, deadline = 5)
  expect_equal(error_interval(fit, \(x) x$beta), c(confint(fit, "beta")))
  log_hazard <- function(model) {
    old <- model$background
    log(-log1p(-model$beta)) +
      log(-log1p(-eval(old[[2]], list(age = 2), environment(old))))
  }
  way <- c(1, 1, 2)
  error <- sqrt(sum(way * vcov(fit) %*% way))
  found <- (error_interval(fit, log_hazard) - sum(way * coef(fit))) / error
  expect_equal(found, c(-1.96, 1.96), tolerance = 0.05)
  facts <- spread_model(fit)$fit$facts
  expect_equal(
    facts[c("nodes", "cases", "seeds")],
    list(nodes = 200, cases = nrow(seen) - 10, seeds = 10)
  )
  # Many coefficients are mixed into nine pairs.
  many <- fit_spread(graph, seen, ~1, ~ group * factor(step), Inf, deadline = 5)
  expect_length(fit_error_models(spread_model(many)), 9)
})

test_that("a rate of 0 has an upper limit near that of a Poisson count", {
  graph <- as_spread_graph(data.frame(from = 0, to = 1:50), nodes = 0:550)
  fit <- function(node) {
    calmly(fit_spread(graph, data.frame(node, step = sign(node)), deadline = 1))
  }
  none <- fit(c(0, 51:70))
  expect_equal(error_interval(none, \(x) x$beta), c(confint(none, "beta")))
  expect_identical(fit_limit_models(spread_model(none))$lower$beta, 0)
  ends <- error_interval(fit(0:20), \(x) x$background)
  expect_true(ends[[2]] > 1 / 500 && ends[[2]] < 3 / 500)
})

test_that("a part that the user has replaced has no error", {
  set.seed(2)
  graph <- fit_graph()
  fit <- fit_spread(graph, draw_cascades(graph), ~1, ~age, Inf, deadline = 5)
  ends <- fit_limit_models(spread_model(fit, accept = 0.5, background = 0.1))
  expect_equal(ends$upper$beta, as.data.frame(fit)$beta_upper)
  expect_equal(c(ends$upper$accept, ends$lower$background), c(0.5, 0.1))
  expect_null(fit_error_models(spread_model(0.1)))
})
