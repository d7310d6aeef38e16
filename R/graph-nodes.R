# The argument `nodes`: isolated nodes, attributes and an order.

add_nodes <- function(parts, nodes, na = NULL) {
  check_limit(NROW(nodes), "nodes")
  check_not_paths(nodes, parts)
  columns <- if (is.data.frame(nodes)) as.list(nodes) else list(node = nodes)
  names(columns) <- complete_names(names(columns), length(columns))
  listed <- if (is.null(parts$within)) {
    plain_nodes(columns, parts, na)
  } else {
    nodes_in_sites(columns, parts, na)
  }
  own <- listed$keys[["local_id"]] %||% listed$ids
  parts$people <- c(parts$people, list(own))
  warn_of_totals(own, local_ids(parts))
  ids <- common_type(parts$ids, listed$ids)
  shared <- sum(ids[[2]] %in% ids[[1]])
  if (length(parts$from) > 0 && shared == 0) {
    parts <- match_by_position(parts, listed, is.data.frame(nodes))
    ids <- common_type(parts$ids, listed$ids)
  } else if (!isTRUE(parts$unordered)) {
    tell_of_few_matches(parts$ids, length(listed$ids), shared)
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

check_not_paths <- function(nodes, parts) {
  if (is.character(nodes) && length(nodes) == 1 &&
    grepl("\\.(csv|tsv|txt|xlsx?|dta|sav|gz)$", nodes, ignore.case = TRUE) &&
    is.na(match_ids(nodes, parts$ids))) {
    fail(
      "{.arg nodes} is {describe(nodes)}, which looks like a file's path.",
      i = "Read it into a data frame first, or use {.fn read_network}."
    )
  }
}

warn_of_totals <- function(listed, ids) {
  last <- utils::tail(listed, 1)
  if (any(is_total(last)) && !last %in% ids) {
    caution("Read the row {describe(last)} of {.arg nodes} as a node.",
      i = "If it holds totals, remove it."
    )
  }
}

# The `ids` that `nodes` lists, and their attributes as `data`.
plain_nodes <- function(columns, parts, na) {
  key <- key_column(columns, parts$ids)
  ids <- as_ids(columns[[key]], "`nodes`")
  warn_of_coded_rows(if (length(columns) > 1) ids, na)
  rows <- rows_with_ids(ids, na)
  if (anyDuplicated(ids[rows])) {
    table <- frame_table(take_rows(columns, rows))
    call <- safe_within_call(table, ids[rows], key)
    check_distinct_ids(ids[rows], "`nodes`", call)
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

# Ids for the rows of a bare matrix may equal some of their numbers by chance.
tell_of_few_matches <- function(ids, count, shared) {
  if (shared < count && identical(ids, seq_len(count))) {
    tell(
      "Only {big(shared)} of the {big(count)} ids in {.arg nodes} are among the
       network's, which run from 1. The others are isolated nodes.",
      i = "If they name its nodes in turn, add a column {.field node} that
           numbers them."
    )
  }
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
