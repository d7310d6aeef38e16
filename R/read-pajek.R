# Pajek's network files. igraph reads them too, but version 1.3 crashes R on
# some damaged ones, and gives mixed arcs and edges a single direction.

# A title may come first, and in a project file any other object.
is_pajek <- function(input) {
  opens_with("(?i)\\*(vertices|network)\\b")(input) ||
    has_bytes(input$head, "(?im)^[ \t]*\\*vertices[ \t]+[0-9]+[ \t0-9]*$")
}

pajek_parts <- function(input, reading) {
  input$text <- block_text(input)
  sections <- pajek_sections(input)
  kinds <- vapply(sections, `[[`, "", "kind")
  nodes <- pajek_vertices(sections[kinds == "vertices"][1][[1]], input)
  sections <- sections[!kinds %in% c("network", "vertices")]
  if (length(sections) == 0) {
    fail_file(input, "It ends on {line_at(charToRaw(trimws(input$text)))},
      before any {.code *Edges} or {.code *Arcs}.")
  }
  edges <- stack_tables(lapply(sections, function(section) {
    edges <- pajek_edges(section, nodes, input)
    own <- c(edges$relation, rep(NA, length(edges$from)))[seq_along(edges$from)]
    edges$relation <- as.character(replace(own, is.na(own), section$relation))
    edges
  }))
  parts <- c(nodes[c("ids", "node_data")], edges[c("from", "to")])
  if (!all(is.na(edges$weight))) {
    parts$edge_data["weight"] <-
      list(replace(edges$weight, is.na(edges$weight), 1))
  }
  if (!all(is.na(edges$relation))) {
    parts$edge_data["relation"] <-
      list(relation_names(edges$relation, sections))
  }
  direct_mixed(parts, edges$arc)
}

# A heading such as *Arcs :1 "likes" names the relation with that number.
relation_names <- function(numbers, sections) {
  known <- vapply(sections, `[[`, "", "relation")
  names <- unquote(vapply(sections, \(x) rev(c("", x$heading))[[1]], ""))
  named <- !is.na(known) & !grepl("^:?[0-9]*:?$", names)
  found <- names[named][match(numbers, known[named])]
  ifelse(is.na(found), numbers, found)
}

relation_number <- function(heading) {
  number <- "^\\S+\\s*(?|:\\s*([0-9]+)|\\s([0-9]+)\\s*:).*"
  if (grepl(number, heading, perl = TRUE)) {
    sub(number, "\\1", heading, perl = TRUE)
  } else {
    NA_character_
  }
}

unquote <- function(text) {
  decode_entities(sub("(?s)^\"(.*)\"$", "\\1", text, perl = TRUE))
}

# Each has its `kind`, the words of its `heading` and that line's number, the
# number of its `relation`, and the words and numbers of its other `lines`.
pajek_sections <- function(input) {
  lines <- trimws(split_lines(input$text))
  numbers <- which(
    nzchar(lines) & !grepl("^[%#]", lines) & cumsum(startsWith(lines, "*")) > 0
  )
  lines <- lines[numbers]
  words <- strsplit(lines, "\\s+", perl = TRUE)
  quoted <- grep("\"", lines, fixed = TRUE)
  words[quoted] <- regmatches(
    lines[quoted], gregexpr("\"[^\"]*\"|\\S+", lines[quoted], perl = TRUE)
  )
  groups <- split(seq_along(lines), cumsum(startsWith(lines, "*")))
  sections <- lapply(unname(groups), function(rows) {
    heading <- words[[rows[[1]]]]
    list(
      kind = tolower(substring(heading[[1]], 2)), heading = heading[-1],
      line = numbers[[rows[[1]]]], words = words[rows[-1]],
      lines = numbers[rows[-1]], relation = relation_number(lines[[rows[[1]]]])
    )
  })
  kinds <- vapply(sections, `[[`, "", "kind")
  # In a project file, other objects stand before and after the network.
  objects <- c("network", "partition", "vector", "permutation", "cluster")
  heads <- kinds %in% objects
  kept <- c("network", kinds[heads])[cumsum(heads) + 1] == "network"
  known <- c("network", "vertices", "matrix", "arcs", "edges")
  unknown <- !sub("list$", "", kinds) %in% known
  again <- duplicated(ifelse(kept, kinds, "")) &
    kinds %in% c("network", "vertices")
  odd <- which((unknown | again) & kept)
  if (length(odd) > 0) {
    fail_file(input, "The section on line {sections[[odd[1]]]$line} is not part
      of a single Pajek network.")
  }
  sections[kept]
}

nth_words <- function(section, n) {
  vapply(section$words, `[`, "", n)
}

# `lines` says where each word is from.
pajek_indices <- function(words, lines, count, input) {
  index <- abs(as_numbers(words))
  bad <- which(is.na(index) | index < 1 | index > count | index %% 1 != 0)
  if (length(bad) > 0) {
    fail_file(input, "Line {big(lines[[bad[1]]])} needs vertex numbers from 1 to
      {big(count)}.")
  }
  as.integer(index)
}

pajek_vertices <- function(section, input) {
  if (!is_counts(section$heading, 1:2)) {
    fail_file(input, "A Pajek file needs a line like {.code *Vertices 10}.")
  }
  counts <- as.numeric(section$heading)
  check_declared_nodes(max(counts), input)
  ids <- seq_len(counts[[1]])
  index <- pajek_indices(
    nth_words(section, 1), section$lines, length(ids), input
  )
  column <- function(n) nth_words(section, n)[match(ids, index)]
  data <- c(
    list(label = unquote(column(2))),
    lapply(c(x = 3, y = 4, z = 5), function(n) as_numbers(column(n))),
    list(type = ids > counts[2])
  )
  if (can_be_ids(data$label)) {
    ids <- simplify_ids(data$label)
    data$label <- NULL
  }
  list(
    ids = ids, node_data = Filter(function(x) !all(is.na(x)), data),
    first_side = counts[2]
  )
}

# Columns `from`, `to`, `weight`, `arc` and perhaps `relation`.
pajek_edges <- function(section, nodes, input) {
  if (section$kind == "matrix") {
    return(pajek_matrix(section, nodes, input))
  }
  lines <- section$lines
  # A line may begin with the number of its relation, as "2:".
  first <- nth_words(section, 1)
  own <- which(endsWith(first, ":"))
  section$words[own] <- lapply(section$words[own], `[`, -1)
  relation <- replace(rep(NA, length(lines)), own, sub(":", "", first[own]))
  words <- lapply(c(from = 1, to = 2, weight = 3), nth_words, section = section)
  if (endsWith(section$kind, "list")) {
    times <- pmax(lengths(section$words) - 1, 0)
    relation <- rep(relation, times)
    lines <- rep(lines, times)
    words <- list(
      from = rep(words$from, times), weight = rep(NA, sum(times)),
      to = as.character(unlist(lapply(section$words, `[`, -1)))
    )
  }
  c(
    lapply(
      words[c("from", "to")], pajek_indices, lines, length(nodes$ids), input
    ),
    list(
      weight = as_numbers(words$weight),
      arc = rep(startsWith(section$kind, "arcs"), length(lines)),
      relation = relation
    )
  )
}

# A two-mode matrix has one side in its rows and the other in its columns.
pajek_matrix <- function(section, nodes, input) {
  before <- c(stats::na.omit(nodes$first_side), 0)[[1]]
  columns <- length(nodes$ids) - before
  rows <- if (before > 0) before else columns
  values <- as_numbers(unlist(section$words))
  if (anyNA(values) || length(values) != rows * columns) {
    fail_file(input, "The matrix on line {big(section$line)} needs {big(rows)}
      rows of {big(columns)} numbers.")
  }
  at <- which(values != 0) - 1
  parts <- adjacency_parts(
    nodes$ids, at %/% columns + 1, at %% columns + 1 + before, values[at + 1],
    hint = FALSE
  )
  count <- length(parts$from)
  list(
    from = parts$from, to = parts$to,
    weight = rep_len(c(parts$edge_data$weight, NA_real_), count),
    arc = rep(parts$directed && before == 0, count)
  )
}
