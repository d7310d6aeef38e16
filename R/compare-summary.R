#' @rdname compare_methods
#' @param object A result of `compare_methods()` or [paper_results()].
#' @param ... Not used.
#' @export
summary.spread_comparison <- function(object, ...) {
  if (!all(c("runs", estimate_columns()) %in% names(object))) {
    return(NextMethod())
  }
  columns <- as.list(object)[seq_along(object)]
  pooled <- c("target_set", "target_sets", "runs", "seeds", estimate_columns())
  keys <- intersect(
    c("network", "clusters", "method", "n", "beta"), names(columns)
  )
  # A column that the user added, such as a label, also keeps rows apart.
  labels <- vapply(columns, \(x) is.character(x) || is.factor(x), NA)
  keys <- union(setdiff(names(columns)[labels], c(keys, pooled)), keys)
  group <- group_numbers(columns[keys], nrow(object))
  first <- !duplicated(group)
  sets <- columns[["target_sets"]]
  sets <- if (is.null(sets)) rep(1L, length(group)) else sets
  pooled <- as_comparison(c(
    take_rows(columns[keys], first),
    list(
      target_sets = group_sums(sets, group),
      runs = group_sums(as.double(columns$runs), group)
    ),
    pool_estimates(columns, group)
  ))
  # The sets share one fit, so its error does not average out.
  for (name in fitted_measures(columns)) {
    reach <- lapply(columns[paste0(name, fit_ends)], function(end) {
      group_sums(end - columns[[name]], group) / tabulate(group)
    })
    pooled[paste0(name, fit_ends)] <- widened(pooled, name, reach)
  }
  structure(pooled, fit_notes = attr(object, "fit_notes"))
}

measures <- c(
  "p_hit", "targets_infected", "others_infected", "target_share", "ratio"
)

# Only with a background.
added_measures <- c("targets_added", "others_added")

estimate_columns <- function() {
  paste0(rep(measures, each = 3), c("", "_lower", "_upper"))
}

# Groups are numbered in the order in which they first appear.
group_numbers <- function(keys, rows) {
  codes <- lapply(unname(keys), function(key) match(key, key))
  code <- do.call(paste, c(list(character(rows)), codes))
  match(code, unique(code))
}

group_sums <- function(x, group) {
  as.vector(rowsum(x, group))
}

# ?`spread-limits` has the method.
pool_estimates <- function(columns, group) {
  size <- tabulate(group, max(group, 0))
  # A share's upper limit is 0 only if no target can be reached.
  total <- columns$targets_infected_upper / columns$target_share_upper
  most <- list(
    1, group_most(replace(total, is.na(total), 0), group),
    4 * group_most(columns$others_infected_upper, group), 1
  )
  # With a background the ratio is of the added, which are within the totals.
  added <- all(added_measures %in% names(columns))
  terms <- if (added) added_measures else measures[2:3]
  kept <- c(1:3, if (added) 2:3, 4)
  found <- Map(function(name, most) {
    pool_measure(columns[paste0(name, c("", "_lower", "_upper"))], group, most)
  }, unique(c(measures[1:3], terms, measures[[4]])), most[kept])
  centred <- function(x) x - (group_sums(x, group) / size)[group]
  df <- centred(columns[[terms[[1]]]])
  dg <- centred(columns[[terms[[2]]]])
  # The pseudo-observations are uncorrelated, and dominate when sets are few.
  correlation <- group_sums(df * dg, group) /
    sqrt(group_sums(df^2, group) * group_sums(dg^2, group)) *
    pmax(size - 3, 0) / (size + 10)
  found$ratio <- ratio_interval(
    found[[terms[[2]]]], found[[terms[[1]]]], correlation
  )
  pooled <- do.call(interval_columns, found)
  alone <- which(size == 1)
  Map(function(pooled, own) {
    replace(pooled, alone, own[match(alone, group)])
  }, pooled, columns[names(pooled)])
}

group_most <- function(x, group) {
  x[order(group, x)][cumsum(tabulate(group, max(group, 0)))]
}

# `interval` holds each set's estimate and limits. No set's is above `most`.
pool_measure <- function(interval, group, most) {
  x <- interval[[1]]
  size <- tabulate(group, max(group, 0))
  sum_up <- function(x) group_sums(x, group)
  logs <- sum_up(log(x)) / size
  freedom <- pmax(size - 1, 1)
  scatter <- sqrt(sum_up((log(x) - logs[group])^2) / freedom * (1 + 1 / size))
  # If any set gives 0 this is NaN, and the pseudo-observation is the most.
  high <- exp(logs + stats::qt(0.995, freedom) * scatter)
  high <- pmax(high, 3 * group_most(x, group) - 2 * sum_up(x) / size)
  high <- pmin(high, most, na.rm = TRUE)
  found <- bounded_mean(sum_up(x), sum_up(x^2), size, 0, high)
  # Sets that agree by chance can hide the error of simulation.
  margin <- function(end) sqrt(sum_up((end - x)^2)) / size
  list(
    value = found$value,
    lower = pmax(pmin(found$lower, found$value - margin(interval[[2]])), 0),
    upper = pmax(found$upper, found$value + margin(interval[[3]]))
  )
}
