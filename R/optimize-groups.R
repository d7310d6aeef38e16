# The groups of an objective whose cells are groups: which of them count, and
# what share of each some seeds reach.

# As find_groups(), with the `totals` of the targets' value in each group, and
# those that are `served`: the groups whose least share is the objective.
goal_groups <- function(graph, process, audience, pool, by) {
  if (is.null(by)) {
    return(NULL)
  }
  values <- (audience$worth %||% rep(1, length(graph$ids)))[audience$targets]
  groups <- audience$by <- find_groups(graph, by)
  group <- groups$group[audience$targets]
  count <- group_count(audience)
  groups$totals <- vapply(by_group(values, group, count), sum, 0)
  named <- !is.na(groups$values)
  reached <- values > 0 & named[group] & can_be_reached(process, audience, pool)
  unnamed <- audience$targets[!named[group]]
  if (length(unnamed) > 0) {
    tell("{count_of(length(unnamed), 'target')} with no {.field {by}}
          can't count for a group: {list_ids(graph$ids[unnamed])}.")
  }
  empty <- c(
    as.character(groups$values[named & groups$totals == 0]),
    setdiff(levels(groups$values), as.character(groups$values))
  )
  if (length(empty) > 0) {
    tell("There are no targets to reach in {cli::qty(length(empty))}the
          group{?s} {list_ids(empty)}, which {cli::qty(length(empty))}{?is/are}
          left out.")
  }
  wanted <- named & groups$totals > 0
  if (!any(wanted)) {
    fail("No target of any value has a {.field {by}}.")
  }
  # If none can be reached, the search says so.
  served <- wanted & (tabulate(group[reached], count) > 0 | !any(reached))
  lost <- groups$values[wanted & !served]
  if (length(lost) > 0) {
    caution(
      "No candidate can reach {cli::qty(length(lost))}the group{?s}
       {list_ids(lost)}.",
      i = "The least share is that among the other groups."
    )
  }
  c(groups, list(served = which(served)))
}

# For each target. One that does not count as a seed needs another to reach it.
can_be_reached <- function(process, audience, pool) {
  seeds <- c(which(pool$allowed), pool$include)
  seeds <- seeds[accept_chances(process, seeds) > 0]
  found <- steps_within(process, seeds)
  reached <- found$index
  if (isFALSE(audience$count_seeds)) {
    open <- .Call(C_open_arcs, local_host(), process)
    arcs <- arc_ends(open)
    in_time <- reached[found$distance < process$deadline]
    reached <- arcs$to[arcs$from %in% in_time]
  }
  audience$targets %in% reached
}

# Each group's `share` for each of `sets`, of what the seeds add, and each set's
# `least_share`. Its lower limit holds if that of the truly least group does.
# Its upper limit needs all the groups' to hold, so they share its `tail`.
group_shares <- function(process, audience, groups, sets, runs, tail = 0.025) {
  audience$by <- groups
  sums <- tally_sets(process, sets, audience, runs)
  shares <- function(tail) {
    interval <- sum_interval(sums, "targets", tail)[1:3]
    lapply(interval, \(x) matrix(x / groups$totals, ncol = length(sets)))
  }
  each <- shares(tail)
  least <- replace(each, "upper", shares(tail / length(groups$served))["upper"])
  list(
    each = interval_columns(share = lapply(each, as.vector)),
    least = interval_columns(least_share = lapply(least, function(shares) {
      apply(shares[groups$served, , drop = FALSE], 2, min)
    }))
  )
}

# The columns that a goal's groups add to an estimate of `sets`, if it has any.
least_shares <- function(process, audience, groups, ...) {
  if (!is.null(groups)) {
    group_shares(process, audience, groups, ...)$least
  }
}

# The table of groups, under `seeds` and under those for the most targets.
compare_groups <- function(problem, goal, seeds, runs) {
  groups <- problem$by
  plain <- new_goal("targets", 0, goal$min_targets, goal$max_others)
  problem$by <- NULL
  most <- solve_problem(problem, plain, prove = FALSE)$seeds
  found <- group_shares(
    problem$process, problem$audience, groups,
    list(seeds, c(problem$pool$include, most)), runs
  )
  kept <- which(groups$totals > 0 & !is.na(groups$values))
  theirs <- take_rows(found$each, length(groups$totals) + kept)
  table <- c(
    list(
      beta = rep(problem$process$beta, length(kept)),
      group = groups$values[kept], targets = groups$totals[kept],
      served = kept %in% groups$served
    ),
    take_rows(found$each, kept),
    stats::setNames(theirs, paste0("most_targets_", names(theirs)))
  )
  add_fit_ends(table, problem$process, runs, function(process, runs) {
    again <- group_shares(process, problem$audience, groups, list(seeds), runs)
    list(share = again$each$share[kept])
  })
}

# What fairness cost, at the first beta.
fairness_remark <- function(groups) {
  groups <- take_rows(groups, groups$beta == groups$beta[[1]])
  reach <- \(shares) sum(shares * groups$targets)
  ours <- reach(groups$share)
  theirs <- reach(groups$most_targets_share)
  paste0(
    "Seeds for the most targets would reach ", figure(theirs),
    " in these groups",
    if (ours < theirs) {
      paste(", so fairness costs", percent(1 - ours / theirs), "of them")
    },
    ". Their least share would be ",
    figure(min(groups$most_targets_share[groups$served])), "."
  )
}
