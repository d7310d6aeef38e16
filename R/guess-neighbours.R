# The evidence that each row is a person and then everyone they named. The
# verdicts are those of guess.R.

# The column of each row's own id, and then those of its nominations.
roster_columns <- function(table, asked) {
  free <- setdiff(seq_along(table$columns), c(asked$within, asked$to))
  free <- if (has_row_names(table) && is.null(asked$from)) free[-1] else free
  if (length(free) == 0) {
    table$refuse("It has no column left for each row's own id.")
  }
  keys <- free[tolower(names(table$columns)[free]) %in% c(key_names, "ego")]
  worded <- has_word(names(table$columns)[free[[1]]], nomination_words)
  first <- c(asked$from, if (any(worded)) keys, free)[[1]]
  named <- asked$to
  if (is.null(named)) {
    named <- nomination_columns(table, setdiff(free, first))
  }
  own <- if (is.null(asked$from)) own_column(table, first, keys, named)
  own <- c(own, first)[[1]]
  c(own, setdiff(named, own))
}

# A numbered series such as friend1 and friend2, or else all of `others`.
nomination_columns <- function(table, others) {
  words <- name_words(names(table$columns)[others])
  stems <- ifelse(grepl("[0-9]$", words), sub("[0-9]+$", "", words), NA)
  worded <- has_word(stems, nomination_words)
  stem <- most_common(stats::na.omit(if (any(worded)) stems[worded] else stems))
  series <- which(stems == stem[1])
  if (length(series) > 1) {
    others[series]
  } else if (any(worded)) {
    others[grepl(nomination_words, words)]
  } else {
    others
  }
}

# A column that is named as the `keys` are beats the `first`, unless far fewer
# of those who are `named` are in it.
own_column <- function(table, first, keys, named) {
  columns <- union(setdiff(keys, named), first)
  if (length(columns) == 1) {
    return(first)
  }
  values <- lapply(table$columns[c(columns, named)], column_values, TRUE)
  pooled <- unlist(values[-seq_along(columns)], use.names = FALSE)
  found <- vapply(values[seq_along(columns)], function(own) {
    sum(pooled[!is.na(pooled)] %in% own)
  }, 0)
  columns[[which.max(found * ifelse(columns %in% keys, 2, 1))]]
}

most_common <- function(x) {
  values <- unique(x)
  values[which.max(tabulate(match(x, values)))]
}

weigh_neighbours <- function(table, asked) {
  used <- roster_columns(table, asked)
  columns <- used[-1]
  names <- names(table$columns)
  series <- !are_positions(names) && all(grepl("[0-9]$", names[columns]))
  worded <- series & all(has_word(names[columns], nomination_words))
  # One nomination is a list of edges too, if the table begins with it.
  lone <- worded & max(used) > 2 + length(asked$within)
  if (min(length(columns) + lone, table_rows(table)) < 2) {
    return("no")
  }
  rows <- probe_rows(table)
  own <- column_values(table$columns[[used[[1]]]], rows)
  named <- lapply(table$columns[columns], function(column) {
    x <- column_values(column, rows)
    replace(x, is_code(x, c(asked$na, setdiff(0[series], own))), NA)
  })
  coverage <- length(rows) / table_rows(table)
  table$columns <- take_rows(table$columns, rows)
  distinct <- !anyDuplicated(own) ||
    (series && length(c(asked$within, find_separating(table, own, used))) > 0)
  if (worded) {
    "clear"
  } else if (distinct && names_neighbours(own, named, coverage, series)) {
    weigh_against_edges(own, named, series)
  } else {
    if (are_all_nodes(own, named)) "unlikely" else "no"
  }
}

# The rows could be lists of neighbours. Could they also be edges?
weigh_against_edges <- function(own, named, series) {
  if (all(is.numeric(own), length(named) == 2, !series)) {
    # Two ends and a weight look the same.
    if (length(own) >= 6 && !is_row_count(named[[2]])) "unlikely" else "no"
  } else if (anyNA(unlist(named)) || (series && length(named) > 2)) {
    # A gap could not be an end, and two ends are not a series of three.
    "clear"
  } else {
    if (is.numeric(own)) "doubtful" else "possible"
  }
}

nomination_words <- "friend|nom|nominee|nomination|choice|neighbou?r"

# One row a person, and the others' ids are those of the first column.
# `coverage` is the share of the rows that were looked at.
names_neighbours <- function(own, named, coverage, series) {
  given <- lapply(named, \(x) x[!is.na(x)])
  pooled <- unlist(given, use.names = FALSE)
  known <- \(x) length(x) == 0 || mean(x %in% own) >= coverage / 3
  selves <- vapply(named, \(x) sum(x == own[seq_along(x)], na.rm = TRUE), 0)
  all(
    length(own) > 2, can_be_ids(unique(own)), length(pooled) > 1,
    lengths(named) > 0,
    series || all(vapply(given, known, NA)), sum(selves) <= length(own) / 50,
    mean(pooled %in% own) >= coverage / 2
  ) && (!is.numeric(own) || spans_ids(own, if (series) list(pooled) else given))
}

# Weights and ratings stay small, where neighbours range as widely as the ids.
# In sorted lists, the first of them may not.
spans_ids <- function(own, given) {
  pooled <- unlist(given, use.names = FALSE)
  if (!is.numeric(pooled) || any(pooled != trunc(pooled))) {
    return(FALSE)
  }
  reach <- vapply(given, \(x) mean(own <= max(x, 0)), 0)
  max(reach) >= 0.8 && all(reach[-1][lengths(given)[-1] >= 3] >= 0.6)
}

# Words after the first two columns that are also in them.
are_all_nodes <- function(own, named) {
  later <- unlist(named[-1], use.names = FALSE)
  is.character(own) && is.character(later) &&
    isTRUE(mean(later[!is.na(later)] %in% c(own, named[[1]])) > 0.5)
}
