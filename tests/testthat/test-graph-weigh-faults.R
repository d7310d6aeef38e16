test_that("a loop alone does not put the first two columns in doubt", {
  for (weights in list(c(5, 7, 9, 12), c(10, 20, 30, 40), c(1, 1, 1, 1))) {
    edges <- cbind(c(1, 2, 2, 3), c(2, 2, 3, 4), weights, deparse.level = 0)
    graph <- quietly(as_spread_graph(edges))
    expect_equal(edge_keys(graph), c("1 2", "2 3", "3 4"))
  }
})

test_that("the ends' names, times and ratings don't displace them", {
  set.seed(1)
  ring <- graph_shapes$ring(20)
  rated <- cbind(sample(40, 300, TRUE), sample(90, 300, TRUE))
  start <- sample(300)
  tables <- list(
    data.frame(ring, letters[ring[, 1]], letters[ring[, 2]]),
    data.frame(rated, sample(5, 300, TRUE), 1.6e9 + start),
    data.frame(rated, start, start + sample(9, 300, TRUE)),
    data.frame(ring, sample(9, 20, TRUE), sample(9, 20, TRUE), letters[1:20])
  )
  for (table in tables) {
    names(table) <- paste0("V", seq_along(table))
    graph <- quietly(as_spread_graph(table))
    expect_equal(edge_keys(graph), pair_keys(table$V1, table$V2))
  }
})

test_that("row numbers are not an end of a sorted list", {
  set.seed(1)
  ends <- graph_shapes$sorted(30) - 1
  graph <- expect_told(as_spread_graph(cbind(seq_len(nrow(ends)), ends)), "3")
  expect_equal(edge_keys(graph), pair_keys(ends[, 1], ends[, 2]))
})
