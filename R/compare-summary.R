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
  as_comparison(c(
    take_rows(columns[keys], first),
    list(
      target_sets = group_sums(sets, group),
      runs = group_sums(as.double(columns$runs), group)
    ),
    pool_estimates(columns, group)
  ))
}

measures <- c(
  "p_hit", "targets_infected", "others_infected", "target_share", "ratio"
)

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

pool_estimates <- function(columns, group) {
  size <- tabulate(group, max(group, 0))
  sum_up <- function(x) group_sums(x, group)
  centred <- function(x) x - (sum_up(x) / size)[group]
  pool <- function(name, most) {
    x <- columns[[name]]
    value <- sum_up(x) / size
    freedom <- pmax(size - 1, 1)
    between <- stats::qt(0.975, freedom) *
      sqrt(sum_up(centred(x)^2) / freedom / size)
    margin <- function(end) {
      pmax(between, sqrt(sum_up((columns[[paste0(name, end)]] - x)^2)) / size)
    }
    list(
      value = value, lower = pmax(value - margin("_lower"), 0),
      upper = pmin(value + margin("_upper"), most)
    )
  }
  f <- pool("targets_infected", Inf)
  g <- pool("others_infected", Inf)
  df <- centred(columns$targets_infected)
  dg <- centred(columns$others_infected)
  # A correlation from a handful of sets is too rough to narrow the limits by.
  correlation <- sum_up(df * dg) / sqrt(sum_up(df^2) * sum_up(dg^2)) *
    pmax(size - 3, 0) / size
  ratio <- ratio_interval(g, f, correlation)
  alone <- which(size == 1)
  for (end in c("lower", "upper")) {
    ratio[[end]][alone] <- columns[[paste0("ratio_", end)]][match(alone, group)]
  }
  interval_columns(
    p_hit = pool("p_hit", 1), targets_infected = f, others_infected = g,
    target_share = pool("target_share", 1), ratio = ratio
  )
}
