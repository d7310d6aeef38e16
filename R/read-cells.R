# Cells are a table from a file, before anything is known of its meaning:
#   input     from open_input()
#   comments  the comment lines at the top
#   sep       the separator, if it is text
#   above     rows at the top with another number of cells, such as a title
#   columns   a list of character vectors
#   rows      for each row of `columns`, its place among `above` and the rest
#   where     a function that turns such a place into "line 12" or "row 12"
#   commas    whether its numbers have decimal commas
#   body      if there are more rows than these, what complete_cells() needs
# After complete_cells(), the columns of a long file are factors or numbers.

read_cells <- function(input, reading,
                       layout = text_layout(input, reading$sep)) {
  cells <- if (is.null(input$workbook)) {
    delimited_cells(layout)
  } else {
    workbook_cells(input, reading$sheet)
  }
  cells$input <- input
  cells$commas <- has_decimal_commas(cells)
  cells$rows <- length(cells$above) + seq_len(NROW(cells$columns[[1]]))
  drop_blank_rows(cells)
}

has_decimal_commas <- function(cells) {
  # "1,234" may have a thousands separator instead.
  comma <- "^-?[0-9.]+,([0-9]{1,2}|[0-9]{4,})$|^-?0,[0-9]+$"
  identical(cells$sep, ";") && has_bytes(cells$input$head, "[0-9],[0-9]") &&
    any(has_bytes(unlist(cells$columns), comma))
}

drop_blank_rows <- function(cells) {
  may_be_blank <- function(x) {
    is.character(x) || (is.factor(x) && !all(nzchar(levels(x))))
  }
  if (!all(vapply(cells$columns, may_be_blank, NA))) {
    return(cells)
  }
  drop_rows(cells, which(Reduce(`&`, lapply(cells$columns, `==`, ""))))
}

# `rows` must ascend.
drop_rows <- function(cells, rows) {
  if (length(rows) > 0) {
    cells$columns <- lapply(omit_rows(cells$columns, rows), function(column) {
      if (is.factor(column)) as_coded(as.character(column)) else column
    })
    cells$rows <- cells$rows[-rows]
  }
  cells
}

row_cells <- function(cells, row) {
  vapply(cells$columns, \(column) id_text(column[row]), "", USE.NAMES = FALSE)
}

# The text in some rows, as a list of columns.
some_cells <- function(cells, rows, columns = seq_along(cells$columns)) {
  lapply(take_rows(cells$columns[columns], rows), id_text)
}

where <- function(cells, row) {
  cells$where(cells$rows[[row]])
}

# The rows of a column that hold the word `text`.
rows_with <- function(column, text) {
  if (is.factor(column)) {
    code <- which(levels(column) == text)
    if (length(code) > 0) which(unclass(column) == code)
  } else if (is.character(column)) {
    which(column == text)
  }
}

count_cells <- function(cells, text, columns) {
  sum(lengths(lapply(cells$columns[columns], rows_with, text)))
}
