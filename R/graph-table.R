# From a table to the parts of a graph. Files, data frames and matrices all come
# this way, as a list of:
#   columns     its columns, with names if it has a header
#   row_names   its rows' own labels, or NULL
#   ids         a function of column numbers and `na`: their `ids`, and each
#               column's `places` among them, with NA for nobody. An empty cell
#               is an error, unless there is an `na`, or `gaps` allows it after
#               the first column.
#   site        a function of a column's number: its values as names of sites
#   attributes  a function that types some named columns, given their numbers
#   numbers     a function of a column's number and `na`: its entries as numbers
#   labels      a function that turns distinct labels into ids
#   where       a function that turns a row's number into "line 12" or "row 12"
#   refuse      a function like fail()
#
# A reading says what the table holds: a `type`, and for edges the two `ends`.
# guess.R chooses one. `asked` has what the user declared: see check_asked().

table_types <- list(
  edges = list(noun = "edges", parts = \(...) edge_list_parts(...)),
  adjacency = list(
    noun = "an adjacency table", parts = \(...) adjacency_table_parts(...)
  ),
  neighbours = list(
    noun = "lists of neighbours", parts = \(...) neighbour_table_parts(...)
  ),
  two_mode = list(
    noun = "a two-mode table", parts = \(...) two_mode_parts(...)
  )
)

table_parts <- function(table, asked) {
  if (length(table$columns) < 2 && is.null(asked$type)) {
    table$refuse(
      "A table of edges needs a column for each end, but this one has
       {count_of(length(table$columns), 'column')}."
    )
  }
  check_limit(table_rows(table), "edges")
  columns <- asked_columns(table, asked)
  reading <- c(
    choose_reading(table, c(asked["type"], columns, asked["na"])),
    columns, asked[c("na", "directed")]
  )
  if (reading$type == "neighbours") {
    reading$used <- roster_columns(table, reading)
  }
  parts <- table_types[[reading$type]]$parts(table, reading)
  if (isFALSE(reading$plain)) {
    tell_reading(table, reading)
  }
  parts$reading <- describe_reading(table, reading)
  parts
}

table_rows <- function(table) {
  if (length(table$columns) > 0) NROW(table$columns[[1]]) else 0
}

# What the user declared of a table. The first of `directed` counts.
check_asked <- function(type = NULL, from = NULL, to = NULL, within = NULL,
                        na = NULL, directed = NULL, time = NULL) {
  if (!is.null(time)) {
    type <- check_choice(type %||% "edges", "type", "edges")
  }
  if (!is.null(type)) {
    check_choice(type, "type", names(table_types))
  } else if (length(to) > 1) {
    type <- "neighbours"
  }
  if (identical(type, "adjacency") && length(c(from, to)) > 0) {
    fail("An adjacency table has no columns {.arg from} and {.arg to}.",
      i = "Leave them out, or leave out {.arg type}."
    )
  }
  if (!is.null(within) && any(type %in% c("adjacency", "two_mode"))) {
    fail("{.arg within} is for lists of edges or of neighbours.",
      i = "Give a table for each site, as several files or a named list."
    )
  }
  list(
    type = type, from = from, to = to, within = within, na = check_na(na),
    directed = isTRUE(directed[1]), time = time
  )
}

# Whether the user has said anything of a table's columns.
is_declared <- function(asked) {
  length(unlist(asked[c("type", "from", "to", "within")])) > 0
}

# The numbers of the columns `from`, `to`, `within` and `time`.
asked_columns <- function(table, asked) {
  if (length(asked$from) > 1 && is.atomic(asked$from)) {
    fail_several_from(vapply(asked$from, deparse, "", control = NULL))
  }
  several <- identical(asked$type, "neighbours")
  columns <- list(
    from = find_columns(table, asked$from, "from"),
    to = find_columns(table, asked$to, "to", several),
    within = find_columns(table, asked$within, "within", TRUE),
    time = find_columns(table, asked$time, "time")
  )
  if (anyDuplicated(unlist(lapply(columns, unique)))) {
    fail("{.arg {names(Filter(length, columns))}} must be different columns.")
  }
  lapply(columns, unique)
}

fail_several_from <- function(code) {
  fail(
    "{.arg from} must be one column, not {length(code)}.",
    i = "If ids are unique only within a site, set {.code from =
         {code[[length(code)]]}, within = {vector_code(code[-length(code)])}}."
  )
}

# The numbers of the columns that the user names or numbers.
find_columns <- function(table, x, arg, several = FALSE) {
  if (is.null(x)) {
    return(NULL)
  }
  if (any(length(x) == 0, length(x) > 1 & !several, is.object(x))) {
    fail("{.arg {arg}} must be one column's name or number, not {describe(x)}.")
  }
  if (!is.character(x)) {
    return(check_counts(x, arg, most = length(table$columns)))
  }
  names <- names(table$columns)
  found <- match_spellings(x, names)
  if (anyNA(found)) {
    fail(
      "{.arg {arg}} is {describe(x[is.na(found)][[1]])}, but no column has that
       name.",
      i = if (is.null(names)) "The table has no header: give a number.",
      i = if (!is.null(names)) "The columns are {list_ids(names, 12)}."
    )
  }
  found
}
