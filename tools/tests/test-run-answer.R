test_that("the cost of others is taken from the targets", {
  path <- as_spread_graph(data.frame(from = 1:3, to = 2:4))
  asked <- read_options(c("--n=1", "--objective=net", "--cost=0.25"))
  answer <- find_answer(path, 4, 1, asked)
  expect_equal(answer$comparison$net, rep(1 - 0.25 * 3, 3))
  expect_equal(answer$comparison$set, c("optimize", rivals))
})

test_that("a rival without enough candidates is left out", {
  graph <- as_spread_graph(data.frame(from = c(1, 3), to = c(2, 4)))
  set.seed(1)
  expect_message(
    answer <- find_answer(graph, 1, 0.5, read_options("--n=2")),
    "delta_ci1 is left out"
  )
  expect_equal(answer$comparison$set, c("optimize", "link_share"))
})
