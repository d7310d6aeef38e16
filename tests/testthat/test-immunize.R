immunize <- function(...) {
  optimize_immunization(..., effort = 0.01)
}

test_that("the set is near the best, and its claims hold", {
  skip_on_cran()
  set.seed(1)
  found <- replicate(12, check_ward(random_ward(), effort = 0.03))
  expect_lt(max(found["shortfall", ]), 0.02)
  expect_true(all(found[c("bound_holds", "gap_holds"), ] == 1, na.rm = TRUE))
  expect_gte(mean(found[c("infected_covered", "averted_covered"), ]), 0.85)
  expect_lt(stats::median(found["gap", ], na.rm = TRUE), 0.1)
})

test_that("each node's gain is what a plain search finds, with any deadline", {
  skip_on_cran()
  set.seed(2)
  for (deadline in c(2, 4, 6, Inf, Inf)) {
    graph <- random_graph(50, 110, directed = TRUE)
    targets <- audience(21:50, deadline = deadline)
    infected <- function(immune) {
      sum(trace_sir(graph, 1:3, 1, immune = immune, deadline = deadline)$node >
        20)
    }
    found <- immunize(graph, targets, 3, 1, sources = 1:3)
    gains <- attr(found, "gains")
    without <- vapply(1:3, \(i) infected(gains$node[-i]), 0)
    expect_equal(gains$targets_averted, without - infected(found))
    expect_equal(
      attr(found, "estimate")$targets_averted, infected(NULL) - infected(found)
    )
  }
})

test_that("a ring is found, though no one of it averts anything", {
  edges <- rbind(
    data.frame(from = 1, to = 2:4), expand.grid(from = 2:4, to = 5:12)
  )
  set.seed(3)
  found <- immunize(edges, 5:12, 3, 1, sources = 1)
  expect_setequal(found$node, 2:4)
  expect_equal(attr(found, "bound"), 8)
  expect_equal(attr(found, "risk")$before, rep(1, 8))
  expect_equal(attr(found, "risk")$after, rep(0, 8))
  expect_output(print(found), loosely("above 8, .* is as good"))
  expect_no_match(capture_output(print(found[1:2, ])), "allowed set")
})

test_that("the bound holds for values of any size, and with nothing to avert", {
  set.seed(3)
  found <- immunize(path_edges(3), audience(3, 1e-50), 1, 1, sources = 1)
  expect_equal(attr(found, "bound") / 1e-50, 1)
  expect_equal(attr(found, "gains")$targets_averted / 1e-50, 1)
  found <- immunize(path_edges(3), 3, 1, 0.5, sources = 1, efficacy = 0)
  expect_output(print(found), "No run averted")
})

test_that("a log's order of contacts decides, and recovery leaves no bound", {
  # Node 2 meets more targets than 3, but all before it is infected.
  log <- as_spread_graph(data.frame(
    from = c(2, 2, 2, 1, 1, 3, 3), to = c(4:6, 2:3, 4:5),
    at = c(1, 1, 1, 2, 2, 3, 3)
  ), time = "at")
  set.seed(4)
  found <- immunize(log, 4:6, 1, 0.9, sources = 1, gamma = Inf)
  expect_equal(found$node, 3)
  expect_gte(attr(found, "bound"), 2 * 0.81)
  found <- immunize(log, 4:6, 1, 0.9, sources = 1, gamma = 2)
  expect_equal(found$node, 3)
  expect_identical(attr(found, "bound"), NA_real_)
  expect_output(print(found), "There is no bound")
})

test_that("the result is the same on any number of threads", {
  found <- lapply(1:2, function(threads) {
    withr::local_options(targetspread.threads = threads)
    set.seed(5)
    immunize(random_graph(60, 150), 1:20, 4, 0.3, efficacy = 0.8)
  })
  expect_identical(found[[1]], found[[2]])
})

