# The parts of a graph from a table that is not a list of edges (see
# graph-table.R).

# The grid of guess-shapes.R with all its `labels`, and the `row`,
# `column` and `value` of each entry that is not 0.
grid_entries <- function(table, na, label = NULL) {
  grid <- table_grid(table)
  if (!is.null(label)) {
    grid$columns <- setdiff(c(grid$label, grid$columns), label)
    grid$label <- label
  }
  grid$names <- names(table$columns)[grid$columns]
  grid$labels <- if (is.null(grid$label)) {
    table$row_names
  } else {
    trimws(id_text(table$columns[[grid$label]]))
  }
  totals <- Filter(is_total, c(utils::tail(grid$labels, 1), grid$names))
  if (length(totals) > 0) {
    table$refuse("It has a row or column {describe(totals[[1]])}.",
      i = "Remove the totals, or give that node another name."
    )
  }
  entries <- lapply(seq_along(grid$columns), function(j) {
    x <- table$numbers(grid$columns[[j]], na)
    row <- which(x != 0 | is.na(x))
    list(row = row, column = rep(j, length(row)), value = x[row])
  })
  c(grid, stack_tables(c(entries, list(list(integer(), integer(), double())))))
}

adjacency_table_parts <- function(table, reading) {
  grid <- grid_entries(table, reading$na)
  labels <- grid$labels
  place <- seq_along(grid$columns)
  if (any(name_keys(grid$names) %in% name_keys(labels))) {
    place <- match_columns(table, labels, grid$names)
  } else if (length(grid$columns) != grid$rows) {
    table$refuse(
      "An adjacency table must be square, but this has
       {count_of(length(grid$columns), 'column')} and
       {count_of(grid$rows, 'row')}.",
      i = "If its rows and columns are two kinds of node, set
           {.code type = \"two_mode\"}. If each row is an edge, set
           {.code type = \"edges\"}."
    )
  } else if (!is.null(labels) && !are_positions(grid$names)) {
    place <- match_tick_boxes(labels, grid$names)
  }
  labels <- if (is.null(labels)) grid$names else labels
  ids <- if (is.null(labels)) {
    seq_len(grid$rows)
  } else {
    table$labels(check_distinct_ids(labels, "the table's labels"))
  }
  adjacency_parts(ids, grid$row, place[grid$column], grid$value, reading$na)
}

# A survey's tick boxes are named for a question and a person: "talk___3".
match_tick_boxes <- function(labels, names) {
  place <- match_parts(names, labels)
  if (!anyNA(place)) {
    return(place)
  }
  tell("The columns' names do not match the rows' labels, so the columns were
        taken to be in the order of the rows.")
  seq_along(names)
}

# The row that each column stands for.
match_columns <- function(table, labels, names) {
  spellings <- list(identity, tolower, name_keys)
  fits <- vapply(spellings, \(spell) setequal(spell(labels), spell(names)), NA)
  spell <- spellings[[which.max(fits)]]
  if (identical(names, make.names(labels, unique = TRUE))) {
    return(seq_along(names))
  }
  stray <- which(!spell(labels) %in% spell(names) | duplicated(spell(labels)))
  if (length(stray) > 0) {
    table$refuse("The row {describe(labels[[stray[1]]])} on
      {table$where(stray[1])} has no column of its own in the adjacency table.")
  }
  place <- match(spell(names), spell(labels))
  if (length(names) > length(labels)) {
    table$refuse(
      "The adjacency table ends on {table$where(length(labels))}, with no row
       for {list_ids(names[is.na(place) | duplicated(place)])}.",
      i = "Check that it is complete, or remove that column."
    )
  }
  place
}

two_mode_parts <- function(table, reading) {
  if (is_two_mode_list(table, reading)) {
    ends <- declared_ends(table, reading$from, reading$to)
    ends <- c(ends, weigh_ends(table, reading$from, reading$to)[[1]]$ends)[1:2]
    parts <- edge_list_parts(table, list(ends = ends, na = reading$na))
    sides <- lapply(parts$places, \(end) sort(unique(end)))
    names(sides) <- c("from", "to")
    tell_id_codes(parts, reading$na)
    warn_of_like_ids(parts)
    return(join_sides(
      lapply(sides, \(side) parts$ids[side]), match(parts$from, sides$from),
      match(parts$to, sides$to), parts$edge_data
    ))
  }
  grid <- grid_entries(table, reading$na, reading$from)
  counts <- c(grid$rows, length(grid$columns))
  sides <- side_ids(list(grid$labels, grid$names), counts)
  rectangle_parts(sides, grid$row, grid$column, grid$value, reading$na)
}

side_ids <- function(names, counts) {
  Map(function(ids, count, what) {
    if (is.null(ids)) seq_len(count) else check_distinct_ids(ids, what)
  }, names, counts, c("the rows", "the columns"))
}

# Two modes may also come as a list of edges, a person and a club in each row.
is_two_mode_list <- function(table, reading) {
  entries <- table_grid(table)$entries
  !is.null(reading$to) || !is.null(end_columns(names(table$columns))) ||
    (length(table$columns) == 2 && !(length(entries) > 0 && is_binary(entries)))
}

rectangle_parts <- function(sides, row, column, value, na) {
  entries <- known_entries(row, column, value, na)
  entries <- take_rows(entries, order(entries[[1]], entries[[2]]))
  join_sides(sides, entries[[1]], entries[[2]], entry_weights(entries[[3]]))
}

# `row` and `column` index the ids of the two `sides`. Where these can't be told
# apart, they get a prefix.
join_sides <- function(sides, row, column, edge_data,
                       prefix = is.numeric(unlist(sides))) {
  text <- lapply(sides, id_text)
  if (prefix || any(text[[1]] %in% text[[2]])) {
    text <- Map(paste0, c("row", "column"), text, recycle0 = TRUE)
    tell("The graph is bipartite: its two sides have ids like
          {list_ids(text[[1]][1])} and {list_ids(text[[2]][1])}.")
  }
  list(
    ids = unlist(text, use.names = FALSE), from = row,
    to = column + length(text[[1]]), directed = FALSE,
    node_data = list(type = rep(c(FALSE, TRUE), lengths(text))),
    edge_data = edge_data
  )
}
