# A survey's people with a row, their ties undirected, and who adopted when.
field_study <- function(file, site, never) {
  people <- utils::read.csv(field_file(file))
  ids <- paste(people[[site]], people$id)
  named <- unlist(people[startsWith(names(people), "net")])
  ties <- data.frame(from = ids, to = paste(people[[site]], named))
  graph <- quietly(as_spread_graph(ties[ties$to %in% ids, ], nodes = ids))
  seen <- data.frame(node = ids, step = people$toa - 1)[people$toa < never, ]
  function(...) {
    last <- never - 2
    fit <- calmly(fit_spread(graph, seen, ..., gamma = Inf, deadline = last))
    unname(c(round(unlist(as.data.frame(fit)[1:3]), 4), round(logLik(fit), 2)))
  }
}

test_that("two classic surveys give the fits of a table of people and steps", {
  fit <- field_study("family-planning.csv", "village", 11)
  expect_equal(fit(), c(0.0348, 0.0279, 0.0419, -1906.72))
  expect_equal(fit(~1, ~step), c(0.0368, 0.0298, 0.0441, -1903.94))
  expect_equal(fit(~1, ~ factor(step)), c(0.0372, 0.0303, 0.0444, -1894.09))
  expect_equal(fit(NULL, ~ factor(step)), c(0, 0, 0, -1957.39))
  fit <- field_study("medical-innovation.csv", "city", 18)
  expect_equal(fit(), c(0.0194, 0, 0.0459, -303.24))
  expect_equal(fit(~1, ~step), c(0.0192, 0, 0.0469, -303.24))
  expect_equal(fit(~1, ~ factor(step)), c(0.0141, 0, 0.0388, -296.74))
  expect_equal(fit(NULL, ~ factor(step)), c(0, 0, 0, -297.26))
})

test_that("with no background, the fit is that of estimate_beta()", {
  set.seed(1)
  graph <- fit_graph()
  seen <- trace_sir(graph, 1:2, 0.1, 20, 2)
  seed <- .Random.seed
  fit <- expect_silent(fit_spread(graph, seen, ~1, NULL, 2, deadline = Inf))
  expect_identical(.Random.seed, seed)
  plain <- estimate_beta(graph, seen, 2)
  expect_equal(
    unlist(as.data.frame(fit)),
    c(unlist(plain[1:3]), network_share = 1, p_network = NA),
    tolerance = 1e-5
  )
  expect_equal(c(logLik(fit)), plain$log_likelihood)
  # A background that is not needed falls to nothing.
  loose <- fit_spread(graph, seen, gamma = 2, deadline = 30)
  expect_equal(as.data.frame(loose)[1:4], as.data.frame(fit)[1:4],
    tolerance = 1e-4
  )
})

test_that("as a beta, a fit carries its period, covariates and background", {
  set.seed(2)
  graph <- fit_graph()
  seen <- draw_cascades(graph, 0.2, 0.05, 2, runs = 10)
  fit <- fit_spread(graph, seen, ~close, ~ scale(age) + step, 2, deadline = 5)
  b <- unname(coef(fit))
  ages <- graph$node_data$age
  by_hand <- spread_model(
    ~ 1 - exp(-exp(b[1] + b[2] * close)), 2,
    background = ~ 1 - exp(
      -exp(b[3] + b[4] * (age - mean(ages)) / stats::sd(ages) + b[5] * step)
    )
  )
  risk <- function(model) {
    set.seed(3)
    infection_risk(fit_graph(30), 1, model, runs = 500, deadline = 7)
  }
  expect_equal(risk(fit), risk(by_hand))
  expect_equal(risk(unserialize(serialize(fit, NULL))), risk(by_hand))
  plain <- fit_spread(graph, seen, gamma = 2, deadline = 5)
  expect_equal(
    unlist(spread_model(plain, accept = 0.5)[c(1, 2, 4, 5)], use.names = FALSE),
    c(as.data.frame(plain)$beta, 2, 0.5, -expm1(-exp(coef(plain)[[2]])))
  )
})

