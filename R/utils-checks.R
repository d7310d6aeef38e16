# Checks of plain arguments. Each gives the value back in the type that the
# rest of the package, and the C code, rely on.

check_counts <- function(x, arg, least = 1, most = .Machine$integer.max) {
  bad <- x
  if (is.numeric(x) && length(x) > 0) {
    bad <- x[is.na(x) | x != round(x) | x < least | x > most]
    if (length(bad) == 0) {
      return(as.integer(x))
    }
    bad <- bad[[1]]
  }
  fail(
    "{.arg {arg}} must be a whole number from {least} to {big(most)},
     not {describe(bad)}."
  )
}

check_count <- function(x, arg, ...) {
  if (length(x) > 1) {
    fail("{.arg {arg}} must be one whole number, not {describe(x)}.")
  }
  check_counts(x, arg, ...)
}

check_number <- function(x, arg, least = 0, most = .Machine$double.xmax) {
  if (!is.numeric(x) || !isTRUE(x >= least & x <= most)) {
    fail(
      "{.arg {arg}} must be one number from {least}
       {if (most < 1e300) paste('to', big(most)) else 'up'}, not {describe(x)}."
    )
  }
  as.double(x)
}

check_choice <- function(x, arg, choices) {
  if (!rlang::is_string(x) || !x %in% choices) {
    fail("{.arg {arg}} must be one of {.or {.val {choices}}},
          not {describe(x)}.")
  }
  x
}

check_flag <- function(x, arg, null = FALSE) {
  if (!rlang::is_bool(x) && !(null && is.null(x))) {
    fail("{.arg {arg}} must be
          {if (null) 'TRUE, FALSE or NULL' else 'TRUE or FALSE'},
          not {describe(x)}.")
  }
  x
}

check_text <- function(x, arg) {
  if (!rlang::is_string(x) || !nzchar(x)) {
    fail("{.arg {arg}} must be one piece of text, not {describe(x)}.")
  }
  x
}

check_no_dots <- function(...) {
  if (...length() > 0) {
    name <- c(...names(), "")[[1]]
    name <- if (is.na(name) || !nzchar(name)) "..." else name
    fail("The argument {.arg {name}} is not used here. Is it misspelled?")
  }
}

check_deadline <- function(x) {
  if (!is.numeric(x) || !isTRUE(x >= 0 & x == round(x))) {
    fail("{.arg deadline} must be one whole number of steps from 0 up, or Inf,
          not {describe(x)}.")
  }
  as.double(x)
}

# Whether as.double() gives a column of the numbers that `x` stands for.
is_numbers <- function(x) {
  is.numeric(x) && !inherits(x, "integer64") && NCOL(x) == 1
}

# The node or edge attribute that `arg` names, as doubles.
find_attribute <- function(columns, name, arg, kind) {
  known <- names(columns)
  if (!name %in% known) {
    fail(
      "{.arg {arg}} is {describe(name)}, but no {kind} attribute has that
       name.",
      i = if (length(known) > 0) "The {kind} attributes are {list_ids(known)}."
    )
  }
  check_numeric_column(columns[[name]], name, arg)
}

check_numeric_column <- function(x, name, arg) {
  if (!is_numbers(x)) {
    fail(
      "The attribute {.field {name}}, given as {.arg {arg}}, must hold
       numbers, not {describe(x)}.",
      x = if (is.character(x)) "It has {first_word(x)}."
    )
  }
  as.double(labelled_codes(x))
}
