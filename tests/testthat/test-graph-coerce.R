test_that("every class of input gives the same graph", {
  for (package in c("igraph", "tidygraph", "network", "tibble", "Matrix")) {
    skip_if_not_installed(package)
  }
  set.seed(1)
  for (directed in rep(c(TRUE, FALSE), 3)) {
    ids <- sample(letters, 9)
    numbered <- random_edge_list(8, 14, directed)
    edges <- data.frame(
      from = ids[numbered$from], to = ids[numbered$to], weight = numbered$p
    )
    dense <- matrix(0, 9, 9, dimnames = list(ids, ids))
    dense[as.matrix(edges[1:2])] <- edges$weight
    dense <- if (directed) dense else dense + t(dense)
    sparse <- Matrix::Matrix(dense, sparse = TRUE)
    as_igraph <- igraph::graph_from_data_frame(edges, directed, data.frame(ids))
    tables <- list(
      edges, tibble::as_tibble(edges), data.table::as.data.table(edges)
    )
    graphs <- c(
      lapply(tables, as_spread_graph, directed, nodes = ids),
      lapply(list(
        as_igraph, tidygraph::as_tbl_graph(as_igraph), dense, sparse,
        as.data.frame(dense), as.table(dense),
        Matrix::Matrix(dense, sparse = FALSE),
        methods::as(sparse, "TsparseMatrix"),
        methods::as(sparse, "RsparseMatrix"),
        network::network(dense,
          directed = directed, ignore.eval = FALSE, names.eval = "weight"
        )
      ), as_spread_graph)
    )
    for (graph in graphs) {
      expect_identical(
        graph[c("ids", "directed")], list(ids = ids, directed = directed)
      )
      expect_identical(graph$adjacency, graphs[[1]]$adjacency)
      found <- graph_edges(graph)
      expect_equal(found$weight, dense[cbind(found$from, found$to)])
    }
  }
})

test_that("the ends are found by name, in any case and place", {
  edges <- data.frame(id = 8:9, TARGET = 2:3, Source = 1:2)
  graph <- as_spread_graph(edges, directed = TRUE)
  expect_equal(
    as.data.frame(graph_edges(graph)), cbind(path_edges(3), id = 8:9)
  )
})

test_that("a table of nodes adds isolated nodes, attributes and order", {
  nodes <- data.frame(age = c(30, 40), name = c("z", "b"))
  found <- graph_nodes(as_spread_graph(pair_edges("a", "b"), nodes = nodes))
  expect_equal(found$node, c("z", "b", "a"))
  expect_equal(found$age, c(30, 40, NA))
  graph <- as_spread_graph(as_spread_graph(pair_edges(1, 2)), nodes = c(9, 2))
  expect_equal(graph_nodes(graph)$node, c(1, 2, 9))
})

test_that("direction can be changed", {
  graph <- as_spread_graph(as_spread_graph(path_edges(3)), directed = TRUE)
  expect_equal(edge_keys(graph), c("1 2", "2 1", "2 3", "3 2"))
  expect_equal(
    edge_keys(quietly(as_spread_graph(graph, FALSE))), c("1 2", "2 3")
  )
})

test_that("changing a data.table in place leaves its graph alone", {
  edges <- data.table::data.table(from = c(1L, 2L), to = c(2L, 3L), p = 0.5)
  graph <- as_spread_graph(edges)
  data.table::set(edges, 1L, c("from", "p"), list(3L, 0.9))
  expect_equal(as.data.frame(graph_edges(graph)), cbind(path_edges(3), p = 0.5))
})

test_that("what is not a network is refused", {
  expect_refusal(as_spread_graph("edges.csv"), "read_network")
  expect_refusal(as_spread_graph(list(1, 2)), "class list")
  expect_refusal(as_spread_graph(data.frame(a = 1:3)), "1 column")
})