test_that("sets are compared on shared runs, as the closed form says", {
  set.seed(6)
  found <- compare_immunization(
    path_edges(4), list(near = 2, nobody = NULL, far = 4, "ring"), 0.5, 3:4,
    sources = 1, efficacy = 0.6, n = 1, runs = 1e5
  )
  exact <- c(0.4 * 0.375, 0.375, 0.25 + 0.4 * 0.125, 0.4 * 0.375)
  expect_equal(found$set, c("near", "nobody", "far", "ring"))
  expect_equal(attr(found, "sets")$ring, 2)
  expect_equal(found$targets_infected, exact, tolerance = 0.02)
  expect_equal(found$targets_averted, 0.375 - exact, tolerance = 0.03)
  expect_equal(
    found$targets_infected_difference,
    found$targets_infected - found$targets_infected[[1]]
  )
  expect_equal(found$targets_averted_upper[[2]], 0)
  expect_equal(found$targets_infected_difference_upper[[4]], 0)
})

test_that("a model that can't be searched is still compared", {
  edges <- pair_edges(1, 3, 2, 3, 3, 4, 1, 4)
  model <- count_threshold(2)
  expect_refusal(immunize(edges, 4, 1, model, 1:2), "can't choose whom")
  found <- compare_immunization(edges, list(a = 3), model, 4, 1:2, runs = 10)
  expect_equal(found$targets_averted, 1)
})

test_that("bad input names its cause", {
  path <- path_edges(5)
  expect_refusal(immunize(path, 5, 1, 0.5, 1, immune = 1), "both hold 1")
  expect_refusal(
    immunize(path, 5, 1, 0.5, 1, seed_pool(include = 1)), "infected already"
  )
  expect_refusal(
    compare_immunization(path, list(a = 1:2), 0.5, 5, 1), "infected already"
  )
  expect_refusal(immunize(path, 5, 1, 0.5, efficacy = 1.2), "from 0 to 1")
  expect_refusal(immunize(path, 5, 1, 0.5, 1, immune = 3), "No source can")
  expect_refusal(immunize(path, 5, 1, 0), "No source can")
  expect_refusal(immunize(path, 5, 1, 1e-9, 1), "outbreaks hit a target")
  expect_refusal(immunize(path, 5, 1, 0.5, integer()), "names no node")
  expect_refusal(immunize(path, 5, beta = 0.5), "is missing")
  expect_refusal(compare_immunization(path, "ring", 0.5, 5, n = 1), "needs")
  expect_refusal(compare_immunization(path, "rng", 0.5, 5, n = 1), "must be")
  expect_told(
    immunize(path, 5, 1, spread_model(0.5, accept = 0.5)), "does not use"
  )
})

test_that("the plot names the immunized and those at risk", {
  skip_if_not_installed("ggplot2")
  set.seed(7)
  found <- immunize(path_edges(5), 4:5, 1, 1, 1, 2, efficacy = 0.5)
  plot <- ggplot2::autoplot(found)
  expect_equal(plot$data$value, c(1, 0.5, 0.5), tolerance = 0.1)
  panels <- ggplot2::ggplot_build(plot)$layout$panel_params
  expect_equal(panels[[1]]$y$get_labels(), "2")
  expect_setequal(panels[[2]]$y$get_labels(), c("4", "5"))
})

test_that("the command immunizes, and saves its list", {
  skip_on_cran()
  network <- file_of(c("from,to", "a,b", "b,c", "b,d"), ".csv")
  out <- withr::local_tempfile(fileext = ".csv")
  run <- \(...) command_lines(network, "c,d", "-n1", "--effort=0.01", ...)
  lines <- run(
    "--immunize", "--beta=1", "--sources=a", "--efficacy=0.5",
    paste0("--out=", out)
  )
  expect_equal(attr(lines, "status"), 0)
  expect_match(lines, "^1 node to immunize, to protect 2 targets", all = FALSE)
  expect_equal(utils::read.csv(out)$node, "b")
  expect_equal(utils::read.csv(out)$targets_averted, 1, tolerance = 0.1)
  expect_match(attr(run("--immunize"), "errors"), "one value of --beta")
  expect_match(attr(run("--sources=a"), "errors"), "only for --immunize")
  expect_match(attr(run("--immunize", "--cost=2"), "errors"), "--cost")
})
