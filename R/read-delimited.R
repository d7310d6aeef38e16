# From delimited text to cells (see read_cells()). fread() does the reading, but
# guesses nothing: left alone it would skip irregular rows and retype ids.

delimited_cells <- function(input, sep) {
  text <- input$text
  top <- split_lines(text_head(text))
  leading <- count_comments(top)
  comments <- trimws(top[seq_len(leading)])
  hint <- grepl("^\"?sep=.\"?[ ,;]*$", top[leading + 1])
  if (hint && is.null(sep)) {
    sep <- check_sep(sub("^\"?sep=(.).*", "\\1", top[leading + 1]))
  }
  skipped <- leading + hint
  # Comments become empty lines, so that the others keep their numbers.
  text <- replace_unquoted(
    drop_lines(text, skipped), "^(?: +|[ \t]*[#%](?:[ \t#%].*)?)$", ""
  )
  sep <- if (is.null(sep)) guess_separator(text_head(text)) else sep
  text <- if (sep == " ") {
    replace_unquoted(replace_unquoted(text, "\t", " "), " ++$", "")
  } else {
    replace_unquoted(text, paste0("^[ \t", literal(sep), "]++$"), "")
  }
  check_quotes(text, sep, skipped, input)
  cells <- cut_cells(text, sep, skipped, input, is_matrix_market(comments))
  c(cells, list(comments = comments))
}

# The pattern of a cell in quotes, between separators that `sep` matches.
quoted_cell <- function(sep) {
  sprintf("(?m)(?<=^|%1$s) *+\"(?:[^\"]++|\"\")*+\" *?(?=%1$s|$)", sep)
}

replace_unquoted <- function(text, pattern, replacement) {
  skip <- if (has_bytes(text, "\"")) {
    paste0(quoted_cell("[,;|\t ]"), "(*SKIP)(*FAIL)|")
  }
  replace_bytes(text, paste0("(?m)", skip, pattern), replacement)
}

check_quotes <- function(text, sep, skipped, input) {
  unclosed <- sprintf(
    "%s(*SKIP)(*FAIL)|(?<=^|%s) *+\"", quoted_cell(literal(sep)), literal(sep)
  )
  at <- -1
  if (has_bytes(text, "\"")) {
    at <- regexpr(unclosed, text, perl = TRUE, useBytes = TRUE)
  }
  if (at > 0) {
    fail_file(
      input,
      "The quotes on {line_at(charToRaw(text), at, skipped)} don't match.",
      i = "Put the whole cell in quotes, and double any quote inside it."
    )
  }
}

# How many lines at the top are blank or comments. Where "#" also starts ids, as
# in hashtags, a comment needs a space after it.
count_comments <- function(lines) {
  leading <- function(pattern) sum(cumprod(grepl(pattern, lines)))
  strict <- "^[ \t]*($|[#%]($|[ \t#%]))"
  count <- leading("^[ \t]*($|[#%])")
  rest <- lines[!grepl(strict, lines) & seq_along(lines) > count]
  tagged <- count == length(lines) || any(grepl("(^|[,;|\t ])\"?#[^ ]", rest))
  if (tagged) leading(paste0(strict, "|^%Matrix")) else count
}

drop_lines <- function(text, count) {
  while (count > 0) {
    some <- min(count, 500)
    text <- replace_bytes(text, sprintf("\\A(?:.*+(?:\n|\\z)){%d}", some), "")
    count <- count - some
  }
  text
}

literal <- function(character) {
  sprintf("\\x%02x", utf8ToInt(character))
}

# The line on which each row that is not blank starts, the line after its end,
# and its number of cells.
find_rows <- function(text, sep) {
  at <- gregexpr(quoted_cell(literal(sep)), text, perl = TRUE, useBytes = TRUE)
  regmatches(text, at) <- lapply(regmatches(text, at), function(cell) {
    strrep("\001", nchar(replace_bytes(cell, "[^\n]", ""), "bytes")) |>
      paste0("q", recycle0 = TRUE)
  })
  lines <- strsplit(text, "\n", fixed = TRUE, useBytes = TRUE)[[1]]
  lines <- replace_bytes(lines, if (sep == " ") "^ +| (?= )| $" else "^ +$", "")
  count <- function(character) {
    others <- paste0("[^", literal(character), "]+")
    nchar(replace_bytes(lines, others, ""), "bytes")
  }
  spans <- 1 + count("\001")
  take_rows(
    list(
      line = cumsum(spans) - spans + 1, after = cumsum(spans) + 1,
      cells = count(sep) + 1
    ),
    nzchar(lines)
  )
}

most_common <- function(x) {
  values <- unique(x)
  values[which.max(tabulate(match(x, values)))]
}

