test_that("a value that fills whole rows is named, and `na` drops it", {
  skip_on_cran()
  x <- rbind(c(0, 1, 0, 10), c(0, 0, 0, 10), c(9, 9, 0, 10), c(10, 10, 10, 0))
  file <- table_file(x, row.names = FALSE, col.names = FALSE)
  forms <- c(
    \(...) as_spread_graph(x, ...), \(...) read_network(file, ...),
    survey_forms(data.frame(x))
  )
  if (has_package("Matrix")) {
    forms <- c(forms, \(...) as_spread_graph(Matrix::Matrix(x), ...))
  }
  for (read in forms) {
    graph <- follow_advice(read, "whole rows")
    expect_equal(c(graph$from, graph$to), 1:2)
    expect_length(graph$ids, 4)
    expect_match(overhear(read(na = 10))$said, "`na = c\\(10, 9\\)`")
  }
  star <- rbind(c(0, 2, 2, 2), cbind(2, matrix(0, 3, 3)))
  expect_silent(as_spread_graph(star))
  worded <- c(",a,b,c", "a,0,1,0", "b,?,?,?", "c,1,0,0")
  graph <- read_lines(worded, with = list(type = "adjacency", na = "?"))
  expect_equal(edge_keys(graph), c("a b", "c a"))
})

test_that("a code in a list of edges is named, and leaves the other end", {
  for (code in list(-99, 0, 999, "none")) {
    edges <- data.frame(ego = 1:3, alter = c(2, code, code))
    for (read in survey_forms(edges)) {
      graph <- follow_advice(read, "means nobody")
      expect_equal(graph$ids, 1:3)
      expect_equal(edge_keys(graph), "1 2")
    }
  }
  both <- data.frame(from = c(1, 99, NA, 99), to = c(2, 3, 4, 99), hours = 1:4)
  for (read in survey_forms(both)) {
    graph <- read(na = 99, nodes = c(5, 99))
    expect_equal(graph$ids, c(5, 1:4))
    expect_equal(graph$edge_data$hours, 1)
  }
  expect_silent(as_spread_graph(pair_edges(1, 0, 2, 0)))
  expect_silent(as_spread_graph(data.frame(from = 1:98, to = 99)))
  expect_refusal(as_spread_graph(both, na = list(1)), "numbers, text or NA")
})

test_that("a code in a long file is dropped as in a short one", {
  set.seed(1)
  edges <- data.frame(from = 1:20000, to = sample(20001:29999, 20000, TRUE))
  edges$to[c(5, 19000)] <- c(-9L, NA)
  kept <- edges[edges$to %in% 20001:29999, ]
  for (read in survey_forms(edges)[2:3]) {
    graph <- expect_silent(read(na = -9))
    expect_equal(edge_keys(graph), pair_keys(kept$from, kept$to))
    expect_identical(graph$ids, sort(union(edges$from, kept$to)))
  }
})

test_that("a roster's codes are named, though it has real outsiders too", {
  roster <- data.frame(id = 1:4, f1 = c(2, 7, 0, 0), f2 = 0)
  for (read in survey_forms(roster)) {
    graph <- follow_advice(read, "means nobody", type = "neighbours")
    expect_equal(graph$ids, c(1:4, 7))
    expect_equal(edge_keys(graph), c("1 2", "2 7"))
  }
  id <- 90000000 + 1000 * 1:12
  odd <- data.frame(id, a = c(id[-1], 77777777), b = c(id[3:5], rep(123, 9)))
  expect_told(as_spread_graph(odd, to = 2:3), "na = c\\(123, 77777777\\)")
  ragged <- c("1 2 3 0", "2 0", "3 1 2")
  read <- \(...) read_lines(ragged, with = list(TRUE, type = "neighbours", ...))
  expect_equal(counts_of(follow_advice(read, "means nobody")), c(3, 4))
})

test_that("`na` is for the cells of a matrix's format, and else for ids", {
  dl <- c("dl n=3", "data:", "0 1 0", "9 0 9", "1 0 0")
  expect_equal(edge_keys(read_lines(dl, with = list(na = 9))), c("1 2", "3 1"))
  pajek <- c("*Vertices 3", "*Arcs", "1 2 3", "2 3 1")
  graph <- read_lines(pajek, with = list(na = 3))
  expect_equal(counts_of(graph), 2:1)
})
