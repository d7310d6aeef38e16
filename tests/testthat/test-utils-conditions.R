test_that("an error names the user's call, the argument and the value", {
  error <- expect_refusal(
    select_seeds(path_edges(5), 1, n = 2.5), "`n` must be .* not 2.5"
  )
  expect_identical(error$call[[1]], quote(select_seeds))
})

test_that("braces in a user's text stay text", {
  graph <- pair_edges("a", "b", "b", "{c}")
  trap <- "{stop('evaluated')}"
  expect_refusal(select_seeds(graph, trap, 1), "\\{stop\\('evaluated'\\)\\}")
  expect_refusal(estimate_spread(graph, "a", trap), "\\{stop")
  expect_refusal(read_network(trap), "\\{stop")
  expect_refusal(estimate_spread(graph, "{c}", 1, "{c}"), "\\{c\\}")
  graph[[trap]] <- 2
  expect_refusal(estimate_spread(graph, "a", trap), "\\{stop")
})

test_that("bad values are described briefly", {
  expect_equal(describe(NULL), "NULL")
  expect_equal(describe(list()), "an object of class list")
  expect_equal(describe(c(1, 2)), "a double vector of length 2")
  expect_equal(nchar(describe(strrep("a", 999))), 60)
  expect_equal(list_ids(c(1e5, 2, 3), 2), "100000, 2 and 1 more")
})

test_that("a missing package is named, with its cure", {
  expect_refusal(need_package("no.such.package", "here"), "install.packages")
})

test_that("a message is not repeated for each draw", {
  people <- data.frame(node = 1:6, poor = c(TRUE, NA, rep(FALSE, 4)))
  graph <- as_spread_graph(path_edges(6), nodes = people)
  sweep <- \() compare_methods(graph, list(~poor, ~poor), 1, 0.5, "hd")
  expect_length(capture_messages(sweep()), 1)
  expect_length(capture_messages(sweep()), 1)
  for (method in c("random", "friend")) {
    expect_silent(select_seeds(graph, audience(1, deadline = 2), 1, method))
  }
})
