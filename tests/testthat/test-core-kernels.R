# Each kernel of src/core/simulate, forced in turn, on every model.

# One case for each way in which a kernel decides an arc or counts time, with
# one chance and with one for each arc.
kernel_cases <- function() {
  kinds <- list(
    list(model = "fixed", gamma = 1, deadline = Inf),
    list(model = "fixed", gamma = 2, deadline = Inf),
    list(model = "fixed", gamma = 1, deadline = 2),
    list(model = "fixed", gamma = 2, deadline = 3),
    list(model = "fixed", gamma = 3, deadline = 2),
    list(model = "geometric", gamma = 2.5, deadline = Inf),
    list(model = "geometric", gamma = 2.5, deadline = 3),
    list(model = "threshold", deadline = Inf),
    list(model = "threshold", deadline = 2)
  )
  grid <- expand.grid(
    kind = seq_along(kinds), directed = c(FALSE, TRUE), one = c(FALSE, TRUE)
  )
  Map(function(kind, directed, one) {
    case <- do.call(model_case, c(
      kinds[[kind]],
      directed = directed, two_way = FALSE, size = 5
    ))
    if (one) {
      case$edges$p <- case$edges$back <- 0.24
      case$beta <- if (case$threshold) linear_threshold(0.24) else 0.24
    } else {
      case$beta <- model_beta(case)
    }
    case
  }, grid$kind, grid$directed, grid$one)
}

case_tallies <- function(case, sets, runs) {
  graph <- model_graph(case)
  process <- new_process(
    graph, case$beta, case$gamma, case$recovery, case$immune
  )
  audience <- find_audience(graph, model_audience(case))
  tally_sets(at_beta(process), sets, audience, runs)
}

test_that("every kernel gives the exact means, for one set and for several", {
  set.seed(1)
  runs <- 20001
  for (case in kernel_cases()) {
    nodes <- setdiff(1:5, case$immune)
    sets <- list(nodes[3], nodes[3:4], nodes[c(4, 1)], nodes[3])
    exact <- model_means(case, function(infected) {
      x <- model_measures(case, infected)
      x <- cbind(x, x[, 1:2]^2, x[, 1] * x[, 2])
      cbind(x, x^2, infected)
    })[vapply(sets, seed_row, 0), ]
    error <- sqrt(pmax(exact[, 7:12] - exact[, 1:6]^2, 0) / runs)
    on_each_kernel(function() {
      sums <- do.call(cbind, case_tallies(case, sets, runs)[c(
        "targets", "others", "hits", "targets_squared", "others_squared",
        "products"
      )])
      expect_lte(max(abs(sums / runs - exact[, 1:6]) - 5 * error), 1e-6)
      expect_identical(sums[1, ], sums[4, ])
      risk <- on_model(
        infection_risk, case, sets[[2]],
        beta = case$beta, runs = runs, deadline = case$deadline
      )$risk
      expect_shares(risk, exact[2, 13:17], runs)
    })
  }
})

test_that("paired sets share their runs, on each kernel", {
  set.seed(8)
  runs <- 20000
  graph <- as_spread_graph(pair_edges(1, 3, 2, 3, 3, 4), directed = TRUE)
  process <- at_beta(new_process(graph, 0.5, 1, "fixed", NULL))
  sums <- on_each_kernel(function() {
    settings <- c(run_settings(list(targets = 4L), runs), paired = TRUE)
    .Call(C_tally, local_host(), process, list(1L, 2:3), settings)
  })
  for (found in sums) {
    second <- vapply(found, `[[`, 0, 2)
    # Both reach the target only by the one arc into it.
    expect_equal(second[["hits_by_hits"]], found$hits[[1]])
    expect_equal(second[["targets_by_targets"]], found$targets[[1]])
    expect_equal(second[["others_by_others"]], 2 * found$others[[1]])
    expect_equal(second[["others_by_targets"]], 2 * found$targets[[1]])
    expect_shares(second[["targets_by_others"]] / runs - 0.5, 0.25, runs / 4)
    expect_equal(unname(second[c("most_targets", "most_others")]), 1:2)
  }
})

