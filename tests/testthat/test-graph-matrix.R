test_that("a triangular matrix is directed unless told otherwise", {
  x <- rbind(c(0, 2, 0, 0), c(0, 0, 3, 0), 0, 0)
  graph <- as_spread_graph(x)
  expect_true(graph$directed)
  expect_equal(graph_edges(graph)$weight, 2:3)
  expect_equal(graph_nodes(graph)$node, 1:4)
  expect_false(as_spread_graph(x, directed = FALSE)$directed)
  expect_named(graph_edges(x > 0), c("from", "to"))
})

test_that("matrices of edges are read", {
  expect_equal(
    edge_keys(as_spread_graph(cbind(1:3, 2:4))), c("1 2", "2 3", "3 4")
  )
  expect_equal(graph_edges(cbind(1:4, 2:5, 0.5))$weight, rep(0.5, 4))
  expect_equal(
    edge_keys(as_spread_graph(cbind(c("a", "b"), "c"))), c("a c", "b c")
  )
})

test_that("an ambiguous shape asks for `type`", {
  x <- rbind(c(0, 1), c(1, 0))
  expect_refusal(as_spread_graph(x), "type = \"edges\"")
  expect_equal(edge_keys(as_spread_graph(x, type = "adjacency")), "1 2")
  expect_equal(edge_keys(quietly(as_spread_graph(x, type = "edges"))), "0 1")
  square <- as.data.frame(1 - diag(3))
  expect_length(expect_told(as_spread_graph(square), "adjacency")$from, 3)
  expect_length(edge_keys(as_spread_graph(square, type = "adjacency")), 3)
  expect_equal(nrow(graph_edges(data.frame(a = 1:3, b = 2:4, w = 7))), 3)
})

test_that("columns are matched to rows by name", {
  x <- matrix(0, 3, 3, dimnames = list(c("a b", "c", "d"), c("d", "a.b", "c")))
  x["a b", "d"] <- 1
  expect_equal(edge_keys(as_spread_graph(x)), "a b d")
  labelled <- data.frame(who = rownames(x), x, row.names = NULL)
  expect_equal(edge_keys(as_spread_graph(labelled)), "a b d")
  colnames(x)[[1]] <- "e"
  expect_refusal(as_spread_graph(x), "no row is named \"e\"")
})

test_that("a matrix that can't be an adjacency is refused", {
  expect_refusal(as_spread_graph(matrix(1, 4, 5)), "5 columns and 4 rows")
  expect_refusal(
    as_spread_graph(matrix(1, 4, 5), type = "adjacency"), "square, not 4 by 5"
  )
  expect_refusal(
    as_spread_graph(matrix("a", 3, 3), type = "adjacency"), "numbers"
  )
})

test_that("NA is no edge, and is counted", {
  x <- rbind(c(NA, 1, NA), c(1, NA, 0), c(0, 0, NA))
  expect_equal(edge_keys(expect_told(as_spread_graph(x), "4 missing")), "1 2")
})

test_that("a rectangle may be two modes, dense or sparse", {
  x <- rbind(ann = c(golf = 1, chess = 0, go = 2), bo = c(0, 1, 0))
  keys <- c("ann go", "ann golf", "bo chess")
  expect_equal(edge_keys(expect_told(as_spread_graph(x), "two-mode")), keys)
  bare <- expect_told(as_spread_graph(unname(x), type = "two_mode"), "row1")
  expect_equal(graph_nodes(bare)$type, c(FALSE, FALSE, TRUE, TRUE, TRUE))
  skip_if_not_installed("Matrix")
  sparse <- Matrix::Matrix(x, sparse = TRUE)
  expect_refusal(as_spread_graph(sparse), "two_mode")
  expect_equal(edge_keys(as_spread_graph(sparse, type = "two_mode")), keys)
})

test_that("pattern, triangular and damaged sparse matrices are handled", {
  skip_if_not_installed("Matrix")
  sparse <- function(...) Matrix::sparseMatrix(1:2, 2:3, dims = c(3, 3), ...)
  expect_false(as_spread_graph(sparse(symmetric = TRUE))$directed)
  expect_true(as_spread_graph(sparse(triangular = TRUE, x = TRUE))$directed)
  expect_equal(edge_keys(as_spread_graph(sparse(x = c(0, 1)))), "2 3")
  damaged <- sparse(x = 1)
  damaged@i[[1]] <- 99L
  expect_refusal(as_spread_graph(damaged), "damaged")
})

test_that("a table of the two ends is an adjacency, whatever each end lacks", {
  graph <- as_spread_graph(table(c("a", "b", "c"), c("b", "c", "d")))
  expect_equal(edge_keys(graph), c("a b", "b c", "c d"))
  graph <- as_spread_graph(table(c(1, 1, 1, 2), c(2, 2, 3, 3)))
  expect_equal(edge_keys(graph), c("1 2", "1 3", "2 3"))
  expect_equal(graph$edge_data$weight, c(2, 1, 1))
  clubs <- table(c("a", "b", "c"), c("go", "golf", "go"))
  read <- \(...) as_spread_graph(clubs, ...)
  expect_true(follow_advice(read, "one kind")$directed)
  graph <- expect_told(read(), "two kinds")
  expect_equal(graph$node_data$type, c(FALSE, FALSE, FALSE, TRUE, TRUE))
})
