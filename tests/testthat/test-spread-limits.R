test_that("the limits of p_hit are Clopper and Pearson's", {
  for (hits in c(0, 1, 7, 50, 99, 100)) {
    found <- bounded_mean(hits, hits, 100, 0, 1)
    expect_equal(
      c(found$lower, found$upper), stats::binom.test(hits, 100)$conf.int[1:2]
    )
    found <- bounded_mean(hits, hits, 100, 0, 1, tail = 0.002)
    expect_equal(
      c(found$lower, found$upper),
      stats::binom.test(hits, 100, conf.level = 0.996)$conf.int[1:2]
    )
  }
})

test_that("the quick quantile is as good as it says", {
  hits <- c(301, 500, 5000, 9699)
  quick <- bounded_mean(hits, hits, 1e4, 0, 1)
  slow <- bounded_mean(hits, hits, 1e4, 0, 1, narrow = Inf)
  for (end in c("lower", "upper")) {
    margins <- lapply(list(quick, slow), function(x) x[[end]] - x$value)
    expect_lt(max(abs(margins[[1]] / margins[[2]] - 1)), 1e-3)
  }
})

test_that("the limits cover the truth, also when hits are rare", {
  set.seed(1)
  edges <- pair_edges(1, 2, 2, 3, 3, 4, 4, 5, 4, 6, 5, 6, 2, 7, 1, 7)
  for (entry in c(0.004, 0.05, 0.8)) {
    edges$p <- c(0.5, 0.6, entry, 0.9, 0.9, 0.9, 0.3, 0.3)
    case <- new_case(edges, targets = 4:6)
    exact <- exact_outcome(case)
    process <- at_beta(new_process(case_graph(case), "p", 1, "fixed", NULL))
    audience <- find_audience(case_graph(case), 4:6)
    found <- summarize_runs(stack_tables(
      lapply(1:400, \(i) tally_sets(process, list(1L), audience, 200L))
    ))
    truth <- with(exact, c(hit, f, g, f / 3, g / f))
    for (i in seq_along(measures)) {
      ends <- found[paste0(measures[[i]], c("_lower", "_upper"))]
      expect_gt(mean(ends[[1]] <= truth[[i]] & truth[[i]] <= ends[[2]]), 0.92)
    }
  }
})

test_that("with many runs the limits are the usual ones", {
  run <- function(action) {
    set.seed(2)
    action(contacts(), "sales-1", 0.25, safety_team, runs = 1e5)
  }
  runs <- run(simulate_sir)
  found <- run(estimate_spread)
  width <- function(x) 2 * 1.96 * stats::sd(x) / sqrt(1e5)
  expect_equal(
    found$others_infected_upper - found$others_infected_lower,
    width(runs$others_infected),
    tolerance = 0.02
  )
  residual <- runs$others_infected - found$ratio * runs$targets_infected
  expect_equal(
    (found$ratio_upper - found$ratio_lower) * found$targets_infected,
    width(residual),
    tolerance = 0.05
  )
})

test_that("no hit, one run and no targets give limits that make sense", {
  set.seed(3)
  missed <- estimate_spread(path_edges(30), 1, 0.01, 29:30, runs = 100)
  expect_equal(c(missed$ratio, missed$ratio_upper), c(Inf, Inf))
  expect_equal(missed$targets_infected_upper, 2 * (1 - 0.025^0.01))
  expect_true(is.finite(missed$ratio_lower))
  expect_false(anyNA(estimate_spread(path_edges(3), 1, 0.5, 2, runs = 1)))
  aimless <- estimate_spread(path_edges(3), 1, 0.5)
  expect_equal(c(aimless$p_hit_upper, aimless$target_share), c(0, NA))
  expect_output(print(missed), "0 \\(0, 0.0362\\)")
})
