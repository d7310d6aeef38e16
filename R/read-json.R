# Node-link JSON, which jsonlite parses: a list of nodes and a list of links, as
# D3, NetworkX, Cytoscape.js, graphology and vis.js write them.

json_parts <- function(input, reading) {
  top <- json_network(parse_json(input), input)
  nodes <- json_columns(top[["nodes"]], input)
  links <- json_columns(top[["links"]], input)
  ends <- end_columns(names(links))
  if (is.null(ends) && length(top[["links"]]) > 0) {
    fail_json(input)
  }
  named <- if (is.null(ends)) list(NULL, NULL) else links[ends]
  key <- json_key(nodes, unlist(named, use.names = FALSE))
  count <- length(top[["nodes"]])
  keys <- if (is.null(key)) seq_len(count) - 1 else nodes[[key]]
  named <- lapply(named, id_text)
  if (count == 0) {
    keys <- unique(unlist(named, use.names = FALSE))
  }
  # Nodes that are known only by their position go by their names.
  by_name <- if (is.null(key) || key == "index") c("id", "name", "label")
  parts <- record_parts(
    input, id_text(keys), nodes[setdiff(names(nodes), key)], named,
    links[setdiff(seq_along(links), ends)], top$directed, top$directed, by_name
  )
  if (is.null(nodes[["id"]])) {
    parts$node_data$id <- NULL
  }
  parts
}

parse_json <- function(input) {
  need_package("jsonlite", "to read JSON")
  text <- block_text(input)
  # The parser recurses, so depth without bound would overflow its stack.
  string <- "\"(?:[^\"\\\\]++|\\\\.)*+\""
  brackets <- charToRaw(replace_bytes(text, paste0(string, "|[^][{}\"]++"), ""))
  step <- (brackets %in% charToRaw("[{")) - (brackets %in% charToRaw("]}"))
  if (max(cumsum(step), 0) > 100) {
    fail_file(input, "It is JSON that is nested too deeply to be a network.")
  }
  # Python writes these, though JSON has no such numbers.
  special <- paste0(string, "(*SKIP)(*FAIL)|NaN|-?Infinity")
  text <- as_utf8(replace_bytes(text, special, "null"))
  or_damaged(jsonlite::parse_json(text, bigint_as_char = TRUE), input, "JSON")
}

fail_json <- function(input) {
  fail_file(
    input, "It is JSON, but not a list of {.field nodes} and a list of
            {.field links} with a {.field source} and a {.field target}.",
    i = "Read it with {.pkg jsonlite}, and give a data frame of edges to
         {.fn as_spread_graph}."
  )
}

# The `nodes`, the `links`, and whether they are `directed`.
json_network <- function(top, input) {
  field <- function(x, name) if (is.list(x)) x[[name]]
  if (is.null(names(top))) {
    top <- list(links = top)
  }
  inner <- Find(
    \(x) !is.null(field(x, "nodes")),
    list(top, field(top, "elements"), field(top, "graph")),
    nomatch = top
  )
  links <- Find(is.list, inner[c("links", "edges")])
  if (is.null(links)) {
    fail_json(input)
  }
  directed <- isTRUE(top[["directed"]]) || isTRUE(inner[["directed"]]) ||
    identical(field(top[["options"]], "type"), "directed")
  nodes <- inner[["nodes"]]
  if (!is.null(names(nodes)) && all(vapply(nodes, is.list, NA))) {
    nodes <- Map(\(id, node) c(list(id = id), node), names(nodes), nodes)
  }
  list(nodes = nodes, links = links, directed = directed)
}

# A list of objects as columns. A bare value is an id, and a pair is two ends.
json_columns <- function(records, input) {
  records <- lapply(unname(records), function(record) {
    if (!is.list(record)) {
      list(id = record)
    } else if (!is.null(names(record))) {
      nested <- names(record) %in% c("data", "attributes") &
        vapply(record, \(x) !is.null(names(x)), NA)
      c(record[!nested], do.call(c, unname(record[nested])))
    } else if (length(record) == 2) {
      stats::setNames(record, c("source", "target"))
    } else if (length(record) > 0) {
      fail_json(input)
    }
  })
  values <- do.call(c, records)
  columns <- spread_values(
    rep(seq_along(records), lengths(records)), names(values), unname(values),
    length(records), setdiff(names(values), "")
  )
  lapply(columns, json_column)
}

json_column <- function(values) {
  nested <- vapply(values, is.list, NA)
  values[nested] <- lapply(values[nested], function(x) {
    # D3 replaces an end by the node itself, and NetworkX has tuples for ids.
    if (is.null(x[["id"]])) toString(unlist(x)) else unlist(x[["id"]])[1]
  })
  values[lengths(values) == 0] <- NA
  if (any(vapply(values, is.character, NA))) {
    return(vapply(values, id_text, ""))
  }
  values <- unlist(values)
  if (is.integer(values)) as.double(values) else values
}

# The node attribute that the links name. NULL if they name positions, from 0.
json_key <- function(nodes, named) {
  usual <- intersect(c("id", "key", "name", "index", "label"), names(nodes))
  fits <- function(name) mean(id_text(named) %in% id_text(nodes[[name]]))
  shares <- vapply(usual, fits, 0)
  count <- max(lengths(nodes), 0)
  positions <- is.numeric(named) && all(named %in% (seq_len(count) - 1))
  if (length(usual) == 0) {
    NULL
  } else if (length(named) == 0) {
    usual[[1]]
  } else if (max(shares) == 1 || !positions) {
    usual[[which.max(shares)]]
  }
}
