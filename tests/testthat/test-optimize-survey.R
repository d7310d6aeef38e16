# A made-up cover, and the outcome of each of its sets of up to `size`.
random_cover <- function(nodes, size) {
  members <- c(as.list(seq_len(nodes)), replicate(60, simplify = FALSE, {
    sample(nodes, min(2 + stats::rgeom(1, 0.4), nodes), prob = seq_len(nodes))
  }))
  weights <- matrix(stats::rexp(3 * length(members)), 3)
  weights[stats::runif(length(weights)) < 0.4] <- 0
  weights[3, seq_len(nodes)] <- 0.5
  sets <- do.call(c, lapply(seq_len(size), function(count) {
    utils::combn(nodes, count, simplify = FALSE)
  }))
  holds <- vapply(members, function(x) seq_len(nodes) %in% x, logical(nodes))
  chosen <- vapply(sets, function(x) seq_len(nodes) %in% x, logical(nodes))
  outcomes <- (crossprod(chosen, holds) > 0) %*% t(weights)
  list(members = members, weights = weights, sets = sets, outcomes = outcomes)
}

test_that("a proof from a poor start covers every set, however little work", {
  set.seed(1)
  for (draw in 1:120) {
    size <- sample(2:5, 1)
    cover <- random_cover(11, size)
    f <- cover$outcomes[, 2]
    g <- cover$outcomes[, 3]
    prices <- if (draw %% 3 == 0) stats::runif(11)
    budget <- if (is.null(prices)) Inf else 1
    allowed <- vapply(cover$sets, function(x) {
      if (is.null(prices)) length(x) == size else sum(prices[x]) <= 1
    }, NA)
    goal <- new_goal(all_objectives[[draw %% 5 + 1]], 0.7)
    if (draw %% 4 == 0) {
      goal$max_others <- stats::median(g[allowed])
    }
    if (draw %% 7 < 2) {
      goal$min_targets <- stats::median(f[allowed & g <= goal$max_others])
    }
    # Rounding may put a set that is on a demand's edge on either side.
    goal$max_others <- goal$max_others + 1e-9
    goal$min_targets <- max(goal$min_targets - 1e-9, 0)
    allowed <- allowed & f >= goal$min_targets & g <= goal$max_others
    scores <- cbind(f / g, f, cover$outcomes[, 1], f - 0.7 * g, -g)
    scores <- replace(scores[, draw %% 5 + 1], !allowed, NA)
    start <- order(abs(scores - stats::median(scores, na.rm = TRUE)))[[1]]
    prove <- function(work) {
      .Call(C_prove, local_host(), cover$members, cover$weights, c(
        goal_settings(goal),
        list(
          nodes = 11, size = size, prices = prices, budget = budget, trace = 0,
          known = cover$outcomes[start, ], closeness = 1e-4, proof_work = work,
          bytes = Inf
        )
      ))
    }
    best <- max(scores, na.rm = TRUE)
    expect_gte(min(vapply(10^(3:6), prove, 0)), best - 1e-9)
    expect_equal(prove(1e9), best, tolerance = 0.02 + 0.02 / abs(best))
    expect_gte(prove(1e9), best - 1e-9)
  }
})

test_that("the bound holds, and would not if it were 3% bolder", {
  set.seed(2)
  found <- do.call(rbind, lapply(rep(all_objectives[1:3], 2), function(name) {
    task <- random_task(model_case(seedable = FALSE, weighted = FALSE), name,
 FALSE, FALSE, FALSE, FALSE)
    check_task(task, tolerance = 0.02, effort = 0.3)
  }))
  expect_true(all(found$margin > 0))
  expect_true(all(found$margin < 0.03))
  expect_true(all(found$gap >= found$shortfall & found$gap <= 0.02))
})

test_that("the bound holds with rare hits and rare large outbreaks", {
  set.seed(3)
  cases <- replicate(5, list(rare_hit_case(), rare_outbreak_case()))
  found <- do.call(rbind, lapply(cases, function(case) {
    task <- random_task(case, floored = FALSE, capped = FALSE)
    check_task(task, effort = 0.03)
  }))
  expect_true(all(found$margin > 0 & found$gap >= found$shortfall))
})

test_that("the bound holds where searches are cut short", {
  set.seed(4)
  for (directed in c(FALSE, TRUE)) {
    graph <- quietly(as_spread_graph(
      matrix(sample.int(1500, 12000, TRUE), ncol = 2), directed
    ))
    beta <- if (directed) 0.7 else 0.35
    for (objective in c("targets", "ratio")) {
      found <- optimize_seeds(
        graph, 1:30, 2, beta, objective,
        effort = 0.05, runs = 2000
      )
      estimate <- attr(found, "estimate")
      if (objective == "ratio") {
        expect_lte(attr(found, "bound"), estimate$ratio_upper)
      } else {
        expect_gte(attr(found, "bound"), estimate$targets_infected_lower)
        expect_lt(attr(found, "gap"), 0.2)
      }
    }
  }
})

test_that("the samples stop growing at the memory limit", {
  set.seed(5)
  graph <- large_graph(1000, 3000)
  withr::local_options(targetspread.memory = 6 * 2^20)
  run <- function(memory) {
    optimize_seeds(graph, 1:5, 2, 0.2, memory = memory, effort = 0.2, runs = 2)
  }
  expect_length(run(2^20)$node, 2)
  expect_error(run(2^30), class = "targetspread_memory_error")
})
