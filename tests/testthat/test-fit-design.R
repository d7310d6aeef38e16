test_that("with no network, formulas mean what they do in glm()", {
  set.seed(1)
  graph <- fit_graph(80)
  seen <- draw_cascades(graph, 0, 0.15, runs = 3)
  nodes <- graph_nodes(graph)
  table <- do.call(rbind, lapply(cascade_steps(seen, 80), function(steps) {
    rows <- cbind(nodes[rep(1:80, 5), ], step = rep(1:5, each = 80))
    cbind(rows, event = rows$step == steps)[rows$step <= steps, ]
  }))
  formulas <- list(
    ~ 0 + factor(step), ~ step:group, ~ group * log(step) + I(age * step),
    ~ age + I(2 * age), ~ I(1e6 + 1e3 * age) + offset(log(step)),
    ~ addNA(ifelse(age > 1, NA, group))
  )
  for (formula in formulas) {
    fit <- calmly(fit_spread(graph, seen, NULL, formula, deadline = 5))
    peer <- stats::glm(
      stats::update(formula, event ~ .), stats::binomial("cloglog"), table,
      control = list(epsilon = 1e-10)
    )
    expect_equal(
      coef(fit),
      stats::setNames(coef(peer), paste0("background_", names(coef(peer)))),
      tolerance = 1e-4
    )
    expect_equal(c(logLik(fit)), c(logLik(peer)))
    expect_equal(attr(logLik(fit), "df"), peer$rank)
    expect_equal(
      eval(spread_model(fit)$background[[2]], table,
        environment(spread_model(fit)$background)
      ),
      unname(stats::fitted(peer)),
      tolerance = 1e-4
    )
  }
})

test_that("covariates that can't be used are named", {
  nodes <- data.frame(node = 1:4, age = c(1, NA, 3, NA), one = "x")
  graph <- as_spread_graph(cbind(path_edges(4), w = c(1, 0, 2)), nodes = nodes)
  seen <- data.frame(node = 1:3, step = 0:2)
  fit <- function(...) fit_spread(graph, seen, ..., deadline = 3)
  expect_refusal(fit(~1, ~age), "age in `background` is missing.* 2 nodes.* 2")
  expect_refusal(fit(~ log(w)), "log\\(w\\) in `beta` is missing or infinite")
  expect_refusal(fit(~1, ~ log(step - 1)), "step - 1.* missing or infinite")
  expect_refusal(fit(~1, ~wage), "'wage' not found.*\"age\"")
  wealth <- 1:4
  expect_refusal(fit(~1, ~wealth), "uses wealth, which is not an attribute")
  expect_refusal(fit(~1, ~one), "2 or more levels")
  expect_refusal(fit(~ 0 + w), "`beta` needs an intercept")
  expect_refusal(fit(~1, ~0), "`background = NULL`")
})

test_that("rows are numbered in the order in which they first come", {
  columns <- list(c("b", "a", "b", "b"), cbind(1, c(2, 2, 2, 1)))
  found <- distinct_rows(columns, 4)
  expect_equal(found, list(number = c(1, 2, 1, 3), first = c(1, 2, 4)))
})

test_that("a design that is too large is refused before it is made", {
  skip_on_cran()
  count <- 3e5
  graph <- as_spread_graph(
    path_edges(count),
    nodes = data.frame(node = 1:count, age = 1:count, site = 1:count %% 900)
  )
  fit <- function(...) {
    fit_spread(graph, data.frame(node = 1:2, step = 0:1), ..., deadline = 3)
  }
  expect_refusal(fit(~1, ~ factor(age)), "300,000 terms.*\\(1 \\| site\\)")
  expect_refusal(fit(~1, ~ factor(site):factor(step)), "2,700 terms")
  expect_refusal(fit(~ factor(to_site) + to_age), "bytes.* matrix of `beta`")
})
