limits_warnings <- function(code) {
  found <- list()
  withCallingHandlers(code, targetspread_limits_warning = function(warning) {
    found[[length(found) + 1]] <<- warning
    invokeRestart("muffleWarning")
  })
  found
}

test_that("a warning says what would be enough, and that is enough", {
  set.seed(1)
  run <- function(runs) {
    estimate_spread(bridged_graph(2e-4, 20000), 1, "p", 2, runs)
  }
  found <- limits_warnings(run(20))
  expect_length(found, 1)
  expect_s3_class(found[[1]], "targetspread_warning")
  expect_match(conditionMessage(found[[1]]), "^1 estimate .*`runs = 100000`")
  expect_silent(run(found[[1]]$runs))
  expect_warning(warn_of_runs(c(0, 1e10)), "too rare for any number")
})

test_that("a call warns once, however many cells it has", {
  set.seed(2)
  graph <- bridged_graph(2e-4, 20000)
  same <- ~ p * 1
  calls <- list(
    \() compare_seeds(graph, list(1, 3), "p", 2, runs = 20),
    \() {
      compare_methods(
        graph, list(2, 2), 1:2, same, "hd",
        runs = 20, candidates = c(1, 3)
      )
    },
    \() {
      optimize_seeds(graph, 2, 1, "p", "hit", c(1, 3), runs = 20, effort = 0.01)
    }
  )
  found <- lapply(calls, \(call) limits_warnings(call()))
  expect_equal(lengths(found), c(1, 1, 1))
  expect_equal(lengths(lapply(found, \(x) x[[1]]$runs)), c(2, 4, 1))
})
