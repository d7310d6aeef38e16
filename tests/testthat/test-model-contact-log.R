test_that("sure contacts give the steps of a plain replay", {
  set.seed(1)
  for (i in 1:20) {
    case <- log_case(15, 300, 40, c(0, 0, 1))
    gamma <- sample(c(1, 3, 8, Inf), 1)
    deadline <- sample(c(0, 20, Inf, Inf), 1)
    when <- c(replay_log(
      case, t(case$contacts$p == 1), t(ifelse(1:15 <= 3, 0, Inf)),
      t(rep(gamma, 15)), 4, deadline
    ))
    ask <- function(action, ...) {
      action(case$graph, 1:3, "p", 3, gamma, immune = 4, deadline = deadline)
    }
    trace <- ask(trace_sir)
    expect_equal(replace(rep(Inf, 15), trace$node, trace$step), when)
    expect_equal(trace$time, pmax(trace$step, 1))
    on_log_kernels(\() expect_equal(ask(infection_risk)$risk, 0 + (when < Inf)))
  }
})

test_that("risks and differences are those of enumeration, on each kernel", {
  set.seed(2)
  runs <- 10001
  periods <- list(
    list(Inf, "fixed"), list(1, "fixed"), list(2, "fixed"),
    list(1.7, "geometric")
  )
  for (period in rep(periods, 3)) {
    case <- log_case(4, 8, 4, c(0.05, 0.4, 0.7, 1))
    worlds <- log_worlds(case, period[[1]], period[[2]])
    exact <- vapply(list(NULL, 1, 2, 1:2), function(seeds) {
      c(worlds$weight %*% log_infected(case, worlds, seeds))
    }, numeric(4)) %*% cbind(c(0.4, 0.6, 0, 0), c(0.16, 0.24, 0.24, 0.36))
    model <- spread_model("p", period[[1]], period[[2]], accept = 0.6)
    who <- audience(4, count_seeds = FALSE)
    on_log_kernels(function() {
      risk <- infection_risk(case$graph, 1:2, model, runs)$risk
      expect_shares(risk, exact[, 2], runs)
      sets <- list(a = 1, b = 1:2, c = 1)
      found <- compare_seeds(case$graph, sets, model, who, runs)
      expect_shares(found$p_hit[1:2], exact[4, ], runs)
      expect_shares(found$others_infected[[2]], exact[3, 2], runs)
      expect_identical(found$others_infected_difference[[3]], 0)
    })
  }
})

test_that("with recovery, one more seed can infect fewer", {
  contacts <- data.frame(from = c(1, 2, 2), to = 2:4, at = c(1, 2, 2))
  graph <- as_spread_graph(contacts, TRUE, time = "at")
  sets <- list(one = 1, two = 1:2)
  found <- compare_seeds(graph, sets, 0.9, 3:4, gamma = 1)[2, ]
  expect_lt(found$targets_infected_difference_lower, -1.58)
  expect_lt(found$targets_infected_difference_upper, -1.58)
  # What a seed adds is then not the difference of the totals.
  model <- spread_model(1, 1, background = c(`1` = 1))
  contacts$at <- contacts$at + 1
  graph <- as_spread_graph(contacts, TRUE, time = "at", start = 1)
  found <- compare_seeds(graph, list(none = NULL, one = 2), model, 3:4, 10)
  expect_equal(found$targets_added, c(0, 0))
  expect_equal(found$targets_infected_difference, c(0, -2))
})

test_that("a background runs until the log ends", {
  set.seed(3)
  for (gamma in c(1, Inf)) {
    case <- log_case(4, 8, 3, c(0.4, 0.7))
    worlds <- log_worlds(case, gamma)
    exact <- vapply(c(1:3, Inf), function(step) {
      outside <- c(Inf, step, Inf, Inf)
      all <- log_infected(case, worlds, 1, outside)[, 4]
      alone <- log_infected(case, worlds, NULL, outside)[, 4]
      c(worlds$weight %*% cbind(all, all & !alone))
    }, numeric(2)) %*% c(stats::dgeom(0:2, 0.3), 0.7^3)
    model <- spread_model("p", gamma, background = c(`2` = 0.3))
    found <- estimate_spread(case$graph, 1, model, 4, 20000)
    expect_shares(c(found$targets_infected, found$targets_added), exact, 20000)
  }
})

