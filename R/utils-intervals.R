# How an estimate is printed with its limits.

# "0.52 (0.49, 0.55)", with more than `digits` where those would hide that the
# three differ, as in "585.2 (584.9, 585.5)".
interval_text <- function(value, lower, upper, digits = 3) {
  numbers <- cbind(as.double(value), lower, upper)
  text <- matrix(fixed_digits(numbers, digits), ncol = 3)
  apart <- signif(numbers[, -1, drop = FALSE], 9) != signif(numbers[, 1], 9)
  for (more in digits + 1:4) {
    hidden <- apart & text[, -1, drop = FALSE] == text[, 1]
    rows <- which(rowSums(hidden, na.rm = TRUE) > 0)
    size <- floor(log10(abs(numbers[rows, 1])))
    text[rows, ] <- sprintf(
      "%.*f", as.integer(pmax(more - 1 - size, 0)), numbers[rows, ]
    )
  }
  sprintf("%s (%s, %s)", text[, 1], text[, 2], text[, 3])
}

fixed_digits <- function(x, digits) {
  trimws(formatC(as.vector(x), digits = digits, format = "fg"))
}

# The columns of a measure's interval: with a fit's error, where there is one.
interval_of <- function(table, measure, fit = TRUE) {
  columns <- unclass(table)[paste0(measure, c("", "_lower", "_upper"))]
  wider <- unclass(table)[paste0(measure, fit_ends)]
  if (fit && all(vapply(c(columns, wider), is.numeric, NA))) {
    columns[-1] <- Map(\(x, own) ifelse(is.na(x), own, x), wider, columns[-1])
  }
  stats::setNames(columns, c("value", "lower", "upper"))
}

# One column of text for each estimate that still has its two limits.
format_intervals <- function(x, digits = 3) {
  columns <- as.list(x)[seq_along(x)]
  for (name in names(columns)) {
    interval <- interval_of(columns, name)
    if (all(vapply(interval, is.numeric, NA))) {
      columns[[name]] <- do.call(interval_text, c(interval, digits = digits))
      columns[paste0(name, c("_lower", "_upper", fit_ends))] <- NULL
    }
  }
  structure(
    plain_table(columns, nrow(x)),
    class = c("spread_table", "data.frame")
  )
}

# The digits that a call of print() asks for.
digits_asked <- function(..., digits = NULL) {
  if (is.null(digits)) 3 else check_count(digits, "digits", most = 22)
}

#' @export
print.spread_estimate <- function(x, ...) {
  print(format_intervals(x, digits_asked(...)), ...)
  writeLines(estimate_footer(x))
  invisible(x)
}

# What the figures above it mean, where their names don't say, and the warnings
# of any fit.
estimate_footer <- function(x, shown = names(x), prefix = "# ") {
  added <- intersect(c("p_hit", "ratio"), shown)
  notes <- c(
    if ("targets_added" %in% names(x) && length(added) > 0) {
      paste0(
        paste(added, collapse = " and "), " count", if (length(added) == 1) "s",
        " only what the seeds add to the background."
      )
    },
    if (length(fitted_measures(x)) > 0) {
      "The limits include the fit's own error (`_fit_lower`, `_fit_upper`)."
    },
    attr(x, "fit_notes")
  )
  strwrap(as.character(notes), min(getOption("width"), 80), prefix = prefix)
}
