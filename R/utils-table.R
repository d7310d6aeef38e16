# Results are data frames whose only special behaviour is in print() and
# plots. Those methods never assume that a column is still there.

plain_table <- function(columns, rows = NROW(columns[[1]])) {
  structure(
    columns,
    names = as.character(names(columns)),
    class = "data.frame", row.names = .set_row_names(rows)
  )
}

new_table <- function(columns, class = NULL) {
  if ("spread_estimate" %in% class && is.list(columns[["seeds"]])) {
    columns$seeds <- as_sets(columns$seeds)
  }
  table <- plain_table(columns)
  class(table) <- c(class, "spread_table", "data.frame")
  table
}

# Rows of a list of columns, which may be matrices or data frames themselves.
take_rows <- function(columns, rows) {
  lapply(columns, function(column) {
    if (length(dim(column)) == 2) column[rows, , drop = FALSE] else column[rows]
  })
}

# Puts constant columns in front.
label_rows <- function(columns, ...) {
  c(lapply(list(...), rep, length(columns[[1]])), columns)
}

stack_tables <- function(tables) {
  as.list(data.table::rbindlist(tables))[seq_along(tables[[1]])]
}

# Vectors end to end, though they differ in type: factors stay factors only if
# all are, and numbers become text beside text.
stack_columns <- function(columns) {
  known <- !vapply(columns, \(x) is.logical(x) && all(is.na(x)), NA)
  kinds <- vapply(columns[known], function(x) {
    if (is_amount(x) || is.logical(x)) "number" else class(x)[[1]]
  }, "")
  if (length(unique(kinds)) > 1) {
    columns <- lapply(columns, \(x) if (is.object(x)) as.character(x) else x)
    columns <- lapply(columns, id_text)
  } else if (any(known)) {
    like <- columns[known][[1]]
    columns[!known] <- lapply(columns[!known], \(x) like[as.integer(x)])
  }
  do.call(c, unname(columns))
}

#' Print a result
#'
#' The package's tables are data frames that print only their first rows.
#' `as.data.frame()` gives a plain one. An estimate prints with its 95% limits
#' beside it, to as many digits as tell the three apart.
#'
#' All go through `[`, dplyr, `knitr::kable()` and [write.csv()]. In a file, the
#' list `seeds` of a frontier or a comparison has its ids joined by `|`, so
#' `strsplit(x$seeds, "|", fixed = TRUE)` gives them back. See also [plots].
#'
#' @param x A table from this package.
#' @param n A whole number: the rows to show. By default all of up to 20, or
#'   the first 10 of more.
#' @param digits A whole number: the significant digits to show.
#' @param ... Passed to [print.data.frame()].
#' @return `x`, invisibly.
#' @examples
#' print(graph_nodes(data.frame(from = 1:99, to = 2:100)), n = 3)
#' @export
print.spread_table <- function(x, n = NULL, digits = 4, ...) {
  n <- if (is.null(n)) (if (nrow(x) > 20) 10 else 20) else n
  n <- min(check_number(n, "n", most = Inf), nrow(x))
  shown <- plain_table(take_rows(x, seq_len(n)), n)
  for (i in which(names(shown) %in% c("node", "from", "to", "source"))) {
    if (is.double(shown[[i]])) {
      shown[[i]] <- id_text(shown[[i]])
    }
  }
  print(shown, digits = digits, ...)
  if (nrow(x) > n) {
    cat("# ... and ", count_of(nrow(x) - n, "more row"), "\n", sep = "")
  }
  invisible(x)
}
