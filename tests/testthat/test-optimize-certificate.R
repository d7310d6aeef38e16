# A made-up cover, and the outcome of each of its sets of up to `size`.
random_cover <- function(nodes, size) {
  shared <- replicate(60, simplify = FALSE, {
    sample(nodes, min(2 + stats::rgeom(1, 0.4), nodes), prob = seq_len(nodes))
  })
  members <- c(as.list(seq_len(nodes)), shared)
  weights <- matrix(stats::rexp(2 * length(members)), 2)
  weights[stats::runif(length(weights)) < 0.4] <- 0
  weights[2, seq_len(nodes)] <- 0.5
  sets <- do.call(c, lapply(seq_len(size), function(count) {
    utils::combn(nodes, count, simplify = FALSE)
  }))
  holds <- vapply(members, function(x) seq_len(nodes) %in% x, logical(nodes))
  chosen <- vapply(sets, function(x) seq_len(nodes) %in% x, logical(nodes))
  outcomes <- (crossprod(chosen, holds) > 0) %*% t(weights)
  weights <- rbind(weights, weights[2, ], 0, 0, 0)
  list(members = members, weights = weights, sets = sets, outcomes = outcomes)
}

# A random pool of 11 nodes, and which of `sets` it allows.
random_pool <- function(sets, size) {
  groups <- sample(3, 1)
  pool <- list(
    size = size, group = sort(rep_len(1:groups, 11)),
    quotas = as.integer(ceiling(size / groups) + sample(0:1, groups, TRUE)),
    prices = if (stats::runif(1) < 0.3) stats::runif(11), budget = 1
  )
  pool$least <- if (is.null(pool$prices) && stats::runif(1) < 0.8) size else 1
  pool$allowed <- vapply(sets, function(x) {
    length(x) >= pool$least && sum(pool$prices[x]) <= 1 &&
      all(tabulate(pool$group[x], groups) <= pool$quotas)
  }, NA)
  pool
}

# The bound on a made-up cover of one cell. The first of `forms` is the score,
# and each is its two slopes and its constant. No tilt leaves the weights as
# they are.
made_up_bound <- function(members, weights, pool, forms, incumbent, ratio,
                          work = 1e7, tilt = 1e-12, alpha = 1, largest = 0) {
  nodes <- seq_len(max(unlist(members)))
  roles <- list(
    nodes = length(nodes), targets = integer(), immune = integer(),
    idle = integer(), included = integer(), candidates = nodes, pool = pool
  )
  forms <- do.call(rbind, forms)
  each <- rep(1, nrow(forms))
  forms <- c(
    new_forms(each, each, list(forms[, 1], forms[, 2]), forms[, 3]),
    lapply(
      list(alpha = alpha, tilt = tilt, largest = largest, scale = 10), `*`, each
    )
  )
  .Call(
    C_prove, .Call(C_made_up_sample, local_host(), roles, members, weights),
    list(
      forms = forms, scores = 1, ratio = ratio, closeness = 1e-3, work = work,
      bytes = Inf
    ),
    as.integer(incumbent)
  )[[1]]
}

test_that("the relaxation covers every set, however little work", {
  skip_on_cran()
  set.seed(1)
  slopes <- list(c(1, -1), c(1, 0), c(1, -0.7), c(0, -1))
  for (draw in 1:150) {
    size <- sample(2:5, 1)
    cover <- random_cover(11, size)
    f <- cover$outcomes[, 1]
    g <- cover$outcomes[, 2]
    pool <- random_pool(cover$sets, size)
    allowed <- pool$allowed
    kind <- draw %% 4 + 1
    forms <- list(c(slopes[[kind]], 0))
    # Rounding may put a set that is on a constraint's edge on either side.
    if (draw %% 5 == 0) {
      most <- stats::median(g[allowed]) + 1e-9
      allowed <- allowed & g <= most
      forms <- c(forms, list(c(0, -1, most)))
    }
    if (draw %% 7 < 2) {
      least <- stats::median(f[allowed]) - 1e-9
      allowed <- allowed & f >= least
      forms <- c(forms, list(c(1, 0, -least)))
    }
    scores <- replace(cbind(f / g, f, f - 0.7 * g, -g)[, kind], !allowed, NA)
    best <- max(scores, na.rm = TRUE)
    prove <- function(work, start) {
      made_up_bound(
        cover$members, cover$weights, pool, forms, cover$sets[[start]],
        kind == 1, work
      )
    }
    poor <- which.min(abs(scores - stats::median(scores, na.rm = TRUE)))
    expect_gte(min(vapply(10^(3:8), prove, 0, poor)), best - 1e-9)
    expect_gte(prove(1e9, which.max(scores)), best - 1e-9)
  }
})

