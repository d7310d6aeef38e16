part_of <- function(graph, seeds, targets, most, risk = 0 * graph$ids) {
  nodes_to_draw(graph, undirected_adjacency(graph), seeds, targets, risk, most)
}

test_that("the part drawn joins the seeds to the targets, along the arcs", {
  # Against the arcs, node 11 is a short cut. Node 1 also has a crowd around it.
  edges <- rbind(
    path_edges(11), data.frame(from = c(11, rep(1, 88)), to = c(1, 12:99))
  )
  graph <- as_spread_graph(edges, TRUE, nodes = 1:99)
  shown <- part_of(graph, 1L, 10L, 20)
  expect_length(shown, 20)
  expect_true(all(1:10 %in% shown))
})

test_that("the nodes most at risk get the room", {
  graph <- as_spread_graph(data.frame(from = 1, to = 2:60), nodes = 1:60)
  expect_equal(part_of(graph, 1L, 2:20, 11, 1:60 / 60), c(1, 15:20, 57:60))
})

test_that("the part is within its limit, and holds the seeds, on any graph", {
  set.seed(1)
  for (i in 1:20) {
    graph <- random_graph(80, sample(20:200, 1), i %% 2 == 0)
    seeds <- sample.int(80, sample(0:3, 1))
    most <- sample(6:60, 1)
    targets <- sample.int(80, sample(0:40, 1))
    shown <- part_of(graph, seeds, targets, most, runif(80))
    expect_lte(length(shown), most)
    expect_true(all(seeds %in% shown) && !anyDuplicated(shown))
  }
})

test_that("thinning edges leaves every part joined", {
  clique <- t(utils::combn(30, 2))
  ends <- rbind(clique, clique + 30L, c(1L, 31L))
  edges <- list(from = ends[, 1], to = ends[, 2])
  kept <- thin_edges(edges, rep(1:30, 2))
  expect_length(kept$from, 300)
  expect_equal(network_summary(as.data.frame(kept))$components, 1)
  expect_true(all(do.call(paste, kept) %in% do.call(paste, edges)))
})

test_that("of too many targets, those drawn are joined to the seeds", {
  set.seed(1)
  graph <- large_graph(3000, 9000)
  shown <- part_of(graph, 1L, 2:300, 100, runif(3000, 0.5, 0.9))
  expect_gt(sum(shown %in% 2:300), 15)
  expect_equal(max(component_numbers(induce(graph$adjacency, shown))), 1)
})

# Stars apart from each other, whose hubs are the nodes from 1 to `count`.
stars <- function(count, rays) {
  edges <- data.frame(
    from = rep(seq_len(count), each = rays), to = count + seq_len(count * rays)
  )
  as_spread_graph(edges, nodes = seq_len(count * (rays + 1)))
}

test_that("of many seeds, the first are drawn with all their neighbours", {
  graph <- stars(100, 20)
  shown <- part_of(graph, 100:1, 101:1000, 110)
  expect_equal(shown[shown <= 100], 98:100)
  expect_true(all(2041:2100 %in% shown))
})

test_that("a few hubs share the room", {
  graph <- stars(4, 100)
  shown <- part_of(graph, 1:4, integer(), 44)
  expect_equal(tabulate(graph$from[graph$to %in% shown]), rep(10, 4))
})

test_that("thinning keeps the edges that come first", {
  ends <- t(utils::combn(40, 2))
  edges <- list(from = ends[, 1], to = ends[, 2])
  expect_equal(sum(thin_edges(edges, 1:40, edges$from == 1)$from == 1), 39)
})
