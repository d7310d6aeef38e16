# Surveys, and the advice that the reader gives about them.

# The number of nodes and of edges.
counts_of <- function(graph) {
  c(length(graph$ids), length(graph$from))
}

# The `graph` that `code` gives, or NULL after a refusal, and all that was
# `said`, on one line.
overhear <- function(code) {
  said <- character()
  note <- function(condition) {
    said <<- c(said, cli::ansi_strip(conditionMessage(condition)))
    rlang::cnd_muffle(condition)
  }
  graph <- tryCatch(
    withCallingHandlers(
      code,
      targetspread_message = note, targetspread_warning = note
    ),
    targetspread_error = function(error) {
      said <<- c(said, cli::ansi_strip(conditionMessage(error)))
      NULL
    }
  )
  list(graph = graph, said = gsub("\\s+", " ", paste(said, collapse = " ")))
}

# The code in backticks that follows the pattern `after` in what was `said`.
advice_in <- function(said, after) {
  pattern <- paste0(".*?", after, "[^`]*`([^`]+)`.*")
  testthat::expect_match(said, pattern, perl = TRUE)
  sub(pattern, "\\1", said, perl = TRUE)
}

# Reads again, with the arguments that are advised after each of `cues`.
follow_advice <- function(read, cues, ...) {
  with <- list(...)
  for (cue in cues) {
    code <- advice_in(overhear(do.call(read, with))$said, cue)
    advised <- eval(str2lang(paste0("list(", code, ")")))
    with[names(advised)] <- advised
  }
  overhear(do.call(read, with))$graph
}

# Functions that read a data frame, as it is and from each kind of file.
survey_forms <- function(table) {
  written <- function(write, extension) {
    path <- tempfile(fileext = extension)
    write(path)
    \(...) read_network(path, ...)
  }
  forms <- list(
    frame = \(...) as_spread_graph(table, ...),
    csv = written(\(to) utils::write.csv(table, to, row.names = FALSE), ".csv"),
    tabs = written(\(to) data.table::fwrite(table, to, sep = "\t"), ".txt")
  )
  if (has_package("haven")) {
    forms$stata <- written(\(to) haven::write_dta(table, to), ".dta")
  }
  # SPSS keeps the word "to" for itself.
  if (has_package("haven") && !"to" %in% names(table)) {
    forms$spss <- written(\(to) haven::write_sav(table, to), ".sav")
  }
  forms
}

field_file <- function(name) {
  skip_without_data()
  path <- file.path(dirname(Sys.getenv("TARGETSPREAD_DATA")), "field", name)
  testthat::skip_if_not(file.exists(path), "there is no folder `field`")
  path
}
