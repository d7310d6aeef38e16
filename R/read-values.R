# From columns of text to ids and attributes.

# Drops the padding, and makes every kind of space inside an ordinary one.
trim <- function(text) {
  odd <- which(has_bytes(text, "^\\s|\\s$|[\\xc2\\xe2\\xe3]"))
  spaced <- gsub("[\u00a0\u2000-\u200a\u202f\u3000]", " ", text[odd])
  text[odd] <- trimws(spaced, whitespace = "[ \t\r\n\u200b]")
  text
}

# The `ids` in the columns numbered `which`, and each column's `places` among
# them. All the work on text is done once for each distinct spelling.
file_ids <- function(cells, which) {
  columns <- unname(cells$columns[which])
  if (length(cells$exact) > 0 && all(cells$exact[which])) {
    found <- index_edges(columns[[1]], columns[[length(columns)]])
    return(list(ids = narrow(found$ids), places = unname(found[-1])))
  }
  if (any(vapply(columns, is.numeric, NA))) {
    columns <- take_rows(cells$as_text(which), cells$rows)
    columns <- lapply(columns, as.character)
  }
  columns <- lapply(columns, as_coded)
  spelled <- .Call(C_encode, local_host(), lapply(columns, levels))
  spread <- function(values) {
    Map(\(column, code) look_up(column, values[code]), columns, spelled$codes)
  }
  locate <- function(bad) {
    flags <- replace(logical(length(spelled$distinct)), bad, TRUE)
    where(cells, which.max(do.call(pmax, spread(flags))))
  }
  found <- spelled_ids(spelled$distinct, cells$input, locate)
  list(ids = found$ids, places = spread(found$place))
}

# The same where a cell after the first column may be empty.
file_ids_with_gaps <- function(cells, which) {
  text <- lapply(unname(cells$columns[which]), \(x) trim(id_text(x)))
  rows <- length(cells$rows)
  cell <- unlist(text)
  nobody <- setdiff(c("", missing_marks), setdiff(text[[1]], ""))
  given <- which(!cell %in% nobody | seq_along(cell) <= rows)
  coded <- as_coded(cell[given])
  found <- spelled_ids(levels(coded), cells$input, function(bad) {
    where(cells, (match(levels(coded)[bad][[1]], cell) - 1) %% rows + 1)
  })
  place <- replace(rep(NA, length(cell)), given, found$place[coded])
  places <- unname(split(place, rep(seq_along(text), each = rows)))
  list(ids = found$ids, places = places)
}

# The `ids` that some spellings stand for, and the `place` of each among them.
spelled_ids <- function(spelled, input, locate) {
  # One search finds the few that need a closer look.
  odd <- which(has_bytes(spelled, "^\\s|\\s$|[\\x80-\\xff]"))
  text <- if (length(odd) > 0) trim(spelled) else spelled
  if (!all(nzchar(text))) {
    fail_file(input, "An id is missing on {locate(!nzchar(text))}.",
      i = "Fill it in or remove the row. Give isolated nodes in {.arg nodes}."
    )
  }
  text <- respell_numbers(text, input, locate)
  check_brackets(text, input, locate)
  place <- seq_along(text)
  if (!identical(text, spelled)) {
    place <- as_coded(text)
    text <- levels(place)
  }
  if (length(odd) > 0) {
    check_lookalikes(text)
  }
  ids <- simplify_ids(text)
  if (is.character(ids)) {
    return(list(ids = ids, place = as.integer(place)))
  }
  list(ids = sort(ids), place = order(order(ids))[place])
}

# Rows such as "(1, 2)" or "[a, b]," come apart with a bracket on each id.
check_brackets <- function(text, input, locate) {
  some <- utils::head(text, 1000)
  open <- has_bytes(some, "^[[({][^])}]*$")
  if (isTRUE(open[1]) && mean(open | has_bytes(some, "^[^[({]*[])}]$")) > 0.9) {
    fail_file(
      input, "The id {describe(text[[1]])} on {locate(1)} has half a bracket.",
      i = "Remove the brackets around each row, or give {.arg sep}."
    )
  }
}

respell_numbers <- function(text, input, locate) {
  if (mean(has_bytes(utils::head(text, 2000), "^[^-+.,0-9]")) > 0.9) {
    return(text)
  }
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
  columns <- lapply(columns, \(x) if (is.numeric(x)) x else as_coded(x))
  filled <- function(x) is.numeric(x) || any(nzchar(levels(x)))
  columns <- Filter(filled, columns)
  Map(function(column, name) {
    if (is.numeric(column)) {
      return(as.double(column))
    }
    text <- trim(levels(column))
    values <- attribute_values(text)
    number <- is_number(text)
    fitting <- if (is.character(values) && any(number)) {
      (number | !nzchar(text))[column]
    }
    if (is_nearly_all(c(fitting, logical()))) {
      caution("{.field {name}} is read as text because of
               {describe(text[column[which.min(fitting)]])} on
               {where(cells, which.min(fitting))}.")
    }
    values[column]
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

# The numbers in a column, or an error at the first cell that is neither one
# nor marked as `missing`.
column_numbers <- function(cells, column, missing = NULL) {
  if (is.numeric(column)) {
    return(column)
  }
  column <- as_coded(column)
  text <- trim(levels(column))
  values <- entry_values(text)
  bad <- levels(column)[is.na(values) & !text %in% c("", missing)]
  if (length(bad) > 0) {
    fail_file(cells$input, "{describe(bad[[1]])} on
      {where(cells, match(bad[[1]], column))} is not a number.")
  }
  replace(values, !nzchar(text), 0)[column]
}
