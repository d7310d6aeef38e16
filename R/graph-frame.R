# A data frame or a matrix as a table (see graph-table.R).

# With `labelled`, value labels count for more than their codes, as in a file
# from Stata or SPSS.
frame_table <- function(columns, row_names = NULL, labelled = FALSE) {
  names <- complete_names(names(columns), length(columns))
  top <- if (length(columns) > 0) utils::head(columns[[1]], 2)
  if (!is.list(top) && any(is_import_id(top), na.rm = TRUE)) {
    fail("The table begins with Qualtrics's further header rows.",
      i = "Drop them, or give the file to {.fn read_network}."
    )
  }
  list(
    columns = lapply(columns, labelled_codes), row_names = row_names,
    refuse = fail, labels = identity, where = \(row) paste("row", big(row)),
    ids = function(which, na = NULL, gaps = FALSE) {
      ids <- labelled_ids(columns[which], na, preferred = labelled)
      frame_ids(ids, names[which], na, gaps)
    },
    site = \(j) labels_as_factor(columns[[j]]),
    attributes = function(some, which) {
      # A data.table's columns can later be changed in place.
      typed <- if (labelled) labels_as_factor else data.table::copy
      stats::setNames(lapply(columns[which], typed), names(some))
    },
    numbers = function(j, na = NULL) {
      x <- labelled_codes(columns[[j]])
      if (!is.null(na) && (is.character(x) || is.factor(x))) {
        x <- replace(as.character(x), is_code(as.character(x), na), "0")
        x <- utils::type.convert(x, as.is = TRUE)
      }
      if (!is.numeric(x) && !is.logical(x)) {
        fail("The entries of the table must be numbers, but
              {.field {names[[j]]}} is {describe(x)}.")
      }
      as.double(x)
    }
  )
}

frame_ids <- function(columns, names, na, gaps) {
  columns <- unname(Map(as_ids, columns, paste0("column `", names, "`")))
  missing <- lapply(columns, missing_ids)
  needed <- is.null(na) & (!gaps | seq_along(columns) == 1)
  bad <- which(lengths(missing) > 0 & needed)[1]
  if (!is.na(bad)) {
    fail(
      "Row {missing[[bad]][[1]]} of the edges has no {.field {names[[bad]]}}.",
      i = missing_end_cure
    )
  }
  numbered <- any(vapply(columns, is.numeric, NA))
  found <- drop_codes(index_columns(columns, missing), na)
  # A word for nobody makes text of a column of numbers.
  if (is.character(found$ids) && numbered && !is.null(na)) {
    found$ids <- simplify_ids(found$ids)
  }
  found
}

missing_end_cure <- "If that means nobody, set {.code na = NA}. Or else fill it
                     in, or remove the row."
