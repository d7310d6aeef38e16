# Pairs, in which the first is a seed and passes the news on, or not. One step
# has a binomial likelihood, and a seed's reach is beta itself.
pairs_graph <- function(pairs = 200) {
  people <- data.frame(node = seq_len(2 * pairs), site = rep(1:2, each = pairs))
  ties <- data.frame(from = 2 * seq_len(pairs) - 1, to = 2 * seq_len(pairs))
  as_spread_graph(ties, nodes = people)
}

pairs_fit <- function(passed, lone = NULL) {
  seen <- data.frame(
    node = c(2 * 1:100 - 1, 2 * seq_len(passed), 200 + 2 * seq_len(sum(lone))),
    step = rep(0:1, c(100, passed + sum(lone)))
  )
  suppressWarnings(fit_spread(
    pairs_graph(), seen,
    background = if (!is.null(lone)) ~1, deadline = 1
  ))
}

seconds <- audience(2 * 1:200, deadline = 1)
firsts <- 2 * 1:150 - 1

fit_ends_of <- function(table, name) {
  unname(as.matrix(table[paste0(name, c("_fit_lower", "_fit_upper"))]))
}

binomial_profile <- function(count, size) {
  drop <- function(p) {
    diff(stats::dbinom(count, size, c(p, count / size), log = TRUE)) - 1.9207
  }
  c(
    stats::uniroot(drop, c(1e-6, count / size), tol = 1e-9)$root,
    stats::uniroot(drop, c(count / size, 1 - 1e-6), tol = 1e-9)$root
  )
}

test_that("a fit's interval is that of the binomial, in every result", {
  skip_on_cran()
  set.seed(1)
  fit <- pairs_fit(30)
  graph <- pairs_graph()
  exact <- binomial_profile(30, 100)
  expect_reach <- function(table, seeds, name = "targets_infected") {
    ends <- fit_ends_of(table, name)
    expect_equal(ends, outer(seeds, exact), tolerance = 0.03)
  }
  expect_reach(estimate_spread(graph, firsts, fit, seconds), 150)
  sites <- estimate_spread(graph, firsts, fit, seconds, by = "site")
  expect_reach(sites, c(100, 50))
  expect_reach(sites, c(1, 0.5), "target_share")
  expect_reach(
    estimate_spread(graph, firsts, spread_model(fit, accept = 0.5), seconds), 75
  )
  paired <- compare_seeds(graph, list(firsts[1:50], firsts), fit, seconds)
  expect_reach(paired, c(0, 100), "targets_infected_difference")
  ratio <- fit_ends_of(paired, "ratio")[2, ]
  expect_equal(ratio, 1 / rev(exact), tolerance = 0.03)
  methods <- compare_methods(
    graph, list(seconds, seconds), c(40, 80), fit, "links", 4000
  ) |> quietly()
  expect_reach(methods, c(40, 80, 40, 80))
  pooled <- fit_ends_of(summary(methods), "targets_infected")
  expect_true(all(pooled[, 1] <= c(40, 80) * exact[[1]] * 1.02))
  seeds <- optimize_seeds(graph, seconds, 50, fit, "targets", effort = 0.1)
  expect_reach(attr(seeds, "estimate"), 50)
  expect_reach(estimate_spread(graph, unserialize(serialize(seeds, NULL))), 50)
  frontier <- seed_frontier(graph, seconds, 50, fit, effort = 0.02)
  expect_reach(frontier[1, ], 50)
  expect_length(fitted_measures(estimate_spread(graph, 1, 0.3, seconds)), 0)
})

test_that("the background's error counts too", {
  set.seed(2)
  found <- estimate_spread(pairs_graph(), NULL, pairs_fit(30, 20), seconds)
  expect_equal(
    drop(fit_ends_of(found, "targets_infected")),
    200 * binomial_profile(20, 200),
    tolerance = 0.06
  )
  expect_identical(drop(fit_ends_of(found, "targets_added")), c(0, 0))
})

