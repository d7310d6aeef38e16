# A made-up cover, and the outcome of each of its sets of up to `size`.
random_cover <- function(nodes, size) {
  shared <- replicate(60, simplify = FALSE, {
    sample(nodes, min(2 + stats::rgeom(1, 0.4), nodes), prob = seq_len(nodes))
  })
  members <- c(as.list(seq_len(nodes)), shared)
  weights <- matrix(stats::rexp(3 * length(members)), 3)
  weights[stats::runif(length(weights)) < 0.4] <- 0
  weights[3, seq_len(nodes)] <- 0.5
  sets <- do.call(c, lapply(seq_len(size), function(count) {
    utils::combn(nodes, count, simplify = FALSE)
  }))
  holds <- vapply(members, function(x) seq_len(nodes) %in% x, logical(nodes))
  chosen <- vapply(sets, function(x) seq_len(nodes) %in% x, logical(nodes))
  outcomes <- (crossprod(chosen, holds) > 0) %*% t(weights)
  weights <- rbind(weights, weights[3, ], 0, 0, 0, 0)
  list(members = members, weights = weights, sets = sets, outcomes = outcomes)
}

# A random pool of 11 nodes, and which of `sets` it allows.
random_pool <- function(sets, size) {
  groups <- sample(3, 1)
  pool <- list(
    candidates = 1:11, size = size, pool_group = sort(rep_len(1:groups, 11)),
    quotas = as.integer(ceiling(size / groups) + sample(0:1, groups, TRUE)),
    prices = if (stats::runif(1) < 0.3) stats::runif(11), budget = 1
  )
  pool$least <- if (is.null(pool$prices) && stats::runif(1) < 0.8) size else 1
  pool$allowed <- vapply(sets, function(x) {
    length(x) >= pool$least && sum(pool$prices[x]) <= 1 &&
      all(tabulate(pool$pool_group[x], groups) <= pool$quotas)
  }, NA)
  pool
}

test_that("the pair bound and its tree cover every set, however little work", {
  skip_on_cran()
  set.seed(1)
  limit <- function(of, least = 0) {
    list(of = of, curvature = 0, constant = -least, scale = 10)
  }
  forms <- list(c(0, 1, -1), c(0, 1, 0), c(1, 0, 0), c(0, 1, -0.7), c(0, 0, -1))
  for (draw in 1:150) {
    size <- sample(2:5, 1)
    cover <- random_cover(11, size)
    f <- cover$outcomes[, 2]
    g <- cover$outcomes[, 3]
    pool <- random_pool(cover$sets, size)
    allowed <- pool$allowed
    limits <- list(limit(forms[[draw %% 5 + 1]]))
    # Rounding may put a set that is on a demand's edge on either side.
    if (draw %% 4 == 0) {
      most <- stats::median(g[allowed]) + 1e-9
      allowed <- allowed & g <= most
      limits <- c(limits, list(limit(c(0, 0, -1), -most)))
    }
    if (draw %% 7 < 2) {
      least <- stats::median(f[allowed]) - 1e-9
      allowed <- allowed & f >= least
      limits <- c(limits, list(limit(c(0, 1, 0), least)))
    }
    scores <- cbind(f / g, f, cover$outcomes[, 1], f - 0.7 * g, -g)
    scores <- replace(scores[, draw %% 5 + 1], !allowed, NA)
    best <- max(scores, na.rm = TRUE)
    prove <- function(work, start) {
      .Call(C_prove, local_host(), cover$members, cover$weights, c(pool, list(
        limits = limits, ratio = draw %% 5 == 0, closeness = 1e-3, work = work,
        bytes = Inf, incumbent = cover$sets[[start]]
      )))
    }
    poor <- which.min(abs(scores - stats::median(scores, na.rm = TRUE)))
    expect_gte(min(vapply(10^(3:8), prove, 0, poor)), best - 1e-9)
    close <- prove(1e9, which.max(scores))
    expect_gte(close, best - 1e-9)
    expect_lte(close, best + 0.02 * max(abs(best), 1))
  }
})

# The relaxation's bound on the targets for each other, with no branching.
relaxed_score <- function(members, targets, others, incumbent, curvature = 0,
                          planned = 1) {
  size <- length(incumbent)
  weights <- rbind(
    0, targets, others, others, 0, targets^2, targets * others, others^2
  )
  .Call(C_prove, local_host(), members, weights, list(
    candidates = seq_len(max(unlist(members))), size = size, least = size,
    quotas = size, incumbent = incumbent, ratio = TRUE, closeness = 0.01,
    limits = list(list(
      of = c(0, 1, -planned), curvature = curvature, constant = 0, scale = 10
    )),
    work = 1e7, bytes = 0, budget = Inf
  ))
}

test_that("pairs bound many seeds far more closely than even charges would", {
  # Every two of 40 nodes share an other, and each has a target of its own. Any
  # 10 reach 10 targets and 345 others, where even charges would see only 195.
  members <- c(as.list(1:40), utils::combn(40, 2, simplify = FALSE))
  own <- lengths(members) == 1
  bound <- relaxed_score(members, own, !own, 1:10)
  expect_gte(bound, 10 / 345)
  expect_lte(bound, 1.03 * 10 / 345)
})

test_that("cliques that no good set comes near do not loosen the bound", {
  # Ten nodes have a target each, and the rest lie in 40 cliques of 12.
  cliques <- unname(split(10L + 1:480, rep(1:40, each = 12)))
  targets <- rep(1:0, c(10, 520))
  others <- rep(c(1, 50), c(490, 40))
  bound <- relaxed_score(c(as.list(1:490), cliques), targets, others, 1:10)
  expect_gte(bound, 1)
  expect_lte(bound, 1.03)
})

test_that("a score far above the planned one can still be proved", {
  # Node 1 has 50 targets for its one other, where 1 was planned for.
  bound <- relaxed_score(
    list(1L, 1L, 2L, 2L), c(50, 0, 1, 0), c(0, 1, 0, 1), 2L,
    curvature = 0.1
  )
  expect_gte(bound, 50)
  expect_lte(bound, 75)
})

test_that("a limit fails no more often than its risk, and not far less", {
  # Rare draws add 1 to a form, and others take 0.5 from it.
  set.seed(2)
  counts <- stats::rmultinom(2e4, 2000, c(0.02, 0.01, 0.97))
  limit <- form_limit(
    list(least = 0, scale = 1, most_constant = Inf), 45, 1, 0, log(20)
  )
  upper <- colSums(counts * c(1, -0.5, 0)) + limit$constant +
    limit$curvature * colSums(counts * c(1, 0.25, 0))
  expect_lt(mean(upper < 30), 0.05)
  expect_gt(mean(upper < 30), 0.001)
  expect_equal(mean(upper) - 30, limit$margin, tolerance = 0.01)
})
