# The likelihood at a point, and its log ratio between two points. The method
# is told in src/core/fit/hazards.h.
#
# `par` holds the coordinates of with_coordinates(). A part whose level is -Inf
# is left out. A `chain` is the data with the sampler's state, which every
# evaluation moves on.

# Only the `sites` given are counted, if any are.
new_chain <- function(data, sites = NULL) {
  list2env(list(
    data = data, state = data$state, sites = sites,
    report = progress_reporter("Fitting", parent.frame(), FALSE)
  ))
}

is_latent <- function(chain) {
  !is.null(chain$data$gaps)
}

# `effects` are added to the sites' log backgrounds.
find_rates <- function(data, par, sites = NULL, effects = NULL) {
  level <- par[data$level]
  coefficients <- split(
    drop(data$basis %*% replace(par, data$level, 0)), data$design
  )
  rates <- Map(function(x, coefficients, offset, level) {
    if (level == -Inf) {
      return(numeric(nrow(x)))
    }
    # So that a product of two rates, and its square, stay in range.
    exp(pmax(pmin(drop(x %*% coefficients) + (offset + level), 100), -100))
  }, data$x, coefficients, data$offset, c(0, level))
  if (!is.null(effects)) {
    factors <- rep_len(exp(effects), data$sites)
    rates$nodes <- rates$nodes * factors[data$site$nodes]
  }
  if (!is.null(sites)) {
    rates$nodes[!data$site$nodes %in% sites] <- 0
    rates$arcs[!data$site$arcs %in% sites] <- 0
  }
  rates
}

# A point: `par`; the `score`, the observed `information`, the complete-data
# information as `whole`, and the Monte Carlo variance `noise` of the score;
# each site's score in `by_site`; the network's `share` of the infections; those
# that are `unexplained`; and for complete data the log-likelihood as `value`.
evaluate <- function(chain, par, draws = 1) {
  random <- !is.null(chain$data$between)
  (if (random) evaluate_effects else evaluate_given)(chain, par, draws)
}

evaluate_given <- function(chain, par, draws, effects = NULL) {
  data <- chain$data
  latent <- is_latent(chain)
  draws <- if (latent) batches * ceiling(draws / batches) else 1
  rates <- find_rates(data, par, chain$sites, effects)
  sums <- hazard_sums(data, rates, chain$state, draws)
  chain$state <- sums[c("step", "period")]
  chain$report(0)
  size <- nrow(data$basis)
  scores <- crossprod(matrix(sums$scores, size), data$basis)
  whole <- whole_information(data, sums) / draws
  point <- list(
    par = par, draws = draws, score = colMeans(scores), whole = whole,
    information = whole, share = sums$figures[[2]] / sums$figures[[3]],
    unexplained = sums$figures[[4]] / draws,
    by_site = if (data$sites > 0) site_scores(data, sums) / draws
  )
  if (!latent) {
    return(c(point, list(value = sums$figures[[1]])))
  }
  means <- rowsum(scores, rep(seq_len(batches), each = draws / batches))
  point$noise <- stats::cov(means * batches / draws) / batches
  # Draws that follow each other vary less about their own mean, by `noise`.
  point$information <- whole - stats::cov(scores) * (1 - 1 / draws) -
    point$noise
  point
}

# See r_hazards(). The `figures` are sums of the log-likelihood, the infections
# through the network, all infections, and those that have no cause.
hazard_sums <- function(data, rates, state, draws = 1) {
  latent <- !is.null(data$gaps)
  .Call(C_hazards, local_host("Fitting"), data, rates, state, list(
    draws = draws, warm = if (latent) 5 + draws %/% 10 else 0,
    key = if (latent) draw_key()
  ))
}

# Draws are split into this many batches, whose means are about independent.
batches <- 20

whole_information <- function(data, sums) {
  information <- matrix(sums$information, nrow(data$basis))
  below <- lower.tri(information)
  information[below] <- t(information)[below]
  for (name in names(data$x)) {
    x <- data$x[[name]]
    own <- data$design == name
    information[own, own] <- information[own, own] -
      crossprod(x, x * sums[[name]])
  }
  crossprod(data$basis, information %*% data$basis)
}

site_scores <- function(data, sums) {
  scores <- lapply(names(data$x), function(name) {
    x <- data$x[[name]]
    found <- rowsum(x * sums[[name]], data$site[[name]])
    all <- matrix(0, data$sites, ncol(x))
    all[as.integer(rownames(found)), ] <- found
    all
  })
  do.call(cbind, scores) %*% data$basis
}

