# The evidence that a table is something other than a list of edges. The
# verdicts are those of guess.R.

weigh_shapes <- function(table, asked) {
  rows <- table_rows(table)
  if (rows == 0 || (length(table$columns) < 3 && rows != 2)) {
    return(character())
  }
  # Nothing but an adjacency table, which is about as long as it is wide, can
  # overrule the names of the ends.
  named <- !is.null(declared_ends(table))
  if (named && rows > 2 * length(table$columns) + 20) {
    return(character())
  }
  roster <- c(neighbours = weigh_neighbours(table, asked))
  if (!is.null(asked$within)) {
    return(roster)
  }
  grid <- table_grid(table)
  c(adjacency = weigh_adjacency(grid), two_mode = weigh_two_mode(grid), roster)
}

# The table seen as a matrix: the number of the column that has its `labels`, if
# one does; the numbers and `names` of the `columns` of entries; and a sample of
# these `entries`, or NULL if they are not numbers.
table_grid <- function(table) {
  rows <- probe_rows(table, 2000)
  values <- lapply(unname(table$columns), column_values, rows)
  names <- names(table$columns)
  spare <- if (is.null(names)) TRUE else !nzchar(names)
  columns <- which(!spare | !vapply(values, \(x) all(is.na(x)), NA))
  numeric <- vapply(values, is.numeric, NA)
  label <- label_column(table, columns, numeric)
  columns <- setdiff(columns, label)
  labels <- if (is.null(label)) table$row_names else table$columns[[label]]
  labels <- if (is.atomic(labels) && length(labels) > 0) id_text(labels[rows])
  list(
    label = label, columns = columns, names = names[columns], labels = labels,
    flags = vapply(table$columns[columns], is_nearly_flags, NA, rows),
    corner = names[label], rows = table_rows(table),
    entries = if (all(numeric[columns]) && length(columns) > 0) {
      matrix(unlist(values[columns], use.names = FALSE), length(rows))
    }
  )
}

# Zeros and ones, but for a stray cell or two.
is_nearly_flags <- function(column, rows) {
  if (!is.atomic(column) || !is.null(dim(column))) {
    return(FALSE)
  }
  text <- id_text(column[rows])
  mean(text %in% 0:1) > 0.55 && all(0:1 %in% text) && length(unique(text)) < 5
}

# Labels stand on the left, or rarely on the right.
label_column <- function(table, columns, numeric) {
  text <- columns[!numeric[columns]]
  if (length(columns) > 1 && identical(text, max(columns))) {
    text
  } else if (!numeric[[1]] || identical(names(table$columns)[1], "") ||
    (is.null(table$row_names) && has_numbered_rows(table, length(columns)))) {
    1L
  }
}

# Numbers on the left are labels if they could be ids, unless the table needs
# them to be square.
has_numbered_rows <- function(table, width) {
  first <- column_values(table$columns[[1]], probe_rows(table, 2000))
  names <- names(table$columns)
  if (!can_be_ids(first) || any(first != trunc(first))) {
    return(FALSE)
  }
  spare <- width - table_rows(table)
  if (are_positions(names)) {
    all(spare != 0, length(first) > 2, spare == 1 | !is.unsorted(first))
  } else {
    spare != 0 || all(
      !is_number(names[[1]]), carry_same_names(names[-1], first, names[[1]])
    )
  }
}

# The names of columns pass through spreadsheets and read.csv().
name_keys <- function(names) {
  tolower(make.names(trimws(id_text(names))))
}

# Whether most of the shorter of `names` and `labels` are in the other. A table
# that was cut short must still be seen for what it is.
carry_same_names <- function(names, labels, corner) {
  matched <- sum(unique(name_keys(names)) %in% name_keys(labels))
  extra_rows <- length(labels) - length(names)
  all(
    length(unique(names)) > 1, matched > min(length(names), length(labels)) / 2,
    matched > 1 || identical(corner, ""), extra_rows <= length(names) + 20,
    # Row numbers below the column numbers 0, 1, 2 say nothing.
    !are_positions(names) || extra_rows <= (length(names) > 3)
  )
}

