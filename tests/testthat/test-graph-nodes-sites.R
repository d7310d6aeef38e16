test_that("sites may be nested, and `nodes` has them too", {
  edges <- data.frame(school = c(1, 1, 2), class = c("a", "b", "a"), from = 1)
  edges$to <- 2
  pupils <- data.frame(
    Class = factor(c("a", "c")), id = c(2, 9), school = 2L, age = c(11, 12)
  )
  sheet <- table_file(pupils, sep = ";", row.names = FALSE)
  for (nodes in list(pupils, sheet)) {
    graph <- suppressWarnings(read_network(
      table_file(edges, row.names = FALSE),
      nodes = nodes, within = c("school", "class")
    ))
    found <- graph_nodes(graph)
    expect_equal(found$node[1:3], c("2/a/2", "2/c/9", "1/a/1"))
    expect_equal(
      found$node, paste(found$school, found$class, found$local_id, sep = "/")
    )
    expect_equal(found$age, c(11, 12, rep(NA, 5)))
  }
  again <- as_spread_graph(edges, nodes = found[-2], within = 1:2)
  expect_equal(graph_nodes(again), found)
})
