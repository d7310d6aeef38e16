# Every kind of model, on graphs small enough to enumerate.
model_cases <- function() {
  kinds <- expand.grid(
    directed = c(FALSE, TRUE), recovery = c("fixed", "geometric"),
    gamma = c(1, 3), uniform = c(FALSE, TRUE), stringsAsFactors = FALSE
  )
  lapply(seq_len(nrow(kinds)), function(i) {
    kind <- kinds[i, ]
    edges <- random_edge_list(6, if (kind$directed) 12 else 6, kind$directed)
    edges$p <- if (kind$uniform) rep(0.3, nrow(edges)) else edges$p
    case <- new_case(
      edges, 6, kind$directed, kind$gamma, kind$recovery,
      immune = if (i %% 3 == 0) 4, targets = 5:6, seeds = 1:2
    )
    c(case, beta = if (kind$uniform) 0.3 else "p")
  })
}

test_that("every kernel agrees with enumeration, on every model", {
  set.seed(1)
  runs <- 40001
  for (case in model_cases()) {
    exact <- exact_outcome(case)
    for (kernel in c("sparse", "dense")) {
      withr::local_options(targetspread.kernel = kernel)
      run <- function(action, ...) {
        on_case(action, case, case$seeds, runs = runs, beta = case$beta, ...)
      }
      expect_shares(run(infection_risk)$risk, exact$risk, runs)
      found <- run(estimate_spread, targets = case$targets)
      expect_shares(
        c(found$p_hit, found$target_share, found$others_infected / 4),
        c(exact$hit, exact$f / 2, exact$g / 4), runs
      )
    }
    expect_shares(tabulate(run(trace_sir)$node, 6) / runs, exact$risk, runs)
  }
})

test_that("small cases come out as worked by hand", {
  set.seed(2)
  risk <- function(edges, beta) {
    infection_risk(
      edges, 1:2, beta,
      runs = 1e5
    )$risk
  }
  expect_shares(risk(pair_edges(1, 3, 2, 3), 0.3)[[3]], 0.51, 1e5)
  expect_shares(risk(pair_edges(1, 3, 2, 4, 4, 3, 3, 5), 0.5)[[5]], 0.3125, 1e5)
})

test_that("a hub's outbreak is binomial, and beta is not rounded", {
  set.seed(3)
  star <- as_spread_graph(data.frame(from = 0, to = 1:2000))
  for (kernel in c("sparse", "dense")) {
    withr::local_options(targetspread.kernel = kernel)
    for (beta in c(3e-6, 1 / 3, 0.5, 1 - 3e-6)) {
      runs <- if (beta == 3e-6) 50000 else 5000
      sizes <- simulate_sir(star, 0, beta, runs = runs)$others_infected - 1
      expect_shares(mean(sizes) / 2000, beta, 2000 * runs)
    }
    sizes <- simulate_sir(star, 0, 0.2, runs = 5000)$others_infected
    expect_equal(stats::var(sizes), 2000 * 0.2 * 0.8, tolerance = 0.1)
    for (lag in c(1, 64, 256)) {
      expect_lt(abs(stats::cor(sizes[-(1:lag)], sizes[1:(5000 - lag)])), 0.07)
    }
  }
})

test_that("the kernels agree on large graphs and long paths", {
  set.seed(4)
  ring <- sample(600)
  cases <- list(
    list(large_graph(2000, 4000), 0.35),
    list(random_graph(500, 2000, TRUE), "p"),
    list(data.frame(from = ring, to = c(ring[-1], ring[1])), 0.995)
  )
  for (case in cases) {
    sizes <- lapply(c("sparse", "dense"), function(kernel) {
      withr::local_options(targetspread.kernel = kernel)
      simulate_sir(case[[1]], 1:2, case[[2]], runs = 3000)$others_infected
    })
    expect_gt(stats::t.test(sizes[[1]], sizes[[2]])$p.value, 1e-4)
  }
})

test_that("beta of 0 and 1 is exact", {
  graph <- rbind(path_edges(700), pair_edges(701, 702))
  for (kernel in c("sparse", "dense")) {
    withr::local_options(targetspread.kernel = kernel)
    found <- estimate_spread(
      graph, 2, 0:1, c(600, 701),
      runs = 300, immune = 650
    )
    expect_equal(found$others_infected, c(1, 648))
    expect_equal(found$others_infected_upper, c(1, 648))
    expect_equal(found$target_share_lower, c(0, 0.5))
    expect_equal(found$p_hit_upper, c(0, 1))
    expect_equal(c(found$ratio, found$ratio_lower), c(Inf, 648, Inf, 648))
  }
})

test_that("an estimate summarizes the runs that simulate_sir() gives", {
  run <- function(action) {
    set.seed(5)
    action(contacts(), "sales-1", c(0.1, 0.5), safety_team, runs = 777)
  }
  runs <- run(simulate_sir)
  found <- run(estimate_spread)
  mean_of <- function(x) as.vector(tapply(x, runs$beta, mean))
  expect_equal(runs$run, rep(1:777, 2))
  expect_equal(found$p_hit, mean_of(runs$targets_infected > 0))
  expect_equal(
    found$ratio, mean_of(runs$others_infected) / mean_of(runs$targets_infected)
  )
})

test_that("a trace is a history that could have happened", {
  set.seed(6)
  graph <- random_graph(40, 140, TRUE)
  trace <- trace_sir(graph, 1:2, 0.3, runs = 30, gamma = 3)
  expect_equal(anyDuplicated(trace[c("run", "node")]), 0)
  expect_equal(trace$recovered - trace$step, rep(3, nrow(trace)))
  expect_equal(order(trace$run, trace$step), seq_len(nrow(trace)))
  expect_equal(is.na(trace$source), trace$step == 0)
  later <- trace[trace$step > 0, ]
  source <- match(paste(later$run, later$source), paste(trace$run, trace$node))
  expect_setequal(later$step - trace$step[source], 1:3)
  expect_true(all(paste(later$source, later$node) %in% edge_keys(graph)))
})

test_that("simultaneous sources are equally likely", {
  set.seed(7)
  trace <- trace_sir(pair_edges(1, 3, 2, 3), 1:2, 1, runs = 2000)
  expect_shares(mean(trace$source == 1, na.rm = TRUE), 0.5, 2000)
})
