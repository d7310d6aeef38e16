test_that("a roster's order is the graph's, so its columns are masks", {
  roster <- data.frame(
    id = c(3, 1, 2, 4), friend1 = c(4, 2, 3, NA), poor = 1:4 == 1
  )
  for (read in survey_forms(roster)) {
    graph <- read(type = "neighbours")
    expect_equal(graph$ids, roster$id)
    named <- stats::setNames(roster$poor, roster$id)[c(2, 4, 1, 3)]
    for (mask in list(roster$poor, named, ~poor)) {
      target <- find_nodes(graph, mask, "targets")
      expect_equal(message_passing(graph, 4, 0.5)$risk[target], 0.5)
    }
  }
  ragged <- file_of(c("3 9 1", "1", "2 3"))
  graph <- quietly(read_network(ragged, type = "neighbours"))
  expect_equal(graph$ids, c(3, 1:2, 9))
})

test_that("a nomination spreads both ways, as listed, or in reverse", {
  roster <- data.frame(id = c("ann", "bo"), f1 = c("bo", NA), f2 = NA)
  read <- \(...) as_spread_graph(roster, ..., to = c("f1", "f2"))
  expect_false(read()$directed)
  expect_equal(edge_keys(read(TRUE)), "ann bo")
  expect_equal(edge_keys(read(reverse = TRUE)), "bo ann")
  expect_false(read(FALSE, reverse = TRUE)$directed)
  x <- rbind(c(0, 2, 0), c(0, 0, 3), 0)
  inputs <- list(x, as_spread_graph(x), graph_edges(x))
  if (has_package("igraph")) {
    inputs <- c(inputs, list(igraph::as.igraph(inputs[[2]])))
  }
  for (input in inputs) {
    reversed <- as_spread_graph(input, reverse = TRUE)
    expect_equal(graph_edges(reversed), graph_edges(t(x)))
  }
  expect_false(as_spread_graph(x + t(x), reverse = TRUE)$directed)
  expect_refusal(read(reverse = NA), "TRUE or FALSE")
})

test_that("a roster is known by its id, among other numbers", {
  twice <- data.frame(id = 1:4, id1 = 1:4, id2 = 1:4, friend1 = c(2:4, NA))
  forms <- data.frame(
    village = rep(c(10, 20), each = 3), form = 501:506, id = 1:6,
    friend1 = c(2, NA, NA, 5, NA, NA)
  )
  for (read in survey_forms(twice)) {
    expect_equal(edge_keys(quietly(read())), c("1 2", "2 3", "3 4"))
  }
  for (read in survey_forms(forms)) {
    graph <- expect_told(read(), "\"id\" names those in \"friend1\"")
    expect_equal(graph$ids, 1:6)
    expect_equal(edge_keys(graph), c("1 2", "4 5"))
  }
})

test_that("a cell may hold several answers", {
  for (cell in c("2 3", "2;3", "2, 3")) {
    roster <- data.frame(id = 1:3, friends = c(cell, "1", "1"))
    for (read in survey_forms(roster)) {
      graph <- follow_advice(read, "If they do", directed = TRUE)
      expect_equal(graph$ids, 1:3)
      expect_equal(edge_keys(graph), c("1 2", "1 3", "2 1", "3 1"))
    }
  }
  names <- data.frame(id = c("Al Ng", "Bo", "Al"), f = c("Bo;Al", "Al Ng", NA))
  graph <- as_spread_graph(names, TRUE, type = "neighbours")
  expect_equal(edge_keys(graph), c("Al Ng Al", "Al Ng Bo", "Bo Al Ng"))
})

test_that("a person with two rows is pointed out, unless rows are ties", {
  roster <- data.frame(q7 = c(1, 1, 2, 2), id = 1:2, f1 = 2:1, f2 = NA)
  read <- \(...) as_spread_graph(roster, TRUE, from = "id", ...)
  graph <- follow_advice(read, "start again", to = c("f1", "f2"))
  expect_equal(counts_of(graph), c(4, 4))
  expect_match(overhear(read(to = 3, type = "neighbours"))$said, "^Dropped")
})

test_that("a roster's columns may come in any order", {
  set.seed(1)
  roster <- data.frame(
    village = c(1, 1, 1, 2, 2), id = c(1:3, 1:2), age = c(34, 41, 29, 2, 1),
    friend1 = c(2, 0, 1, 2, 1), friend2 = c(3, 0, 0, 0, 0)
  )
  for (round in 1:12) {
    graph <- as_spread_graph(
      roster[sample(5)], TRUE,
      within = "village", na = 0
    ) |> quietly()
    expect_equal(
      edge_keys(graph), c("1/1 1/2", "1/1 1/3", "1/3 1/1", "2/1 2/2", "2/2 2/1")
    )
  }
})

test_that("a roster's row of totals is pointed out", {
  lines <- c("id,friend1,friend2", "a,b,", "b,a,", "Total,,")
  expect_cautioned(quietly(read_lines(lines)), "totals on line 4")
})
