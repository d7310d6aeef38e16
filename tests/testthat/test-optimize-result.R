printed <- function(x) {
  paste(capture.output(print(x)), collapse = " ")
}

test_that("the certificate is shown only with the seeds that it is for", {
  set.seed(1)
  found <- optimize_seeds(contacts(), safety_team, 3, 0.05)
  expect_lte(attr(found, "gap"), 0.05)
  expect_null(attr(found, "notes"))
  expect_null(attr(found, "upper_bound"))
  expect_match(printed(found), "fresh runs.*No set has ratio below .* within")
  expect_false(grepl("fresh|No set", printed(found[1:2, ])))
})

test_that("printed figures are rounded to claim less", {
  set.seed(2)
  found <- optimize_seeds(path_edges(3), 1, 1, 0.5, "hit")
  expect_identical(attr(found, "upper_bound"), attr(found, "bound"))
  attr(found, "bound") <- 0.5111
  attr(found, "gap") <- 0.0111
  expect_match(printed(found), "p_hit above 0.512, .* within 1.2%")
})

test_that("an open gap comes with an effort that closes it", {
  run <- function(effort) {
    optimize_seeds(contacts(), safety_team, 2, 0.05, effort = effort)
  }
  set.seed(3)
  notes <- attr(run(0.01), "notes")
  expect_match(notes, "not within the tolerance of 5%.*effort = ")
  effort <- as.numeric(sub(".*effort = ([0-9.]+)`.*", "\\1", notes))
  expect_lte(attr(run(effort), "gap"), 0.05)
})

test_that("it says when a seed reaches no target, or everyone does as well", {
  graph <- as_spread_graph(path_edges(3), nodes = 1:4)
  set.seed(4)
  found <- optimize_seeds(graph, 1, 2, 0.5, candidates = c(2, 4))
  expect_match(printed(found), "The seed 4 can't reach any target")
  expect_match(printed(found), "Telling everyone .* ratio \\(3\\)")
  late <- optimize_seeds(graph, audience(1, deadline = 1), 2, 0.5, "hit", 2:3)
  expect_match(printed(late), "The seed 3 can't reach any target")
})

test_that("a demand that can't be met gives the nearest that can", {
  run <- function(...) {
    optimize_seeds(path_edges(4), 1:2, 1, 0.5, "targets", effort = 0.1, ...)
  }
  set.seed(5)
  expect_refusal(run(min_targets = 1), "min_targets.* nearest reaches 0.7[4-6]")
  expect_refusal(run(max_others = 1.2), "quietest infects 1.(5|4[89])")
  expect_match(printed(run(min_targets = 0.75)), "only within the error")
})

test_that("seeds that can reach no other have no gap", {
  graph <- as_spread_graph(pair_edges(1, 2, 3, 4, 3, 2), TRUE)
  set.seed(6)
  found <- optimize_seeds(graph, audience(1:3, seedable = TRUE), 1, 0.5)
  expect_equal(found$node, 1)
  expect_equal(attributes(found)[c("bound", "gap")], list(bound = 0, gap = 0))
})
