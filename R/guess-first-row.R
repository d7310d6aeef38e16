# A table with no header that is known by its names: whether the last comment
# names the columns, and whether the first row is names, counts or data.

guess_header <- function(cells, header) {
  commented <- comment_names(cells)
  if (may_be_hashtag(cells, commented)) {
    if (isFALSE(header)) {
      return(put_comment_first(cells, commented))
    }
    tell(
      "Read line {last_comment(cells)} as a comment.",
      i = "If it is an edge, set {.code header = FALSE}."
    )
    commented <- if (!any(commented %in% unlist(cells$columns))) commented
  }
  if (isFALSE(header)) {
    cells
  } else if (is_plainly_header(cells)) {
    take_header(cells)
  } else if (!is.null(commented)) {
    names(cells$columns) <- commented
    cells
  } else {
    weigh_first_row(complete_cells(cells), header)
  }
}

weigh_first_row <- function(cells, header) {
  if (has_numeric_ends(cells, 1)) {
    guess_counts(cells, header)
  } else if (isTRUE(header) || is_header_of_words(cells)) {
    take_header(cells)
  } else {
    cells
  }
}

last_comment <- function(cells) {
  max(which(nzchar(as.character(cells$comments))), 0)
}

# The last comment as a name for each column, or NULL if it is only a remark.
comment_names <- function(cells) {
  line <- cells$comments[last_comment(cells)]
  if (length(line) == 0 || length(cells$above) > 0) {
    return(NULL)
  }
  sep <- if (cells$sep == " " && grepl("\t", line)) "\t" else cells$sep
  names <- trim(scan_cells(sub("^[#%]+[ \t]*", "", line), sep))
  fits <- length(names) == length(cells$columns) && !any(is_number(names))
  # A remark may split into as many words by chance.
  marked <- any(
    grepl("^#\\w", line), sep == "\t", !is.null(end_columns(names)),
    sep != " " && !any(grepl(" ", names)), names_ends(names[-1])
  )
  if (fits && marked) names
}

names_ends <- function(names) {
  !is.null(end_columns(names)) ||
    any(unlist(Map(are_twins, names[-length(names)], names[-1])))
}

# Above rows of words, "#rain ann" may be an edge.
may_be_hashtag <- function(cells, names) {
  !is.null(names) && grepl("^#\\w", cells$comments[[last_comment(cells)]]) &&
    !any(is_number(row_cells(cells, 1))) && !names_ends(names)
}

put_comment_first <- function(cells, names) {
  line <- paste("line", last_comment(cells))
  where <- cells$where
  cells$where <- \(place) if (place == 0) line else where(place)
  names[[1]] <- paste0("#", names[[1]])
  cells$columns <- unname(Map(c, names, cells$columns))
  cells$rows <- c(0, cells$rows)
  cells
}

rows_below <- function(cells) {
  some_cells(cells, seq_len(min(length(cells$rows), 1001))[-1])
}

# The columns in which all that is below the first row is numbers or dates.
counted_columns <- function(rest) {
  vapply(rest, function(x) {
    x <- x[!x %in% c("", missing_marks)]
    length(x) > 0 && all(is_number(x) | is_date(x) | !is.na(flag_values(x)))
  }, NA)
}

are_words <- function(row) {
  !is_entry(row) & !is_date(row)
}

# A first row that could not be data.
is_plainly_header <- function(cells) {
  first <- trim(row_cells(cells, 1))
  rest <- rows_below(cells)
  width <- length(first)
  counted <- counted_columns(rest)
  numbered <- identical(first[1:2], c("0", "1"))
  ends <- unlist(rest[1:2])
  signs <- c(
    # Words above numbers, unless they are ids that come again.
    words = all(
      any(counted & are_words(first)), numbered || !all(is_number(first[1:2])),
      !(first[1:2] %in% ends & are_words(first[1:2]))
    ),
    # The empty corner above row names.
    corner = all(
      width > 2, identical(which(!nzchar(first)), 1L), can_be_ids(rest[[1]]),
      !lacks_an_end(first, rest)
    ),
    # Columns numbered by pandas above words, or by anyone above a matrix.
    pandas = numbered && !any(is_number(ends)),
    two_mode = all(
      width > 3, are_words(first[[1]]), is_row_count(first[-1]), counted[-1],
      is_binary(as_numbers(unlist(rest[-1])))
    ),
    square = all(width > 2, length(cells$rows) == width + 1, counted) &&
      is_above_square(first, rest)
  )
  length(ends) > 0 && any(signs)
}