# The relaxation's bound on the targets for each other.
relaxed_score <- function(members, targets, others, incumbent, tilt = 1e-12) {
  size <- length(incumbent)
  weights <- rbind(
    targets, others, others, targets^2, targets * others, others^2
  )
  pool <- list(size = size, least = size, quotas = size, budget = Inf)
  made_up_bound(
    members, weights, pool, list(c(1, -1, 0)), incumbent, TRUE,
    tilt = tilt
  )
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
    tilt = 0.2
  )
  expect_gte(bound, 50)
  expect_lte(bound, 75)
})

test_that("a bound fails no more often than alpha, and not far less", {
  # Rare draws add 1 to a form, and others take 0.5 from it.
  set.seed(2)
  counts <- stats::rmultinom(2e4, 2000, c(0.02, 0.01, 0.97))[1:2, ]
  form <- with_tilts(list(alpha = 1 / 20, variance = 45, largest = 1), 0)
  pool <- list(size = 1, least = 1, quotas = 1L, budget = Inf)
  upper_of <- function(f, g) {
    made_up_bound(
      list(1L), cbind(c(f, g, g, f, 0, g)), pool, list(c(1, -0.5, 0)), 1, FALSE,
      tilt = form$tilt, alpha = 1 / 20, largest = 1
    )
  }
  # The bound is linear in the counts.
  none <- upper_of(0, 0)
  upper <- none + colSums(counts * c(upper_of(1, 0), upper_of(0, 1))) -
    none * colSums(counts)
  expect_lt(mean(upper < 30), 0.05)
  expect_gt(mean(upper < 30), 0.001)
  expect_equal(mean(upper) - 30, form$margin, tolerance = 0.01)
  # A tilt at which the inequality does not hold proves nothing.
  form$tilt <- 1
  expect_equal(upper_of(1, 0), Inf)
})

test_that("the chances of failure add up to at most alpha, over all rounds", {
  skip_on_cran()
  set.seed(3)
  problem <- user_problems(
    contacts(), safety_team, 3, new_process(contacts(), 0.05, 1, "fixed", NULL),
    NULL
  )[[1]]
  spent <- list(bound = numeric(), interval = numeric())
  spy <- function(name, part, alpha_of) {
    real <- get(name)
    function(...) {
      spent[[part]] <<- c(spent[[part]], alpha_of(...))
      real(...)
    }
  }
  # Every round is called for, and then the search on whole worlds.
  spied <- rlang::env(
    environment(solve_problem),
    prove_bound = spy("prove_bound", "bound", \(...) sum(..4$forms$alpha)),
    evaluate_sets = spy("evaluate_sets", "interval", \(...) ..5),
    next_precision = \(...) 0.3, shortfall = \(...) 1
  )
  for (name in c("solve_problem", "improve_incumbent", "search_next_sample")) {
    spied[[name]] <- rlang::set_env(get(name), spied)
  }
  problem$tolerance <- 0.9
  spied$solve_problem(problem, new_goal("ratio"))
  expect_equal(lengths(spent), tuning$rounds + c(bound = 0, interval = 1))
  expect_lte(max(vapply(spent, sum, 0)), 0.025 + 1e-12)
  spent[] <- list(numeric())
  spied$solve_problem(problem, new_goal("ratio", 0, 0.1, 50))
  expect_length(spent$bound, tuning$rounds)
  expect_lte(sum(spent$bound), 0.025 + 1e-12)
})
