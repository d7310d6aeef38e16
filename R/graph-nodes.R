# The argument `nodes`: isolated nodes, attributes and an order.

add_nodes <- function(parts, nodes) {
  columns <- if (is.data.frame(nodes)) as.list(nodes) else list(node = nodes)
  check_limit(NROW(nodes), "nodes")
  key <- key_column(columns, parts$ids)
  listed <- as_ids(unname(columns[key])[[1]], "`nodes`")
  ids <- common_type(parts$ids, check_distinct_ids(listed, "`nodes`"))
  listed <- ids[[2]]
  if (length(columns) > 1 && length(parts$from) > 0 &&
    !any(listed %in% ids[[1]])) {
    tell(
      "No id in {.arg nodes} is in the network, so all are isolated nodes.",
      i = "The network's ids are {list_ids(parts$ids, 3)}."
    )
  }
  all_ids <- unique(unlist(if (isTRUE(parts$unordered)) rev(ids) else ids))
  parts <- move_ends(parts, match(ids[[1]], all_ids))
  parts$ids <- all_ids
  data <- take_rows(parts$node_data, match(all_ids, ids[[1]]))
  names(columns) <- complete_names(names(columns), length(columns))
  added <- take_rows(columns[-key], match(all_ids, listed))
  parts$node_data <- c(data[setdiff(names(data), names(added))], added)
  parts
}

key_names <- c("node", "name", "id")

# The column that holds the ids: the one named as such, or else the first,
# unless another matches the network's `ids` far better.
key_column <- function(columns, ids) {
  named <- stats::na.omit(match(key_names, tolower(names(columns))))
  usual <- c(named, 1L)[[1]]
  if (length(columns) < 2) {
    return(usual)
  }
  found <- count_matches(columns[[usual]], ids)
  if (found > length(ids) / 2) {
    return(usual)
  }
  others <- vapply(columns, count_matches, 0, ids)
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

count_matches <- function(column, ids) {
  x <- if (is.factor(column) || inherits(column, "integer64")) {
    as.character(column)
  } else {
    column
  }
  keyed <- (is.numeric(x) || is.character(x)) && is.null(dim(x))
  if (keyed && !anyDuplicated(x)) sum(!is.na(match_ids(x, ids))) else 0
}