weigh_adjacency <- function(grid) {
  x <- grid$entries
  size <- length(grid$columns)
  if (grid$rows <= 2 * size + 20 &&
    carry_same_names(grid$names, grid$labels, grid$corner)) {
    # With few columns of text, the names may be a row of a list of edges.
    return(if (all(is.null(x), size < 3)) "no" else "certain")
  }
  if (any(is.null(x), size < 3)) {
    "no"
  } else if (size != grid$rows) {
    # To be refused as not square, rather than read as the nodes 0 and 1.
    if (is.null(grid$labels) && is_mostly_zeros(x)) "clear" else "no"
  } else if (is.null(grid$label)) {
    weigh_bare_square(x, are_positions(grid$names))
  } else {
    weigh_labelled_square(x, are_positions(grid$names))
  }
}

is_binary <- function(x) {
  all(x %in% c(0, 1, NA))
}

is_zero <- function(x) {
  is.na(x) | x == 0
}

# Rows that begin "0 0" may be loops at the node 0, so the `rest` has zeros too.
is_mostly_zeros <- function(x, rest = x[, -(1:2)]) {
  loops <- is_zero(x[, 1]) & is_zero(x[, 2])
  (is_binary(x) && (ncol(x) > 4 || nrow(x) > 2)) ||
    all(sum(loops) > 1, mean(loops) > 0.1, mean(is_zero(x)) > 0.3) &&
      any(is_zero(rest))
}

# `x` may be a sample of the rows, and then has no diagonal to show.
is_hollow <- function(x) {
  nrow(x) == ncol(x) && all(is_zero(diag(x)))
}

weigh_bare_square <- function(x, unnamed) {
  size <- ncol(x)
  # Three short rows of whole numbers are often symmetric by chance.
  mirrored <- isSymmetric(x) & any(size > 3, x != trunc(x), na.rm = TRUE)
  shaped <- any(is_binary(x), is_hollow(x), mirrored, is_mostly_zeros(x))
  plain <- unnamed | is_binary(x) | (mirrored & is_hollow(x))
  if (shaped) {
    if (size > 3 && plain) "certain" else "clear"
  } else if (size > 5) {
    if (unnamed) "clear" else "unlikely"
  } else {
    if (unnamed) "unlikely" else "no"
  }
}

# Its rows and columns have different names.
weigh_labelled_square <- function(x, unnamed) {
  if (is_hollow(x)) {
    if (unnamed || isSymmetric(x)) "certain" else "clear"
  } else if (unnamed && (is_binary(x) || isSymmetric(x) || ncol(x) > 5)) {
    "clear"
  } else {
    "no"
  }
}

# People by clubs: a label for each row, and then mostly zeros and ones.
weigh_two_mode <- function(grid) {
  x <- grid$entries
  labels <- grid$labels
  # Words on the right describe an edge, and so do dates.
  if (min(length(grid$columns), length(labels)) < 2 ||
    any(grid$label > 1, all(is_date(labels)))) {
    return("no")
  }
  if (is.null(x) || !can_be_ids(labels)) {
    # A damaged one must not pass for edges to the nodes 0 and 1.
    return(if (all(grid$flags[1:2])) "possible" else "no")
  }
  varied <- apply(is_zero(x), 2, \(zero) any(zero) && !all(zero))
  worded <- !all(is_number(labels))
  wide <- ncol(x) > 3
  # With numbers for labels, the first columns could be the ends of edges.
  clear <- if (is_binary(x)) {
    headed <- !is.null(grid$names) | nrow(x) > 4
    worded | all(headed, varied[[1]], mean(varied) > 0.5)
  } else {
    all(mean(is_zero(x)) > 0.25, mean(varied) > 0.7) &
      (worded | all(wide, mean(is_zero(x[, 1])) > 0.2))
  }
  possible <- !is_binary(x) &
    (is_mostly_zeros(x, x) | all(worded, wide | identical(grid$corner, "")))
  if (clear) "clear" else if (possible) "possible" else "no"
}
