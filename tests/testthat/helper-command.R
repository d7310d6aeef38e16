# Runs the command in this process, with no picture unless one is asked for.
# Gives the lines that it printed, with its `status` and its `errors`.
command_lines <- function(...) {
  testthat::skip_if_not_installed("optparse")
  arguments <- c(...)
  if (!any(startsWith(as.character(arguments), "--plot"))) {
    arguments <- c(arguments, "--plot=none")
  }
  errors <- utils::capture.output(
    lines <- utils::capture.output(status <- run_command(arguments)),
    type = "message"
  )
  structure(lines, status = status, errors = paste(errors, collapse = " "))
}

# The estimates in the report's tables, for one value of beta.
reported_figures <- function(lines) {
  before_limits <- gregexpr("[-0-9.]+(?= +\\( *[-0-9.]+,)", lines, perl = TRUE)
  as.numeric(unlist(regmatches(lines, before_limits)))
}

path_file <- function() {
  file_of(c("from,to", "1,2", "2,3", "3,4"), ".csv")
}
