test_that("Figure 1 has 20 nodes and 5 targets, and G_s has depth 2", {
  nodes <- paper_results(1)
  expect_equal(c(nrow(nodes), sum(!nodes$in_gc)), c(20, 5))
  expect_equal(nodes$in_gs, nodes$distance <= 2)
  expect_refusal(paper_results(11), "`figure`")
})

test_that("the generated networks are the paper's", {
  skip_if_not_installed("igraph")
  set.seed(1)
  sizes <- network_summary(random_networks(10000)[[2]]$graph)
  # The giant component of mean degree 4 holds 98% of the nodes.
  expect_equal(
    c(sizes$nodes / 9802, sizes$components), c(1, 1),
    tolerance = 0.01
  )
  degree <- graph_nodes(scale_free_networks(20000)[[1]]$graph)$degree
  # Preferential attachment gives P(k) = 12 / (k (k + 1) (k + 2)).
  expect_shares(tabulate(degree)[2:6] / 20000, 12 / (2:6 * 3:7 * 4:8), 20000)
})

test_that("an experiment covers its whole design", {
  skip_if_not_installed("igraph")
  set.seed(2)
  found <- paper_results(3, runs = 10, target_sets = 2)
  expect_equal(nrow(found), 2 * 9 * 5 * (7 + 9))
  expect_equal(nrow(summary(found)), nrow(found) / 2)
  expect_equal(as.vector(tapply(found$beta, found$network, max)), c(0.4, 0.3))
})

test_that("the stored results on the real networks equal a fresh run", {
  skip_on_cran()
  skip_without_data()
  source(system.file("paper", "real.R", package = "targetspread"), local = TRUE)
  expect_equal(stored_real_sizes(), fresh_real_sizes())
  expect_equal(
    stored_real_results(), rounded(fresh_real_results()),
    tolerance = 1e-6
  )
})
