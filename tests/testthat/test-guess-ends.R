# The edges from a file of the layout and from its data frame, or NULL for a
# refusal. Half have a header, whose names say nothing about the columns.
read_layout <- function(layout, sep = sample(c(",", "\t", " ", ";"), 1)) {
  table <- layout$table
  header <- stats::runif(1) < 0.5
  if (header) {
    names(table) <- month.name[seq_along(table)]
  }
  path <- table_file(
    table,
    sep = sep, quote = FALSE, row.names = FALSE, col.names = header
  )
  # Above nothing but words, a header can't always be told from an edge.
  told <- if (header && !any(vapply(table, is.numeric, NA))) TRUE
  graphs <- list(
    graph_or_refusal(read_network(path, FALSE, header = told)),
    graph_or_refusal(as_spread_graph(table, FALSE))
  )
  lapply(graphs, \(graph) if (!is.null(graph)) edge_keys(graph))
}

column_keys <- function(layout, columns = layout$ends) {
  do.call(pair_keys, unname(layout$table[columns]))
}

test_that("columns in any order give the same graph back, or a refusal", {
  skip_on_cran()
  set.seed(1)
  right <- 0
  for (round in 1:80) {
    layout <- random_layout(c(5, 8, 12, 30, 100))
    allowed <- list(column_keys(layout), NULL)
    if (passes_for_ends_first(layout)) {
      allowed <- c(allowed, list(column_keys(layout, 1:2)))
    }
    for (keys in read_layout(layout)) {
      same <- vapply(allowed, identical, NA, keys)
      expect_true(any(same), label = toString(layout$kind))
      right <- right + same[[1]]
    }
  }
  expect_gt(right / 160, 0.7)
})

test_that("ends that come first are taken, in any graph", {
  skip_on_cran()
  set.seed(1)
  for (round in 1:40) {
    layout <- random_layout(c(5, 8, 12, 30, 100), shuffle = FALSE)
    for (keys in read_layout(layout)) {
      expect_identical(keys, column_keys(layout), label = toString(layout$kind))
    }
  }
})

test_that("one table can hold two graphs, and then the first is taken", {
  star <- cbind(graph_shapes$star(9), row = 1:8)
  path <- cbind(2:9, 1:8, weight = 1)
  table <- unname(star[, c(2, 3, 1)])
  expect_equal(table, unname(path))
  graph <- quietly(as_spread_graph(table))
  expect_equal(edge_keys(graph), pair_keys(2:9, 1:8))
})

test_that("a plain list with weights is quiet", {
  set.seed(1)
  for (shape in graph_shapes[c("random", "sorted", "hubs", "star", "tree")]) {
    for (make in extra_columns[c("rating", "chance", "clock")]) {
      ends <- shape(20)
      ends <- ends[!duplicated(t(apply(ends, 1, sort))), ]
      graph <- expect_silent(as_spread_graph(cbind(ends, make(nrow(ends)))))
      expect_equal(edge_keys(graph), pair_keys(ends[, 1], ends[, 2]))
    }
  }
})

test_that("a log is told from its classes, and from a sample of its rows", {
  set.seed(1)
  for (size in c(40, 1e6)) {
    rows <- min(20 * size, 6e4)
    i <- sample(size, rows, TRUE)
    j <- (i + sample(size - 1, rows, TRUE) - 1) %% size + 1
    log <- data.frame(20 * sort(sample(rows)), i, j, i %% 4, j %% 4)
    names(log) <- paste0("V", 1:5)
    expect_match(attr(quietly(as_spread_graph(log)), "reading"), "V2.*V3")
  }
})

test_that("names say which of two like columns an edge leaves", {
  calls <- data.frame(day = 1:2, user_to = c("a", "b"), user_from = "c")
  graph <- quietly(as_spread_graph(calls, TRUE))
  expect_equal(edge_keys(graph), c("c a", "c b"))
})

test_that("a missing end is an error, not a reason to take other columns", {
  rows <- paste0(1:9, ",", c(2:6, "", "", 1, ""), ",", c(3, 1, 2))
  expect_refusal(read_lines("x,y,z", rows), "missing on line 7")
})
