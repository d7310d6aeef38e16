# Every format that read_network() knows, in the order in which they are tried.
# One is recognized by either of:
#   magic    a pattern for its first bytes, in hexadecimal, if it is not text
#   is       a function of the input, whose `head` is its first lines
# and then has either of:
#   parts    a function of the input and the user's `reading`, which gives the
#            parts that build_graph() takes
#   instead  what to do, if it is not read here
# A `table` takes `type`, `from`, `to` and `within`. A format that is only a
# `guess` gives way to them, and the file is then read as a plain table. Where a
# format is a matrix, `na` is for its `cells`, and elsewhere for ids.
known_formats <- function() {
  as_csv <- "Save its edges as CSV."
  from_r <- function(reader) {
    paste0("Read it with {.code ", reader, "}, and give the network to
            {.fn as_spread_graph}.")
  }
  by_igraph <- function(format) {
    from_r(sprintf("igraph::read_graph(file, \"%s\")", format))
  }
  by_gephi <- "Open it in Gephi, and export it as GraphML or GEXF."
  list(
    "an R data file" = list(
      magic = "^(580a0000|420a0[23]0000|410a3[23]0a|5244(41|42|58)3[23]0a)",
      instead = from_r("readRDS()} or {.code load()")
    ),
    "Parquet or Arrow" = list(
      magic = "^(5041523115|4152524f573100)", instead = from_r("arrow")
    ),
    "a Python pickle or NumPy array" = list(
      magic = "^(800[2-5]|934e554d5059)", instead = as_csv
    ),
    "a MATLAB or HDF5 file" = list(
      magic = "^(4d41544c414220..2e30204d4154|89484446)", instead = as_csv
    ),
    "a Stata or SPSS file" = list(
      magic = paste(labelled_magic, collapse = "|"), parts = labelled_parts,
      table = TRUE
    ),
    "a workbook" = list(
      is = \(input) !is.null(input$workbook), parts = plain_table_parts,
      table = TRUE
    ),
    "GraphML" = list(is = xml_with_root("graphml"), parts = graphml_parts),
    "GEXF" = list(is = xml_with_root("gexf"), parts = gexf_parts),
    "XML or a web page" = list(
      is = opens_with("<(\\?xml|(?i:!doctype|html)|!--|graph\\s)"),
      instead = "Of these, only GraphML and GEXF are read. If you downloaded it,
                 check that you got the raw file."
    ),
    "Pajek" = list(is = is_pajek, parts = pajek_parts),
    "GML" = list(is = is_gml, parts = gml_parts),
    "JSON" = list(
      is = opens_with("(\\{\\s*\"|\\[\\s*[[{])"), parts = json_parts
    ),
    "UCINET DL" = list(
      is = opens_with("(?i)dl[\\s,]++(n[rcm]?[\\s=,]++[0-9]|format\\b)"),
      parts = dl_parts, cells = TRUE
    ),
    "Matrix Market" = list(
      is = opens_with("(?i)%+ *matrixmarket"), parts = matrix_market_parts,
      cells = TRUE
    ),
    "KONECT" = list(
      is = opens_with("% *(sym|asym|bip)\\b"), parts = konect_parts,
      table = TRUE
    ),
    "Graphviz DOT" = list(
      is = opens_with(
        "(?is)(//[^\n]*+\\s*+|/\\*.*?\\*/\\s*+)*+(strict\\s+)?(di)?graph\\b",
        "\\s*+(\"[^\"]*+\"|[^\\s{]*+)\\s*+\\{"
      ),
      instead = by_gephi
    ),
    "GDF" = list(is = opens_with("(?i)nodedef>"), instead = by_gephi),
    "NetDraw's VNA" = list(
      is = opens_with("(?i)\\*(node|tie) data"), instead = by_gephi
    ),
    "Tulip" = list(is = opens_with("\\(tlp\\s"), instead = by_gephi),
    "DGS" = list(is = opens_with("DGS00[0-9]\n"), instead = as_csv),
    "LEDA" = list(is = opens_with("LEDA\\.GRAPH"), instead = as_csv),
    "DIMACS" = list(
      is = opens_with("(c\\b.*+\\s*+)*+p[ \t]+[a-z]+[ \t]+[0-9]+[ \t]+[0-9]+"),
      instead = "Keep only the lines that begin with {.code e} or {.code a}, and
                 read them with {.code from = 2, to = 3}."
    ),
    "METIS" = list(
      is = is_metis, guess = TRUE,
      instead = "Remove its first line, begin each row with its number, and set
                 {.code type = \"neighbours\"}."
    ),
    "LGL" = list(
      is = \(input) has_extension(input, "lgl") && has_bytes(input$head, "^#"),
      instead = by_igraph("lgl")
    ),
    "the Trivial Graph Format" = list(
      is = is_tgf, guess = TRUE,
      instead = "Save the lines after {.code #} as the edges, and those before
                 it as {.arg nodes}."
    ),
    "SIF" = list(is = is_sif, parts = sif_parts, guess = TRUE),
    "NetworkX's list of edges" = list(
      is = is_networkx, parts = networkx_parts, guess = TRUE
    ),
    "a table" = list(
      is = \(input) TRUE, parts = plain_table_parts, table = TRUE
    )
  )
}

# The parts of a graph, as build_graph() takes them.
read_parts <- function(input, reading) {
  formats <- known_formats()
  bytes <- magic_of(input)
  binary <- Filter(\(format) !is.null(format$magic), formats)
  found <- Position(\(format) grepl(format$magic, bytes), binary)
  found <- match(names(binary)[found], names(formats))
  ends <- length(c(reading$from, reading$to, reading$within)) > 0
  if (is.na(found)) {
    input <- open_text(input, reading$encoding)
    declared <- ends || !is.null(reading$type)
    found <- Position(function(format) {
      !is.null(format$is) && !(declared && isTRUE(format$guess)) &&
        format$is(input)
    }, formats)
  }
  format <- c(formats[[found]], name = names(formats)[[found]])
  if (is.null(format$parts)) {
    fail_file(input, "It is {format$name}, which is not read here.",
      i = format$instead
    )
  }
  if (ends && !isTRUE(format$table)) {
    fail_file(input, "It is {format$name}, which has no columns to choose.",
      i = "Leave out {.arg from}, {.arg to} and {.arg within}."
    )
  }
  na <- if (!isTRUE(format$table)) reading$na
  drop_coded_parts(format$parts(input, reading), na, isTRUE(format$cells))
}

# The first bytes, in hexadecimal.
magic_of <- function(input) {
  paste(utils::head(input$bytes, 16), collapse = "")
}

# A function that tells whether an input begins with a pattern, after any blank
# lines and comments.
opens_with <- function(...) {
  pattern <- paste0("\\A(?:\\s*+[%#].*+)*?\\s*+", ...)
  function(input) has_bytes(input$head, pattern)
}

has_extension <- function(input, extension) {
  pattern <- paste0("\\.", extension, "(\\.(txt|gz|bz2|xz))*$")
  grepl(pattern, input$name, ignore.case = TRUE, useBytes = TRUE)
}

# The counts of nodes and edges, then a line of neighbours for each node, so
# that each edge is there twice.
is_metis <- function(input) {
  counts <- "\\A(%.*+\n)*+ *[0-9]+[ \t]+[0-9]+([ \t]+[0-9]{1,3}){0,2} *\n"
  if (!has_bytes(input$head, counts)) {
    return(FALSE)
  }
  lines <- grep("^%", split_lines(input$head), value = TRUE, invert = TRUE)
  cells <- strsplit(trimws(lines), "[ \t]+")
  sizes <- as.numeric(cells[[1]])
  widths <- lengths(cells[-1])
  if (has_extension(input, "(graph|metis)") && length(unique(widths)) > 2) {
    return(TRUE)
  }
  ends <- suppressWarnings(as.numeric(unlist(cells[-1])))
  degrees <- tabulate(match(ends, seq_along(widths)), length(widths))
  all(length(widths) == sizes[[1]], length(ends) == 2 * sizes[[2]]) &&
    identical(degrees, widths) &&
    (length(unique(widths)) > 1 || has_extension(input, "(graph|metis)"))
}

# Nodes with their labels, a line with "#" alone, and then the edges.
is_tgf <- function(input) {
  if (!has_bytes(input$head, "\\A\\s*+[^#][^#]*\n# *\n[^#]*+\\z")) {
    return(FALSE)
  }
  lines <- trimws(split_lines(input$head))
  lines <- lines[nzchar(lines)]
  first <- sub("\\s.*", "", lines)
  nodes <- seq_len(match("#", lines) - 1)
  has_extension(input, "tgf") || (!anyDuplicated(first[nodes]) &&
    length(first) > length(nodes) + 1 && all(first %in% c(first[nodes], "#")) &&
    !any(sub("^\\S+\\s+", "", lines[nodes]) %in% first))
}
