result_fit <- function(...) {
  set.seed(1)
  graph <- fit_graph()
  seen <- draw_cascades(graph)
  fit_spread(graph, seen, ..., gamma = Inf, deadline = 5)
}

test_that("confint() is Wald's, but by profile for beta", {
  fit <- result_fit(background = ~age)
  row <- as.data.frame(fit)
  expect_named(
    row, c("beta", "beta_lower", "beta_upper", "network_share", "p_network")
  )
  expect_equal(confint(fit, 2:3, 0.9), stats::confint.default(fit, 2:3, 0.9))
  expect_equal(c(confint(fit, "beta")), c(row$beta_lower, row$beta_upper))
  expect_equal(1 - exp(-exp(confint(fit)[1, ])), confint(fit, "beta")[1, ])
  expect_equal(stats::BIC(fit), -2 * c(logLik(fit)) + 3 * log(4 * 59))
  expect_refusal(confint(fit, "age"), "among.*background_age")
  expect_refusal(confint(fit, level = 95), "between 0 and 1")
})

test_that("simulate() draws from the fit, in the form that it takes", {
  fit <- result_fit()
  seed <- .Random.seed
  studies <- simulate(fit, 100, seed = 5)
  expect_identical(.Random.seed, seed)
  expect_identical(simulate(fit, 100, seed = 5), studies)
  expect_named(studies, c("sim", "run", "step", "node"))
  expect_equal(studies$node[studies$step == 0], rep(1, 400))
  expect_equal((studies$run - 1) %/% 4 + 1, studies$sim)
  again <- fit_spread(fit$graph, studies, gamma = Inf)
  expect_lt(max(abs(coef(again) - coef(fit)) / sqrt(diag(vcov(again)))), 4)
  fit$reported <- 0.5
  expect_equal(nrow(simulate(fit, 100)) - 400, (nrow(studies) - 400) / 2,
    tolerance = 0.1
  )
})

test_that("tidy() and glance() give data frames", {
  skip_if_not_installed("generics")
  fit <- result_fit(~close)
  terms <- generics::tidy(fit, conf.int = TRUE, conf.level = 0.9)
  expect_equal(terms$term, names(coef(fit)))
  expect_equal(terms$std.error^2, unname(diag(vcov(fit))))
  expect_equal(terms$conf.low, terms$estimate - qnorm(0.95) * terms$std.error)
  expect_equal(
    generics::glance(fit)[c("beta", "AIC", "nobs")],
    data.frame(as.data.frame(fit)[1], AIC = stats::AIC(fit), nobs = 236)
  )
})

test_that("update() changes what it is told to, and nothing else", {
  skip_on_cran()
  set.seed(2)
  graph <- fit_graph()
  seen <- draw_cascades(graph)
  direct <- function(...) {
    coef(calmly(fit_spread(graph, seen, ..., gamma = Inf, deadline = 5)))
  }
  changed <- function(fit, ...) coef(calmly(update(fit, ...)))
  cut <- 0
  fit <- fit_spread(graph, seen, ~close, ~ I(age > cut), Inf, deadline = 5)
  old <- direct(~close, ~ I(age > cut) + group)
  expect_equal(changed(fit, beta = NULL), direct(NULL, ~ I(age > cut)))
  expect_equal(changed(fit, beta = . ~ . - close), direct(~1, ~ I(age > cut)))
  cut <- 1
  expect_equal(changed(fit, back = ~ . + group), old)
  expect_equal(changed(fit), coef(fit))
  none <- calmly(update(fit, beta = NULL, background = ~1))
  expect_equal(changed(none, beta = ~ . + close), direct(~close))
  expect_equal(update(fit, gamma = NULL, evaluate = FALSE)$gamma, NULL)
  expect_refusal(update(fit, ~ . + age), "each change named")
  expect_refusal(update(fit, data = seen), "each change named")
})

test_that("other generics answer as for glm(), or refuse", {
  skip_on_cran()
  set.seed(3)
  graph <- fit_graph(200)
  seen <- draw_cascades(graph, 0, 0.3, runs = 1, deadline = 1)
  terms <- ~ age + I(2 * age)
  fit <- calmly(fit_spread(graph, seen, NULL, terms, deadline = 1))
  nodes <- transform(graph_nodes(graph), adopted = node %in% seen$node)[-1, ]
  peer <- stats::glm(update(terms, adopted ~ .), binomial("cloglog"), nodes)
  for (generic in list(
    deviance, df.residual, stats::AIC, stats::BIC, \(x) coef(x, FALSE),
    \(x) dim(vcov(x, complete = FALSE)),
    \(x) attr(simulate(x, seed = 4), "seed")
  )) {
    expect_equal(unname(generic(fit)), unname(generic(peer)), tolerance = 1e-4)
  }
  state <- .Random.seed
  expect_identical(attr(simulate(fit), "seed"), state)
  for (name in c("fitted", "residuals", "predict", "formula", "terms")) {
    generic <- getExportedValue("stats", name)
    expect_refusal(generic(fit), paste0(name, "\\(\\)` is not defined"))
  }
  expect_refusal(stats::model.matrix(fit), "is not defined")
  fit <- result_fit()
  expect_equal(anova(fit, test = "Chisq"), anova(fit))
  expect_refusal(anova(fit, test = "Rao"), "`test` must be one of")
  skip_if_not_installed("generics")
  logs <- generics::tidy(fit, conf.int = TRUE)
  logs[c(2, 6, 7)] <- exp(logs[c(2, 6, 7)])
  expect_equal(generics::tidy(fit, conf.int = TRUE, exponentiate = TRUE), logs)
})
