grouped_graph <- function(case, site = c("b", "a", NA, "b", "a")) {
  nodes <- data.frame(node = 1:5, worth = case$worth, site = site)
  as_spread_graph(case$edges, case$directed, nodes = nodes)
}

test_that("each group has the exact means, on every kernel", {
  set.seed(1)
  for (i in 1:6) {
    case <- starts_case()
    seeds <- utils::tail(model_candidates(case), 2)
    exact <- sapply(list(c(2, 5), c(1, 4), 3), function(nodes) {
      starts_means(case, starts_risks(case), seeds, nodes)
    })
    on_each_kernel(function() {
      found <- without_limits_warning(estimate_spread(
        grouped_graph(case), seeds, starts_model(case), starts_audience(case),
        immune = case$immune, runs = 40000, by = "site"
      ))
      expect_identical(found$group, c("a", "b", NA))
      # Twice the limits' margin is about four standard errors.
      ends <- \(end) t(found[paste0(rownames(exact), end)])
      expect_true(all(
        abs(ends("") - exact) <= 1.2 * (ends("_upper") - ends("_lower")) + 1e-9
      ))
    })
  }
})

test_that("groups keep their type and order, for each beta", {
  size <- factor(c("small", "large", "small"), c("small", "none", "large"))
  graph <- as_spread_graph(path_edges(3), nodes = data.frame(node = 1:3, size))
  found <- quietly(estimate_spread(graph, 1, c(0, 1), 2, by = "size"))
  expect_identical(found$group, size[c(1, 2, 1, 2)])
  expect_identical(found$others_infected, c(1, 0, 2, 0))
  expect_identical(found$p_hit, c(0, 0, 0, 1))
  expect_identical(found$target_share, c(NA, 0, NA, 1))
  expect_error(estimate_spread(graph, 1, 1, by = "age"), "no node attribute")
  expect_error(estimate_spread(graph, 1, 1, by = 1:3), "`by` must be")
})

test_that("a rare outbreak widens the limits of its own group alone", {
  set.seed(2)
  graph <- bridged_graph(1e-3)
  graph$node_data$site <- ifelse(graph$ids <= 3, "near", "far")
  found <- without_limits_warning(
    estimate_spread(graph, 1, "p", 2, runs = 100, by = "site")
  )
  expect_gt(found$others_infected_upper[[1]], 997 * 0.5e-3)
  expect_lt(found$others_infected_upper[[2]], 1.7)
})

test_that("single runs are split by group, on every kernel", {
  set.seed(3)
  for (i in 1:4) {
    case <- starts_case()
    seeds <- utils::tail(model_candidates(case), 2)
    exact <- sapply(list(c(2, 5), c(1, 4), 3), function(nodes) {
      starts_means(case, starts_risks(case), seeds, nodes)
    })
    on_each_kernel(function() {
      runs <- simulate_sir(
        grouped_graph(case), seeds, starts_model(case), starts_audience(case),
        immune = case$immune, runs = 3000, by = "site"
      )
      expect_identical(runs$group, rep(c("a", "b", NA), 3000))
      expect_identical(runs$run, rep(1:3000, each = 3))
      counts <- array(t(runs[rownames(exact)]), c(dim(exact), 3000))
      error <- apply(counts, 1:2, stats::sd) / sqrt(3000)
      off <- abs(rowMeans(counts, dims = 2) - exact)
      expect_true(all(off <= 5 * error + 0.01))
    })
  }
})

test_that("the groups of one run are of the same outbreak", {
  people <- data.frame(node = 1:3, site = c("a", "b", "c"))
  graph <- as_spread_graph(path_edges(3), nodes = people)
  set.seed(1)
  runs <- simulate_sir(graph, 1, c(0.5, 0.6, 0.7), runs = 300, by = "site")
  infected <- matrix(runs$others_infected, 3)
  expect_true(all(infected[1, ] == 1 & infected[2, ] >= infected[3, ]))
  expect_gt(sum(infected[3, ]), 200)
  expect_error(
    simulate_sir(graph, 1, 1, runs = 5e7, by = "site"), "more than the limit"
  )
})
