# UCINET's DL files: a header of keywords and labels, and then data, as matrices
# or lists. Several relations on the same nodes become one graph, with an edge
# attribute for each.

dl_parts <- function(input, reading) {
  text <- block_text(input)
  at <- regexpr("(?i)\\bdata\\s*:", text, perl = TRUE, useBytes = TRUE)
  if (at < 0) {
    fail_file(input, "A DL file needs a line {.code DATA:}.")
  }
  bytes <- charToRaw(text)
  stop <- at + attr(at, "match.length") - 1
  header <- dl_header(as_utf8(rawToChar(bytes[seq_len(at - 1)])), input)
  words <- dl_words(rawToChar(bytes[-seq_len(stop)]))
  words$line <- words$line + count_lines(rawToChar(bytes[seq_len(stop)]))
  read <- if (header$listed) dl_lists else dl_matrices
  dl_relations(read(words, header, input), header)
}

# Each `word`, without its quotes, and its `line`.
dl_words <- function(text) {
  lines <- split_lines(text)
  word <- "\"[^\"]*\"|'[^']*'(?![^\\s,])|[^\\s,]+"
  words <- regmatches(lines, gregexpr(word, lines, perl = TRUE))
  list(
    word = sub("^([\"'])(.*)\\1$", "\\2", as.character(unlist(words))),
    line = rep(seq_along(lines), lengths(words))
  )
}

dl_header <- function(text, input) {
  phrase <- paste0(
    "(?i)\\b((row|col|column|matrix|level)\\s+)?labels\\s*",
    "(:\\s*embedded\\b:?|embedded\\b:?|:)|\\bformat\\s*[=:\\s]\\s*\\w+|",
    "\\bdiagonal\\s*[=:\\s]\\s*(present|absent)"
  )
  at <- gregexpr(phrase, text, perl = TRUE)
  phrases <- tolower(regmatches(text, at)[[1]])
  between <- regmatches(text, at, invert = TRUE)[[1]]
  lists <- endsWith(phrases, ":") & !grepl("embedded", phrases)
  labels <- function(side) {
    found <- which(lists & grepl(paste0("^", side), phrases))
    if (length(found) > 0) dl_words(between[[found[[1]] + 1]])$word
  }
  number <- function(name) {
    pattern <- paste0("(?is).*\\b", name, "[\\s=,]+([0-9]+)\\b.*")
    rest <- paste(between[c(TRUE, !lists)], collapse = " ")
    if (grepl(pattern, rest, perl = TRUE)) {
      as.numeric(sub(pattern, "\\1", rest, perl = TRUE))
    }
  }
  format <- c(sub(".*\\W", "", grep("^format", phrases, value = TRUE)), "fm")[1]
  sizes <- c(number("nr"), number("nc"), number("n"), number("n"))[1:2]
  embedded <- function(side) {
    any(grepl(paste0("^(labels|", side, ").*embedded"), phrases))
  }
  sides <- lapply(c("(row|labels)", "(col|labels)"), labels)
  check_dl_header(input, list(
    sizes = sizes, relations = c(number("nm"), 1)[[1]], format = format,
    listed = grepl("^(edgelist|nodelist|el|nl)[12]?$", format),
    diagonal = !any(grepl("absent", phrases)), sides = sides,
    embedded = c(embedded("row"), embedded("col")),
    names = labels("(matrix|level)"),
    two_mode = endsWith(format, "2") || (!is.null(number("nr")) &&
      (!isTRUE(sizes[1] == sizes[2]) || !setequal(sides[[1]], sides[[2]])))
  ))
}

check_dl_header <- function(input, header) {
  if (length(header$sizes) < 2 || anyNA(header$sizes) ||
    min(header$sizes, header$relations) < 1) {
    fail_file(input, "A DL file needs its size, as in {.code DL N = 10}.")
  }
  check_declared_nodes(max(header$sizes), input)
  check_declared_nodes(header$relations, input)
  matrices <- c("fullmatrix", "fm", "upperhalf", "uh", "lowerhalf", "lh")
  if (!header$listed && !header$format %in% matrices) {
    fail_file(
      input, "The DL format {describe(header$format)} is not read here.",
      i = "Export it as a full matrix, an edge list or a node list."
    )
  }
  for (side in 1:2) {
    labels <- header$sides[[side]]
    if (length(labels) > 0) {
      check_own_count(input, header$sizes[[side]], length(labels), "label")
    }
  }
  header
}

# Entries: their `relation`, `row`, `column` and `value`, with the labels of the
# two `sides`, and whether they are `symmetric` by their format.
dl_matrices <- function(words, header, input) {
  sizes <- header$sizes
  half <- substr(header$format, 1, 1)
  count <- if (half == "f") prod(sizes) else sizes[[1]] * (sizes[[1]] + 1) / 2
  count <- count + sum(sizes * header$embedded) - min(sizes) * !header$diagonal
  words <- take_rows(words, which(words$word != "!"))
  if (length(words$word) != count * header$relations ||
    (half != "f" && sizes[[1]] != sizes[[2]])) {
    fail_file(
      input, "Its header calls for
        {count_of(count * header$relations, 'value')}, but it has
        {big(length(words$word))}, up to line {big(max(words$line, 1))}.",
      i = "Check that the file is complete."
    )
  }
  # The cells in the order they are written. Row and column 0 are labels.
  column <- rep(0:sizes[[2]], sizes[[1]] + 1)
  row <- rep(0:sizes[[1]], each = sizes[[2]] + 1)
  entry <- row > 0 & column > 0 & (header$diagonal | row != column) &
    switch(half,
      f = TRUE,
      u = row <= column,
      l = row >= column
    )
  written <- entry | (header$embedded[[1]] & column == 0 & row > 0) |
    (header$embedded[[2]] & row == 0 & column > 0)
  first <- words$word[seq_len(count)]
  sides <- list(first[column[written] == 0], first[row[written] == 0])
  at <- rep(entry[written], header$relations)
  list(
    relation = rep(seq_len(header$relations), each = sum(entry)),
    row = rep(row[entry], header$relations),
    column = rep(column[entry], header$relations),
    value = dl_numbers(take_rows(words, which(at)), input),
    sides = ifelse(header$embedded, sides, header$sides),
    symmetric = half != "f"
  )
}

