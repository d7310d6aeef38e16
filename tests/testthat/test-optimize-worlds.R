test_that("under a cap and a budget, seeds match a plain greedy search", {
  skip_on_cran()
  # A forest of depth 1, where each seed's targets and others are exact sums.
  set.seed(1)
  fans <- pmin(ceiling(stats::runif(120)^-0.8), 40)
  edges <- data.frame(from = rep(1:120, fans), to = 120 + seq_len(sum(fans)))
  targets <- edges$to[stats::runif(nrow(edges)) < stats::runif(120)[edges$from]]
  f <- 0.3 * tabulate(edges$from[edges$to %in% targets], 120)
  g <- 0.3 * fans - f
  price <- 2 + fans
  greedy <- function(cost, cap) {
    taken <- integer()
    for (node in order((cost * g - f) / price)) {
      with <- c(taken, node)
      if (sum(price[with]) <= 100 && sum(g[with]) <= cap) taken <- with
    }
    sum(f[taken])
  }
  graph <- as_spread_graph(edges, TRUE)
  pool <- seed_pool(1:120, price = stats::setNames(price, 1:120), budget = 100)
  wanted <- audience(targets, count_seeds = FALSE)
  caps <- c(0.1, 1.05, 3.15)
  best <- vapply(caps, \(cap) max(vapply(0:40 / 4, greedy, 0, cap)), 0)
  frontier <- seed_frontier(graph, wanted, NULL, 0.3, pool, effort = 0.1)
  for (i in seq_along(caps)) {
    found <- optimize_seeds(
      graph, wanted, NULL, 0.3, "targets", pool,
      effort = 0.1, max_others = caps[[i]]
    )
    expect_lte(sum(g[found$node]), caps[[i]])
    expect_gt(sum(f[found$node]), 0.97 * best[[i]])
    expect_gte(attr(found, "bound"), best[[i]])
    within <- Filter(\(seeds) sum(g[seeds]) <= caps[[i]], frontier$seeds)
    expect_gt(max(vapply(within, \(x) sum(f[x]), 0)), 0.95 * best[[i]])
  }
  expect_equal(attr(found, "spent"), sum(price[found$node]))
  expect_output(print(found), "They cost [0-9]+ of the budget of 100")
  given <- seed_frontier(
    graph, wanted, NULL, 0.3, pool,
    effort = 0.1, max_others = rev(caps)
  )
  expect_equal(given$max_others, caps)
  expect_true(all(vapply(given$seeds, \(x) sum(g[x]), 0) <= caps))
  expect_true(all(vapply(given$seeds, \(x) sum(f[x]), 0) > 0.97 * best))
})

test_that("a frontier refuses a cap that is bad, or that no set keeps", {
  run <- function(cap) {
    seed_frontier(path_edges(4), 1, 1, 0.5, effort = 0.01, max_others = cap)
  }
  expect_refusal(run(c(2, NA)), "`max_others`")
  expect_refusal(run(0.5), "No set was found that keeps to `max_others` = 0.5")
})

test_that("a directed giant's ratio is proved", {
  skip_on_cran()
  set.seed(2)
  graph <- quietly(
    as_spread_graph(matrix(sample.int(300, 4800, TRUE), ncol = 2), TRUE)
  )
  found <- optimize_seeds(graph, 1:60, 4, 0.3, effort = 0.2)
  expect_lte(attr(found, "bound"), attr(found, "estimate")$ratio_upper)
  expect_lt(attr(found, "gap"), 0.15)
})

test_that("a set gains nothing by the noise of its estimate", {
  estimates <- list(
    ratio = c(5000, 1537), ratio_upper = c(30000, 1600),
    targets_infected = c(0.02, 5), targets_infected_lower = c(0.01, 4.9),
    others_infected = c(100, 7685), others_infected_upper = c(600, 8000)
  )
  expect_equal(best_row(new_goal("ratio"), estimates), 2)
})

test_that("uncounted seeds that only reach each other are no hit", {
  edges <- data.frame(
    from = c("t1", "t2", "a"), to = c("t2", "t1", "t1"), p = c(0.9, 0.9, 0.3)
  )
  targets <- audience(c("t1", "t2"), seedable = TRUE, count_seeds = FALSE)
  set.seed(3)
  found <- optimize_seeds(
    as_spread_graph(edges, TRUE), targets, 2, "p", "hit",
    effort = 0.05
  )
  expect_setequal(found$node, c("t2", "a"))
  expect_gte(attr(found, "bound"), 0.93)
})

