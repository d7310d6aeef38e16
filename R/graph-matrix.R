# Matrices, and data frames that hold one.

# nolint start: object_name_linter.
#' @rdname as_spread_graph
#' @export
as_spread_graph.matrix <- function(x, directed = NULL, nodes = NULL,
                                   type = NULL, ...) {
  # nolint end
  check_no_dots(...)
  if (check_type(type, matrix_type(x)) == "adjacency") {
    return(build_graph(dense_parts(x), directed, nodes))
  }
  columns <- lapply(seq_len(ncol(x)), function(j) x[, j])
  names(columns) <- colnames(x)
  if (is.null(colnames(x)) && ncol(x) == 3) {
    names(columns) <- c("from", "to", "weight")
  }
  build_graph(edge_list_parts(lapply(columns, unname)), directed, nodes)
}

# nolint start: object_name_linter.
#' @export
as_spread_graph.Matrix <- function(x, directed = NULL, nodes = NULL, ...) {
  # nolint end
  check_no_dots(...)
  need_package("Matrix", "for this matrix")
  check_square(x)
  valid <- methods::validObject(x, test = TRUE)
  if (is.character(valid)) {
    fail("The matrix is damaged: {valid[[1]]}.")
  }
  general <- methods::as(methods::as(x, "CsparseMatrix"), "generalMatrix")
  entries <- Matrix::mat2triplet(general)
  build_graph(entry_parts(x, entries$i, entries$j, entries$x), directed, nodes)
}

matrix_type <- function(x) {
  if (is.character(x) || !is.null(end_columns(colnames(x)))) {
    return("edges")
  }
  if (is.logical(x) || has_matching_names(x)) {
    return("adjacency")
  }
  if (identical(dim(x), c(2L, 2L))) {
    fail_ambiguous("A 2 by 2 matrix")
  }
  weighted_edges <- identical(dim(x) == 3, c(FALSE, TRUE)) && !all(x %in% 0:1)
  if (ncol(x) == 2 || weighted_edges) "edges" else "adjacency"
}

has_matching_names <- function(x) {
  !is.null(rownames(x)) && identical(rownames(x), colnames(x))
}

fail_ambiguous <- function(what) {
  fail(
    "{what} could be a list of edges or an adjacency matrix.",
    i = "Settle it with {.code as_spread_graph(x, type = \"edges\")} or
         {.code type = \"adjacency\"}."
  )
}

frame_type <- function(x) {
  labelled <- ncol(x) == nrow(x) + 1
  cells <- if (labelled) as.list(x)[-1] else as.list(x)
  if (length(cells) != nrow(x) || nrow(x) < 2 ||
    !all(is.null(end_columns(names(x))), vapply(cells, is.numeric, NA))) {
    return("edges")
  }
  labels <- if (labelled) x[[1]] else rownames(x)
  if (setequal(make.names(labels), make.names(names(cells)))) {
    return("adjacency")
  }
  if (nrow(x) > 2 && all(unlist(cells[1:2]) %in% 0:1)) {
    fail_ambiguous("A square table of numbers")
  }
  "edges"
}

frame_matrix <- function(x) {
  x <- as.data.frame(x)
  if (ncol(x) != nrow(x) + 1) {
    return(as.matrix(x))
  }
  cells <- as.matrix(x[-1])
  rownames(cells) <- id_text(x[[1]])
  cells
}

check_square <- function(x) {
  if (nrow(x) != ncol(x)) {
    fail(
      "An adjacency matrix must be square, not {nrow(x)} by {ncol(x)}.",
      i = "If each row is an edge, give it as a data frame."
    )
  }
  check_limit(nrow(x), "nodes")
}

dense_parts <- function(x) {
  check_square(x)
  if (!is.numeric(x) && !is.logical(x)) {
    fail("An adjacency matrix must hold numbers, not {typeof(x)} values.")
  }
  at <- which(x != 0 | is.na(x), arr.ind = TRUE, useNames = FALSE)
  entry_parts(x, at[, 1], at[, 2], x[at])
}

entry_parts <- function(x, row, column, value) {
  at <- which(is.na(value))[1]
  if (!is.na(at)) {
    fail(
      "The adjacency matrix has NA in row {row[at]}, column {column[at]}.",
      i = "Use 0 where there is no edge."
    )
  }
  ids <- if (is.null(rownames(x))) colnames(x) else rownames(x)
  if (is.null(ids)) {
    ids <- seq_len(nrow(x))
  } else {
    check_distinct_ids(ids, "the matrix's names")
    column <- column_places(ids, colnames(x))[column]
  }
  adjacency_parts(ids, row, column, value)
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

# `value` may be NULL, for all ones.
adjacency_parts <- function(ids, row, column, value) {
  entries <- list(
    row, column, if (is.null(value)) rep(1, length(row)) else value
  )
  entries <- take_rows(entries, which(entries[[3]] != 0))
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
    edge_data = if (any(entries[[3]] != 1)) list(weight = entries[[3]])
  )
}
