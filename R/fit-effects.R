# Random effects of sites, for `(1 | site)` in the background.
#
# A site's log background has a normal effect with mean 0 and variance v. The
# effects are integrated out by the Gaussian variational approximation (Ormerod
# and Wand 2012): each gets a normal law, with the `mean` and `sd` that make a
# lower bound of the log-likelihood greatest. Expectations under those laws are
# means over two evaluations, with all the effects one sd below and above. Their
# difference gives each site's information, so the cost is linear in the sites.

# The `fixed` part of a formula, and the name of its `site`, if it has one.
split_effects <- function(formula, arg) {
  labels <- if (!is.null(formula)) {
    attr(stats::terms(formula, allowDotAsName = TRUE), "term.labels")
  }
  random <- grep("^[01]( \\+ .*)? \\|", labels, value = TRUE)
  if (length(random) == 0) {
    return(list(fixed = formula))
  }
  term <- str2lang(random[[1]])
  if (arg != "background" || length(random) > 1 ||
    !identical(term[[2]], 1) || !is.name(term[[3]])) {
    fail("The only random term is one such as {.code (1 | village)} in
          {.arg background}, but {.arg {arg}} has {.code {random}}.")
  }
  list(
    fixed = stats::update.formula(formula, bquote(~ . - (.(term)))),
    site = as.character(term[[3]])
  )
}

# The directions of the coordinates that raise all of a site's background alike,
# as the columns of `ways`, and by how much in each site, as `values`.
site_directions <- function(data) {
  x <- data$x$nodes
  values <- x[match(seq_len(data$sites), data$site$nodes), , drop = FALSE]
  kept <- which(rowSums(data$basis != 0) > 0)
  even <- which(colSums(x != values[data$site$nodes, , drop = FALSE]) == 0)
  even <- intersect(even, kept)
  values <- cbind(1, values[, even, drop = FALSE])
  ways <- cbind(
    seq_along(data$part) == data$level[["background"]],
    solve(data$basis[kept, ], tol = 0)[, match(even, kept), drop = FALSE]
  )
  parts <- qr(values)
  own <- parts$pivot[seq_len(parts$rank)]
  list(values = values[, own, drop = FALSE], ways = ways[, own, drop = FALSE])
}

# A point of evaluate(), with the best `effects` for its `par`.
evaluate_effects <- function(chain, par, draws) {
  level <- chain$data$level[["background"]]
  latent <- is_latent(chain)
  for (round in seq_len(if (latent) 10 else 100)) {
    old <- chain$effects %||% list(mean = 0, sd = 0.3, variance = 0.3^2)
    sides <- lapply(c(-1, 1), function(side) {
      evaluate_given(chain, par, draws / 2, old$mean + side * old$sd)
    })
    point <- Map(\(a, b) if (!is.null(a)) (a + b) / 2, sides[[1]], sides[[2]])
    cross <- (sides[[1]]$by_site - sides[[2]]$by_site) / (2 * old$sd)
    cross[cross[, level] < 0, ] <- 0
    effects <- best_effects(
      point$by_site[, level] + cross[, level] * old$mean, cross[, level],
      chain$variance
    )
    move <- effects$mean - old$mean
    chain$effects <- effects
    chain$effects$mean <- old$mean + pmax(pmin(move, 1), -1)
    change <- mean((move^2 + (effects$sd - old$sd)^2) / effects$sd^2)
    if (change < if (latent) 2 / point$draws else 1e-9) {
      break
    }
  }
  point$by_site <- point$by_site - cross * move
  point$score <- colSums(point$by_site)
  point$effects <- c(effects, list(slopes = cross * effects$sd^2))
  point$draws <- 2 * point$draws
  if (!latent) {
    point$value <- point$value - divergence(old)
  }
  profiled_information(point, chain$data$between, cross)
}

# Of the effects' laws from the prior, in Kullback and Leibler's sense.
divergence <- function(effects) {
  share <- effects$sd^2 / effects$variance
  sum(effects$mean^2 / effects$variance + share - 1 - log(share)) / 2
}

# For sites whose log-likelihoods are `slope` u - `information` u^2 / 2 in their
# effects u. The sd of the effects is sought from 0.05, below which the two
# evaluations would be too close, to 5.
best_effects <- function(slope, information, variance = NULL) {
  value <- function(variance) {
    ratio <- variance * information
    sum(slope^2 * variance / (1 + ratio) - log1p(ratio)) / 2
  }
  variance <- variance %||% stats::optimize(
    \(sd) value(sd^2), c(0.05, 5),
    maximum = TRUE, tol = 1e-7
  )$maximum^2
  own <- variance / (1 + variance * information)
  list(
    mean = slope * own, sd = sqrt(own), variance = variance, slope = slope,
    information = information, value = value(variance)
  )
}

# What is left of the information once the effects have taken their part. That
# is a small difference of large numbers in the directions `between` sites. So
# there both are taken from `cross`, and their errors cancel.
profiled_information <- function(point, between, cross) {
  effects <- point$effects
  weighted <- between$values * effects$information
  inverse <- solve(
    crossprod(between$values, weighted) + diag(1e-9, ncol(weighted)),
    tol = 0
  )
  sums <- crossprod(cross, between$values)
  same <- diag(ncol(cross))
  within <- same - between$ways %*% inverse %*% t(sums)
  left <- sums %*% inverse %*% t(sums) - crossprod(cross, effects$slopes)
  for (name in c("whole", "information")) {
    point[[name]] <- crossprod(within, point[[name]] %*% within) + left
  }
  if (!is.null(point$noise)) {
    kept <- same -
      crossprod(effects$slopes, weighted) %*% inverse %*% t(between$ways)
    point$noise <- kept %*% point$noise %*% t(kept) / 2
  }
  point
}

# Each site's `ratio` of its background to the median site's. The interval adds
# the error of the coefficients, and that of v under a flat prior on its root
# (Kass and Steffey 1989).
site_table <- function(peak, labels) {
  effects <- peak$effects
  most <- sqrt(effects$variance + 1 / max(mean(effects$information), 1))
  grid <- lapply((1:100 / 100 * most * (1 + 6 / sqrt(length(labels))))^2, \(v) {
    best_effects(effects$slope, effects$information, v)
  })
  weights <- vapply(grid, \(x) exp(x$value - effects$value), 0)
  squares <- vapply(grid, \(x) x$sd^2 + (x$mean - effects$mean)^2, effects$sd)
  reach <- stats::qnorm(0.975) * sqrt(
    drop(squares %*% weights) / sum(weights) +
      rowSums(effects$slopes %*% site_covariance(peak, 1) * effects$slopes)
  )
  new_table(list(
    site = labels, ratio = exp(effects$mean),
    ratio_lower = exp(effects$mean - reach),
    ratio_upper = exp(effects$mean + reach)
  ))
}

# The expected factor of the background for each of the site `labels`. A new
# site has the prior's law. In a pair of fit_error_models(), each site also
# moves by a `step` of its own errors.
site_factors <- function(effects, known, labels) {
  distinct <- unique(labels)
  index <- match(distinct, known)
  new <- is.na(index)
  variance <- replace(effects$sd[index]^2, new, effects$variance)
  factors <- exp(replace(effects$mean[index], new, 0) + variance / 2)
  if (!is.null(effects$step)) {
    signs <- scattered_sign(limits$terms + seq_along(index), effects$pair)
    errors <- effects$step * signs * sqrt(expm1(variance))
    factors <- factors * pmax(1 + errors, 0)
  }
  factors[match(labels, distinct)]
}
