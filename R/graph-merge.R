# Loops and repeated edges. The rules are in ?as_spread_graph.

merge_edges <- function(graph, dropped, may_direct) {
  if (length(dropped) == 0) {
    return(graph)
  }
  merged <- drop_edges(graph, dropped)
  columns <- which(vapply(graph$edge_data, is_probability, NA))
  if (merged$dropped[["repeats"]] == 0 || length(columns) == 0) {
    tell_dropped(merged)
    return(merged)
  }

  repeats <- find_repeats(graph, dropped, merged)
  edges <- unique(repeats$edge)
  ways <- lapply(columns, function(j) {
    combine_by_way(
      merged$edge_data[[j]][edges], graph$edge_data[[j]][repeats$row],
      match(repeats$edge, edges), repeats$forward
    )
  })
  uneven <- names(Filter(function(way) any(way$uneven), ways))
  if (may_direct && length(uneven) > 0) {
    return(direct_edges(merged, edges, ways, uneven[[1]]))
  }
  for (j in seq_along(ways)) {
    merged$edge_data[[columns[[j]]]][edges] <-
      pmax(ways[[j]]$forward, ways[[j]]$back)
  }
  tell_dropped(merged, names(ways), uneven)
  merged
}

# For each `row` that was dropped but is no loop, the `edge` of `merged` that it
# repeats, and whether it runs `forward`, as that does.
find_repeats <- function(graph, dropped, merged) {
  row <- dropped[graph$from[dropped] != graph$to[dropped]]
  ends <- take_rows(graph[c("from", "to")], row)
  edge <- .Call(C_match_edges, local_host(), ends, merged)
  list(row = row, edge = edge, forward = ends$from == merged$from[edge])
}

add_at <- function(sums, places, values) {
  .Call(C_add_at, local_host(), as.double(sums), places, as.double(values))
}

# Each pair's numbers added up, and its rows counted. A `count` that is already
# there says how many contacts a row stands for, so it is added up too.
sum_edges <- function(graph, dropped) {
  merged <- drop_edges(graph, dropped)
  repeats <- find_repeats(graph, dropped, merged)
  for (j in which(vapply(graph$edge_data, is_amount, NA))) {
    merged$edge_data[[j]] <- add_at(
      merged$edge_data[[j]], repeats$edge, graph$edge_data[[j]][repeats$row]
    )
  }
  if (!is_amount(graph$edge_data[["count"]])) {
    names <- make.unique(c("count", names(merged$edge_data)))
    count <- tabulate(repeats$edge, length(merged$from)) + 1
    merged$edge_data <-
      stats::setNames(c(merged$edge_data, list(count)), c(names[-1], "count"))
  }
  if (merged$dropped[["loops"]] > 0) {
    tell("Dropped {count_of(merged$dropped[['loops']], 'loop')}.")
  }
  merged
}

# `rows` must ascend.
drop_edges <- function(graph, rows) {
  loops <- sum(graph$from[rows] == graph$to[rows])
  graph$dropped <- c(loops = loops, repeats = length(rows) - loops)
  graph[c("from", "to")] <- omit_rows(graph[c("from", "to")], rows)
  graph$edge_data <- omit_rows(graph$edge_data, rows)
  graph
}

omit_rows <- function(columns, rows) {
  host <- local_host()
  lapply(columns, function(column) {
    if (is.numeric(column) && is.null(attributes(column))) {
      .Call(C_omit, host, column, as.integer(rows))
    } else {
      take_rows(list(column), all_but(NROW(column), rows))[[1]]
    }
  })
}

list_ends <- function(graph, edge) {
  list_ids(graph$ids[c(graph$from[[edge]], graph$to[[edge]])])
}

keep_edges <- function(graph, rows) {
  graph[c("from", "to")] <- take_rows(graph[c("from", "to")], rows)
  graph$edge_data <- take_rows(graph$edge_data, rows)
  graph
}

# The nodes in the mask `kept`, and the edges among them.
keep_nodes <- function(graph, kept) {
  graph <- keep_edges(graph, which(kept[graph$from] & kept[graph$to]))
  ends <- c("from", "to")
  graph[ends] <- lapply(graph[ends], look_up, cumsum(kept))
  graph$ids <- graph$ids[kept]
  graph$node_data <- take_rows(graph$node_data, which(kept))
  graph
}

