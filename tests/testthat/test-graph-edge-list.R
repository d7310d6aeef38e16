test_that("zeros are pointed out only where they may mean no tie", {
  pairs <- t(utils::combn(5, 2))
  census <- data.frame(from = pairs[, 1], to = pairs[, 2], hours = c(0, 3))
  expect_cautioned(as_spread_graph(census), "hours is 0 in 5 rows")
  expect_silent(as_spread_graph(census[c(1, 4, 5, 10), ]))
  expect_silent(as_spread_graph(cbind(census[1:2], time = c(0, 3))))
})

test_that("cells that list several nodes are not taken for ids", {
  mail <- data.frame(from = c("a", "b", "c"), to = c("b;c", "a; c", "a"))
  expect_refusal(as_spread_graph(mail), "\"b;c\" seem to list")
  expect_length(as_spread_graph(mail, from = 1, to = 2)$ids, 5)
  expect_silent(as_spread_graph(pair_edges("Lee, Al", "Ng, Bo")))
})