test_that("long periods give the closed forms", {
  set.seed(2)
  runs <- 20000
  edges <- data.frame(from = 1, to = 2:3)
  for (gamma in c(1.01, 30, 200, 1e6)) {
    edges$p <- p <- 0.5 / gamma
    # The means of (1 - p)^period, and of its square: the arcs share a period.
    shut <- (1 - p)^(1:2) / (gamma - (gamma - 1) * (1 - p)^(1:2))
    exact <- c(shut[[2]], 2 * -diff(shut), 1 - 2 * shut[[1]] + shut[[2]])
    for (beta in list(p, "p")) {
      on_each_kernel(function() {
        sizes <- simulate_sir(edges, 1, beta, NULL, runs, gamma, "geometric")
        expect_shares(tabulate(sizes$others_infected, 3) / runs, exact, runs)
      })
    }
  }
  # On either side of the most rounds that the sparse kernel takes for one node.
  for (gamma in c(255, 256, 1e5)) {
    p <- 1 / gamma
    risk <- infection_risk(
      path_edges(3), 1, p, runs, gamma,
      deadline = gamma + 1
    )$risk
    exact <- stats::pbinom(0:1, gamma + 0:1, p, lower.tail = FALSE)
    expect_shares(risk, c(1, exact), runs)
  }
})

test_that("a hub's arcs share its period, and keep their delays", {
  set.seed(11)
  runs <- 4000
  star <- data.frame(from = 0, to = 1:600, p = 0.002)
  star <- as_spread_graph(star, directed = TRUE)
  # Recovery, mean period and deadline: one for each way that digits can fall.
  cases <- list(
    list("geometric", 3, Inf), list("geometric", 12, Inf),
    list("geometric", 12, 7), list("geometric", 3, 40), list("fixed", 11, 20),
    list("fixed", 20, 11), list("fixed", Inf, 16)
  )
  for (case in cases) {
    steps <- pmin(if (case[[1]] == "fixed") case[[2]] else 1:400, case[[3]])
    weights <- if (case[[1]] == "fixed") 1 else dgeom(0:399, 1 / case[[2]])
    chances <- 1 - 0.998^steps
    exact <- vapply(0:30, \(k) sum(weights * pbinom(k, 600, chances)), 0)
    common <- exact > 0.01 & exact < 0.99
    who <- audience(NULL, deadline = case[[3]])
    for (beta in list(0.002, "p")) {
      on_each_kernel(function() {
        sizes <- simulate_sir(star, 0, beta, who, runs, case[[2]], case[[1]])
        found <- ecdf(sizes$others_infected - 1)(0:30)
        expect_shares(found[common], exact[common], runs)
      })
    }
  }
})

test_that("an arc's own chance is not rounded to its top byte", {
  set.seed(3)
  chances <- c(0, 1e-4, 1 / 256, 1.5 / 256, 0.5, 255.5 / 256, 1)
  star <- data.frame(from = 0, to = 1:700, p = chances)
  on_each_kernel(function() {
    risk <- infection_risk(star, 0, "p", 5000)$risk[-1]
    expect_shares(rowMeans(matrix(risk, 7)), chances, 5e5)
  })
})

test_that("nodes draw their thresholds independently, and anew in each run", {
  set.seed(10)
  star <- as_spread_graph(data.frame(from = 0, to = 1:1000), directed = TRUE)
  on_each_kernel(function() {
    sizes <- simulate_sir(star, 0, linear_threshold(0.3), runs = 20000)
    sizes <- sizes$others_infected - 1
    expect_shares(
      stats::ecdf(sizes)(260:340), stats::pbinom(260:340, 1000, 0.3), 20000
    )
    expect_lt(max(abs(stats::acf(sizes, 256, plot = FALSE)$acf[-1])), 0.035)
  })
})

test_that("worth of very different sizes is kept", {
  worth <- c(`1` = 0, `2` = 1e-12, `3` = 1e-20, `4` = 1e15, `5` = 1e15)
  graph <- as_spread_graph(pair_edges(1, 2, 2, 3, 4, 5))
  on_each_kernel(function() {
    found <- simulate_sir(graph, 1, 1, audience(c(2, 4), worth, worth), 2)
    expect_identical(found$targets_infected, c(1e-12, 1e-12))
    expect_identical(found$others_infected, c(1e-20, 1e-20))
  })
})

