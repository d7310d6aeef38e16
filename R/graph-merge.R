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

  ways <- lapply(graph$edge_data[columns], combine_by_way, graph, merged)
  merged$edge_data[columns] <- lapply(ways, function(way) {
    pmax(way$forward, way$back)
  })
  uneven <- names(Filter(function(way) any(way$uneven), ways))
  if (may_direct && length(uneven) > 0) {
    return(direct_edges(merged, columns, ways, uneven))
  }
  tell_dropped(merged, names(ways), uneven)
  merged
}

# Each pair's numbers added up, and its rows counted. A `count` that is already
# there says how many contacts a row stands for, so it is added up too.
sum_edges <- function(graph, dropped) {
  merged <- drop_edges(graph, dropped)
  data <- graph$edge_data
  if (!is_amount(data[["count"]])) {
    names(merged$edge_data) <- names(data) <-
      make.unique(c("count", names(data)))[-1]
    data$count <- rep(1, length(graph$from))
  }
  real <- which(graph$from != graph$to)
  edge <- integer(length(merged$adjacency$heads))
  edge[find_arcs(merged$adjacency, merged$from, merged$to)] <-
    seq_along(merged$from)
  if (!graph$directed) {
    edge[find_arcs(merged$adjacency, merged$to, merged$from)] <-
      seq_along(merged$from)
  }
  edge <- edge[find_arcs(merged$adjacency, graph$from[real], graph$to[real])]
  amounts <- names(Filter(is_amount, data))
  merged$edge_data[amounts] <- lapply(data[amounts], function(x) {
    .Call(C_group_sums, local_host(), as.double(x[real]), edge)
  })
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
      take_rows(list(column), -rows)[[1]]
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

# Each edge, then each again the other way round, for the edges in `rows`.
both_ways <- function(graph, rows = which(graph$from != graph$to)) {
  ends <- graph[c("from", "to")]
  graph <- keep_edges(graph, c(seq_along(ends$from), rows))
  graph$from <- c(ends$from, ends$to[rows])
  graph$to <- c(ends$to, ends$from[rows])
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

# For each kept edge, the chance that any of its listings passes an infection
# on: `forward` in the direction it was first listed, and `back`.
combine_by_way <- function(chance, listed, kept) {
  real <- listed$from != listed$to
  chance <- chance[real]
  arc <- find_arcs(kept$adjacency, listed$from[real], listed$to[real])
  by_arc <- rep(chance[NA_integer_], length(kept$adjacency$heads))
  by_arc[arc] <- chance
  again <- arc %in% arc[duplicated(arc)]
  if (any(again)) {
    escape <- rowsum(log1p(-chance[again]), arc[again])
    by_arc[sort(unique(arc[again]))] <- -expm1(escape)
  }
  forward <- back <- by_arc[find_arcs(kept$adjacency, kept$from, kept$to)]
  if (!kept$directed) {
    back <- by_arc[find_arcs(kept$adjacency, kept$to, kept$from)]
    back[is.na(back)] <- forward[is.na(back)]
  }
  list(forward = forward, back = back, uneven = abs(forward - back) > 1e-12)
}

direct_edges <- function(graph, columns, ways, uneven) {
  tell(
    "{.field {uneven[[1]]}} differs by direction between
     {list_ends(graph, which(ways[[uneven[[1]]]]$uneven)[[1]])}, so the graph is
     directed. Edges that are listed one way run both ways.",
    i = "Set {.code directed = TRUE} to follow each row only as listed, or
         {.code directed = FALSE} to keep the larger value."
  )
  graph <- both_ways(graph)
  graph$edge_data[columns] <- lapply(ways, function(way) {
    c(way$forward, way$back)
  })
  graph$directed <- TRUE
  graph
}

tell_dropped <- function(graph, combined = NULL, uneven = NULL) {
  repeats <- graph$dropped[["repeats"]]
  first <- if (repeats > 0) setdiff(names(graph$edge_data), combined)
  tell(
    "Dropped {count_of(repeats, 'repeated edge')} and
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
