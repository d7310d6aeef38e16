# What speaks against two columns as the ends of the edges. guess-ends.R
# weighs it.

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
  values <- unique(given)
  list(
    x = x, values = values, distinct = length(values), name = name,
    measure = measure, whole = whole, climbs = climbs,
    gaps = length(given) < 0.75 * length(rows),
    named_measure = has_word(name, measure_words),
    counts_rows = climbs && is_row_count(table$columns[[j]]),
    tick = if (climbs) common_step(values) else 1,
    clock = whole && (in_years(1) || in_years(1000))
  )
}

# The step that some rising numbers keep to, or 1 if that may be chance. A few
# numbers show only a round step from zero.
common_step <- function(x) {
  divisor <- function(a, b) if (b == 0) a else divisor(b, a %% b)
  if (max(abs(x)) > 2^53) {
    1
  } else if (length(x) > 4) {
    Reduce(divisor, diff(utils::head(x, 50)))
  } else {
    step <- Reduce(divisor, abs(x))
    if (step %% 10 == 0) step else 1
  }
}

# What two columns have in `common`, their `loops`, and whether they `agree`
# nearly as often as by chance, or `avoid` each other as chance would in under
# one table of 100. `coverage` is the share of the rows looked at.
compare_columns <- function(columns, coverage) {
  a <- columns[[1]]
  b <- columns[[2]]
  values <- union(a$values, b$values)
  in_a <- as.double(tabulate(match(a$x, values), length(values)))
  in_b <- as.double(tabulate(match(b$x, values), length(values)))
  rows <- max(length(a$x), length(b$x), 1)
  common <- in_a > 0 & in_b > 0
  loops <- sum(a$x == b$x, na.rm = TRUE)
  by_chance <- sum(in_a * in_b) / rows
  c(compare_numbers(a, b, values, apart = !any(common)), list(
    a = a, b = b, rows = rows, common = sum(common),
    shared = min(sum(in_a[common]), sum(in_b[common])) / rows / coverage,
    loops = loops, agree = loops > by_chance / 4,
    avoid = stats::ppois(loops, by_chance) < 0.01
  ))
}

# How the `values` of two columns lie. They are `rare` if they don't coincide by
# chance, as words and numbers that are far apart don't.
compare_numbers <- function(a, b, values, apart) {
  if (!a$whole || !b$whole) {
    return(list(
      whole = FALSE, rare = TRUE, filled = FALSE, in_turn = FALSE,
      lopsided = FALSE, interval = FALSE
    ))
  }
  gaps <- diff(sort(values))
  filled <- length(gaps) >= 0.8 * sum(gaps)
  # Row numbers stay ahead of any sorted column, which shows nothing.
  counted <- any(a$counts_rows & b$climbs, b$counts_rows & a$climbs)
  ordered <- !counted & !all(c(-1, 1) %in% sign(a$x - b$x))
  # Two sides that are numbered in turn, or nodes in the order they joined.
  in_turn <- filled & (apart | ordered)
  list(
    whole = TRUE, rare = isTRUE(stats::median(gaps) > 20), filled = filled,
    in_turn = in_turn, lopsided = !in_turn & (outruns(a, b) | outruns(b, a)),
    interval = is_interval(a, b)
  )
}

# How often a pair has each fault.
pair_faults <- function(pair) {
  a <- pair$a
  b <- pair$b
  count <- \(field) a[[field]] + b[[field]]
  distinct <- c(a$distinct, b$distinct)
  apart <- pair$common == 0
  unlike <- is.numeric(a$x) != is.numeric(b$x)
  lopsided <- pair$lopsided
  # A path looks the same, so it counts only for attributes and times.
  interval <- pair$interval & (pair$later | count("clock") > 0)
  classes <- pair$loops > max(pair$rows / 5, 3)
  # Rare values in common show one set of ids.
  proven <- all(pair$rare, pair$shared > 0.06, !lopsided, !interval, !classes)
  c(
    # Ids such as 1.2 exist, and ids as large as times, but at both ends.
    measure = count("measure") > 0 & pair$shared < 0.7,
    time = if (proven) 0 else sum(a$clock | ticks(a, b), b$clock | ticks(b, a)),
    # "id" and "name" begin a table of nodes.
    named_measure = count("named_measure") +
      all(tolower(c(a$name, b$name)) == c("id", "name")),
    # The two ends draw on one set of ids, of one kind, under like names.
    unlike = unlike, lopsided = lopsided, proven = proven,
    twins = are_twins(a$name, b$name) | are_twins(b$name, a$name, arrow_words),
    # Ends avoid each other. Other columns agree by chance, and classes often.
    loops = !proven & pair$agree, classes = classes,
    interval = interval,
    # Nodes that are numbered leave few numbers out.
    holes = !pair$rare & !pair$filled,
    # A relation or a rating has few values, so the same pairs come again.
    labels = if (apart && has_repeats(a, b)) sum(distinct <= 6) else 0,
    # Stars and two-sided graphs have no id at both ends, and in trees and rings
    # one end may count the rows.
    loose = !proven & (apart | count("counts_rows") > 0),
    # A column that names each row, beside one that has little to do with it.
    key = if (pair$whole) {
      lopsided & count("counts_rows") > 0
    } else {
      apart & max(distinct) == pair$rows & min(distinct) > 1
    }
  )
}

# Whether the numbers of `a` run further past those of `b` than chance explains.
outruns <- function(a, b) {
  top <- max(b$values)
  beyond <- sum(a$values > top)
  max(a$values) > 10 * max(abs(top), 1) ||
    (beyond > max(5, a$distinct / 3) && b$distinct > 1)
}

# A log ticks in steps, such as 20 seconds, that the ids don't keep to.
ticks <- function(time, id) {
  time$tick >= 5 &&
    (!id$whole || any((id$values - time$values[[1]]) %% time$tick != 0))
}

# The second is always a little after the first, as the end of a contact is.
is_interval <- function(a, b) {
  lags <- stats::na.omit(b$x - a$x)
  all(lags >= 0 & lags < diff(range(a$values)) / 4)
}

has_repeats <- function(a, b) {
  anyDuplicated(match(a$x, a$x) + length(a$x) * as.double(match(b$x, b$x))) > 0
}
