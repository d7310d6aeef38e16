named <- function(graph, x) {
  graph <- as_spread_graph(graph)
  graph$ids[find_nodes(graph, x, "seeds")]
}

test_that("numeric ids are found by number, text, factor, mask or table", {
  graph <- pair_edges(0, 7, 7, 100000)
  expect_equal(named(graph, 0), 0)
  expect_equal(named(graph, c("7", "7", "1e+05")), c(7, 1e5))
  expect_equal(named(graph, factor(c("100000", "7"))), c(7, 1e5))
  expect_equal(named(graph, c(TRUE, FALSE, TRUE)), c(0, 1e5))
  expect_equal(named(graph, data.frame(rank = 1, node = 7)), 7)
  expect_refusal(
    named(graph, 1), "`seeds` has ids that are not in the graph: 1"
  )
  expect_refusal(named(graph, "007"), "\"007\"")
  expect_refusal(named(graph, NA_real_), "NA")
  expect_refusal(named(graph, TRUE), "each of the 3 nodes")
  expect_refusal(named(graph, data.frame(id = 7)), "no node column")
})

test_that("numbers are positions or ids where ids are text", {
  expect_equal(named(pair_edges("a", "b", "b", "c"), 3), "c")
  expect_equal(named(pair_edges("10", "20", "20", "30"), 30), "30")
  expect_equal(named(pair_edges("1", "2", "2", "3"), 2), "2")
  shuffled <- pair_edges("3", "1", "1", "2")
  expect_refusal(named(shuffled, 1), "ids or positions")
  expect_equal(named(shuffled, "1"), "1")
  expect_refusal(named(pair_edges("a", "b"), 3), "not in the graph: 3")
  expect_refusal(named(pair_edges("a", "b"), NA_real_), "not in the graph: NA")
})

test_that("a vertex sequence means those vertices", {
  skip_if_not_installed("igraph")
  graph <- igraph::make_ring(3)
  expect_equal(named(graph, igraph::V(graph)[2]), 2)
  graph <- igraph::set_vertex_attr(graph, "name", value = c("3", "1", "2"))
  expect_equal(named(graph, igraph::V(graph)[1]), "3")
  graph <- igraph::set_vertex_attr(
    igraph::make_ring(3), "name",
    value = c(3, 1, 2)
  )
  expect_equal(named(graph, igraph::V(graph)[1]), 3)
})

test_that("roles that clash or are empty are refused", {
  graph <- path_edges(4)
  expect_refusal(estimate_spread(graph, 1:2, 0.5, 2), "`targets` both hold 2")
  expect_refusal(trace_sir(graph, 1:2, 0.5, immune = 1), "`immune` both hold 1")
  expect_refusal(estimate_spread(graph, NULL, 0.5), "`seeds` names no node")
  expect_refusal(select_seeds(graph, character(), 1), "`targets` names no node")
  expect_refusal(select_seeds(graph, 1:4, 1), "every node")
  twice <- estimate_spread(graph, c(1, 1), 1, c(4, 4))
  expect_equal(c(twice$others_infected, twice$target_share), c(3, 1))
})

test_that("a mask goes by its names, and zeros and ones get a word", {
  graph <- as_spread_graph(path_edges(5) - 1)
  ids_of <- \(x) graph$ids[find_nodes(graph, x, "targets")]
  expect_equal(ids_of(c("4" = TRUE, "0" = FALSE)), 4)
  flags <- c(0, 0, 0, 0, 1)
  expect_equal(expect_silent(ids_of(stats::setNames(flags == 1, 4:0))), 0)
  expect_equal(expect_silent(ids_of(stats::setNames(flags == 1, 5:9))), 4)
  by_row <- stats::setNames(flags == 1, 1:5)
  expect_equal(expect_told(ids_of(by_row), "order"), 4)
  expect_refusal(ids_of(c("4" = TRUE, "7" = TRUE)), "\"7\" is not an id")
  heard <- overhear(ids_of(flags))
  expect_equal(heard$graph, 0:1)
  advice <- str2lang(advice_in(heard$said, "If it is a mask"))
  expect_equal(ids_of(eval(advice, list(targets = flags))), 4)
})
