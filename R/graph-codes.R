# The argument `na`: codes for nobody or no answer. Where it leaves some out,
# plain tests find values that look like such codes, and a message names them.

check_na <- function(na) {
  if (is.null(na)) {
    return(NULL)
  }
  na <- if (is.factor(na)) as.character(na) else na
  if (!is.numeric(na) && !is.character(na) && !identical(na, NA)) {
    fail("{.arg na} must be numbers, text or NA, not {describe(na)}.")
  }
  as.vector(na)
}

# Which of some ids or entries are among the codes `na`.
is_code <- function(x, na) {
  na <- na[!is.na(na)]
  if (is.character(x)) {
    x %in% c(id_text(na), paste0(na[is_number(na)], ".0", recycle0 = TRUE))
  } else {
    x %in% if (is.character(na)) as_numbers(na) else na
  }
}

# What a table's `ids()` has `found`, with NA for the place of each code.
drop_codes <- function(found, na) {
  code <- is_code(found$ids, na)
  if (!any(code)) {
    return(found)
  }
  place <- replace(cumsum(!code), code, NA)
  list(ids = found$ids[!code], places = lapply(found$places, \(x) place[x]))
}

# `c(a, b)` from pieces of code.
vector_code <- function(code) {
  if (length(code) == 1) code else paste0("c(", toString(code), ")")
}

na_call <- function(na, codes) {
  spell <- function(x) {
    if (is.character(x)) encodeString(x, quote = "\"") else id_text(x)
  }
  paste("na =", vector_code(c(spell(na[!is.na(na)]), spell(codes))))
}

tell_codes <- function(codes, na, finding) {
  if (length(codes) > 0) {
    tell(
      paste("{list_ids(codes)} {cli::qty(length(codes))}", finding),
      i = "If that means nobody or no answer, set
           {.code {na_call(na, codes)}}."
    )
  }
}

nobody_words <- c(
  "none", "nobody", "no one", "noone", "n/a", "null", "missing", "refused",
  "unknown", "don't know", "dk", "no answer", "?", "-", "."
)

# The places of the `ids` that surveys use as codes: words, 0, a few negative
# numbers, and 97, 999, 888 and the like, where no ordinary id comes close.
usual_codes <- function(ids) {
  if (is.character(ids)) {
    capital <- sub("^(.)", "\\U\\1", nobody_words, perl = TRUE)
    numbers <- c(0, -1, -9, -99, -999, 99, 999, 9999)
    words <- c(nobody_words, capital, toupper(nobody_words), numbers)
    found <- match_few(unique(words), ids)
    return(found[!is.na(found)])
  }
  low <- which(ids <= 0)
  ones <- (10^(2:9) - 1) / 9
  high <- match_few(c(outer(9 * ones, 0:4, "-"), outer(ones, 5:8)), ids)
  high <- high[!is.na(high)]
  others <- if (length(high) > 0) ids[-high]
  # Among ids that are far apart, 88 is as likely as any other.
  top <- max(others, 0)
  apart <- ids[high] > if (length(others) > top / 2) 1.2 * top else 900 + top
  c(if (length(low) <= 6) low, high[apart])
}

# In a list of edges, a code names nobody itself. 0 is a common id, and so is
# any other unless it is named more than once.
tell_edge_codes <- function(found, name, na) {
  usual <- usual_codes(found$ids)
  asked <- has_word(name, paste0("alter|", nomination_words))
  usual <- usual[any(asked) | found$ids[usual] != 0]
  if (length(usual) > 0) {
    counts <- lapply(found$places, \(x) tabulate(x, length(found$ids))[usual])
    least <- ifelse(grepl("^-[0-9]", found$ids[usual]), 1, 2)
    tell_codes(
      found$ids[usual[counts[[1]] == 0 & counts[[2]] >= least]], na,
      "{?is/are} named but {?names/name} nobody, and may be a code."
    )
  }
}

# In a roster, a code has no row, or else is named twice in a row, again and
# again. Gives their places.
roster_codes <- function(found) {
  size <- length(found$ids)
  named <- found$places[-1]
  twice <- Map(\(x, y) x[which(x == y)], named[-length(named)], named[-1])
  twice <- tabulate(c(integer(), unlist(twice)), size)
  listed <- tabulate(found$places[[1]], size) > 0
  often <- twice > pmax(1, tabulate(c(integer(), unlist(named)), size) / 10)
  usual <- usual_codes(found$ids)
  sort(union(usual[!listed[usual]], which(often)))
}

# The values, other than 1, that fill whole rows or columns of a matrix with
# the dimensions `size`, but for its diagonal and for other such values.
matrix_codes <- function(entries, size) {
  off <- take_rows(entries, which(entries[[1]] != entries[[2]]))
  value <- off[[3]]
  codes <- NULL
  for (side in if (size > 3 && any(value != 1)) c(1, 2, 1)) {
    line <- off[[side]]
    full <- (tabulate(line, size) == size - 1)[line] & !value %in% codes
    lines <- split(value[full], line[full])
    same <- Filter(\(x) length(x) > 1 && all(x == x[[1]]), lines)
    codes <- union(codes, setdiff(vapply(same, `[[`, 0, 1), 1))
  }
  codes <- codes[codes == round(c(codes, numeric()))]
  if (!all(value %in% codes)) sort(codes)
}

# For a format that has no table: the parts without the edges whose weights are
# codes, if these are a matrix's `cells`, and else without such nodes.
drop_coded_parts <- function(parts, na, cells) {
  if (is.null(na)) {
    return(parts)
  }
  if (!cells) {
    return(keep_nodes(parts, !is_code(parts$ids, na)))
  }
  amounts <- which(vapply(parts$edge_data, is_amount, NA))
  coded <- lapply(parts$edge_data[amounts], is_code, na)
  # With several relations, a pair may have a tie in one and a code in another.
  parts$edge_data[amounts] <- Map(replace, parts$edge_data[amounts], coded, 0)
  ties <- Reduce(`|`, lapply(parts$edge_data[amounts], `!=`, 0))
  if (length(amounts) == 0) parts else keep_edges(parts, which(ties))
}
