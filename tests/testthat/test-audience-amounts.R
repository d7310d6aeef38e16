priced <- function() {
  nodes <- data.frame(
    node = c(0, 7, 1e5), fee = c(2L, NA, 5L), team = c("a", "b", "c")
  )
  as_spread_graph(pair_edges(0, 7, 7, 1e5), nodes = nodes)
}

test_that("amounts are one number, an attribute, or numbers named by id", {
  amounts <- function(...) node_amounts(priced(), ..., arg = "price")
  expect_identical(amounts(3L), c(3, 3, 3))
  expect_identical(amounts(c("100000" = 4, "0" = 0)), c(0, 1, 4))
  expect_identical(amounts(stats::setNames(4, 1e5)), c(1, 1, 4))
  expect_identical(amounts(table(c(7, 7, 0))), c(1, 2, 1))
  expect_identical(amounts(c("7" = 2, "7" = 2)), c(1, 2, 1))
  expect_identical(amounts("fee", used = c(1, 3)), c(2, 1, 5))
})

test_that("bad amounts are refused by name", {
  amounts <- function(x) node_amounts(priced(), x, "price")
  expect_refusal(amounts("fee"), "`price` must be finite.* NA for node 7")
  expect_refusal(amounts(-1), "0 or more, but it is -1\\.")
  expect_refusal(amounts(c("7" = Inf)), "Inf for node \"7\"")
  expect_refusal(amounts(1e200), "larger unit")
  expect_refusal(amounts("cost"), "no node attribute.*\"fee\", \"team\"")
  expect_refusal(amounts("team"), "must hold numbers")
  expect_refusal(amounts(c("{8}" = 1)), "not in the graph: \"\\{8\\}\"")
  expect_refusal(amounts(1:3), "setNames")
  expect_refusal(amounts(c("7" = 1, 2)), "Number 2 of `price` has no name")
  expect_refusal(amounts(c("7" = 1, "7" = 2)), "same node: 7")
  for (bad in list(NULL, NA, TRUE, list(1), numeric(), factor("fee"), ~fee)) {
    expect_refusal(amounts(bad), "`price` must be one number")
  }
})