test_that("a kernel that pauses inside an outbreak loses nothing", {
  set.seed(4)
  graph <- large_graph(90000, 300000)
  distance <- target_subgraphs(graph, 1)$distance
  worth <- stats::setNames(seq_along(distance), graph$ids)
  seed <- match(1, graph$ids)
  for (deadline in c(7, Inf)) {
    reached <- is.finite(distance) & distance <= deadline
    who <- audience(graph$ids[-seed][1:9], worth, worth, deadline)
    on_each_kernel(function() {
      found <- simulate_sir(graph, 1, 1, who, runs = 3)
      expect_identical(
        found$targets_infected + found$others_infected,
        rep(sum(as.double(worth[reached])), 3)
      )
    })
  }
  on_each_kernel(function() {
    found <- compare_methods(graph, 1, 1:2, 1, "hds", runs = 3)
    expect_equal(found$others_infected, rep(sum(reached) - 1, 2))
  })
})

test_that("the kernels agree on a graph with hubs, for every model", {
  set.seed(5)
  hubs <- data.frame(from = ceiling(400 * stats::runif(2000)^3), to = 1:400)
  graph <- quietly(as_spread_graph(hubs))
  models <- list(
    list(beta = ~ 1 / to_degree), list(beta = linear_threshold()),
    list(beta = 0.05, gamma = 3, recovery = "geometric"),
    list(beta = ~ 0.02 / to_degree, gamma = 70, recovery = "geometric"),
    list(beta = 0.2, targets = audience(400, deadline = 3))
  )
  for (model in models) {
    sizes <- on_each_kernel(function() {
      do.call(simulate_sir, c(list(graph, 5:7, runs = 3000), model))
    })
    test <- stats::t.test(
      sizes$sparse$others_infected, sizes$dense$others_infected
    )
    expect_gt(test$p.value, 1e-4)
    test <- stats::t.test(
      sizes$paths$others_infected, sizes$dense$others_infected
    )
    expect_gt(test$p.value, 1e-4)
  }
})

test_that("threads and instruction sets change no sum, in any kernel", {
  set.seed(6)
  cases <- kernel_cases()[c(1:9, 19:27)]
  run <- function(threads, simd) {
    withr::local_options(
      targetspread.threads = threads, targetspread.simd = simd
    )
    set.seed(7)
    lapply(cases, function(case) {
      case$worth <- sqrt(2:6)
      on_each_kernel(\() case_tallies(case, list(3L, 3:4), 20000))
    })
  }
  expected <- run(1, TRUE)
  expect_identical(run(2, TRUE), expected)
  expect_identical(run(2, FALSE), expected)
})

test_that("scores that pause inside a search or a product lose nothing", {
  skip_if_not_installed("igraph")
  set.seed(9)
  graph <- large_graph(800, 3000)
  for (radius in 3:5) {
    expect_equal(
      collective_influence(graph, radius = radius)$ci,
      unname(igraph_ci(igraph::as.igraph(graph), radius))
    )
  }
  adjacency <- large_graph(300000, 1200000)$adjacency
  found <- leading_eigenpairs(list(adjacency))[[1]]
  expect_gt(found$value, 8)
  expect_equal(
    neighbour_sums(adjacency, found$vector), found$value * found$vector
  )
})

test_that("immunized sets share their worlds, sources and vaccines", {
  set.seed(12)
  runs <- 20000
  graph <- as_spread_graph(pair_edges(1, 3, 2, 4, 3, 4, 4, 5), directed = TRUE)
  process <- at_beta(new_process(graph, 0.5, 1, "fixed", NULL))
  at <- function(...) match(c(...), graph$ids)
  who <- list(targets = at(5))
  immunized <- list(integer(), at(3), at(4), at(2, 4))
  tally <- function(...) {
    settings <- c(
      run_settings(who, runs), list(paired = TRUE, immunized = immunized, ...)
    )
    run_sums(process, rep(list(at(1, 2)), 4), who, runs, settings)
  }
  expect_shares(tally()$targets / runs, c(0.625, 0.5, 0, 0) / 2, runs)
  found <- tally(efficacy = graph$ids / 10, one_source = TRUE)
  by_first <- 0.125 * c(1, 0.7, 0.6, 0.6)
  by_second <- 0.25 * c(1, 1, 0.6, 0.8 * 0.6)
  expect_shares(found$targets / runs, (by_first + by_second) / 2, runs)
  # Whoever is infected in spite of a vaccine is infected without it.
  expect_equal(found$targets_by_targets, found$targets)
})
