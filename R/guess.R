# The one place that decides what a table holds (see graph-table.R).
#
# 1. What is declared wins: the arguments, or columns named as ends.
# 2. Otherwise every reading is weighed against the data. The soundest pairs of
#    columns are found (guess-ends.R), and the other shapes get a verdict
#    on how they stand against those (guess-shapes.R). One that is clearly
#    best is taken. If none is, the error shows the arguments for each.
# 3. A guess is reported, unless it is a plain list of two or three columns.

# A lead of this many points is clear.
clear_lead <- 1

# The points of a verdict, where a pair of columns has 0. A `certain` reading
# beats even columns named as ends; an `unlikely` one is only mentioned.
verdicts <- c(certain = 4, clear = 2, possible = 0, unlikely = -2, no = -Inf)

# `asked` has the `type`, `na`, and the numbers of the user's columns.
choose_reading <- function(table, asked) {
  if (!is.null(asked$type) && asked$type != "edges") {
    return(list(type = asked$type))
  }
  open <- length(c(asked$type, asked$from, asked$to)) == 0
  shapes <- if (open) weigh_shapes(table, asked)
  ends <- declared_ends(table, asked$from, asked$to)
  if (!is.null(ends) && !any(shapes == "certain")) {
    return(list(type = "edges", ends = ends, asked = !open))
  }
  pairs <- weigh_ends(table, asked$from, asked$to, asked$within)
  others <- Map(function(type, verdict) {
    points <- verdicts[[verdict]]
    list(type = type, points = points, plain = verdict == "certain")
  }, names(shapes), shapes)
  take_best(table, c(pairs, unname(others)))
}

declared_ends <- function(table, from = NULL, to = NULL) {
  named <- end_columns(names(table$columns))
  # A roster may hold each person's id twice, as `id1` and `id2`.
  if (any(has_word(names(table$columns), nomination_words)) &&
    length(unique(table$columns[named])) == 1) {
    named <- NULL
  }
  if (length(c(from, to)) == 2) {
    c(from, to)
  } else if (!is.null(named) && all(from == named[[1]], to == named[[2]])) {
    named
  }
}

take_best <- function(table, readings) {
  points <- vapply(readings, `[[`, 0, "points")
  readings <- readings[order(-points)]
  behind <- max(points) - sort(points, decreasing = TRUE)
  rivals <- utils::head(readings[behind < clear_lead], 4)
  if (length(rivals) > 1) {
    fail_unclear(table, rivals)
  }
  best <- readings[[1]]
  if (isTRUE(best$gaps)) {
    fail_gaps(table, best)
  }
  mentioned <- readings[behind > 0 & is.finite(behind) & best$type == "edges"]
  best$others <- mentioned
  best$plain <- best$plain && length(mentioned) == 0
  best
}

fail_unclear <- function(table, readings) {
  template <- "For {describe_reading(table, readings[[%d]])}, set
               {.code {reading_call(table, readings[[%1$d]])}}."
  lines <- sprintf(template, seq_along(readings))
  table$refuse(
    "The table can be read in more than one way.",
    stats::setNames(lines, rep("i", length(lines))),
    i = "Any other two columns may also be {.arg from} and {.arg to}."
  )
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
  tell(
    "Read the table as {describe_reading(table, reading)}.",
    i = if (reading$type == "edges") {
      "To choose other columns, set {.arg from} and {.arg to}, as in
       {.code {reading_call(table, reading)}}."
    } else {
      "If each row is an edge, set {.code type = \"edges\"}."
    },
    i = if (length(calls) > 0) "It could also be {.or {.code {calls}}}."
  )
}
