# Ids: their types, and turning the ids in an edge list into indices.

# Numbers in full, however R would print them.
id_text <- function(ids) {
  if (!is.double(ids)) {
    return(as.character(ids))
  }
  text <- sprintf("%.0f", ids + 0)
  fraction <- which(ids != trunc(ids))
  text[fraction] <- sprintf("%.15g", ids[fraction])
  inexact <- fraction[as.numeric(text[fraction]) != ids[fraction]]
  text[inexact] <- sprintf("%.17g", ids[inexact])
  text[is.na(ids)] <- NA
  text
}

# The number that each text spells in full or in R's way ("1e+05"), else NA.
id_number <- function(text) {
  number <- suppressWarnings(as.numeric(text))
  known <- which(!is.na(number))
  other <- known[text[known] != id_text(number[known])]
  spelled <- grepl("^-?[1-9](\\.[0-9]+)?e[+-][0-9]+$", text[other])
  number[other[!spelled]] <- NA
  number[which(abs(number) >= 2^53)] <- NA
  number
}

# Text ids as numbers, if that loses nothing.
simplify_ids <- function(text) {
  if (anyNA(id_number(utils::head(text)))) {
    return(text)
  }
  number <- id_number(text)
  if (anyNA(number) || anyDuplicated(number)) text else narrow(number)
}

narrow <- function(number) {
  if (is.integer(number)) {
    return(number)
  }
  fits <- abs(number) <= .Machine$integer.max & number == trunc(number)
  if (all(fits, na.rm = TRUE)) as.integer(number) else number
}

# A column of ids as bare numbers or text.
as_ids <- function(x, what) {
  x <- labelled_codes(x)
  if (inherits(x, "integer64")) {
    need_package("bit64", "for 64-bit ids")
    x <- as.character(x)
  }
  if (inherits(x, c("factor", "Date")) || (is.logical(x) && all(is.na(x)))) {
    x <- as.character(x)
  }
  if (!any(is.numeric(x), is.character(x)) || NCOL(x) != 1) {
    fail("The ids in {what} must be numbers or text, not {describe(x)}.")
  }
  x <- as.vector(unclass(x))
  if (is.double(x)) {
    check_exact(x, what)
  }
  x
}

check_exact <- function(ids, what) {
  if (max(-min(0, ids, na.rm = TRUE), ids, na.rm = TRUE) >= 2^53) {
    fail(
      "The id {describe(ids[which.max(abs(ids))])} in {what} is too large to be
       exact as a number, so two nodes may have become one.",
      i = "Read the ids as text, as {.fn read_network} does."
    )
  }
}

missing_ids <- function(ids) {
  if (is.character(ids)) {
    which(is.na(ids) | !nzchar(ids))
  } else if (anyNA(ids)) {
    which(is.na(ids))
  }
}

can_be_ids <- function(x) {
  length(x) > 0 && length(missing_ids(x)) == 0 && !anyDuplicated(x) &&
    (is.character(x) || (is.numeric(x) && all(abs(x) < 2^53)))
}

check_no_missing_ids <- function(ids, what) {
  missing <- missing_ids(ids)
  if (length(missing) > 0) {
    fail("Node {missing[[1]]} of {what} has no id.", i = "Give every node one.")
  }
}

# `call` has the argument that would tell repeated ids apart, if one would.
check_distinct_ids <- function(ids, what, call = NULL) {
  check_no_missing_ids(ids, what)
  if (anyDuplicated(ids)) {
    fail(
      "The id {list_ids(ids[anyDuplicated(ids)])} is repeated in {what}.",
      i = "Give every node its own id.",
      i = if (!is.null(call)) within_cure(call)
    )
  }
  ids
}

