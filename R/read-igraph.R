# GraphML, GML and Pajek, which igraph parses. What igraph would misread without
# a word is dealt with first.

# NULL for any other text.
graph_format_of <- function(input) {
  head <- text_head(input$text)
  opens_with <- function(...) {
    has_bytes(head, paste0("\\A(?:\\s++|[%#].*+)*+", ...))
  }
  key_and_value <- "(?:\\w++[ \t]++(?:\"[^\"]*+\"|\\S++)\\s++)"
  if (opens_with("<(\\?xml|!doctype|!DOCTYPE|!--|html|graphml|gexf)")) {
    if (!has_bytes(head, "<(\\w+:)?graphml")) {
      fail_file(input, "It is XML or a web page, but not GraphML.")
    }
    "graphml"
  } else if (opens_with("(?i)\\*(vertices|network)\\b")) {
    "pajek"
  } else if (opens_with(key_and_value, "{0,20}?graph\\s*+\\[")) {
    "gml"
  } else if (opens_with("(\\{\\s*\"|\\[\\s*[[{]|(di)?graph.*\\{)")) {
    fail_file(input, "It looks like JSON or DOT, which are not read here.",
      i = "Save it as a list of edges or as GraphML."
    )
  }
}

read_with_igraph <- function(input, format) {
  need_package("igraph", "to read GraphML, GML and Pajek files")
  switch(format,
    pajek = pajek_parts(input),
    graphml = graphml_parts(input),
    gml = parse_graph(input$text, input, "gml", c("name", "label", "id"))
  )
}

# `keys` are the node attributes that may serve as ids, best first.
parse_graph <- function(text, input, format, keys) {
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

can_be_ids <- function(x) {
  length(x) > 0 && length(missing_ids(x)) == 0 && !anyDuplicated(x) &&
    (is.character(x) || (is.numeric(x) && all(abs(x) < 2^53)))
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

# igraph gives a file the direction of its last section, so arcs and edges are
# read apart.
pajek_parts <- function(input) {
  lines <- split_lines(input$text)
  lines[grepl("^\\s*%", lines)] <- ""
  heading <- grepl("^\\s*\\*", lines)
  kind <- c("", tolower(sub("^\\s*\\*(\\w*).*", "\\1", lines[heading])))
  kind <- kind[cumsum(heading) + 1]
  vertices <- which(heading & kind == "vertices")[1]
  count <- as_numbers(sub("^\\s*\\S+\\s+([0-9]+).*", "\\1", lines[vertices]))
  if (is.na(count)) {
    fail_file(input, "A Pajek file needs a line like {.code *Vertices 10}.")
  }
  check_declared_nodes(count, input)
  filled <- !heading & grepl("\\S", lines)
  arcs <- kind %in% c("arcs", "arcslist", "matrix")
  edges <- kind %in% c("edges", "edgeslist")
  if (!any(arcs | edges)) {
    fail_file(input, "It ends on line {length(lines)}, before any
      {.code *Edges} or {.code *Arcs}.")
  }
  # Comments in place of lines keep the numbers in igraph's errors.
  read <- function(left_out) {
    left_out <- left_out | !(heading | filled)
    text <- paste(replace(lines, left_out, "%"), collapse = "\n")
    parts <- parse_graph(text, input, "pajek", c("name", "id"))
    parts$node_data$id <- NULL
    parts
  }
  if (!any(filled & arcs)) {
    return(read(arcs & any(edges)))
  }
  directed <- read(edges)
  if (any(filled & edges)) join_edges(directed, read(arcs)) else directed
}

join_edges <- function(directed, undirected) {
  undirected <- both_ways(undirected)
  edges <- data.table::rbindlist(
    lapply(list(directed, undirected), function(parts) {
      c(parts[c("from", "to")], parts$edge_data)
    }),
    fill = TRUE
  )
  directed[c("from", "to")] <- list(edges$from, edges$to)
  directed$edge_data <- as.list(edges)[-(1:2)]
  directed
}
