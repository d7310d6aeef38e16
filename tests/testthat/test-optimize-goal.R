test_that("a goal that would be of no use is refused, with the cure", {
  run <- function(..., targets = 1) {
    optimize_seeds(path_edges(5), targets, 2, 0.5, effort = 0.01, ...)
  }
  expect_refusal(
    run(candidates = seed_pool(budget = 2)),
    "needs `min_targets`.*one seed alone"
  )
  expect_refusal(run(objective = "others"), "needs `min_targets`")
  expect_refusal(run(targets = audience(1, value = 0)), "`value` of 0")
  expect_refusal(run(targets = audience(1, value = 1e-200)), "too little")
  expect_refusal(run(min_targets = -1), "`min_targets`")
  expect_refusal(run(max_others = NA), "`max_others`")
  expect_refusal(run(tolerance = 2), "`tolerance`")
  expect_refusal(run(objective = "most"), "`objective`")
})

test_that("with everyone a target, the most targets are sought", {
  set.seed(1)
  star <- data.frame(from = 1, to = 2:6)
  everyone <- audience(1:6, seedable = TRUE)
  found <- expect_told(optimize_seeds(star, everyone, 1, 0.5), "ratio of 0")
  expect_equal(found$node, 1)
  expect_equal(attr(found, "objective"), "targets")
  expect_equal(attr(found, "bound"), 3.5, tolerance = 0.05)
})

test_that("a gap is the share that its objective defines", {
  estimate <- list(
    targets_infected = 10, targets_infected_lower = 8, others_infected = 20,
    others_infected_upper = 30, ratio = 2, ratio_upper = 4
  )
  gap <- function(best, ...) shortfall(new_goal(...), best, estimate, TRUE)
  expect_equal(gap(3, "ratio"), 0.25)
  expect_equal(gap(10, "targets"), 0.2)
  expect_equal(gap(6, "net", 0.1), 1 / 8)
  expect_equal(gap(27, "others"), 0.1)
})
