skip_if_not_installed("igraph")

test_that("GraphML and GML keep names, attributes and direction", {
  graph <- as_spread_graph(
    data.frame(from = c("Ann Lee", "b"), to = c("b", "c"), p = c(0.5, 0.25)),
    TRUE, data.frame(node = c("Ann Lee", "b", "c", "alone"), age = 1:4)
  )
  for (format in c("graphml", "gml")) {
    found <- read_network(written_by_igraph(graph, format))
    expect_equal(graph_edges(found), graph_edges(graph))
    expect_equal(graph_nodes(found)$age, 1:4)
  }
})

test_that("GML labels are ids only if they are distinct", {
  gml <- function(label) {
    read_lines(
      "Creator \"me\"", "graph [ node [ id 5 label \"a\" ]",
      paste0("node [ id 7 label \"", label, "\" ] edge [ source 5 target 7 ] ]")
    )
  }
  expect_equal(gml("b")$ids, c("a", "b"))
  expect_equal(gml("a")$ids, c(5, 7))
})

test_that("GraphML is decoded once, and what igraph would misread is refused", {
  graphml <- function(edge = "", after = "") {
    paste0(
      "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>",
      "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">",
      "<graph edgedefault=\"undirected\"><node id=\"\u00e9\"/><node id=\"b\"/>",
      "<edge source=\"\u00e9\" target=\"b\" ", edge, "/></graph>", after,
      "</graphml>"
    )
  }
  latin <- file_of(iconv(graphml(), "UTF-8", "latin1", toRaw = TRUE)[[1]])
  expect_equal(expect_silent(read_network(latin))$ids, c("\u00e9", "b"))
  expect_refusal(read_lines(graphml("directed=\"true\"")), "direction differs")
  expect_refusal(
    quietly(
      read_lines(graphml(after = "<graph edgedefault=\"directed\"></graph>"))
    ),
    "several graphs"
  )
  expect_refusal(read_lines(substr(graphml(), 1, 150)), "valid graphml")
  expect_refusal(
    read_lines("<!DOCTYPE html>", "<html>Not found</html>"), "web page"
  )
  expect_refusal(read_lines("{\"nodes\": [1, 2]}"), "JSON")
})
