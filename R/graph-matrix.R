# Matrices, dense and sparse.

# nolint start: object_name_linter.
#' @rdname as_spread_graph
#' @export
as_spread_graph.matrix <- function(x, directed = NULL, nodes = NULL,
                                   type = NULL, ..., from = NULL, to = NULL,
                                   repeats = "merge", within = NULL, na = NULL,
                                   reverse = FALSE, time = NULL, step = NULL,
                                   start = NULL) {
  # nolint end
  check_no_dots(...)
  asked <- check_asked(type, from, to, within, na, c(directed, reverse), time)
  timing <- check_timing(time, step, start)
  parts <- if (is_adjacency_matrix(x, asked)) {
    c(dense_parts(x, asked$na), reading = table_types$adjacency$noun)
  } else if (identical(type, "two_mode") && !is.character(x) &&
    (ncol(x) > 2 || is.table(x)) && length(c(from, to)) == 0) {
    c(dense_parts(x, asked$na, TRUE), reading = table_types$two_mode$noun)
  } else {
    columns <- lapply(seq_len(ncol(x)), function(j) unname(x[, j]))
    table <- frame_table(stats::setNames(columns, colnames(x)), rownames(x))
    object_parts(x, table, asked)
  }
  build_graph(parts, directed, nodes, repeats, reverse, asked$na, timing)
}

# nolint start: object_name_linter.
#' @export
as_spread_graph.table <- function(x, directed = NULL, nodes = NULL, type = NULL,
                                  ...) {
  # nolint end
  if (length(dim(x)) != 2) {
    fail("A {.cls table} must have two dimensions, not {length(dim(x))}.")
  }
  # table(from, to) has no row for a node that names nobody. But two modes that
  # are both numbered share some numbers too.
  ids <- union(rownames(x), colnames(x))
  shared <- sum(rownames(x) %in% colnames(x))
  least <- if (all(is_number(ids))) max(dim(x)) / 2 else 1
  if (identical(type, "adjacency") || (is.null(type) && shared >= least)) {
    full <- matrix(0L, length(ids), length(ids), dimnames = list(ids, ids))
    full[match(rownames(x), ids), match(colnames(x), ids)] <- x
    x <- full
  } else if (is.null(type)) {
    tell("The table's rows and columns were read as two kinds of node.",
      i = "If they are one kind, set {.code type = \"adjacency\"}."
    )
    type <- "two_mode"
  }
  as_spread_graph.matrix(x, directed, nodes, type, ...)
}

# nolint start: object_name_linter.
#' @export
as_spread_graph.Matrix <- function(x, directed = NULL, nodes = NULL, ...,
                                   type = NULL, repeats = "merge", na = NULL,
                                   reverse = FALSE, time = NULL, step = NULL,
                                   start = NULL) {
  # nolint end
  check_no_dots(...)
  need_package("Matrix", "for this matrix")
  two_mode <- !is.null(type) &&
    check_choice(type, "type", c("adjacency", "two_mode")) == "two_mode"
  check_shape(x, two_mode)
  valid <- methods::validObject(x, test = TRUE)
  if (is.character(valid)) {
    fail("The matrix is damaged: {valid[[1]]}.")
  }
  general <- methods::as(methods::as(x, "CsparseMatrix"), "generalMatrix")
  entries <- Matrix::mat2triplet(general)
  na <- check_na(na)
  parts <- entry_parts(x, entries$i, entries$j, entries$x, na, two_mode)
  build_graph(parts, directed, nodes, repeats, reverse)
}

# R's own way to hold an adjacency is a square of numbers, so that needs no
# weighing. Any other matrix is a table.
is_adjacency_matrix <- function(x, asked) {
  if (is_declared(asked)) {
    return(identical(asked$type, "adjacency"))
  }
  if (nrow(x) != ncol(x) || is.character(x) || is_statnet_edges(x)) {
    return(FALSE)
  }
  if (has_matching_names(x)) {
    return(TRUE)
  }
  is.null(end_columns(colnames(x))) && is_square_of_nodes(x)
}

