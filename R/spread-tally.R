# Sums over runs, and what the limits must know beside them: the two
# pseudo-observations, and what the graph allows beyond those. ?`spread-limits`
# has the method.

# The columns of estimate_spread(), with a row for each set of seeds.
estimate_sets <- function(process, seed_sets, audience, runs, tail = 0.025,
                          warn = FALSE) {
  summarize_runs(tally_sets(process, seed_sets, audience, runs), tail, warn)
}

# The bare sums, with a row for each set of seeds, and within it each group of
# the audience. With a background they are of what the seeds add, and columns
# that start with `total_` are of all who are infected. If the settings are
# `paired`, the sets share their runs, and have sums of products with the first.
run_sums <- function(process, seed_sets, audience, runs,
                     settings = run_settings(audience, runs)) {
  process <- with_deadline(process, min(process$deadline, audience$deadline))
  sums <- .Call(
    C_tally, local_host("Simulating", TRUE), process, seed_sets, settings
  )
  if (!has_background(process)) {
    return(sums)
  }
  added <- rep(c(TRUE, FALSE), each = group_count(audience))
  join_totals(take_rows(sums, added), take_rows(sums, !added))
}

join_totals <- function(added, totals) {
  c(added, stats::setNames(totals, paste0("total_", names(totals))))
}

# The sums of all who are infected, under the plain names. NULL without a
# background.
total_sums <- function(sums) {
  totals <- sums[startsWith(names(sums), "total_")]
  if (length(totals) > 0) {
    stats::setNames(totals, sub("total_", "", names(totals), fixed = TRUE))
  }
}

# All that summarize_runs() needs, in the rows and parts of run_sums().
tally_sets <- function(process, seed_sets, audience, runs, paired = FALSE) {
  process <- with_deadline(process, min(process$deadline, audience$deadline))
  settings <- c(run_settings(audience, runs), paired = paired)
  sums <- run_sums(process, seed_sets, audience, runs, settings)
  complete <- function(sums, background) {
    add_ranges(
      sums, process, seed_sets, audience, c(settings, background = background)
    )
  }
  if (!has_background(process)) {
    return(complete(sums, FALSE))
  }
  join_totals(
    complete(sums[!startsWith(names(sums), "total_")], FALSE),
    complete(total_sums(sums), TRUE)
  )
}

# For one part of the sums. The settings' `background` says whether it counts.
add_ranges <- function(sums, process, seed_sets, audience, settings) {
  runs <- settings$runs
  # Any seed may be one that the background would have reached.
  added <- has_background(process) && !settings$background
  sure <- lapply(seed_sets, function(seeds) {
    if (!added && !isFALSE(audience$count_seeds)) {
      seeds[accept_chances(process, seeds) == 1]
    }
  })
  sides <- lapply(c(targets = TRUE, others = FALSE), function(targets) {
    side_worth(audience, adjacency_size(process$adjacency), sure, targets)
  })
  sums <- label_rows(sums, beta = process$beta, runs = runs)
  sums$value <- sides$targets$total
  exact <- is_deterministic(process) |
    rep(added & lengths(seed_sets) == 0, each = group_count(audience))
  hit <- sums$hits / runs
  sums$hits_low <- ifelse(exact, hit, as.double(sides$targets$seeds > 0))
  sums$hits_high <- ifelse(exact, hit, sides$targets$any)
  ranges <- Map(
    pseudo_range, list(targets = sums, others = sums), names(sides), sides,
    sums[c("hits", "others_hits")], list(exact)
  )
  if (!offers(process, "probes")) {
    # Nothing rules out a rare run that reaches everyone.
    ranges <- Map(function(range, side) {
      replace(range, "high", list(ifelse(exact, range$high, side$total)))
    }, ranges, sides)
  } else if (!all(exact)) {
    ranges <- rare_ranges(ranges, sides, process, seed_sets, settings, !added)
  }
  kept <- c("low", "high", "excess", "most_excess", "chance")
  c(sums, stats::setNames(
    c(ranges$targets[kept], ranges$others[kept]),
    paste0(rep(names(ranges), each = length(kept)), "_", kept)
  ))
}

is_deterministic <- function(process) {
  # The first few of a hundred million arcs nearly always tell.
  certain <- function(chances) {
    all(utils::head(chances, 1000) %in% 0:1) && all(chances == 0 | chances == 1)
  }
  endless <- is.infinite(process$gamma) && is.infinite(process$deadline)
  !isTRUE(process$random) && certain(process$accept) &&
    certain(process$background$chances) &&
    (process$deadline == 0 || endless || certain(process$chances))
}

