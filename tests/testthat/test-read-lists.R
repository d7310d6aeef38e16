test_that("ragged rows are a node and its neighbours", {
  keys <- c("a b", "a c", "a d", "b c")
  rows <- c("a b c d", "b c", "c", "d")
  spellings <- list(
    c("#written by a program", "# GMT", rows), sub("^(.)", "\\1:", rows),
    c("a: b, c, d", "b: c"), c("id,friends", gsub(" ", ",", rows))
  )
  for (lines in spellings) {
    expect_equal(edge_keys(expect_told(read_lines(lines), "neighbours")), keys)
  }
})

test_that("a few odd rows are damage, unless `type` says otherwise", {
  rows <- c("1 2 3", "2 3", "3 4", "4 5", "5 1")
  expect_refusal(read_lines(rev(rows)), "line 5.*type = \"neighbours\"")
  graph <- expect_silent(read_lines(rows, with = list(type = "neighbours")))
  expect_length(graph$from, 6)
})

test_that("SIF has many nodes on a line, lone nodes, and spaces if tabs", {
  sif <- function(...) read_lines(..., extension = ".sif")
  graph <- sif("a b\tpp\tc\td", "lone", "c\tpd\td")
  expect_setequal(graph$ids, c("a b", "c", "d", "lone"))
  expect_equal(edge_keys(graph), c("a b c", "a b d", "c d"))
  expect_equal(graph$edge_data$relation, c("pp", "pp", "pd"))
  expect_refusal(sif("a pp b", "c pp"), "Line 2")
  expect_equal(edge_keys(sif("a b 1", "b c 2")), c("a b", "b c"))
})
