# What optimize_immunization() gives, and how it prints.

immunization_result <- function(problem, found, runs) {
  pool <- problem$pool
  ids <- problem$graph$ids
  nodes <- c(pool$include, found$rows$index)
  sets <- c(list(optimized = found$nodes), found$rule)
  comparison <- evaluate_immunized(problem, lapply(sets, c, pool$include), runs)
  own <- !grepl("^(set|baseline)$|_difference", names(comparison))
  estimate <- new_table(take_rows(comparison[own], 1), "spread_estimate")
  table <- list(rank = seq_along(nodes), node = ids[nodes])
  gap <- 1 - estimate$targets_averted_lower / found$bound
  structure(
    new_table(with_pool_columns(table, pool, nodes), "spread_immunization"),
    estimate = structure(estimate, of = table$node),
    bound = found$bound, gap = gap, comparison = comparison,
    gains = new_table(list(
      node = table$node,
      targets_averted = c(rep(NA, length(pool$include)), found$rows$targets)
    )),
    risk = target_risks(problem, nodes, min(runs, tuning$runs[[1]])),
    notes = c(
      if (!is.null(problem$process$fit)) {
        c(
          "The limits include the fit's own error, but the bound does not.",
          fit_notes_of(problem$process$fit$model)
        )
      },
      if (is.na(found$bound)) {
        "There is no bound: in a log with recovery, a delayed infection can
         spread further."
      } else if (estimate$targets_averted == 0) {
        "No run averted an infection. Check `candidates` and `efficacy`."
      } else if (gap > max(2 * problem$tolerance, tuning$part)) {
        "A wide gap may be the bound's fault and not the set's: see
         ?optimize_immunization."
      }
    )
  )
}

target_risks <- function(problem, nodes, runs) {
  settings <- immunized_settings(problem, list(), runs)
  risks <- lapply(list(before = integer(), after = nodes), function(set) {
    .Call(
      C_infections, local_host("Simulating"), problem$process, problem$sources,
      replace(settings, "immunized", list(list(set)))
    ) / runs
  })
  shown <- which(problem$values > 0 & risks$before + risks$after > 0)
  shown <- shown[order(-risks$after[shown], -risks$before[shown])]
  new_table(take_rows(c(list(node = problem$graph$ids), risks), shown))
}

#' @export
print.spread_immunization <- function(x, ...) {
  NextMethod()
  if (has_own_rows(x)) {
    writeLines(immunization_lines(x))
  }
  invisible(x)
}

immunization_lines <- function(x) {
  estimate <- attr(x, "estimate")
  words <- c(averted_bound_words(x), best_rule_words(x), attr(x, "notes"))
  c(
    paste0("In ", big(estimate$runs), " fresh runs, with 95% limits:"),
    estimate_lines(estimate, c("targets_infected", "targets_averted")),
    strwrap(words, min(getOption("width"), 80))
  )
}

averted_bound_words <- function(x) {
  bound <- attr(x, "bound")
  gap <- attr(x, "gap")
  if (!is.na(bound)) {
    # Rounded up, so that it claims no more than was proved.
    unit <- 10^(floor(log10(bound)) - 2)
    paste0(
      "No allowed set has targets_averted above ",
      figure(ceiling(bound / unit - 1e-9) * unit),
      if (gap >= 0) {
        sub("these seeds are", "this set is", gap_words(gap, "targets"))
      },
      " (95% confidence)."
    )
  }
}

best_rule_words <- function(x) {
  rule <- attr(x, "comparison")[2, ]
  shown <- format_intervals(rule)
  paste0(
    "The best rule, \"", rule$set, "\", ",
    if (rule$targets_infected_difference_lower > 0) {
      "leaves more infected"
    } else if (rule$targets_infected_difference_upper < 0) {
      "leaves fewer infected"
    } else {
      "is as good, as far as these runs tell"
    },
    ": a difference of ", shown$targets_infected_difference, "."
  )
}
