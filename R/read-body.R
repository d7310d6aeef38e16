# The rest of a delimited file, once its head has shown the layout. fread()
# types the columns whose head is all numbers, unless a block is all integers.
# The others become factors as they are read (see src/core/graph/words.h), so
# that each spelling is held, and later examined, only once.

# Cells (see read-cells.R) with all their rows.
complete_cells <- function(cells) {
  if (is.null(cells$body)) {
    return(cells)
  }
  head <- cells
  typed <- vapply(head$columns, \(x) length(x) > 0 && all(is_plain(x)), NA)
  body <- read_body(head, typed)
  # Beside decimal commas, the point in 1.200 may mark the thousands.
  if (isTRUE(head$commas) && !all(body$exact[typed])) {
    typed <- body$exact
    body <- read_body(head, typed)
  }
  cells$body <- NULL
  cells$columns <- stats::setNames(body$columns, names(head$columns))
  cells$rows <- seq_along(body$columns[[1]])
  cells$exact <- body$exact
  cells$where <- body_places(head, body$pieces)
  cells$as_text <- body_speller(head, typed)
  drop_blank_rows(cells)
}

# A number as a program writes it, which a double holds.
is_plain <- function(text) {
  has_bytes(text, "^-?(0|[1-9][0-9]{0,14})(\\.[0-9]+)?([eE][-+]?[0-9]+)?$")
}

# The `columns`; which of them are `exact`, in that distinct spellings gave
# distinct whole numbers; and the `pieces` of the file that gave the rows.
read_body <- function(head, typed) {
  input <- head$input
  blocks <- seq_along(input$blocks)[-seq_len(head$body$after)]
  lines <- vapply(input$blocks[blocks], `[[`, 0L, "lines")
  room <- sum(as.double(lines), length(head$rows))
  check_limit(room - 1, "edges")
  host <- local_host("Reading")
  lexicons <- lapply(typed, \(type) if (!type) .Call(C_lexicon, host))
  progress <- progress_reporter("Reading", environment())
  pieces <- list()
  filled <- 0L
  exact <- typed
  piece <- head_piece(head, lexicons)
  columns <- lapply(piece$columns, \(like) .Call(C_unset_vector, like, room))
  repeat {
    rows <- seq.int(filled + 1L, length.out = length(piece$columns[[1]]))
    for (j in seq_along(columns)) {
      columns[[j]][rows] <- piece$columns[[j]]
    }
    filled <- filled + length(rows)
    exact <- exact & piece$exact
    pieces[[length(pieces) + 1]] <- list(blocks = piece$blocks, stop = filled)
    if (max(piece$blocks) == length(input$blocks)) {
      break
    }
    # Numbering words shows progress of its own.
    if (all(typed)) progress(filled / room)
    collect_garbage(length(pieces) %% 4 == 0)
    piece <- read_piece(head, max(piece$blocks) + 1, lexicons)
    if (!all(piece$typed[typed])) {
      rm(columns)
      return(read_body(head, typed & piece$typed))
    }
  }
  if (filled < room) {
    columns <- omit_rows(columns, (filled + 1):room)
  }
  for (j in which(!typed)) {
    attr(columns[[j]], "levels") <- .Call(C_lexicon_words, lexicons[[j]])
    oldClass(columns[[j]]) <- "factor"
  }
  list(columns = unname(columns), exact = exact, pieces = pieces)
}

# R would let spent blocks pile up to a share of all its memory. Collecting the
# young ones is quick, and lets the next blocks use the same pages.
collect_garbage <- function(due) {
  if (due) gc(verbose = FALSE, full = FALSE)
}

# A column has a lexicon, or else is typed.
is_typed_by <- function(lexicons) {
  vapply(lexicons, is.null, NA, USE.NAMES = FALSE)
}

number_words <- function(columns, lexicons) {
  Map(function(column, lexicon) {
    if (is.null(lexicon)) column else .Call(C_number_words, lexicon, column)
  }, columns, lexicons)
}

head_piece <- function(head, lexicons) {
  typed <- is_typed_by(lexicons)
  columns <- number_words(head$columns, lexicons)
  columns[typed] <- lapply(columns[typed], \(x) narrow(as.numeric(x)))
  whole <- function(x) all(has_bytes(x, "^(0|-?[1-9][0-9]*)(\\.0+)?$"))
  list(
    columns = columns, exact = vapply(head$columns, whole, NA),
    blocks = seq_len(head$body$after)
  )
}

