shop <- function() {
  nodes <- data.frame(node = letters[1:4], spend = c(NA, NA, 10, 50))
  as_spread_graph(pair_edges("a", "b", "b", "c", "c", "d"), nodes = nodes)
}

test_that("an audience gives each node its value or its harm", {
  found <- function(...) find_audience(shop(), audience(...))
  expect_identical(
    found(c("d", "c"), "spend", c(a = 0), 3L, TRUE),
    list(
      targets = 3:4, worth = c(0, 1, 10, 50), deadline = 3, seedable = TRUE,
      count_seeds = TRUE
    )
  )
  expect_identical(found("d"), find_audience(shop(), "d"))
  expect_null(found("d", value = c(d = 1))$worth)
  expect_equal(found("d", harm = 2)$worth, c(2, 2, 2, 1))
  table <- data.frame(node = c("d", "b"), weight = c(3, 4), spend = 1)
  expect_equal(expect_silent(found(table, "weight"))$worth, c(1, 4, 1, 3))
  expect_refusal(found(table, "spend"), "the two differ")
  expect_told(found("d", c(a = 2, d = 3)), "not targets: \"a\"")
  expect_told(found("d", harm = c(d = 3)), "are targets: \"d\"")
})

test_that("a bad audience is refused", {
  for (bad in list(-1, 2.5, NA, 1:2, "3", NULL)) {
    expect_refusal(audience(1, deadline = bad), "`deadline` must be")
  }
  expect_refusal(audience(), "`targets` is missing")
  expect_refusal(audience(audience(1)), "an audience already")
  expect_refusal(audience(1, harm = -2), "`harm`.* -2")
  expect_refusal(audience(1, seedable = NA), "`seedable`")
  expect_refusal(find_audience(shop(), audience("b", "spend")), "node \"b\"")
  expect_refusal(estimate_spread(shop(), audience("a"), 1), "`seeds` can't be")
  edited <- audience("d")
  edited$deadline <- -1
  expect_refusal(find_audience(shop(), edited), "`deadline` must be")
})

test_that("only a seedable audience may hold a seed, or every node", {
  run <- function(targets) estimate_spread(shop(), "a", 1, targets, runs = 2)
  expect_refusal(run(c("a", "b")), "both hold \"a\".*seedable")
  expect_refusal(run(audience(letters[1:4])), "every node.*seedable")
  found <- run(audience(letters[1:4], seedable = TRUE))
  expect_equal(c(found$targets_infected, found$others_infected), c(4, 0))
})

test_that("weights given as targets get a pointer to audience()", {
  found <- function(x, graph = shop()) find_audience(graph, x)$targets
  table <- data.frame(node = c("c", "d"), weight = 1:2)
  expect_equal(expect_told(found(table), "audience.*\"weight\""), 3:4)
  expect_equal(expect_told(found(c(c = 1, d = 2)), "audience"), 1:2)
  expect_refusal(found(c(c = 0.5, d = 20)), "audience")
  numbered <- as_spread_graph(path_edges(9))
  expect_told(found(c("8" = 2, "9" = 3), numbered), "audience")
  expect_silent(found(which(c(a = FALSE, b = TRUE))))
  expect_silent(found(c("8" = 8, "9" = 9), numbered))
  expect_silent(found(c(first = 2, last = 3), numbered))
  expect_silent(found(graph_nodes(shop())[3:4, ]))
})

test_that("the scores say which parts they leave out", {
  graph <- shop()
  expect_identical(
    expect_told(
      targeted_ci(graph, audience("d", "spend", deadline = 2)),
      "audience's `value` and `deadline`"
    ),
    expect_silent(targeted_ci(graph, audience("d")))
  )
  expect_told(target_subgraphs(graph, audience("d", harm = 0)), "'s `harm`\\.")
  everyone <- audience(letters[1:4], seedable = TRUE)
  expect_equal(nrow(expect_told(targeted_ci(graph, everyone), "seedable")), 0)
  found <- expect_told(epidemic_threshold(graph, everyone), "seedable")
  expect_equal(found$threshold[[3]], Inf)
  expect_silent(find_targets(graph, everyone, uses = "seedable"))
})

test_that("an audience prints its parts", {
  expect_equal(
    capture.output(audience(1:3, "spend", c(a = 0, b = 2.5), 4, TRUE)),
    c(
      "<spread_audience> 3 targets", "Value of a target: its \"spend\"",
      "Harm of another node: 0 to 2.5 for 2 named nodes, else 1",
      "Deadline: step 4", "Targets may be seeds"
    )
  )
})
