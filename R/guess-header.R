# What stands above the data in a table: titles, names or counts.

# Cells with their header as names, and without the rows above their data.
find_header <- function(cells, reading) {
  header <- reading$header
  cells <- mend_short_header(cells)
  if (!isFALSE(header)) {
    row <- c(asked_row(cells, reading), matrix_header_row(cells, reading))
    if (!all(is.na(row))) {
      return(take_header(cells, row[!is.na(row)][[1]]))
    }
    row <- header_row(cells)
    if (!is.na(row)) {
      return(take_named_header(cells, row, header))
    }
  }
  cells <- drop_titles(cells)
  if (length(cells$columns) < 2 || length(cells$rows) == 0) {
    return(cells)
  }
  guess_header(cells, header)
}

# The row near the top that has the names of the columns asked for, or NA.
asked_row <- function(cells, reading) {
  asked <- unlist(Filter(is.character, reading[c("from", "to", "within")]))
  Position(function(row) {
    !anyNA(match_spellings(asked, header_names(row_cells(cells, row))))
  }, seq_len(min(length(cells$rows), 20 * length(asked))))
}

# The row whose cells are mostly the labels of the rows below it, or NA.
matrix_header_row <- function(cells, reading) {
  width <- length(cells$columns)
  if (identical(reading$type, "edges") || width < 3 ||
    length(cells$rows) > 2 * width + 20) {
    return(NA)
  }
  Position(function(row) {
    names <- trim(row_cells(cells, row))
    below <- row_cells(cells, row + 1)
    # The labels may be on the right.
    side <- if (identical(which(!is_entry(below)), width)) width else 1
    labels <- trim(cells$columns[[side]][-seq_len(row)])
    corner <- names[[side]]
    names <- names[-side][nzchar(names[-side])]
    near <- row + seq_len(min(length(labels), 9))
    entries <- unlist(some_cells(cells, near, -side))
    !is_number(corner) && !tolower(corner) %in% tolower(c(names, labels)) &&
      sum(!is_entry(entries)) <= 0.4 * sum(nzchar(entries)) &&
      carry_same_names(names, labels, corner)
  }, seq_len(max(min(length(cells$rows) - 1, 20), 0)))
}

is_entry <- function(text) {
  is_number(text) | !is.na(flag_values(text)) | text %in% c("", missing_marks)
}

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
  names(cells$columns) <- header_names(row_cells(cells, row))
  drop_rows(cells, seq_len(row + count_export_rows(cells, row)))
}

# Qualtrics puts the questions below the names, and in CSV their ids below that.
count_export_rows <- function(cells, row) {
  below <- id_text(cells$columns[[1]][row + 1:2])
  count <- if (isTRUE(is_import_id(below[[2]]))) {
    2
  } else {
    sum(names(cells$columns)[[1]] == "StartDate" & below[[1]] %in% "Start Date")
  }
  if (count > 0) {
    tell("Skipped {count_of(count, 'further header row')} of Qualtrics.")
  }
  count
}

header_names <- function(row) {
  trim(c(sub("^#+ *(?=\\w)", "", row[[1]], perl = TRUE), row[-1]))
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
  } else if (setequal(labels, header) ||
    (is_row_count(labels) && !is_counts(header))) {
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

# Rows above a table that has no known header: titles, or a line of counts.
drop_titles <- function(cells) {
  if (length(cells$columns) < 2) {
    return(cells)
  }
  last <- length(cells$above)
  # The counts of nodes and edges, on a line each or on the last.
  counts <- list(unlist(cells$above), unlist(cells$above[last]))
  found <- Position(is_counts, counts)
  if (!is.na(found)) {
    cells$counts <- list(
      values = as.numeric(counts[[found]]), where = cells$where(last)
    )
  }
  titles <- if (is.na(found)) last else (found - 1) * (last - 1)
  for (place in seq_len(titles)) {
    skip_title(cells, place)
  }
  drop_lone_cells(cells)
}

skip_title <- function(cells, place) {
  row <- cells$above[[place]]
  numeric_body <- has_numeric_ends(cells, utils::tail(seq_along(cells$rows), 3))
  if (all(is_number(row)) || (length(row) > 1 && !numeric_body)) {
    fail_ragged(
      cells$input, cells$where(place), length(row), length(cells$columns)
    )
  }
  tell_title(cells$where(place), row)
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
