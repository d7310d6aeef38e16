# From cells to a graph: finding the header, and reading a list of edges.

table_parts <- function(cells, reading) {
  cells <- mend_short_header(cells)
  named <- if (isFALSE(reading$header)) NA else header_row(cells)
  if (!identical(reading$type, "edges") &&
    (is.na(named) || identical(reading$type, "adjacency"))) {
    parts <- adjacency_table_parts(cells, reading)
    if (!is.null(parts)) {
      return(parts)
    }
  }
  cells <- if (is.na(named)) {
    guess_header(drop_titles(cells), reading$header)
  } else {
    take_header(cells, named)
  }
  follow_declarations(edge_table_parts(cells), cells)
}

# The first row near the top that names the two ends, or NA.
header_row <- function(cells) {
  rows <- seq_len(min(length(cells$columns[[1]]), 20))
  Position(function(row) !is.null(end_columns(row_cells(cells, row))), rows)
}

take_header <- function(cells, row = 1) {
  names(cells$columns) <- trim(row_cells(cells, row))
  drop_rows(cells, seq_len(row))
}

# write.table() gives its row names no heading, and some programs end every row
# but the header with a separator.
mend_short_header <- function(cells) {
  last <- length(cells$above)
  width <- length(cells$columns)
  header <- if (last > 0) cells$above[[last]]
  if (length(header) != width - 1 || width < 3) {
    return(cells)
  }
  labels <- cells$columns[[1]]
  if (!any(nzchar(cells$columns[[width]]))) {
    header <- c(header, "")
  } else if (setequal(labels, header) || is_row_count(labels)) {
    header <- c("", header)
  } else if (!is.null(end_columns(header))) {
    fail_ragged(cells$input, cells$where(last), width - 1, width)
  } else {
    return(cells)
  }
  cells$columns <- unname(Map(c, header, cells$columns))
  cells$rows <- c(last, cells$rows)
  cells$above <- cells$above[-last]
  cells
}

is_row_count <- function(text) {
  length(text) > 0 && text[[1]] %in% c("0", "1") &&
    identical(text, as.character(seq_along(text) - (text[[1]] == "0")))
}

# Rows above a table that has no known header: titles, or a line of counts.
drop_titles <- function(cells) {
  if (length(cells$columns) < 2) {
    fail_file(cells$input, "Each row has one cell, but an edge needs two.",
      i = "If the columns are separated by an unusual mark, give {.arg sep}."
    )
  }
  numeric_body <- has_numeric_ends(cells, utils::tail(seq_along(cells$rows), 3))
  for (place in seq_along(cells$above)) {
    row <- cells$above[[place]]
    if (is_counts(row) && length(row) > length(cells$columns)) {
      cells$counts <- list(values = as.numeric(row), where = cells$where(place))
    } else if (all(is_number(row)) || (length(row) > 1 && !numeric_body)) {
      fail_ragged(
        cells$input, cells$where(place), length(row), length(cells$columns)
      )
    } else {
      tell_title(cells$where(place), row)
    }
  }
  drop_lone_cells(cells)
}

# In a spreadsheet a title is a row like any other, with one cell filled.
drop_lone_cells <- function(cells) {
  for (attempt in seq_len(min(length(cells$rows) - 1, 20))) {
    row <- row_cells(cells, 1)
    if (sum(nzchar(row)) > 1 || any(is_number(row))) {
      break
    }
    tell_title(where(cells, 1), row)
    cells <- drop_rows(cells, 1)
  }
  cells
}

tell_title <- function(place, row) {
  tell("Skipped {place} as a title: {list_ids(row[nzchar(row)])}.")
}

is_counts <- function(row, lengths = 2:3) {
  length(row) %in% lengths && all(grepl("^[0-9]+$", row))
}

has_numeric_ends <- function(cells, rows) {
  all(is_number(unlist(take_rows(cells$columns[1:2], rows))))
}

guess_header <- function(cells, header) {
  if (isFALSE(header) || length(cells$rows) == 0) {
    return(cells)
  }
  if (has_numeric_ends(cells, 1)) {
    return(guess_counts(cells, header))
  }
  if (is.null(header)) {
    header <- is_header(cells)
  }
  if (header) take_header(cells) else cells
}

# Whether a first row of text is names.
is_header <- function(cells) {
  first <- row_cells(cells, 1)
  rest <- take_rows(cells$columns, utils::head(seq_along(cells$rows)[-1], 1000))
  numeric <- vapply(
    rest, \(x) any(nzchar(x)) && all(is_number(x[nzchar(x)])), NA
  )
  recurs <- vapply(first[1:2], function(id) {
    sum(cells$columns[[1]] == id, cells$columns[[2]] == id) > 1
  }, NA)
  worded <- nzchar(first) & !is_number(first) & first != "NA"
  if (any(recurs) && !all(worded[numeric], any(numeric))) {
    return(FALSE)
  }
  if (any(worded[numeric]) && !any(recurs)) {
    return(TRUE)
  }
  generic <- all(first[1:2] == c("V1", "V2")) && !any(recurs)
  if (!any(numeric) || any(worded[numeric])) {
    tell_first_row(cells, if (generic) "a header" else "an edge", !generic)
  }
  generic
}

