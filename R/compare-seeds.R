#' Compare sets of seeds
#'
#' Tells whether one set of seeds is better than another, and by how much. All
#' sets meet the same luck in each run, on every model, so their differences are
#' sharper than separate calls of [estimate_spread()] would give.
#'
#' The limits are 95% for each difference alone, with no allowance for making
#' many comparisons. If a set was chosen on simulated outbreaks, these runs are
#' fresh, so that does not flatter it. [spread-limits] has the method.
#'
#' @inheritParams estimate_spread
#' @param sets A named list of sets of seeds: see [naming-nodes]. They may
#'   differ in size. The others are compared with the first. With a background,
#'   a set may be `NULL`. Without `beta`, all are judged on the problem of the
#'   first that comes from [optimize_seeds()].
#' @return A data frame with a row for each set and `beta`: `set`, the columns
#'   of [estimate_spread()], and for `p_hit`, `targets_infected`,
#'   `others_infected` and `ratio`, the `_difference` (this set's less the first
#'   set's) with `_difference_lower` and `_difference_upper`. With a background,
#'   `targets_added` and `others_added` have differences too. The difference of
#'   two infinite ratios is `NA`. `baseline` names the first set. With a fit,
#'   the differences too have `_fit_lower` and `_fit_upper`. `plot()` draws
#'   them: see [plots].
#' @seealso [compare_methods()], which also chooses the seeds.
#' @examples
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' targets <- paste0("safety-", 1:8)
#' set.seed(1)
#' sets <- list(
#'   score = select_seeds(graph, targets, n = 3),
#'   degree = select_seeds(graph, targets, n = 3, method = "hd")
#' )
#' compare_seeds(graph, sets, beta = 0.15, targets = targets)
#' @export
compare_seeds <- function(graph, sets, beta, targets = NULL, runs = 10000,
                          gamma = 1, recovery = "fixed", immune = NULL) {
  chosen <- set_with_problem(sets, judged = missing(beta))
  asked <- resolve_problem(graph, problem_parts(chosen))
  labels <- seed_set_labels(sets)
  sets <- unname(Map(function(seeds, label) {
    seeds_for(asked, seeds, paste0("sets[[", quote_text(label), "]]"))
  }, sets, labels))
  runs <- check_runs(runs)
  check_limit(as.double(length(sets)) * length(asked$process$beta), "rows")
  columns <- warn_once(for_each_beta(asked$process, function(process) {
    sums <- tally_sets(process, sets, asked$audience, runs, paired = TRUE)
    estimates <- summarize_runs(sums, warn = TRUE)
    c(
      list(set = labels), estimates,
      difference_columns(
        sums, estimates, sets,
        nested = asked$audience$count_seeds && offers(process, "monotone")
      ),
      list(baseline = rep(labels[[1]], length(labels)))
    )
  }))
  table <- new_table(
    take_rows(columns, order(match(columns$set, labels))),
    c("spread_paired", "spread_estimate")
  )
  with_fit_error(table, asked$process, sets, asked$audience)
}

