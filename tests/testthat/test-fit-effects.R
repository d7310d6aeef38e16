# Sites of 30 whose log backgrounds differ, with a treatment for half of them.
site_study <- function(sites, hazard = 0.08) {
  graph <- fit_graph(30, sites = sites)
  site <- graph$node_data$site
  graph$node_data$treated <- site %% 2
  outside <- 0.05 * exp(stats::rnorm(sites, 0, 0.8) + 1:sites %% 2 / 2)[site]
  list(graph = graph, seen = draw_cascades(graph, hazard, outside, runs = 1))
}

# The log of the integral of a likelihood over a standard normal variable.
integrated <- function(likelihood) {
  z <- seq(-5, 5, 0.25)
  log(sum(exp(vapply(z, likelihood, 0)) * stats::dnorm(z)) / 4)
}

test_that("random effects give the peak of the integrated likelihood", {
  skip_on_cran()
  set.seed(1)
  x <- site_study(12)
  terms <- ~ treated + (1 | site)
  fit <- fit_spread(x$graph, x$seen, ~1, terms, Inf, deadline = 5)
  steps <- matrix(cascade_steps(x$seen, 360)[[1]], 30)
  linked <- edge_matrix(x$graph)[1:30, 1:30]
  exact <- function(b) {
    sum(vapply(1:12, function(site) {
      integrated(function(z) {
        outside <- matrix(exp(b[[2]] + b[[3]] * site %% 2 + b[[4]] * z), 30, 5)
        steps_log_chance(steps[, site], exp(b[[1]]) * linked, outside, Inf)
      })
    }, 0))
  }
  peak <- fit$estimate$peak
  found <- c(coef(fit), sqrt(peak$effects$variance))
  expect_lt(abs(logLik(fit) - exact(found)), 0.25)
  expect_equal(attr(logLik(fit), "df"), 4)
  spread <- solve(-stats::optimHess(found, exact))
  slopes <- apply(diag(1e-4, 4), 1, \(by) exact(found + by) - exact(found))
  errors <- sqrt(diag(spread))
  expect_lt(max(abs(spread %*% slopes / 1e-4) / errors), 0.15)
  basis <- fit$data$basis[coefficient_places(fit$data), ]
  own <- sqrt(diag(basis %*% covariance(peak) %*% t(basis)))
  expect_equal(own, unname(errors[1:3]), tolerance = 0.1)
  expect_output(print(summary(fit)), loosely("log backgrounds: .*in 10 folds"))
})

test_that("with no times and no network, they give a binomial mixed model", {
  set.seed(2)
  x <- site_study(15, 0)
  x$seen$step[-1] <- NA
  fit <- fit_spread(x$graph, x$seen, NULL, ~ (1 | site), deadline = 5)
  adopted <- tabulate(x$graph$node_data$site[x$seen$node[-1]], 15)
  exact <- function(b) {
    sum(mapply(function(count, size) {
      integrated(function(z) {
        hazard <- 5 * exp(b[[1]] + b[[2]] * z)
        count * log(-expm1(-hazard)) - (size - count) * hazard
      })
    }, adopted, c(29, rep(30, 14))))
  }
  best <- stats::optim(c(-3, 1), \(b) -exact(b), hessian = TRUE)
  error <- sqrt(solve(best$hessian)[[1]])
  expect_lt(abs(coef(fit) - best$par[[1]]) / error, 0.15)
  expect_lt(abs(logLik(fit) + best$value), 0.4)
  expect_equal(sqrt(c(vcov(fit))), error, tolerance = 0.25)
})

test_that("a known site keeps its own background, and a new one has the mean", {
  set.seed(3)
  x <- site_study(8)
  x$graph$node_data$site <- letters[x$graph$node_data$site]
  fit <- calmly(fit_spread(x$graph, x$seen, ~1, ~ (1 | site), Inf, "fixed", 5))
  expect_named(fit$sites, c("site", "ratio", "ratio_lower", "ratio_upper"))
  hazards <- function(model, site) {
    chances <- model$background
    -log1p(-eval(chances[[2]], list(site = site), environment(chances)))
  }
  model <- spread_model(fit)
  effects <- fit$estimate$peak$effects
  variances <- c(effects$sd[[2]]^2, effects$variance)
  expect_equal(
    hazards(model, factor(c("b", "new"))),
    exp(coef(fit)[[2]] + variances / 2) * c(fit$sites$ratio[[2]], 1)
  )
  # Less is known of a new site than of one that was seen, or of many new ones.
  doubt <- function(site) {
    mean_in <- \(model) mean(hazards(model, site))
    values <- vapply(do.call(c, fit_error_models(model)), mean_in, 0)
    fit_interval(mean_in(model), values)$above / mean_in(model)
  }
  most <- fit$sites$site[[which.max(fit$sites$ratio)]]
  expect_gt(doubt("new"), max(doubt(most), doubt(paste("new", 1:50))))
  expect_equal(coef(calmly(update(fit, background = ~ . + 1))), coef(fit))
})

test_that("other random terms are refused", {
  set.seed(4)
  x <- site_study(2)
  fit <- function(...) fit_spread(x$graph, x$seen, ..., deadline = 5)
  expect_refusal(fit(~ (1 | to_site)), "only random term.*`beta` has")
  for (terms in c(~ (1 + age | site), ~ (1 | site) + (1 | group))) {
    expect_refusal(fit(~1, terms), "only random term")
  }
  expect_refusal(fit(~1, ~ (1 | town)), "\"town\", but no node attribute")
  expect_refusal(fit(~1, ~ (1 | site), cluster = "group"), "must be the same")
})
