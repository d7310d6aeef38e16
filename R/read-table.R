# A plain table in a file: from its cells to the table of graph-table.R.

plain_table_parts <- function(input, reading) {
  layout <- if (is.null(input$workbook)) text_layout(input, reading$sep)
  if (is_ragged_list(layout, reading)) {
    return(ragged_list_parts(input, layout, reading))
  }
  cells <- read_cells(input, reading, layout)
  cells <- complete_cells(find_header(cells, reading))
  # A line of counts stands above edges.
  parts <- cells_parts(cells, reading, listed = !is.null(cells$counts))
  if (is.null(parts$ends)) parts else follow_counts(parts, cells)
}

# Where the format says that edges are `listed`, their ends come first.
cells_parts <- function(cells, reading, listed = FALSE) {
  if (length(cells$rows) == 0) {
    fail_file(cells$input, "It has no edges.")
  }
  if (length(cells$columns) < 2 && is.null(reading$type)) {
    fail_file(cells$input, "Each row has one cell, but an edge needs two.",
      i = "If the columns are separated by an unusual mark, give {.arg sep}."
    )
  }
  chosen <- c(setdiff(reading$type, "edges"), reading$from, reading$to)
  if (listed && is.null(end_columns(names(cells$columns))) &&
    length(c(chosen, reading$within)) == 0) {
    reading[c("from", "to")] <- 1:2
  }
  follow_type_column(table_parts(cells_table(cells), reading), cells)
}

cells_table <- function(cells) {
  list(
    columns = cells$columns, labels = \(text) simplify_ids(trim(text)),
    where = \(row) where(cells, row),
    site = \(j) file_site(j, cells),
    attributes = \(columns, which) file_attributes(cells, columns, which),
    numbers = function(j, na = NULL) {
      column_numbers(cells, cells$columns[[j]], c(missing_marks, na))
    },
    refuse = function(..., .envir = parent.frame()) {
      fail_file(cells$input, ..., .envir = .envir)
    },
    ids = function(which, na = NULL, gaps = FALSE) {
      if (length(which) > 1) {
        check_stray_rows(cells, which)
      }
      file_ids(cells, which, na, gaps)
    }
  )
}

# Rows that look like edges but are not: a header met again where files were
# joined, and a spreadsheet's totals.
check_stray_rows <- function(cells, ends) {
  names <- names(cells$columns)[ends]
  again <- rows_with(cells$columns[[ends[[1]]]], names[1])
  again <- intersect(again, rows_with(cells$columns[[ends[[2]]]], names[2]))
  last <- length(cells$rows)
  label <- row_cells(cells, last)[[1]]
  if (is_total(label) && count_cells(cells, label, unique(c(1, ends))) == 1) {
    caution("Read the totals on {where(cells, last)} as an edge.",
      i = "If it is not one, remove it from the file."
    )
  }
  # Under the header "0,1", that row is an edge like any other.
  if (length(again) > 0 && !all(is_number(names))) {
    fail_file(
      cells$input, "The header is repeated on {where(cells, again[1])}."
    )
  }
}

# Gephi says for each edge whether it is directed.
follow_type_column <- function(parts, cells) {
  column <- match("type", tolower(names(parts$edge_data)))
  if (is.na(column) || !is.character(parts$edge_data[[column]])) {
    return(parts)
  }
  written <- as_coded(parts$edge_data[[column]])
  kinds <- c("undirected", "directed")
  spelled <- tolower(levels(written))
  type <- match(gsub("[^a-z]", "", spelled), kinds)[written]
  if (mean(is.na(type)) > 0.5 || sum(!spelled %in% c(kinds, NA)) > 3) {
    return(parts)
  }
  type[is.na(type)] <- which.max(tabulate(type, 2))
  odd <- which(!(spelled %in% kinds)[written])
  if (length(odd) > 0) {
    tell(
      "{.field Type} is {describe(as.character(written[odd[1]]))} on
       {where(cells, odd[1])}, which was read as {kinds[[type[odd[1]]]]}.",
      i = if (length(odd) > 1) "{big(length(odd))} rows have such a type.",
      i = "Write {.val Directed} or {.val Undirected} there."
    )
  }
  parts$edge_data[[column]] <- NULL
  direct_mixed(parts, type == 2)
}
