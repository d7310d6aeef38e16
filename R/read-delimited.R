# From the head of a delimited file to cells (see read-cells.R). fread() does
# the reading, but guesses nothing: left alone it would skip irregular rows and
# retype ids.

# The `comments` at the top, the `sep`, how many lines are `skipped`, the clean
# `text` of the head with its `rows`, and the `blocks` that it took.
text_layout <- function(input, sep) {
  top <- split_lines(input$head)
  leading <- count_comments(top)
  comments <- trimws(top[seq_len(leading)])
  hint <- grepl("^\"?sep=.\"?[ ,;]*$", top[leading + 1])
  if (hint && is.null(sep)) {
    sep <- check_sep(sub("^\"?sep=(.).*", "\\1", top[leading + 1]))
  }
  skipped <- leading + hint
  if (is.null(sep)) {
    sep <- guess_separator(blank_comments(drop_lines(input$head, skipped)))
  }
  head <- clean_blocks(input, 1, sep, skipped)
  c(head, list(
    input = input, comments = comments, sep = sep, skipped = skipped,
    rows = find_rows(head$text, sep)
  ))
}

# Comments become empty lines, so that the others keep their numbers.
blank_comments <- function(text) {
  replace_unquoted(text, "^(?: +|[ \t]*[#%](?:[ \t#%].*)?)$", "")
}

# Nothing but rows and empty lines.
clean_text <- function(text, sep, skipped) {
  text <- blank_comments(drop_lines(text, skipped))
  if (sep == " ") {
    replace_unquoted(replace_unquoted(text, "\t", " "), " ++$", "")
  } else {
    replace_unquoted(text, paste0("^[ \t", literal(sep), "]++$"), "")
  }
}

