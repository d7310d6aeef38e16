# Each node's step of adoption, a step at a time. `starts` has the step at which
# each would adopt by itself.
adopt_by_steps <- function(arcs, needs, starts, immune, deadline) {
  when <- ifelse(starts == 0, 0, Inf)
  for (step in seq_len(min(deadline, length(needs)))) {
    adopting <- colSums(arcs[when < step, , drop = FALSE]) >= needs
    when[is.infinite(when) & (adopting | starts == step)] <- step
    when[immune] <- Inf
  }
  when
}

count_case <- function(size) {
  directed <- stats::runif(1) < 0.5
  arcs <- matrix(stats::runif(size^2) < 3 / size, size) & !diag(size)
  arcs <- if (directed) arcs else arcs | t(arcs)
  ends <- which(arcs & (directed | upper.tri(arcs)), arr.ind = TRUE)
  graph <- new_graph(seq_len(size), ends[, 1], ends[, 2], directed)
  list(graph = graph, arcs = arcs)
}

test_that("adopters and their steps are those of a loop over steps", {
  set.seed(1)
  for (i in 1:30) {
    case <- count_case(25)
    needs <- stats::setNames(sample(3, 25, TRUE), 1:25)
    deadline <- sample(c(0:3, Inf), 1)
    when <- adopt_by_steps(
      case$arcs, needs, ifelse(1:25 <= 4, 0, Inf), 5:6, deadline
    )
    trace <- trace_sir(
      case$graph, 1:4, count_threshold(needs),
      immune = 5:6, deadline = deadline
    )
    expect_equal(replace(rep(Inf, 25), trace$node, trace$step), when)
    later <- trace[trace$step > 0, ]
    expect_true(all(case$arcs[cbind(later$source, later$node)]))
    expect_equal(when[later$source], later$step - 1)
    found <- estimate_spread(
      case$graph, 1:4, count_threshold(needs),
      audience(20:25, deadline = deadline), 3,
      immune = 5:6
    )
    expect_equal(found$targets_infected_upper, sum(is.finite(when[20:25])))
  }
})

test_that("fractions, refusals and a background give the enumerated means", {
  set.seed(2)
  runs <- 20000
  # Whether 3 and 4 need one more, 1 and 2 accept, and when 5 and 2 hear.
  ways <- expand.grid(0:1, 0:1, 0:1, 0:1, c(1:3, Inf), c(1:3, Inf))
  hears <- c(stats::dgeom(0:2, 0.2), 0.8^3)
  weights <- c(Reduce(outer, list(
    c(0.7, 0.3), c(0.4, 0.6), c(0.3, 0.7), c(0.3, 0.7), hears, hears
  )))
  model <- spread_model(
    count_threshold(c(`2` = 2, `3` = 1.3, `4` = 2.6, `5` = 2, `6` = 2)),
    accept = 0.7, background = c(`5` = 0.2, `2` = 0.2)
  )
  for (i in 1:4) {
    case <- count_case(7)
    outcomes <- apply(ways, 1, function(way) {
      needs <- c(1, 2, 1 + way[[1]], 2 + way[[2]], 2, 2, 1)
      outside <- c(Inf, way[[6]], Inf, Inf, way[[5]], Inf, Inf)
      adopted <- function(starts) {
        is.finite(adopt_by_steps(case$arcs, needs, starts, 7, 3))
      }
      all <- adopted(replace(outside, which(way[3:4] == 1), 0))
      c(all, hit = all[[6]] && !adopted(outside)[[6]])
    })
    exact <- c(outcomes %*% weights)
    risk <- infection_risk(case$graph, 1:2, model, runs, 1, "fixed", 7, 3)$risk
    expect_shares(risk, exact[1:7], runs)
    found <- estimate_spread(
      case$graph, 1:2, model, audience(6, deadline = 3), runs,
      immune = 7
    )
    expect_shares(c(found$targets_infected, found$p_hit), exact[c(6, 8)], runs)
  }
})

test_that("the limits allow for a cascade that no run has shown", {
  set.seed(3)
  ladder <- data.frame(from = c(1:199, 1:198), to = c(2:200, 3:200))
  model <- spread_model(count_threshold(), accept = c(`2` = 0.002))
  found <- estimate_spread(ladder, 1:2, model, runs = 50)
  expect_gt(found$others_infected_upper, 1 + 0.002 * 199)
  found <- compare_seeds(ladder, list(a = 1:2, b = c(1, 9)), count_threshold())
  expect_equal(found$others_infected_difference, c(0, -198))
  expect_equal(found$beta, rep("count_threshold(2)", 2))
})

test_that("what the count threshold does not offer is refused", {
  graph <- as_spread_graph(path_edges(4), nodes = data.frame(id = 1:4, k = 0:3))
  model <- count_threshold()
  expect_refusal(optimize_seeds(graph, 4, 1, model), "under `count_threshold")
  expect_refusal(seed_frontier(graph, 4, 1, model), "under `count_threshold")
  expect_refusal(explain_seeds(graph, 1, model, 4), "under `count_threshold")
  expect_refusal(message_passing(graph, 1, model), "describe `count_threshold")
  expect_refusal(epidemic_threshold(graph, beta = model), "`beta`")
  expect_refusal(simulate_sir(graph, 1, model, gamma = 2), "no infectious")
  expect_refusal(count_threshold(0.5), "at least 1, but it is 0.5")
  expect_refusal(count_threshold(NA_real_), "at least 1")
  expect_refusal(count_threshold(2:3), "one number")
  expect_refusal(simulate_sir(graph, 2, count_threshold("k")), "0 for node 1")
  expect_equal(simulate_sir(graph, 2, count_threshold(1e50), NULL, 1)[[4]], 1)
  expect_output(print(model), "neighbours needed: 2")
  expect_output(print(spread_model(model)), "Count threshold")
})