test_that("a log with every edge at every step gives the static answer", {
  set.seed(4)
  runs <- 20000
  edges <- pair_edges(1, 2, 2, 3, 3, 4, 1, 3, 4, 5, 2, 5)
  log <- as_spread_graph(merge(edges, data.frame(at = 1:6)), time = "at")
  models <- list(
    spread_model(0.3, 1), spread_model(0.2, 3),
    spread_model(0.2, 2.5, "geometric"),
    spread_model(~ 0.6 / to_degree, Inf, accept = 0.8, background = 0.02),
    spread_model(~ 0.6 / to_degree, 2)
  )
  for (model in models) {
    static <- infection_risk(edges, 1, model, 20 * runs, deadline = 6)$risk
    on_log_kernels(function() {
      expect_shares(infection_risk(log, 1, model, runs)$risk, static, runs)
    })
  }
})

test_that("a number is for each contact, and a formula for each step", {
  set.seed(5)
  contacts <- data.frame(
    from = c(1, 2, 1, 1), to = c(2, 1, 2, 3), at = c(1, 1, 1e9, 1),
    minutes = 1:4, count = c(2, 1, 1, 0)
  )
  graph <- as_spread_graph(contacts, time = "at")
  check <- function(beta, exact) {
    on_log_kernels(function() {
      risk <- infection_risk(graph, 1, beta, 20000, Inf)$risk
      expect_shares(risk[-1], exact, 20000)
    })
  }
  check(0.2, c(1 - 0.8^4, 0))
  check(1, c(1, 0))
  check(~ count / 10, c(1 - 0.7 * 0.9, 0))
  check(~ minutes / 10 * (step == 1), c(0.3, 0.4))
  found <- estimate_spread(graph, 1, c(0, 1, 1), runs = 5, gamma = 1)
  expect_equal(found$others_infected_upper, c(1, 2, 2))
  expect_refusal(infection_risk(graph, 1, ~count, 5, 1), "between 1, 2, has 3")
  expect_refusal(infection_risk(graph, 1, "minutes", 5, 1), "probabilities")
})

test_that("long logs give the same sums on any threads and instructions", {
  set.seed(6)
  case <- log_case(60, 40000, 500, c(0.001, 0.004))
  worth <- stats::setNames(sqrt(1:60), 1:60)
  run <- function(threads, simd) {
    withr::local_options(
      targetspread.threads = threads, targetspread.simd = simd
    )
    set.seed(7)
    on_log_kernels(function() {
      who <- audience(9:30, worth, worth)
      simulate_sir(case$graph, 1:3, "p", who, 1100, 300, "geometric", 4)
    })
  }
  found <- run(1, TRUE)
  expect_identical(run(2, FALSE), found)
  sizes <- lapply(found, `[[`, "targets_infected")
  expect_gt(stats::t.test(sizes$plain, sizes$replay)$p.value, 1e-4)
})

test_that("what can't follow a log refuses it, or says that it is summed", {
  graph <- as_spread_graph(cbind(path_edges(4), at = 3:1), time = "at")
  cases <- data.frame(node = 1:2, step = 0:1)
  expect_refusal(simulate_sir(graph, 1, linear_threshold()), "be followed")
  expect_refusal(simulate_sir(graph, 1, count_threshold()), "be followed")
  expect_refusal(message_passing(graph, 1, 0.5, 2), "a log of contacts")
  expect_refusal(estimate_beta(graph, cases), "a log of contacts")
  expect_refusal(fit_spread(graph, cases, deadline = 2), "a log of contacts")
  expect_told(epidemic_threshold(graph), "summed log")
  expect_told(nb_eigen(graph), "summed log")
  expect_told(collective_influence(graph), "summed log")
  expect_told(select_seeds(graph, 4, 1), "summed log")
  expect_told(select_seeds(graph, 4, 1, "links"), "summed log")
})

test_that("the default scenarios of a log are those that can follow it", {
  graph <- as_spread_graph(cbind(path_edges(3), at = 1:2), time = "at")
  found <- seed_sensitivity(graph, 1, beta = 0.5, targets = 3, gamma = Inf)
  expect_equal(found$scenario[-1], c("half beta", "twice beta"))
  expect_equal(found$targets_infected[[3]], 1)
})

test_that("the optimizer follows a log, and its bound holds", {
  skip_on_cran()
  set.seed(8)
  for (objective in c("targets", "hit", "ratio")) {
    for (way in list(list(Inf), list(Inf, outside = 0.2), list(2))) {
      x <- do.call(optimize_log, c(objective, way))
      sign <- if (objective == "ratio") -1 else 1
      expect_gte(sign * attr(x$found, "bound"), sign * x$best - 1e-9)
      expect_lte(1 - (x$ours / x$best)^sign, attr(x$found, "gap") + 1e-9)
      expect_equal(x$ours, x$best, tolerance = 0.02)
    }
  }
  expect_match(summary(x$found), "contacts of a log of 11", all = FALSE)
})
