# A text file is read in blocks of whole lines, so that memory does not grow
# with the text and an interrupt never waits for more than one block. The first
# block, the head, is the sample from which the format and layout are told.

# Bytes. Blocks double from the first size, which is enough to judge by, to the
# last, at which the cost of starting fread() no longer shows.
block_sizes <- c(2^17, 2^21)

# Adds the `blocks` and the text of the `head`. A file that is not UTF-8 is
# first written again as that.
open_text <- function(input, encoding) {
  if (!is.null(input$workbook)) {
    return(input)
  }
  encoding <- c(unicode_encoding(input$bytes), encoding)[1]
  if (is.null(encoding) || encoding == "UTF-8") {
    input$blocks <- find_blocks(input$path)
  }
  if (is.null(input$blocks)) {
    check_limit(input$size, "bytes", "Save it as UTF-8, or split it.")
    text <- decode(first_bytes(input$path, input$size), input, encoding)
    input$path <- file.path(input$folder, "decoded")
    writeBin(charToRaw(text), input$path)
    input$blocks <- find_blocks(input$path)
  }
  input$head <- block_text(input, 1)
  input
}

# The lines of a short text file, in any encoding that a network may have.
read_text_lines <- function(path, arg) {
  folder <- tempfile("targetspread")
  on.exit(unlink(folder, recursive = TRUE))
  input <- open_text(open_input(path, arg, folder), NULL)
  if (!is.null(input$workbook)) {
    fail_file(input, "It is a workbook.", i = "Save it as text.")
  }
  trim(split_lines(block_text(input)))
}

# For each block, its `path`, `start` and `size`, a `tally` of its bytes, and
# its number of `lines`. NULL if the file is not UTF-8 text.
find_blocks <- function(path) {
  host <- local_host("Reading")
  blocks <- list()
  start <- 0
  total <- file.size(path)
  wanted <- block_sizes[[1]]
  while (start < total || length(blocks) == 0) {
    block <- list(path = path, start = start, size = min(wanted, total - start))
    check_limit(block$size, "bytes", "Its lines are too long.")
    last <- start + wanted >= total
    block <- c(block, from_disk(.Call(C_tally_block, host, block, last)))
    block$size <- sum(block$tally)
    if (!last && count_bytes(block, "\n") < 64) {
      wanted <- 2 * wanted
    } else if (is_utf8(block)) {
      blocks[[length(blocks) + 1]] <- block
      start <- start + block$size
      wanted <- min(2 * wanted, block_sizes[[2]])
    } else {
      return(NULL)
    }
  }
  blocks
}

is_utf8 <- function(block) {
  block$tally[[1]] == 0 &&
    (all(block$tally[129:256] == 0) || validUTF8(block_bytes(list(block))))
}

from_disk <- function(result) {
  if (is.null(result)) {
    fail("The file changed while it was being read, or the disk is full.")
  }
  result
}

count_bytes <- function(block, characters) {
  sum(block$tally[utf8ToInt(characters) + 1])
}

# Whether some neighbouring blocks match `pattern`, which can't match without
# one of `characters`.
blocks_have <- function(blocks, characters, pattern) {
  sum(vapply(blocks, count_bytes, 0L, characters)) > 0 &&
    has_bytes(block_bytes(blocks), pattern)
}

# The bytes of some neighbouring blocks, as one string.
block_bytes <- function(blocks) {
  span <- blocks[[1]]
  span$size <- sum(vapply(blocks, `[[`, 0L, "size"), 0)
  check_limit(span$size, "bytes", "Only a table can be larger.")
  from_disk(.Call(C_block_text, local_host(), span))
}

# The same with every line ending in "\n", and without byte-order marks (also
# where files were joined) or the DOS end of file. By default, the whole file.
block_text <- function(input, which = seq_along(input$blocks)) {
  text <- replace_bytes(
    block_bytes(input$blocks[which]), "\\xef\\xbb\\xbf|\\x1a\\z", ""
  )
  replace_bytes(text, "\r*\n(?<=\r\n)|\r", "\n")
}

count_lines <- function(text) {
  sum(charToRaw(text) == as.raw(10))
}
