# Which two columns are the ends of the edges.
#
# Each pair gets points for and against. The first two columns start ahead, as
# most lists begin with their ends, and another pair competes only if something
# speaks for it. The points were set on simulated tables of known layout:
# test-graph-weigh-ends.R draws the same kinds.

# Readings, best first. `from` or `to` may fix one end.
weigh_ends <- function(table, from = NULL, to = NULL) {
  width <- length(table$columns)
  if (width < 2) {
    table$refuse("A table of edges needs a column for each end.")
  }
  fixed <- c(from, to)
  usual <- if (has_row_names(table)) 2:3 else 1:2
  usual <- c(fixed, setdiff(usual, fixed))[1:2]
  readings <- list(list(ends = usual, points = 0, plain = width == 2))
  if (width > 2 && table_rows(table) > 0) {
    readings <- weigh_pairs(table, usual, fixed)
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

weigh_pairs <- function(table, usual, fixed) {
  rows <- probe_rows(table)
  # A table that hides its ends further right than this needs `from` and `to`.
  looked_at <- union(seq_len(min(length(table$columns), 30)), usual)
  columns <- list()
  columns[looked_at] <- lapply(looked_at, profile_column, table, rows)
  ids <- Filter(\(j) !columns[[j]]$measure && !columns[[j]]$gaps, looked_at)
  pairs <- if (length(ids) > 1) utils::combn(ids, 2, simplify = FALSE)
  pairs <- Filter(\(pair) all(fixed %in% pair) && !setequal(pair, usual), pairs)
  coverage <- length(rows) / table_rows(table)
  first <- pair_evidence(columns[usual], coverage)
  first$points <- pair_points(first) + 3
  readings <- lapply(pairs, function(pair) {
    evidence <- pair_evidence(columns[pair], coverage)
    points <- rival_points(evidence, first, pair, usual)
    gaps <- anyNA(c(columns[[pair[1]]]$x, columns[[pair[2]]]$x))
    list(
      ends = pair, points = points, plain = FALSE,
      gaps = gaps && evidence$numeric
    )
  })
  plain <- length(columns) == 3 && all(usual == 1:2) && (first$supported ||
    (are_positions(names(table$columns)) && first$alike))
  readings <- c(
    list(list(ends = usual, points = first$points, plain = plain)), readings
  )
  readings[order(-vapply(readings, `[[`, 0, "points"))]
}

# A `measure` has fractions or dates, or nothing at all.
profile_column <- function(j, table, rows) {
  x <- column_values(table$columns[[j]], rows)
  given <- x[!is.na(x)]
  measure <- length(given) == 0 ||
    (is.numeric(x) && !all(is.finite(given) & given == trunc(given)))
  whole <- is.numeric(x) && !measure
  names <- names(table$columns)
  name <- if (are_positions(names)) "" else names[[j]]
  climbs <- whole && !is.unsorted(given) && given[[1]] < max(given)
  # Seconds or milliseconds since 1970, in the years 1990 to 2040.
  in_years <- \(unit) all(given > 6.3e8 * unit & given < 2.2e9 * unit)
  list(
    x = x, name = name, measure = measure, whole = whole, climbs = climbs,
    range = if (whole) range(given), distinct = length(unique(given)),
    gaps = length(given) < 0.75 * length(rows),
    named_measure = has_word(name, measure_words),
    counts_rows = climbs && is_row_count(table$columns[[j]]),
    step = if (whole) common_step(given) else 1,
    clock = whole && (in_years(1) || in_years(1000))
  )
}

# The greatest common divisor of the gaps between some numbers, or 1 if they are
# too few to tell.
common_step <- function(x) {
  gaps <- diff(sort(utils::head(unique(x), 50)))
  divisor <- function(a, b) if (b == 0) a else divisor(b, a %% b)
  if (length(gaps) < 4 || max(abs(x)) > 2^53) 1 else Reduce(divisor, gaps)
}

# What speaks for and against two columns. `coverage` is the share of the rows
# that were looked at.
pair_evidence <- function(columns, coverage) {
  a <- columns[[1]]
  b <- columns[[2]]
  count <- function(field) a[[field]] + b[[field]]
  distinct <- sort(c(a$distinct, b$distinct))
  # A log ticks in steps, such as 20 seconds, that the ids don't keep to.
  ticks <- \(time, id) all(time$climbs, time$step >= 5, id$step == 1)
  ticking <- ticks(a, b) | ticks(b, a)
  evidence <- c(compare_values(a, b, coverage), list(
    numeric = is.numeric(a$x), alike = is.numeric(a$x) == is.numeric(b$x),
    twins = are_twins(a$name, b$name) | are_twins(b$name, a$name, arrow_words),
    climbs = count("climbs") > 0, clocks = count("clock") + ticking,
    counts_rows = count("counts_rows") > 0,
    named_measures = count("named_measure"), most_distinct = distinct[[2]],
    few = distinct[[1]] %in% 2:6 & distinct[[2]] > 2 * distinct[[1]],
    small = b$whole && b$range[[2]] <= 10
  ))
  # Row numbers hold any small ids, but run far past them.
  outruns <- \(row, id) {
    row$counts_rows && id$whole && id$distinct > 3 &&
      id$range[[2]] < 0.65 * row$range[[2]]
  }
  evidence$shared <- evidence$shared /
    (1 + ticking + 1.5 * (outruns(a, b) | outruns(b, a)))
  c(evidence, list(
    supported = evidence$shared >= 0.25 | evidence$twins,
    # Ids such as 1.2 exist, but then both ends have them.
    flawed = count("measure") > 0 & evidence$shared < 0.7,
    suspect = any(
      evidence$clocks > 0, evidence$counts_rows, evidence$named_measures > 0,
      evidence$few & !nzchar(a$name), evidence$climbs & !evidence$alike
    )
  ))
}

# How far two columns draw on one set (`shared`, from 0 to 1), how many `loops`
# they would make beside the number by chance, and whether the second is always
# a little after the first, as the end of an `interval` is.
compare_values <- function(a, b, coverage) {
  rows <- max(length(a$x), length(b$x), 1)
  found <- list(
    rows = rows, shared = 0, loops = 0, chance_loops = 0, interval = FALSE
  )
  if (min(a$distinct, b$distinct) == 0 || a$measure != b$measure) {
    return(found)
  }
  values <- setdiff(c(a$x, b$x), NA)
  in_a <- as.double(tabulate(match(a$x, values), length(values)))
  in_b <- as.double(tabulate(match(b$x, values), length(values)))
  share <- \(own, other) sum(own[other > 0]) / sum(own)
  overlap <- min(share(in_a, in_b), share(in_b, in_a))
  found$loops <- sum(a$x == b$x, na.rm = TRUE)
  found$chance_loops <- sum(in_a * in_b) / rows
  if (!a$whole || !b$whole) {
    # Words don't coincide by chance, so a little overlap says much.
    found$shared <- if (a$measure) overlap else sqrt(min(1, overlap / coverage))
    return(found)
  }
  span <- diff(range(a$range, b$range)) + 1
  both <- min(a$range[[2]], b$range[[2]]) - max(a$range[[1]], b$range[[1]]) + 1
  both <- max(both, 0) / span
  # A star, or two sides that are numbered in turn.
  in_turn <- overlap == 0 && length(values) > 0.9 * span
  # Numbers that are far apart coincide as rarely as words do.
  sparse <- length(values) < span / 20 && both > 0.1
  found$shared <- max(
    if (sparse) sqrt(overlap) else overlap,
    (both + min(overlap / coverage, both)) / 2, 0.75 * in_turn
  )
  lags <- stats::na.omit(b$x - a$x)
  found$interval <- all(lags >= 0 & lags < diff(a$range) / 4)
  found
}

pair_points <- function(evidence) {
  # Small numbers coincide easily, so a few rows of them say little.
  trust <- evidence$rows / (evidence$rows + if (evidence$numeric) 6 else 0.5)
  apart <- (1 - evidence$shared)^2
  loops <- evidence$loops
  sum(
    # The two ends draw on one set of ids, of one kind, under like names.
    11 * trust * evidence$shared^1.5, -2 * !evidence$alike, 3 * evidence$twins,
    # Times and row numbers climb, and relations and ratings have few values.
    -2 * apart * evidence$climbs, -2 * apart * evidence$few, -evidence$clocks,
    -1.5 * evidence$counts_rows, -5 * evidence$named_measures,
    -15 * evidence$flawed,
    # Ends avoid each other. Other columns agree by chance, and labels often.
    if (loops == 0) trust * min(evidence$chance_loops / 2, 2),
    if (loops > evidence$chance_loops / 4) -min(loops, 2),
    -10 * trust * loops / evidence$rows
  )
}

# The points of a `pair` other than the `usual` one, whose evidence is `first`.
rival_points <- function(evidence, first, pair, usual) {
  if (all(evidence$numeric, evidence$most_distinct <= 2, evidence$rows > 4)) {
    return(-Inf)
  }
  if (!evidence$supported) {
    return(doubt_points(evidence, first))
  }
  later <- min(pair) > max(usual)
  sound <- all(first$alike, !first$flawed, first$clocks == 0)
  points <- pair_points(evidence) - sum(
    # Columns that both come later, or are apart, are more often attributes.
    sound * (2 * later + 1.5 * all(diff(pair) > 1, evidence$numeric)),
    # Such as when a contact starts and ends,
    3 * evidence$interval * (later | first$supported),
    # or the classes of the two ends, which often agree,
    8 * sqrt(evidence$loops / evidence$rows),
    # or a small weight, which shares its values with any small graph's ids.
    2 * evidence$small * first$supported
  )
  # Ids in common and no loop are at least a doubt about a pair with neither,
  # and small numbers with loops are at most one.
  doubt <- !any(
    first$supported, evidence$loops > 0, evidence$small, evidence$suspect, later
  )
  if (doubt) {
    max(points, first$points)
  } else if (all(evidence$small, evidence$loops > 0, first$shared > 0.1)) {
    min(points, first$points)
  } else {
    points
  }
}

# Two columns with no id in common can only tie with a usual pair that is
# suspect, or stand in for one that can't be the ends.
doubt_points <- function(evidence, first) {
  fair <- evidence$alike & !evidence$suspect
  if (first$flawed) {
    -8 + 2 * fair
  } else if (all(
    fair, first$suspect, !first$supported, evidence$most_distinct > 6
  )) {
    first$points
  } else {
    -Inf
  }
}
