# What is said of how a table was read (see graph-table.R).

fail_unclear <- function(table, readings) {
  template <- "For {describe_reading(table, readings[[%d]])}, set
               {.code {reading_call(table, readings[[%1$d]])}}."
  lines <- sprintf(template, seq_len(min(length(readings), 4)))
  roster <- roster_call(table, readings)
  table$refuse(
    "The table can be read in more than one way.",
    i = if (!is.null(roster)) {
      "For a person and all whom they name, set {.code {roster}}."
    },
    stats::setNames(lines, rep("i", length(lines))),
    i = "Any other two columns may also be {.arg from} and {.arg to}, and
         several may be {.arg to}."
  )
}

# Columns that all pair with the first of them may be a roster's.
roster_call <- function(table, readings) {
  ends <- do.call(rbind, lapply(readings, `[[`, "ends"))
  columns <- sort(unique(c(ends)))
  if (length(columns) > 2 &&
    setequal(ends[ends[, 1] == columns[[1]], ], columns)) {
    labels <- column_labels(table, columns)
    paste0("from = ", labels[[1]], ", to = ", vector_code(labels[-1]))
  }
}

# As in a table of staff, where one has no manager.
fail_gaps <- function(table, reading) {
  table$refuse(
    "It seems to hold {describe_reading(table, reading)}, but some rows lack
     one of them.",
    i = "If those rows have no edge, set
         {.code {reading_call(table, reading)}}."
  )
}

tell_reading <- function(table, reading) {
  calls <- vapply(reading$others, reading_call, "", table = table)
  points <- vapply(reading$others, `[[`, 0, "points")
  (if (any(points >= verdicts[["doubtful"]])) caution else tell)(
    "Read the table as {describe_reading(table, reading)}.",
    i = if (reading$type == "edges") {
      "To choose other columns, set {.arg from} and {.arg to}, as in
       {.code {reading_call(table, reading)}}."
    } else {
      "If each row is an edge, set {.code type = \"edges\"}."
    },
    i = if (length(reading$used) > 0) {
      "Column {column_labels(table, reading$used[[1]])} names those in
       {toString(column_labels(table, reading$used[-1]))}. To choose others, set
       {.arg from} and {.arg to}."
    },
    i = if (length(calls) > 0) "It could also be {.or {.code {calls}}}."
  )
}

# Each column's name in quotes, or else its number, as `from` would take it.
column_labels <- function(table, which) {
  names <- c(names(table$columns), character(length(table$columns)))[which]
  usable <- nzchar(names) & !is.na(names) & !is_number(names) &
    !names %in% names(table$columns)[duplicated(names(table$columns))]
  ifelse(usable, quote_text(names), which)
}

describe_reading <- function(table, reading) {
  noun <- table_types[[reading$type]]$noun
  if (is.null(reading$ends)) {
    return(noun)
  }
  labels <- column_labels(table, reading$ends)
  paste(noun, "between the columns", labels[[1]], "and", labels[[2]])
}

# The arguments that ask for a reading.
reading_call <- function(table, reading) {
  if (reading$type != "edges") {
    return(sprintf("type = \"%s\"", reading$type))
  }
  type <- if (isTRUE(reading$gaps)) "type = \"neighbours\", "
  paste0(type, ends_call(table, reading$ends))
}

ends_call <- function(table, ends) {
  labels <- column_labels(table, ends)
  sprintf("from = %s, to = %s", labels[[1]], labels[[2]])
}
