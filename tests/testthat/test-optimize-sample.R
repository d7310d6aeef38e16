# What a sample says that `seeds` achieve, of which some may be included: the
# `means` of hits, targets and others, and their `squares`. Its `kind` is
# reverse-reachable "sets", or whole worlds that are "exact" or "netted".
sampled_sums <- function(graph, targets, beta, seeds, include = NULL,
                         draws = 1e5, immune = NULL, largest = 1e6,
                         kind = "sets", listed = seeds) {
  process <- new_process(graph, beta, 1, "fixed", immune)
  problem <- user_problems(
    graph, targets, length(c(seeds, include)), process,
    seed_pool(listed, include)
  )[[1]]
  shares <- (problem$values + problem$harms > 0) *
    stats::runif(length(graph$ids), 1, 3)
  design <- sample_design(problem, new_goal("hit"), kind != "sets")
  design[c("netted", "largest", "draws")] <- list(
    kind == "netted", largest, c(0, 0, ceiling(draws / 5))
  )
  if (kind == "sets") {
    design[c("shares", "roots", "draws")] <- list(
      shares / sum(shares), which(shares > 0), c(draws, ceiling(draws / 5), 0)
    )
  }
  sample <- draw_sample(
    local_host(), sample_roles(problem), list(design), 2, listed
  )
  sums <- covered(sample, as.integer(seeds))
  list(
    means = c(rev(sums$targets), sums$others[[1]]), capped = sums$capped[[1]],
    squares = c(rev(sums$targets_squared), sums$capped_squared[[1]]),
    granted = covered(sample, integer())$targets, cost = sample$cost
  )
}

# The sums of squares must be enough for the errors, as the bound relies on.
expect_sums <- function(sums, exact, slack = 1e-6) {
  # Taking a seed's own part back may leave a rounding error below 0.
  expect_gte(min(sums$squares), -1e-12)
  misses <- abs(sums$means - exact) - 4.5 * sqrt(abs(sums$squares)) - slack
  expect_lte(max(misses[!is.na(exact)]), 0)
}

# Every kind of sample. The exact worlds have no squares, so those of the netted
# ones serve, which are the same on a graph too small for a giant.
expect_samples <- function(exact, slack, ...) {
  sets <- sampled_sums(...)
  expect_sums(sets, exact, slack)
  netted <- sampled_sums(..., kind = "netted")
  expect_sums(netted, exact, slack)
  worlds <- sampled_sums(..., kind = "exact")
  expect_sums(replace(worlds, "squares", netted["squares"]), exact, slack)
  sets
}

test_that("a sample matches enumeration in every model", {
  skip_on_cran()
  set.seed(1)
  cases <- c(
    replicate(3, model_case("fixed", FALSE, FALSE, deadline = Inf), FALSE),
    replicate(9, model_case(), FALSE)
  )
  for (case in cases) {
    seeds <- sample(model_candidates(case), 3)
    exact <- unlist(model_outcome(case, seeds)[c("hit", "f", "g")])
    model <- spread_model(model_beta(case), case$gamma, case$recovery)
    for (included in list(NULL, seeds[[3]])) {
      expect_samples(
        exact, 1e-4, model_graph(case), model_audience(case), model,
        setdiff(seeds, included), included,
        immune = case$immune
      )
    }
  }
})

test_that("it matches with refusals, a background and uncounted seeds", {
  skip_on_cran()
  set.seed(2)
  percolating <- function(...) {
    starts_case("fixed", FALSE, FALSE, varies = "none", deadline = Inf, ...)
  }
  cases <- c(
    lapply(c(TRUE, FALSE), \(x) percolating(declines = TRUE, count_seeds = x)),
    list(percolating(declines = FALSE, count_seeds = FALSE)),
    replicate(12, starts_case(), FALSE)
  )
  for (case in cases) {
    nodes <- model_candidates(case)
    seeds <- nodes[sample.int(length(nodes), min(length(nodes), 2))]
    exact <- utils::tail(starts_means(case, starts_risks(case), seeds), 2)
    added <- added_in_worlds(case, seeds, 2e4)
    hit <- mean(rowSums(added[, case$targets]) > 0)
    # One uncounted seed that reaches another is taken for a hit.
    over <- !case$count_seeds && any(seeds %in% case$targets)
    sums <- expect_samples(
      c(if (over) NA else hit, exact), c(0.015, 1e-4, 1e-4), model_graph(case),
      starts_audience(case), starts_model(case), seeds[1], seeds[-1],
      immune = case$immune
    )
    expect_gte(sums$means[[1]], hit - 0.03)
  }
})

