# Rows of any length: a node and then its neighbours, and Cytoscape's SIF.

# The `cells` of some clean text, the `row` of each, and each row's `line`.
ragged_cells <- function(text, sep, input, skipped = 0) {
  rows <- find_rows(text, sep)
  cells <- scan_cells(as_utf8(text), sep)
  if (length(cells) != sum(rows$cells)) {
    fail_file(input, "Its rows can't be split into cells.",
      i = "Give {.arg sep}."
    )
  }
  row <- rep(seq_along(rows$cells), rows$cells)
  list(
    cells = cells, row = row, place = sequence(rows$cells),
    line = skipped + rows$line[row]
  )
}

whole_ragged_cells <- function(input, layout) {
  text <- block_text(input)
  if (has_colons(layout)) {
    layout$sep <- if (has_bytes(layout$text, ",")) "," else " "
    own <- paste0("\\1", layout$sep)
    text <- replace_bytes(text, "(?m)^( *[^\\s:]+) *:", own)
  }
  text <- clean_text(text, layout$sep, layout$skipped)
  ragged_cells(text, layout$sep, input, layout$skipped)
}

# The `ids` among some such cells, and the place of each.
ragged_ids <- function(list, input, na = NULL) {
  coded <- as_coded(replace(list$cells, is_code(list$cells, na), NA))
  spelled <- levels(coded)[!is.na(levels(coded))]
  found <- spelled_ids(spelled, input, function(bad) {
    paste("line", big(list$line[[match(spelled[bad][[1]], list$cells)]]))
  }, na)
  place <- found$place[match(levels(coded), spelled)]
  list(ids = found$ids, place = place[coded])
}

is_ragged_list <- function(layout, reading) {
  other <- c(setdiff(reading$type, "neighbours"), reading$from, reading$to)
  if (is.null(layout) || length(c(other, reading$within)) > 0) {
    return(FALSE)
  }
  ragged <- length(unique(layout$rows$cells)) > 1
  has_colons(layout) ||
    (ragged && (!is.null(reading$type) || rows_name_each_other(layout)))
}

# Every row begins like "ann: bo, cy".
has_colons <- function(layout) {
  has_bytes(layout$text, ":") &&
    !has_bytes(layout$text, "(?m)^(?!$| *[^\\s:,;]+ *:(\\s|$))")
}

# A list of edges with a damaged row must stay an error. So many rows must
# differ in length, and they must name the nodes that begin the other rows.
rows_name_each_other <- function(layout) {
  lengths <- layout$rows$cells
  odd <- sum(lengths != most_common(lengths))
  if (odd < max(2, 0.15 * length(lengths)) ||
    (length(unique(lengths)) < 3 && max(lengths) < 4)) {
    return(FALSE)
  }
  list <- ragged_cells(layout$text, layout$sep, layout$input)
  own <- list$cells[list$place == 1]
  named <- list$place > 1 & nzchar(list$cells)
  top <- split(list$cells, list$row)[seq_len(min(length(own), 20))]
  coverage <- nchar(layout$text, "bytes") / layout$input$size
  all(
    !anyDuplicated(own), vapply(top, \(row) is.null(end_columns(row)), NA),
    !anyDuplicated(paste(list$row, list$cells)[named]),
    !has_bytes(list$cells, "^[0-9]*\\.[0-9]*[1-9]$"),
    mean(list$cells[named] %in% own) >= 0.6 * min(coverage, 1)
  )
}

ragged_list_parts <- function(input, layout, reading) {
  list <- whole_ragged_cells(input, layout)
  first <- list$cells[list$row == 1]
  rest <- list$cells[list$row > 1]
  header <- reading$header
  if (is.null(header)) {
    header <- !any(first %in% rest | is_number(first)) && length(first) > 1 &&
      (all(is_number(rest) | !nzchar(rest)) || tolower(first[1]) %in% key_names)
  }
  own <- list$cells[list$place == 1]
  nobody <- setdiff(c("", missing_marks), own)
  kept <- list$row > header & (list$place == 1 | !list$cells %in% nobody)
  list <- take_rows(list, which(kept)[order(list$place[kept] > 1)])
  found <- ragged_ids(list, input, reading$na)
  if (is.null(reading$type)) {
    tell(
      "Read each row as a node and then its neighbours.",
      i = "{.code type = \"neighbours\"} says so. If each row is an edge, give
           them all the same number of cells."
    )
  }
  leads <- list$place == 1
  own <- found$place[leads]
  codes <- list(
    suspects = found$ids[setdiff(usual_codes(found$ids), own)],
    people = list(found$ids[own])
  )
  parts <- roster_parts(
    found, own, list$row[!leads] - header, found$place[!leads], codes,
    reading$na
  )
  c(parts, reading = table_types$neighbours$noun)
}

# Only its name tells SIF from a table, so the second cells must also look like
# relations. A file with a header is left to be read as a table.
is_sif <- function(input) {
  if (!has_extension(input, "sif")) {
    return(FALSE)
  }
  layout <- sif_layout(input)
  list <- ragged_cells(layout$text, layout$sep, input)
  relations <- list$cells[list$place == 2]
  any(list$place > 2) && !any(relations %in% list$cells[list$place == 1]) &&
    !has_word(relations[[1]], "type") &&
    is.null(end_columns(list$cells[1:3])) &&
    !(all(is_number(relations)) && length(unique(relations)) > 2)
}

# Names may hold spaces if the file has tabs.
sif_layout <- function(input) {
  text_layout(input, if (has_bytes(input$head, "\\S\t+\\S")) "\t" else " ")
}

# A row is a node alone, or a node, a relation and any number of other nodes.
sif_parts <- function(input, reading) {
  list <- whole_ragged_cells(input, sif_layout(input))
  list <- take_rows(list, which(nzchar(list$cells) | list$place == 1))
  short <- which(list$place == 2 & !list$row %in% list$row[list$place > 2])
  if (length(short) > 0) {
    fail_file(input, "Line {big(list$line[[short[1]]])} has a relation, but no
                      node after it.")
  }
  relation <- list$cells[list$place == 2][match(
    list$row[list$place > 2], list$row[list$place == 2]
  )]
  nodes <- take_rows(list, c(which(list$place == 1), which(list$place > 2)))
  found <- ragged_ids(nodes, input)
  named <- nodes$place > 1
  list(
    ids = found$ids, from = found$place[nodes$row[named]],
    to = found$place[named], edge_data = list(relation = relation),
    unordered = TRUE
  )
}
