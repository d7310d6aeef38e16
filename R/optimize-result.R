# What optimize_seeds() gives, and what it says about it.

seeds_result <- function(graph, problems, goal, found, runs) {
  problem <- problems[[1]]
  check_demands_met(goal, found$estimate)
  seeds <- c(problem$include, found$seeds)
  if (is.null(runs)) {
    runs <- as.integer(min(max(400 / found$estimate$p_hit, 1e4), 5e5))
  }
  # The seeds tuned to each beta share the runs, to give the regret.
  sets <- lapply(distinct_sets(c(list(found$seeds), found$tuned)), function(x) {
    c(problem$include, x)
  })
  estimate <- stack_tables(warn_once(lapply(problems, function(problem) {
    sums <- tally_sets(problem$process, sets, problem$audience, runs)
    row <- summarize_runs(take_rows(sums, 1), warn = TRUE)
    if (length(problems) > 1) {
      row$regret <- regrets(goal, summarize_runs(sums))[[1]]
    }
    row
  })))
  table <- list(rank = seq_along(seeds), node = graph$ids[seeds])
  table$price <- problem$prices[seeds]
  structure(
    new_table(table, "spread_seeds"),
    estimate = structure(
      new_table(estimate, "spread_estimate"),
      of = table$node
    ),
    objective = goal$objective, bound = found$bound,
    # No allowed set is better than the best, whatever the limits say.
    gap = pmax(found$gap, 0),
    upper_bound = if (goal$objective %in% c("targets", "hit")) found$bound,
    notes = c(
      gap_note(problem, goal, found), demand_note(goal, found$estimate),
      idle_note(graph, problems, found), everyone_note(problem, goal, found)
    )
  )
}

figure <- function(x) {
  trimws(formatC(x, digits = 3, format = "fg", big.mark = ","))
}

# Rounded up, so that it claims no more than was proved.
percent <- function(share) {
  paste0(format(ceiling(1000 * share - 1e-9) / 10, trim = TRUE), "%")
}

check_demands_met <- function(goal, estimate) {
  missed <- missed_demands(goal, estimate, surely = TRUE)
  row <- order(-missed$others, -missed$targets)[[1]]
  nearest <- format_intervals(new_table(take_rows(estimate, row)))
  nearest$where <- if (length(estimate$beta) > 1) {
    paste(" when `beta` is", describe(nearest$beta))
  } else {
    ""
  }
  if (missed$others[[row]] > 0) {
    fail(
      "No set was found that keeps to {.arg max_others} =
       {big(goal$max_others)}{nearest$where}.",
      i = "The quietest infects {nearest$others_infected} others, seeds
           included. Allow that many, or take fewer seeds.",
      class = "targetspread_unmet"
    )
  }
  if (missed$targets[[row]] > 0) {
    fail(
      "No set was found that reaches {.arg min_targets} =
       {big(goal$min_targets)}{nearest$where}.",
      i = "The nearest reaches {nearest$targets_infected} targets and
           {nearest$others_infected} others. Ask for no more than that, or allow
           more seeds{if (is.finite(goal$max_others)) ' or others' else ''}.",
      class = "targetspread_unmet"
    )
  }
}

demand_note <- function(goal, estimate) {
  doubtful <- c(
    min_targets = any(estimate$targets_infected_lower < goal$min_targets),
    max_others = any(estimate$others_infected_upper > goal$max_others)
  )
  if (any(doubtful) && !isTRUE(all(estimate$ratio_lower == estimate$ratio))) {
    demands <- paste0("`", names(which(doubtful)), "`", collapse = " and ")
    paste("The seeds meet", demands, "only within the error of simulation.")
  }
}

