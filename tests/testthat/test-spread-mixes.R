# Every part of the model, alone and mixed, against exact answers.

expect_exact_model <- function(case, runs = 20000) {
  candidates <- model_candidates(case)
  seeds <- candidates[sample.int(length(candidates), 2)]
  exact <- model_outcome(case, seeds)
  expect_means <- function(f, g) {
    error <- abs(c(f, g) - c(exact$f, exact$g))
    expect_lte(max(error - 5 * exact$sd[1:2] / sqrt(runs)), 1e-6)
  }
  with_audience <- function(action) {
    on_model(action, case, seeds, targets = model_audience(case), runs = runs)
  }
  found <- with_audience(estimate_spread)
  expect_means(found$targets_infected, found$others_infected)
  expect_shares(found$p_hit, exact$hit, runs)
  expect_equal(
    found$target_share, found$targets_infected / sum(case$worth[case$targets])
  )
  single <- with_audience(simulate_sir)
  expect_means(mean(single$targets_infected), mean(single$others_infected))

  with_deadline <- function(action) {
    on_model(action, case, seeds, runs = runs, deadline = case$deadline)
  }
  expect_shares(with_deadline(infection_risk)$risk, exact$risk, runs)
  trace <- with_deadline(trace_sir)
  expect_shares(tabulate(trace$node, case$size) / runs, exact$risk, runs)
  expect_lte(max(trace$step), case$deadline)
}

test_that("the chain agrees with percolation and with a closed form", {
  set.seed(1)
  for (model in c("fixed", "geometric")) {
    case <- model_case(model, TRUE, FALSE, FALSE, deadline = Inf, size = 6)
    parts <- c("risk", "f", "g", "hit")
    expect_equal(model_outcome(case, 4:5)[parts], exact_outcome(case, 4:5))
    expect_equal(
      model_table(case)$g[[seed_row(4:5)]], exact_outcome(case, 4:5)$g
    )
  }
  case$edges <- data.frame(from = 1:2, to = 2:3, p = 0.3)
  case[c("gamma", "deadline", "immune")] <- list(4, 3, NULL)
  delay <- 0.3 * (0.7 * 0.75)^(0:2)
  expect_equal(
    model_outcome(case, 1)$risk[2:3],
    c(sum(delay), delay[[1]]^2 + 2 * delay[[1]] * delay[[2]])
  )
})

test_that("each part alone agrees with the exact answer", {
  set.seed(2)
  plain <- list(
    model = "fixed", directed = FALSE, two_way = FALSE, weighted = FALSE,
    seedable = FALSE, deadline = Inf, gamma = 1, size = 6
  )
  parts <- list(
    list(two_way = TRUE), list(weighted = TRUE), list(seedable = TRUE),
    list(deadline = 0), list(deadline = 2), list(deadline = 2, gamma = 3),
    list(deadline = 3, gamma = 2.5, model = "geometric"),
    list(model = "threshold")
  )
  for (part in parts) {
    expect_exact_model(do.call(model_case, utils::modifyList(plain, part)))
  }
})

test_that("random mixes agree with the exact answer", {
  skip_on_cran()
  set.seed(3)
  for (i in 1:25) {
    expect_exact_model(model_case(size = 6))
  }
})

test_that("the threshold model agrees with thresholds that are drawn", {
  skip_on_cran()
  set.seed(4)
  runs <- 10000
  for (directed in c(FALSE, TRUE)) {
    graph <- random_graph(25, 70, directed)
    linked <- matrix(0, 25, 25)
    linked[cbind(graph$from, graph$to)] <- 1
    linked <- if (directed) linked else linked + t(linked)
    weights <- linked / pmax(colSums(linked), 1)[col(linked)]
    steps <- threshold_steps(weights, 1:2, runs, immune = 25)
    for (deadline in c(1, 3, Inf)) {
      risk <- infection_risk(
        graph, 1:2, linear_threshold(), 2e5,
        immune = 25, deadline = deadline
      )$risk
      expect_shares(colMeans(is.finite(steps) & steps <= deadline), risk, runs)
    }
    # The nodes' risks say nothing of how they adopt together.
    sizes <- simulate_sir(
      graph, 1:2, linear_threshold(), NULL, 2e5,
      immune = 25
    )
    expect_shares(
      stats::ecdf(rowSums(is.finite(steps)))(2:20),
      stats::ecdf(sizes$others_infected)(2:20), runs
    )
  }
})
