# "near" has two targets beside it. "far" has a hub, and the hub has twelve. At
# b they reach 2 b and 12 b^2, so the best seed changes at 1 / 6.
two_ways <- function() {
  data.frame(
    from = c("near", "near", "far", rep("hub", 12)),
    to = c("t1", "t2", "hub", paste0("t", 3:14))
  )
}

judged <- function(seeds, scenarios = NULL, beta = 0.12, ...,
                   graph = two_ways(), targets = paste0("t", 1:14)) {
  set.seed(1)
  seed_sensitivity(
    graph, seeds, scenarios, beta, targets, c("near", "far"), ...,
    runs = 40000, effort = 0.05
  )
}

last_line <- function(x) {
  utils::tail(utils::capture.output(print(x)), 1)
}

test_that("reach and regret are those of the closed form", {
  skip_on_cran()
  found <- judged("near")
  expect_identical(
    found$scenario,
    c("as given", "half beta", "twice beta", "two adopters needed")
  )
  expect_equal(found$targets_infected, c(0.24, 0.12, 0.48, 0), tolerance = 0.03)
  expect_equal(found$regret, c(0, 0, 1 - 2 / 2.88, 0), tolerance = 0.08)
  expect_match(last_line(found), "can't stand under \"twice beta\" \\(.*rest")
  expect_match(last_line(found[1:2, ]), "^The list can stand")
  expect_match(last_line(judged("near", max_regret = 0.4)), "can stand")
})

test_that("a scenario changes only what it names", {
  skip_on_cran()
  ties <- cbind(two_ways(), p = 0.05)
  model <- spread_model("p", gamma = 2, accept = 0.5)
  scenarios <- list(
    numbers = c(0, 0.1), model = spread_model(0.1), own = spread_model(0.1, 1),
    threshold = linear_threshold(0.05)
  )
  reach <- \(b, steps = 2) 2 * (1 - (1 - b)^steps)
  expect_equal(
    judged("near", scenarios, model, graph = ties)$targets_infected,
    c(reach(c(0.05, 0, 0.1)) / 2, reach(0.1), reach(0.1, 1), 0.05),
    tolerance = 0.03
  )
  expect_equal(
    judged("near", NULL, model, graph = ties)$targets_infected[2:3],
    reach(c(0.025, 0.1)) / 2,
    tolerance = 0.04
  )
  found <- judged("far", list(faster = 0.9), max_others = 1.5)
  expect_identical(found$feasible, c(TRUE, FALSE))
  expect_match(last_line(found), "\"faster\" \\(infeasible\\)")
})

test_that("on another graph, the targets are the same people", {
  skip_on_cran()
  later <- rbind(two_ways()[15:1, ], data.frame(from = "far", to = "t1"))
  later <- rbind(later, data.frame(from = "far", to = paste0("t", 3:5)))
  maybe <- cbind(later, certainty = rep(c(1, 0.5), c(15, 4)))
  found <- judged(
    "far", list(later = later, maybe = maybe), 0.02,
    targets = ~ degree == 1 & node != "far"
  )
  expect_equal(
    found$targets_infected, c(0, 0.08, 0.04) + 12 * 0.02^2,
    tolerance = 0.1
  )
  expect_gt(found$regret[[1]], 0.8)
  expect_identical(found$regret[2:3], c(0, 0))
})

test_that("where two adopters are needed, a pair that works is found", {
  # Only 1 and 2 share targets. 3 and 4 have more, but apart.
  ties <- data.frame(from = rep(1:4, c(3, 3, 5, 5)), to = c(5:7, 5:17))
  set.seed(1)
  found <- seed_sensitivity(
    ties, 3:4, list(two = count_threshold(2)), 0.1, 5:17,
    runs = 500
  )
  expect_identical(found$regret, c(0, 1))
})

test_that("a fit is tried at its limits, even where one is no spread", {
  skip_on_cran()
  set.seed(2)
  graph <- as_spread_graph(data.frame(from = 2 * 1:60 - 1, to = 2 * 1:60))
  seen <- data.frame(
    node = c(2 * 1:30 - 1, 2 * c(1:5, 31:36)), step = rep(0:1, c(30, 11))
  )
  fit <- suppressWarnings(fit_spread(graph, seen, deadline = 1))
  found <- suppressWarnings({
    who <- audience(2 * 1:60, deadline = 1)
    seeds <- optimize_seeds(graph, who, 10, fit, "targets", effort = 0.05)
    seed_sensitivity(graph, seeds, effort = 0.05)
  })
  expect_equal(as.double(found$beta[2:3]), signif(c(confint(fit, "beta")), 4))
  expect_identical(found$targets_added[[2]], 0)
  expect_identical(found$targets_added_fit_lower, c(0, NA, NA, NA))
  expect_lt(max(found$regret), 0.05)
  expect_output(print(found), "told from no spread.*list can stand")
  skip_if_not_installed("ggplot2")
  points <- ggplot2::layer_data(ggplot2::autoplot(found), 2)
  expect_setequal(points$x, c(found$targets_added, 100 * found$regret))
  expect_identical(max(points$xmax[1]), found$targets_added_fit_upper[[1]])
})

test_that("a scenario that can't be used is named, with the cause", {
  refused <- function(scenarios, pattern) {
    expect_error(
      judged("near", scenarios), gsub(" ", "\\\\s+", pattern),
      class = "targetspread_error"
    )
  }
  refused(list(b = two_ways()[-1, ]), "\"b\".*other people.*\"t1\"")
  refused(list(b = rbind(two_ways(), c("x", "t1"))), "other people.*\"x\"")
  refused(list(fast = 2), "\"fast\".*from 0 to 1")
  refused(list(0.1), "a name for each")
  refused(two_ways(), "a name for each")
  refused(count_threshold(2), "a name for each")
  expect_error(seed_sensitivity(two_ways(), "near"), "`beta` is missing")
})
