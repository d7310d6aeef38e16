# Sums over runs, and what the limits must know beside them: the most extreme
# runs to imagine, and what the graph allows beyond those. ?`spread-limits` has
# the method.

# The columns of estimate_spread(), with a row for each set of seeds.
estimate_sets <- function(process, seed_sets, audience, runs, tail = 0.025,
                          warn = FALSE) {
  summarize_runs(tally_sets(process, seed_sets, audience, runs), tail, warn)
}

# The bare sums, with a row for each set of seeds. If the settings are `paired`,
# the sets share their runs, and have sums of products with the first.
run_sums <- function(process, seed_sets, audience, runs,
                     settings = run_settings(audience, runs)) {
  refuse_starts(process, audience)
  process <- with_deadline(process, min(process$deadline, audience$deadline))
  .Call(C_tally, local_host("Simulating", TRUE), process, seed_sets, settings)
}

# All that summarize_runs() needs, with a row for each set of seeds.
tally_sets <- function(process, seed_sets, audience, runs, paired = FALSE) {
  refuse_starts(process, audience)
  process <- with_deadline(process, min(process$deadline, audience$deadline))
  settings <- c(run_settings(audience, runs), paired = paired)
  sums <- run_sums(process, seed_sets, audience, runs, settings)
  sides <- lapply(c(targets = TRUE, others = FALSE), function(targets) {
    side_worth(audience, adjacency_size(process$adjacency), seed_sets, targets)
  })
  sums <- label_rows(
    sums,
    beta = process$beta, runs = runs, value = sides$targets$total
  )
  exact <- is_deterministic(process)
  hit <- sums$hits / runs
  sums$hits_low <- if (exact) hit else as.double(sides$targets$seeds > 0)
  sums$hits_high <- if (exact) hit else rep(sides$targets$any, length(hit))
  ranges <- list(
    targets = imagined_range(sums, "targets", sides$targets, sums$hits, exact),
    others = imagined_range(sums, "others", sides$others, runs, exact)
  )
  if (!exact) {
    ranges <- scout_ranges(ranges, sides, process, seed_sets, settings)
  }
  kept <- c("low", "high", "excess", "most_excess", "chance")
  c(sums, stats::setNames(
    c(ranges$targets[kept], ranges$others[kept]),
    paste0(rep(names(ranges), each = length(kept)), "_", kept)
  ))
}

is_deterministic <- function(process) {
  certain <- \(chances) all(chances == 0 | chances == 1)
  # The first few of a hundred million arcs nearly always tell.
  process$deadline == 0 ||
    (certain(utils::head(process$chances, 1000)) && certain(process$chances))
}

# For the targets or for the others: whether there are `any`, their `total`,
# `typical` and `top` worth, and each set's `seeds` among them and their worth,
# which is the `least` of any run.
side_worth <- function(audience, size, seed_sets, targets) {
  seeds <- unlist(seed_sets)
  set <- rep(seq_along(seed_sets), lengths(seed_sets))
  own <- (seeds %in% audience$targets) == targets
  count <- length(audience$targets)
  count <- if (targets) count else size - count
  side <- list(
    any = min(count, 1),
    seeds = as.double(tabulate(set[own], length(seed_sets)))
  )
  if (is.null(audience$worth)) {
    return(c(side, list(
      total = as.double(count), typical = 1, top = 1, least = side$seeds
    )))
  }
  worth <- audience$worth[
    if (targets) audience$targets else all_but(size, audience$targets)
  ]
  least <- numeric(length(seed_sets))
  least[unique(set)] <- group_sums(audience$worth[seeds] * own, set)
  c(side, list(
    total = sum(worth), typical = sum(worth) / max(count, 1),
    top = max(worth, 0), least = least
  ))
}

# The imagined runs, before the graph is asked. `shown` is the number of runs
# that show how large this sum gets: with none, the high one reaches every node.
imagined_range <- function(sums, name, side, shown, exact) {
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
    low = if (exact) mean else pmin.int(side$least, mean),
    high = if (exact) mean else pmax.int(pmin.int(high, side$total), mean),
    excess = none, most_excess = none, chance = none
  )
}

# Adds what src/core/simulate/rare.h finds.
scout_ranges <- function(ranges, sides, process, seed_sets, settings) {
  each <- function(action) Map(action, ranges, sides)
  room <- each(\(x, side) x$high - x$mean)
  nodes <- each(\(x, side) x$most / max(side$typical, .Machine$double.xmin))
  # A low run this many standard deviations off would widen the limits by half.
  steady <- each(\(x, side) x$mean - x$low > 20 * x$sd)
  found <- .Call(C_scout, local_host(), process, seed_sets, c(settings, list(
    total = c(sides$targets$total, sides$others$total),
    room = do.call(rbind, room), largest = nodes$targets + nodes$others,
    steady = steady$targets | steady$others,
    # A step takes about as long as a small run, and 8,000 as R's own work.
    budget = 1000 + 8000 / max(length(seed_sets), 1) +
      min(settings$runs / 4, 1e5)
  )))
  Map(function(range, side, rows, steady) {
    spare <- pmax.int(side$total - range$high, 0)
    # Beyond the scout's horizon, one node may be worth more than any run.
    top <- pmax.int(side$top - (range$high - range$mean), 0)
    horizon <- found[9, ] * (top > 0)
    range$excess <- found[rows[[1]], ] + horizon * top
    most <- pmax.int(found[rows[[2]], ], top * (horizon > 0))
    range$most_excess <- pmin.int(most, spare)
    range$chance <- ifelse(found[rows[[3]], ] > 0, found[rows[[3]], ], horizon)
    floor <- side$least + found[rows[[4]], ]
    floor <- pmin.int(floor, range$mean - 10 * range$sd)
    range$low[steady] <- pmax.int(range$low, floor)[steady]
    range
  }, ranges, sides, list(1:4, 5:8), steady)
}
