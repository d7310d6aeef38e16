# What the first lines of a list of edges declare: direction, and counts.

follow_counts <- function(parts, cells) {
  snap <- grep("^# *(un)?directed\\b", tolower(cells$comments), value = TRUE)[1]
  if (!is.na(snap)) {
    parts$directed <- grepl("^# *directed", snap)
  }
  if (is.null(cells$counts)) {
    return(follow_snap(parts, cells))
  }
  counts <- cells$counts$values
  check_edge_count(cells, counts[[length(counts)]], cells$counts$where)
  declare_nodes(parts, counts[[1]], cells, cells$counts$where)
}

# The numbers that `pattern` captures in the last comment that it matches.
comment_counts <- function(cells, pattern) {
  line <- utils::tail(grep(pattern, cells$comments, ignore.case = TRUE), 1)
  if (length(line) > 0) {
    comment <- cells$comments[[line]]
    found <- regmatches(comment, regexec(pattern, comment, ignore.case = TRUE))
    list(values = as.numeric(found[[1]][-1]), where = paste("line", line))
  }
}

three_counts <- "^%+\\s*([0-9]+)\\s+([0-9]+)\\s+([0-9]+)$"

konect_parts <- function(input, reading) {
  cells <- read_cells(input, reading)
  top <- trimws(split_lines(input$head))
  kind <- grep("^% *(sym|asym|bip)\\b", top, value = TRUE)[1]
  counts <- comment_counts(cells, three_counts)
  worded <- length(cells$rows) > 0 && !all(is_number(row_cells(cells, 1)[1:2]))
  if (worded || length(cells$above) > 0 || isTRUE(reading$header)) {
    cells <- find_header(cells, reading)
  }
  cells <- complete_cells(cells)
  parts <- cells_parts(cells, reading, listed = TRUE)
  parts$directed <- grepl("^% *asym", kind)
  listed <- c(length(cells$rows), sum(as.double(parts$edge_data$weight)))
  if (grepl("\\bdynamic\\b", kind)) {
    parts <- apply_removals(parts, grepl("^% *sym", kind))
    listed <- c(listed, length(parts$from))
  }
  if (!is.null(counts) && !counts$values[[1]] %in% listed) {
    check_edge_count(cells, counts$values[[1]], counts$where)
  }
  if (grepl("^% *bip", kind)) {
    split_sides(parts, counts$values[2:3], cells)
  } else if (is.null(counts)) {
    parts
  } else {
    declare_nodes(parts, max(counts$values[2:3]), cells, counts$where)
  }
}

# In a dynamic network +1 adds an edge and -1 removes it, at the time in the
# next column. A pair's last event counts.
apply_removals <- function(parts, symmetric) {
  sign <- parts$edge_data$weight
  if (!is.numeric(sign) || !any(sign < 0, na.rm = TRUE)) {
    return(parts)
  }
  ends <- parts[c("from", "to")]
  if (symmetric) {
    ends <- list(do.call(pmin, ends), do.call(pmax, ends))
  }
  time <- c(parts$edge_data[-1], list(seq_along(sign)))[[1]]
  latest_first <- rev(order(time))
  turn <- data.table::rowidv(take_rows(ends, latest_first))
  last <- sort(latest_first[turn == 1])
  tell("The network changes in time. Kept it as it is at the end, without
        {count_of(sum(sign[last] < 0, na.rm = TRUE), 'removed edge')}.")
  keep_edges(parts, last[which(sign[last] > 0)])
}

follow_snap <- function(parts, cells) {
  counts <- comment_counts(cells, "^# *nodes: *([0-9]+)\\s+edges: *([0-9]+)")
  if (is.null(counts)) {
    return(parts)
  }
  # Some of SNAP's files list each edge both ways and count it once.
  edges <- counts$values[[2]]
  loops <- function() length(unique(parts$from[parts$from == parts$to]))
  if (edges != length(parts$from) && edges != count_pairs(parts) + loops()) {
    check_edge_count(cells, edges, counts$where)
  }
  declare_nodes(parts, counts$values[[1]], cells, counts$where)
}

check_edge_count <- function(cells, declared, place) {
  found <- length(cells$rows)
  if (found != declared) {
    fail_file(
      cells$input, "It declares {count_of(declared, 'edge')} on {place}, but has
       {big(found)}{if (found > 0) paste(', up to', where(cells, found))}.",
      i = "Check that the file is complete, or mend the count."
    )
  }
}

# A few bytes must not be able to ask for gigabytes.
check_declared_nodes <- function(count, input) {
  check_limit(count, "nodes")
  if (count > max(1e6, 1000 * input$size)) {
    fail_file(input, "It declares {big(count)} nodes in only
      {big(input$size)} bytes.", i = "Check that the file is complete.")
  }
}

# Adds the nodes that have no edge, where the ids are numbered from 0 or 1.
declare_nodes <- function(parts, count, cells, place) {
  check_declared_nodes(count, cells$input)
  ids <- parts$ids
  span <- if (is.integer(ids)) range(ids) else c(-1, -1)
  first <- if (span[[1]] == 0) 0L else 1L
  if (span[[1]] >= first && span[[2]] < first + count) {
    if (length(ids) < count) {
      parts <- move_ends(parts, ids + (1L - first))
      parts$ids <- seq_len(count) + (first - 1L)
    }
  } else if (length(ids) > count) {
    fail_file(cells$input, "It declares {count_of(count, 'node')} on {place},
      but has {big(length(ids))}.")
  } else if (length(ids) < count) {
    tell("The file declares {big(count)} nodes on {place}, but names only
          {big(length(ids))}.", i = "Give the others in {.arg nodes}.")
  }
  parts
}

# The two ends of a bipartite file are numbered separately.
split_sides <- function(parts, counts, cells) {
  check_declared_nodes(sum(counts), cells$input)
  sides <- Map(function(end, count) {
    ids <- parts$ids[end]
    all <- sort(unique(c(if (is.numeric(ids)) seq_len(count), unique(ids))))
    list(ids = all, place = match(ids, all))
  }, parts[c("from", "to")], c(counts, 0, 0)[1:2])
  join_sides(
    lapply(sides, `[[`, "ids"), sides$from$place, sides$to$place,
    parts$edge_data,
    prefix = TRUE
  )
}