test_that("jumps over a hub's arcs leave a sample unbiased", {
  set.seed(3)
  edges <- random_edge_list(90, 1200)
  edges$p <- edges$p / 10
  for (model in list(
    list(FALSE, spread_model(0.05), Inf), list(TRUE, spread_model(0.1), Inf),
    list(FALSE, spread_model("p", 3), 3),
    list(TRUE, spread_model("p", 2.5, "geometric", accept = 0.5), Inf)
  )) {
    graph <- as_spread_graph(edges, model[[1]], nodes = 1:90)
    targets <- audience(1:20, deadline = model[[3]])
    truth <- estimate_spread(graph, 21:24, model[[2]], targets, 4e4)
    expect_sums(
      sampled_sums(graph, targets, model[[2]], 21:24, draws = 3e4),
      unlist(truth[c("p_hit", "targets_infected", "others_infected")]),
      c(0.01, 0.1, 0.4)
    )
  }
})

test_that("a giant is exact in whole worlds, or errs in a set's favour", {
  skip_on_cran()
  set.seed(6)
  for (draw in 1:8) {
    edges <- matrix(sample.int(200, 1200, TRUE), ncol = 2)
    graph <- quietly(as_spread_graph(edges, draw %% 4 > 0, nodes = 1:200))
    model <- spread_model(
      c(0.25, 0.45, 0.55, 0.8)[[draw %% 4 + 1]],
      accept = if (draw %% 3 == 0) 0.6 else 1
    )
    targets <- audience(1:50, seedable = TRUE, count_seeds = draw <= 4)
    seeds <- c(sample(50, 1), sample(51:200, 3))
    truth <- estimate_spread(graph, seeds, model, targets, 1e5)
    truth <- c(truth$targets_infected, truth$others_infected)
    sums <- lapply(c(exact = "exact", netted = "netted"), function(kind) {
      sampled_sums(
        graph, targets, model, seeds[-4], seeds[4],
        draws = 1e4, kind = kind, listed = union(seeds[-4], 40:80)
      )
    })
    runs <- simulate_sir(graph, seeds, model, targets, 2000)[3:4]
    errors <- 4.5 * vapply(runs, stats::sd, 0) / sqrt(2000)
    expect_true(all(abs(sums$exact$means[2:3] - truth) < errors))
    expect_true(all(c(1, -1) * (sums$netted$means[2:3] - truth) > -errors))
    expect_true(all(sums$netted$squares[2:3] > 0.9 * colMeans(runs^2) / 2000))
  }
})

test_that("a search that is cut short counts for every set, or for none", {
  set.seed(4)
  for (directed in c(FALSE, TRUE)) {
    edges <- matrix(sample.int(6000, 36000, TRUE), ncol = 2)
    graph <- quietly(as_spread_graph(edges, directed, nodes = 1:6000))
    beta <- if (directed) 0.7 else 0.35
    for (objective in c("targets", "hit", "ratio")) {
      found <- suppressWarnings(optimize_seeds(
        graph, 1:60, 2, beta, objective,
        effort = 0.03, runs = 300
      ))
      estimate <- attr(found, "estimate")
      if (objective == "ratio") {
        expect_lte(attr(found, "bound"), estimate$ratio_upper)
      } else {
        lower <- paste0(objectives[[objective]]$column, "_lower")
        expect_gte(attr(found, "bound"), estimate[[lower]])
        expect_gt(estimate$targets_infected, 40)
      }
    }
    sums <- sampled_sums(graph, 1:60, beta, 61:62, draws = 500, largest = 100L)
    expect_gt(sums$granted[[2]], 0.95)
    expect_lt(sums$capped, 100)
  }
})

test_that("seeds avoid a giant component that is too large to search", {
  skip_on_cran()
  # Nodes 2 and 3 each reach the target, and 2 a ring of 5,000 too.
  ring <- 100 + 1:5000
  edges <- rbind(
    data.frame(from = c(2, 3, 2), to = c(1, 1, 101), p = c(0.5, 0.3, 0.05)),
    data.frame(from = 3, to = 4:9, p = 0.9),
    data.frame(from = ring, to = c(ring[-1], 101), p = 1)
  )
  set.seed(5)
  graph <- as_spread_graph(edges)
  sums <- sampled_sums(graph, 1, "p", 2L, largest = 100L)
  expect_lt(sums$capped, 5)
  sums <- sampled_sums(graph, 1, "p", 2L, draws = 1e4, kind = "exact")
  expect_gt(sums$means[[3]], 0.05 * 5000 / 4)
  found <- suppressWarnings(
    optimize_seeds(graph, 1, 1, "p", candidates = 2:3, effort = 0.03, runs = 2)
  )
  expect_equal(found$node, 3)
})

test_that("the samples stop growing at the memory limit", {
  set.seed(5)
  graph <- large_graph(1000, 3000)
  withr::local_options(targetspread.memory = 8 * 2^20)
  run <- function(memory) {
    optimize_seeds(graph, 1:5, 2, 0.2, memory = memory, effort = 0.2, runs = 2)
  }
  expect_length(suppressWarnings(run(2^20))$node, 2)
  expect_error(run(2^30), class = "targetspread_memory_error")
})
