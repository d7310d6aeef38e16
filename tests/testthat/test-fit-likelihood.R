test_that("with whole data, the likelihood and its curvature are as defined", {
  set.seed(1)
  for (gamma in c(1, 3, Inf)) {
    graph <- fit_graph(40, directed = gamma == 3)
    nodes <- graph_nodes(graph)
    seen <- draw_cascades(graph, 0.25, 0.08, gamma, runs = 8)
    fit <- calmly(fit_spread(
      graph, seen, ~ close + offset(log(from_degree)),
      ~ age * step + group + offset(age / step), gamma,
      deadline = 5
    ))
    grid <- cbind(nodes[rep(1:40, 5), ], step = rep(1:5, each = 40))
    x <- stats::model.matrix(~ age * step + group, grid)
    expect_named(coef(fit), c(
      "beta_(Intercept)", "beta_closeTRUE", paste0("background_", colnames(x))
    ))
    steps <- cascade_steps(seen, 40)
    defined <- function(b) {
      arcs <- edge_matrix(graph, exp(b[[1]] + b[[2]] * graph$edge_data$close))
      outside <- matrix(exp(x %*% b[-(1:2)] + grid$age / grid$step), 40)
      sum(vapply(
        steps, steps_log_chance, 0, arcs * rowSums(arcs > 0), outside, gamma
      ))
    }
    expect_equal(c(logLik(fit)), defined(coef(fit)))
    slopes <- apply(diag(1e-5, 8), 1, function(by) {
      (defined(coef(fit) + by) - defined(coef(fit) - by)) / 2e-5
    })
    expect_lt(max(abs(slopes)), 0.01)
    expect_equal(
      vcov(fit), solve(-stats::optimHess(coef(fit), defined)),
      tolerance = 1e-3
    )
  }
})

test_that("each kind of incomplete data gives the enumerated fit", {
  skip_on_cran()
  set.seed(2)
  graph <- as_spread_graph(pair_edges(1, 2, 1, 3, 2, 3, 3, 4, 4, 5))
  cases <- list(
    ranges = list(gamma = 2, width = 2, reported = 1),
    untimed = list(gamma = Inf, width = 4, reported = 1),
    brief = list(gamma = 1, width = 4, reported = 1),
    unseen = list(gamma = 1, width = 1, reported = 0.7),
    both = list(gamma = Inf, width = 2, reported = 0.6),
    own = list(gamma = 2, width = 1, reported = c(1, 0.5, 0, 1, 0.9))
  )
  for (case in cases) {
    seen <- draw_cascades(graph, 0.5, 0.05, case$gamma, 120, 4)
    graph$node_data$chance <- rep_len(case$reported, 5)
    chance <- graph$node_data$chance[seen$node]
    seen <- seen[seen$step == 0 | stats::runif(nrow(seen)) < chance, ]
    seen$step <- case$width * ceiling(seen$step / case$width)
    seen$earliest <- pmax(seen$step - case$width + 1, 0)
    exact <- enumerated_likelihood(graph, seen, case$gamma, 4, case$reported)
    best <- stats::optim(c(-1, -3), \(x) -exact(x), hessian = TRUE)
    errors <- sqrt(diag(solve(best$hessian)))
    fit <- calmly(fit_spread(
      graph, seen,
      gamma = case$gamma, deadline = 4,
      reported = if (length(case$reported) > 1) "chance" else case$reported
    ))
    expect_lt(max(abs(coef(fit) - best$par) / errors), 0.25)
    expect_lt(max(abs(log(sqrt(diag(vcov(fit))) / errors))), 0.3)
    expect_lt(abs(logLik(fit) + best$value), 4 * attr(logLik(fit), "error"))
    for (limit in confint(fit, "beta")) {
      root <- sqrt(profile_deviance(exact, limit, -best$value))
      expect_lt(abs(root - 1.96), 0.3)
    }
  }
})

test_that("a chain of sole sources is moved as one, with no background", {
  skip_on_cran()
  set.seed(3)
  # Node 3 is reached in one step or two, and only it can reach the tail.
  graph <- as_spread_graph(pair_edges(1, 2, 1, 3, 2, 3, 3, 4, 4, 5))
  seen <- draw_cascades(graph, 0.9, 0, 1, 400, 4)
  seen$earliest <- pmin(seen$step, 1)
  seen$step <- 4 * seen$earliest
  exact <- enumerated_likelihood(graph, seen, 1, 4, 1)
  best <- stats::optimize(exact, c(-3, 2), maximum = TRUE)
  fit <- fit_spread(graph, seen, background = NULL, deadline = 4)
  expect_lt(abs(coef(fit) - best$maximum) / sqrt(vcov(fit)), 0.2)
  expect_lt(abs(logLik(fit) - best$objective), 4 * attr(logLik(fit), "error"))
})

test_that("geometric periods give what estimate_beta() sums exactly", {
  skip_on_cran()
  set.seed(4)
  graph <- as_spread_graph(pair_edges(1, 2, 1, 3, 2, 3, 3, 4, 4, 5, 2, 5))
  seen <- trace_sir(graph, 1, 0.2, 150, 3, "geometric", deadline = 7)
  exact <- estimate_beta(graph, seen, 3, "geometric")
  expect_true(attr(exact, "exact"))
  fit <- fit_spread(graph, seen, ~1, NULL, 3, "geometric")
  expect_lt(
    max(abs(unlist(as.data.frame(fit)[1:3]) - unlist(exact[1:3]))),
    (exact$beta_upper - exact$beta_lower) / 16
  )
  expect_lt(
    abs(logLik(fit) - exact$log_likelihood), 4 * attr(logLik(fit), "error")
  )
})

test_that("with no network and no times, the fit is a binomial glm()", {
  set.seed(5)
  graph <- fit_graph(200)
  seen <- draw_cascades(graph, 0, 0.1 * exp(graph$node_data$age / 2), runs = 1)
  nodes <- graph_nodes(graph)[-1, ]
  nodes$adopted <- nodes$node %in% seen$node
  peer <- stats::glm(
    adopted ~ age + offset(log(5 + 0 * age)), stats::binomial("cloglog"), nodes
  )
  seen$step[-1] <- NA
  fit <- fit_spread(graph, seen, NULL, ~age, deadline = 5)
  expect_lt(max(abs(coef(fit) - coef(peer)) / sqrt(diag(vcov(peer)))), 0.2)
  expect_lt(abs(logLik(fit) - logLik(peer)), 0.03)
  expect_equal(nobs(fit), nobs(peer))
})

test_that("the quadrature rule is exact for polynomials", {
  rule <- gauss_rule(3)
  expect_equal(drop(rule$weight %*% outer(rule$at, 0:5, `^`)), 1 / 1:6)
})
