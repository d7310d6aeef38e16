# What stands above the data in a table: titles, names or counts.

# The first row near the top that names the two ends, or NA. "node1" and "node2"
# are an edge where other ids look like them.
header_row <- function(cells) {
  top <- seq_len(min(length(cells$columns[[1]]), 1000))
  Position(function(row) {
    ends <- end_columns(row_cells(cells, row))
    if (is.null(ends)) {
      return(FALSE)
    }
    ids <- take_rows(cells$columns[ends], top)
    stems <- lapply(
      ids, sub,
      pattern = "([0-9]+|[A-Z]|_[a-z])$", replacement = ""
    )
    others <- ids[[1]] != ids[[1]][[row]] | ids[[2]] != ids[[2]][[row]]
    stems[[1]][[row]] != stems[[2]][[row]] ||
      !stems[[1]][[row]] %in% unlist(take_rows(stems, others))
  }, utils::head(top, 20))
}

# Says so where the header, or the rows above it, could also be edges.
take_named_header <- function(cells, row, header) {
  ends <- cells$columns[end_columns(row_cells(cells, row))]
  names <- unlist(take_rows(ends, row))
  near <- take_rows(ends, seq_len(min(length(cells$rows), 1000)))
  full <- nzchar(near[[1]]) & nzchar(near[[2]])
  recurs <- xor(near[[1]] %in% names, near[[2]] %in% names)
  if (is.null(header) && any(full[seq_len(row - 1)], recurs)) {
    tell(
      "Read {where(cells, row)} ({list_ids(names)}) as the header, and nothing
       above it.",
      i = "If it is an edge, set {.code header = FALSE}."
    )
  }
  take_header(cells, row)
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
  all(is_number(unlist(some_cells(cells, rows, 1:2))))
}

guess_header <- function(cells, header) {
  if (isFALSE(header) || length(cells$rows) == 0) {
    return(cells)
  }
  if (has_numeric_ends(cells, 1)) {
    return(guess_counts(complete_cells(cells), header))
  }
  if (is.null(header)) {
    if (!has_numeric_ends(cells, length(cells$rows))) {
      cells <- complete_cells(cells)
    }
    header <- is_header(cells)
  }
  if (header) take_header(cells) else cells
}

# Whether a first row of text is names.
is_header <- function(cells) {
  first <- row_cells(cells, 1)
  rest <- some_cells(cells, seq_len(min(length(cells$rows), 1001))[-1])
  numeric <- vapply(
    rest, \(x) any(nzchar(x)) && all(is_number(x[nzchar(x)])), NA
  )
  recurs <- vapply(first[1:2], \(id) count_cells(cells, id, 1:2) > 1, NA)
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
  counted <- matches
  if (is.null(header)) {
    counted <- is_count_row(cells, counts, matches)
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
  largest <- max(vapply(cells$columns[1:2], function(x) {
    max(if (is.numeric(x)) x[-1] else as_numbers(unique(id_text(x[-1]))))
  }, 0))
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
