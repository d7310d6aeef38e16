test_that("the robust set has the least worst regret, by enumeration", {
  skip_on_cran()
  set.seed(1)
  betas <- c(0.1, 0.4, 0.8)
  for (objective in c("ratio", "targets", "net", "ratio", "hit")) {
    case <- model_case("fixed", two_way = FALSE, gamma = 1)
    task <- random_task(
      case, objective, FALSE, FALSE, FALSE, FALSE, n = 2, at_most = FALSE
    )
    tasks <- lapply(betas, function(beta) {
      task$case$edges[c("p", "back")] <- beta
      task$table <- model_table(task$case)
      task
    })
    regrets_of <- function(seeds) vapply(tasks, exact_shortfall, 0, seeds)
    worst <- vapply(allowed_sets(task)$seeds, \(x) max(regrets_of(x)), 0)
    found <- solve_task(task, beta = betas, effort = 0.1)
    expect_lt(max(regrets_of(found$node)), min(worst) + 0.02)
    expect_true(all(attr(found, "gap") >= regrets_of(found$node)))
    side <- if (seeks_least(task)) -1 else 1
    bests <- vapply(tasks, exact_best, 0)
    expect_true(all(side * (attr(found, "bound") - bests) > -1e-9))
  }
})

test_that("a compromise is found that is best for no one beta", {
  # Node 1 is best at a low beta, 2 at a high one, and 3 is close at both.
  edges <- rbind(
    data.frame(from = 1, to = 11:16), data.frame(from = 2, to = 21),
    data.frame(from = 21, to = 22:41), data.frame(from = 3, to = 51:54),
    data.frame(from = 51, to = 55:66)
  )
  graph <- as_spread_graph(edges, directed = TRUE)
  targets <- setdiff(c(edges$from, edges$to), 1:3)
  set.seed(2)
  found <- optimize_seeds(
    graph, targets, 1, c(0.05, 0.9), "targets",
    effort = 0.1, runs = 1e5
  )
  expect_equal(found$node, 3)
  exact <- 1 - c(0.2 + 0.03, 3.6 + 9.72) / c(0.3, 0.9 + 16.2)
  expect_equal(attr(found, "estimate")$regret, exact, tolerance = 0.08)
  expect_equal(attr(found, "estimate")$beta, c(0.05, 0.9))
  expect_output(print(found), "regret.*at each `beta`")
})

test_that("a demand holds at every beta", {
  graph <- as_spread_graph(pair_edges(1, 3, 1, 4, 1, 5, 1, 6, 2, 3), TRUE)
  run <- function(...) {
    optimize_seeds(
      graph, 3:4, 1, c(0.1, 0.9), "targets", 1:2,
      effort = 0.03, ...
    )
  }
  set.seed(3)
  expect_equal(run()$node, 1)
  expect_equal(run(max_others = 2)$node, 2)
  expect_refusal(
    run(max_others = 2, min_targets = 0.15), "when `beta` is 0.1.*nearest"
  )
})

test_that("a beta at which nothing spreads has a row, and no say", {
  skip_on_cran()
  ties <- data.frame(from = c(1, 1, 2), to = c(3, 4, 4))
  graph <- as_spread_graph(ties, nodes = data.frame(node = 1:4, side = 1:2))
  run <- function(beta, objective, ...) {
    set.seed(1)
    who <- audience(3:4, deadline = 1)
    model <- spread_model(beta, background = 0.1)
    quietly(optimize_seeds(graph, who, 1, model, objective, effort = 0.05, ...))
  }
  for (beta in list(c(0, 0.4), c(0.2, 0, 0.4))) {
    for (objective in c("targets", "ratio", "hit", "net", "worst_group")) {
      seeds <- run(beta, objective, by = if (objective == "worst_group") "side")
      estimate <- attr(seeds, "estimate")
      expect_equal(seeds$node, 1)
      expect_identical(estimate$beta, beta)
      expect_equal(estimate$targets_added, 1.8 * beta, tolerance = 0.05)
      expect_length(attr(seeds, "gap"), length(beta))
      expect_output(print(seeds), "within.*when\\s+`beta`\\s+is\\s+0,")
    }
    expect_identical(estimate$regret[beta == 0], 0)
    expect_identical(attr(seeds, "bound")[beta == 0], 0)
  }
  expect_error(run(c(0, 0.4), "targets", min_targets = 0.1), "No candidate")
  expect_error(run(0, "targets"), "No candidate")
})
