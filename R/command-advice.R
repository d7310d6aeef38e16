# The package's messages name arguments, as in `at_most = TRUE` or
# `na = c(0, 99)`. The command shows them as its options: --at-most, --na=0,99.

# A cli theme, so that only what a message marks as code is changed.
flag_theme <- function() {
  style <- list(transform = \(code, ...) code_as_flags(code), color = "none")
  list(span.arg = style, span.code = style)
}

# For the notes that a result keeps as plain text.
name_flags <- function(text) {
  found <- gregexpr("`[^`]+`", text)
  regmatches(text, found) <- lapply(regmatches(text, found), function(code) {
    code_as_flags(gsub("`", "", code))
  })
  text
}

# Each piece of R code as options, or else in backticks.
code_as_flags <- function(code) {
  vapply(as.character(code), function(one) {
    flags <- tryCatch(
      call_flags(str2lang(paste0("list(", one, ")"))),
      error = \(error) NA
    )
    if (anyNA(flags)) paste0("`", one, "`") else paste(flags, collapse = " ")
  }, "", USE.NAMES = FALSE)
}

# The option for each argument of a call, or NA where there is none.
call_flags <- function(call) {
  arguments <- as.list(call)[-1]
  if (length(arguments) == 0) {
    return(NA)
  }
  unlist(Map(function(name, value) {
    if (nzchar(name)) {
      value_flag(name, value)
    } else if (is.name(value)) {
      value_flag(as.character(value), NULL)
    } else if (rlang::is_call(value, "subset")) {
      subset_flag(value)
    } else if (rlang::is_call(value, c("seed_pool", "audience"))) {
      call_flags(value[c(TRUE, nzchar(rlang::names2(value))[-1])])
    } else {
      NA
    }
  }, rlang::names2(arguments), arguments))
}

value_flag <- function(name, value) {
  options <- option_table()
  row <- match(chartr("_", "-", name), options$name)
  if (is.na(row)) {
    return(NA)
  }
  if (name == "directed" && isFALSE(value)) {
    return("--undirected")
  }
  flag <- paste0("--", options$name[[row]])
  if (options$switch[[row]] || is.null(value)) {
    return(flag)
  }
  values <- if (rlang::is_call(value, "c")) as.list(value)[-1] else list(value)
  text <- vapply(values, \(x) if (is.character(x)) x else deparse(x), "")
  paste0(flag, "=", shell_word(paste(text, collapse = ",")))
}

# subset(graph, has_row) and subset(graph, edges = tie != 0).
subset_flag <- function(call) {
  edges <- call[["edges"]]
  if (is.null(edges)) {
    return(paste0("--keep=", as.character(call[[3]]), "=TRUE"))
  }
  paste0("--keep-edges=", shell_word(paste0(edges[[2]], "!=", edges[[3]])))
}

shell_word <- function(text) {
  if (grepl("[^-[:alnum:]_.,/=+:]", text)) shQuote(text) else text
}
