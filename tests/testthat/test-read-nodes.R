test_that("a table of nodes may be a file, a data frame or ids", {
  edges <- file_of(c("from,to", "1,2"))
  nodes_of <- function(nodes) {
    as.list(
      graph_nodes(read_network(edges, nodes = nodes))
    )
  }
  table <- file_of(c("People", "", "Age;Id;Code", "30,5;3;007", "40;1;010"))
  expect_equal(nodes_of(table), list(
    node = c(3, 1, 2), degree = c(0, 1, 1), Age = c(30.5, 40, NA),
    Code = c("007", "010", NA)
  ))
  expect_equal(nodes_of(file_of(c("who", "x", "2")))$node, c("x", "2", "1"))
  expect_equal(nodes_of(file_of(c("\"\",id", "1,5")))$node, c(5, 1, 2))
  expect_equal(nodes_of(data.frame(node = 3))$node, c(3, 1, 2))
  expect_refusal(nodes_of(file_of(c("1,a", "2,b"))), "header")
  expect_refusal(nodes_of("people.csv"), "`nodes` is \"people.csv\"")
})