test_that("print() and summary() lead with it, and repeat the warnings", {
  skip_on_cran()
  set.seed(3)
  fit <- pairs_fit(14, 20)
  fit$notes <- "The fit has a flaw."
  expect_warning(
    seeds <- optimize_seeds(pairs_graph(), seconds, 50, fit, "targets",
      effort = 0.1
    ),
    "cannot\\s+be\\s+told\\s+from\\s+no\\s+spread"
  )
  estimate <- attr(seeds, "estimate")
  expect_identical(estimate$targets_added_fit_lower, 0)
  expect_gt(estimate$targets_added_fit_upper, 2 * estimate$targets_added_upper)
  ends <- paste0("(0, ", signif(estimate$targets_added_fit_upper, 3), ")")
  paired <- compare_seeds(pairs_graph(), list(seeds, 1), runs = 100)
  for (result in list(seeds, estimate, summary(seeds), paired)) {
    text <- gsub("[#[:space:]]+", " ", capture_output(print(result)))
    expect_match(text, "told from no spread \\(p = .*The fit has a flaw")
    expect_match(text, "limits include the (fit's own error|error of the fit)")
    expect_true(grepl(ends, text, fixed = TRUE) || identical(result, paired))
  }
  expect_match(
    summary(seeds),
    paste(
      "estimated by maximum likelihood from 34 infections that followed 100",
      "seeds among 400 nodes, over 1 step. The mean chance on an edge was",
      "0.0444 \\(95% confidence interval 0 to"
    )
  )
})

test_that("with a background, the output says what p_hit counts", {
  model <- spread_model(0.1, background = 0.1)
  who <- audience(3, deadline = 4)
  set.seed(4)
  for (result in list(
    estimate_spread(path_edges(3), NULL, model, who),
    compare_seeds(path_edges(3), list(NULL, 1), model, who),
    quietly(compare_methods(path_edges(3), who, 1, model, "hd"))
  )) {
    expect_output(print(result), "p_hit and ratio count only what the seeds")
  }
})

test_that("a least share, and each group's, has the fit's error too", {
  skip_on_cran()
  set.seed(5)
  graph <- pairs_graph()
  fit <- pairs_fit(30)
  exact <- binomial_profile(30, 100) / 2
  seeds <- optimize_seeds(graph, seconds, 100, fit, "worst_group",
    by = "site", effort = 0.1
  )
  methods <- quietly(compare_methods(graph, seconds, 100, fit, "optimize", 4000,
    objective = "worst_group", by = "site", effort = 0.1
  ))
  doubted <- seed_sensitivity(graph, seeds, effort = 0.1)
  for (table in list(attr(seeds, "estimate"), methods, doubted[1, ])) {
    ends <- drop(fit_ends_of(table, "least_share"))
    expect_equal(ends, exact, tolerance = 0.06)
  }
  expect_equal(
    colMeans(fit_ends_of(attr(seeds, "groups"), "share")), exact,
    tolerance = 0.03
  )
  lopsided <- seed_sensitivity(graph, firsts[51:140], list(same = 0.3), 0.3,
    seconds,
    objective = "worst_group", by = "site", effort = 0.1
  )
  expect_equal(lopsided$regret, rep(1 - 40 / 45, 2), tolerance = 0.2)
})

test_that("so has what immunization averts", {
  skip_on_cran()
  set.seed(6)
  sets <- list(few = 2 * 1:20, many = 2 * 1:100)
  found <- compare_immunization(
    pairs_graph(), sets, pairs_fit(30), seconds, firsts
  )
  expected <- list(targets_averted = c(20, 100), targets_infected = c(130, 50))
  for (name in names(expected)) {
    expect_equal(
      fit_ends_of(found, name),
      outer(expected[[name]], binomial_profile(30, 100)),
      tolerance = 0.03
    )
  }
  chosen <- optimize_immunization(
    pairs_graph(), seconds, 20, pairs_fit(30), firsts,
    effort = 0.05
  )
  expect_output(print(chosen), "averted +[56].* \\(4.*, [78].*own error")
})
