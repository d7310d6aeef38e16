test_that("a round id is one node in any mix of types", {
  others <- list(c(100000L, 3L), c("100000", "3"), factor(c("1e+05", "3")))
  for (to in others) {
    graph <- as_spread_graph(data.frame(from = c(2, 1e5), to = to))
    expect_equal(sort(graph_nodes(graph)$degree), c(1, 1, 2))
    expect_equal(
      infection_risk(graph, 1e5, 0)$risk, graph_nodes(graph)$degree - 1
    )
  }
})

test_that("ids keep their type and value", {
  ids_of <- function(...) graph_nodes(pair_edges(...))$node
  expect_identical(ids_of(381289719, 44196397), c(44196397, 381289719))
  expect_identical(ids_of(3L, 0L, 0L, 5L), c(0L, 3L, 5L))
  expect_identical(ids_of(2, 1), c(1, 2))
  expect_identical(ids_of(-1, 0.5), c(-1, 0.5))
  ids <- quietly(expect_cautioned(ids_of("007", "7", "NA", "7"), "look alike"))
  expect_identical(ids, c("007", "NA", "7"))
  # Without an extended long double, R may read 17 digits back one bit off.
  expect_identical(
    id_text(c(0.25, 0.1 + 0.2, 1 / 3)),
    c("0.25", "0.30000000000000004", "0.33333333333333331")
  )
})

test_that("one name in two encodings is one node", {
  name <- "Zo\u00eb"
  edges <- pair_edges(name, "a", "b", iconv(name, "UTF-8", "latin1"))
  expect_equal(graph_nodes(edges)$degree, c(2, 1, 1))
})

test_that("ids too long for a double are kept or refused, never rounded", {
  expect_refusal(as_spread_graph(pair_edges(2^53 + 2, 1)), "too large")
  skip_if_not_installed("bit64")
  long <- c("725731259612196864", "725731259612196865")
  ids <- bit64::as.integer64(long)
  graph <- as_spread_graph(data.frame(from = ids[1], to = ids[2]))
  expect_identical(graph_nodes(graph)$node, long)
  expect_equal(infection_risk(graph, ids[2], 0)$risk, c(0, 1))
})

test_that("unusable ids are refused by row", {
  expect_refusal(as_spread_graph(pair_edges(1, 2, 3, NA)), "Row 2 .* no to")
  expect_refusal(as_spread_graph(pair_edges("a", "b", "", "c")), "Row 2")
  expect_refusal(as_spread_graph(pair_edges(TRUE, FALSE)), "numbers or text")
  expect_refusal(
    as_spread_graph(path_edges(3), nodes = c(4, 4)), "4 is repeated"
  )
  expect_refusal(as_spread_graph(path_edges(3), nodes = c(4, NA)), "Node 2")
})

test_that("ids are numbered as sort() and match() would, however spread", {
  set.seed(1)
  pools <- list(
    1:500, -70:900, sample.int(2e9, 900) - 1000000000L, c(-0, 0, 1, 64, 65),
    2^52 + 1:300, round(stats::rnorm(900) * 1e12), stats::rnorm(900),
    c(-2147483647L, 2147483647L), paste0("n", 1:2000)
  )
  for (pool in pools) {
    from <- sample(pool, 3000, TRUE)
    to <- sample(pool, 3000, TRUE)
    ids <- unique(c(from, to))
    ids <- if (is.numeric(ids)) sort(ids) else ids
    expect_identical(
      index_edges(from, to),
      list(ids = ids, from = match(from, ids), to = match(to, ids))
    )
  }
})
