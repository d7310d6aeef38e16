# A fit's own error, in the results that rest on it. The seeds are simulated
# under each model of fit_error_models(), on common random numbers, and
# fit_interval() combines the changes. ?`spread-limits` has the method.

# The `table` of estimates for `sets`, with `_fit_lower` and `_fit_upper` beside
# each of its intervals. `groups` are those of any least share.
with_fit_error <- function(table, process, sets, audience, groups = NULL) {
  add_fit_ends(table, process, table$runs[[1]], function(process, runs) {
    settings <- c(run_settings(audience, runs), paired = length(sets) > 1)
    size <- adjacency_size(process$adjacency)
    value <- side_worth(audience, size, list(NULL), TRUE)$total
    c(
      run_means(run_sums(process, sets, audience, runs, settings), runs, value),
      least_shares(process, audience, groups, sets, runs)["least_share"]
    )
  })
}

# For any `table` from so many `runs`. `means_of(process, runs)` estimates some
# of its columns again. `process$fit` is from resolve_model().
add_fit_ends <- function(table, process, runs, means_of) {
  if (is.null(process[["fit"]])) {
    return(table)
  }
  model <- process$fit$model
  models <- c(list(model), unlist(fit_error_models(model), recursive = FALSE))
  # Together about half the estimate's runs, in the simulator's blocks of 256.
  blocks <- max(round(runs / 2 / length(models) / 256), 1)
  runs <- as.integer(min(256 * blocks, runs))
  seed <- sample.int(.Machine$integer.max, 1)
  means <- lapply(models, function(model) {
    model$background <- if (has_background(process)) model$background else 0
    varied <- at_beta(suppressMessages(process$fit$process_of(model)))
    with_seed(seed, means_of(varied, runs))
  })
  for (name in intersect(names(means[[1]]), names(table))) {
    values <- do.call(cbind, lapply(means, `[[`, name))
    changes <- values[, -1, drop = FALSE] - values[, 1]
    # Beta's limits are set against the estimate itself: no spread then gives 0.
    changes[, 1:2] <- values[, 2:3] - table[[name]]
    reach <- fit_interval(numeric(nrow(changes)), changes)
    table[paste0(name, fit_ends)] <- widened(table, name, reach)
  }
  attr(table, "fit_notes") <- fit_notes_of(model)
  table
}

fit_ends <- c("_fit_lower", "_fit_upper")

# The estimates of summarize_runs() without limits, and each one's difference
# from the first set's. `value` is that of all the targets in each group.
run_means <- function(sums, runs, value) {
  totals <- total_sums(sums) %||% sums
  means <- list(
    p_hit = sums$hits / runs, targets_infected = totals$targets / runs,
    others_infected = totals$others / runs,
    targets_added = sums$targets / runs, others_added = sums$others / runs,
    target_share = totals$targets / runs / value,
    ratio = ifelse(sums$targets > 0, sums$others / sums$targets, Inf)
  )
  differences <- lapply(means, \(x) c(0, x[-1] - x[[1]]))
  c(means, stats::setNames(differences, paste0(names(means), "_difference")))
}

fitted_measures <- function(table) {
  Filter(\(name) all(paste0(name, fit_ends) %in% names(table)), names(table))
}

# The ends of a column's interval, with the `reach` of another error, below and
# above, added in squares.
widened <- function(table, name, reach) {
  own <- interval_of(table, name, fit = FALSE)
  lower <- own$value - sqrt(reach[[1]]^2 + (own$value - own$lower)^2)
  upper <- own$value + sqrt(reach[[2]]^2 + (own$upper - own$value)^2)
  most <- if (grepl("^p_hit|share", name)) 1 else Inf
  least <- if (endsWith(name, "_difference")) -most else 0
  # Arithmetic on an infinite ratio tells nothing, and leaves all of the range.
  ends <- list(
    pmax(lower, least, na.rm = TRUE), pmin(upper, most, na.rm = TRUE)
  )
  lapply(ends, replace, is.na(own$value), NA)
}

# The fit's warnings, for a result to repeat.
fit_notes_of <- function(model) {
  unname(c(no_spread_note(model), model$fit$notes))
}

no_spread_note <- function(model) {
  facts <- model[["fit"]]$facts
  p <- max(facts$p_network, facts$p_lottery, 0, na.rm = TRUE)
  if (isTRUE(facts$beta_lower == 0) || p > 0.05) {
    paste0(
      "The fit cannot be told from no spread",
      if (p > 0.05) paste0(" (", p_words(p), ")"),
      ", so the seeds may reach nobody but themselves."
    )
  }
}

p_words <- function(p) {
  if (p < 0.001) "p < 0.001" else paste("p =", signif(p, 2))
}
