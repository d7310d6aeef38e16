test_that("a grid is laid out as a grid", {
  cells <- as.matrix(expand.grid(1:6, 1:6))
  apart <- as.matrix(stats::dist(cells))
  ends <- unname(which(apart == 1 & upper.tri(apart), arr.ind = TRUE))
  places <- lay_out(36L, list(from = ends[, 1], to = ends[, 2]))
  expect_gt(stats::cor(stats::dist(places), stats::dist(cells)), 0.98)
})

test_that("no two nodes share a place, in any graph", {
  set.seed(1)
  star <- as_spread_graph(data.frame(from = 1, to = 2:40))
  clique <- as_spread_graph(as.data.frame(t(utils::combn(12, 2))))
  graphs <- c(
    list(star, clique, as_spread_graph(path_edges(3))),
    lapply(c(5, 30, 60, 200), random_graph, size = 50)
  )
  for (graph in graphs) {
    size <- length(graph$ids)
    places <- lay_out(size, graph, runif(size) < 0.3, runif(size) < 0.1)
    expect_gt(min(stats::dist(places)), 0.01 * max(stats::dist(places)))
  }
})
