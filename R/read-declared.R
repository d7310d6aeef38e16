# What the first lines of a list of edges declare: direction, and counts.

follow_declarations <- function(parts, cells) {
  konect <- grep("^% *(sym|asym|bip)\\b", cells$comments, value = TRUE)[1]
  snap <- grep("^# *(un)?directed\\b", tolower(cells$comments), value = TRUE)[1]
  if (!is.na(konect) || !is.na(snap)) {
    parts$directed <- grepl("^% *asym", konect) || grepl("^# *directed", snap)
  }
  if (!is.na(konect)) {
    return(follow_konect(parts, cells, grepl("^% *bip", konect)))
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

follow_konect <- function(parts, cells, bipartite) {
  counts <- comment_counts(cells, three_counts)
  if (is.null(counts)) {
    return(if (bipartite) split_sides(parts, NULL, cells) else parts)
  }
  if (!identical(sum(as.double(parts$edge_data$weight)), counts$values[[1]])) {
    check_edge_count(cells, counts$values[[1]], counts$where)
  }
  if (bipartite) {
    split_sides(parts, counts$values[2:3], cells)
  } else {
    declare_nodes(parts, max(counts$values[2:3]), cells, counts$where)
  }
}

follow_snap <- function(parts, cells) {
  counts <- comment_counts(cells, "^# *nodes: *([0-9]+)\\s+edges: *([0-9]+)")
  if (is.null(counts)) {
    return(parts)
  }
  # Some of SNAP's files list each edge both ways and count it once.
  edges <- counts$values[[2]]
  distinct <- function() {
    ends <- list(pmin(parts$from, parts$to), pmax(parts$from, parts$to))
    data.table::uniqueN(data.table::as.data.table(ends))
  }
  if (edges != length(parts$from) && edges != distinct()) {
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
  first <- if (is.integer(ids) && 0L %in% ids) 0L else 1L
  if (is.integer(ids) && all(ids >= first & ids < first + count)) {
    places <- ids - first + 1L
    parts[c("from", "to")] <- list(places[parts$from], places[parts$to])
    parts$ids <- seq_len(count) + (first - 1L)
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
  sides <- Map(function(end, prefix, count) {
    ids <- parts$ids[end]
    all <- sort(unique(c(if (is.numeric(ids)) seq_len(count), unique(ids))))
    list(ids = paste0(prefix, id_text(all)), place = match(ids, all))
  }, parts[c("from", "to")], c("row", "column"), c(counts, 0, 0)[1:2])
  tell("The file is bipartite: its two sides have ids like
        {list_ids(sides$from$ids[1])} and {list_ids(sides$to$ids[1])}.")
  sizes <- c(length(sides$from$ids), length(sides$to$ids))
  list(
    ids = c(sides$from$ids, sides$to$ids), from = sides$from$place,
    to = sides$to$place + sizes[[1]], directed = FALSE,
    node_data = list(type = rep(c(FALSE, TRUE), sizes)),
    edge_data = parts$edge_data
  )
}
