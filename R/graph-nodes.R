# The argument `nodes`: isolated nodes, attributes and an order.

add_nodes <- function(parts, nodes, na = NULL) {
  check_limit(NROW(nodes), "nodes")
  columns <- if (is.data.frame(nodes)) as.list(nodes) else list(node = nodes)
  names(columns) <- complete_names(names(columns), length(columns))
  listed <- if (is.null(parts$within)) {
    plain_nodes(columns, parts, na)
  } else {
    nodes_in_sites(columns, parts, na)
  }
  ids <- common_type(parts$ids, listed$ids)
  if (length(parts$from) > 0 && !any(ids[[2]] %in% ids[[1]])) {
    parts <- match_by_position(parts, listed, is.data.frame(nodes))
    ids <- common_type(parts$ids, listed$ids)
  }
  all_ids <- unique(unlist(if (isTRUE(parts$unordered)) rev(ids) else ids))
  rows <- match(all_ids, ids[[2]])
  tell_of_order(parts, listed, rows)
  old <- match(all_ids, ids[[1]])
  data <- take_rows(parts$node_data, old)
  added <- take_rows(listed$data, rows)
  for (name in names(listed$keys)) {
    data[[name]] <- fill_gaps(data[[name]], listed$keys[[name]][rows])
  }
  if (is.logical(data[["has_row"]])) {
    data$has_row[is.na(old)] <- FALSE
  }
  parts <- move_ends(parts, match(ids[[1]], all_ids))
  parts$ids <- all_ids
  parts$node_data <- c(data[setdiff(names(data), names(added))], added)
  parts
}

# The `ids` that `nodes` lists, and their attributes as `data`.
plain_nodes <- function(columns, parts, na) {
  key <- key_column(columns, parts$ids)
  ids <- as_ids(columns[[key]], "`nodes`")
  rows <- rows_with_ids(ids, na)
  if (anyDuplicated(ids[rows])) {
    table <- frame_table(take_rows(columns, rows))
    sites <- find_separating(table, ids[rows], key, unnamed = TRUE)
    check_distinct_ids(
      ids[rows], "`nodes`", if (!is.null(sites)) within_call(table, sites)
    )
  }
  list(
    ids = check_distinct_ids(ids[rows], "`nodes`"),
    data = take_rows(columns[-key], rows)
  )
}

rows_with_ids <- function(ids, na) {
  nobody <- if (!is.null(na)) union(missing_ids(ids), which(is_code(ids, na)))
  all_but(length(ids), nobody)
}

# The same where ids are unique only within the columns `parts$within`. These,
# and the local ids, are the `keys`.
nodes_in_sites <- function(columns, parts, na) {
  within <- match_names(parts$within, names(columns))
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

# Where `nodes` shares no id with a network that is only numbered from 1, its
# rows are those nodes in turn, as in tidygraph. But numbers beside a list of
# edges are isolated nodes.
match_by_position <- function(parts, listed, is_table) {
  count <- length(listed$ids)
  numbered <- is.numeric(parts$ids) && all(parts$ids %in% seq_len(count))
  whole <- length(parts$ids) == count
  worded <- is.character(listed$ids) && !all(is_number(listed$ids))
  fits <- if (isTRUE(parts$unordered)) worded else whole
  if (numbered && fits) {
    tell("The network's nodes are numbered, and no id in {.arg nodes} is among
          them. Took node 1 to be {list_ids(listed$ids[1])}, and so on.")
    parts$ids <- listed$ids[parts$ids]
  } else if (is_table || count >= length(parts$ids)) {
    tell(
      "No id in {.arg nodes} is in the network, so all are isolated nodes.",
      i = "The network's ids are {list_ids(parts$ids, 3)}."
    )
  }
  parts
}

# A matrix or an igraph object has an order of its own, and keeps it.
tell_of_order <- function(parts, listed, rows) {
  if (length(listed$data) > 0 && !anyNA(rows) && is.unsorted(rows)) {
    tell(
      "The graph keeps its own order of nodes, which is not that of
       {.arg nodes}.",
      i = "To pick nodes by an attribute, give a formula: see
           {.code ?`naming-nodes`}."
    )
  }
}

key_names <- c("node", "name", "id")

usual_key <- function(columns) {
  named <- match(c(key_names, "local_id"), tolower(names(columns)))
  c(named[!is.na(named)], 1L)[[1]]
}

# The column that holds the ids: the one named as such, or else the first,
# unless another matches the network's `ids` far better. Local ids have
# `repeats`.
key_column <- function(columns, ids, repeats = FALSE) {
  named <- stats::na.omit(match(key_names, tolower(names(columns))))
  usual <- usual_key(columns)
  if (length(columns) < 2) {
    return(usual)
  }
  found <- count_matches(columns[[usual]], ids, repeats || usual %in% named)
  if (found > length(ids) / 2) {
    return(usual)
  }
  others <- vapply(columns, count_matches, 0, ids, repeats)
  # An attribute's values may be ids by chance: it must match most of them.
  needed <- if ("node" %in% names(columns)) Inf else max(1, length(ids) / 2)
  others[others <= needed & !seq_along(columns) %in% named] <- 0
  best <- which.max(others)[[1]]
  if (others[[best]] <= 2 * found) {
    return(usual)
  }
  tell(
    "Took column {column_labels(list(columns = columns), best)} of {.arg nodes}
     for the ids, because it matches the edges.",
    i = "To choose another, name it {.field node}."
  )
  best
}

count_matches <- function(column, ids, repeats) {
  x <- if (is.factor(column) || inherits(column, "integer64")) {
    as.character(column)
  } else {
    labelled_codes(column)
  }
  keyed <- (is.numeric(x) || is.character(x)) && is.null(dim(x))
  if (keyed && (repeats || !anyDuplicated(x))) {
    sum(!is.na(match_ids(unique(x), ids)))
  } else {
    0
  }
}