# Each edge, then each again the other way round, for the ascending `rows`.
both_ways <- function(graph, rows = which(graph$from != graph$to)) {
  ends <- graph[c("from", "to")]
  if (length(graph$edge_data) > 0) {
    graph$edge_data <- take_rows(graph$edge_data, c(seq_along(ends$from), rows))
  }
  back <- if (length(rows) < length(ends$from)) take_rows(ends, rows) else ends
  graph$from <- c(ends$from, back$to)
  graph$to <- c(ends$to, back$from)
  graph
}

# Where any edge is an arc the graph is directed, and the rest run both ways.
direct_mixed <- function(parts, is_arc) {
  parts$directed <- any(is_arc)
  if (!parts$directed || all(is_arc)) {
    return(parts)
  }
  both_ways(parts, which(!is_arc & parts$from != parts$to))
}

is_amount <- function(x) {
  is.numeric(x) && !is.object(x) && is.null(dim(x))
}

# A column of ones is as likely to be counts, and merges the same either way.
is_probability <- function(x) {
  is_amount(x) && !anyNA(x) && min(x, 1) >= 0 && max(x, 0) <= 1 && min(x, 1) < 1
}

# For each edge with repeats, the chance that any of its listings passes an
# infection on: `forward` in the direction it was `first` listed, and `back`.
# The later listings have a `chance`, an `edge` among these, and a direction.
combine_by_way <- function(first, chance, edge, forward) {
  count <- length(first)
  way <- c(seq_len(count), edge + count * !forward)
  chance <- c(first, chance)
  escape <- add_at(numeric(2 * count), way, log1p(-chance))
  listings <- tabulate(way, 2 * count)
  # A way that is listed once keeps its chance to the last digit.
  by_way <- replace(c(first, first), way, chance)
  by_way[listings > 1] <- -expm1(escape[listings > 1])
  forward <- by_way[seq_len(count)]
  back <- count + seq_len(count)
  back <- ifelse(listings[back] > 0, by_way[back], forward)
  list(forward = forward, back = back, uneven = abs(forward - back) > 1e-12)
}

direct_edges <- function(graph, edges, ways, uneven) {
  tell(
    "{.field {uneven}} differs by direction between
     {list_ends(graph, min(edges[ways[[uneven]]$uneven]))}, so the graph is
     directed. Edges that are listed one way run both ways.",
    i = "Set {.code directed = TRUE} to follow each row only as listed, or
         {.code directed = FALSE} to keep the larger value."
  )
  rows <- c(edges, edges + length(graph$from))
  graph <- both_ways(graph, seq_along(graph$from))
  for (name in names(ways)) {
    graph$edge_data[[name]][rows] <- c(ways[[name]]$forward, ways[[name]]$back)
  }
  graph$directed <- TRUE
  graph
}

tell_dropped <- function(graph, combined = NULL, uneven = NULL) {
  repeated <- graph$dropped[["repeats"]] > 0
  first <- if (repeated) setdiff(names(graph$edge_data), combined)
  # Most sites would say this, and wording it takes longer than reading one.
  unless_held(
    word_dropped(graph, first, combined, uneven), "targetspread_kind",
    kind = toString(c(first, "|", combined, "|", uneven))
  )
}

word_dropped <- function(graph, first, combined, uneven) {
  tell(
    "Dropped {count_of(graph$dropped[['repeats']], 'repeated edge')} and
     {count_of(graph$dropped[['loops']], 'loop')}.",
    i = if (length(combined) > 0) {
      "Repeats of {.field {combined}} were combined as probabilities."
    },
    i = if (length(uneven) > 0) {
      "Where {.field {uneven}} differed by direction, the larger was kept."
    },
    i = if (length(first) > 0) "The first value of {.field {first}} was kept.",
    i = if (any(vapply(graph$edge_data[first], is_amount, NA))) {
      "To add up a pair's rows instead, set {.code repeats = \"sum\"}."
    }
  )
}