# The log-likelihood at the point `to` less that at `from`, with its Monte Carlo
# variance. That is brought down to `error` squared, as far as the work allows.
log_ratio <- function(chain, from, to, error, long = FALSE) {
  if (!is_latent(chain)) {
    return(c(value = to$value - from$value, variance = 0))
  }
  state <- chain$state
  on.exit(chain$state <- state)
  draws <- if (long) 320 else 120
  found <- path_integral(chain, from, to, draws, long)
  wanted <- min(draws * found[["variance"]] / error^2, most_draws(chain$data))
  if (wanted < 2 * draws) {
    return(found)
  }
  chain$state <- state
  path_integral(chain, from, to, wanted, long)
}

# The integral of the score (Gelman and Meng 1998), by Gauss and Legendre's rule
# with `draws` in all. The path is straight in the two levels' rates, which may
# reach 0, and in the other coordinates. The score is steep where a rate nears
# 0, so the knots of a `long` path crowd toward its ends.
path_integral <- function(chain, from, to, draws, long) {
  level <- chain$data$level
  ends <- rbind(from$par, to$par)
  ends[, level] <- exp(ends[, level])
  way <- ends[2, ] - ends[1, ]
  rule <- gauss_rule(if (long) 16 else 3)
  if (long) {
    rule$weight <- rule$weight * sinpi(rule$at) * pi / 2
    rule$at <- (1 - cospi(rule$at)) / 2
  }
  rowSums(mapply(function(at, weight) {
    par <- ends[1, ] + at * way
    by <- replace(way, level, way[level] / pmax(par[level], 1e-300))
    par[level] <- log(par[level])
    point <- evaluate(chain, par, draws / length(rule$at))
    c(
      value = weight * sum(by * point$score),
      variance = weight^2 * sum(by * point$noise %*% by)
    )
  }, rule$at, rule$weight))
}

# On the interval from 0 to 1, from the top down (Golub and Welsch 1969).
gauss_rule <- function(knots) {
  i <- seq_len(knots - 1)
  jacobi <- matrix(0, knots, knots)
  jacobi[cbind(i + 1, i)] <- i / sqrt(4 * i^2 - 1)
  found <- eigen(jacobi, symmetric = TRUE)
  list(at = (found$values + 1) / 2, weight = found$vectors[1, ]^2)
}

# With no network the nodes are independent, and the log-likelihood of
# incomplete data has a closed form.
value_without_network <- function(data, par, effects = NULL) {
  if (is.list(effects)) {
    return(mean(vapply(c(-1, 1), function(side) {
      value_without_network(data, par, effects$mean + side * effects$sd)
    }, 0)) - divergence(effects))
  }
  rates <- find_rates(data, par, effects = effects)
  so_far <- rbind(0, apply(matrix(rates$steps, data$deadline), 2, cumsum))
  hazard <- function(row, step) {
    rates$nodes[row] *
      so_far[cbind(step + 1, data$stretch[row] / data$deadline + 1)]
  }
  gaps <- data$gaps
  open <- gaps$latest > 0
  row <- data$node_row[open] + 1L
  before <- hazard(row, gaps$earliest[open] - 1)
  during <- hazard(row, pmin(gaps$latest[open], data$deadline)) - before
  seen <- -expm1(-during) * (1 - gaps$unseen[open])
  sum(ifelse(is.finite(gaps$latest[open]), log(seen) - before, log1p(-seen))) -
    sum(data$spared * hazard(seq_along(data$spared), data$deadline))
}

# The mean over arcs of the chance in a step, and the `gradient` of that.
mean_beta <- function(data, par) {
  rates <- find_rates(data, par)$arcs
  weight <- data$arc_count / sum(data$arc_count)
  chances <- -expm1(-rates)
  slopes <- crossprod(data$x$arcs, weight * rates * (1 - chances))
  list(
    beta = sum(weight * chances),
    gradient = drop(crossprod(
      data$basis[data$design == "arcs", , drop = FALSE], slopes
    ))
  )
}

# `par` with the network's level that makes that mean `beta`. The mean is
# concave in the rate, so Newton's method climbs to it from below.
at_mean_beta <- function(data, par, beta) {
  level <- data$level[["beta"]]
  rates <- find_rates(data, replace(par, level, 0))$arcs
  weight <- data$arc_count / sum(data$arc_count)
  factor <- -log1p(-beta) / sum(weight * rates)
  for (round in 1:100) {
    chances <- -expm1(-factor * rates)
    short <- beta - sum(weight * chances)
    slope <- sum(weight * rates * (1 - chances))
    if (slope > 0) {
      factor <- factor + short / slope
    }
    if (short <= 1e-6 * beta * (1 - beta)) {
      break
    }
  }
  replace(par, level, log(factor))
}
