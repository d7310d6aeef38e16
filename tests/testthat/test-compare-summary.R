comparison <- function(sets, runs = 5000) {
  graph <- contacts()
  set.seed(1)
  targets <- replicate(sets, sample_targets(graph, 5), simplify = FALSE)
  compare_methods(graph, targets, 2, c(0.1, 0.2), c("delta_ci1", "hd"), runs)
}

test_that("target sets are pooled by a ratio of means", {
  result <- comparison(6)
  pooled <- summary(result)
  expect_equal(pooled$target_sets, rep(6, 4))
  expect_equal(pooled$runs, rep(30000, 4))
  cell <- result[result$method == "delta_ci1" & result$beta == 0.2, ]
  expect_equal(
    pooled$ratio[[2]], sum(cell$others_infected) / sum(cell$targets_infected)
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

test_that("the limits hold over few sets, however skewed they are", {
  skip_on_cran()
  set.seed(3)
  all <- comparison(150, runs = 500)
  for (cell in split(all, paste(all$method, all$beta))) {
    truth <- colMeans(cell[measures[1:4]])
    truth[["ratio"]] <- truth[["others_infected"]] / truth[["targets_infected"]]
    for (sets in c(3, 10)) {
      drawn <- cell[sample.int(150, 300 * sets, TRUE), ]
      drawn$draw <- factor(rep(1:300, each = sets))
      expect_covered(summary(drawn), truth)
    }
  }
})

test_that("over many like sets, the limits near a t interval", {
  set.seed(4)
  rows <- comparison(1, runs = 1e5)[rep(2, 2000), ]
  columns <- paste0("others_infected", c("", "_lower", "_upper"))
  rows[columns] <- rows[columns] + stats::rexp(2000, 1 / 10)
  pooled <- summary(rows)
  expect_equal(
    pooled$others_infected_upper - pooled$others_infected_lower,
    diff(stats::t.test(rows$others_infected)$conf.int),
    tolerance = 0.2
  )
})

test_that("with a background, the pooled ratio is of what the seeds add", {
  set.seed(9)
  targets <- lapply(list(3:4, 7:8, 11:12), audience, deadline = 3)
  found <- quietly(compare_methods(
    path_edges(14), targets, 1, spread_model(0.5, background = 0.1), "links"
  ))
  pooled <- summary(found)
  expect_identical(
    setdiff(names(found), names(pooled)), c("target_set", "seeds")
  )
  expect_equal(pooled$targets_added, mean(found$targets_added))
  expect_equal(pooled$ratio, sum(found$others_added) / sum(found$targets_added))
})
