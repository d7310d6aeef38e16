# GraphML and GML, which igraph parses. What igraph would misread without a word
# is refused.

gml_parts <- function(input) {
  parse_graph(input$text, input, "gml", c("name", "label", "id"))
}

# `keys` are the node attributes that may serve as ids, best first.
parse_graph <- function(text, input, format, keys) {
  need_package("igraph", "to read GraphML and GML files")
  path <- tempfile()
  on.exit(unlink(path))
  writeBin(c(charToRaw(text), as.raw(10)), path)
  graph <- or_damaged(
    withCallingHandlers(
      igraph::read_graph(path, format),
      warning = function(w) {
        tell("While reading the file, igraph says: {conditionMessage(w)}")
        invokeRestart("muffleWarning")
      }
    ),
    input, format
  )
  mark <- function(x) if (is.character(x)) as_utf8(x) else x
  node_data <- lapply(igraph::vertex_attr(graph), mark)
  key <- Find(function(key) can_be_ids(node_data[[key]]), keys)
  ids <- if (is.null(key)) seq_len(igraph::vcount(graph)) else node_data[[key]]
  ends <- igraph::as_edgelist(graph, names = FALSE)
  list(
    ids = simplify_ids(id_text(ids)), from = ends[, 1], to = ends[, 2],
    directed = igraph::is_directed(graph),
    node_data = node_data[setdiff(names(node_data), setdiff(key, "label"))],
    edge_data = lapply(igraph::edge_attr(graph), mark)
  )
}

graphml_parts <- function(input) {
  # The text is UTF-8 by now, whatever it declares.
  text <- replace_bytes(input$text, "\\A\\s*+<\\?xml[^>]*+>", "")
  parts <- parse_graph(text, input, "graphml", c("name", "id"))
  other <- if (parts$directed) "false" else "true"
  if (has_bytes(text, paste0("<edge\\s[^>]*\\bdirected\\s*=\\s*.", other))) {
    fail_file(input, "It has edges whose direction differs from the graph's
      {.code edgedefault}.", i = "Make them agree, or save a list of edges.")
  }
  if (has_bytes(text, "(?s)<graph[\\s>].*?<graph[\\s>]|<hyperedge")) {
    fail_file(input, "It has several graphs, nested graphs or hyperedges.")
  }
  parts
}
