arcs <- function(from, to, p) {
  as_spread_graph(data.frame(from, to, p), directed = TRUE)
}

expect_certified <- function(found) {
  expect_true(all(found$allowed & (found$meets | found$warned)))
  expect_true(all(found$margin > 0 & found$gap >= found$shortfall))
}

test_that("the bound holds, and would not if it were 3% bolder", {
  skip_on_cran()
  set.seed(2)
  found <- do.call(rbind, lapply(rep(all_objectives[1:3], 2), function(name) {
    case <- model_case(seedable = FALSE, weighted = FALSE)
    task <- random_task(case, name, FALSE, FALSE, FALSE, FALSE, at_most = FALSE)
    check_task(task, tolerance = 0.02, effort = 0.3)
  }))
  expect_certified(found)
  expect_true(all(found$margin < 0.03 & found$gap <= 0.02))
})

test_that("it holds with rare hits and rare large outbreaks", {
  skip_on_cran()
  set.seed(3)
  cases <- replicate(5, list(rare_hit_case(), rare_outbreak_case()))
  expect_certified(do.call(rbind, lapply(cases, function(case) {
    check_task(
      random_task(case, floored = FALSE, capped = FALSE), effort = 0.03
    )
  })))
})

test_that("it holds with refusals, a background and quotas together", {
  skip_on_cran()
  set.seed(4)
  found <- do.call(rbind, lapply(rep(c("exact", "most"), 6), function(quotas) {
    check_task(starts_task(quotas = quotas), effort = 0.05)
  }))
  expect_certified(found)
  expect_lt(max(found$shortfall), 0.02)
})

test_that("a rare outbreak that no run shows can't make the gap false", {
  skip_on_cran()
  # Node 1 seems to have a ratio of 2.8, but has 4.8. Node 2 has 3.33.
  leaves <- 4 + 1:3e3
  graph <- arcs(
    c(1, 2, 1, rep(4, 3e3), rep(max(leaves), 1e5)),
    c(3, 3, 4, leaves, max(leaves) + 1:1e5),
    c(0.5, 0.3, 0.1, rep(1e-3, 2999), 1e-4, rep(1, 1e5))
  )
  run <- function(...) {
    optimize_seeds(graph, 3, 1, "p", ..., effort = 0.02, runs = 100)
  }
  set.seed(5)
  expect_equal(run(candidates = 1:2)$node, 2)
  expect_equal(run("targets", 1:2, max_others = 1.6)$node, 2)
  # Even if the outbreak is far too rare to be met, the limit allows for it.
  problem <- user_problems(
    graph, 3, 1, new_process(graph, "p", 1, "fixed", NULL), 1
  )[[1]]
  goal <- new_goal("ratio")
  judged <- evaluate_sets(problem, goal, list(1L), 0.01, 0.025, 1e4)
  expect_gt(judged$estimate$ratio_upper, 4.8)
  expect_match(unseen_note(problem, goal, judged), "rare outbreak")
})

test_that("a demand is met where one rare target is worth thousands", {
  # Node 1 reaches 1.5, and node 2 reaches 3.
  graph <- arcs(c(1, 1, 2, 2), 3:6, c(1e-4, 0.5, 0.75, 1))
  targets <- audience(3:5, value = c(`3` = 1e4, `5` = 4))
  for (seed in c(2, 24, 46)) {
    set.seed(seed)
    found <- optimize_seeds(
      graph, targets, 1, "p", "others", 1:2,
      min_targets = 2.2, effort = 0.03
    )
    expect_equal(found$node, 2)
  }
})

test_that("harms of many magnitudes leave the bound true and close", {
  set.seed(6)
  targets <- audience(c("t", "u"), value = c(u = 1e7), harm = c(z = 1e20))
  graph <- arcs(c("a", "b", "z"), c("t", "t", "u"), c(0.5, 0.25, 0.5))
  found <- optimize_seeds(graph, targets, 1, "p", candidates = c("a", "b"))
  expect_lte(attr(found, "bound"), 2)
  expect_lte(attr(found, "gap"), 0.05)
  # Now the harmful node is a candidate's neighbour.
  graph <- arcs(c("a", "b", "b"), c("t", "t", "z"), c(0.5, 0.9, 0.5))
  found <- optimize_seeds(
    graph, audience("t", harm = c(z = 1e20)), 1, "p",
    candidates = c("a", "b"), effort = 0.05
  )
  expect_equal(found$node, "a")
  expect_lte(attr(found, "bound"), 2)
  expect_lte(attr(found, "gap"), 0.05)
})

test_that("others are measured wherever any candidate spreads", {
  set.seed(7)
  graph <- arcs(rep(1:200, 2), 201:600, rep(c(0.9, 1), each = 200))
  harm <- stats::setNames(rep(c(6, 3), c(195, 5)), 401:600)
  found <- optimize_seeds(
    graph, audience(201:400, harm = harm), 5, "p",
    candidates = 1:200, effort = 0.2
  )
  expect_setequal(found$node, 196:200)
  expect_lte(attr(found, "bound"), 4 / 0.9)
  expect_lte(attr(found, "gap"), 0.05)
})

test_that("a budget that buys few of many candidates is proved closely", {
  set.seed(5)
  graph <- quietly(as_spread_graph(random_edge_list(150, 400), nodes = 1:150))
  pool <- seed_pool(NULL, 1, setNames(rep(1:3, 50), 1:150), budget = 8)
  everyone <- audience(1:150, deadline = 3, seedable = TRUE)
  for (n in list(100, NULL)) {
    found <- optimize_seeds(graph, everyone, n, 0.1, "targets", pool, runs = 2)
    expect_lte(attr(found, "gap"), 0.05)
  }
  expect_match(attr(found, "scope"), "up to 8 ")
})

test_that("two demands and a budget are proved closely", {
  skip_on_cran()
  file <- \(name) system.file("extdata", name, package = "targetspread")
  graph <- read_network(file("contacts.csv"), nodes = file("people.csv"))
  people <- graph_nodes(graph)
  price <- setNames(pmax(ceiling(people$degree / 4), 1), people$node)
  set.seed(6)
  found <- optimize_seeds(
    graph, ~ team %in% c("sales", "support"), 12,
    spread_model(0.04, 2, "geometric"), "others",
    seed_pool(NULL, "design-5", price, budget = 12),
    runs = 2, effort = 0.3, min_targets = 0.8, max_others = 14
  )
  expect_lte(attr(found, "gap"), 0.15)
})

test_that("a hub's arcs count toward the work of a run", {
  graph <- arcs(1, 1 + 1:3e4, 2e-6)
  process <- new_process(graph, "p", 1, "fixed", NULL)
  problem <- user_problems(graph, 2:101, 1, process, 1)[[1]]
  expect_lt(affordable_runs(problem, list(1L), 1e9, 1e8), 1e8 / 3e4 * 5)
})

test_that("a natural group above the threshold is no worse than the rules", {
  skip_on_cran()
  set.seed(3)
  inside <- matrix(sample.int(60, 600, TRUE), ncol = 2)
  anywhere <- matrix(sample.int(300, 3000, TRUE), ncol = 2)
  for (directed in c(FALSE, TRUE)) {
    graph <- quietly(as_spread_graph(rbind(inside, anywhere), directed))
    found <- compare_methods(
      graph, 1:45, 4, if (directed) 0.2 else 0.1,
      c("optimize", "links", "link_share"),
      runs = 2e4, effort = 0.1
    )
    expect_lt(found$ratio[[1]], 1.03 * min(found$ratio[-1]))
  }
})
