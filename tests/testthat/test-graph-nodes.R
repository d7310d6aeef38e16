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

test_that("`nodes` that match nothing name a numbered network's nodes", {
  x <- rbind(c(0, 1, 0), c(1, 0, 1), c(0, 1, 0))
  graph <- expect_told(as_spread_graph(x, nodes = 101:103), "node 1 to be 101")
  expect_equal(graph$ids, 101:103)
  expect_equal(edge_keys(graph), c("101 102", "102 103"))
  people <- data.frame(name = c("p", "q", "r", "s"), age = 31:34)
  for (read in survey_forms(path_edges(3))) {
    graph <- expect_told(read(nodes = people), "node 1 to be \"p\"")
    expect_equal(graph$ids, people$name)
    expect_equal(edge_keys(graph), c("p q", "q r"))
  }
  expect_length(expect_silent(as_spread_graph(x, nodes = 4:5))$ids, 5)
  expect_told(as_spread_graph(x, nodes = c(3, 7, 12)), "Only 1 of the 3")
})

test_that("a matrix keeps its order beside a table in another, and says so", {
  people <- data.frame(id = 3:1, age = 1:3)
  graph <- expect_told(as_spread_graph(1 - diag(3), nodes = people), "order")
  expect_equal(graph$node_data$age, 3:1)
})
