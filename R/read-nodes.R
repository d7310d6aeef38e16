# A table of nodes: their ids and attributes.

read_node_table <- function(input, reading) {
  cells <- read_cells(open_text(input, reading$encoding), list())
  top <- lapply(seq_len(min(length(cells$rows), 20)), row_cells, cells = cells)
  named <- vapply(
    top, \(row) any(tolower(row) %in% c("node", "name", "id")), NA
  )
  if (length(top) == 0 || (length(cells$above) > 0 && !any(named))) {
    fail_file(input, "A table of nodes must begin with a header.")
  }
  first <- c(which(named), 1)[[1]]
  names <- top[[first]]
  if (is_number(names[[id_column(names)]])) {
    fail_file(input, "A table of nodes must begin with a header, not with
                      {describe(names[[1]])}.")
  }
  cells <- drop_rows(cells, seq_len(first))
  names(cells$columns) <- names
  cells <- complete_cells(cells)
  key <- id_column(names)
  unused <- c(key, if (!nzchar(names[[1]]) && any(named)) 1)
  found <- file_ids(cells, key)
  plain_table(c(
    list(node = found$ids[found$places[[1]]]),
    file_attributes(cells, cells$columns[-unused])
  ))
}
