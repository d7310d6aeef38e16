# Repeats of one estimate.
repeats_of <- function(graph, seeds, beta, targets, runs, count = 60) {
  do.call(rbind, lapply(seq_len(count), function(i) {
    without_limits_warning(estimate_spread(graph, seeds, beta, targets, runs))
  }))
}

width_of <- function(found, name) {
  found[[paste0(name, "_upper")]] - found[[paste0(name, "_lower")]]
}

test_that("the limits allow for a large outbreak that no run has shown", {
  set.seed(1)
  for (size in c(1000, 30000)) {
    graph <- bridged_graph(0.004, size, directed = size == 1000)
    found <- repeats_of(graph, 1, "p", c(2, 5:104), 100, 30)
    expect_gt(mean(found$others_infected < 2), 0.5)
    f <- 0.5 + 0.002 * 100
    g <- 1.5 + 0.002 * (size - 103)
    expect_covered(
      found, c(targets_infected = f, others_infected = g, ratio = g / f)
    )
  }
})

test_that("they allow for it only as far as it can happen", {
  set.seed(2)
  upper <- function(bridge, ...) {
    found <- expect_silent(
      estimate_spread(bridged_graph(bridge), 1, "p", runs = 100, ...)
    )
    found$others_infected_upper
  }
  expect_lt(upper(0), 2.4)
  expect_lt(upper(1e-7), 2.4)
  expect_lt(upper(0.004, immune = 4), 2.4)
  expect_lt(upper(0.004, targets = audience(NULL, deadline = 2)), 2.4)
})

test_that("they allow for one node of great worth", {
  set.seed(3)
  prized <- audience(2, harm = c("4" = 1e4))
  found <- repeats_of(bridged_graph(0.002, 5), 1, "p", prized, 200)
  expect_covered(found, c(others_infected = 1.5 + 0.001 * 10001))

  # The prize lies beyond more nodes than the search has time for.
  star <- data.frame(from = c(rep(0, 20000), 1), to = 1:20001)
  star$p <- rep(c(0.001, 1), c(20000, 1))
  star$p[[1]] <- 0.0009
  prized <- audience(2, harm = c("20001" = 1e5))
  found <- repeats_of(as_spread_graph(star), 0, "p", prized, 100, 5)
  expect_covered(found, c(others_infected = 21 + 90), least = 0.8)
})

test_that("with many targets or many seeds, they are near the normal ones", {
  set.seed(4)
  graph <- large_graph(8000, 16000)
  for (seeds in list(1:5, 1:1500)) {
    run <- function(action, runs) action(graph, seeds, 0.12, 2001:8000, runs)
    found <- expect_silent(run(estimate_spread, 1000))
    single <- run(simulate_sir, 3000)
    for (name in c("targets_infected", "others_infected")) {
      normal <- 2 * 1.96 * stats::sd(single[[name]]) / sqrt(1000)
      expect_lt(width_of(found, name) / normal, 1.5)
      expect_gt(width_of(found, name) / normal, 0.85)
    }
  }
})

test_that("they allow for an outbreak that seldom fails to take off", {
  set.seed(5)
  graph <- bridged_graph(0.99)
  found <- repeats_of(graph, 2:3, "p", NULL, 30)
  expect_covered(found, c(others_infected = 2.75 + 0.99 * 997))
})

test_that("what is certain has no margin", {
  set.seed(6)
  run <- function(...) estimate_spread(path_edges(5), 2, 0.5, audience(...))
  seeded <- run(1:5, value = 2, seedable = TRUE)
  expect_equal(c(seeded$p_hit_lower, seeded$others_infected_upper), c(1, 0))
  expect_equal(c(seeded$ratio_lower, seeded$ratio_upper), c(0, 0))
  at_once <- run(3, harm = 0.1, deadline = 0)
  expect_equal(at_once$p_hit_upper + width_of(at_once, "others_infected"), 0)
  worthless <- run(3, value = 0, harm = 0)
  expect_equal(c(worthless$ratio, worthless$target_share), c(Inf, NA))
  expect_gt(worthless$p_hit_lower, 0.45)
})

test_that("every model's limits are in order, and hold", {
  skip_on_cran()
  set.seed(7)
  held <- replicate(60, {
    case <- model_case(size = 6)
    seeds <- utils::tail(model_candidates(case), 2) - 3 * case$seedable
    exact <- model_outcome(case, seeds)
    found <- without_limits_warning(on_model(
      estimate_spread, case, seeds,
      targets = model_audience(case), runs = sample(c(1, 20, 1000), 1)
    ))
    limits <- matrix(unlist(found[estimate_columns()]), 3)
    expect_true(all(limits[2, ] <= limits[1, ] & limits[1, ] <= limits[3, ]))
    truth <- c(exact$hit, exact$f, exact$g)
    limits[2, 1:3] <= truth + 1e-8 & truth - 1e-8 <= limits[3, 1:3]
  })
  expect_gt(mean(held), 0.92)
})