dl_numbers <- function(words, input) {
  bad <- which(!is_number(words$word) & !words$word %in% missing_marks)[1]
  if (!is.na(bad)) {
    fail_file(input, "{describe(words$word[[bad]])} on line
                      {big(words$line[[bad]])} is not a number.")
  }
  # UCINET writes a missing value as 1E+38.
  value <- as_numbers(words$word)
  replace(value, which(value >= 1e37), NA)
}

dl_lists <- function(words, header, input) {
  words$relation <- cumsum(words$word == "!") + 1
  words <- take_rows(words, which(words$word != "!"))
  place <- sequence(rle(words$line)$lengths)
  row <- cumsum(place == 1)
  pairs <- startsWith(header$format, "e")
  if (pairs && any(place > 3)) {
    fail_file(input, "Line {big(words$line[[which.max(place > 3)]])} has more
                      than two ends and a value.")
  }
  side <- ifelse(place == 1, 1, ifelse(pairs & place == 3, NA, 2))
  found <- dl_nodes(words, side, header, input)
  named <- which(side == 2)
  value <- rep(1, length(named))
  value[match(row[is.na(side)], row[named])] <-
    dl_numbers(take_rows(words, which(is.na(side))), input)
  list(
    relation = words$relation[named], row = found$index[place == 1][row[named]],
    column = found$index[named], value = value, sides = found$sides,
    symmetric = FALSE
  )
}

# The `index` of each word on its `side`, and the labels of the two `sides`.
dl_nodes <- function(words, side, header, input) {
  index <- integer(length(side))
  sides <- header$sides
  for (k in 1:2) {
    at <- which(side == k)
    pool <- words$word[if (header$two_mode) at else !is.na(side)]
    if (header$embedded[[k]] || !all(is_number(pool))) {
      labels <- c(sides[[k]], pool)
      sides[[k]] <- labels[!duplicated(tolower(labels))]
      index[at] <- match(tolower(words$word[at]), tolower(sides[[k]]))
    } else {
      index[at] <- match(as_numbers(words$word[at]), seq_len(header$sizes[[k]]))
    }
    bad <- at[is.na(index[at]) | index[at] > header$sizes[[k]]]
    if (length(bad) > 0) {
      fail_file(input, "{describe(words$word[[bad[1]]])} on line
        {big(words$line[[bad[1]]])} is not one of the
        {count_of(header$sizes[[k]], 'node')} that it declares.")
    }
  }
  list(index = index, sides = sides)
}

dl_relations <- function(entries, header) {
  sides <- Map(function(labels, size) {
    # Nodes that a list never names go by their numbers.
    unnamed <- setdiff(seq_len(size), seq_along(labels))
    if (length(labels) == 0) unnamed else make.unique(c(labels, unnamed))
  }, entries$sides, header$sizes)
  if (!header$two_mode) {
    sides <- sides[order(!vapply(sides, is.character, NA))]
    if (is.character(sides[[2]]) && setequal(sides[[1]], sides[[2]])) {
      entries$column <- match(sides[[2]], sides[[1]])[entries$column]
    }
  }
  kept <- known_entries(seq_along(entries$row), NULL, entries$value)[[1]]
  ties <- take_rows(entries[c("relation", "row", "column", "value")], kept)
  pair <- ties$row * (max(header$sizes) + 1) + ties$column
  several <- max(ties$relation, 1) > 1
  first <- which(!several | !duplicated(pair))
  data <- entry_weights(ties$value)
  if (several) {
    data <- spread_values(
      match(pair, pair[first]), ties$relation, ties$value, length(first)
    )
    numbers <- as.integer(names(data))
    names <- c(header$names, character())[numbers]
    names[is.na(names)] <- paste0("relation", numbers)[is.na(names)]
    names(data) <- make.unique(names)
    data <- lapply(data, \(x) replace(x, is.na(x), 0))
  }
  if (header$two_mode) {
    return(join_sides(sides, ties$row[first], ties$column[first], data))
  }
  ids <- sides[[1]]
  parts <- list(
    ids = if (is.character(ids)) simplify_ids(ids) else ids,
    from = ties$row[first], to = ties$column[first], edge_data = data,
    directed = FALSE
  )
  if (entries$symmetric) parts else halve_if_symmetric(parts)
}

# UCINET has no flag for direction: a relation is undirected if each tie is
# there both ways, with the same values.
halve_if_symmetric <- function(parts) {
  forth <- order(parts$from, parts$to)
  back <- order(parts$to, parts$from)
  parts$directed <- !identical(
    take_rows(c(list(parts$from, parts$to), parts$edge_data), forth),
    take_rows(c(list(parts$to, parts$from), parts$edge_data), back)
  )
  keep_edges(parts, which(parts$directed | parts$from <= parts$to))
}
