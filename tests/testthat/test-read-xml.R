skip_if_not_installed("xml2")

test_that("GraphML and GML keep names, attributes and direction", {
  skip_if_not_installed("igraph")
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

graphml <- function(..., keys = NULL, before = NULL, default = "undirected") {
  c(
    before, "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>", keys,
    paste0("<graph edgedefault='", default, "'>"), ..., "</graph></graphml>"
  )
}

two_nodes <- "<node id='a'/><node id='b'/><edge source='a' target='b'/>"

test_that("GraphML is decoded once", {
  text <- graphml(
    gsub("'a'", "'\u00e9'", two_nodes),
    before = "<?xml version='1.0' encoding='ISO-8859-1'?>"
  )
  latin <- iconv(paste(text, collapse = ""), "UTF-8", "latin1", toRaw = TRUE)
  expect_equal(
    expect_silent(read_network(file_of(latin[[1]])))$ids, c("\u00e9", "b")
  )
})

test_that("GraphML attributes follow their keys' types and defaults", {
  graph <- read_lines(graphml(
    "<node id='a'><port name='p'/><data key='k'>true</data></node>",
    "<node id='b'><data key='n'>3</data></node>",
    "<edge source='b' target='a'><data key='n'>4</data></edge>",
    keys = c(
      "<key id='k' for='node' attr.name='ill' attr.type='boolean'>",
      "<default>false</default></key><key id='n' attr.type='int'/>"
    )
  ))
  expect_equal(graph$node_data, list(ill = c(TRUE, FALSE), n = c(NA, 3)))
  expect_equal(graph$edge_data, list(n = 4))
})

test_that("XML that is not one whole, flat graph is refused", {
  refused <- list(
    "nested graphs" = graphml(two_nodes, "<node id='c'><graph/></node>"),
    "hyperedges" = graphml(two_nodes, "<hyperedge/>"),
    "Two nodes have the id" = graphml(two_nodes, two_nodes),
    "lacks a source" = graphml(two_nodes, "<edge target='a'/>"),
    "declares 3 nodes" = graphml(two_nodes, default = "' parse.nodes='3"),
    "valid GraphML" = utils::head(graphml(two_nodes), -1),
    "web page" = c("<!DOCTYPE html>", "<html>Not found</html>")
  )
  for (cause in names(refused)) {
    expect_refusal(read_lines(refused[[cause]]), cause)
  }
})

test_that("XML can't expand entities or take in another file", {
  with_entity <- function(doctype) {
    graphml(
      "<node id='a'><data key='k'>&e;</data></node>",
      keys = "<key id='k'/>", before = paste("<!DOCTYPE graphml", doctype, ">")
    )
  }
  doubling <- sprintf("<!ENTITY e%d '&e%d;&e%2$d;'>", 1:40, 0:39)
  inside <- c(
    paste(
      c("<!ENTITY e0 'x'>", doubling, "<!ENTITY e '&e40;'>"),
      collapse = ""
    ),
    sprintf("<!ENTITY e SYSTEM '%s'>", file_of("other"))
  )
  for (entities in inside) {
    lines <- with_entity(paste("[", entities, "]"))
    expect_refusal(read_lines(lines), "defines XML entities")
    wide <- iconv(paste(lines, collapse = ""), "UTF-8", "UTF-16", toRaw = TRUE)
    expect_refusal(read_network(file_of(wide[[1]])), "defines XML entities")
  }
  dtd <- file_of("<!ENTITY e 'other'>")
  lines <- with_entity(sprintf("SYSTEM '%s'", dtd))
  graph <- graph_or_refusal(read_lines(lines))
  expect_false("other" %in% graph$node_data$k)
})

gexf <- function(count = 3, default = "undirected") {
  read_lines(
    "<gexf xmlns='http://gexf.net/1.3'>",
    sprintf("<graph defaultedgetype='%s'><attributes class='node'>", default),
    "<attribute id='0' title='age' type='integer'><default>9</default>",
    sprintf("</attribute></attributes><nodes count='%d'>", count),
    "<node id='0' label='a'/><node id='1' label='b'><spells/><attvalues>",
    "<attvalue for='0' value='4'/></attvalues></node><node id='2' label='c'/>",
    "</nodes><edges><edge source='1' target='0' weight='2.5'/>",
    "<edge source='1' target='2' type='mutual'/></edges></graph></gexf>"
  )
}

test_that("GEXF gives labels, attributes, weights and direction", {
  expect_equal(edge_keys(gexf()), c("a b", "b c"))
  expect_equal(graph_nodes(gexf())$age, c(9, 4, 9))
  expect_equal(graph_edges(gexf())$weight, c(2.5, 1))
  expect_equal(edge_keys(gexf(default = "directed")), c("b a", "b c", "c b"))
  expect_refusal(gexf(count = 4), "declares 4 nodes, but has 3")
})
