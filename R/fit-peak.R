# The maximum likelihood estimate, over some of the coordinates.

# The search moves the `free` coordinates of the parts that `start` has. With
# `beta`, the network's level follows the others so as to keep that mean. The
# point gains `free`, and `tangent`: how `par` moves with each of those.
find_mle <- function(chain, start, free = TRUE, beta = NULL, draws = 40) {
  data <- chain$data
  level <- data$level[["beta"]]
  free <- which(free & is.finite(start[data$level[data$part]]))
  free <- setdiff(free, if (!is.null(beta)) level)
  look <- function(values, draws = 1) {
    par <- replace(start, free, values)
    tangent <- diag(length(par))[, free, drop = FALSE]
    if (!is.null(beta)) {
      par <- at_mean_beta(data, par, beta)
      tangent <- beta_tangent(data, par, free)
    }
    c(evaluate(chain, par, draws), list(free = free, tangent = tangent))
  }
  if (length(free) == 0) {
    c(look(numeric(), draws), list(settled = TRUE))
  } else if (is_latent(chain)) {
    climb_draws(look, start[free], draws, most_draws(data))
  } else {
    climb_exactly(look, start[free])
  }
}

# How `par` moves with each of the `free` coordinates, at the same mean beta.
beta_tangent <- function(data, par, free) {
  level <- data$level[["beta"]]
  tangent <- diag(length(par))[, free, drop = FALSE]
  if (any(free > level)) {
    gradient <- mean_beta(data, par)$gradient
    tangent[level, ] <- -gradient[free] / max(gradient[[level]], 1e-300)
  }
  tangent
}

along <- function(point, what) {
  x <- crossprod(point$tangent, point[[what]])
  if (what == "score") drop(x) else x %*% point$tangent
}

climb_exactly <- function(look, start) {
  last <- list()
  at <- function(values) {
    if (!identical(values, last$values)) {
      last <<- c(look(values), list(values = values))
    }
    last
  }
  # The tolerance is a share of the value, which on large data is too much.
  found <- stats::nlminb(
    start, \(x) -at(x)$value, \(x) -along(at(x), "score"),
    \(x) along(at(x), "information"),
    control = list(rel.tol = min(1e-10, 1e-5 / abs(at(start)$value)))
  )
  point <- at(found$par)
  score <- along(point, "score")
  c(point, list(settled = sum(score * solve(curvature(point), score)) < 1e-3))
}

# Newton's method on a noisy score. Once a step is no larger than its noise, the
# draws grow, until that noise is a tenth of a standard error.
climb_draws <- function(look, values, draws, most) {
  for (round in 1:100) {
    point <- newton_step(look(values, draws))
    values <- point$par[point$free]
    if (point$settled) {
      if (point$error <= 0.1 || draws >= most) {
        break
      }
      draws <- min(draws * min(1.5 * (point$error / 0.1)^2, 4), most)
    }
  }
  point
}

# Some seconds of sweeps, by a count of their work.
most_draws <- function(data) {
  work <- length(data$node_row) * data$deadline + length(data$arc_row)
  min(max(1e8 / work, 200), 4000)
}

# Moves a point by one step, which changes no log rate by much more than 1. It
# gains the `error` of the worst coordinate, in standard errors, and `settled`.
newton_step <- function(point) {
  inverse <- solve(curvature(point))
  score <- along(point, "score")
  noise <- along(point, "noise")
  step <- drop(inverse %*% score)
  point$settled <- sum(step * score) <= 0.1 + 3 * sum(inverse * noise)
  point$error <- sqrt(max(diag(inverse %*% noise %*% inverse) / diag(inverse)))
  move <- drop(point$tangent %*% step) / max(1, abs(step))
  point$par <- point$par + move
  point$score <- point$score - drop(point$information %*% move)
  point
}

# The observed information over the free coordinates, made positive definite.
# In each direction it is a share of the complete-data information. Draws can't
# tell a share below about 2 / sqrt(draws) from none, so it is raised to that. A
# ridge ends the search for a rate of 0 where the likelihood is nearly flat.
#
# The attribute `blind` is whether a share was raised in a direction in which
# complete data would have the information of ten infections or more.
curvature <- function(point, ridge = 0.05) {
  whole <- eigen(along(point, "whole"), symmetric = TRUE)
  size <- abs(whole$values) + ridge + 1e-14 * max(abs(whole$values))
  root <- sqrt(size) * t(whole$vectors)
  if (is.null(point$noise)) {
    return(crossprod(root))
  }
  inverse <- t(t(whole$vectors) / sqrt(size))
  lost <- along(point, "whole") - along(point, "information")
  lost <- eigen(crossprod(inverse, lost %*% inverse), symmetric = TRUE)
  least <- 2 / sqrt(point$draws)
  share <- pmax(abs(1 - lost$values), least)
  variances <- colSums((inverse %*% lost$vectors)^2)
  structure(
    crossprod(sqrt(share) * crossprod(lost$vectors, root)),
    blind = any(1 - lost$values < least & variances < 0.1)
  )
}

# The covariance of all the coordinates, with 0 for those that are not free.
covariance <- function(point) {
  inverse <- solve(curvature(point, 1e-9), tol = 0)
  point$tangent %*% inverse %*% t(point$tangent)
}

# Each part starts at the guess, and has no covariates.
starting_par <- function(data, has = data$has) {
  par <- numeric(length(data$part))
  par[data$level] <- ifelse(has[names(data$level)], data$guess, -Inf)
  par
}

# Without a background, the sampler needs a state in which every infection has a
# cause. It finds one as a background fades away.
fade_background <- function(chain, par) {
  level <- chain$data$level[["background"]]
  for (fall in 0:12) {
    par[[level]] <- chain$data$guess[["background"]] - fall
    evaluate(chain, par, 20)
  }
}
