printed <- function(x) {
  paste(capture.output(print(x)), collapse = " ")
}

test_that("the certificate is shown only with the seeds that it is for", {
  set.seed(1)
  found <- optimize_seeds(contacts(), safety_team, 3, 0.05)
  expect_lte(attr(found, "gap"), 0.05)
  expect_null(attr(found, "notes"))
  expect_null(attr(found, "upper_bound"))
  expect_match(
    printed(found), "fresh runs.*No set of 3 has ratio below .* within"
  )
  expect_false(grepl("fresh|No set", printed(found[1:2, ])))
})

test_that("printed figures are rounded to claim less", {
  set.seed(2)
  found <- optimize_seeds(path_edges(3), 1, 1, 0.5, "hit")
  expect_identical(attr(found, "upper_bound"), attr(found, "bound"))
  attr(found, "bound") <- 0.5111
  attr(found, "gap") <- 0.0111
  expect_match(printed(found), "p_hit above 0.512, .* within 1.2%")
  attr(found, "gap") <- 0.829
  expect_match(printed(found), "the best could be up to 5.9 times better")
  attr(found, "gap") <- 1
  expect_match(printed(found), "sets no limit")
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
  edge <- expect_cautioned(
    run(min_targets = 0.75), "may not meet `min_targets`"
  )
  expect_match(printed(edge), "only within the error")
})

test_that("seeds that can reach no other have no gap", {
  skip_on_cran()
  graph <- as_spread_graph(pair_edges(1, 2, 3, 4, 3, 2), TRUE)
  set.seed(6)
  found <- optimize_seeds(graph, audience(1:3, seedable = TRUE), 1, 0.5)
  expect_equal(found$node, 1)
  expect_equal(attributes(found)[c("bound", "gap")], list(bound = 0, gap = 0))
})

test_that("it says which sets it covers, and when fewer do better", {
  set.seed(7)
  star <- as_spread_graph(pair_edges(1, 2, 1, 3), TRUE, nodes = 1:9)
  run <- function(...) {
    optimize_seeds(
      star, 2:3, 4, 0.9, "others", ..., min_targets = 1, effort = 0.05
    )
  }
  expect_match(
    printed(run()),
    "No set of 4 that keeps to `min_targets` .* 1 seed can have [a-z_]+ 1\\."
  )
  fewer <- run(seed_pool(at_most = TRUE))
  expect_equal(fewer$node, 1)
  expect_match(printed(fewer), "No set of up to 4 ")
})

test_that("it says when a simple rule does as well, and only then", {
  set.seed(8)
  edges <- rbind(pair_edges(1, 3, 2, 4), data.frame(from = 4, to = 5:20))
  graph <- as_spread_graph(edges, TRUE)
  run <- function(targets) {
    printed(optimize_seeds(graph, targets, 1, 0.5, "targets", 1:2))
  }
  expect_match(run(3), "The simple rule \"links\"")
  expect_false(grepl("simple rule", run(c(3, 5:20))))
})

test_that("a gap below 0 is shown as it is, with a warning", {
  found <- list(
    gap = -0.2,
    estimate = list(targets_infected_lower = 1, others_infected_upper = 1)
  )
  expect_match(
    constraint_note(new_goal("ratio"), found),
    "seem to beat the bound"
  )
})