# ",1,4" above rows like "2,1,7" is one of them, with its first end missing.
lacks_an_end <- function(first, rest) {
  length(first) <= 4 && all(is_number(first[-1])) && !is_row_count(first[-1]) &&
    !is_binary(as_numbers(unlist(rest[-1])))
}

is_above_square <- function(first, rest) {
  x <- matrix(as_numbers(unlist(rest)), ncol = length(rest))
  !anyDuplicated(first) && verdicts[[weigh_bare_square(x, FALSE)]] > 0
}

# Words above words are an edge if either comes again. If neither does, they are
# names only if they sound like names, or if no other row is so alone.
is_header_of_words <- function(cells) {
  first <- row_cells(cells, 1)
  counted <- counted_columns(rows_below(cells))
  words <- utils::head(which(are_words(first)), 3)
  recurs <- vapply(first[words], \(id) count_cells(cells, id, words) > 1, NA)
  worded <- are_words(first)[counted]
  if (any(counted) && !any(worded)) {
    return(FALSE)
  }
  if (any(recurs) && !all(worded, any(counted))) {
    return(FALSE)
  }
  header <- !any(recurs) && any(
    all(first[1:2] == c("V1", "V2")), tolower(first[[1]]) %in% key_names,
    has_word(first, "infector|infectee"),
    sounds_like_names(cells, first), is_only_loner(cells),
    is_above_labels(cells, first)
  )
  tell_first_row(cells, if (header) "a header" else "an edge", !header)
  header
}

# "Gene A, Gene B" do, but not "a, b", nor "user1, user2" above "user3".
sounds_like_names <- function(cells, first) {
  stem <- function(text) sub("[0-9]+$|[ _]?[A-Z]$|[ _][a-z]$", "", text)
  names_ends(first) && all(nchar(first) > 1) &&
    !any(stem(first) %in% stem(unlist(rows_below(cells))))
}

# In a long list where ids come again and again, a pair that never does.
is_only_loner <- function(cells) {
  ends <- some_cells(cells, seq_len(min(length(cells$rows), 20000)), 1:2)
  ids <- unlist(ends)
  once <- !ids %in% ids[duplicated(ids)]
  length(ids) > 100 && mean(once) < 0.1 &&
    sum(rowSums(matrix(once, ncol = 2)) == 2) == 1
}

# A word of its own above a column where a few others come again and again.
is_above_labels <- function(cells, first) {
  any(mapply(function(word, x) {
    counts <- table(x)
    length(x) > 10 && length(counts) %in% 2:6 && min(counts) > 1 && !word %in% x
  }, first, rows_below(cells)))
}

tell_first_row <- function(cells, reading, other) {
  tell(
    "Read {where(cells, 1)} ({list_ids(row_cells(cells, 1), 3)}) as {reading}.",
    i = "If it is not, set {.code header = {other}}."
  )
}

# A first row of numbers may be the counts of nodes and edges.
guess_counts <- function(cells, header) {
  first <- row_cells(cells, 1)
  counts <- as.numeric(if (is_counts(first)) first else NA)
  matches <- isTRUE(counts[[length(counts)]] == length(cells$rows) - 1)
  counted <- matches
  if (is.null(header)) {
    counted <- is_count_row(cells, counts, matches)
  }
  if (counted) {
    cells$counts <- list(values = counts, where = where(cells, 1))
  }
  if (counted || isTRUE(header)) drop_rows(cells, 1) else cells
}

# Counts are expected in a file named .mtx, even if it was cut short. Elsewhere
# they must match, and in a short list that can happen by chance.
is_count_row <- function(cells, counts, matches) {
  expected <- grepl("\\.mtx(\\.[a-z0-9]+)?$", cells$input$name)
  if (anyNA(counts) || !any(matches, expected) || length(cells$rows) < 2) {
    return(FALSE)
  }
  largest <- max(vapply(cells$columns[1:2], function(x) {
    max(if (is.numeric(x)) x[-1] else as_numbers(unique(id_text(x[-1]))))
  }, 0))
  if (!isTRUE(all(utils::head(counts, -1) >= largest))) {
    return(FALSE)
  }
  beyond <- counts[[length(counts)]] > largest + 1
  counted <- any(beyond, matches & (expected | length(cells$rows) > 20))
  if (!all(expected, beyond)) {
    reading <- if (counted) "the counts of nodes and edges" else "an edge"
    tell_first_row(cells, reading, !counted)
  }
  counted
}
