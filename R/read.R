#' Read a network from a file
#'
#' Reads the formats in which networks are published or saved from a
#' spreadsheet. The contents, not the file's name, tell the format. Print the
#' result to see what was understood.
#'
#' @section Formats:
#' * **Tables**, separated by commas, semicolons, tabs, bars or spaces, or in an
#'   Excel workbook (with the readxl package). Titles, comments and blank rows
#'   are skipped, as are Qualtrics's further header rows, and the header may be
#'   the last comment. Direction and counts are taken from the comments of SNAP
#'   and KONECT, counts from a first line that has them, and direction from
#'   Gephi's `Type` column. Without a header, numbers after the two ends are
#'   `weight`. A dynamic KONECT network is read as it is at the end.
#' * **Stata and SPSS** (with the haven package), as tables: see [surveys].
#' * **Matrix Market**, also with the irregular first lines that Network
#'   Repository has. A `general` matrix is directed unless it is symmetric.
#' * **Pajek**, with any mix of arcs, edges, lists and a matrix. The ids are the
#'   labels if these are distinct, else the numbers. Named relations are the
#'   edge attribute `relation`.
#' * **GraphML and GEXF** (with the xml2 package), and **GML**. The ids are the
#'   nodes' names, or in GEXF and GML their labels, if these are distinct, and
#'   else their ids. XML that defines entities is refused.
#' * **Node-link JSON** (with the jsonlite package), as D3, NetworkX and
#'   Cytoscape.js write it.
#' * **UCINET DL**, as matrices or lists. It is directed unless it is symmetric.
#'   Several relations become one graph, with an edge attribute for each.
#' * **SIF**, in a file named `.sif`, and **NetworkX's** lists of edges, with
#'   attributes in braces.
#'
#' Each may be compressed with gzip, bzip2 or xz, or be in a zip or tar archive.
#' Other formats that are known, such as GDF, DIMACS, METIS, DOT and R's own,
#' are refused with a way forward.
#'
#' Ids become numbers only when that loses nothing, so `007`, `NA` and ids of
#' more than 15 digits stay as written. A whole number is one node however it is
#' spelled: `100000`, `100000.0` or `1e+05`. Spaces around an id are dropped.
#' But `NA` is missing where it stands bare among ids in quotes, as
#' [write.csv()] writes it. In an attribute a bare `NA` is missing, unless the
#' other values are codes in capitals, such as `EU`.
#'
#' A ragged row, a missing end, or a declared count that does not match is an
#' error that gives the line.
#'
#' @inheritSection as_spread_graph Reading a table
#' @inheritSection as_spread_graph Loops and repeated edges
#' @inheritParams as_spread_graph
#' @param file Text: the path of the file, or of one for each site: see
#'   [surveys].
#' @param directed `TRUE`, `FALSE`, or `NULL` to follow what the file declares.
#'   A file that declares nothing is undirected.
#' @param nodes The path of a table of nodes, or what [as_spread_graph()] takes
#'   as `nodes`. It adds isolated nodes and attributes. Without a header, the
#'   attributes are `V2`, `V3` and so on.
#' @param header `TRUE` if the first row of a table is names or counts, `FALSE`
#'   if it is data, or `NULL` to tell from the file. Where that can't be told,
#'   a message says which reading was taken.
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
#'
#' # A log of contacts, with the time first, in steps of 20 seconds
#' log <- tempfile()
#' writeLines(c("20 ann bo", "40 bo ann", "40 bo cy", "60 cy ann"), log)
#' graph <- read_network(log, time = 1, step = 20)
#' infection_risk(graph, "ann", beta = 0.2, gamma = Inf)
#' @export
read_network <- function(file, directed = NULL, nodes = NULL, header = NULL,
                         type = NULL, sep = NULL, encoding = NULL,
                         sheet = NULL, from = NULL, to = NULL,
                         repeats = "merge", within = NULL, na = NULL,
                         reverse = FALSE, time = NULL, step = NULL,
                         start = NULL) {
  check_flag(directed, "directed", null = TRUE)
  check_flag(reverse, "reverse")
  check_repeats(repeats)
  timing <- check_timing(time, step, start)
  reading <- c(
    check_asked(type, from, to, within, na, c(directed, reverse), time),
    list(
      header = check_flag(header, "header", null = TRUE), sep = check_sep(sep),
      encoding = if (!is.null(encoding)) check_text(encoding, "encoding"),
      sheet = sheet
    )
  )
  folder <- tempfile("targetspread")
  on.exit(unlink(folder, recursive = TRUE))
  read_one <- function(file, nodes) {
    scratch <- tempfile(tmpdir = folder)
    parts <- read_parts(open_input(file, "file", scratch), reading)
    nodes <- read_nodes(nodes, reading, parts, scratch)
    collect_spent(parts)
    build_graph(parts, directed, nodes, repeats, reverse, reading$na, timing)
  }
  if (!is.character(file) || length(file) < 2) {
    return(read_one(file, nodes))
  }
  join_sites(as.list(name_files(file)), nodes, read_one, \(parts) {
    read_nodes(nodes, reading, parts, folder)
  }, within, reading$na)
}

# Each file's site is its name in the vector, or else its own without the
# extension, or else its folder's: the first that tells it from the others.
name_files <- function(files) {
  lapply(files, check_text, "file")
  if (!is.null(names(files))) {
    return(files)
  }
  stems <- tools::file_path_sans_ext(basename(files), compression = TRUE)
  choices <- list(stems, basename(dirname(files)), basename(files), files)
  stats::setNames(files, Find(Negate(anyDuplicated), choices, nomatch = files))
}

read_nodes <- function(nodes, reading, parts, scratch) {
  if (!rlang::is_string(nodes) || names_one_node(nodes, parts)) {
    return(nodes)
  }
  read_node_table(open_input(nodes, "nodes", scratch), reading, parts)
}

# The table's columns are spent, and the graph can use their room. With text for
# ids, or few edges, a collection would take longer than the room is worth.
collect_spent <- function(parts) {
  if (length(parts$from) > 5e6 && is.numeric(parts$ids)) {
    gc(verbose = FALSE)
  }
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

fail_file <- function(.input, .problem, ..., .envir = parent.frame()) {
  fail(
    "Can't read {(.file_name)}.",
    x = .problem, ...,
    .envir = rlang::env(.envir, .file_name = quote_text(basename(.input$name)))
  )
}
