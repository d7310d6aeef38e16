# Estimates and limits from the sums of tally_sets(). ?`spread-limits` has the
# method. An interval is a list of `value`, `lower` and `upper`.

# `tail` is the chance that is left beyond each limit. With a background,
# `p_hit` and `ratio` are of what the seeds add.
summarize_runs <- function(sums, tail = 0.025, warn = FALSE) {
  runs <- sums$runs
  f <- sum_interval(sums, "targets", tail)
  g <- sum_interval(sums, "others", tail)
  found <- list(targets_infected = f, others_infected = g)
  totals <- total_sums(sums)
  if (!is.null(totals)) {
    found <- list(
      targets_infected = sum_interval(totals, "targets", tail),
      others_infected = sum_interval(totals, "others", tail),
      targets_added = f, others_added = g
    )
  }
  if (warn) {
    warn_of_runs(do.call(pmax, unname(lapply(found, `[[`, "enough"))))
  }
  found <- lapply(found, `[`, c("value", "lower", "upper"))
  spread <- function(sum, squares) sqrt(pmax(squares - sum^2 / runs, 0))
  correlation <- (sums$products - sums$targets * sums$others / runs) /
    spread(sums$targets, sums$targets_squared) /
    spread(sums$others, sums$others_squared)
  p_hit <- bounded_mean(
    sums$hits, sums$hits, runs, sums$hits_low, sums$hits_high,
    narrow = 1e6, tail = tail
  )
  value <- replace(sums$value, sums$value == 0, NA)
  found <- c(list(p_hit = p_hit), found, list(
    target_share = lapply(found$targets_infected, `/`, value),
    # The pseudo-observations are uncorrelated, and dominate when hits are few.
    ratio = ratio_interval(g, f, correlation * sums$hits / (sums$hits + 10))
  ))
  c(sums[c("beta", "runs")], do.call(interval_columns, found))
}

# The interval for "targets" or "others", and the runs that would be `enough`,
# or 0 where these are.
sum_interval <- function(sums, name, tail) {
  part <- function(suffix) sums[[paste0(name, suffix)]]
  found <- bounded_mean(
    part(""), part("_squared"), sums$runs, part("_low"), part("_high"),
    tail = tail
  )
  unseen <- allowance(sums, name, tail)
  dominant <- unseen > pmax(found$upper - found$value, found$value / 2)
  found$upper <- found$upper + unseen
  # Enough to see it ten times, as a power of ten.
  enough <- 10^ceiling(log10(10 * pmax(1 / part("_chance"), sums$runs)))
  found$enough <- ifelse(dominant, enough, 0)
  found
}

# What outbreaks above the high pseudo-observation may add to the mean: their
# excess with a margin, but no more than if they were as common as unseen ones
# can be.
allowance <- function(sums, name, tail = 0.025) {
  pmin(
    -log(tail) * sums[[paste0(name, "_excess")]],
    -expm1(log(tail) / sums$runs) * sums[[paste0(name, "_most_excess")]]
  )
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
  # Rounding in sums of worth can put either moment just outside its range.
  mean <- pmin(pmax((value - least) / width, 0), 1)
  variance <- pmax(squares / runs - value^2, 0) / width^2
  variance <- pmin(variance, mean * (1 - mean))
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
    skewed <- which(size > 0 & pmin(centre, 1 - centre) * size < narrow)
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
  reach <- function(a, b) exp(joint_margin(a, b, correlation))
  value <- ifelse(bottom$value > 0, top$value / bottom$value, Inf)
  down <- reach(log(top$value / top$lower), log(bottom$upper / bottom$value))
  up <- reach(log(top$upper / top$value), log(bottom$value / bottom$lower))
  list(
    value = value,
    lower = ifelse(
      bottom$value > 0, value / down,
      ifelse(bottom$upper > 0, top$lower / bottom$upper, Inf)
    ),
    upper = ifelse(value > 0, value * up, top$upper / bottom$lower)
  )
}

# The margin of a difference, from the margins `a` and `b` of its two terms.
joint_margin <- function(a, b, correlation) {
  correlation <- ifelse(
    is.finite(correlation), pmin(pmax(correlation, -1), 1), 0
  )
  square <- a^2 + b^2 - 2 * correlation * a * b
  ifelse(is.finite(square), sqrt(pmax(square, 0)), Inf)
}