tell_first_row <- function(cells, reading, other) {
  tell(
    "Read {where(cells, 1)} ({list_ids(row_cells(cells, 1), 3)}) as {reading}.",
    i = "If it is not, set {.code header = {other}}."
  )
}

# A first row of numbers may be the counts of nodes and edges.
guess_counts <- function(cells, header) {
  first <- row_cells(cells, 1)
  counts <- as.numeric(if (is_counts(first)) first else NA)
  matches <- isTRUE(counts[[length(counts)]] == length(cells$rows) - 1)
  counted <- if (is.null(header)) {
    is_count_row(
      cells, counts, matches
    )
  } else {
    matches
  }
  if (counted) {
    cells$counts <- list(values = counts, where = where(cells, 1))
  }
  if (counted || isTRUE(header)) drop_rows(cells, 1) else cells
}

# Counts are expected in a file named .mtx, even if it was cut short. Elsewhere
# they must match, and in a short list that can happen by chance.
is_count_row <- function(cells, counts, matches) {
  expected <- grepl("\\.mtx(\\.[a-z0-9]+)?$", cells$input$name)
  if (anyNA(counts) || !any(matches, expected) || length(cells$rows) < 2) {
    return(FALSE)
  }
  ids <- unique(unlist(lapply(cells$columns[1:2], \(x) unique(x[-1]))))
  largest <- max(as_numbers(ids))
  if (!isTRUE(all(utils::head(counts, -1) >= largest))) {
    return(FALSE)
  }
  beyond <- counts[[length(counts)]] > largest + 1
  counted <- any(beyond, matches & (expected | length(cells$rows) > 20))
  if (!all(expected, beyond)) {
    reading <- if (counted) "the counts of nodes and edges" else "an edge"
    tell_first_row(cells, reading, !counted)
  }
  counted
}

edge_table_parts <- function(cells) {
  columns <- cells$columns
  if (length(cells$rows) == 0) {
    fail_file(cells$input, "It has no edges.")
  }
  if (identical(names(columns)[1], "") && length(columns) > 2 &&
    is_row_count(columns[[1]])) {
    columns <- columns[-1]
  }
  if (length(names(columns)) > 2 && is.null(end_columns(names(columns)))) {
    tell(
      "Took the columns {list_ids(names(columns)[1:2])} for the two ends.",
      i = "To choose others, name them {.field from} and {.field to}.
           For a matrix, set {.code type = \"adjacency\"}."
    )
  }
  if (is.null(names(columns)) && length(columns) > 2) {
    weighted <- all(is_number(utils::head(columns[[3]], 100)))
    names(columns) <- c("from", "to", if (weighted) "weight" else "")
  }
  names(columns) <- complete_names(names(columns), length(columns))
  ends <- c(end_columns(names(columns)), 1:2)[1:2]
  check_stray_rows(cells, ends)
  found <- file_ids(cells, columns[ends])
  follow_type_column(list(
    ids = found$ids, from = found$places[[1]], to = found$places[[2]],
    edge_data = file_attributes(cells, columns[-ends]), unordered = TRUE
  ))
}

# Rows that look like edges but are not: a header met again where files were
# joined, and a spreadsheet's totals.
check_stray_rows <- function(cells, ends) {
  names <- names(cells$columns)[ends]
  again <- which(cells$columns[[ends[[1]]]] == names[1])
  again <- again[cells$columns[[ends[[2]]]][again] == names[2]]
  last <- length(cells$rows)
  label <- cells$columns[[1]][[last]]
  if (grepl("^(grand )?totals?:?$", label, ignore.case = TRUE) &&
    sum(unlist(cells$columns[unique(c(1, ends))]) == label) == 1) {
    caution("Read the totals on {where(cells, last)} as an edge.",
      i = "If it is not one, remove it from the file."
    )
  }
  if (length(again) > 0) {
    fail_file(
      cells$input, "The header is repeated on {where(cells, again[1])}."
    )
  }
}

# Gephi says for each edge whether it is directed.
follow_type_column <- function(parts) {
  column <- match("type", tolower(names(parts$edge_data)))
  type <- if (!is.na(column)) tolower(parts$edge_data[[column]])
  if (length(type) == 0 || !all(type %in% c("directed", "undirected"))) {
    return(parts)
  }
  parts$edge_data[[column]] <- NULL
  direct_mixed(parts, type == "directed")
}
