# The one place that decides what a table holds (see graph-table.R).
#
# 1. What is declared wins: the arguments, or columns named as ends.
# 2. Otherwise every reading is weighed against the data. The soundest pairs of
#    columns are found (guess-ends.R), and the other shapes get a verdict
#    on how they stand against those (guess-shapes.R). One that is clearly
#    best is taken. Where the first two columns can't be the ends and no other
#    reading is best, the error shows the arguments for each.
# 3. A guess is reported, unless it is a plain list of two or three columns.

# The points of a verdict, where a pair of columns has 0. A `certain` reading
# beats even columns named as ends. A `doubtful` one is named in a warning, and
# an `unlikely` one in a message.
verdicts <- c(
  certain = 4, clear = 2, possible = 0, doubtful = -1, unlikely = -2, no = -Inf
)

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
  pairs <- weigh_ends(table, asked$from, asked$to, c(asked$within, asked$time))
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
  if (sum(behind == 0) > 1) {
    fail_unclear(table, readings[behind == 0])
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