# The place of each of `x` in `ids`, where either may be numbers or text.
match_ids <- function(x, ids) {
  if (is.character(x) == is.character(ids)) {
    return(match_few(x, ids))
  }
  if (is.character(x)) {
    return(match_few(id_number(x), ids))
  }
  place <- match_few(id_text(x), ids)
  if (anyNA(place)) {
    scientific <- grep("e[+-]", ids)
    found <- match(x, id_number(ids[scientific]), incomparables = NA)
    place <- ifelse(is.na(place), scientific[found], place)
  }
  place
}

# As match(), but it hashes `x`, which is usually far shorter than `ids`.
match_few <- function(x, ids) {
  present <- which_long(ids, \(part) part %in% x, max(length(x), 1e6L))
  present[match(x, ids[present])]
}

# Numbers as text, spelled as they are in `text` where they occur there.
spell_like <- function(numbers, text) {
  distinct <- unique(numbers)
  text <- unique(text)
  spelled <- text[match_ids(distinct, text)]
  spelled[is.na(spelled)] <- id_text(distinct[is.na(spelled)])
  spelled[match(numbers, distinct)]
}

# Two vectors of ids in one type: text if either is.
common_type <- function(x, y) {
  if (is.character(x) && !is.character(y)) {
    y <- spell_like(y, x)
  } else if (is.character(y) && !is.character(x)) {
    x <- spell_like(x, y)
  }
  list(x, y)
}

# Numeric ids are sorted. Text ids come in the order they first appear, down
# `from` and then down `to`, as in igraph.
index_edges <- function(from, to) {
  ends <- common_type(from, to)
  host <- local_host("Numbering the nodes")
  if (is.numeric(ends[[1]])) {
    return(.Call(C_number_ends, host, ends[[1]], ends[[2]]))
  }
  coded <- .Call(C_encode, host, ends)
  # One name in two encodings is two strings.
  nodes <- as_coded(enc2utf8(coded$distinct))
  parts <- list(
    ids = levels(nodes), from = coded$codes[[1]], to = coded$codes[[2]]
  )
  move_ends(parts, as.integer(nodes))
}

# The `ids` in any number of columns, and each column's `places` among them,
# which are NA in the rows that are `missing`.
index_columns <- function(columns, missing = lapply(columns, missing_ids)) {
  if (length(columns) <= 2 && all(lengths(missing) == 0)) {
    found <- index_edges(columns[[1]], columns[[length(columns)]])
    places <- unname(found[-1])[seq_along(columns)]
    return(list(ids = found$ids, places = places))
  }
  given <- Map(all_but, lengths(columns), missing)
  cells <- Filter(length, Map(`[`, columns, given))
  if (length(unique(vapply(cells, is.character, NA))) > 1) {
    cells <- Reduce(\(x, y) unlist(common_type(x, y)), cells)
  }
  named <- c(integer(), unlist(cells, use.names = FALSE))
  found <- index_edges(named, named)
  before <- cumsum(lengths(given)) - lengths(given)
  list(ids = found$ids, places = Map(function(column, rows, before) {
    place <- found$from[seq.int(before + 1L, length.out = length(rows))]
    replace(rep(NA_integer_, length(column)), rows, place)
  }, columns, given, before, USE.NAMES = FALSE))
}

# Node i becomes node `place[i]`.
move_ends <- function(parts, place) {
  if (is.unsorted(place, strictly = TRUE) || max(place, 0) > length(place)) {
    parts[c("from", "to")] <- lapply(parts[c("from", "to")], look_up, place)
  }
  parts
}

# `values[index]`, for integers and a long `index` with none missing.
look_up <- function(index, values) {
  index <- if (is.double(index)) as.integer(index) else index
  .Call(C_look_up, local_host(), as.integer(values), index)
}

# Text as a factor whose levels come in the order they first appear.
as_coded <- function(text) {
  if (is.factor(text)) {
    return(text)
  }
  coded <- .Call(C_encode, local_host(), list(as.character(text)))
  structure(coded$codes[[1]], levels = coded$distinct, class = "factor")
}
