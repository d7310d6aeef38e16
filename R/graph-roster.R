# The parts of a graph from a roster: a row for each person, with those whom
# they name (see graph-table.R).

neighbour_table_parts <- function(table, reading) {
  used <- reading$used
  warn_of_coded_rows(table$columns[[used[[1]]]], reading$na)
  found <- table$ids(used, reading$na, gaps = TRUE)
  found <- drop_codes(split_answers(found, table, used[[1]]), reading$na)
  codes <- roster_codes(found)
  found <- place_in_sites(found, table, reading$within)
  warn_of_repeated_ids(table, found, used, reading$within)
  own <- found$places[[1]]
  named <- do.call(rbind, c(found$places[-1], list(rep(NA, length(own)))))
  data <- if (!is.null(names(table$columns))) {
    other_columns(table, c(used, reading$within))
  }
  found$node_data <- with_attributes(
    found$node_data, take_rows(data, match(seq_along(found$ids), own))
  )
  roster_parts(found, own, as.vector(col(named)), named, codes, reading$na)
}

# The node `own[row[i]]` names the node `named[i]`, unless either is NA. Those
# with a row come first, in the rows' order, so that a column of the roster
# lines up with the nodes. `codes` are from roster_codes().
roster_parts <- function(found, own, row, named, codes, na) {
  listed <- unique(own[!is.na(own)])
  outside <- which(tabulate(listed, length(found$ids)) == 0)
  if (length(codes$suspects) == 0 && is.null(na)) {
    tell_outsiders(found$ids[outside], length(listed))
  }
  order <- c(listed, outside)
  data <- take_rows(found$node_data, order)
  if (length(outside) > 0) {
    has_row <- seq_along(order) <= length(listed)
    data <- with_attributes(data, list(has_row = has_row))
  }
  from <- own[row]
  given <- which(!is.na(named) & !is.na(from))
  parts <- list(
    ids = found$ids[order], from = from[given], to = named[given],
    node_data = data, unordered = TRUE, within = found$within
  )
  move_ends(c(parts, codes), order(order))
}

tell_outsiders <- function(ids, rows) {
  if (length(ids) > 0 && length(ids) < rows / 2) {
    tell(
      "{list_ids(ids, 3)} {cli::qty(length(ids))}{?is/are} named but
       {?has/have} no row.",
      i = "To keep only those with a row: {.code subset(graph, has_row)}.",
      i = "Give any codes for nobody as {.arg na}."
    )
  }
}

# For each of `ids`, the ids that it lists, as "bo;cy" or "2 3" does, or NULL.
# Names hold spaces too, so those part only ids with digits.
listed_ids <- function(ids) {
  pieces <- vector("list", length(ids))
  several <- which(has_bytes(ids, "[^ ] ?[,;|] ?[^ ]|[0-9] +[^ ]*[0-9]"))
  pieces[several] <- strsplit(
    as.character(ids[several]), " *[,;|] *|(?<=[0-9]) +(?=[^ ]*[0-9])",
    perl = TRUE
  )
  pieces
}

# Survey apps put several answers in one cell. These become further columns of
# what a table's `ids()` has `found`, if they are mostly people with a row.
split_answers <- function(found, table, key) {
  if (!is.character(found$ids)) {
    return(found)
  }
  own <- found$places[[1]]
  pieces <- listed_ids(found$ids)
  pieces[own[!is.na(own)]] <- list(NULL)
  if (!isTRUE(mean(unlist(pieces) %in% found$ids[own]) >= 0.5)) {
    return(found)
  }
  single <- lengths(pieces) == 0
  pieces[single] <- found$ids[single]
  counts <- lengths(pieces)
  coded <- as_coded(unlist(pieces))
  before <- cumsum(counts) - counts
  places <- lapply(found$places, function(place) {
    lapply(seq_len(max(counts[place], 1, na.rm = TRUE)), function(k) {
      as.integer(coded)[ifelse(counts[place] >= k, before[place] + k, NA)]
    })
  })
  retype <- if (is.numeric(table$columns[[key]])) simplify_ids else table$labels
  list(ids = retype(levels(coded)), places = unlist(places, FALSE))
}
