# From cells to a graph, where they are an adjacency matrix.

# NULL if the cells are not one.
adjacency_table_parts <- function(cells, reading) {
  wanted <- identical(reading$type, "adjacency")
  width <- length(cells$columns)
  # A matrix is about as long as it is wide, even if a few rows are missing.
  if (!wanted && any(width < 3, length(cells$rows) > 2 * width + 20)) {
    return(NULL)
  }
  cells <- complete_cells(cells)
  cells$columns <- lapply(cells$columns, id_text)
  cells <- labels_first(cells)
  header <- if (isFALSE(reading$header)) NA else matrix_header_row(cells)
  if (!is.na(header)) {
    labelled_matrix_parts(take_header(cells, header))
  } else if (wanted || looks_square(cells)) {
    bare_matrix_parts(drop_titles(cells), reading$header)
  }
}

# Its rows have no labels, but its columns may.
bare_matrix_parts <- function(cells, header) {
  if (c(header, length(cells$rows) == length(cells$columns) + 1)[[1]]) {
    cells <- take_header(cells)
  }
  square_parts(cells, list(names(cells$columns), names(cells$columns)))
}

# A matrix may have its labels on the right.
labels_first <- function(cells) {
  last <- length(cells$columns)
  numeric <- vapply(cells$columns, \(column) all(is_entry(column[-1])), NA)
  if (identical(which(!numeric), last)) {
    cells$columns <- cells$columns[c(last, seq_len(last - 1))]
  }
  cells
}

# The row whose cells are mostly the labels in the first column below it.
matrix_header_row <- function(cells) {
  labels <- tolower(trim(cells$columns[[1]]))
  Position(function(row) {
    names <- tolower(trim(row_cells(cells, row)))
    corner <- names[[1]]
    names <- names[-1][nzchar(names[-1])]
    below <- labels[-seq_len(row)]
    all(
      length(unique(names)) > 1, !is_number(corner),
      sum(names %in% below) > min(length(names), length(below)) / 2,
      sum(names %in% below) > 1 || !nzchar(corner),
      !corner %in% c(names, below),
      mean(is_entry(row_cells(cells, row + 1)[-1])) > 0.6
    )
  }, seq_len(max(min(length(labels) - 1, 20), 0)))
}

is_entry <- function(text) {
  is_number(text) | toupper(text) %in% c("", "TRUE", "FALSE")
}

# Numbers in a square, perhaps below a row of names. A short list of edges with
# attributes can be square too, but its first columns hold ids.
looks_square <- function(cells) {
  width <- length(cells$columns)
  rows <- utils::tail(seq_along(cells$rows), width)
  entries <- unlist(take_rows(cells$columns, rows))
  if (!all(is_entry(entries))) {
    return(FALSE)
  }
  values <- as_numbers(entries)
  values[is.na(values)] <- 0
  zero_one <- all(values %in% 0:1)
  if (!length(cells$rows) %in% (width + 0:1)) {
    return(zero_one && width > 4)
  }
  square <- zero_one || all(diag(matrix(values, width)) == 0) ||
    isSymmetric(matrix(values, width))
  if (!square || width == 3) {
    tell(
      "Read the square table as
       {if (square) 'an adjacency matrix' else 'a list of edges'}.",
      i = "If it is not, set
           {.code type = \"{if (square) 'edges' else 'adjacency'}\"}."
    )
  }
  square
}

labelled_matrix_parts <- function(cells) {
  rows <- trim(cells$columns[[1]])
  cells$columns <- cells$columns[-1]
  used <- nzchar(names(cells$columns)) |
    vapply(cells$columns, function(column) any(nzchar(column)), NA)
  cells$columns <- cells$columns[used]
  columns <- names(cells$columns)
  if (!anyDuplicated(tolower(rows)) &&
    setequal(tolower(rows), tolower(columns))) {
    columns <- rows[match(tolower(columns), tolower(rows))]
  }
  stray <- which(!rows %in% columns | duplicated(rows))[1]
  if (!is.na(stray)) {
    fail_file(cells$input, "The row {describe(rows[[stray]])} on
      {where(cells, stray)} has no column of its own in the adjacency table.")
  }
  if (length(columns) > length(rows)) {
    fail_file(cells$input, "The adjacency table ends on
      {where(cells, length(rows))}, with no row for
      {list_ids(columns[!columns %in% rows | duplicated(columns)])}.",
      i = "Check that it is complete, or remove that column."
    )
  }
  square_parts(cells, list(rows, columns))
}

square_parts <- function(cells, labels) {
  size <- length(cells$columns)
  if (length(cells$rows) != size) {
    fail_file(cells$input, "An adjacency table must be square, but this has
      {size} columns and {count_of(length(cells$rows), 'row')}.",
      i = "If each row is an edge, set {.code type = \"edges\"}."
    )
  }
  values <- vapply(cells$columns, column_numbers, numeric(size), cells = cells)
  parts <- dense_parts(matrix(values, size, dimnames = labels))
  if (is.character(parts$ids)) {
    parts$ids <- simplify_ids(parts$ids)
  }
  parts
}
