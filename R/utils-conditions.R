# Every condition that the package signals. Texts are cli templates: a user's
# value enters only through `{}`, so braces in it stay text.

fail <- function(..., class = NULL, .envir = parent.frame()) {
  cli::cli_abort(
    c(...),
    class = c(class, "targetspread_error"),
    call = user_call(), .envir = .envir
  )
}

caution <- function(..., class = NULL, .envir = parent.frame()) {
  cli::cli_warn(
    c(...),
    class = c(class, "targetspread_warning"), .envir = .envir
  )
}

tell <- function(..., .envir = parent.frame()) {
  cli::cli_inform(c(...), class = "targetspread_message", .envir = .envir)
}

# Evaluates `code`, and passes on each of its messages only once.
tell_once <- function(code) {
  told <- character()
  withCallingHandlers(code, targetspread_message = function(message) {
    if (conditionMessage(message) %in% told) {
      invokeRestart("muffleMessage")
    }
    told <<- c(told, conditionMessage(message))
  })
}

# The outermost call into the package, which is the one the user wrote.
user_call <- function() {
  for (frame in seq_len(sys.nframe())) {
    if (identical(environment(sys.function(frame)), topenv())) {
      return(sys.call(frame))
    }
  }
}

# A short phrase for a bad value.
describe <- function(x) {
  if (is.null(x)) {
    "NULL"
  } else if (is.object(x) || !is.atomic(x)) {
    paste("an object of class", class(x)[[1]])
  } else if (length(x) != 1) {
    paste("a", typeof(x), "vector of length", length(x))
  } else if (is.character(x)) {
    quote_text(x)
  } else {
    format(x, digits = 15)
  }
}

quote_text <- function(x) {
  x <- encodeString(x, quote = "\"")
  ifelse(nchar(x) > 60, paste0(substr(x, 1, 56), "...\""), x)
}

# The first few ids, for a message.
list_ids <- function(ids, most = 5) {
  shown <- utils::head(ids, most)
  shown <- if (is.numeric(ids)) id_text(shown) else quote_text(shown)
  more <- if (length(ids) > most) paste(" and", big(length(ids) - most), "more")
  paste0(paste(shown, collapse = ", "), more)
}

big <- function(x) {
  format(x, big.mark = ",", scientific = any(x > 1e15), trim = TRUE)
}

count_of <- function(count, noun) {
  paste0(big(count), " ", noun, if (count != 1) "s")
}

has_package <- function(package) {
  requireNamespace(package, quietly = TRUE)
}

need_package <- function(package, purpose) {
  if (!has_package(package)) {
    cli::cli_abort(
      c(
        "The {.pkg {package}} package is needed {purpose}.",
        i = "Install it with {.code install.packages(\"{package}\")}."
      ),
      class = c("targetspread_needs_package", "targetspread_error"),
      call = user_call(), package = package
    )
  }
}
