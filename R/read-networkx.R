# The lists of edges that NetworkX writes: two ids, which may be tuples, and
# then the attributes as a Python dictionary.

networkx_tuple <- "\\((?:[^()\n]++|\\([^()\n]*+\\))*+\\)"

is_networkx <- function(input) {
  tuples <- paste0(networkx_tuple, "[ \t,;]++", networkx_tuple)
  dictionary <- "[^\n{\"]*[ \t,;|]\\{(?:['0-9].*)?\\}"
  weighted <- paste0(tuples, "(?:[ \t,;]\\S+)?")
  opens_with("(?m)(?![#%])(", dictionary, "|", weighted, ") *$")(input)
}

networkx_parts <- function(input, reading) {
  lines <- trimws(split_lines(block_text(input)))
  numbers <- which(nzchar(lines) & !grepl("^#( |$)", lines))
  # The mark before the first dictionary is the separator.
  mark <- sub("^[^{]*([^{])\\{.*|.*", "\\1", lines[[numbers[[1]]]])
  sep <- c(reading$sep, if (nzchar(mark) && mark != " ") mark, " \t")[[1]]
  marks <- paste0(vapply(strsplit(sep, "")[[1]], literal, ""), collapse = "")
  id <- sprintf("(%s|[^%s({][^%2$s]*+)", networkx_tuple, marks)
  gap <- sprintf("[%s] *+", marks)
  pattern <- sprintf("^%s%s%1$s(?:%2$s(\\{.*\\}|[-+.0-9eE]+))?$", id, gap)
  lines <- lines[numbers]
  odd <- which(!grepl(pattern, lines, perl = TRUE))
  if (length(odd) > 0) {
    fail_file(
      input, "Line {big(numbers[[odd[1]]])} is not two ids and their attributes
              in braces.",
      i = "If ids hold spaces, write the file with another {.code delimiter}."
    )
  }
  part <- function(k) sub(pattern, paste0("\\", k), lines, perl = TRUE)
  cells <- list(
    input = input, columns = lapply(1:2, part), rows = numbers,
    where = \(line) paste("line", big(line))
  )
  found <- file_ids(cells, 1:2)
  list(
    ids = found$ids, from = found$places[[1]], to = found$places[[2]],
    edge_data = file_attributes(cells, dictionary_columns(part(3))),
    unordered = TRUE
  )
}

# A column of text for each key. A bare number is a weight.
dictionary_columns <- function(text) {
  text <- ifelse(is_number(text), paste0("{'weight': ", text, "}"), text)
  string <- "'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\""
  nested <- sprintf("([[({](?:%s|[^][(){}'\"]++|(?-1))*+[])}])", string)
  key <- sprintf("(%s|\\w+): *", string)
  pattern <- sprintf("%s((?:%s|%s|[^][(){},'\"]++)++)", key, string, nested)
  items <- regmatches(text, gregexpr(pattern, text, perl = TRUE))
  item <- as.character(unlist(items))
  bare <- function(k) {
    value <- sub(pattern, paste0("\\", k), item, perl = TRUE)
    value <- sub("^np\\.\\w+\\((.*)\\)$", "\\1", value)
    sub("^(['\"])(.*)\\1$", "\\2", replace(value, value == "None", ""))
  }
  columns <- spread_values(
    rep(seq_along(text), lengths(items)), bare(1), bare(2), length(text)
  )
  names(columns) <- complete_names(names(columns), length(columns))
  lapply(columns, \(column) replace(column, is.na(column), ""))
}
