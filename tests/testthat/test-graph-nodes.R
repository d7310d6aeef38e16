test_that("the key of `nodes` is the column that matches the edges", {
  people <- data.frame(name = c("Ann", "Bo", "Cy"), code = 3:1, team = 1)
  graph <- expect_told(as_spread_graph(path_edges(3), nodes = people), "code")
  expect_equal(graph$ids, 3:1)
  expect_equal(graph$node_data$name, people$name)
  named <- as_spread_graph(pair_edges("Ann", "Bo"), nodes = people)
  expect_equal(named$node_data$code, 3:1)
})

test_that("a column named node is the key, and no match is pointed out", {
  extra <- data.frame(node = 8:9, group = 1:2)
  graph <- expect_told(as_spread_graph(path_edges(2), nodes = extra), "No id")
  expect_equal(graph$ids, c(8, 9, 1, 2))
})
