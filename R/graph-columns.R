# What a column's name and values say about it.

is_number <- function(text) {
  grepl(
    "^[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?$", text,
    perl = TRUE, useBytes = TRUE
  )
}

as_numbers <- function(text) {
  suppressWarnings(as.numeric(sub(",", ".", text, fixed = TRUE)))
}

is_date <- function(text) {
  day <- paste(
    "[0-9]{4}[-/][0-9]{1,2}[-/][0-9]{1,2}", "([0-9]{1,2}[-/.]){2}[0-9]{4}",
    "([0-9]{1,2}/){2}[0-9]{2}",
    sep = "|"
  )
  pattern <- paste0("^(", day, "|[0-9]{1,2}:[0-9]{2}(?=$|:| ))(?![0-9])")
  grepl(pattern, text, perl = TRUE, useBytes = TRUE)
}

is_total <- function(text) {
  grepl("^(grand )?totals?:?$", text, ignore.case = TRUE, useBytes = TRUE)
}

is_import_id <- function(text) {
  startsWith(as.character(text), "{\"ImportId\"")
}

# How a table says that it has no value.
missing_marks <- c("NA", "NaN", "nan", "-", ".")

holds_numbers <- function(x) {
  is.numeric(x) || (!is.list(x) && all(is_number(id_text(x))))
}

is_row_count <- function(x) {
  text <- id_text(utils::head(x, 1e4))
  length(text) > 0 && text[[1]] %in% c("0", "1") &&
    identical(text, as.character(seq_along(text) - (text[[1]] == "0")))
}

# Some rows of a column, as numbers if that is what they spell, and else as
# text, with NA for a gap. Dates and anything else that can't be an id are NULL.
column_values <- function(column, rows) {
  x <- if (is.null(dim(column)) && is.atomic(column)) column[rows]
  if (is.null(x) || inherits(x, c("Date", "POSIXt", "difftime"))) {
    return(NULL)
  }
  if ((is.numeric(x) && !is.object(x)) || is.logical(x)) {
    return(as.double(x))
  }
  x <- as_coded(as.character(x))
  spelled_values(levels(x))[x]
}

spelled_values <- function(text) {
  values <- entry_values(text)
  text[text %in% c("", missing_marks)] <- NA
  if (all(is.na(text) | !is.na(values))) {
    values
  } else if (!all(is.na(text) | is_date(text))) {
    text
  }
}

flag_values <- function(text) {
  c(0, 0, 1, 1)[match(tolower(text), c("false", "no", "true", "yes"))]
}

# The number that each of a column's distinct cells stands for, or NA. In a
# column that is otherwise empty, a cross is 1.
entry_values <- function(text) {
  if (setequal(tolower(text), c("", "x"))) {
    return(ifelse(nzchar(text), 1, NA))
  }
  values <- replace(as_numbers(text), !is_number(text), NA)
  odd <- which(is.na(values))
  replace(values, odd, flag_values(text[odd]))
}

# Enough rows to judge by, spread evenly.
probe_rows <- function(table, most = 20000) {
  count <- table_rows(table)
  most <- max(most %/% max(1, length(table$columns) / 10), 50)
  if (count <= most) seq_len(count) else round(seq(1, count, length.out = most))
}

# Names as words in lower case: "fromNode_1" is "from node 1".
name_words <- function(names) {
  breaks <- "(?<=[a-z])(?=[A-Z0-9])|(?<=[A-Z])(?=[0-9])|[^A-Za-z0-9]+"
  words <- gsub(breaks, " ", names, perl = TRUE, useBytes = TRUE)
  trimws(tolower(words))
}

has_word <- function(names, pattern) {
  grepl(paste0("\\b(", pattern, ")\\b"), name_words(names), perl = TRUE)
}

time_words <- paste0(
  "t|ts|time|timestamp|datetime|date|day|week|month|year|step|wave|round|",
  "onset|terminus|duration"
)

# Words for what is measured on an edge or a node, and so is not an id.
measure_words <- paste0(
  time_words, "|w|weight|value|count|score|rating|amount|prob|probability|",
  "distance|length|cost|type|relation|sign|age|sex|gender|class"
)

end_pairs <- rbind(
  c("from", "to"), c("source", "target"), c("src", "dst"),
  c("source", "destination"), c("sender", "receiver"),
  c("sender", "recipient"), c("ego", "alter"), c("node1", "node2"),
  c("nodea", "nodeb"), c("id1", "id2"), c("fromnode", "tonode"),
  c("fromid", "toid"), c("fromnodeid", "tonodeid"),
  c("sourceid", "targetid"), c("vertex1", "vertex2"), c("tail", "head")
)

# The columns that `names` declares to be the two ends of an edge, or NULL.
end_columns <- function(names) {
  names <- tolower(replace_bytes(names, "[^A-Za-z0-9]", ""))
  found <- which(end_pairs[, 1] %in% names & end_pairs[, 2] %in% names)
  pair <- if (length(found) > 0) end_pairs[found[[1]], ]
  # An arc leaves its tail in statnet, but its head in a knowledge graph.
  if ("tail" %in% pair) sort(match(pair, names)) else if (!is.null(pair)) {
    match(pair, names)
  }
}

# Words that tell two like columns apart. The first few give a direction.
arrow_words <- c(
  "from to", "source target", "src dst", "src dest", "src tgt", "src trg",
  "source dest", "source destination", "origin dest", "origin destination",
  "sender receiver", "sender recipient", "send receive", "caller callee",
  "ego alter"
)
twin_words <- c(
  arrow_words, "1 2", "a b", "i j", "u v", "start end", "home away",
  "winner loser", "parent child", "child parent", "citing cited",
  "follower followee", "follower followed", "case contact", "source case"
)

# Whether two names differ only in one of `pairs` of words, as "Gene A" and
# "Gene B" do.
are_twins <- function(first, second, pairs = twin_words) {
  words <- strsplit(name_words(c(first, second)), " ", fixed = TRUE)
  length(words[[1]]) == length(words[[2]]) &&
    isTRUE(paste(words[[1]], words[[2]])[words[[1]] != words[[2]]] %in% pairs)
}

# Names that only number the columns: 0, 1, 2 or V1, V2, V3.
are_positions <- function(names) {
  number <- sub("^(V|X|\\.\\.\\.|Column ?)", "", names, useBytes = TRUE)
  is.null(names) || is_row_count(number) ||
    identical(names, paste0("V", seq_along(names) + 1))
}
