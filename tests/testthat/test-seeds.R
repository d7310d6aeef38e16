test_that("the default takes the top of targeted_ci()", {
  graph <- contacts()
  seeds <- select_seeds(graph, safety_team, 5, depth = Inf)
  scores <- targeted_ci(graph, safety_team, depth = Inf)[1:5, ]
  expect_equal(
    as.list(seeds),
    list(rank = 1:5, node = scores$node, score = scores$delta_ci)
  )
})

test_that("each method chooses among its own candidates", {
  graph <- rbind(path_edges(6), data.frame(from = 6, to = 7:10))
  choose <- function(...) select_seeds(graph, 1, 1, ..., depth = 2)$node
  expect_equal(c(choose("hd"), choose("eig"), choose("ci1")), c(6, 6, 5))
  expect_equal(c(choose("hds"), choose("eigs")), c(2, 2))
  expect_equal(choose("hd", candidates = c(1, 3, 9)), 3)
  expect_refusal(
    select_seeds(graph, 1, 3, depth = 2), "only 2 candidates.*depth"
  )
  expect_refusal(
    select_seeds(graph, 1, 2, "hd", candidates = 1:2), "1 candidate"
  )
  expect_refusal(choose("optimize"), "optimize_seeds")
})

test_that("ties go by graph order, or evenly at random", {
  star <- as_spread_graph(data.frame(from = 1, to = 2:5))
  expect_equal(select_seeds(star, 1, 2, "hd")$node, 2:3)
  expect_equal(select_seeds(star, 1, 4, "eig")$node, 2:5)
  set.seed(1)
  for (method in c("hd", "random")) {
    picks <- replicate(
      300, select_seeds(star, 1, 1, method, ties = "random")$node
    )
    expect_shares(tabulate(picks)[2:5] / 300, 0.25, 300)
  }
})
