test_that("walks match powers of the matrix of chances", {
  set.seed(1)
  edges <- random_edge_list(12, 40, TRUE)
  graph <- as_spread_graph(edges, TRUE, nodes = 1:12)
  process <- new_process(graph, "p", 1, "fixed", 12)
  x <- matrix(0, 12, 12)
  x[as.matrix(edges[1:2])] <- edges$p
  x[, 12] <- 0
  worth <- stats::runif(12)
  for (region in list(NULL, 1:7)) {
    x[-c(region, if (is.null(region)) 1:12), ] <- 0
    expected <- worth + x %*% (worth + x %*% (worth + x %*% worth))
    expect_equal(walk_sums(process, worth, 3, region)[-12], expected[-12])
  }
})

test_that("a shortlist holds the candidates near a target, and the quietest", {
  edges <- rbind(path_edges(3000), data.frame(from = 1:2998, to = 3:3000))
  graph <- as_spread_graph(edges, nodes = 1:3001)
  process <- new_process(graph, 0.1, 1, "fixed", 2002)
  problem <- user_problems(graph, 2000, 2, process, NULL)[[1]]
  found <- shortlist(problem)
  expect_equal(intersect(found, 1500:2500), setdiff(1994:2006, c(2000, 2002)))
  expect_true(all(3000:3001 %in% found))
})