# For the targets or for the others, in each row of the sums: whether there are
# `any`, their `total`, `typical` and `top` worth, and the `seeds` among them
# that are `sure` to count and their worth, which is the `least` of any run.
side_worth <- function(audience, size, sure, targets) {
  groups <- group_count(audience)
  rows <- length(sure) * groups
  seeds <- as.integer(unlist(sure))
  row <- (rep(seq_along(sure), lengths(sure)) - 1L) * groups +
    group_of(audience, seeds)
  own <- is.na(match_few(seeds, audience$targets)) != targets
  count <- tabulate(group_of(audience, audience$targets), groups)
  if (!targets) {
    count <- (if (groups > 1) tabulate(audience$by$group) else size) - count
  }
  side <- list(
    any = pmin(count, 1), seeds = as.double(tabulate(row[own], rows)),
    total = as.double(count), typical = 1, top = 1
  )
  side$least <- side$seeds
  if (!is.null(audience$worth)) {
    nodes <- if (targets) audience$targets else all_but(size, audience$targets)
    worth <- by_group(audience$worth[nodes], group_of(audience, nodes), groups)
    side$total <- vapply(worth, sum, 0)
    side$typical <- side$total / pmax(count, 1)
    side$top <- vapply(worth, max, 0, 0)
    side$least <- vapply(
      by_group(audience$worth[seeds] * own, row, rows), sum, 0
    )
  }
  lapply(side, rep_len, rows)
}

# The `low` and `high` pseudo-observations, from the runs alone. `shown` runs
# tell how large this sum gets: with none, the high one reaches every node.
pseudo_range <- function(sums, name, side, shown, exact) {
  mean <- sums[[name]] / sums$runs
  most <- sums[[paste0("most_", name)]]
  squares <- sums[[paste0(name, "_squared")]]
  high <- pmax.int(
    most + pmax.int((most - mean) / 2, side$typical), side$total / 2^shown
  )
  none <- numeric(length(mean))
  list(
    mean = mean, most = most,
    sd = sqrt(pmax.int(squares / sums$runs - mean^2, 0)),
    low = ifelse(exact, mean, pmin.int(side$least, mean)),
    high = ifelse(exact, mean, pmax.int(pmin.int(high, side$total), mean)),
    excess = none, most_excess = none, chance = none
  )
}

# Adds what src/core/simulate/rare.h finds. A `floor` is of what seeds infect,
# and so is none for what they add.
rare_ranges <- function(ranges, sides, process, seed_sets, settings, floor) {
  each <- function(action) Map(action, ranges, sides)
  nodes <- each(\(x, side) x$most / pmax.int(side$typical, 1e-300))
  largest <- colSums(matrix(nodes$targets + nodes$others, settings$groups))
  # A low run this many standard deviations off would widen the limits by half.
  steady <- each(\(x, side) floor & x$mean - x$low > 20 * x$sd)
  queries <- list(
    total = rbind(sides$targets$total, sides$others$total),
    room = do.call(rbind, each(\(x, side) x$high - x$mean)),
    largest = rep(largest, each = settings$groups),
    steady = steady$targets | steady$others,
    # A step takes about as long as a small run, and 8,000 as R's own work.
    budget = 1000 + 8000 / max(length(seed_sets), 1) +
      min(settings$runs / 4, 1e5)
  )
  found <- .Call(
    C_rare_outbreaks, local_host(), process, seed_sets, c(settings, queries)
  )
  Map(function(range, side, rows, steady) {
    spare <- pmax.int(side$total - range$high, 0)
    # Beyond the search's horizon, one node may be worth more than any run.
    top <- pmax.int(side$top - (range$high - range$mean), 0)
    horizon <- found[9, ] * (top > 0)
    range$excess <- found[rows[[1]], ] + horizon * top
    most <- pmax.int(found[rows[[2]], ], top * (horizon > 0))
    range$most_excess <- pmin.int(most, spare)
    range$chance <- ifelse(found[rows[[3]], ] > 0, found[rows[[3]], ], horizon)
    low <- pmin.int(side$least + found[rows[[4]], ], range$mean - 10 * range$sd)
    range$low[steady] <- pmax.int(range$low, low)[steady]
    range
  }, ranges, sides, list(1:4, 5:8), steady)
}
