# Two spellings of one value, among ids, sites, groups and the names of columns.
# Values are kept as they are written, and a warning names the two.

# Texts get one key if they differ only in case, padding, a final full stop,
# leading zeros, a word processor's quotes and dashes, full-width letters, or
# whether an accent is stored as a character of its own.
spelling_keys <- function(text) {
  keys <- enc2utf8(as.character(text))
  keys[!validUTF8(keys)] <- NA
  wide <- which(has_bytes(keys, "[\\x80-\\xff]"))
  if (length(wide) > 0) {
    keys[wide] <- plain_marks(keys[wide])
  }
  keys <- gsub("^[ .]+(?![0-9])|^ +|[ .]+$", "", tolower(keys), perl = TRUE)
  gsub("(?<![0-9.,])0+(?=[0-9])", "", keys, perl = TRUE)
}

plain_marks <- function(text) {
  text <- gsub("[\u2018\u2019]", "'", gsub("[\u2010-\u2015]", "-", trim(text)))
  text <- gsub("[\u201c\u201d]", "\"", text)
  text <- chartr("\uff10-\uff19\uff21-\uff3a\uff41-\uff5a", "0-9A-Za-z", text)
  # R can't compose accents, so the forms are matched by where they have one.
  marked <- grepl("[\u0300-\u036f]", text)
  accent <- "[A-Za-z][\u0300-\u036f]+|[\u00c0-\u024f\u1e00-\u1eff]"
  outline <- tolower(gsub(accent, "?", text, perl = TRUE))
  both <- outline %in% outline[marked] & outline %in% outline[!marked]
  ifelse(both, outline, text)
}

# The first of some distinct `values` that are spelled alike, or NULL. Among
# very many, which nobody typed, case is taken to be meant.
like_spellings <- function(values) {
  if (!is.character(values)) {
    return(NULL)
  }
  if (length(values) > 1e5) {
    odd <- values[has_bytes(values, "^ |^0[0-9]| $|[\\x80-\\xff]")]
    plain <- c(trim(odd), spelling_keys(odd))
    values <- union(odd, values[stats::na.omit(match_few(plain, values))])
  }
  keys <- spelling_keys(values)
  again <- anyDuplicated(keys, incomparables = c(NA, ""))
  if (again > 0) values[which(keys == keys[[again]])]
}

# The place in `values` of each of `x`, as it is spelled or else nearly so.
match_spellings <- function(x, values) {
  found <- match(x, values)
  if (anyNA(found)) {
    keys <- spelling_keys(c(x, values))
    near <- match(keys[seq_along(x)], keys[-seq_along(x)], incomparables = "")
    found <- ifelse(is.na(found), near, found)
  }
  found
}

warn_of_like_values <- function(values, what, nouns) {
  like <- like_spellings(if (is.factor(values)) levels(values) else values)
  if (!is.null(like)) {
    caution(
      "{what} has {list_ids(like)}, which were read as separate {nouns}.",
      i = "If they are one, spell them in one way."
    )
  }
}

# Local ids may be spelled in another way in each site.
warn_of_like_ids <- function(parts) {
  like <- like_spellings(local_ids(parts))
  if (!is.null(like) && !is.null(parts$within)) {
    like <- like_spellings(parts$ids)
  }
  if (length(unique(trim(as.character(like)))) == 1) {
    tell(
      "The ids {list_ids(like)} differ only in spaces, but are separate nodes.",
      i = "If they are one, pass the columns through {.fn trimws}."
    )
  } else if (!is.null(like)) {
    caution(
      "The ids {list_ids(like)} look alike, but are typed differently, so they
       are separate nodes.",
      i = "If they are one, spell it in one way, with or without leading zeros."
    )
  }
}

# For a condition that picks the values `wanted` from a `column`.
warn_of_missed_values <- function(column, wanted) {
  if (!is.character(wanted) || !is.character(column) && !is.factor(column)) {
    return()
  }
  others <- setdiff(as.character(unique(column)), c(wanted, NA))
  near <- match_spellings(others, unique(wanted))
  if (!all(is.na(near))) {
    caution(
      "{list_ids(others[!is.na(near)])} did not count as
       {list_ids(unique(wanted)[unique(stats::na.omit(near))])}.",
      i = "If they are one, spell them in one way, or give each."
    )
  }
}

# What tells some names apart: "3" and "12", of "talk___3" and "talk___12".
distinct_parts <- function(names) {
  words <- strsplit(name_words(names), " ", fixed = TRUE)
  for (side in 1:2) {
    while (all(lengths(words) > 1) &&
      length(unique(vapply(words, `[[`, "", 1))) == 1) {
      words <- lapply(words, `[`, -1)
    }
    words <- lapply(words, rev)
  }
  spelling_keys(vapply(words, paste, "", collapse = " "))
}

# The place in `names` of each of `x`, by what tells each set apart, or NA.
match_parts <- function(x, names) {
  parts <- lapply(list(x, names), distinct_parts)
  unclear <- unlist(lapply(parts, \(part) part[duplicated(part)]))
  match(parts[[1]], parts[[2]], incomparables = c(unclear, ""))
}