# The `columns` of the block numbered `first`, which of them fread() has `typed`
# and are `exact`, and the `blocks` used.
read_piece <- function(head, first, lexicons) {
  block <- head$input$blocks[[first]]
  typed <- is_typed_by(lexicons)
  piece <- tidy_piece(block, head$body$sep, lexicons)
  if (is.null(piece)) {
    piece <- clean_piece(head, first, typed)
    piece$columns <- number_words(piece$columns, lexicons)
  }
  piece$blocks <- union(first, piece$blocks)
  piece$typed <- piece$exact <- typed
  numbers <- piece$columns[typed]
  blocks <- head$input$blocks[piece$blocks]
  piece$typed[typed] <- vapply(numbers, is_typed, NA)
  piece$exact[typed] <- vapply(numbers, is_exact, NA, blocks)
  sign <- "(?<![[:alnum:]])(\\+[0-9]|-0(?!\\.0*[1-9]))"
  if (any(piece$exact) && blocks_have(blocks, "+-", sign)) {
    piece$exact[] <- FALSE
  }
  piece
}

# Most blocks need no cleaning, and show it by giving a row for each line. NULL
# for the others.
tidy_piece <- function(block, sep, lexicons) {
  typed <- is_typed_by(lexicons)
  if (!is_tidy(block, sep)) {
    return(NULL)
  }
  sep <- if (sep == " " && count_bytes(block, " ") == 0) "\t" else sep
  block$untab <- sep == " " && count_bytes(block, "\t") > 0
  cut <- \() .Call(C_cut_block, local_host(), block, sep, lexicons)
  numbers <- if (all(typed)) cut()
  numbers <- numbers %||% block_numbers(block, sep, typed)
  columns <- if (!is.null(numbers)) if (all(typed)) lexicons else cut()
  if (!is.null(columns)) {
    list(columns = replace(columns, typed, numbers))
  }
}

# The `typed` columns of a tidy block, or NULL if they are not all numbers.
block_numbers <- function(block, sep, typed) {
  if (!any(typed)) {
    return(list())
  }
  path <- tempfile()
  on.exit(unlink(path))
  from_disk(.Call(C_copy_block, local_host(), block, path))
  numbers <- quiet_fread(
    sum(typed), sep,
    file = path, drop = if (!all(typed)) which(!typed)
  )
  whole <- length(numbers[[1]]) == block$lines
  if (whole && all(vapply(numbers, is_typed, NA))) numbers
}

# Whether the block is free of what fread() would take in its own way, in
# silence: comments, odd quotes, stray line ends, byte-order marks, and tabs
# that may or may not be in quotes.
is_tidy <- function(block, sep) {
  count <- function(characters) count_bytes(block, characters)
  quotes <- count("\"")
  mixed <- all(sep == " ", count("\t") > 0, count(" ") > 0, quotes > 0)
  all(
    !mixed, quotes %% 2 == 0, quotes == 0 || count("\\") == 0,
    count("\r") %in% c(0, count("\n")), count("\u001a") == 0,
    !blocks_have(list(block), "#%", "(?m)^[ \t]*[#%](?![^ \t\r\n#%])"),
    !blocks_have(list(block), "\u00ef", "\\xef\\xbb\\xbf")
  )
}

is_typed <- function(x) {
  is.numeric(x) && !is.object(x) && !anyNA(x) &&
    (is.integer(x) || max(-min(x, 0), x) < 1e15)
}

is_exact <- function(x, blocks) {
  is.integer(x) || (is_typed(x) && all(x == trunc(x)) &&
    !blocks_have(blocks, "eE", "[eE](?<=[0-9.].)"))
}

clean_piece <- function(head, first, typed) {
  sep <- head$body$sep
  piece <- clean_blocks(head$input, first, sep)
  rows <- count_lines(replace_bytes(piece$text, "(?m)^\n", "")) +
    (nzchar(piece$text) && !endsWith(piece$text, "\n"))
  piece$columns <- read_columns(piece$text, sep, typed)
  if (length(piece$columns[[1]]) != rows || is.null(piece$columns)) {
    piece$columns <- regular_columns(
      piece$text, sep, length(typed), head$input,
      lines_before(head$input, first), typed
    )
  }
  piece
}

lines_before <- function(input, block) {
  sum(vapply(seq_len(block - 1), \(i) count_lines(block_text(input, i)), 0))
}

# Rows of the body know their lines only when asked.
body_places <- function(head, pieces) {
  force(head)
  stops <- vapply(pieces, `[[`, 0, "stop")
  function(row) {
    piece <- which.max(row <= stops)
    if (piece == 1) {
      return(where(head, row))
    }
    first <- pieces[[piece]]$blocks[[1]]
    text <- clean_blocks(head$input, first, head$body$sep)$text
    line <- find_rows(text, head$body$sep)$line[[row - stops[[piece - 1]]]]
    paste("line", big(lines_before(head$input, first) + line))
  }
}

# A function that reads some columns again, as they are spelled.
body_speller <- function(head, typed) {
  force(head)
  force(typed)
  function(which) read_body(head, replace(typed, which, FALSE))$columns[which]
}
