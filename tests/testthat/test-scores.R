test_that("CI on a path is as worked by hand", {
  expect_equal(collective_influence(path_edges(5))$ci, c(0, 1, 2, 1, 0))
  expect_equal(collective_influence(path_edges(5), radius = 2e9)$ci, rep(0, 5))
})

test_that("CI equals igraph's distances at every radius", {
  skip_if_not_installed("igraph")
  set.seed(1)
  for (count in rep(c(15, 45, 70, 200), 4)) {
    graph <- random_graph(50, count)
    oracle <- igraph::as.igraph(graph)
    for (radius in 1:6) {
      expect_equal(
        collective_influence(graph, radius = radius)$ci,
        igraph_ci(oracle, radius)
      )
    }
    expect_equal(collective_influence(graph, 3)$ci, igraph_ci(oracle, 5))
  }
})

test_that("the subgraphs and targeted CI equal igraph's", {
  skip_if_not_installed("igraph")
  set.seed(2)
  for (count in rep(c(30, 50, 120), 5)) {
    graph <- random_graph(50, count)
    oracle <- igraph::as.igraph(graph)
    targets <- sample(50, 5)
    depth <- sample(5, 1)
    distance <- apply(igraph::distances(oracle, targets), 2, min)
    candidates <- which(distance > 0 & distance <= depth)
    parts <- target_subgraphs(graph, targets, depth)
    expect_equal(parts$distance, distance)
    expect_equal(which(parts$candidate), candidates)
    for (level in 1:2) {
      within <- function(kept) {
        part <- igraph::induced_subgraph(oracle, which(kept))
        igraph_ci(part, 2 * level - 1)[match(candidates, which(kept))]
      }
      expected <- data.frame(
        node = candidates, distance = distance[candidates],
        ci_gs = within(distance <= depth), ci_gc = within(distance > 0)
      )
      expected$delta_ci <- expected$ci_gs - expected$ci_gc
      expect_equal(
        as.list(targeted_ci(graph, targets, level, depth)),
        as.list(expected[order(-expected$delta_ci), ])
      )
    }
  }
})

test_that("scores pass 2^31 exactly", {
  hubs <- data.frame(from = c(1, rep(1:2, each = 60000)), to = 2:120002)
  expect_identical(collective_influence(hubs)$ci[1:2], c(3.6e9, 3.6e9))
})

test_that("relabelling nodes and shuffling edges change no score", {
  set.seed(3)
  for (draw in 1:5) {
    edges <- random_edge_list(30, 45)
    labels <- paste0("n", sample(30))
    shuffled <- edges[sample(45), ]
    other <- data.frame(from = labels[shuffled$to], to = labels[shuffled$from])
    targets <- edges$from[1:2]
    n <- nrow(targeted_ci(edges, targets))
    for (method in setdiff(names(seed_methods), c("random", "friend"))) {
      original <- select_seeds(edges, targets, n, method)
      relabelled <- select_seeds(other, labels[targets], n, method)
      expect_equal(relabelled$score, original$score)
      same <- match(labels[original$node], relabelled$node)
      expect_equal(
        relabelled$score[same[!is.na(same)]], original$score[!is.na(same)]
      )
    }
  }
})

test_that("a directed graph is scored as undirected, with a message", {
  graph <- as_spread_graph(path_edges(5), directed = TRUE)
  found <- expect_told(collective_influence(graph), "undirected graph beneath")
  expect_equal(found$ci, c(0, 1, 2, 1, 0))
})
