# The parts of a graph from a table that is a list of edges (see graph-table.R).

edge_list_parts <- function(table, reading) {
  ends <- reading$ends
  found <- table$ids(ends)
  if (!isTRUE(reading$asked)) {
    check_single_ids(table, found$ids)
  }
  parts <- list(
    ids = found$ids, from = found$places[[1]], to = found$places[[2]],
    edge_data = other_columns(table, ends), unordered = TRUE, ends = ends
  )
  warn_of_zeros(parts)
  parts
}

# A cell such as "bo;cy" lists several nodes, if each of them is one.
check_single_ids <- function(table, ids) {
  some <- if (is.character(ids) && length(ids) > 0) {
    ids[seq(1, length(ids), length.out = 500)]
  }
  lists <- grep("[^ ][,;|] ?[^ ]", unique(some), value = TRUE, useBytes = TRUE)
  if (length(lists) > max(1, length(unique(some)) / 10)) {
    parts <- strsplit(lists, " *[,;|] *")
    if (mean(!is.na(match_ids(unlist(parts), ids))) > 0.7) {
      table$refuse(
        "Cells such as {describe(lists[[1]])} seem to list several nodes.",
        i = "Give each its own cell, and set {.code type = \"neighbours\"}. If
             they are single ids, give {.arg from} and {.arg to}."
      )
    }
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
  table$attributes(stats::setNames(columns, names)[-c(used, which(counted))])
}

complete_names <- function(names, count) {
  names <- if (is.null(names)) character(count) else names
  blank <- is.na(names) | !nzchar(names)
  names[blank] <- paste0("V", which(blank))
  make.unique(names)
}

# A survey may list every pair, with 0 where there is no tie.
warn_of_zeros <- function(parts) {
  pairs <- choose(length(parts$ids), 2)
  names <- names(parts$edge_data)
  tie <- has_word(names, "ties?|links?|edges?|connected|exists")
  other <- has_word(names, paste0(time_words, "|p|prob[a-z]*|id|index"))
  dense <- pairs > 1 & length(parts$from) >= pairs
  for (name in names[tie | (dense & !other)]) {
    zeros <- count_zero_ties(parts, parts$edge_data[[name]])
    census <- zeros > 0 && dense && count_pairs(parts) >= 0.9 * pairs
    if (census || (zeros > 0 && name %in% names[tie])) {
      caution(
        "{.field {name}} is 0 in {count_of(zeros, 'row')}, but every row is an
         edge, and a message spreads along it.",
        i = "If 0 means no tie, read it with {.code directed = TRUE} and drop
             them: {.code as_spread_graph(subset(graph_edges(graph),
             {rlang::expr_text(as.name(name))} != 0), nodes =
             graph_nodes(graph)$node)}."
      )
      return()
    }
  }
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
