# Estimates and 95% limits from sums over runs. ?estimate_spread has the method.
# An interval is a list of `value`, `lower` and `upper`.

# `tail` is the chance that is left beyond each limit.
summarize_runs <- function(sums, tail = 0.025) {
  runs <- sums$runs
  targets <- sums$target_count
  limits_of <- function(sum, squares, least, most, ...) {
    least <- ifelse(sums$exact, sum / runs, least)
    most <- ifelse(sums$exact, least, most)
    bounded_mean(sum, squares, runs, least, most, tail = tail, ...)
  }
  f <- limits_of(sums$targets, sums$targets_squared, 0, sums$value)
  g <- limits_of(
    sums$others, sums$others_squared, sums$seed_count,
    pmin(sums$node_count - targets, 2 * sums$most_others)
  )
  spread <- function(sum, squares) sqrt(pmax(squares - sum^2 / runs, 0))
  correlation <- (sums$products - sums$targets * sums$others / runs) /
    spread(sums$targets, sums$targets_squared) /
    spread(sums$others, sums$others_squared)
  c(sums[c("beta", "runs")], interval_columns(
    p_hit = limits_of(sums$hits, sums$hits, 0, pmin(targets, 1), narrow = 1e6),
    targets_infected = f,
    others_infected = g,
    target_share = lapply(f, `/`, replace(sums$value, sums$value == 0, NA)),
    # The imagined runs are not correlated, and they dominate when hits are few.
    ratio = ratio_interval(g, f, correlation * sums$hits / (sums$hits + 10))
  ))
}

interval_columns <- function(...) {
  intervals <- list(...)
  columns <- unlist(unname(intervals), recursive = FALSE)
  names(columns) <- paste0(
    rep(names(intervals), each = 3), c("", "_lower", "_upper")
  )
  columns
}

# The mean of values from `least` to `most`. Averaging them and one extreme
# value with flat Dirichlet weights gives a bound that holds for any shape
# (Gaffke 2005); here its quantile comes from a beta with the same two moments.
bounded_mean <- function(sum, squares, runs, least, most, narrow = 300,
                         tail = 0.025) {
  value <- sum / runs
  width <- most - least
  mean <- (value - least) / width
  variance <- pmax(squares / runs - value^2, 0) / width^2
  quantile <- function(extreme, probability) {
    centre <- (runs * mean + extreme) / (runs + 1)
    scatter <- runs * (variance + (mean - extreme)^2 / (runs + 1)) /
      (runs + 1) / (runs + 2)
    size <- centre * (1 - centre) / scatter - 1
    # qbeta() is slow on a narrow beta, where a correction for skewness brings
    # the normal quantile to within a thousandth of the margin.
    z <- stats::qnorm(probability)
    limit <- centre + z * sqrt(scatter) +
      (z^2 - 1) * (1 - 2 * centre) / (3 * (size + 2))
    skewed <- which(scatter > 0 & pmin(centre, 1 - centre) * size < narrow)
    limit[skewed] <- beta_quantile(probability, centre[skewed], size[skewed])
    ifelse(is.finite(limit), least + width * limit, value)
  }
  list(
    value = value,
    lower = pmin(quantile(0, tail), value),
    upper = pmax(quantile(1, 1 - tail), value)
  )
}

# In a comparison many cells are alike, and qbeta() is slow.
beta_quantile <- function(probability, centre, size) {
  shapes <- complex(real = centre * size, imaginary = (1 - centre) * size)
  distinct <- unique(shapes)
  stats::qbeta(probability, Re(distinct), Im(distinct))[match(shapes, distinct)]
}

# The method of variance estimates recovery (Zou and Donner 2008), on logs.
ratio_interval <- function(top, bottom, correlation) {
  correlation <- ifelse(
    is.finite(correlation), pmin(pmax(correlation, -1), 1), 0
  )
  reach <- function(a, b) {
    square <- a^2 + b^2 - 2 * correlation * a * b
    ifelse(is.finite(square), exp(sqrt(pmax(square, 0))), Inf)
  }
  value <- top$value / bottom$value
  down <- reach(log(top$value / top$lower), log(bottom$upper / bottom$value))
  up <- reach(log(top$upper / top$value), log(bottom$value / bottom$lower))
  list(
    value = value,
    lower = ifelse(bottom$value > 0, value / down, top$lower / bottom$upper),
    upper = value * up
  )
}

# "0.52 (0.49, 0.55)" for each of the estimate's columns that is still there.
format_intervals <- function(x) {
  columns <- as.list(x)[seq_along(x)]
  number <- function(x) trimws(formatC(x, digits = 3, format = "fg"))
  for (name in names(columns)) {
    ends <- paste0(name, c("_lower", "_upper"))
    if (all(ends %in% names(columns)) &&
      all(vapply(columns[c(name, ends)], is.numeric, NA))) {
      columns[[name]] <- sprintf(
        "%s (%s, %s)", number(columns[[name]]),
        number(columns[[ends[[1]]]]), number(columns[[ends[[2]]]])
      )
      columns[ends] <- NULL
    }
  }
  structure(
    plain_table(columns, nrow(x)),
    class = c("spread_table", "data.frame")
  )
}

#' @export
print.spread_estimate <- function(x, ...) {
  print(format_intervals(x), ...)
  invisible(x)
}
