# Which two columns are the ends of the edges.
#
# The first two columns stand unless they plainly can't be the ends. Any pair
# with fewer faults is named, and takes their place only if it has far fewer.

# What each fault weighs: 1 if many lists of edges have it, about 3 if few do,
# and more if none should. A sign that two columns belong together weighs less
# than nothing. guess-faults.R says what each is.
fault_weights <- c(
  measure = 20, time = 8, named_measure = 3, unlike = 3, lopsided = 3,
  loops = 3, classes = 3, interval = 3, labels = 2, loose = 1, key = 1,
  holes = 1, proven = -1, twins = -3
)

# How much sounder a pair must be to be `named` beside the first two columns, to
# `replace` them, and to rule out any `other` pair.
leads <- c(named = 2, replace = 5, other = 3)

# The readings that the data leave open. `from` or `to` may fix one end.
weigh_ends <- function(table, from = NULL, to = NULL, within = NULL) {
  free <- setdiff(seq_along(table$columns), within)
  width <- length(free)
  if (width < 2) {
    table$refuse("A table of edges needs a column for each end.")
  }
  fixed <- c(from, to)
  usual <- free[1:2 + (has_row_names(table) && width > 2)]
  usual <- c(fixed, setdiff(usual, fixed))[1:2]
  readings <- list(list(ends = usual, plain = width == 2, points = 0))
  if (width > 2 && table_rows(table) > 0) {
    readings <- weigh_pairs(table, usual, fixed, free)
  }
  lapply(readings, function(reading) {
    reading$ends <- orient(reading$ends, names(table$columns), from, to)
    c(list(type = "edges"), reading)
  })
}

# R and pandas write row names under an empty heading, and mend it on reading.
has_row_names <- function(table) {
  name <- c(names(table$columns), NA)[[1]]
  mended <- name %in% c("X", "...1", "Unnamed: 0")
  length(table$columns) > 2 &&
    (identical(name, "") || (mended && is_row_count(table$columns[[1]])))
}

orient <- function(ends, names, from, to) {
  backwards <- if (length(c(from, to)) > 0) {
    ends[[1]] %in% to || ends[[2]] %in% from
  } else {
    !is.null(names) && are_twins(names[ends[2]], names[ends[1]], arrow_words)
  }
  if (backwards) rev(ends) else ends
}

weigh_pairs <- function(table, usual, fixed, free) {
  rows <- probe_rows(table)
  # A table that hides its ends further right than this needs `from` and `to`.
  looked_at <- union(utils::head(free, 30), usual)
  columns <- list()
  columns[looked_at] <- lapply(looked_at, profile_column, table, rows)
  ids <- Filter(\(j) !columns[[j]]$measure && !columns[[j]]$gaps, looked_at)
  pairs <- if (length(ids) > 1) utils::combn(ids, 2, simplify = FALSE)
  pairs <- Filter(\(pair) all(fixed %in% pair) && !setequal(pair, usual), pairs)
  pairs <- lapply(c(list(usual), pairs), function(ends) {
    pair <- compare_columns(columns[ends], length(rows) / table_rows(table))
    pair <- c(pair, list(ends = ends, later = min(ends) > max(usual)))
    c(pair, list(faults = pair_faults(pair)))
  })
  first <- pairs[[1]]
  rivals <- Filter(\(pair) can_rival(pair, first), pairs[-1])
  plain <- length(free) == 3 && all(usual == free[1:2]) &&
    is_plain_pair(first, are_positions(names(table$columns))) &&
    !(has_faults(first, "lopsided", "key") && length(pairs) > 1)
  lapply(soundest_pairs(first, rivals), function(pair) {
    stands <- identical(pair$ends, usual)
    list(
      ends = pair$ends, plain = plain && stands,
      points = c(verdicts[pair$verdict], 0)[[1]],
      gaps = !stands && pair$whole && anyNA(c(pair$a$x, pair$b$x))
    )
  })
}

soundest_pairs <- function(first, rivals) {
  weigh <- \(faults) sum(fault_weights[names(faults)] * faults)
  lead <- weigh(first$faults) - vapply(rivals, \(pair) weigh(pair$faults), 0)
  # Real lists have loops, so these count only where a rival avoids them.
  looped <- weigh(first$faults[c("loops", "classes")])
  firm <- lead - looped * !vapply(rivals, `[[`, NA, "avoid")
  proven <- vapply(rivals, has_faults, NA, "proven")
  if (any(firm + proven >= leads[["replace"]])) {
    best <- lead > max(lead) - leads[["other"]]
    return(rivals[order(-lead)][seq_len(sum(best))])
  }
  close <- which(lead >= max(lead, leads[["named"]]))
  verdict <- ifelse(firm[close] >= leads[["named"]], "doubtful", "unlikely")
  c(list(first), Map(c, rivals[close], verdict = verdict))
}

# Any two columns may stand in for a pair that can't be the ends. Otherwise they
# must look like ends themselves.
can_rival <- function(pair, first) {
  flags <- pair$whole && max(pair$a$distinct, pair$b$distinct) <= 2
  if (flags && pair$rows > 4) {
    return(FALSE)
  }
  # Two columns that follow the first two are more often attributes.
  attributes <- pair$later & (pair$agree | pair$interval)
  any(first$faults[c("measure", "time")] > 0) ||
    has_faults(first, "lopsided", "key", "loops") ||
    !any(has_faults(pair, "unlike"), pair$lopsided, attributes)
}

# Named columns with no id in common may be a table of nodes, unless nothing
# else is wrong with them.
is_plain_pair <- function(pair, unnamed) {
  sound <- pair$rows > 1 &&
    all(pair$faults[!names(pair$faults) %in% c("loose", "labels")] == 0)
  joined <- any(pair$common > 0, pair$in_turn, has_faults(pair, "twins"))
  !has_faults(pair, "unlike") && any(unnamed, joined, sound)
}

has_faults <- function(pair, ...) {
  all(pair$faults[c(...)] > 0)
}
