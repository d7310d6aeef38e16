# The edges from a file of the layout and from its data frame, or NULL for a
# refusal.
read_layout <- function(layout, sep = sample(c(",", "\t", " ", ";"), 1)) {
  path <- table_file(
    layout$table,
    sep = sep, quote = FALSE, row.names = FALSE, col.names = FALSE
  )
  graphs <- list(
    graph_or_refusal(read_network(path, FALSE)),
    graph_or_refusal(as_spread_graph(layout$table, FALSE))
  )
  lapply(graphs, \(graph) if (!is.null(graph)) edge_keys(graph))
}

true_keys <- function(layout) {
  do.call(pair_keys, unname(layout$table[layout$ends]))
}

# Whole-number weights are left out, and so are stars, trees and two-sided
# graphs: in any order, nothing in the data tells those columns from the ends.
test_that("columns in any order give the same graph back, or a refusal", {
  set.seed(1)
  refused <- 0
  for (round in 1:25) {
    layout <- random_layout(
      c(12, 30, 100), c("random", "sorted", "hubs", "contacts"),
      c("chance", "row", "clock", "step", "day", "label")
    )
    for (keys in read_layout(layout)) {
      refused <- refused + is.null(keys)
      expect_true(
        is.null(keys) || identical(keys, true_keys(layout)),
        label = toString(layout$kind)
      )
    }
  }
  expect_lt(refused, 10)
})

test_that("ends that come first are never passed over, in any graph", {
  set.seed(1)
  for (round in 1:15) {
    layout <- random_layout(c(5, 12, 60), shuffle = FALSE)
    for (keys in read_layout(layout)) {
      expect_true(
        is.null(keys) || identical(keys, true_keys(layout)),
        label = toString(layout$kind)
      )
    }
  }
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
