# From columns of text to ids and attributes.

is_number <- function(text) {
  grepl(
    "^[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?$", text,
    perl = TRUE
  )
}

# Drops the padding, and makes every kind of space inside an ordinary one.
trim <- function(text) {
  odd <- which(has_bytes(text, "^\\s|\\s$|[\\xc2\\xe2\\xe3]"))
  spaced <- gsub("[\u00a0\u2000-\u200a\u202f\u3000]", " ", text[odd])
  text[odd] <- trimws(spaced, whitespace = "[ \t\r\n\u200b]")
  text
}

# The `ids` in some columns, and each column's `places` among them. All the work
# on text is done once for each distinct spelling.
file_ids <- function(cells, columns) {
  rows <- length(cells$rows)
  coded <- encode_text(unlist(columns, use.names = FALSE))
  spelled <- coded$distinct
  locate <- function(bad) {
    where(
      cells,
      min((which(coded$code %in% seq_along(spelled)[bad]) - 1) %% rows) + 1
    )
  }
  text <- trim(spelled)
  if (!all(nzchar(text))) {
    fail_file(cells$input, "An id is missing on {locate(!nzchar(text))}.",
      i = "Fill it in or remove the row. Give isolated nodes in {.arg nodes}."
    )
  }
  text <- respell_numbers(text, cells$input, locate)
  distinct <- unique(text)
  check_lookalikes(distinct)
  ids <- simplify_ids(distinct)
  sorted <- if (is.numeric(ids)) order(ids) else seq_along(ids)
  place <- data.table::chmatch(text, distinct[sorted])
  list(ids = ids[sorted], places = lapply(seq_along(columns), function(i) {
    place[coded$code[(i - 1L) * rows + seq_len(rows)]]
  }))
}

# The `distinct` values of `text`, and each value's `code` among them.
encode_text <- function(text) {
  first <- data.table::chmatch(text, text)
  new <- first == seq_along(first)
  list(distinct = text[new], code = cumsum(new)[first])
}

respell_numbers <- function(text, input, locate) {
  grouped <- grepl("^[1-9][0-9]{0,2}([,. '][0-9]{3})+$", text, perl = TRUE)
  if (any(grouped) && all(grepl("^[0-9]+$", text[!grouped], perl = TRUE))) {
    caution(
      "The id {describe(text[grouped][[1]])} on {locate(grouped)} may have a
       thousands separator. Ids are kept as written.",
      i = "If they are whole numbers, save them without separators."
    )
    return(text)
  }
  number <- is_number(text)
  if (is_nearly_all(number)) {
    caution(
      "The ids are read as text because of {describe(text[!number][[1]])} on
       {locate(which.min(number))}.",
      i = "If that is not a node, remove it from the file."
    )
  }
  scientific <- number & grepl("^-?[1-9][.,]?[0-9]*[eE]\\+", text, perl = TRUE)
  rounded <- scientific & grepl("E\\+1[1-9]|[eE]\\+(1[5-9]|[2-9][0-9])", text)
  if (any(rounded)) {
    fail_file(input, "The id {describe(text[rounded][[1]])} on {locate(rounded)}
      has lost digits, so two nodes may have become one.",
      i = "Save the ids as text."
    )
  }
  if (all(number)) {
    text[scientific] <- id_text(as.numeric(sub(",", ".", text[scientific])))
  }
  if (all(grepl("^-?[0-9]+([.,]0+)?$", text, perl = TRUE))) {
    text <- sub("[.,]0+$", "", text, perl = TRUE)
  }
  text
}

# A word processor's quotes and dashes, or an accent stored as a character of
# its own, can split one name into two that print alike.
check_lookalikes <- function(ids) {
  if (!any(has_bytes(ids, "\\xe2\\x80|[\\xcc\\xcd]"))) {
    return()
  }
  plain <- gsub("[\u2018\u2019]", "'", gsub("[\u2010-\u2015]", "-", ids))
  plain <- gsub("[\u201c\u201d]", "\"", plain)
  marked <- grepl("[\u0300-\u036f]", ids)
  accent <- "(?:[A-Za-z][\u0300-\u036f]+|[\u00c0-\u024f])"
  outline <- gsub(accent, "?", plain, perl = TRUE)
  key <- ifelse(
    outline %in% outline[marked] & outline %in% outline[!marked], outline, plain
  )
  if (anyDuplicated(key)) {
    caution(
      "The ids {list_ids(ids[key == key[[anyDuplicated(key)]]])} look alike, but
       are typed differently, so they are separate nodes.",
      i = "If they are one, spell it one way in the file."
    )
  }
}

is_nearly_all <- function(flags) {
  !all(flags) && sum(!flags) <= min(4, sum(flags) / 2)
}

file_attributes <- function(cells, columns) {
  columns <- Filter(function(column) any(nzchar(column)), columns)
  Map(function(column, name) {
    coded <- encode_text(column)
    text <- trim(coded$distinct)
    values <- attribute_values(text)
    number <- is_number(text)[coded$code]
    fitting <- number | !nzchar(column)
    if (is.character(values) && is_nearly_all(fitting) && any(number)) {
      caution("{.field {name}} is read as text because of
               {describe(column[!fitting][[1]])} on
               {where(cells, which.min(fitting))}.")
    }
    values[coded$code]
  }, columns, names(columns))
}

attribute_values <- function(text) {
  given <- !text %in% c("", "NA", "NaN", "nan")
  if (any(given) && all(toupper(text[given]) %in% c("TRUE", "FALSE"))) {
    return(as.logical(toupper(text)))
  }
  # Codes with leading zeros or very many digits would not survive as numbers.
  numbers <- all(is_number(text[given])) &&
    !any(grepl("^0[0-9]+$|^[0-9]{16,}$", text))
  if (numbers && any(given) && !has_thousands(text)) {
    return(as_numbers(text))
  }
  replace(text, !nzchar(text), NA)
}

# "1,234" could be either a thousand and more, or one and a bit.
has_thousands <- function(text) {
  comma <- grepl(",", text, fixed = TRUE)
  any(comma) && all(grepl("^-?[1-9][0-9]{0,2},[0-9]{3}$", text[comma]))
}

as_numbers <- function(text) {
  suppressWarnings(as.numeric(sub(",", ".", text, fixed = TRUE)))
}

# The numbers in a column, or an error at the first cell that is not one.
column_numbers <- function(cells, column) {
  coded <- encode_text(column)
  text <- trim(coded$distinct)
  zero_or_one <- match(toupper(text), c("", "FALSE", "TRUE"))
  bad <- coded$distinct[!is_number(text) & is.na(zero_or_one)]
  if (length(bad) > 0) {
    fail_file(cells$input, "{describe(bad[[1]])} on
      {where(cells, match(bad[[1]], column))} is not a number.")
  }
  values <- ifelse(is.na(zero_or_one), as_numbers(text), zero_or_one == 3)
  as.double(values)[coded$code]
}
