# The parts of a graph from a table that is a list of edges (see graph-table.R).

edge_list_parts <- function(table, reading) {
  ends <- reading$ends
  found <- table$ids(ends, reading$na)
  if (!isTRUE(reading$asked)) {
    check_single_ids(table, found$ids, ends)
  }
  codes <- edge_codes(found, names(table$columns)[ends[[2]]])
  found <- place_in_sites(found, table, reading$within)
  tell_of_sites(table, found, ends, reading$within)
  parts <- c(found, codes, list(
    from = found$places[[1]], to = found$places[[2]], unordered = TRUE,
    edge_data = other_columns(table, c(ends, reading$within, reading$time)),
    ends = ends
  ))
  if (!is.null(reading$time)) {
    parts <- with_time_column(parts, table, reading$time)
  }
  if (anyNA(parts$from) || anyNA(parts$to)) {
    parts <- keep_edges(parts, which(!is.na(parts$from) & !is.na(parts$to)))
  }
  warn_of_zeros(parts, reading$directed)
  parts
}

# A cell such as "bo;cy" lists several nodes, if each of them is one.
check_single_ids <- function(table, ids, ends) {
  some <- if (is.character(ids) && length(ids) > 0) {
    unique(ids[seq(1, length(ids), length.out = 500)])
  }
  pieces <- listed_ids(some)
  lists <- some[lengths(pieces) > 0]
  # One such cell alone may be "Lee, Al", but hardly "2 3".
  least <- max(!all(is_number(unlist(pieces))), length(some) / 10)
  if (length(lists) > least &&
    mean(!is.na(match_ids(unlist(pieces), ids))) > 0.7) {
    table$refuse(
      "Cells such as {describe(lists[[1]])} seem to list several nodes.",
      i = "If they do, set
           {.code type = \"neighbours\", {ends_call(table, ends)}}.",
      i = "If they are single ids, set {.code {ends_call(table, ends)}}."
    )
  }
}

# All but the columns `used` and the numbers of the rows, as attributes. Without
# a header, numbers that follow the two ends are a `weight`.
other_columns <- function(table, used) {
  columns <- table$columns
  names <- complete_names(names(columns), length(columns))
  after <- max(used) + 1
  weighted <- is.null(names(columns)) && after <= length(columns) &&
    after %in% c(3, length(columns))
  if (weighted && holds_numbers(utils::head(columns[[after]], 100))) {
    names[[after]] <- "weight"
  }
  counted <- identical(names(columns)[1], "") && is_row_count(columns[[1]])
  kept <- seq_along(columns)[-c(used, which(counted))]
  table$attributes(stats::setNames(columns, names)[kept], kept)
}

complete_names <- function(names, count) {
  names <- if (is.null(names)) character(count) else names
  blank <- is.na(names) | !nzchar(names)
  names[blank] <- paste0("V", which(blank))
  make.unique(names)
}

# A survey may list every pair, with 0 where there is no tie.
warn_of_zeros <- function(parts, directed) {
  pairs <- choose(length(parts$ids), 2)
  names <- names(parts$edge_data)
  tie <- has_word(names, "ties?|links?|edges?|connected|exists")
  other <- has_word(names, paste0(time_words, "|p|prob[a-z]*|id|index"))
  dense <- pairs > 1 & length(parts$from) >= pairs
  for (name in names[tie | (dense & !other)]) {
    zeros <- count_zero_ties(parts, parts$edge_data[[name]])
    census <- all(zeros > 0, dense) && count_pairs(parts) >= 0.9 * pairs
    if (census || all(zeros > 0, name %in% names[tie])) {
      twice <- !isTRUE(directed) && count_pairs(parts) < length(parts$from)
      return(warn_of_zero_ties(name, zeros, twice))
    }
  }
}

warn_of_zero_ties <- function(name, zeros, twice) {
  caution(
    "{.field {name}} is 0 in {count_of(zeros, 'row')}, but every row is an edge,
     and a message spreads along it.",
    i = if (twice) {
      "Pairs come more than once, so first set {.code directed = TRUE}."
    },
    i = "If 0 means no tie, drop those rows with {.code subset(graph,
         edges = {rlang::expr_text(as.name(name))} != 0)}."
  )
}

# One zero among many values is a measurement like the others.
count_zero_ties <- function(parts, x) {
  if (!is_amount(x) && !is.logical(x)) {
    return(0)
  }
  x <- x[parts$from != parts$to]
  zeros <- sum(x == 0, na.rm = TRUE)
  binary <- all(x %in% c(0, 1, NA))
  often <- zeros > max(1, 0.05 * length(x))
  if (zeros < length(x) && (binary || often)) zeros else 0
}

# How many distinct pairs of nodes the edges join, in either order.
count_pairs <- function(parts) {
  both <- new_adjacency(length(parts$ids), parts$from, parts$to, FALSE)
  length(both$heads) / 2
}
