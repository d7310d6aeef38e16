#' Read a network from a file
#'
#' Reads the formats in which networks are published or saved from a
#' spreadsheet. The contents, not the file's name, tell the format. Print the
#' result to see what was understood.
#'
#' @section Formats:
#' * **Edge lists**, separated by commas, semicolons, tabs, bars or spaces. The
#'   ends are the columns named `from` and `to`, `Source` and `Target` or the
#'   like, or else the first two. Titles, comments and blank rows are skipped.
#'   Direction and counts are taken from the comments of SNAP and KONECT, and
#'   direction from Gephi's `Type` column. Without a header, a third column of
#'   numbers is `weight`.
#' * **Adjacency tables**, with or without names. An empty cell is 0.
#' * **Excel workbooks** that hold either, with the readxl package.
#' * **Matrix Market**, also with the irregular first lines that Network
#'   Repository has. A `general` matrix is directed unless it is symmetric.
#' * **Pajek**, with any mix of arcs, edges, lists and a matrix. The ids are the
#'   labels if these are distinct, else the numbers.
#' * **GraphML and GML**, with the igraph package. The ids are the nodes' names
#'   if these are distinct, else their GML labels, else their ids.
#'
#' Each may be compressed with gzip, bzip2 or xz, or be in a zip or tar archive.
#' The two sides of a bipartite KONECT file, or of a Matrix Market matrix that
#' is not square, get the ids `row1`, `row2`, ... and `column1`, `column2`, ....
#'
#' Ids become numbers only when that loses nothing, so `007`, `NA` and ids of
#' more than 15 digits stay as written. A whole number is one node however it is
#' spelled: `100000`, `100000.0` or `1e+05`. Spaces around an id are dropped.
#' Loops and repeated edges are treated as in [as_spread_graph()].
#'
#' A ragged row, a missing end, or a declared count that does not match is an
#' error that gives the line.
#'
#' @param file Text: the path of the file.
#' @param directed `TRUE`, `FALSE`, or `NULL` to follow what the file declares.
#'   A file that declares nothing is undirected.
#' @param nodes The path of a table of nodes with a header, or what
#'   [as_spread_graph()] takes as `nodes`. It adds isolated nodes and
#'   attributes.
#' @param header `TRUE` if the first row of a table is names or counts, `FALSE`
#'   if it is data, or `NULL` to tell from the file. Where that can't be told,
#'   a message says which reading was taken.
#' @param type `"edges"`, `"adjacency"`, or `NULL` to tell what a table holds.
#' @param sep One character that separates the columns, `" "` for any white
#'   space, or `NULL` to tell from the file.
#' @param encoding Text: the name of an encoding that [iconv()] knows. With
#'   `NULL`, UTF-8, UTF-16 and UTF-32 are recognized, and anything else is read
#'   as Windows-1252, with a message.
#' @param sheet The name or number of a workbook's sheet, or `NULL` for the one
#'   that looks most like a network.
#' @return A `spread_graph`.
#' @examples
#' read_network(
#'   system.file("extdata", "contacts.csv", package = "targetspread"),
#'   nodes = system.file("extdata", "people.csv", package = "targetspread")
#' )
#' @export
read_network <- function(file, directed = NULL, nodes = NULL, header = NULL,
                         type = NULL, sep = NULL, encoding = NULL,
                         sheet = NULL) {
  check_flag(directed, "directed", null = TRUE)
  reading <- list(
    header = check_flag(header, "header", null = TRUE),
    type = check_type(type, NULL), sep = check_sep(sep),
    encoding = if (!is.null(encoding)) check_text(encoding, "encoding"),
    sheet = sheet
  )
  folder <- tempfile("targetspread")
  on.exit(unlink(folder, recursive = TRUE))
  parts <- read_parts(open_input(file, "file", folder), reading)
  if (rlang::is_string(nodes) && !names_one_node(nodes, parts)) {
    nodes <- read_node_table(open_input(nodes, "nodes", folder), reading)
  }
  build_graph(parts, directed, nodes)
}

# One piece of text is a file, unless it can only be an id.
names_one_node <- function(nodes, parts) {
  !file.exists(nodes) && !is.na(match_ids(nodes, parts$ids))
}

check_sep <- function(sep) {
  if (!is.null(sep) && !grepl("^[\t !#-/:-@^|~]$", check_text(sep, "sep"))) {
    fail("{.arg sep} must be a tab, a space or one punctuation mark,
          not {describe(sep)}.")
  }
  sep
}

# The parts of a graph, as build_graph() takes them.
read_parts <- function(input, reading) {
  input <- open_text(input, reading$encoding)
  reader <- if (is.null(input$workbook)) reader_for(input)
  if (!is.null(reader)) {
    input$text <- block_text(input)
    return(reader(input))
  }
  cells <- read_cells(input, reading)
  if (is_matrix_market(cells$comments)) {
    matrix_market_parts(complete_cells(cells))
  } else {
    table_parts(cells, reading)
  }
}

# The reader for a format that is not a table, or NULL.
reader_for <- function(input) {
  head <- input$head
  opens_with <- function(...) {
    has_bytes(head, paste0("\\A(?:\\s++|[%#].*+)*+", ...))
  }
  key_and_value <- "(?:\\w++[ \t]++(?:\"[^\"]*+\"|\\S++)\\s++)"
  if (opens_with("<(\\?xml|!doctype|!DOCTYPE|!--|html|graphml|gexf)")) {
    if (!has_bytes(head, "<(\\w+:)?graphml")) {
      fail_file(input, "It is XML or a web page, but not GraphML.")
    }
    graphml_parts
  } else if (opens_with("(?i)\\*(vertices|network)\\b")) {
    pajek_parts
  } else if (opens_with(key_and_value, "{0,20}?graph\\s*+\\[")) {
    gml_parts
  } else if (opens_with("(\\{\\s*\"|\\[\\s*[[{]|(di)?graph.*\\{)")) {
    fail_file(input, "It looks like JSON or DOT, which are not read here.",
      i = "Save it as a list of edges or as GraphML."
    )
  }
}

fail_file <- function(.input, .problem, ..., .envir = parent.frame()) {
  fail(
    "Can't read {(.file_name)}.",
    x = .problem, ...,
    .envir = rlang::env(.envir, .file_name = quote_text(basename(.input$name)))
  )
}
