# The argument `nodes`, where ids are unique only within sites.

# As plain_nodes(), with the columns `parts$within` and the local ids as `keys`.
nodes_in_sites <- function(columns, parts, na) {
  within <- match_spellings(parts$within, names(columns))
  whole <- columns[[usual_key(columns)]]
  if (is.character(whole) && any(whole %in% parts$ids)) {
    own <- names(columns) %in% c(parts$within, "local_id")
    listed <- plain_nodes(columns[!own], parts, na)
    keys <- take_rows(columns[own], rows_with_ids(whole, na))
    return(c(listed, list(keys = keys)))
  }
  if (anyNA(within) || length(within) == length(columns)) {
    fail(
      "Ids are unique only within {.field {parts$within}}, so {.arg nodes} needs
       {?that column/those columns} and one of ids.",
      i = "Or give whole ids, such as {list_ids(parts$ids[1])}."
    )
  }
  key <- seq_along(columns)[-within][
    key_column(columns[-within], local_ids(parts), repeats = TRUE)
  ]
  ids <- as_ids(columns[[key]], "`nodes`")
  warn_of_coded_rows(ids, na)
  rows <- rows_with_ids(ids, na)
  columns <- take_rows(columns, rows)
  check_no_missing_ids(ids[rows], "`nodes`")
  table <- frame_table(columns)
  found <- place_in_sites(index_columns(list(ids[rows])), table, within)
  row <- found$places[[1]]
  keys <- take_rows(found$node_data, row)
  names(keys) <- c(parts$within, "local_id")
  warn_of_unmatched_sites(parts, keys)
  list(
    ids = check_distinct_ids(found$ids[row], "`nodes`"),
    data = columns[-c(key, within)], keys = keys
  )
}

# The ids as a table of nodes would have them.
local_ids <- function(parts) {
  if (is.null(parts$within)) parts$ids else unique(parts$node_data$local_id)
}

# Sites on each side that the other lacks may be one, spelled in two ways.
warn_of_unmatched_sites <- function(parts, keys) {
  for (name in parts$within) {
    ours <- id_text(unique(parts$node_data[[name]]))
    theirs <- id_text(unique(keys[[name]]))
    if (!all(ours %in% theirs) && !all(theirs %in% ours)) {
      (if (any(ours %in% theirs)) caution else fail)(
        "{.field {name}} is {list_ids(setdiff(ours, theirs), 3)} only in the
         network, and {list_ids(setdiff(theirs, ours), 3)} only in
         {.arg nodes}.",
        i = "If these are the same sites, spell them in one way."
      )
    }
  }
}

# `old`, but `new` where that is NA. The two may differ in type.
fill_gaps <- function(old, new) {
  gaps <- which(is.na(old))
  if (length(gaps) == 0) {
    return(old)
  }
  both <- stack_columns(list(old, new[gaps]))
  both[replace(seq_along(old), gaps, length(old) + seq_along(gaps))]
}
