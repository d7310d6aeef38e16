test_that("each format of DL gives the same graph", {
  labels <- c("labels:", "a,\"b c\",d")
  files <- list(
    c("dl n=3", labels, "data:", "0 2 0 2 0 1", "0 1 0"),
    c("DL N = 3 DIAGONAL = ABSENT", labels, "DATA:", "2 0", "2 1", "0 1"),
    c("dl n 3 format=lowerhalf", labels, "data:", "0", "2 0", "0 1 0"),
    c("dl n=3, format=upperhalf diagonal absent", labels, "data:", "2 0", "1"),
    c(
      "dl n=3 labels embedded", "data:", "d a 'b c'", "a 0 0 2", "'b c' 1 2 0",
      "d 0 0 1"
    ),
    c("dl n=3 format=el1", labels, "data:", "1 2 2", "2 1 2", "2 3", "3 2")
  )
  for (lines in files) {
    graph <- read_lines(lines)
    expect_equal(edge_keys(graph), c("a b c", "b c d"), label = lines[[1]])
    expect_setequal(graph$edge_data$weight, 1:2)
  }
})

test_that("lists keep direction and the nodes that they don't name", {
  graph <- read_lines(
    "dl n=4 format=nodelist1", "labels embedded:", "data:", "a b c", "B a"
  )
  expect_equal(graph$ids, c("a", "b", "c", "4"))
  expect_equal(edge_keys(graph), c("a b", "a c", "b a"))
})

test_that("relations become attributes, and a rectangle two modes", {
  graph <- read_lines(
    "dl n=2 nm=2", "matrix labels:", "likes helps", "data:",
    "0 1 0 0", "0 3 4 0"
  )
  expect_equal(graph$edge_data, list(likes = c(1, 0), helps = c(3, 4)))
  sides <- read_lines(
    "dl nr=1 nc=2", "row labels:", "a", "col labels:", "x y", "data:", "0 1"
  )
  expect_equal(list(sides$ids, edge_keys(sides)), list(c("a", "x", "y"), "a y"))
})

test_that("a file that breaks its header is refused", {
  expect_refusal(read_lines("dl n=2", "data:", "0 1 1"), "4 values.*line 3")
  expect_refusal(read_lines("dl n=2", "data:", "0 1", "x 0"), "\"x\" on line 4")
  expect_refusal(read_lines("dl n=2 format=el1", "data:", "1 3"), "line 3")
  expect_refusal(read_lines("dl n=2", "labels:", "a", "data:"), "2 labels")
  expect_refusal(read_lines("dl n=2 format=blockmatrix", "data:"), "block")
  expect_refusal(read_lines("dl n=150000000", "data:"), "150,000,000")
  expect_refusal(read_lines("dl n=2", "0 1 1 0"), "DATA:")
})
