test_that("printing shows what was understood", {
  edges <- cbind(pair_edges("a", "b", "a", "b", "c", "c"), weight = 2:4)
  nodes <- data.frame(id = "d", age = 3)
  expect_equal(
    capture.output(quietly(as_spread_graph(edges, TRUE, nodes))),
    c(
      "<spread_graph> 4 nodes, 1 edge, directed",
      "Ids: \"d\", \"a\", \"c\", \"b\"",
      "Read as: edges between the columns \"from\" and \"to\"",
      "Node attributes: age",
      "Edge attributes: weight", "Dropped: 1 repeated edge, 1 loop"
    )
  )
})

test_that("a graph survives saveRDS() and dput()", {
  graph <- as_spread_graph(pair_edges("Zo\u00eb", "b", "b", "c"))
  path <- withr::local_tempfile()
  saveRDS(graph, path)
  expect_identical(as_spread_graph(readRDS(path)), graph)
  # Outside UTF-8, R itself deparses the id as the text "Zo<U+00EB>".
  if (!l10n_info()[["UTF-8"]]) {
    graph <- as_spread_graph(pair_edges("Zoe", "b", "b", "c"))
  }
  expect_identical(as_spread_graph(eval(parse(text = deparse(graph)))), graph)
})

test_that("what format 1 stored still opens", {
  stored <- readRDS(test_path("fixtures", "format-1.rds"))
  for (graph in stored$graphs) {
    expect_equal(graph_edges(graph)$p, c(0.5, 0.25))
    expect_equal(
      message_passing(graph, graph$ids[[1]], "p")$risk, c(8, 4, 1) / 8
    )
  }
  for (result in stored$results) {
    expect_output(print(result))
  }
  expect_equal(summary(stored$results$comparison)$target_sets, c(2, 2))
})

test_that("a newer format is refused", {
  graph <- as_spread_graph(path_edges(3))
  graph$format <- 3L
  expect_refusal(graph_nodes(graph), "newer version")
})

test_that("any change to a graph's vectors is an error", {
  skip_on_cran()
  set.seed(1)
  graph <- random_graph(12, 20)
  changes <- list(
    \(x) NULL, \(x) x[-1], \(x) c(x, x), \(x) replace(x, 1, NA), as.character,
    \(x) list(x), \(x) replace(x, length(x), -5L), \(x) x + 1000000000L
  )
  places <- list(
    "format", "ids", "from", "to", "directed", "checksum",
    c("adjacency", "offsets"), c("adjacency", "heads")
  )
  for (place in places) {
    for (change in changes) {
      damaged <- graph
      damaged[[place]] <- change(graph[[place]])
      expect_refusal(estimate_spread(damaged, 1, 0.5), "damaged|newer")
    }
  }
  for (arc in 1:40) {
    damaged <- graph
    damaged$adjacency$heads[[arc]] <- (graph$adjacency$heads[[arc]] + 1L) %% 12L
    expect_refusal(nb_eigen(damaged), "damaged")
  }
  graph$edge_data$p <- 0.5
  expect_refusal(print(graph), "damaged")
  expect_refusal(graph_nodes(structure(1, class = "spread_graph")), "damaged")
})

test_that("a graph needs nodes, and scores need edges", {
  none <- path_edges(2)[0, ]
  expect_refusal(as_spread_graph(none), "no nodes")
  graph <- as_spread_graph(none, nodes = 1:3)
  expect_refusal(select_seeds(graph, 1, 1), "no edges")
  expect_equal(estimate_spread(graph, 1, 0.5)$others_infected, 1)
  expect_equal(collective_influence(graph, 2)$ci, c(0, 0, 0))
  expect_equal(nb_eigen(graph)$value, 0)
  expect_equal(network_summary(graph)$components, 3)
})
