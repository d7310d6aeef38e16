# The edges from a file of the layout and from its data frame, or NULL for a
# refusal, and whether another reading was named. Half have a header, whose
# names say nothing about the columns.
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
  heard <- list(
    overhear(read_network(path, FALSE, header = told)),
    overhear(as_spread_graph(table, FALSE))
  )
  lapply(heard, function(one) {
    keys <- if (!is.null(one$graph)) edge_keys(one$graph)
    list(keys = keys, doubted = grepl("could also be", one$said))
  })
}

column_keys <- function(layout, columns = layout$ends) {
  do.call(pair_keys, unname(layout$table[columns]))
}

test_that("columns in any order give the same graph back, or a doubt", {
  skip_on_cran()
  set.seed(1)
  right <- 0
  for (round in 1:80) {
    layout <- random_layout(c(5, 8, 12, 30, 100))
    for (read in read_layout(layout)) {
      allowed <- list(column_keys(layout), NULL)
      if (read$doubted || passes_for_ends_first(layout)) {
        allowed <- c(allowed, list(column_keys(layout, 1:2)))
      }
      same <- vapply(allowed, identical, NA, read$keys)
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
    keys <- column_keys(layout)
    for (read in read_layout(layout)) {
      expect_identical(read$keys, keys, label = toString(layout$kind))
    }
  }
})

test_that("two ends and a whole weight are read so, with loops too", {
  skip_on_cran()
  set.seed(1)
  shapes <- c(graph_shapes, sparse = \(n) t(replicate(9, sample(n, 2))))
  for (round in 1:90) {
    size <- sample(4:30, 1)
    ends <- shapes[[round %% length(shapes) + 1]](size)
    loops <- sample(nrow(ends), min(sample(0:3, 1), nrow(ends) - 1))
    ends[loops, 2] <- ends[loops, 1]
    ends <- ends - round %% 2
    weight <- sample(sample(c(5, 20, size), 1), nrow(ends), TRUE)
    rows <- paste(ends[, 1], ends[, 2], weight)
    graph <- overhear(read_lines(rows, with = list(FALSE)))$graph
    expect_identical(
      edge_keys(graph), pair_keys(ends[, 1], ends[, 2]),
      label = toString(rows)
    )
  }
})

test_that("lists that version 0.1.0 read are read the same", {
  refused <- c(
    "1 8 14", "6 9 10", "10 10 7", "13 13 13", "13 8 6", "11 8 16", "10 10 2",
    "6 10 9", "6 6 20"
  )
  expect_equal(counts_of(overhear(read_lines(refused))$graph), c(7, 5))
  star <- c("0 1 6 3", "0 2 8 3", "0 0 7 1", "0 0 4 4", "0 5 2 10")
  expect_equal(counts_of(overhear(read_lines(star))$graph), 4:3)
  moved <- overhear(read_lines(
    "14 8 5", "9 9 4", "24 23 2", "5 5 3", "1 1 2", "16 16 4", "2 12 4",
    "23 10 3"
  ))
  expect_equal(counts_of(moved$graph), c(11, 4))
  expect_match(moved$said, "could also be `from = [12], to = 3`")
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
