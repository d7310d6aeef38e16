test_that("SNAP's comments give direction and counts", {
  snap <- function(kind, nodes, edges, ...) {
    quietly(read_lines(
      paste("#", kind, "graph (each unordered pair of nodes is saved once): x"),
      paste("# Nodes:", nodes, "Edges:", edges), "# FromNodeId\tToNodeId", ...
    ))
  }
  expect_true(snap("Directed", 2, 1, "0\t1")$directed)
  expect_equal(snap("Undirected", 3, 1, "0\t1")$ids, 0:2)
  expect_equal(edge_keys(snap("Undirected", 2, 1, "7\t9", "9\t7")), "7 9")
  expect_refusal(
    snap("Directed", 3, 2, "0\t1"), "2 edges on line 2, but has 1, up to line 4"
  )
  expect_refusal(snap("Directed", 1, 1, "0\t1"), "1 node on line 2")
  expect_told(read_lines("# Nodes: 3 Edges: 1", "70 90"), "names only 2")
})

test_that("KONECT's comments give direction, counts and sides", {
  graph <- read_lines("% asym positive", "% 2 4 4", "1 2\t3 100", "2 1\t4 200")
  expect_true(graph$directed)
  expect_equal(graph$ids, 1:4)
  expect_equal(graph_edges(graph)$weight, 3:4)
  expect_false(read_lines("% sym unweighted", "1 2 ")$directed)
  expect_refusal(read_lines("% sym unweighted", "% 3 3 3", "1 2"), "3 edges")
  sides <- expect_told(
    read_lines("% bip unweighted", "% 2 1 3", "1 1", "1 2"), "bipartite"
  )
  expect_equal(edge_keys(sides), c("column1 row1", "column2 row1"))
  expect_equal(graph_nodes(sides)$type, c(FALSE, TRUE, TRUE, TRUE))
  expect_length(quietly(read_lines("% bip unweighted", "1 1"))$ids, 2)
})

test_that("a few bytes can't ask for a huge graph", {
  for (nodes in c("2000000000", "150000000")) {
    headers <- list(
      c(
        "%%MatrixMarket matrix coordinate pattern general",
        paste(nodes, nodes, 1)
      ),
      paste("# Nodes:", nodes, "Edges: 1"), paste(nodes, nodes, 1),
      c("% sym", paste("% 1", nodes, nodes)), c("% bip", paste("% 1", nodes, 5))
    )
    for (header in headers) {
      expect_refusal(read_lines(header, "1 2"), "0,000,00. nodes")
    }
  }
})
