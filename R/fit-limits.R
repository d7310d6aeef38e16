# The estimate, the test of no spread, and the mean beta's profile interval.

# An `estimate` has the maximum likelihood points `peak` and, with no network,
# `null`; the `start` for a search that has nothing better; `beta`; their
# log-likelihood ratio as `gain`; and the `statistic` of the test of no spread.
find_estimate <- function(chain) {
  data <- chain$data
  level <- data$level
  start <- starting_par(data)
  null <- NULL
  if (data$has[["background"]]) {
    null <- sharpen(chain, find_mle(chain, replace(start, level[[2]], -Inf)))
    if (!data$has[["beta"]]) {
      return(list(peak = null, null = null, beta = 0, gain = no_gain))
    }
    start <- replace(null$par, level, c(null$par[[1]] - 0.5, start[level[[2]]]))
    chain$state <- data$state
  } else if (is_latent(chain) && evaluate(chain, start)$unexplained > 0) {
    fade_background(chain, start)
  }
  # With no spread the covariates of beta have no meaning, and fitting them
  # would find patterns in noise. So the test leaves them out.
  plain <- seq_along(start) <= level[["beta"]]
  peak <- sharpen(chain, find_mle(chain, start, plain))
  gain <- gain_over(chain, null, peak)
  statistic <- 2 * max(gain[["value"]], 0)
  if (!all(plain)) {
    peak <- find_mle(chain, if (isTRUE(statistic < 4)) start else peak$par)
    peak <- sharpen(chain, peak)
    gain <- gain_over(chain, null, peak)
  }
  if (isTRUE(gain[["value"]] < 1e-5)) {
    peak <- null
    gain <- no_gain
    statistic <- 0
  }
  list(
    peak = peak, null = null, start = start, gain = gain,
    statistic = statistic, beta = mean_beta(data, peak$par)$beta
  )
}

no_gain <- c(value = 0, variance = 0)

# One more step, with four times the draws, which the information needs.
sharpen <- function(chain, point) {
  if (!is_latent(chain)) {
    return(point)
  }
  sharp <- evaluate(chain, point$par, 4 * point$draws)
  sharp <- newton_step(c(sharp, point[c("free", "tangent")]))
  sharp$settled <- point$settled
  sharp
}

gain_over <- function(chain, null, peak) {
  if (is.null(null)) no_gain + NA else log_ratio(chain, null, peak, 0.4, TRUE)
}

# The maximum log-likelihood, with its Monte Carlo variance.
top_log_likelihood <- function(chain, estimate) {
  data <- chain$data
  if (!is_latent(chain)) {
    return(c(value = estimate$peak$value, variance = 0))
  }
  null <- estimate$null
  gain <- estimate$gain
  if (is.null(null)) {
    null <- list(par = starting_par(data, c(background = TRUE, beta = FALSE)))
    gain <- gain_over(chain, null, estimate$peak)
  }
  gain + c(value_without_network(data, null$par, null$effects), 0)
}

# Adds the sites' `inflation` of the variance, and the `p` of no spread.
with_test <- function(chain, estimate) {
  data <- chain$data
  inflation <- 1
  if (data$sites > 0) {
    inflation <- site_inflation(data, if (estimate$beta > 0) {
      estimate$peak
    } else {
      profile_limit(chain, estimate, 1, 2)$point
    })
  }
  # At the boundary, half the samples give a statistic of 0 (Self and Liang).
  p <- stats::pt(-sqrt(estimate$statistic / inflation), site_df(data))
  estimate$inflation <- inflation
  estimate$p <- if (isTRUE(estimate$statistic == 0)) 1 else p
  estimate
}

# Adds that test, the `limits` of beta, and at those the points, as `ends`,
# and the network's `shares` of the infections.
with_limits <- function(chain, estimate, level = 0.95) {
  data <- chain$data
  if (!data$has[["beta"]]) {
    return(c(estimate, list(p = NA_real_, limits = c(0, 0), shares = c(0, 0))))
  }
  estimate <- with_test(chain, estimate)
  root <- stats::qt((1 + level) / 2, site_df(data)) * sqrt(estimate$inflation)
  found <- lapply(c(-1, 1), \(side) profile_limit(chain, estimate, side, root))
  estimate$limits <- vapply(found, `[[`, 0, "beta")
  estimate$shares <- vapply(found, \(x) x$point$share, 0)
  estimate$ends <- lapply(found, \(x) x$point[c("par", "effects")])
  estimate$peak$settled <- all(
    estimate$peak$settled, vapply(found, `[[`, NA, "settled")
  )
  estimate
}

