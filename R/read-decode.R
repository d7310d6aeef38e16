# From bytes to one string of UTF-8. Text is left unmarked and searched byte by
# byte, which keeps every search linear.

decode <- function(bytes, input, encoding) {
  if (!is.null(encoding) && encoding != "UTF-8") {
    bytes <- convert_bytes(bytes, encoding, input)
  }
  nul <- grepRaw(as.raw(0), bytes, fixed = TRUE)
  if (length(nul) > 0) {
    fail_file(input, "It is not text: {line_at(bytes, nul)} has a zero byte.")
  }
  text <- rawToChar(bytes)
  if (validUTF8(text)) text else convert_legacy(text, encoding, input)
}

# "line 12", for the byte at `place`.
line_at <- function(bytes, place = length(bytes), skipped = 0) {
  paste("line", big(skipped + 1 + sum(bytes[seq_len(place)] == 10)))
}

replace_bytes <- function(text, pattern, replacement) {
  text <- gsub(pattern, replacement, text, perl = TRUE, useBytes = TRUE)
  if (any(Encoding(text) != "unknown")) {
    Encoding(text) <- "unknown"
  }
  text
}

has_bytes <- function(text, pattern) {
  grepl(pattern, text, perl = TRUE, useBytes = TRUE)
}

split_lines <- function(text) {
  as_utf8(strsplit(text, "\n", fixed = TRUE, useBytes = TRUE)[[1]])
}

as_utf8 <- function(text) {
  Encoding(text) <- "UTF-8"
  text
}

unicode_encoding <- function(bytes) {
  zeros <- function(parity) length(bytes) > 3 && mean(bytes[parity] == 0) > 0.6
  found <- c(
    "UTF-8" = starts_with(bytes, 0xef, 0xbb, 0xbf),
    "UTF-32LE" = starts_with(bytes, 0xff, 0xfe, 0, 0),
    "UTF-32BE" = starts_with(bytes, 0, 0, 0xfe, 0xff),
    "UTF-16LE" = starts_with(bytes, 0xff, 0xfe),
    "UTF-16BE" = starts_with(bytes, 0xfe, 0xff),
    "UTF-16LE" = zeros(c(FALSE, TRUE)) && !zeros(c(TRUE, FALSE)),
    "UTF-16BE" = zeros(c(TRUE, FALSE)) && !zeros(c(FALSE, TRUE))
  )
  if (any(found)) names(which(found))[[1]]
}

convert_bytes <- function(bytes, encoding, input) {
  text <- tryCatch(
    iconv(list(bytes), encoding, "UTF-8"),
    error = function(e) NA
  )
  if (is.na(text)) {
    fail_file(input, "It can't be decoded as {describe(encoding)}.",
      i = "Check that it is complete, and give its {.arg encoding}."
    )
  }
  charToRaw(text)
}

convert_legacy <- function(text, encoding, input) {
  lines <- split_lines(text)
  valid <- validUTF8(lines)
  declared <- "^<\\?xml[^>]*encoding *= *[\"']([A-Za-z0-9-]+)[\"'].*"
  if (is.null(encoding) && has_bytes(lines[[1]], declared)) {
    encoding <- replace_bytes(lines[[1]], declared, "\\1")
  }
  # Part UTF-8 and part not: either reading would split some name in two.
  mixed <- any(has_bytes(lines[valid], "[\\x80-\\xff]"))
  if (identical(encoding, "UTF-8") || (mixed && is.null(encoding))) {
    fail_file(input, "Line {which.min(valid)} is not valid UTF-8.",
      i = "Mend that line, or give the file's {.arg encoding}."
    )
  }
  bytes <- convert_bytes(charToRaw(text), c(encoding, "CP1252")[[1]], input)
  if (is.null(encoding)) {
    tell(
      "Line {which.min(valid)} is not UTF-8: read the file as Windows-1252.",
      i = "If names look wrong, give its {.arg encoding}."
    )
  }
  rawToChar(bytes)
}
