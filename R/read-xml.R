# GraphML and GEXF, which xml2 parses.

xml_with_root <- function(name) {
  prolog <- "(?s)(?:<\\?.*?\\?>\\s*+|<!--.*?-->\\s*+)*+(?:<!DOCTYPE.*?)?"
  opens_with(prolog, "<(\\w+:)?", name, "[\\s>]")
}

# The root of the document. Entities of its own are the way for XML to grow
# without bound or to take in another file, and no network needs them. The
# parser is given bytes, and is not asked to load a DTD.
parse_xml <- function(input, format) {
  need_package("xml2", paste("to read", format))
  # The text is UTF-8 by now, whatever it declares.
  text <- replace_bytes(block_text(input), "\\A\\s*+(<\\?xml\\s[^>]*+>)?", "")
  if (has_bytes(text, "<!ENTITY")) {
    fail_file(input, "It defines XML entities, which are not safe to expand.",
      i = "Write out their text, and remove the {.code DOCTYPE}."
    )
  }
  bytes <- charToRaw(paste0("<?xml version=\"1.0\" encoding=\"UTF-8\"?>", text))
  or_damaged(
    xml2::read_xml(bytes, "UTF-8", options = c("NOBLANKS", "NONET")), input,
    format
  )
}

# The elements down a path of names, in any namespace.
xml_below <- function(root, ...) {
  path <- paste0("*[local-name()='", c(...), "']", collapse = "/")
  xml2::xml_find_all(root, paste0("./", path), ns = character())
}

xml_count <- function(root, name) {
  path <- paste0("count(//*[local-name()='", name, "'])")
  xml2::xml_find_num(root, path, ns = character())
}

# The one `graph` element, if all the file's nodes and edges are found in it.
xml_network <- function(root, input, node, edge) {
  graph <- xml_below(root, "graph")
  if (length(graph) == 0) {
    fail_file(input, "It has no {.code graph} element.")
  }
  found <- list(
    graph = graph[[1]], nodes = xml_below(graph[[1]], node),
    edges = xml_below(graph[[1]], edge)
  )
  counts <- vapply(c("graph", "node", "edge", "hyperedge"), \(name) {
    xml_count(root, name)
  }, 0)
  if (any(counts != c(1, length(found$nodes), length(found$edges), 0))) {
    fail_file(input, "It has several graphs, nested graphs or hyperedges.",
      i = "Save one flat graph."
    )
  }
  found
}

# The children of the elements down `path`, which are `parents`, and the number
# of each one's `parent`. One search is far quicker than one for each.
xml_offspring <- function(graph, path, parents) {
  path <- paste0("*[local-name()='", path, "']", collapse = "/")
  counts <- xml2::xml_length(parents)[seq_along(parents)]
  list(
    elements = xml2::xml_find_all(graph, paste0(path, "/*"), ns = character()),
    parent = rep(seq_along(parents), counts)
  )
}

# Columns of text as the `types` declare, with `defaults` in their gaps.
xml_columns <- function(columns, names, types, defaults) {
  columns <- Map(function(text, type, default) {
    text[is.na(text)] <- default
    if (type %in% "boolean") {
      ifelse(is.na(text), NA, tolower(trimws(text)) %in% c("true", "1", "yes"))
    } else if (type %in% c("int", "integer", "long", "float", "double") &&
      !any(has_bytes(text, "^-?[0-9]{16,}$"))) {
      as_numbers(text)
    } else {
      text
    }
  }, columns, tolower(types), defaults)
  stats::setNames(columns, make.unique(as.character(names)))
}

first_child_text <- function(elements, name) {
  vapply(elements, \(x) c(xml2::xml_text(xml_below(x, name)), NA)[[1]], "")
}

edge_ends <- function(edges) {
  lapply(c("source", "target"), xml2::xml_attr, x = edges)
}

