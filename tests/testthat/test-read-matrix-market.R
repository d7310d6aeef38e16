market <- function(kind, ...) {
  read_lines(
    paste("%%MatrixMarket matrix", kind), ...
  )
}

test_that("files written by the Matrix package come back", {
  skip_if_not_installed("Matrix")
  set.seed(1)
  for (directed in c(TRUE, FALSE)) {
    edges <- random_edge_list(9, 12, directed)
    x <- Matrix::sparseMatrix(
      edges$from, edges$to,
      x = edges$p, dims = c(10, 10), symmetric = !directed
    )
    path <- withr::local_tempfile()
    Matrix::writeMM(x, path)
    graph <- read_network(path)
    expect_identical(graph$adjacency, as_spread_graph(x)$adjacency)
    expect_equal(sort(graph_edges(graph)$weight), sort(edges$p))
  }
})

test_that("irregular first lines are understood", {
  for (sizes in c("4 4 2", "% 4 4 2", "4 2")) {
    graph <- read_lines(
      "%MatrixMarket matrix coordinate pattern symmetric ", sizes, "2 1", "3 2"
    )
    expect_equal(list(graph$ids, edge_keys(graph)), list(1:4, c("1 2", "2 3")))
  }
  expect_length(
    market("coordinate real general", "% 3 3 2", "1 2 1", "2 3 5")$from, 2
  )
  expect_equal(market("coordinate pattern general", "3 3 1", "0 1")$ids, 0:2)
  expect_length(market("coordinate pattern general", "3 3 0")$ids, 3)
})

test_that("values, arrays and rectangles are read", {
  expect_equal(
    edge_keys(market("coordinate real symmetric", "3 3 2", "2 1 0", "3 2 -1")),
    "2 3"
  )
  complex <- market("coordinate complex hermitian", "2 2 1", "2 1 3 4")
  expect_equal(graph_edges(complex)$weight, 5)
  expect_false(
    market("coordinate pattern general", "2 2 2", "1 2", "2 1")$directed
  )
  expect_equal(
    edge_keys(market("array real general", "2 2", "0", "1", "0", "0")), "2 1"
  )
  expect_equal(
    edge_keys(market("array real symmetric", "2 2", "0", "1", "0")), "1 2"
  )
  wide <- quietly(market("coordinate pattern general", "1 2 1", "1 1"))
  expect_equal(wide$ids, c("row1", "column1", "column2"))
})

test_that("a file that breaks its declarations is an error with the line", {
  pattern <- "coordinate pattern symmetric"
  expect_refusal(
    market(pattern, "3 3 3", "2 1", "3 1"), "3 edges on line 2.* line 4"
  )
  expect_refusal(market(pattern, "3 3 2", "2 1", "4 1"), "index 4 on line 4")
  expect_refusal(market(pattern, "3 3 2", "2 1", "x 1"), "\"x\" on line 4")
  expect_refusal(market(pattern, "a b c"), "line 2")
  expect_refusal(market("array real general", "2 3", "1"), "6 edges")
  expect_refusal(market("array real symmetric", "2 3", "1"), "size on line 2")
})
