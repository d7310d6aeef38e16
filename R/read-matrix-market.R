# Matrix Market files, as specified and as published: the banner may have one
# "%", and the line of sizes may be short or commented out.

is_matrix_market <- function(comments) {
  any(grepl("^%+ *matrixmarket", comments, ignore.case = TRUE))
}

matrix_market_parts <- function(input, reading) {
  cells <- complete_cells(read_cells(input, reading))
  banner <- tolower(Find(is_matrix_market, cells$comments))
  symmetric <- grepl("symmetric|hermitian", banner)
  if (grepl("\\barray\\b", banner)) {
    return(matrix_array_parts(cells, banner, symmetric, reading$na))
  }
  cells <- take_sizes(cells)
  sizes <- cells$counts$values
  sides <- if (length(sizes) == 3) sizes[1:2] else sizes[c(1, 1)]
  check_declared_nodes(max(sides), cells$input)
  check_edge_count(cells, sizes[[length(sizes)]], cells$counts$where)

  values <- lapply(cells$columns, column_numbers, cells = cells)
  ends <- check_indices(values[1:2], sides, cells)
  value <- matrix_values(values[-(1:2)], banner)
  first <- as.integer(min(ends[[1]], ends[[2]], 1))
  ids <- seq_len(max(sides)) + (first - 1L)
  if (first == 0) {
    ends <- lapply(ends, `+`, 1L)
  }
  if (!symmetric && sides[[1]] == sides[[2]]) {
    return(adjacency_parts(ids, ends[[1]], ends[[2]], value, reading$na))
  }
  parts <- list(
    ids = ids, from = ends[[1]], to = ends[[2]], directed = FALSE,
    edge_data = if (any(value != 1)) list(weight = value)
  )
  if (any(value == 0)) {
    parts <- keep_edges(parts, which(value != 0))
  }
  if (sides[[1]] == sides[[2]]) parts else split_sides(parts, sides, cells)
}

# Of a complex number, its modulus. NULL for a pattern.
matrix_values <- function(columns, banner) {
  if (grepl("complex", banner) && length(columns) == 2) {
    sqrt(columns[[1]]^2 + columns[[2]]^2)
  } else if (length(columns) > 0) {
    as.double(columns[[1]])
  }
}

take_sizes <- function(cells) {
  commented <- comment_counts(cells, three_counts)
  first <- c(cells$above, list(row_cells(cells, 1)))[[1]]
  sizes <- list(values = as_numbers(first), where = cells$where(1))
  if (length(cells$above) == 0 && !is.null(commented) &&
    !is_size_row(sizes$values, commented$values, length(cells$rows))) {
    cells$counts <- commented
    return(check_entries(cells, TRUE))
  }
  cells$counts <- sizes
  cells <- check_entries(cells, is_counts(first) && length(cells$above) < 2)
  if (length(cells$above) == 0) drop_rows(cells, 1) else cells
}

# Where a comment also looks like sizes, the one that fits the file wins.
is_size_row <- function(row, comment, rows) {
  isTRUE(row[[length(row)]] == rows - 1) && comment[[3]] != rows
}

check_entries <- function(cells, sized) {
  if (!sized || length(cells$columns) < 2) {
    fail_file(cells$input, "A Matrix Market file must give its rows, columns and
      entries on {cells$where(1)}, and then an entry on each line.")
  }
  cells
}

check_indices <- function(ends, sides, cells) {
  # A few published files count from 0.
  shift <- min(ends[[1]], ends[[2]], 1) == 0 && sides[[1]] == sides[[2]] &&
    max(ends[[1]], ends[[2]]) < sides[[1]]
  Map(function(end, size) {
    if (is.integer(end) && min(end, 1) >= 1 && max(end, 1) + shift <= size) {
      return(end)
    }
    bad <- which(end + shift < 1 | end + shift > size | end != trunc(end))[1]
    if (!is.na(bad)) {
      fail_file(cells$input, "The index {describe(end[[bad]])} on
        {where(cells, bad)} is not one of 1 to {big(size)}.")
    }
    as.integer(end)
  }, ends, sides)
}

# Every entry, column by column; of a symmetric matrix, the lower triangle.
matrix_array_parts <- function(cells, banner, symmetric, na) {
  sizes <- as_numbers(unlist(cells$above))
  if (!is_counts(unlist(cells$above), 2) || length(cells$columns) != 1 ||
    (symmetric && sizes[[1]] != sizes[[2]])) {
    fail_file(cells$input, "A Matrix Market array must be real, with its size on
      {cells$where(1)} and then one number on each line.")
  }
  size <- sizes[[1]]
  diagonal <- !grepl("skew", banner)
  triangle <- size * (size - 1) / 2 + size * diagonal
  check_edge_count(
    cells, if (symmetric) triangle else prod(sizes), cells$where(1)
  )
  x <- matrix(0, size, sizes[[2]])
  x[!symmetric | lower.tri(x, diagonal)] <-
    column_numbers(cells, cells$columns[[1]])
  x <- if (symmetric) x + t(x * lower.tri(x)) else x
  dense_parts(x, na, two_mode = size != sizes[[2]])
}