test_that("a level that is new to the fit, or a missing value, is named", {
  set.seed(4)
  graph <- fit_graph()
  seen <- draw_cascades(graph)
  fit <- fit_spread(graph, seen, ~1, ~ group + factor(step), Inf, deadline = 5)
  risk <- function(group, deadline = 5) {
    nodes <- data.frame(node = 1:3, group = group)
    other <- as_spread_graph(path_edges(3), nodes = nodes)
    infection_risk(other, 1, fit, runs = 10, deadline = deadline)
  }
  expect_equal(nrow(risk("b")), 3)
  expect_refusal(risk(c("a", "z", "b")), "group.*new to the fit: \"z\"")
  expect_refusal(risk("a", 6), "factor\\(step\\).*new to the fit: \"6\"")
  expect_refusal(risk(c("a", NA, "b")), "group.* is missing")
  expect_refusal(
    infection_risk(path_edges(3), 1, fit, deadline = 5), "'group' not found"
  )
})

test_that("bad arguments are refused by name", {
  graph <- path_edges(4)
  seen <- data.frame(node = 1:3, step = c(0, 1, 3))
  fit <- function(..., deadline = 4) {
    fit_spread(graph, seen, ..., deadline = deadline)
  }
  expect_refusal(fit(0.1), "`beta` must be a one-sided formula")
  expect_refusal(fit(~1, y ~ 1), "`background` must be a one-sided formula")
  expect_refusal(fit(NULL, NULL), "can't both be")
  expect_refusal(fit(reported = 0), "`reported` must be one number above 0")
  expect_refusal(fit(reported = 70), "at most 1, not 70")
  expect_refusal(fit_spread(graph, seen), "`deadline` is missing")
  expect_refusal(fit(deadline = 0), "`deadline` must be at least 1")
  expect_refusal(fit(deadline = Inf), "Give the last step")
  expect_refusal(fit(~1, NULL, Inf, deadline = Inf), "Give the last step")
  expect_refusal(fit(~1, NULL), "node 3 at step 3 has no inf.*`background`")
})

test_that("a saved fit holds what its formulas name, as it was, and no more", {
  set.seed(5)
  graph <- fit_graph()
  graph$node_data$name <- rep("private name", 60)
  seen <- cbind(draw_cascades(graph), remark = "private remark")
  survey <- list(cut = 0.25, address = "private address")
  older <- function(age) age > survey$cut
  terms <- ~ older(age)
  fits <- list(
    fit_spread(graph, seen, ~ older(to_age), terms, Inf, deadline = 5),
    do.call(fit_spread, list(quote(graph), seen, ~1, terms, Inf, deadline = 5))
  )
  fits[[3]] <- update(fits[[2]], background = ~ . + I(age * survey$cut))
  risk <- function(fit) {
    withr::with_seed(1, infection_risk(graph, 1, fit, 100, deadline = 5))
  }
  before <- lapply(fits, risk)
  survey$cut <- 2
  saved <- serialize(list(fits, lapply(fits, spread_model)), NULL)
  expect_length(grepRaw("private", saved), 0)
  expect_equal(lapply(unserialize(saved)[[1]], risk), before)
})

test_that("a fit that 0.3.0 saved answers as it did, and gains its error", {
  old <- readRDS(test_path("fixtures", "fits-0.3.0.rds"))
  for (i in seq_along(old$fits)) {
    fit <- old$fits[[i]]
    expect_equal(list(as.data.frame(fit), vcov(fit)), old$answers[[i]])
    expect_output(print(summary(fit)), "Mean beta")
    expect_gt(nrow(simulate(fit)), 4)
    expect_equal(dim(confint(fit, level = 0.9)), c(length(coef(fit)), 2))
    ends <- fit_limit_models(spread_model(fit))
    expect_equal(ends$upper$beta, as.data.frame(fit)$beta_upper)
    risk <- infection_risk(fit$graph, 1, ends$lower, 100, deadline = 5)
    expect_equal(nrow(risk), 90)
  }
})