# The `beta` on one `side` of the estimate at which the root of twice the fall
# in the profile is `root`, and a `point` near it. That root is nearly straight
# in the hazard -log(1 - beta), so Newton's method needs few rounds.
profile_limit <- function(chain, estimate, side, root) {
  if (side < 0 && isTRUE(estimate$statistic <= root^2)) {
    return(list(beta = 0, point = estimate$null, settled = TRUE))
  }
  state <- chain$state
  on.exit(chain$state <- state)
  profile <- new_profile(chain, estimate)
  # Hazards that are known to lie inside and outside the limit.
  ends <- c(profile$hazard, if (side < 0) 0 else Inf)
  hazard <- profile$guess(side * root)
  for (round in seq_len(profile$rounds)) {
    found <- profile$at(hazard)
    short <- root - found$root
    ends[[1 + (short <= 0)]] <- hazard
    if (min(ends) >= sure_hazard) {
      return(list(beta = 1, point = found$point, settled = TRUE))
    }
    newton <- hazard + short / found$slope
    sound <- isTRUE(newton > min(ends) & newton < max(ends))
    hazard <- min(if (sound) newton else mean(ends), 4 * hazard, sure_hazard)
    if (abs(short) < profile$near) {
      break
    }
  }
  list(
    beta = -expm1(-if (sound) hazard else found$hazard), point = found$point,
    settled = abs(short) < profile$near
  )
}

# A chance within 1e-8 of 1.
sure_hazard <- 18

# The estimate's `hazard`; a `guess` at that which lies some standard errors
# away; and the profile `at` a hazard: its `point`, `root` and that root's
# `slope`.
new_profile <- function(chain, estimate) {
  data <- chain$data
  peak <- estimate$peak
  level <- data$level[["beta"]]
  top <- min(-log1p(-estimate$beta), sure_hazard)
  gradient <- mean_beta(data, peak$par)$gradient / (top * exp(-top))
  spread <- covariance(peak)
  drift <- drop(spread %*% gradient)
  error <- sqrt(sum(gradient * drift))
  # Where a rate is near 0, a search that starts there would not see the way up.
  regular <- top > 0 && max(diag(spread)) < 1
  last <- list(par = peak$par, hazard = top)
  list(
    hazard = top, rounds = if (is_latent(chain)) 12 else 60,
    # One more step from this near a root leaves an error of about its square.
    near = if (is_latent(chain)) 0.4 else 2e-3,
    guess = function(errors) {
      usual <- exp(data$guess[["beta"]] + mean(data$offset$arcs)) / 2
      away <- errors * min(error, 1, na.rm = TRUE)
      least <- if (away >= 1 || top == 0) usual else top / 4
      min(max(top * (1 + away), least), sure_hazard)
    },
    at = function(hazard) {
      start <- estimate$start
      if (regular) {
        start <- last$par + drift / error^2 * (hazard - last$hazard) / top
      } else if (is_latent(chain)) {
        # Draws stop well short of a rate of 0, so half way back is enough.
        start <- ifelse(is.finite(peak$par), (start + peak$par) / 2, start)
      }
      point <- find_mle(
        chain, start,
        beta = -expm1(-hazard),
        draws = if (regular) peak$draws / 4 else 40
      )
      last <<- list(par = point$par, hazard = hazard)
      fall <- -log_ratio(chain, peak, point, 0.15)[["value"]]
      root <- sqrt(2 * max(fall, 0))
      slope <- point$score[[level]] * exp(-hazard) /
        mean_beta(data, point$par)$gradient[[level]]
      list(
        hazard = hazard, point = point, root = root,
        slope = if (root > 1e-3) -slope / root else NA
      )
    }
  )
}
