# GML: keys, each followed by a number, a string, or more keys in brackets.
# igraph reads it too, but its versions differ on entities and on missing
# values, which can't be mended afterwards.

is_gml <- function(input) {
  key_and_value <- "(?:\\w++[ \t]++(?:\"[^\"]*+\"|\\S++)\\s++)"
  opens_with(key_and_value, "{0,20}?graph\\s*+\\[")(input)
}

gml_parts <- function(input, reading) {
  pairs <- gml_pairs(input)
  top <- pairs$depth == 0
  if (sum(top & pairs$key == "graph") != 1) {
    fail_file(input, "It has several graphs.", i = "Save one.")
  }
  pairs <- take_rows(pairs, which(pairs$key[top][cumsum(top)] == "graph"))
  flag <- pairs$value[pairs$depth == 1 & pairs$key == "directed"]
  directed <- isTRUE(as_numbers(gsub("\"", "", flag[1])) == 1)
  nodes <- gml_records(pairs, "node", "id")
  edges <- gml_records(pairs, "edge", c("source", "target"))
  names <- c("name", "label")
  if (!any(vapply(nodes$data[names], can_be_ids, NA))) {
    nodes$data$id <- NULL
  }
  record_parts(
    input, nodes$keys$id, nodes$data, edges$keys,
    edges$data[setdiff(names(edges$data), names(edges$keys))], directed,
    directed, names
  )
}

# Each `key`, its `value` as written, and its `depth` in brackets.
gml_pairs <- function(input) {
  text <- block_text(input)
  token <- "#.*+(*SKIP)(*FAIL)|\"[^\"]*+\"|[][\"]|[^][\\s\"]++"
  at <- gregexpr(token, text, perl = TRUE, useBytes = TRUE)
  tokens <- as_utf8(regmatches(text, at)[[1]])
  closes <- tokens == "]"
  depth <- cumsum((tokens == "[") - closes)
  # Without the closing brackets, keys and values take turns.
  is_key <- !closes & cumsum(!closes) %% 2 == 1
  after_key <- c(FALSE, is_key[-length(is_key)])
  bad <- depth < 0 | tokens == "\"" | (closes & after_key)
  bad[is_key] <- bad[is_key] | !has_bytes(tokens[is_key], "^[^[\"0-9+-]")
  last <- length(tokens)
  bad[[last]] <- bad[[last]] || depth[[last]] != 0 || is_key[[last]]
  if (any(bad)) {
    fail_file(input, "It is not a complete and valid GML file, at
      {line_at(charToRaw(text), at[[1]][[which.max(bad)]])}.")
  }
  keys <- which(is_key)
  list(key = tokens[keys], value = tokens[keys + 1], depth = depth[keys])
}

# The attributes of each node or edge as `data`, and the `keys` among them as
# text. Attributes with parts of their own, such as `graphics`, are left out.
gml_records <- function(pairs, kind, keys) {
  opens <- pairs$depth == 1 & pairs$key == kind & pairs$value == "["
  inside <- c(FALSE, opens[pairs$depth == 1])[cumsum(pairs$depth == 1) + 1]
  own <- which(inside & pairs$depth == 2 & pairs$value != "[")
  columns <- spread_values(
    cumsum(opens)[own], pairs$key[own], pairs$value[own], sum(opens),
    union(pairs$key[own], keys)
  )
  list(
    keys = lapply(columns[keys], unquote),
    data = lapply(columns, function(text) {
      number <- is_number(text) & !has_bytes(text, "^-?[0-9]{16,}$")
      special <- is.na(text) | has_bytes(text, "^(?i)[-+]?(nan|inf)$")
      if (all(number | special)) as_numbers(text) else unquote(text)
    })
  )
}
