expect_eigenpair <- function(edges, value = NULL) {
  found <- nb_eigen(edges)
  w <- dense_nb_matrix(found$vector)
  vector <- found$vector$value
  testthat::expect_equal(sum(vector^2), 1)
  testthat::expect_gte(min(vector), 0)
  testthat::expect_lt(max(abs(w %*% vector - found$value * vector)), 1e-8)
  if (is.null(value)) {
    # A dense solver smears the zeros of a forest, but never as far as 1.
    value <- max(Mod(eigen(w, only.values = TRUE)$values))
    value <- if (value < 0.9) 0 else value
  }
  testthat::expect_equal(found$value, value, tolerance = 1e-7)
}

ring <- function(size) data.frame(from = 1:size, to = c(2:size, 1))
complete <- function(size) do.call(pair_edges, as.list(utils::combn(size, 2)))

test_that("closed forms come out", {
  set.seed(1)
  expect_eigenpair(random_tree(15), 0)
  expect_eigenpair(path_edges(2), 0)
  expect_eigenpair(ring(7), 1)
  expect_eigenpair(rbind(ring(4), pair_edges(1, 5, 5, 6, 7, 8)), 1)
  expect_eigenpair(complete(6), 4)
  expect_eigenpair(expand.grid(from = 1:3, to = 4:7), sqrt(6))
  expect_eigenpair(rbind(ring(5), complete(4) + 5, complete(5) + 9), 3)
  expect_eigenpair(rbind(complete(4), complete(4) + 4), 2)
})

test_that("periodic graphs and long cycles are solved", {
  for (steps in c(2, 3, 60)) {
    routes <- lapply(0:2, function(route) {
      nodes <- c(1, 2 + route * (steps - 1) + seq_len(steps - 1), 2)
      data.frame(from = nodes[-length(nodes)], to = nodes[-1])
    })
    expect_eigenpair(do.call(rbind, routes), 2^(1 / steps))
  }
})

test_that("random graphs agree with a dense solver", {
  set.seed(2)
  for (count in rep(c(8, 14, 18, 24, 40), 10)) {
    expect_eigenpair(random_edge_list(18, count))
  }
})

test_that("the matrix and the power iteration follow the definition", {
  skip_if_not_installed("Matrix")
  set.seed(3)
  edges <- random_edge_list(9, 15)
  w <- dense_nb_matrix(nb_eigen(edges)$vector)
  expect_equal(unname(as.matrix(nb_matrix(edges))), w)
  expect_equal(rownames(nb_matrix(pair_edges("a", "b"))), c("a->b", "b->a"))
  y <- rep(1, 30)
  for (steps in 1:4) {
    before <- sqrt(sum(y^2))
    y <- drop(w %*% y)
    found <- nb_eigen(edges, steps)
    expect_equal(found$vector$value, y / sqrt(sum(y^2)))
    expect_equal(found$value, sqrt(sum(y^2)) / before)
  }
  expect_equal(nb_eigen(path_edges(3), 5)$vector$value, rep(0, 4))
  expect_refusal(nb_matrix(data.frame(from = 0, to = 1:20000)), "nb_eigen")
})

test_that("thresholds follow their formulas", {
  found <- epidemic_threshold(complete(6), targets = 1, beta = c(0.2, 0.3))
  expect_equal(found$graph, rep(c("G", "G_s", "G_c"), each = 2))
  expect_equal(found$threshold, 1 / rep(c(4, 4, 3), each = 2))
  expect_equal(found$threshold_mean_field, found$threshold)
  expect_equal(found$stable, c(TRUE, FALSE, TRUE, FALSE, TRUE, TRUE))

  fixed <- epidemic_threshold(complete(6), beta = 0.09, gamma = 3)
  expect_equal(1 - (1 - fixed$threshold)^3, 1 / 4)
  expect_equal(fixed$threshold_paper, 1 / 12)
  expect_equal(c(fixed$stable, fixed$stable_paper), c(TRUE, FALSE))
  beta <- epidemic_threshold(
    complete(6),
    gamma = 3, recovery = "geometric"
  )$threshold
  expect_equal(beta / (1 - (1 - beta) * (2 / 3)), 1 / 4)

  star <- epidemic_threshold(data.frame(from = 0, to = 1:5))
  expect_equal(c(star$threshold, star$threshold_mean_field), c(Inf, 0.5))
  expect_refusal(epidemic_threshold(complete(4), beta = "p"), "numbers here")
})
