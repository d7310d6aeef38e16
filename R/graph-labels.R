# Columns from Stata and SPSS, as haven gives them: codes, with labels for some
# values, and in SPSS values that are declared to be missing. Nothing here needs
# haven, since a data frame may outlive it.

is_labelled <- function(x) {
  inherits(x, "haven_labelled")
}

# The bare codes, with NA where they are declared missing.
labelled_codes <- function(x) {
  if (!is_labelled(x)) {
    return(x)
  }
  codes <- as.vector(unclass(x))
  missing <- codes %in% attr(x, "na_values")
  range <- attr(x, "na_range")
  if (!is.null(range)) {
    missing <- missing | (codes >= range[[1]] & codes <= range[[2]])
  }
  stats::setNames(replace(codes, which(missing), NA), names(x))
}

# The label of each value, or NA.
value_labels <- function(x) {
  labels <- attr(x, "labels", exact = TRUE)
  place <- match(labelled_codes(x), unclass(labels), incomparables = NA)
  as.character(names(labels))[place]
}

is_fully_labelled <- function(x) {
  is_labelled(x) && !anyDuplicated(names(attr(x, "labels", exact = TRUE))) &&
    identical(is.na(value_labels(x)), unname(is.na(labelled_codes(x))))
}

# A factor where every value has a label. An age with a label for 99 alone stays
# a number.
labels_as_factor <- function(x) {
  if (!is_fully_labelled(x) || all(is.na(labelled_codes(x)))) {
    return(labelled_codes(x))
  }
  labels <- attr(x, "labels", exact = TRUE)
  result <- factor(value_labels(x), names(labels))
  # `poor == 1` must then mean the code. Names of levels survive taking rows.
  if (has_contrary_codes(x)) {
    names(attr(result, "levels")) <- unclass(labels)
  }
  result
}

# Whether "yes" has the code 0, or "no" the code 1.
has_contrary_codes <- function(x) {
  labels <- attr(x, "labels", exact = TRUE)
  is.numeric(labels) &&
    any(flag_values(names(labels)) == 1 - unclass(labels), na.rm = TRUE)
}

# c() drops the codes that labels_as_factor() kept.
keep_codes <- function(stacked, pieces) {
  coded <- unlist(lapply(unname(pieces), levels))
  if (is.factor(stacked) && !is.null(names(coded))) {
    place <- match(levels(stacked), coded)
    names(attr(stacked, "levels")) <- names(coded)[place]
  }
  stacked
}

# Columns of ids. Codes whose labels are among `na` are missing. Stata's
# `encode` numbers each column apart, so where all have labels these are the
# ids, if they are `preferred` or the codes disagree.
labelled_ids <- function(columns, na, preferred) {
  if (!any(vapply(columns, is_labelled, NA))) {
    return(columns)
  }
  labels <- lapply(columns, value_labels)
  codes <- Map(function(x, label) {
    x <- labelled_codes(x)
    gone <- is_code(label, if (is.character(na)) na)
    if (length(na) > 0) replace(x, gone | is_code(x, na), NA) else x
  }, columns, labels)
  given <- !is.na(unlist(codes, use.names = FALSE))
  label <- unlist(labels, use.names = FALSE)[given]
  code <- unlist(codes, use.names = FALSE)[given]
  twins <- function(x) anyDuplicated(names(attr(x, "labels", exact = TRUE))) > 0
  agree <- identical(match(label, label), match(code, code))
  if (any(anyNA(label), vapply(columns, twins, NA), agree & !preferred)) {
    return(codes)
  }
  Map(\(label, code) replace(label, is.na(code), NA), labels, codes)
}