# The clean `text` of a block, and the `blocks` that it took:
# more than one where a cell in quotes runs on into the next.
clean_blocks <- function(input, first, sep, skipped = 0) {
  for (last in first:min(first + 3, length(input$blocks))) {
    text <- clean_text(block_text(input, first:last), sep, skipped)
    at <- unclosed_quote(text, sep)
    if (at < 0) {
      return(list(text = text, blocks = first:last))
    }
  }
  fail_file(input, "The quotes on
    {line_at(charToRaw(text), at, skipped + lines_before(input, first))} don't
    match.",
    i = "Put the whole cell in quotes, and double any quote inside it."
  )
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

unclosed_quote <- function(text, sep) {
  pattern <- sprintf(
    "%s(*SKIP)(*FAIL)|(?<=^|%s) *+\"", quoted_cell(literal(sep)), literal(sep)
  )
  if (!has_bytes(text, "\"")) {
    return(-1)
  }
  regexpr(pattern, text, perl = TRUE, useBytes = TRUE)[[1]]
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
  if (has_bytes(text, "\"")) {
    pattern <- quoted_cell(literal(sep))
    at <- gregexpr(pattern, text, perl = TRUE, useBytes = TRUE)
    regmatches(text, at) <- lapply(regmatches(text, at), function(cell) {
      strrep("\001", nchar(replace_bytes(cell, "[^\n]", ""), "bytes")) |>
        paste0("q", recycle0 = TRUE)
    })
  }
  spaces <- if (sep == " ") "(?m)^ +| (?= )| $" else "(?m)^ +$"
  bytes <- charToRaw(paste0(replace_bytes(text, spaces, ""), "\n"))
  places <- \(mark) grepRaw(mark, bytes, fixed = TRUE, all = TRUE)
  ends <- places("\n")
  count <- \(mark) tabulate(findInterval(places(mark), ends) + 1, length(ends))
  spans <- 1 + count("\001")
  take_rows(
    list(
      line = cumsum(spans) - spans + 1, after = cumsum(spans) + 1,
      cells = count(sep) + 1
    ),
    diff(c(0, ends)) > 1
  )
}

# The separator that gives the most rows the same number of cells, and at least
# two. A header that names the ends settles it.
guess_separator <- function(head) {
  lines <- split_lines(head)
  lines <- utils::head(lines[grepl("[^ \t]", lines)], 200)
  numbers <- grepl("^[ \t]*([-+0-9.e]+([ \t]+|$)){2}[-+0-9.,eE \t]*$", lines)
  padded <- all(grepl("[,;|] *\t|\t *[,;|]", lines))
  # Between tabs a cell may be empty.
  has_gaps <- any(grepl("\t\t|\t$", lines)) && any(grepl("\t[^\t ]", lines))
  if (length(lines) > 0 && all(numbers) && !has_gaps) {
    return(" ")
  }
  choices <- c(if (!padded) "\t", ";", "|", ",", " ")
  scores <- vapply(choices, function(sep) {
    text <- if (sep == " ") gsub("\t", " ", lines) else lines
    cells <- find_rows(paste(text, collapse = "\n"), sep)$cells
    top <- strsplit(utils::head(text, 20), sep, fixed = TRUE)
    top <- top[lengths(top) > 1]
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

delimited_cells <- function(layout) {
  input <- layout$input
  text <- layout$text
  sep <- layout$sep
  rows <- layout$rows
  skipped <- layout$skipped
  after <- max(layout$blocks)
  if (length(rows$line) == 0) {
    fail_file(input, "It has no rows of data.")
  }
  top <- split_lines(text)
  parse <- function(row) {
    line <- paste(top[rows$line[row]:(rows$after[row] - 1)], collapse = "\n")
    scan_cells(line, sep)
  }
  width <- table_width(
    rows$cells, is_matrix_market(layout$comments) || is_counts(parse(1))
  )
  above <- count_above(rows$cells, width, parse)
  before <- rows$line[[above + 1]] - 1
  list(
    comments = layout$comments, sep = sep,
    above = lapply(seq_len(above), parse),
    body = if (after < length(input$blocks)) list(sep = sep, after = after),
    columns = regular_columns(
      drop_lines(text, before), sep, width, input, skipped + before
    ),
    where = function(row) paste("line", big(skipped + rows$line[[row]]))
  )
}

scan_cells <- function(line, sep) {
  suppressWarnings(scan(
    text = line, what = "", sep = if (sep == " ") "" else sep, quote = "\"",
    strip.white = TRUE, quiet = TRUE, na.strings = character(),
    encoding = "UTF-8"
  ))
}

# The columns of clean text that comes after `skipped` lines, or an error at the
# first row that has not `width` cells.
regular_columns <- function(text, sep, width, input, skipped,
                            typed = logical(width)) {
  rows <- find_rows(text, sep)
  odd <- which(rows$cells != width)[1]
  if (!is.na(odd)) {
    place <- paste("line", big(skipped + rows$line[[odd]]))
    fail_ragged(input, place, rows$cells[[odd]], width)
  }
  if (length(rows$line) == 0) {
    return(lapply(ifelse(typed, "integer", "character"), vector))
  }
  for (types in unique(list(typed, logical(width)))) {
    columns <- read_columns(text, sep, types)
    if (length(columns[[1]]) == length(rows$line)) {
      return(columns)
    }
  }
  fail_file(input, "Its rows can't be split into cells.",
    i = "Give {.arg sep}."
  )
}

# Columns of text, but for those that may be `typed`; or NULL.
read_columns <- function(text, sep, typed) {
  columns <- quiet_fread(
    length(typed), sep,
    text = paste0(text, "\n"),
    colClasses = if (!all(typed)) list(character = which(!typed))
  )
  # fread() leaves the doubled quotes of a quoted cell as they are.
  if (!is.null(columns) && has_bytes(text, "\"\"")) {
    columns[!typed] <- lapply(
      columns[!typed], gsub,
      pattern = "\"\"", replacement = "\"", fixed = TRUE
    )
  }
  columns
}

# `width` columns, or NULL if fread() has anything to say. It must be let
# finish, to clean up.
quiet_fread <- function(width, sep, ...) {
  clean <- TRUE
  columns <- withCallingHandlers(
    tryCatch(
      data.table::fread(
        ...,
        sep = sep, dec = if (sep == ".") "," else ".", header = FALSE, skip = 0,
        na.strings = NULL, integer64 = "double", keepLeadingZeros = TRUE,
        logical01 = FALSE, blank.lines.skip = TRUE, encoding = "UTF-8",
        data.table = FALSE, showProgress = FALSE, verbose = FALSE, nThread = 1
      ),
      error = function(e) if (is_about_memory(e)) stop(e)
    ),
    warning = function(w) {
      clean <<- FALSE
      invokeRestart("muffleWarning")
    }
  )
  if (clean && length(columns) == width) unname(as.list(columns))
}

is_about_memory <- function(error) {
  grepl("allocate|memory|time limit", conditionMessage(error))
}

fail_ragged <- function(input, place, cells, width) {
  fail_file(
    input, "There {cli::qty(cells)}{?is/are} {count_of(cells, 'cell')} on
            {place}, but other rows have {width}.",
    i = "Mend that row, check that the file is complete, or give {.arg sep}.",
    i = "If each row is a node and its neighbours, set
         {.code type = \"neighbours\"}."
  )
}
