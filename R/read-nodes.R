# A table of nodes: their ids and attributes. `parts` are the network's.

read_node_table <- function(input, reading, parts) {
  if (is_labelled_file(input)) {
    return(labelled_nodes(input, reading, parts))
  }
  ids <- local_ids(parts)
  cells <- read_cells(open_text(input, reading$encoding), list())
  cells <- complete_cells(take_node_header(mend_short_header(cells), ids))
  columns <- cells$columns
  counted <- identical(names(columns)[1], "") && is_row_count(columns[[1]])
  named <- names(columns)
  names(columns) <- complete_names(named, length(columns))
  within <- stats::na.omit(match_spellings(parts$within, names(columns)))
  free <- setdiff(seq_along(columns), within[length(columns) > length(within)])
  as_keys <- function(x) {
    if (is.numeric(x)) x else sub("^([0-9]+)[.,]0+$", "\\1", trim(paste(x)))
  }
  keys <- stats::setNames(lapply(columns, as_keys), named)
  key <- free[[key_column(keys[free], ids, repeats = length(within) > 0)]]
  warn_of_coded_rows(keys[[key]], reading$na)
  found <- file_ids(cells, key, reading$na)
  kept <- seq_along(columns)[-c(key, within, which(counted))]
  plain_table(c(
    list(node = found$ids[found$places[[1]]]),
    lapply(stats::setNames(within, names(columns)[within]), file_site, cells),
    file_attributes(cells, columns[kept], kept)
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
