test_that("two worker processes give the result of one", {
  skip_on_cran()
  for (package in c("future", "future.apply", "progressr", "igraph")) {
    skip_if_not_installed(package)
  }
  skip_unless_installed()
  run <- function() {
    set.seed(1)
    graph <- contacts()
    targets <- replicate(3, sample_targets(graph, 5), simplify = FALSE)
    noise <- function(graph, targets) stats::runif(length(graph$ids))
    methods <- c(as.list(paper_methods()), noise = noise)
    list(
      compare_methods(graph, targets, 2:3, c(0.1, 0.3), methods),
      paper_results(3, runs = 20), stats::runif(1)
    )
  }
  alone <- run()
  old <- future::plan("multisession", workers = 2)
  withr::defer(future::plan(old))
  withr::local_options(targetspread.threads = 1)
  expect_identical(run(), alone)

  report <- function(item, shared) {
    c(
      Sys.getpid(), getOption("targetspread.threads")
    )
  }
  environment(report) <- baseenv()
  workers <- do.call(rbind, sweep_tasks(1:4, report, NULL, "Test"))
  expect_length(setdiff(workers[, 1], Sys.getpid()), 2)
  expect_equal(workers[, 2], rep(1, 4))
})

test_that("progress goes through progressr", {
  skip_if_not_installed("progressr")
  withr::local_options(progressr.enable = TRUE)
  steps <- 0
  progressr::with_progress(
    withCallingHandlers(
      compare_methods(path_edges(9), list(1, 2, 3), 1, 0.5, "hd"),
      progression = function(x) steps <<- steps + (x$type == "update")
    ),
    handlers = progressr::handler_void()
  )
  expect_equal(steps, 3)
})

test_that("a sweep leaves the user's kind of generator as it was", {
  withr::local_seed(1, .rng_kind = "L'Ecuyer-CMRG")
  compare_methods(path_edges(9), list(1, 2), 1, 0.5, "random")
  expect_equal(RNGkind()[[1]], "L'Ecuyer-CMRG")
})
