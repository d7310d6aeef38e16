# The evidence that each row is a person and then everyone they named. The
# verdicts are those of guess.R.

# The columns that list each row's neighbours: a numbered series such as friend1
# and friend2, or else all but `own`.
neighbour_columns <- function(table, own) {
  others <- setdiff(seq_along(table$columns), own)
  words <- name_words(names(table$columns)[others])
  stems <- ifelse(grepl("[0-9]$", words), sub("[0-9]+$", "", words), NA)
  series <- which(stems == most_common(stats::na.omit(stems))[1])
  if (length(series) > 1) others[series] else others
}

most_common <- function(x) {
  values <- unique(x)
  values[which.max(tabulate(match(x, values)))]
}

weigh_neighbours <- function(table) {
  first <- 1 + has_row_names(table)
  columns <- neighbour_columns(table, seq_len(first))
  if (min(length(columns), table_rows(table)) < 2) {
    return("no")
  }
  rows <- probe_rows(table)
  own <- column_values(table$columns[[first]], rows)
  named <- lapply(table$columns[columns], column_values, rows)
  names <- names(table$columns)
  series <- !are_positions(names) && all(grepl("[0-9]$", names[columns]))
  coverage <- length(rows) / table_rows(table)
  if (series && all(has_word(names[columns], nomination_words))) {
    if (anyDuplicated(own)) "possible" else "clear"
  } else if (names_neighbours(own, named, coverage, series)) {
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
    "possible"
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
    length(own) > 2, can_be_ids(own), length(pooled) > 1, lengths(named) > 0,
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
