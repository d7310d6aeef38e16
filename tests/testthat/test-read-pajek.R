pajek <- function(...) {
  read_lines(
    "% note", "*Vertices 3", "1 \"a b\" 0.1 0.2", "3 \"d\"", "2 c", ...
  )
}

test_that("files written by igraph come back", {
  skip_if_not_installed("igraph")
  set.seed(1)
  for (directed in c(TRUE, FALSE)) {
    edges <- random_edge_list(9, 15, directed)
    names(edges)[[3]] <- "weight"
    graph <- as_spread_graph(edges, directed, 1:10)
    found <- read_network(written_by_igraph(graph, "pajek"))
    expect_identical(found$adjacency, graph$adjacency)
    expect_equal(graph_edges(found)$weight, edges$weight)
  }
})

test_that("arcs, edges, lists and matrices may be mixed", {
  mixed <- pajek("*Arcs :1 \"likes\"", "1 2 0.5 c Blue", "*Edges", "2 3")
  expect_equal(edge_keys(mixed), c("a b c", "c d", "d c"))
  expect_equal(graph_edges(mixed)$weight, c(0.5, 1, 1))
  expect_equal(graph_nodes(mixed)$y, c(0.2, NA, NA))
  expect_true(pajek("*arcs", "1 2", "*edges")$directed)
  lists <- pajek("*Edgeslist", "1 2 3", "2", "*Arcs", "*Vector", "*Vertices 3")
  expect_equal(edge_keys(lists), c("a b c", "a b d"))
  expect_equal(edge_keys(pajek("*Matrix", "0 0 0", "0 0 1", "0 0 0")), "c d")
  sides <- read_lines("*Vertices 3 1", "*Matrix", "0 1")
  expect_equal(edge_keys(sides), "1 3")
  expect_equal(graph_nodes(sides)$type, c(FALSE, TRUE, TRUE))
})

test_that("labels that repeat are not ids", {
  graph <- read_lines("*Vertices 2", "1 a", "2 a", "*Edges", "1 2")
  expect_equal(
    as.list(graph_nodes(graph))[-2], list(node = 1:2, label = c("a", "a"))
  )
})

test_that("a damaged file is an error with its line", {
  expect_refusal(pajek(), "ends on line 5")
  expect_refusal(
    pajek("*Edges", "1 9"), "Line 7 needs vertex numbers from 1 to 3"
  )
  expect_refusal(pajek("*Edges", "1 2", "3"), "Line 8")
  expect_refusal(pajek("*Edgs", "1 2"), "section on line 6")
  expect_refusal(pajek("*Edges", "*Vertices 2"), "section on line 7")
  expect_refusal(pajek("*Matrix", "0 1 0"), "3 rows of 3")
  expect_refusal(read_lines("*Vertices 2000000000", "*Edges"), "2,000,000,000")
  expect_refusal(read_lines("*Vertices", "*Edges"), "Vertices 10")
})

test_that("relations and labels are read as they are named", {
  graph <- pajek("*Matrix 1: \"owes\"", "0 1 0 0 0 0 0 0 0", "*Arcs :2", "2 3")
  expect_equal(graph$edge_data$relation, c("owes", "2"))
  named <- read_lines("*Vertices 1", "1 \"AT&amp;T Jos&#233;\"", "*Edges")
  expect_equal(named$ids, "AT&T Jos\u00e9")
})
