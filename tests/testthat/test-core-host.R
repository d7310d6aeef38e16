test_that("running out of memory is an error that leaves nothing behind", {
  growth <- if (identical(Sys.getenv("NOT_CRAN"), "true")) 1.5 else 50
  for (call in every_routine()) {
    run <- function(memory) {
      withr::local_options(targetspread.memory = memory)
      set.seed(2)
      tryCatch(quietly(call()), targetspread_memory_error = function(e) NULL)
    }
    expected <- run(Inf)
    memory <- 4
    while (is.null(found <- run(memory))) {
      memory <- memory * growth
    }
    expect_gt(memory, 4)
    expect_identical(found, expected)
    expect_identical(.Call(C_open_hosts), 0L)
  }
})

test_that("a long job can be stopped, and the next call works", {
  skip_on_cran()
  set.seed(1)
  graph <- large_graph(20000, 60000)
  chain <- as_spread_graph(path_edges(200000))
  endless <- list(
    \() estimate_spread(graph, 1:5, 0.05, runs = 1e9),
    \() estimate_spread(graph, 1:5, 0.5, runs = 1e9),
    \() compare_methods(graph, 1:5, 2, 0.5, c("hd", "hds"), runs = 1e9),
    \() trace_sir(graph, 1:5, 0.5, runs = 1e6),
    \() collective_influence(chain, radius = 1e5),
    \() select_seeds(chain, 1, 1, "eig"),
    \() nb_eigen(graph, steps = 1e9),
    \() message_passing(chain, 1, 1, max_steps = 1e6),
    \() optimize_seeds(graph, 1:5, 4, 0.3, effort = 1000)
  )
  # A time limit fires where an interrupt would, and leaves the same way.
  stopped <- function(call) {
    setTimeLimit(elapsed = 0.3, transient = TRUE)
    on.exit(setTimeLimit())
    tryCatch(call(), error = conditionMessage)
  }
  for (call in endless) {
    expect_match(stopped(call), "time limit")
    expect_identical(.Call(C_open_hosts), 0L)
  }
  expect_equal(estimate_spread(path_edges(3), 1, 1)$others_infected, 3)
})

test_that("Ctrl-C stops a simulation", {
  skip_on_cran()
  skip_on_os("windows")
  skip_if_not_installed("callr")
  skip_unless_installed()
  started <- tempfile()
  process <- callr::r_bg(function(started) {
    graph <- targetspread::as_spread_graph(
      data.frame(from = 1:999, to = 2:1000)
    )
    options(cli.progress_show_after = 0)
    tryCatch(
      withCallingHandlers(
        targetspread::estimate_spread(graph, 1, 0.999, runs = 1e9),
        message = function(progress) file.create(started)
      ),
      interrupt = \(x) targetspread::estimate_spread(
        graph, 1, 1
      )$others_infected
    )
  }, list(started))
  withr::defer(process$kill())
  for (wait in 1:1200) {
    if (!file.exists(started)) Sys.sleep(0.05)
  }
  expect_true(file.exists(started))
  Sys.sleep(0.1)
  process$interrupt()
  process$wait(60000)
  expect_equal(process$get_result(), 1000)
})

test_that("progress is shown once it is due", {
  withr::local_options(cli.progress_show_after = 0, cli.dynamic = FALSE)
  shown <- capture_messages(estimate_spread(path_edges(5), 1, 0.5))
  expect_match(paste(shown, collapse = ""), "Simulating")
})

test_that("a bar tells the job's time, and not its own", {
  withr::local_options(cli.progress_show_after = 0, cli.dynamic = FALSE)
  for (measured in c(FALSE, TRUE)) {
    job <- function() {
      report <- progress_reporter("Waiting", environment(), measured)
      environment(report)$start <- proc.time()[["elapsed"]] - 125
      report(0.5)
    }
    expect_match(capture_messages(job())[[1]], "Waiting.* 2m [0-9]+s")
  }
  expect_equal(format_seconds(2.4), "2s")
})

test_that("threads and instruction sets change no result", {
  set.seed(1)
  graph <- large_graph(1500, 3000)
  directed <- random_graph(400, 1600, TRUE)
  run <- function(threads, simd) {
    withr::local_options(
      targetspread.threads = threads, targetspread.simd = simd
    )
    set.seed(2)
    list(
      simulate_sir(graph, 1:3, c(0.1, 0.6), 4:9, runs = 1500),
      infection_risk(directed, 1:3, "p", 1500),
      estimate_spread(directed, 1:3, 0.2, 4:9, 1500, 2, "geometric"),
      compare_methods(graph, 4:9, 2:3, 0.3, runs = 500),
      collective_influence(graph, 2),
      optimize_seeds(graph, 4:9, 3, 0.2, effort = 0.05),
      optimize_seeds(directed, 4:9, 3, 0.6, effort = 0.01, runs = 100),
      optimize_seeds(graph, 4:9, 3, 0.2, "targets", effort = 0.05)
    )
  }
  expected <- run(1, TRUE)
  expect_identical(run(2, TRUE), expected)
  expect_identical(run(2, FALSE), expected)
})

test_that("a forked child does not hang", {
  skip_on_cran()
  skip_on_os("windows")
  graph <- as_spread_graph(path_edges(50))
  run <- function() {
    set.seed(1)
    estimate_spread(graph, 1, 0.8, runs = 1e5)
  }
  expected <- run()
  child <- parallel::mcparallel(run())
  found <- parallel::mccollect(child, wait = FALSE, timeout = 60)
  if (is.null(found)) tools::pskill(child$pid)
  expect_identical(found[[1]], expected)
})

test_that("unloading ends the threads, and the package loads again", {
  skip_on_cran()
  skip_if_not(dir.exists("/proc/self/task"))
  skip_if(length(parallel::mcaffinity()) < 2)
  skip_if_not_installed("callr")
  skip_unless_installed()
  rounds <- callr::r(function() {
    # By their ids, since a threaded BLAS ends its own threads at a fork.
    threads <- function() dir("/proc/self/task")
    lapply(1:2, function(round) {
      graph <- targetspread::as_spread_graph(data.frame(from = 1:9, to = 2:10))
      before <- threads()
      set.seed(1)
      found <- targetspread::estimate_spread(graph, 1, 0.8, runs = 1e5)
      during <- threads()
      # A child has none of the threads, and must not wait for them.
      child <- parallel::mcparallel(unloadNamespace("targetspread"))
      ended <- parallel::mccollect(child, wait = FALSE, timeout = 60)
      unloadNamespace("targetspread")
      gc()
      Sys.sleep(0.1) # The system lists a thread for a moment after its end.
      list(
        added = c(sum(!during %in% before), sum(!threads() %in% before)),
        child = length(ended), mean = found$others_infected
      )
    })
  })
  expect_equal(rounds[[1]][1:2], list(added = c(1, 0), child = 1))
  expect_identical(rounds[[2]], rounds[[1]])
})

test_that("what needs no randomness leaves R's generator alone", {
  graph <- contacts()
  set.seed(1)
  before <- .Random.seed
  for (method in setdiff(names(seed_methods), c("random", "friend"))) {
    select_seeds(graph, safety_team, 2, method)
  }
  epidemic_threshold(graph, safety_team)
  message_passing(graph, "sales-1", 0.1)
  giant_component(contacts())
  expect_identical(.Random.seed, before)
})
