differences <- paste0(
  c("p_hit", "targets_infected", "others_infected", "ratio"), "_difference"
)

test_that("each set's means and their differences are right, on every model", {
  skip_on_cran()
  set.seed(1)
  runs <- 20000
  held <- replicate(40, {
    case <- model_case(size = 6)
    nodes <- sample(model_candidates(case))
    sets <- list(a = nodes[1:2], b = utils::tail(nodes, 2), c = nodes[2])
    exact <- model_means(case, function(infected) {
      x <- model_measures(case, infected)
      cbind(x[, c(3, 1, 2)], x[, c(3, 1, 2)]^2)
    })[vapply(sets, seed_row, 0), ]
    found <- on_model(
      compare_seeds, case, sets,
      targets = model_audience(case), runs = runs
    )
    error <- abs(as.matrix(found[measures[1:3]]) - exact[, 1:3])
    sd <- sqrt(pmax(exact[, 4:6] - exact[, 1:3]^2, 0))
    # One rare infection, of the greatest worth, may pass five standard errors.
    expect_lte(max(error - 5 * sd / sqrt(runs)), 10 / runs)
    exact <- cbind(exact[, 1:3], exact[, 3] / exact[, 2])
    truth <- exact[2, ] - exact[1, ]
    unlist(found[2, paste0(differences, "_lower")]) <= truth + 1e-8 &
      truth - 1e-8 <= unlist(found[2, paste0(differences, "_upper")])
  })
  expect_gt(mean(held, na.rm = TRUE), 0.9)
})

test_that("sets share their runs on every model, small outbreaks or large", {
  set.seed(2)
  graph <- random_graph(200, 700, directed = TRUE)
  # The seeds are alike: swapping one that does most of the work gains less.
  seeds <- which(graph_nodes(graph)$out_degree == 4)[1:6]
  sets <- lapply(list(1:5, 5:1, 1:6, 2:6), \(i) seeds[i])
  models <- list(
    list(beta = 0.12), list(beta = 0.4), list(beta = linear_threshold()),
    list(beta = 0.1, gamma = 3, recovery = "geometric")
  )
  for (model in models) {
    for (deadline in c(3, Inf)) {
      found <- do.call(compare_seeds, c(
        list(graph, sets, targets = audience(101:200, deadline = deadline)),
        model,
        runs = 2000
      ))
      expect_identical(unlist(found[2, -1]), unlist(found[1, -1]))
      expect_true(all(found[1:2, grep("_difference", names(found))] == 0))
      expect_gte(found$others_infected_difference_lower[[3]], 0)
      width <- function(name) {
        found[[paste0(name, "_upper")]] - found[[paste0(name, "_lower")]]
      }
      expect_lt(
        width("targets_infected_difference")[[4]],
        0.7 * sqrt(sum(width("targets_infected")[c(1, 4)]^2))
      )
    }
  }
})

test_that("the differences' limits hold, and are as wide as their scatter", {
  skip_on_cran()
  set.seed(3)
  case <- model_case("fixed", FALSE, FALSE, TRUE, FALSE, Inf, 1)
  case[c("immune", "targets")] <- list(NULL, 1:3)
  case$edges$p <- case$edges$back <- 0.3
  exact <- model_table(case)[c(seed_row(4:6), seed_row(5:7)), ]
  truth <- with(exact, c(diff(hit), diff(f), diff(g), diff(g / f)))
  found <- on_model(
    compare_seeds, case, list(a = 4:6, b = 5:7),
    targets = model_audience(case), runs = 2000, beta = rep(0.3, 300)
  )
  found <- found[found$set == "b", ]
  expect_covered(found, stats::setNames(truth, differences))
  for (name in differences) {
    width <- found[[paste0(name, "_upper")]] - found[[paste0(name, "_lower")]]
    expect_lt(mean(width), 1.4 * 2 * 1.96 * stats::sd(found[[name]]))
  }
})

test_that("a difference allows for an outbreak that no run has shown", {
  set.seed(4)
  graph <- bridged_graph(1e-4, 20000)
  run <- function(...) {
    without_limits_warning(compare_seeds(graph, list(...), "p", runs = 50))[2, ]
  }
  truth <- 1e-4 * 19997 * (1 - 0.25)
  expect_gt(run(2, 3)$others_infected_difference_upper, truth)
  expect_lt(run(3, 2)$others_infected_difference_lower, -truth)
})

test_that("the result is the same on any number of threads", {
  run <- function(threads) {
    withr::local_options(targetspread.threads = threads)
    set.seed(5)
    graph <- random_graph(100, 300, directed = TRUE)
    worth <- stats::setNames(stats::runif(100), 1:100)
    compare_seeds(graph, list(1:2, 2:3), 0.2, audience(51:100, worth, worth))
  }
  expect_identical(run(1), run(2))
})

test_that("the table has a row for each set and beta, and prints", {
  set.seed(6)
  sets <- list(far = 1, near = data.frame(node = 3))
  found <- compare_seeds(path_edges(5), sets, c(0, 1), 4:5, runs = 3)
  expect_equal(found$set, rep(c("far", "near"), each = 2))
  expect_named(found, c(
    "set", "beta", "runs", estimate_columns(),
    paste0(rep(differences, each = 3), c("", "_lower", "_upper")), "baseline"
  ))
  expect_equal(found$ratio_difference, c(0, 0, NA, 0))
  expect_output(print(found), "Differences from \"far\"")
  expect_output(print(found[c("set", "ratio")]), "near")
  missed <- compare_seeds(path_edges(30), list(1, 28), 0.2, 30, runs = 1000)
  expect_equal(missed$ratio_difference[[2]], -Inf)
  expect_lt(missed$ratio_difference_upper[[2]], 0)
})

test_that("a bad set is refused by name, and nothing is swapped in", {
  run <- function(sets, ...) compare_seeds(path_edges(5), sets, 0.5, 5, ...)
  for (bad in list(1:2, list(), data.frame(node = 1), audience(1))) {
    expect_refusal(run(bad), "`sets` must be a list")
  }
  expect_refusal(run(list(a = 1, a = 2)), "\"a\" is repeated")
  expect_refusal(run(list(a = 1, b = 5)), "\"b\".* and `targets` both hold 5")
  expect_refusal(run(list(a = 1, "{b}" = 9)), "\\{b\\}.*not in the graph")
  expect_refusal(run(list(a = 1, b = NULL)), "\"b\".* names no node")
  expect_refusal(run(list(1, 2), immune = 2), "`immune` both hold 2")
})

test_that("an outbreak that is paused and taken up again loses nothing", {
  withr::local_options(targetspread.kernel = "sparse")
  # Every node of a binary tree is reached, and half of them from node 2.
  size <- 2^17 - 1
  tree <- as_spread_graph(data.frame(from = 2:size %/% 2, to = 2:size), TRUE)
  for (deadline in c(Inf, 16)) {
    who <- audience(size, deadline = deadline)
    found <- compare_seeds(tree, list(1:2, 2, 2:3), 1, who, runs = 3)
    expect_equal(found$targets_infected, c(1, 0, 1))
    expect_equal(found$others_infected, c(size - 1, 2^16 - 1, size - 2))
  }
})
