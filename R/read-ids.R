# From the columns of a file to ids.

# The `ids` in the columns numbered `which`, and each column's `places` among
# them, as a table's `ids()` gives them. All the work on text is done once for
# each distinct spelling.
file_ids <- function(cells, which, na = NULL, gaps = FALSE) {
  columns <- unname(cells$columns[which])
  if (length(cells$exact) > 0 && all(cells$exact[which])) {
    found <- index_columns(columns)
    found$ids <- narrow(found$ids)
    return(drop_codes(found, na))
  }
  if (any(vapply(columns, is.numeric, NA))) {
    columns <- take_rows(cells$as_text(which), cells$rows)
    columns <- lapply(columns, as.character)
  }
  columns <- blank_bare_na(cells, which, lapply(columns, as_coded))
  spelled <- .Call(C_encode, local_host(), lapply(columns, levels))
  spread <- function(values) {
    Map(\(column, code) look_up(column, values[code]), columns, spelled$codes)
  }
  kept <- seq_along(spelled$distinct)
  if (gaps || !is.null(na)) {
    text <- trim(spelled$distinct)
    codes <- c(na, if (anyNA(na) && !quotes_text(cells, which)) "NA")
    kept <- which(!is_nobody(text, text[spelled$codes[[1]]], codes, gaps))
  }
  locate <- function(bad) {
    flags <- replace(logical(length(spelled$distinct)), kept[bad], TRUE)
    where(cells, which.max(do.call(pmax, spread(flags))))
  }
  found <- spelled_ids(
    spelled$distinct[kept], cells$input, locate, na, levels(columns[[1]])
  )
  place <- rep(NA_integer_, length(spelled$distinct))
  place[kept] <- found$place
  found <- list(ids = found$ids, places = spread(place))
  if (is.null(na) && anyNA(found$places[[1]])) {
    row <- which.max(is.na(found$places[[1]]))
    fail_missing_id(cells$input, where(cells, row))
  }
  drop_codes(found, na)
}

# Which cells name nobody. A mark such as "NA" does in a roster, unless it has a
# row of its `own`, and anywhere if the other ids are numbers.
is_nobody <- function(text, own, na, gaps) {
  nobody <- !nzchar(text) | is_code(text, na)
  mark <- text %in% missing_marks
  numbered <- !is.null(na) && any(mark) && all(is_number(text[!nobody & !mark]))
  nobody | (mark & (numbered | (gaps & !text %in% own)))
}

fail_missing_id <- function(input, place) {
  fail_file(input, "An id is missing on {place}.", i = missing_end_cure)
}

# write.csv() puts all text in quotes, so there a bare NA is a missing value and
# "NA" is Namibia. The `columns` numbered `which`, with the bare ones empty.
# Without quotes in the file, that takes the caller's word that it is `missing`.
blank_bare_na <- function(cells, which, columns, missing = FALSE) {
  has_na <- \(column) any(levels(column) == "NA")
  if (!any(vapply(columns, has_na, NA)) ||
    !(missing || quotes_text(cells, which))) {
    return(columns)
  }
  # The cells that spell NA, in the order of the file.
  rows <- lapply(cells$columns, rows_with, "NA")
  column <- rep(seq_along(rows), lengths(rows))
  rows <- unlist(rows, use.names = FALSE)
  bare <- rep(TRUE, length(rows))
  if (!is.null(cells$sep)) {
    bare[order(rows, column)] <- utils::tail(bare_na_cells(cells), length(rows))
  }
  Map(function(x, j) {
    as_coded(replace(as.character(x), rows[bare & column == j], ""))
  }, columns, which)
}

# Whether the names and the first words of some columns are all in quotes.
quotes_text <- function(cells, which) {
  top <- unlist(some_cells(cells, seq_len(min(length(cells$rows), 20)), which))
  words <- c(names(cells$columns)[which], top[!is_number(top)])
  words <- sprintf("\"%s\"", gsub("\"", "\"\"", setdiff(words, c("NA", ""))))
  found <- \(word) grepl(word, cells$input$head, fixed = TRUE, useBytes = TRUE)
  !is.null(cells$sep) && length(words) > 0 && all(vapply(words, found, NA))
}