seed_set_labels <- function(sets) {
  if (!inherits(sets, "list") || length(sets) == 0) {
    fail(
      "{.arg sets} must be a list of sets of seeds, not {describe(sets)}.",
      i = "Give it like this: {.code list(mine = seeds, theirs = others)}."
    )
  }
  labels <- rlang::names2(sets)
  labels[!nzchar(labels)] <- which(!nzchar(labels))
  if (anyDuplicated(labels)) {
    fail("Each of {.arg sets} needs a name of its own, but
          {list_ids(labels[anyDuplicated(labels)])} is repeated.")
  }
  labels
}

# If `nested`, more seeds infect at least the same nodes in every run. Where
# seeds do not count, each one more is a node less to count.
difference_columns <- function(sums, estimates, sets, nested) {
  holds_first <- vapply(sets, \(seeds) all(sets[[1]] %in% seeds), NA)
  within_first <- vapply(sets, \(seeds) all(seeds %in% sets[[1]]), NA)
  same <- holds_first & within_first
  if (!nested) {
    holds_first <- within_first <- same
  }
  difference <- function(sums, name, squares, unseen = 0) {
    part <- function(suffix) sums[[paste0(name, suffix)]]
    found <- bounded_mean(
      part("") - part("")[[1]],
      squares + squares[[1]] - 2 * part(paste0("_by_", name)), sums$runs,
      least = (part("_low") - part("_high")[[1]]) * !holds_first,
      most = (part("_high") - part("_low")[[1]]) * !within_first
    )
    found$lower <- found$lower - unseen[[1]] * !holds_first
    found$upper <- found$upper + unseen * !within_first
    found
  }
  sum_differences <- function(sums, suffix) {
    sides <- c("targets", "others")
    stats::setNames(lapply(sides, function(name) {
      squares <- sums[[paste0(name, "_squared")]]
      difference(sums, name, squares, allowance(sums, name))
    }), paste0(sides, suffix, "_difference"))
  }
  totals <- total_sums(sums)
  # If nested, the background's part is the same for all sets, and cancels.
  infected <- if (is.null(totals) || nested) sums else totals
  ratio <- lapply(ratio_difference(sums, estimates), replace, same, 0)
  do.call(interval_columns, c(
    list(p_hit_difference = difference(sums, "hits", sums$hits)),
    sum_differences(infected, "_infected"),
    if (!is.null(totals)) sum_differences(sums, "_added"),
    list(ratio_difference = ratio)
  ))
}

# The method of variance estimates recovery. To first order a ratio's error is
# that of the mean of g - ratio * f, which gives the correlation.
ratio_difference <- function(sums, estimates) {
  ratio <- estimates$ratio
  first <- ratio[[1]]
  variance <- pmax(
    sums$others_squared - 2 * ratio * sums$products +
      ratio^2 * sums$targets_squared, 0
  )
  covariance <- sums$others_by_others - first * sums$others_by_targets -
    ratio * sums$targets_by_others + ratio * first * sums$targets_by_targets
  hits <- pmin(sums$hits, sums$hits[[1]])
  correlation <- covariance / sqrt(variance) / sqrt(variance[[1]]) *
    hits / (hits + 10)
  down <- ratio - estimates$ratio_lower
  up <- estimates$ratio_upper - ratio
  value <- ratio - first
  finite <- is.finite(value)
  or <- function(x, otherwise) replace(x, is.nan(x), otherwise)
  list(
    value = or(value, NA),
    lower = ifelse(
      finite, value - joint_margin(down, up[[1]], correlation),
      or(estimates$ratio_lower - estimates$ratio_upper[[1]], -Inf)
    ),
    upper = ifelse(
      finite, value + joint_margin(up, down[[1]], correlation),
      or(estimates$ratio_upper - estimates$ratio_lower[[1]], Inf)
    )
  )
}

#' @export
print.spread_paired <- function(x, ...) {
  shown <- format_intervals(x, digits_asked(...))
  baseline <- unique(x[["baseline"]])
  keys <- intersect(
    c("set", if (length(baseline) > 1) "baseline", "beta"), names(shown)
  )
  differences <- endsWith(names(shown), "_difference")
  hidden <- names(shown) %in% c("runs", "target_share", "baseline")
  if (!any(differences) || length(keys) == 0) {
    return(NextMethod())
  }
  print(shown[!differences & !hidden], ...)
  shown <- shown[!is_baseline(x), names(shown) %in% keys | differences]
  if (nrow(shown) > 0) {
    cat(
      "# Differences from ", baseline_name(x),
      ", on shared runs, with 95% limits:\n",
      sep = ""
    )
    print(stats::setNames(shown, sub("_difference$", "", names(shown))), ...)
  }
  writeLines(estimate_footer(x))
  invisible(x)
}

is_baseline <- function(x) {
  if (!all(c("set", "baseline") %in% names(x))) {
    return(logical(nrow(x)))
  }
  paste(x$set) == paste(x$baseline)
}

# A result of version 0.2.0 has no `baseline`, and bound ones may have several.
baseline_name <- function(x) {
  names <- unique(x[["baseline"]])
  if (length(names) == 1) quote_text(paste(names)) else "the first set"
}
