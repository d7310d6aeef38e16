comparison <- function(sets, runs = 5000) {
  graph <- contacts()
  set.seed(1)
  targets <- replicate(sets, sample_targets(graph, 5), simplify = FALSE)
  compare_methods(graph, targets, 2, c(0.1, 0.2), c("delta_ci1", "hd"), runs)
}

test_that("target sets are pooled by a ratio of means and t intervals", {
  result <- comparison(6)
  pooled <- summary(result)
  expect_equal(pooled$target_sets, rep(6, 4))
  expect_equal(pooled$runs, rep(30000, 4))
  cell <- result[result$method == "delta_ci1" & result$beta == 0.2, ]
  expect_equal(
    pooled$ratio[[2]], sum(cell$others_infected) / sum(cell$targets_infected)
  )
  expect_equal(
    c(pooled$targets_infected_lower[[2]], pooled$targets_infected_upper[[2]]),
    stats::t.test(cell$targets_infected)$conf.int[1:2]
  )
  expect_true(
    all(pooled$ratio_lower < pooled$ratio & pooled$ratio < pooled$ratio_upper)
  )
})

test_that("one set keeps its own limits, and a user's label keeps rows apart", {
  result <- comparison(1)
  columns <- estimate_columns()
  expect_equal(as.list(summary(result))[columns], as.list(result)[columns])
  both <- rbind(result, result)
  both$study <- rep(c("a", "b"), each = 4)
  expect_equal(summary(both)$study, both$study)
  expect_equal(nrow(summary(result[0, ])), 0)
})

test_that("sets that all miss still leave room for a hit", {
  set.seed(2)
  pooled <- summary(compare_methods(path_edges(40), list(39, 40), 1, 0.1, "hd",
    ties = "first"
  ))
  expect_equal(pooled$p_hit, 0)
  expect_gt(pooled$p_hit_upper, 0.01)
})
