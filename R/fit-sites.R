# What `cluster` adds: variances by site, a fit within sites, and held-out
# sites.

# A random term names the sites as `cluster` does.
cluster_name <- function(cluster, background) {
  random <- split_effects(background, "background")$site
  if (length(unique(c(cluster, random))) > 1 && !is.null(random)) {
    fail("{.arg background} has the sites {.field {random}}, so {.arg cluster}
          must be the same, or be left out.")
  }
  cluster %||% random
}

# Each node's site as a number from 1, or NULL.
cluster_numbers <- function(graph, cluster) {
  if (is.null(cluster)) {
    return()
  }
  check_text(cluster, "cluster")
  known <- names(graph$node_data)
  site <- graph$node_data[[cluster]]
  if (is.null(site)) {
    fail(
      "The sites are {describe(cluster)}, but no node attribute has that name.",
      i = if (length(known) > 0) "The node attributes are {list_ids(known)}."
    )
  }
  if (!is.atomic(site) || NCOL(site) > 1 || anyNA(site)) {
    fail("The attribute {.field {cluster}}, which gives the sites, needs one
          value for each node, and none missing.")
  }
  site <- match(site, unique(site))
  if (max(site) < 2) {
    fail("There must be two sites or more, but {.field {cluster}} is the
          same for all nodes.")
  }
  site
}

# The variance of the score, from how it differs between the sites.
site_variance <- function(point) {
  stats::cov(point$by_site) * nrow(point$by_site)
}

# The covariance of the coordinates: the sandwich if there are sites. A term
# that rests on one site has a score of 0 there and everywhere, so the sandwich
# can't see its error. In a direction where the sandwich has under the `least`
# share of the model's variance, the model's is taken.
site_covariance <- function(point, least = 0.1) {
  if (is.null(point$by_site)) {
    return(covariance(point))
  }
  parts <- eigen(curvature(point, 1e-9), symmetric = TRUE)
  root <- point$tangent %*% t(t(parts$vectors) / sqrt(abs(parts$values)))
  ratio <- eigen(crossprod(root, site_variance(point) %*% root), TRUE)
  root <- root %*% ratio$vectors
  root %*% (ifelse(ratio$values < least, 1, ratio$values) * t(root))
}

# The sandwich variance of the mean beta over the model's own, and at least 1:
# with few sites the sandwich is often too small by chance.
site_inflation <- function(data, point) {
  level <- data$level[["beta"]]
  point$tangent <- diag(length(point$par))[, union(point$free, level)]
  point$tangent <- as.matrix(point$tangent)
  # Away from the maximum, the log scale adds the score to the curvature.
  for (name in c("whole", "information")) {
    point[[name]][level, level] <- point[[name]][level, level] +
      point$score[[level]]
  }
  gradient <- mean_beta(data, point$par)$gradient
  way <- drop(covariance(point) %*% gradient)
  ratio <- sum(way * site_variance(point) %*% way) / sum(way * gradient)
  max(ratio, 1, na.rm = TRUE)
}

# Where the background differs between sites, nodes with many infected
# neighbours are mostly in the sites with a high one. That raises beta, and no
# variance mends a bias. So beta is fitted again with a background for each
# site.
fit_within_sites <- function(data, estimate, level = 0.95) {
  own <- within_data(data, estimate)
  if (!is.null(own)) {
    chain <- new_chain(own)
    with_limits(chain, find_estimate(chain), level)
  }
}

# More than `most` sites are put in that many groups, by their residuals. NULL
# if the formula already tells the sites apart, or a part is left out.
within_data <- function(data, estimate, most = 20) {
  if (data$sites == 0 || !all(data$has) || !is.null(data$between)) {
    return()
  }
  at_risk <- group_sums(data$at_risk, data$site$nodes)
  residual <- estimate$peak$by_site[, data$level[["background"]]] / at_risk
  group <- ceiling(rank(residual, ties.method = "first") * most / data$sites)
  with_node_terms(data, outer(group[data$site$nodes], unique(group)[-1], `==`))
}

# An interval that holds both that of the fit and that within sites.
widest_limits <- function(estimate, within) {
  range(estimate$limits, within$limits)
}

# The log-likelihood that the network adds in sites that the fit has not seen:
# the `gain` in all, its standard `error`, and the number of `folds`. NULL where
# a fold's coefficients can't be had from the other sites.
held_out_gain <- function(data, estimate, folds = 10) {
  folds <- min(folds, data$sites)
  fold <- seq_len(data$sites) %% folds
  known <- vapply(seq_len(folds) - 1, function(left) {
    rest <- data
    rest$at_risk[fold[data$site$nodes] == left] <- 0
    rest$arc_row <- rest$arc_row[fold[data$site$arcs[data$arc_row + 1]] != left]
    length(rest$arc_row) > 0 && sum(rest$at_risk) > 0 &&
      length(with_coordinates(rest)$part) == length(data$part)
  }, NA)
  if (!all(known)) {
    return()
  }
  report <- progress_reporter("Holding out sites", environment())
  gains <- vapply(seq_len(folds) - 1, function(left) {
    report(left / folds)
    rest <- new_chain(data, which(fold != left))
    points <- list(
      peak = find_mle(rest, estimate$start),
      null = find_mle(rest, estimate$null$par)
    )
    held <- new_chain(data, which(fold == left))
    held$variance <- points$null$effects$variance
    points <- lapply(points, \(x) evaluate(held, x$par, 40))
    gain_over(held, points$null, points$peak)[["value"]]
  }, 0)
  list(
    gain = sum(gains), error = stats::sd(gains) * sqrt(folds), folds = folds
  )
}