# Errors fall with the root of the effort, but a loose proof hardly improves.
# The advice is tripled, since this gap is itself an estimate.
gap_note <- function(problem, goal, found) {
  gaps <- if (is.null(found$own_gap)) found$gap else found$own_gap
  worst <- which.max(gaps)
  gap <- gaps[[worst]]
  tolerance <- problem$tolerance
  if (gap <= tolerance) {
    return(NULL)
  }
  times <- (odds(gap) / odds(tolerance))^2
  effort <- signif(3 * times * problem$effort, 1)
  loose <- !isTRUE(found$looseness[[worst]] < odds(gap) / 2)
  paste(
    "The gap is not within the tolerance of", paste0(percent(tolerance), ":"),
    "the seeds may be the best, but that is not proved.",
    if (isTRUE(found$estimate$others_infected[[worst]] == 0) && goal$sign < 0) {
      "They infected no others in any run, which a share can't tell from few."
    } else if (loose) {
      "Their outbreaks are too large or overlap too much for the proof. Fewer
       seeds or candidates would close it, and more `effort` may narrow it."
    } else if (effort <= 1000) {
      paste0(
        "About `effort = ", format(effort), "` would close it",
        if (effort > 4 * problem$memory / 2^30) ", with more `memory`", "."
      )
    } else {
      "It would take more than `effort = 1000` to close it. Fewer candidates, or
       nearer ones, would help."
    }
  )
}

idle_note <- function(graph, problems, found) {
  widest <- which.max(vapply(problems, \(x) max(x$process$chances), 0))
  problem <- problems[[widest]]
  suspects <- c(problem$include, found$seeds[found$alone == 0])
  idle <- if (length(suspects) > 0) {
    suspects[is.na(steps_to(problem, suspects))]
  }
  if (length(idle) > 0) {
    paste0(
      if (length(idle) == 1) "The seed " else "The seeds ",
      list_ids(graph$ids[idle]), " can't reach any target.",
      if (!all(idle %in% problem$include)) " A smaller `n` would do as well."
    )
  }
}

everyone_note <- function(problem, goal, found) {
  everyone <- problem$harm / problem$value
  # Within a hundredth is as good, since a giant outbreak never quite ties.
  as_good <- found$estimate$ratio >= 0.99 * everyone
  if (goal$objective == "ratio" && any(as_good)) {
    paste0(
      "Telling everyone would have as good a ratio (", figure(everyone), ")",
      if (!all(as_good)) {
        paste(" when `beta` is", toString(found$estimate$beta[as_good]))
      }, "."
    )
  }
}

#' @export
print.spread_seeds <- function(x, ...) {
  NextMethod()
  estimate <- attr(x, "estimate")
  # Rows may have been dropped or added since.
  if (!is.null(estimate) && setequal(attr(estimate, "of"), x[["node"]])) {
    words <- c(certificate_words(x), attr(x, "notes"))
    writeLines(c(
      paste0("In ", big(estimate$runs[[1]]), " fresh runs, with 95% limits:"),
      estimate_lines(estimate),
      strwrap(words, min(getOption("width"), 80))
    ))
  }
  invisible(x)
}

estimate_lines <- function(estimate) {
  shown <- format_intervals(estimate)
  names <- c("p_hit", "targets_infected", "others_infected", "ratio")
  if (nrow(estimate) > 1) {
    shown$regret <- percent(shown$regret)
    names <- c("beta", names, "regret")
  }
  cells <- lapply(seq_len(nrow(estimate)), function(row) {
    format(vapply(shown[names], function(column) format(column[[row]]), ""))
  })
  fit <- max((getOption("width") - 18) %/% (max(nchar(unlist(cells))) + 2), 1)
  blocks <- split(cells, (seq_along(cells) - 1) %/% fit)
  unlist(lapply(unname(blocks), function(block) {
    figures <- do.call(paste, c(block, sep = "  "))
    trimws(paste(" ", format(names), figures), "right")
  }))
}

# A result of version 0.1.0 has only `upper_bound`, and only for two objectives.
certificate_words <- function(x) {
  bound <- c(attr(x, "bound", TRUE), attr(x, "upper_bound"))
  bound <- utils::head(bound, nrow(attr(x, "estimate")))
  if (length(bound) == 0) {
    return(NULL)
  }
  objective <- objectives[[attr(x, "objective")]]
  # Rounded outward, so that it claims no more than was proved.
  unit <- ifelse(bound == 0, 1, 10^(floor(log10(abs(bound))) - 2))
  shown <- objective$sign * ceiling(objective$sign * bound / unit - 1e-9) * unit
  gap <- attr(x, "gap")
  paste0(
    "No set has ", objective$column,
    if (objective$sign > 0) " above " else " below ", toString(figure(shown)),
    if (!is.null(gap)) {
      paste0(
        ", and these seeds are within ", toString(percent(gap)), " of the best"
      )
    },
    if (length(bound) > 1) ", at each `beta` in turn", " (95% confidence)."
  )
}
