all_scores <- function(graph, method, size) {
  found <- select_seeds(graph, 1, size - 1, method)
  found$score[order(found$node)]
}

test_that("the eigenvector score equals a dense solver's", {
  set.seed(1)
  graphs <- c(
    list(
      path_edges(40), expand.grid(from = 1:3, to = 4:7),
      data.frame(from = 1:8, to = c(2:8, 1)),
      rbind(path_edges(30), path_edges(31) + 30)
    ),
    replicate(5, random_tree(25)[1:2], simplify = FALSE),
    replicate(10, random_edge_list(40, 50)[1:2], simplify = FALSE)
  )
  for (edges in graphs) {
    size <- max(edges)
    vector <- eigen(dense_adjacency(edges, size), TRUE)$vectors[-1, 1]
    graph <- as_spread_graph(edges, nodes = seq_len(size))
    expect_equal(all_scores(graph, "eig", size), vector^2, tolerance = 1e-7)
  }
})

test_that("the eigenvector is right when the basis is too long to keep", {
  size <- 3000
  vector <- sin(pi * seq_len(size) / (size + 1))
  expect_equal(
    all_scores(path_edges(size), "eig", size), (vector^2 / sum(vector^2))[-1],
    tolerance = 1e-6
  )
})

test_that("components that tie share the eigenvector", {
  twins <- pair_edges(1, 2, 2, 3, 3, 1, 4, 5, 5, 6, 6, 4)
  expect_equal(all_scores(twins, "eig", 6), rep(1 / 6, 5))
})

test_that("local_path counts weighted walks", {
  set.seed(2)
  edges <- random_edge_list(20, 50)
  a <- dense_adjacency(edges, 20)
  walks <- a + 0.1 * a %*% a + 0.01 * a %*% a %*% a
  graph <- as_spread_graph(edges, nodes = 1:20)
  expect_equal(all_scores(graph, "local_path", 20), walks[-1, 1])
})

test_that("a user's function may give a vector, names or a table", {
  graph <- pair_edges("a", "b", "b", "c", "c", "d")
  choose <- function(scores) {
    select_seeds(
      graph, "a", 1, \(graph, targets) scores
    )$node
  }
  expect_equal(choose(c(9, 1, 3, 2)), "c")
  expect_equal(choose(c(d = 5, c = 1, b = 2, a = NA)), "d")
  expect_equal(choose(data.frame(node = letters[4:1], x = c(1, 2, 3, 0))), "b")
  expect_refusal(choose(1:3), "each of the 4 nodes")
  expect_refusal(choose(c(1, NA, 1, 1)), "no score to \"b\"")
  select_seeds(graph, 2, 1, function(graph, targets) {
    expect_s3_class(graph, "spread_graph")
    expect_equal(targets, "b")
    1:4
  })
})

test_that("links and link_share follow direction", {
  set.seed(20)
  for (directed in c(FALSE, TRUE)) {
    edges <- random_edge_list(30, 120, directed)
    graph <- as_spread_graph(edges, directed, nodes = 1:30)
    x <- matrix(0, 30, 30)
    x[as.matrix(edges[1:2])] <- 1
    x <- if (directed) x else x + t(x)
    links <- rowSums(x[, 1:8])
    expected <- list(
      links = links, link_share = links / (rowSums(x) + mean(rowSums(x)))
    )
    for (method in names(expected)) {
      expect_silent(found <- select_seeds(graph, 1:8, 22, method))
      expect_equal(found$score, expected[[method]][found$node])
      expect_equal(found$score, sort(expected[[method]][-(1:8)], TRUE))
    }
  }
})

test_that("a score seeds targets where it can, and says what it can't use", {
  star <- data.frame(from = 1, to = 2:6)
  own <- audience(1:2, seedable = TRUE)
  expect_equal(select_seeds(star, own, 1, "hd")$node, 1)
  expect_told(select_seeds(star, own, 1), "does not use .*`seedable`")
  expect_told(select_seeds(star, audience(2, 3), 1, "links"), "`value`")
})

test_that("friend names a random neighbour of a random node", {
  # On the path 1-2-3-4, the inner nodes are named 3 times as often as the ends.
  graph <- as_spread_graph(path_edges(4), nodes = 1:6)
  setting <- new_setting(graph, graph$adjacency, 6L, 7)
  set.seed(1)
  named <- replicate(4000, order(-friend_score(setting)))
  expect_equal(tabulate(named[1, ]) / 4000, c(1, 3, 3, 1) / 8, tolerance = 0.06)
  expect_true(all(named[5:6, ] > 4))
  expect_setequal(select_seeds(graph, 6, 4, "friend")$node, 1:4)
})

test_that("walks are powers of the adjacency matrix, over the price", {
  set.seed(8)
  edges <- random_edge_list(30, 250, TRUE)
  graph <- as_spread_graph(edges[1:2], TRUE, nodes = 1:30)
  x <- matrix(0, 30, 30)
  x[as.matrix(edges[1:2])] <- 1
  each <- min(0.1, sum(x) / sum(x %*% x) / 2)
  links <- x %*% (1:30 <= 6)
  expected <- drop(links + each * x %*% links + each^2 * x %*% x %*% links)
  found <- select_seeds(graph, 1:6, 24, "walks")
  expect_equal(found$score, sort(expected[7:30], TRUE))
  pool <- seed_pool(price = stats::setNames(1:30, 1:30), budget = 500)
  priced <- select_seeds(graph, 1:6, 24, "walks", candidates = pool)
  expect_equal(priced$node, 6 + order(-expected[7:30] / 7:30))
  expect_equal(priced$score, expected[priced$node] / priced$node)
})