test_that("candidates that reach nobody leave a ratio's gap closed", {
  skip_on_cran()
  # Node 1 has the ratio 1 / 2, and node 2 has 2. The seeds don't count.
  edges <- pair_edges(1, 3, 1, 4, 1, 5, 2, 3, 2, 6, 2, 7)
  for (seedable in c(FALSE, TRUE)) {
    graph <- as_spread_graph(edges, TRUE, nodes = 1:9)
    targets <- audience(3:4, count_seeds = FALSE, seedable = seedable)
    set.seed(4)
    found <- optimize_seeds(
      graph, targets, 2, 0.5,
      candidates = c(1:2, 8:9, if (seedable) 3), effort = 0.1
    )
    expect_true(1 %in% found$node && any(8:9 %in% found$node))
    expect_lte(attr(found, "bound"), 1 / 2)
    expect_lte(attr(found, "gap"), 0.05)
  }
})

test_that("small rises in risk along a chain add up in the gap", {
  skip_on_cran()
  # Each of 200 steps leaks into a crowd, which one run in 10,000 sets off.
  chain <- 10 + 1:200
  edges <- rbind(
    data.frame(from = 1, to = c(2, 11, 3), p = c(0.5, 1, 1e-5)),
    data.frame(from = chain[-200], to = chain[-1], p = 1),
    data.frame(from = chain, to = 3, p = 4.5e-7),
    data.frame(from = 3, to = 1000 + 1:4000, p = 1)
  )
  graph <- as_spread_graph(edges, TRUE)
  targets <- audience(2, harm = stats::setNames(numeric(200), chain))
  process <- new_process(graph, "p", 1, "fixed", NULL)
  problem <- user_problems(graph, targets, 1, process, 1)[[1]]
  set.seed(5)
  found <- evaluate_sets(problem, new_goal("ratio"), list(1L), 0.1, 0.025, 2e5)
  expect_gt(found$estimate$others_infected_upper, 1.4)
})

test_that("among near-ties in the ratio, more reach wins", {
  # With themselves, node 1 has 100 others and 100 targets, and 2 has 503 and
  # 500.
  sizes <- c(99, 100, 502, 500)
  edges <- data.frame(from = rep(c(1, 1, 2, 2), sizes), to = 2 + 1:sum(sizes))
  targets <- edges$to[rep(c(FALSE, TRUE, FALSE, TRUE), sizes)]
  run <- function(edges) {
    graph <- as_spread_graph(edges, TRUE)
    optimize_seeds(graph, targets, 1, 1, candidates = 1:2, effort = 0.02)$node
  }
  set.seed(6)
  expect_equal(run(edges), 2)
  expect_equal(run(rbind(edges, data.frame(from = 2, to = 5000 + 1:30))), 1)
})

test_that("it says when targets as seeds would do far better", {
  star <- rbind(data.frame(from = 1, to = 2:20), pair_edges(21, 2, 22, 23))
  graph <- as_spread_graph(star, TRUE)
  run <- function(targets) {
    attr(optimize_seeds(graph, targets, 1, 0.5, "targets"), "remarks")
  }
  set.seed(7)
  expect_match(run(1:20), "about 9[.0-9]* targets.*seedable", all = FALSE)
  expect_false(any(grepl("seedable", run(2:20))))
})

test_that("a bound on whole worlds agrees with enumeration", {
  skip_on_cran()
  set.seed(8)
  tasks <- replicate(6, giant_task(), simplify = FALSE)
  found <- do.call(rbind, lapply(tasks, check_task, effort = 0.05))
  expect_true(all(found$allowed & found$meets & found$shortfall < 0.02))
  expect_true(all(found$margin > 0 & found$gap >= found$shortfall))
})

test_that("a set near its cap gets the runs to show that it keeps it", {
  skip_on_cran()
  # Node 1 surely reaches 1 target. Node 2 reaches 3, and 0.95 others.
  edges <- data.frame(
    from = rep(1:3, c(1, 4, 18)), to = c(4:7, 3, 8:25),
    p = rep(c(1, 0.05, 1), c(4, 1, 18))
  )
  graph <- as_spread_graph(edges, TRUE)
  problem <- user_problems(
    graph, audience(4:7, count_seeds = FALSE), 1,
    new_process(graph, "p", 1, "fixed", NULL), 1:2
  )[[1]]
  goal <- new_goal("targets", max_others = 1)
  set.seed(9)
  chosen <- replicate(10, {
    evaluate_sets(problem, goal, list(1L, 2L), 0.01, 0.01)$seeds
  })
  expect_equal(chosen, rep(2, 10))
})

test_that("the sample's own set stays where whole worlds cost too much", {
  graph <- contacts()
  process <- new_process(graph, 0.1, 1, "fixed", NULL)
  problem <- user_problems(graph, safety_team, 2, process, NULL, 0.01)[[1]]
  goal <- new_goal("targets", max_others = 50)
  set.seed(10)
  found <- solve_problem(problem, goal)
  problem$effort <- 1e-9
  sets <- refine_sets(problem, goal, found$rules, found$last, NULL)
  expect_identical(sets, found$last$sets)
})
