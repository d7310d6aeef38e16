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
    graph <- overhear(as_spread_graph(table))$graph
    expect_equal(edge_keys(graph), pair_keys(table$V1, table$V2))
  }
})

test_that("row numbers are not an end of a sorted list", {
  set.seed(1)
  ends <- graph_shapes$sorted(30) - 1
  graph <- expect_told(as_spread_graph(cbind(seq_len(nrow(ends)), ends)), "3")
  expect_equal(edge_keys(graph), pair_keys(ends[, 1], ends[, 2]))
})

test_that("a list with a loop is read from its first two columns", {
  skip_on_cran()
  set.seed(1)
  shapes <- c("random", "sorted", "hubs", "contacts")
  for (round in 1:60) {
    layout <- random_layout(c(5, 8, 12, 30, 100), shapes, shuffle = FALSE)
    table <- layout$table
    row <- sample(nrow(table), 1)
    table$V2[[row]] <- table$V1[[row]]
    expect_equal(
      edge_keys(overhear(as_spread_graph(table, FALSE))$graph),
      pair_keys(table$V1, table$V2),
      label = toString(layout$kind)
    )
  }
})

test_that("a pair without the loop is named, in a warning if by no chance", {
  few <- cbind(c(2, 5, 1, 3, 4, 2), c(3, 4, 2, 3, 3, 1), c(1, 3, 5, 1, 5, 4))
  said <- capture_messages(graph <- as_spread_graph(few, FALSE))
  expect_match(said, "could also be `from = 1, to = 3`", all = FALSE)
  expect_equal(edge_keys(graph), pair_keys(few[, 1], few[, 2]))

  set.seed(1)
  ends <- graph_shapes$contacts(20)
  many <- cbind(ends[, 1], sample(20, nrow(ends), TRUE), ends[, 2])
  graph <- expect_cautioned(
    quietly(as_spread_graph(many, FALSE)), "also be `from = 1, to = 3"
  )
  expect_equal(edge_keys(graph), pair_keys(many[, 1], many[, 2]))
})

test_that("a root that is its own parent is not a row number that met an id", {
  set.seed(1)
  for (round in 1:10) {
    ends <- rbind(1, graph_shapes$tree(100))
    graph <- quietly(as_spread_graph(cbind(ends, sample(100, 100, TRUE))))
    expect_equal(edge_keys(graph), pair_keys(ends[, 1], ends[, 2]))
  }
  star <- cbind(graph_shapes$star(12), 1:11)[, c(1, 3, 2)]
  expect_match(overhear(as_spread_graph(star))$said, "from = 1, to = 3")
})

test_that("a log in small steps is named, and a sorted list is read", {
  set.seed(1)
  ends <- t(replicate(120, sample(30, 2)))
  log <- cbind(sort(sample(30, 120, TRUE)), ends)
  log[1, 2:3] <- log[1, 1] + 0:1
  expect_match(overhear(as_spread_graph(log))$said, "from = 2, to = 3")

  ends <- unique(rbind(ends, 7))
  ends <- ends[order(ends[, 1], ends[, 2]), ]
  weight <- (ends[, 2] + sample(29, nrow(ends), TRUE) - 1) %% 30 + 1
  graph <- quietly(as_spread_graph(cbind(ends, weight, deparse.level = 0)))
  expect_equal(edge_keys(graph), pair_keys(ends[, 1], ends[, 2]))
})