graphml_parts <- function(input, reading) {
  root <- parse_xml(input, "GraphML")
  found <- xml_network(root, input, "node", "edge")
  declared <- function(name) xml2::xml_attr(found$graph, name)
  check_own_count(input, declared("parse.nodes"), length(found$nodes), "node")
  check_own_count(input, declared("parse.edges"), length(found$edges), "edge")
  directed <- !declared("edgedefault") %in% "undirected"
  own <- xml2::xml_attr(found$edges, "directed")
  edges <- graphml_data(root, found$graph, "edge", found$edges)
  edge_ids <- xml2::xml_attr(found$edges, "id")
  if (is.null(edges[["id"]]) && !all(is.na(edge_ids))) {
    edges$id <- edge_ids
  }
  record_parts(
    input, xml2::xml_attr(found$nodes, "id"),
    graphml_data(root, found$graph, "node", found$nodes),
    edge_ends(found$edges), edges,
    ifelse(is.na(own), directed, tolower(own) %in% c("true", "1")), directed,
    "name"
  )
}

graphml_data <- function(root, graph, kind, elements) {
  keys <- xml_below(root, "key")
  ids <- xml2::xml_attr(keys, "id")
  keys <- keys[
    xml2::xml_attr(keys, "for", default = "all") %in% c(kind, "all") &
      !xml2::xml_has_attr(keys, "yfiles.type") & !is.na(ids) & !duplicated(ids)
  ]
  ids <- xml2::xml_attr(keys, "id")
  names <- xml2::xml_attr(keys, "attr.name")
  data <- xml_offspring(graph, kind, elements)
  columns <- spread_values(
    data$parent, xml2::xml_attr(data$elements, "key"),
    xml2::xml_text(data$elements), length(elements), ids
  )
  xml_columns(
    columns, ifelse(is.na(names), ids, names),
    xml2::xml_attr(keys, "attr.type"), first_child_text(keys, "default")
  )
}

gexf_parts <- function(input, reading) {
  root <- parse_xml(input, "GEXF")
  found <- xml_network(root, input, c("nodes", "node"), c("edges", "edge"))
  for (kind in c("node", "edge")) {
    all <- paste0(kind, "s")
    declared <- xml2::xml_attr(xml_below(found$graph, all), "count")
    check_own_count(input, declared, length(found[[all]]), kind)
  }
  default <- xml2::xml_attr(found$graph, "defaultedgetype")
  type <- xml2::xml_attr(found$edges, "type", default = default)
  edges <- gexf_data(found$graph, "edge", found$edges)
  weight <- as_numbers(xml2::xml_attr(found$edges, "weight"))
  if (!all(is.na(weight))) {
    edges$weight <- replace(weight, is.na(weight), 1)
  }
  record_parts(
    input, xml2::xml_attr(found$nodes, "id"),
    gexf_data(found$graph, "node", found$nodes), edge_ends(found$edges), edges,
    tolower(type) %in% "directed", default %in% "directed", "label"
  )
}

gexf_data <- function(graph, kind, elements) {
  groups <- xml_below(graph, "attributes")
  groups <- groups[xml2::xml_attr(groups, "class") %in% kind]
  keys <- xml_below(groups, "attribute")
  ids <- xml2::xml_attr(keys, "id")
  keys <- keys[!is.na(ids) & !duplicated(ids)]
  ids <- xml2::xml_attr(keys, "id")
  path <- c(paste0(kind, "s"), kind)
  children <- xml_offspring(graph, path, elements)
  lists <- xml2::xml_name(children$elements) == "attvalues"
  data <- xml_offspring(graph, c(path, "attvalues"), children$elements[lists])
  # GEXF 1.0 has "id" where later versions have "for".
  key <- xml2::xml_attr(data$elements, "for")
  key[is.na(key)] <- xml2::xml_attr(data$elements[is.na(key)], "id")
  columns <- spread_values(
    children$parent[lists][data$parent], key,
    xml2::xml_attr(data$elements, "value"), length(elements), ids
  )
  titles <- xml2::xml_attr(keys, "title")
  columns <- xml_columns(
    columns, ifelse(is.na(titles), ids, titles), xml2::xml_attr(keys, "type"),
    first_child_text(keys, "default")
  )
  label <- xml2::xml_attr(elements, "label")
  c(
    if (!all(is.na(label))) list(label = label),
    columns[names(columns) != "label" | all(is.na(label))]
  )
}
