# From a table to the parts of a graph. Files, data frames and matrices all come
# this way, as a list of:
#   columns     its columns, with names if it has a header
#   row_names   its rows' own labels, or NULL
#   ids         a function of column numbers: their `ids`, and each column's
#               `places` among them. With `gaps`, an empty cell's place is NA.
#   attributes  a function that types some named columns as attributes
#   numbers     a function of a column's number: its entries as numbers
#   labels      a function that turns distinct labels into ids
#   where       a function that turns a row's number into "line 12" or "row 12"
#   refuse      a function like fail()
#
# A reading says what the table holds: a `type`, and for edges the two `ends`.
# guess.R chooses one. `asked` has the user's `type`, `from` and `to`.

table_types <- list(
  edges = list(noun = "edges", parts = \(...) edge_list_parts(...)),
  adjacency = list(
    noun = "an adjacency table", parts = \(...) adjacency_table_parts(...)
  ),
  neighbours = list(
    noun = "lists of neighbours", parts = \(...) neighbour_table_parts(...)
  ),
  two_mode = list(
    noun = "a two-mode table", parts = \(...) two_mode_parts(...)
  )
)

table_parts <- function(table, asked) {
  if (length(table$columns) < 2 && is.null(asked$type)) {
    table$refuse(
      "A table of edges needs a column for each end, but this one has
       {count_of(length(table$columns), 'column')}."
    )
  }
  check_limit(table_rows(table), "edges")
  reading <- choose_reading(table, asked)
  parts <- table_types[[reading$type]]$parts(table, reading)
  if (isFALSE(reading$plain)) {
    tell_reading(table, reading)
  }
  parts$reading <- describe_reading(table, reading)
  parts
}

table_rows <- function(table) {
  if (length(table$columns) > 0) NROW(table$columns[[1]]) else 0
}

check_asked <- function(type, from, to) {
  if (!is.null(type)) {
    check_choice(type, "type", names(table_types))
  }
  if (identical(type, "adjacency") && length(c(from, to)) > 0) {
    fail("An adjacency table has no columns {.arg from} and {.arg to}.",
      i = "Leave them out, or leave out {.arg type}."
    )
  }
  list(type = type, from = from, to = to)
}

# The numbers of the columns that the user names or numbers.
find_columns <- function(table, x, arg, several = FALSE) {
  if (is.null(x)) {
    return(NULL)
  }
  if (any(length(x) == 0, length(x) > 1 & !several, is.object(x))) {
    fail("{.arg {arg}} must be one column's name or number, not {describe(x)}.")
  }
  if (!is.character(x)) {
    return(check_counts(x, arg, most = length(table$columns)))
  }
  names <- names(table$columns)
  found <- match(x, names)
  found[is.na(found)] <- match(tolower(x), tolower(names))[is.na(found)]
  if (anyNA(found)) {
    fail(
      "{.arg {arg}} is {describe(x[is.na(found)][[1]])}, but no column has that
       name.",
      i = if (is.null(names)) "The table has no header: give a number.",
      i = if (!is.null(names)) "The columns are {list_ids(names, 12)}."
    )
  }
  found
}

# Each column's name in quotes, or else its number, as `from` would take it.
column_labels <- function(table, which) {
  names <- c(names(table$columns), character(length(table$columns)))[which]
  usable <- nzchar(names) & !is.na(names) & !is_number(names) &
    !names %in% names(table$columns)[duplicated(names(table$columns))]
  ifelse(usable, quote_text(names), which)
}

describe_reading <- function(table, reading) {
  noun <- table_types[[reading$type]]$noun
  if (is.null(reading$ends)) {
    return(noun)
  }
  labels <- column_labels(table, reading$ends)
  paste(noun, "between the columns", labels[[1]], "and", labels[[2]])
}

# The arguments that ask for a reading.
reading_call <- function(table, reading) {
  if (reading$type != "edges") {
    return(sprintf("type = \"%s\"", reading$type))
  }
  labels <- column_labels(table, reading$ends)
  type <- if (isTRUE(reading$gaps)) "type = \"neighbours\", " else ""
  sprintf("%sfrom = %s, to = %s", type, labels[[1]], labels[[2]])
}

# A data frame or a matrix as a table.
frame_table <- function(columns, row_names = NULL) {
  names <- complete_names(names(columns), length(columns))
  list(
    columns = columns, row_names = row_names, refuse = fail, labels = identity,
    where = \(row) paste("row", big(row)),
    ids = \(which, gaps = FALSE) frame_ids(columns[which], names[which], gaps),
    # A data.table's columns can later be changed in place.
    attributes = \(columns) lapply(columns, data.table::copy),
    numbers = function(j) {
      if (!is.numeric(columns[[j]]) && !is.logical(columns[[j]])) {
        fail("The entries of the table must be numbers, but
              {.field {names[[j]]}} is {describe(columns[[j]])}.")
      }
      as.double(columns[[j]])
    }
  )
}

frame_ids <- function(columns, names, gaps) {
  columns <- unname(Map(as_ids, columns, paste0("column `", names, "`")))
  missing <- lapply(columns, missing_ids)
  bad <- which(lengths(missing) > 0 & (!gaps | seq_along(columns) == 1))[1]
  if (!is.na(bad)) {
    fail(
      "Row {missing[[bad]][[1]]} of the edges has no {.field {names[[bad]]}}.",
      i = "Fill it in or remove the row. Give isolated nodes in {.arg nodes}."
    )
  }
  if (!gaps) {
    found <- index_edges(columns[[1]], columns[[2]])
    return(list(ids = found$ids, places = unname(found[-1])))
  }
  # Every later cell is paired with the first of its row.
  given <- Map(all_but, lengths(columns), missing)
  cells <- Filter(length, Map(`[`, columns, given))
  named <- Reduce(\(x, y) unlist(common_type(x, y)), cells)
  found <- index_edges(named, named)
  column <- rep(seq_along(columns), lengths(given))
  list(ids = found$ids, places = lapply(seq_along(columns), function(j) {
    replace(rep(NA, length(columns[[j]])), given[[j]], found$from[column == j])
  }))
}
