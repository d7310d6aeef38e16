# Refusals, a background and seeds that don't count, on every kernel, against
# the exact chain.

# No run's sum is above the total worth, which bounds its variance.
expect_sums <- function(found, exact, case, runs) {
  error <- sqrt(pmax(exact * (sum(case$worth) - exact), 0) / runs)
  expect_lte(max(abs(found - exact) - 4.5 * error), 1e-9)
}

expect_exact_starts <- function(case, beta = model_beta(case), runs = 20000) {
  nodes <- model_candidates(case)
  sets <- lapply(c(2, 1, 2), \(n) head(nodes[sample(length(nodes))], n))
  risks <- starts_risks(case)
  exact <- sapply(sets, starts_means, case = case, risks = risks)
  added <- model_measures(case, added_in_worlds(case, sets[[1]], runs))
  ask <- function(action, seeds, ...) {
    without_limits_warning(action(
      model_graph(case), seeds, starts_model(case, beta), ...,
      runs = runs, immune = case$immune
    ))
  }
  on_each_kernel(function() {
    found <- ask(compare_seeds, sets, starts_audience(case))
    expect_sums(t(found[rownames(exact)]), exact, case, runs)
    single <- ask(simulate_sir, sets[[1]], starts_audience(case))
    expect_sums(colMeans(single[rownames(exact)]), exact[, 1], case, runs)
    # The chain says nothing of how the runs with and without seeds are paired.
    last <- single[ncol(single) - 1:0]
    ours <- c(found$p_hit[[1]], mean(rowSums(last) > 2.1))
    theirs <- c(mean(added[, "hit"]), mean(rowSums(added[, 1:2]) > 2.1))
    expect_shares(ours, (ours + theirs) / 2, 2 * runs)
    risk <- ask(infection_risk, sets[[1]], deadline = case$deadline)$risk
    expect_shares(risk, risks(sets[[1]]), runs)
  })
  trace <- ask(trace_sir, sets[[1]], deadline = case$deadline)
  expect_shares(tabulate(trace$node, case$size) / runs, risks(sets[[1]]), runs)
}

test_that("the chain with starts agrees with closed forms", {
  set.seed(1)
  case <- starts_case("fixed", TRUE, gamma = 1, deadline = 2, varies = "step")
  case$edges <- data.frame(from = 1, to = 2, p = 0.5)
  case[c("immune", "accept")] <- list(5, rep(0.6, 5))
  case$background <- matrix(c(0.1, 0.2), 2, 5)
  expect_equal(
    starts_risks(case)(1),
    1 - 0.72 * c(0.4, 1 - 0.5 * (0.6 + 0.4 * 0.1), 1, 1, 1 / 0.72)
  )
})

test_that("each part alone agrees with the chain, on every kernel", {
  set.seed(2)
  plain <- list(
    model = "fixed", directed = FALSE, two_way = FALSE, weighted = FALSE,
    gamma = 1, declines = FALSE, varies = "none", count_seeds = TRUE
  )
  parts <- list(
    list(declines = TRUE, deadline = Inf),
    list(count_seeds = FALSE, deadline = Inf),
    list(model = "geometric", gamma = Inf, deadline = 4),
    list(varies = "nothing", deadline = 3), list(varies = "both", deadline = 3)
  )
  for (part in parts) {
    case <- do.call(starts_case, utils::modifyList(plain, part))
    case$edges$p <- case$edges$back <- 0.3
    expect_exact_starts(case, 0.3)
  }
})

test_that("random mixes agree with the chain, on every kernel", {
  skip_on_cran()
  set.seed(3)
  for (i in seq_len(as.integer(Sys.getenv("TARGETSPREAD_MIXES", "16")))) {
    expect_exact_starts(if (i %% 4 == 0) {
      starts_case("geometric", gamma = Inf)
    } else {
      starts_case()
    })
  }
})

test_that("the two directions of an edge have coins of their own", {
  # The background starts at 1, late. The seed, 2, is added if 1 does not pass
  # to it. Node 4 is added if 2 passes to 1, which is then in time for it. With
  # one coin for both ways, exactly one of the two would be.
  set.seed(4)
  edges <- data.frame(from = c(1, 1, 3), to = 2:4, p = c(0.5, 1, 1))
  model <- spread_model("p", background = ~ 1 * (node == 1 & step == 2))
  who <- audience(c(2, 4), deadline = 3, seedable = TRUE)
  on_each_kernel(function() {
    added <- simulate_sir(edges, 2, model, who, 4000)$targets_added
    expect_shares(tabulate(added + 1, 3) / 4000, c(1, 2, 1) / 4, 4000)
  })
})

test_that("a rare background on a large graph has the binomial's law", {
  set.seed(5)
  graph <- as_spread_graph(path_edges(3000))
  model <- spread_model(0, background = ~ 1e-4 * step)
  chance <- 1 - prod(1 - 1e-4 * 1:3)
  on_each_kernel(function() {
    found <- simulate_sir(graph, NULL, model, audience(NULL, deadline = 3), 2e4)
    expect_shares(
      stats::ecdf(found$others_infected)(0:6),
      stats::pbinom(0:6, 3000, chance), 2e4
    )
    expect_identical(unique(found$others_added), 0L)
  })
})

test_that("a kernel that pauses inside the background loses nothing", {
  graph <- as_spread_graph(path_edges(150000), directed = TRUE)
  model <- spread_model(1, Inf, background = ~ 1 * (node %% 5 == 0 & step == 2))
  on_each_kernel(function() {
    found <- simulate_sir(graph, 1, model, audience(2:7, deadline = 4), 2)
    expect_identical(found$targets_infected, c(6L, 6L))
    expect_identical(found$targets_added, c(3L, 3L))
    expect_identical(found$others_infected, rep(1L + 3L * 29998L + 1L, 2))
  })
})

test_that("threads and instruction sets change no result with starts", {
  set.seed(6)
  cases <- replicate(6, starts_case(), simplify = FALSE)
  run <- function(threads, simd) {
    withr::local_options(
      targetspread.threads = threads, targetspread.simd = simd
    )
    set.seed(7)
    lapply(cases, function(case) {
      case$worth <- sqrt(2:6)
      on_each_kernel(\() without_limits_warning(compare_seeds(
        model_graph(case), list(4, 4:5), starts_model(case),
        starts_audience(case)
      )))
    })
  }
  expected <- run(1, TRUE)
  expect_identical(run(2, TRUE), expected)
  expect_identical(run(2, FALSE), expected)
})

test_that("message passing with starts is exact on a tree", {
  set.seed(8)
  for (i in 1:12) {
    case <- starts_case(directed = FALSE)
    case$edges <- data.frame(from = c(1, 2, 2, 4), to = 2:5, p = 1:4 / 12)
    case$edges$back <- case$edges$p
    found <- message_passing(
      model_graph(case), 3:4, starts_model(case),
      immune = case$immune, deadline = case$deadline
    )
    expect_equal(found$risk, starts_risks(case)(3:4))
  }
})
