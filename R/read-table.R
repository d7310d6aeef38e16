# From cells to a graph.

table_parts <- function(cells, reading) {
  cells <- mend_short_header(cells)
  named <- if (isFALSE(reading$header)) NA else header_row(cells)
  if (!identical(reading$type, "edges") &&
    (is.na(named) || identical(reading$type, "adjacency"))) {
    parts <- adjacency_table_parts(cells, reading)
    if (!is.null(parts)) {
      return(parts)
    }
  }
  cells <- if (is.na(named)) {
    guess_header(drop_titles(cells), reading$header)
  } else {
    take_named_header(cells, named, reading$header)
  }
  cells <- complete_cells(cells)
  follow_declarations(edge_table_parts(cells), cells)
}

edge_table_parts <- function(cells) {
  columns <- cells$columns
  if (length(cells$rows) == 0) {
    fail_file(cells$input, "It has no edges.")
  }
  counted <- identical(names(columns)[1], "") && length(columns) > 2 &&
    is_row_count(id_text(utils::head(columns[[1]], 1e4)))
  if (counted) {
    columns <- columns[-1]
  }
  if (length(names(columns)) > 2 && is.null(end_columns(names(columns)))) {
    tell(
      "Took the columns {list_ids(names(columns)[1:2])} for the two ends.",
      i = "To choose others, name them {.field from} and {.field to}.
           For a matrix, set {.code type = \"adjacency\"}."
    )
  }
  if (is.null(names(columns)) && length(columns) > 2) {
    weighted <- all(is_number(id_text(utils::head(columns[[3]], 100))))
    names(columns) <- c("from", "to", if (weighted) "weight" else "")
  }
  names(columns) <- complete_names(names(columns), length(columns))
  ends <- c(end_columns(names(columns)), 1:2)[1:2]
  check_stray_rows(cells, ends + counted)
  found <- file_ids(cells, ends + counted)
  follow_type_column(list(
    ids = found$ids, from = found$places[[1]], to = found$places[[2]],
    edge_data = file_attributes(cells, columns[-ends]), unordered = TRUE
  ))
}

# Rows that look like edges but are not: a header met again where files were
# joined, and a spreadsheet's totals.
check_stray_rows <- function(cells, ends) {
  names <- names(cells$columns)[ends]
  again <- rows_with(cells$columns[[ends[[1]]]], names[1])
  again <- intersect(again, rows_with(cells$columns[[ends[[2]]]], names[2]))
  last <- length(cells$rows)
  label <- row_cells(cells, last)[[1]]
  if (grepl("^(grand )?totals?:?$", label, ignore.case = TRUE) &&
    count_cells(cells, label, unique(c(1, ends))) == 1) {
    caution("Read the totals on {where(cells, last)} as an edge.",
      i = "If it is not one, remove it from the file."
    )
  }
  if (length(again) > 0) {
    fail_file(
      cells$input, "The header is repeated on {where(cells, again[1])}."
    )
  }
}

# Gephi says for each edge whether it is directed.
follow_type_column <- function(parts) {
  column <- match("type", tolower(names(parts$edge_data)))
  type <- if (!is.na(column)) tolower(parts$edge_data[[column]])
  if (length(type) == 0 || !all(type %in% c("directed", "undirected"))) {
    return(parts)
  }
  parts$edge_data[[column]] <- NULL
  direct_mixed(parts, type == "directed")
}