# The separator that gives the most rows the same number of cells, and at least
# two. A header that names the ends settles it.
guess_separator <- function(head) {
  lines <- split_lines(head)
  lines <- utils::head(lines[grepl("[^ \t]", lines)], 200)
  numbers <- grepl("^[ \t]*([-+0-9.e]+([ \t]+|$)){2}[-+0-9.,eE \t]*$", lines)
  padded <- all(grepl("[,;|] *\t|\t *[,;|]", lines))
  if (length(lines) > 0 && all(numbers) && !any(grepl("\t\t|\t$", lines))) {
    return(" ")
  }
  choices <- c(if (!padded) "\t", ";", "|", ",", " ")
  scores <- vapply(choices, function(sep) {
    text <- if (sep == " ") gsub("\t", " ", lines) else lines
    cells <- find_rows(paste(text, collapse = "\n"), sep)$cells
    top <- strsplit(utils::head(text, 20), sep, fixed = TRUE)
    named <- !all(vapply(top, \(row) is.null(end_columns(row)), NA))
    regular <- max(0, tabulate(cells[cells > 1])) / max(length(cells), 1)
    regular + (named && sep != " ")
  }, 0)
  if (any(scores > 0)) choices[[which.max(scores)]] else ","
}

# Neither a first row of sizes nor a title has a say in it.
table_width <- function(cells, sized) {
  if (sized && length(cells) > 1) {
    return(most_common(cells[-1]))
  }
  most_common(c(cells[cells > 1], 1))
}

# The rows before the table. A title can have the table's width by chance.
count_above <- function(cells, width, parse) {
  odd <- max(which(utils::head(cells, 20) != width), 0)
  if (odd < length(cells) && !is.null(end_columns(parse(odd + 1)))) {
    return(odd)
  }
  min(match(width, cells) - 1, 20)
}

cut_cells <- function(text, sep, skipped, input, sized) {
  rows <- find_rows(text_head(text), sep)
  if (length(rows$line) == 0) {
    fail_file(input, "It has no rows of data.")
  }
  top <- split_lines(text_head(text))
  parse <- function(row) {
    line <- paste(top[rows$line[row]:(rows$after[row] - 1)], collapse = "\n")
    scan_cells(line, sep)
  }
  width <- table_width(rows$cells, sized || is_counts(parse(1), 3))
  above <- count_above(rows$cells, width, parse)
  where <- function(row) {
    known <- if (row <= length(rows$line)) rows else find_rows(text, sep)
    paste("line", big(skipped + known$line[[row]]))
  }
  regular <- all(rows$cells[seq_along(rows$cells) > above] == width)
  columns <- if (regular) {
    read_columns(drop_lines(text, rows$line[[above + 1]] - 1), sep, width)
  }
  if (is.null(columns)) {
    fail_irregular(find_rows(text, sep), above, width, skipped, input)
  }
  list(above = lapply(seq_len(above), parse), columns = columns, where = where)
}

scan_cells <- function(line, sep) {
  suppressWarnings(scan(
    text = line, what = "", sep = if (sep == " ") "" else sep, quote = "\"",
    strip.white = TRUE, quiet = TRUE, na.strings = character(),
    encoding = "UTF-8"
  ))
}

# NULL if fread() has anything to say. It must be let finish, to clean up.
read_columns <- function(text, sep, width) {
  clean <- TRUE
  columns <- withCallingHandlers(
    tryCatch(
      data.table::fread(
        text = paste0(text, "\n"), sep = sep,
        dec = if (sep == ".") "," else ".",
        header = FALSE, skip = 0, colClasses = "character", na.strings = NULL,
        blank.lines.skip = TRUE, encoding = "UTF-8", data.table = FALSE,
        showProgress = FALSE, verbose = FALSE, nThread = 1
      ),
      error = function(e) if (!has_bytes(text, "\"")) stop(e)
    ),
    warning = function(w) {
      clean <<- FALSE
      invokeRestart("muffleWarning")
    }
  )
  if (clean && length(columns) == width) {
    columns <- unname(as.list(columns))
    # fread() leaves the doubled quotes of a quoted cell as they are.
    if (has_bytes(text, "\"\"")) {
      columns <- lapply(columns, gsub, pattern = "\"\"", replacement = "\"")
    }
    columns
  }
}

fail_irregular <- function(rows, above, width, skipped, input) {
  body <- seq_along(rows$line) > above
  row <- which(body & rows$cells != width)[1]
  if (is.na(row)) {
    fail_file(
      input, "Its rows can't be split into cells.",
      i = "Give {.arg sep}."
    )
  }
  fail_ragged(
    input, paste("line", big(skipped + rows$line[row])), rows$cells[row], width
  )
}

fail_ragged <- function(input, place, cells, width) {
  fail_file(
    input, "There {cli::qty(cells)}{?is/are} {count_of(cells, 'cell')} on
            {place}, but other rows have {width}.",
    i = "Mend that row, check that the file is complete, or give {.arg sep}."
  )
}
