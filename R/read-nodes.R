# A table of nodes: their ids and attributes. `ids` are the network's.

read_node_table <- function(input, reading, ids) {
  cells <- read_cells(open_text(input, reading$encoding), list())
  cells <- complete_cells(take_node_header(mend_short_header(cells), ids))
  columns <- cells$columns
  as_keys <- \(x) if (is.numeric(x)) x else trim(as.character(x))
  key <- key_column(lapply(columns, as_keys), ids)
  found <- file_ids(cells, key)
  counted <- identical(names(columns)[1], "") && is_row_count(columns[[1]])
  names(columns) <- complete_names(names(columns), length(columns))
  plain_table(c(
    list(node = found$ids[found$places[[1]]]),
    file_attributes(cells, columns[-c(key, which(counted))])
  ))
}

take_node_header <- function(cells, ids) {
  top <- lapply(seq_len(min(length(cells$rows), 20)), row_cells, cells = cells)
  if (length(top) == 0) {
    fail_file(cells$input, "It has no nodes.")
  }
  is_id <- function(row) !is.na(match_ids(trim(row), ids))
  named <- vapply(top, function(row) {
    any(tolower(row) %in% key_names & !is_id(row))
  }, NA)
  if (any(named)) {
    return(take_header(cells, which.max(named)))
  }
  if (length(cells$above) > 0) {
    fail_ragged(
      cells$input, cells$where(1), length(cells$above[[1]]), length(top[[1]])
    )
  }
  first <- top[[1]]
  if (!is_number(first[[1]]) && !is_id(first[[1]]) && !all(is_id(first))) {
    return(take_header(cells))
  }
  names(cells$columns) <- comment_names(cells)
  if (is.null(names(cells$columns)) && length(first) > 1) {
    tell(
      "{.arg nodes} has no header, so its attributes are named
       {.field {paste0('V', seq_along(first)[-1])}}.",
      i = "To name them, add a header or give a data frame."
    )
  }
  cells
}