# Rows and columns with other names may be two modes.
is_square_of_nodes <- function(x) {
  if (nrow(x) == 2 && !is.logical(x)) {
    fail(
      "A 2 by 2 matrix could be a list of edges or an adjacency matrix.",
      i = "Settle it with {.code as_spread_graph(x, type = \"edges\")} or
           {.code type = \"adjacency\"}."
    )
  }
  is.null(rownames(x)) || are_positions(colnames(x)) ||
    any(name_keys(rownames(x)) %in% name_keys(colnames(x)))
}

has_matching_names <- function(x) {
  !is.null(rownames(x)) && identical(rownames(x), colnames(x))
}

check_shape <- function(x, two_mode) {
  if (nrow(x) != ncol(x) && !two_mode) {
    fail(
      "An adjacency matrix must be square, not {nrow(x)} by {ncol(x)}.",
      i = "If its rows and columns are two kinds of node, set
           {.code type = \"two_mode\"}."
    )
  }
  check_limit(nrow(x) + two_mode * as.double(ncol(x)), "nodes")
}

dense_parts <- function(x, na, two_mode = FALSE) {
  check_shape(x, two_mode)
  if (!is.numeric(x) && !is.logical(x)) {
    fail("An adjacency matrix must hold numbers, not {typeof(x)} values.")
  }
  at <- which(x != 0 | is.na(x), arr.ind = TRUE, useNames = FALSE)
  entry_parts(x, at[, 1], at[, 2], x[at], na, two_mode)
}

entry_parts <- function(x, row, column, value, na, two_mode) {
  if (two_mode) {
    sides <- side_ids(list(rownames(x), colnames(x)), dim(x))
    return(rectangle_parts(sides, row, column, value, na))
  }
  ids <- if (is.null(rownames(x))) colnames(x) else rownames(x)
  if (is.null(ids)) {
    ids <- seq_len(nrow(x))
  } else {
    check_distinct_ids(ids, "the matrix's names")
    column <- column_places(ids, colnames(x))[column]
  }
  adjacency_parts(ids, row, column, value, na)
}

# Which row each column stands for. read.csv() may have mended their names.
column_places <- function(ids, names) {
  if (is.null(names) || identical(names, make.names(ids, unique = TRUE))) {
    return(seq_along(ids))
  }
  check_distinct_ids(names, "the matrix's column names")
  places <- match(names, ids)
  if (anyNA(places)) {
    places <- match(names, make.names(ids, unique = TRUE))
  }
  if (anyNA(places)) {
    fail(
      "The rows and columns of an adjacency matrix must name the same nodes,
       but no row is named {list_ids(setdiff(names, ids))}."
    )
  }
  places
}

# The entries that are edges. `value` may be NULL, for all ones.
known_entries <- function(row, column, value, na = NULL) {
  if (anyNA(value) && is.null(na)) {
    tell("Read {count_of(sum(is.na(value)), 'missing value')} (NA) as no edge.")
  }
  value <- if (is.null(value)) rep(1, length(row)) else value
  if (!is.null(na)) {
    value[is_code(value, na)] <- 0
  }
  take_rows(list(row, column, value), which(value != 0))
}

entry_weights <- function(value) {
  if (any(value != 1)) list(weight = value)
}

# A format whose `na` is for ids gets no `hint` about its entries.
adjacency_parts <- function(ids, row, column, value, na = NULL, hint = TRUE) {
  entries <- known_entries(row, column, value, na)
  tell_codes(
    if (hint) matrix_codes(row, column, value, length(ids), na), na,
    "{?fills/fill} whole rows or columns, and {?was/were} read as ties."
  )
  flipped <- take_rows(entries[c(2, 1, 3)], order(entries[[2]], entries[[1]]))
  entries <- take_rows(entries, order(entries[[1]], entries[[2]]))
  symmetric <- identical(entries[1:2], flipped[1:2]) && all(
    entries[[3]] == flipped[[3]] |
      abs(entries[[3]] - flipped[[3]]) < 1e-14 * abs(entries[[3]])
  )
  if (symmetric) {
    entries <- take_rows(entries, which(entries[[1]] <= entries[[2]]))
  }
  list(
    ids = ids, from = entries[[1]], to = entries[[2]], directed = !symmetric,
    edge_data = entry_weights(entries[[3]])
  )
}