# For each cell of the file that spells NA, whether it has no quotes.
bare_na_cells <- function(cells) {
  sep <- if (cells$sep == " ") "[ \t]" else literal(cells$sep)
  pattern <- sprintf(
    "(?m)(?<=^|%1$s) *+(NA|\"NA\")(?= *(%1$s|$))|%2$s(*SKIP)(*FAIL)",
    sep, quoted_cell(sep)
  )
  unlist(lapply(seq_along(cells$input$blocks), function(block) {
    text <- blank_comments(block_text(cells$input, block))
    found <- gregexpr(pattern, text, perl = TRUE, useBytes = TRUE)[[1]]
    attr(found, "capture.length")[found > 0, 1] == 2
  }))
}

# The `ids` that some spellings stand for, and the `place` of each among them.
# Those that begin a row are its `own`.
spelled_ids <- function(spelled, input, locate, na = NULL, own = spelled) {
  # One search finds the few that need a closer look.
  odd <- which(has_bytes(spelled, "^\\s|\\s$|[\\x80-\\xff]"))
  text <- if (length(odd) > 0) trim(spelled) else spelled
  if (!all(nzchar(text))) {
    fail_missing_id(input, locate(!nzchar(text)))
  }
  text <- respell_numbers(text, input, locate, na, own)
  check_brackets(text, input, locate)
  place <- seq_along(text)
  if (!identical(text, spelled)) {
    place <- as_coded(text)
    text <- levels(place)
  }
  ids <- simplify_ids(text)
  if (is.character(ids)) {
    return(list(ids = ids, place = as.integer(place)))
  }
  list(ids = sort(ids), place = order(order(ids))[place])
}

# Rows such as "(1, 2)" or "[a, b]," come apart with a bracket on each id.
check_brackets <- function(text, input, locate) {
  some <- utils::head(text, 1000)
  open <- has_bytes(some, "^[[({][^])}]*$")
  if (isTRUE(open[1]) && mean(open | has_bytes(some, "^[^[({]*[])}]$")) > 0.9) {
    fail_file(
      input, "The id {describe(text[[1]])} on {locate(1)} has half a bracket.",
      i = "Remove the brackets around each row, or give {.arg sep}."
    )
  }
}

respell_numbers <- function(text, input, locate, na, own) {
  if (!isTRUE(mean(has_bytes(utils::head(text, 2000), "^[-+.,0-9]")) >= 0.1)) {
    return(text)
  }
  grouped <- grepl("^[1-9][0-9]{0,2}([,. '][0-9]{3})+$", text, perl = TRUE)
  if (any(grouped) && all(grepl("^[0-9]+$", text[!grouped], perl = TRUE))) {
    caution(
      "The id {describe(text[grouped][[1]])} on {locate(grouped)} may have a
       thousands separator. Ids are kept as written.",
      i = "If they are whole numbers, save them without separators."
    )
    return(text)
  }
  number <- is_number(text)
  if (is_nearly_all(number) && all(lengths(listed_ids(text[!number])) == 0)) {
    warn_of_stray_words(text[!number], locate(which.min(number)), na, own)
  }
  scientific <- number & grepl("^-?[1-9][.,]?[0-9]*[eE]\\+", text, perl = TRUE)
  rounded <- scientific & grepl("E\\+1[1-9]|[eE]\\+(1[5-9]|[2-9][0-9])", text)
  if (any(rounded)) {
    fail_file(input, "The id {describe(text[rounded][[1]])} on {locate(rounded)}
      has lost digits, so two nodes may have become one.",
      i = "Save the ids as text."
    )
  }
  if (all(number)) {
    text[scientific] <- id_text(as.numeric(sub(",", ".", text[scientific])))
  }
  if (all(grepl("^-?[0-9]+([.,]0+)?$", text, perl = TRUE))) {
    text <- sub("[.,]0+$", "", text, perl = TRUE)
  }
  text
}

# A word that has a row or a digit may be a person, so it gets no call.
warn_of_stray_words <- function(words, place, na, own) {
  caution(
    "The ids are read as text because of {describe(words[[1]])} on {place}.",
    i = if (all(is_nobody_word(words) |
      !(words %in% own | grepl("[0-9]", words)))) {
      "If that means nobody, set {.code {na_call(na, words)}}."
    }
  )
}
