# A triangle, a pair, and a node alone.
small_graph <- function() {
  as_spread_graph(
    data.frame(from = c(1, 2, 3, 4), to = c(2, 3, 1, 5), hours = c(1, 2, 2, 9)),
    nodes = data.frame(
      node = 1:6, poor = c(TRUE, TRUE, NA, FALSE, TRUE, FALSE),
      caste = factor(c("x", "y")), seen = as.Date("2020-01-01") + 0:5
    )
  )
}

test_that("a summary has the sizes, and a line for each attribute", {
  found <- summary(small_graph())
  expect_equal(c(found$isolated, found$largest), c(1, 3))
  expect_equal(found$attributes$missing, c(1, 0, 0, 0))
  expect_equal(found$attributes$values, c(
    "2 distinct: 3 TRUE", "2 distinct: \"x\", \"y\"",
    "6 distinct: 2020-01-01 to 2020-01-06", "3 distinct: 1 to 9"
  ))
  expect_output(print(found), "0 to 2, median 1.5, mean 1.33\nComponents: 3")
  expect_length(capture.output(summary(as_spread_graph(path_edges(3)))), 4)
})

test_that("an index keeps nodes, however they are named", {
  graph <- small_graph()
  for (part in list(graph[1:3], graph[1:6 < 4], graph[~ degree == 2])) {
    expect_equal(part$ids, 1:3)
    expect_equal(as.data.frame(part)$hours, c(1, 2, 2))
  }
  expect_identical(graph[], graph)
  expect_equal(graph[c("ids", "directed")], list(ids = 1:6, directed = FALSE))
  expect_refusal(graph[1, ], "one index")
  expect_refusal(graph[7], "not in the graph")
})
