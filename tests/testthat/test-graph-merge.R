test_that("repeats and loops are dropped and counted", {
  graph <- expect_told(
    as_spread_graph(pair_edges(1, 2, 1, 2, 2, 2)), "1 repeated edge and 1 loop"
  )
  expect_equal(edge_keys(graph), "1 2")
})

test_that("repeated probabilities combine, and the rest keep the first", {
  edges <- cbind(pair_edges(1, 2, 2, 3, 1, 2, 3, 3), p = 0.5, n = 4:7)
  for (directed in c(TRUE, FALSE)) {
    graph <- expect_told(as_spread_graph(edges, directed), "first value of n")
    expect_equal(graph_edges(graph)$p, c(0.75, 0.5))
    expect_equal(graph_edges(graph)$n, 4:5)
  }
})

test_that("an edge listed once each way keeps its own probability", {
  graph <- quietly(as_spread_graph(cbind(pair_edges(1, 2, 2, 1), p = 0.3)))
  expect_false(graph$directed)
  expect_identical(graph_edges(graph)$p, 0.3)
})

test_that("probabilities that differ by direction spread one way", {
  edges <- cbind(pair_edges("a", "b", "b", "a", "b", "c"), p = c(1, 0, 1))
  risk <- function(graph, seed) infection_risk(graph, seed, "p", runs = 10)$risk
  graph <- expect_told(as_spread_graph(edges), "differs by direction")
  expect_equal(risk(graph, "a"), c(1, 1, 1))
  expect_equal(risk(graph, "c"), c(0, 1, 1))
  expect_equal(risk(as_spread_graph(edges, TRUE), "c"), c(0, 0, 1))
  merged <- expect_told(as_spread_graph(edges, FALSE), "larger was kept")
  expect_equal(graph_edges(merged)$p, c(1, 1))
})

test_that("the first listing of each pair stays, at any size and skew", {
  set.seed(1)
  for (size in c(2, 7, 300, 5000, 70000)) {
    for (directed in c(TRUE, FALSE)) {
      draw <- \() as.integer(ceiling(size * stats::runif(3000)^sample(5, 1)))
      edges <- data.frame(from = draw(), to = draw(), row = 1:3000)
      low <- if (directed) edges$from else pmin(edges$from, edges$to)
      pair <- paste(low, edges$from + edges$to - low)
      kept <- edges[edges$from != edges$to & !duplicated(pair), ]
      graph <- quietly(as_spread_graph(edges, directed, seq_len(size)))
      expect_identical(as.list(graph_edges(graph)), as.list(kept))
      tails <- c(kept$from, if (!directed) kept$to)
      heads <- c(kept$to, if (!directed) kept$from)
      sorted <- order(tails, heads)
      expect_identical(
        arc_ends(graph$adjacency),
        list(from = tails[sorted], to = heads[sorted])
      )
    }
  }
})

test_that("summed repeats are those of aggregate(), in both orders", {
  set.seed(1)
  log <- data.frame(
    from = sample(6, 200, TRUE), to = sample(6, 200, TRUE),
    minutes = sample(9, 200, TRUE), p = 0.5
  )
  for (directed in c(TRUE, FALSE)) {
    rows <- cbind(log, count = 1)[log$from != log$to, ]
    pair <- \(x) paste(if (directed) x$from, x$from + x$to, x$from * x$to)
    graph <- quietly(as_spread_graph(log, directed, repeats = "sum"))
    edges <- graph_edges(graph)
    sums <- stats::aggregate(rows[3:5], list(pair = pair(rows)), sum)
    expect_equal(
      as.list(edges)[3:5], as.list(sums[match(pair(edges), sums$pair), -1])
    )
  }
})

test_that("a count column is added up, and gives a chance in one line", {
  log <- c("from,to,count", "a,b,1", "b,a,1", "a,b,1", "b,c,1")
  expect_told(read_lines(log), "first value of count.*repeats = \"sum\"")
  graph <- expect_silent(read_lines(log, "c,b,4", with = list(repeats = "sum")))
  expect_equal(graph$edge_data, list(count = c(3, 5)))
  risk <- message_passing(graph, "a", ~ 1 - 0.5^count)$risk
  expect_equal(risk, c(1, 7 / 8, 7 / 8 * 31 / 32))
  expect_refusal(read_lines(log, with = list(repeats = "add")), "`repeats`")
})

test_that("chances combine as a product over each way's rows", {
  set.seed(1)
  rows <- data.frame(
    from = sample(30, 600, TRUE), to = sample(30, 600, TRUE),
    p = stats::runif(600)
  )
  any_of <- function(from, to) {
    p <- rows$p[rows$from == from & rows$to == to]
    if (length(p) > 0) 1 - prod(1 - p) else NA
  }
  for (directed in list(TRUE, FALSE, NULL)) {
    edges <- graph_edges(quietly(as_spread_graph(rows, directed)))
    forth <- mapply(any_of, edges$from, edges$to)
    back <- mapply(any_of, edges$to, edges$from)
    expect_equal(edges$p, if (isFALSE(directed)) {
      pmax(forth, back, na.rm = TRUE)
    } else {
      ifelse(is.na(forth), back, forth)
    })
  }
})

test_that("summing a table without repeats keeps its text", {
  edges <- cbind(path_edges(3), kind = c("kin", "work"))
  graph <- as_spread_graph(edges, repeats = "sum")
  expect_equal(graph_edges(graph)$kind, edges$kind)
})
