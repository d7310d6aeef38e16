# From columns of text to attributes and numbers.

# Drops the padding, and makes every kind of space inside an ordinary one.
trim <- function(text) {
  odd <- which(has_bytes(text, "^\\s|\\s$|[\\xc2\\xe2\\xe3]"))
  spaced <- gsub("[\u00a0\u2000-\u200a\u202f\u3000]", " ", text[odd])
  text[odd] <- trimws(spaced, whitespace = "[ \t\r\n\u200b]")
  text
}

is_nearly_all <- function(flags) {
  !all(flags) && sum(!flags) <= min(4, sum(flags) / 2)
}

# A column of sites, as numbers if that loses nothing, and else as text.
file_site <- function(j, cells) {
  column <- cells$columns[[j]]
  if (is.numeric(column)) {
    return(narrow(column))
  }
  column <- blank_bare_na(cells, j, list(as_coded(column)))[[1]]
  text <- sub("^([0-9]+)[.,]0+$", "\\1", trim(levels(column)))
  given <- setdiff(text, "")
  if (all(is_number(setdiff(given, "NA")))) {
    given <- setdiff(given, "NA")
  }
  simplify_ids(given)[match(text, given)][column]
}

# `which` are the numbers of the `columns` among the cells, if they have any.
file_attributes <- function(cells, columns, which = NULL) {
  columns <- lapply(columns, \(x) if (is.numeric(x)) x else as_coded(x))
  for (j in which(vapply(columns[seq_along(which)], has_na_among_words, NA))) {
    # Among codes such as EU and APAC, it is North America.
    words <- setdiff(levels(columns[[j]]), c("", "NA"))
    codes <- all(grepl("^[A-Z]{2,5}$", words)) && anyNA(flag_values(words))
    columns[j] <- blank_bare_na(cells, which[[j]], columns[j], !codes)
  }
  filled <- function(x) is.numeric(x) || any(nzchar(levels(x)))
  columns <- Filter(filled, columns)
  Map(function(column, name) {
    if (is.numeric(column)) {
      return(as.double(column))
    }
    text <- ungroup_digits(trim(levels(column)), cells)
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

has_na_among_words <- function(column) {
  "NA" %in% levels(column) && is.character(attribute_values(levels(column)))
}

# Where numbers have decimal commas, 1.200 is 1200, unless its column also has
# points that can't mark thousands.
ungroup_digits <- function(text, cells) {
  if (!isTRUE(cells$commas)) {
    return(text)
  }
  pointed <- has_bytes(text, "^-?[0-9]*\\.[0-9.,]+$")
  grouped <- has_bytes(text, "^-?[1-9][0-9]{0,2}(\\.[0-9]{3})+(,[0-9]+)?$")
  others <- text[!grouped & !text %in% c("", missing_marks)]
  if (any(grouped) && identical(pointed, grouped) && all(is_number(others))) {
    tell("The file has decimal commas, so the point in {text[grouped][[1]]} was
          read as marking thousands.")
    text[grouped] <- gsub(".", "", text[grouped], fixed = TRUE)
  }
  text
}

attribute_values <- function(text) {
  given <- !text %in% c("", "NA", "NaN", "nan")
  if (any(given) && all(toupper(text[given]) %in% c("TRUE", "FALSE"))) {
    return(as.logical(toupper(text)))
  }
  # Leading zeros, very many digits and a phone number's plus would be lost.
  numbers <- all(is_number(text[given])) &&
    !any(grepl("^0[0-9]+$|^[0-9]{16,}$|^\\+[0-9]{7,}$", text))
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
  text <- ungroup_digits(trim(levels(column)), cells)
  values <- entry_values(text)
  bad <- levels(column)[is.na(values) & !text %in% c("", missing)]
  if (length(bad) > 0) {
    fail_file(cells$input, "{describe(bad[[1]])} on
      {where(cells, match(bad[[1]], column))} is not a number.")
  }
  replace(values, !nzchar(text), 0)[column]
}
