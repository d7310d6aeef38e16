# Warnings about limits. Each has the class targetspread_limits_warning, and a
# call gives at most one.

# `enough` has, for each estimate, the runs that it needs, or 0 if it has them.
warn_of_runs <- function(enough) {
  enough <- enough[enough > 0]
  if (length(enough) == 0) {
    return()
  }
  cure <- if (max(enough) <= limits$runs) {
    sprintf("About `runs = %.0f` would measure it.", max(enough))
  } else {
    "It may be too rare for any number of `runs` to measure."
  }
  # Not through cli, which takes longer than the runs, in a sweep of thousands.
  warning(warningCondition(
    paste0(
      count_of(length(enough), "estimate"), " may be far too low: the graph ",
      "allows an outbreak much larger than any in the runs. The upper limits ",
      "allow for it, roughly.\n", cure, " See ?`spread-limits`."
    ),
    runs = enough,
    class = paste0("targetspread_", c("runs_", "limits_", ""), "warning")
  ))
}

# Evaluates `code`, and passes what its warnings of runs say to one `report`.
warn_once <- function(code, report = warn_of_runs) {
  enough <- list()
  result <- withCallingHandlers(code, targetspread_runs_warning = function(w) {
    enough[[length(enough) + 1]] <<- w$runs
    invokeRestart("muffleWarning")
  })
  if (length(enough) > 0) {
    report(unlist(enough))
  }
  result
}
