test_that("the small case separates the two sets of equations", {
  graph <- pair_edges(1, 3, 2, 4, 4, 3, 3, 5)
  risk <- function(...) message_passing(graph, 1:2, 0.5, ...)$risk[[5]]
  expect_equal(c(risk(), risk(equations = "paper")), c(0.3125, 0.296875))
})

test_that("the cavity equations equal enumeration on trees", {
  set.seed(1)
  for (draw in 1:16) {
    edges <- random_tree(7)
    directed <- draw %% 2 == 0
    if (directed) {
      edges <- rbind(
        edges, data.frame(from = edges$to, to = edges$from, p = 0.4)
      )
      edges <- edges[sample(12, 10), ]
    }
    case <- new_case(
      edges, 7, directed,
      gamma = sample(3, 1), recovery = sample(c("fixed", "geometric"), 1),
      immune = if (draw > 10) 3, seeds = sample(c(1:2, 4:7), 2)
    )
    exact <- exact_outcome(case)$risk
    expect_equal(on_case(message_passing, case, case$seeds)$risk, exact)
    steps <- on_case(message_passing, case, case$seeds, by = c("node", "step"))
    expect_equal(utils::tail(steps$recovered, 7), exact)
  }
})

test_that("they bound the risk from above where there are cycles", {
  set.seed(2)
  for (draw in 1:5) {
    case <- new_case(random_edge_list(6, 11), 6)
    excess <- on_case(message_passing, case, 1)$risk - exact_outcome(case)$risk
    expect_gt(min(excess), -1e-10)
    expect_gt(max(excess), 1e-4)
  }
})

test_that("their curves equal simulation's on a tree", {
  set.seed(3)
  graph <- as_spread_graph(random_tree(8))
  for (recovery in c("fixed", "geometric")) {
    curves <- message_passing(
      graph, 1:2, "p", 3,
      recovery = recovery, by = "step"
    )
    trace <- trace_sir(graph, 1:2, "p", 20000, 3, recovery)
    by_step <- function(times) cumsum(tabulate(times + 1, 7)) / 20000 / 8
    expect_shares(by_step(trace$step), 1 - curves$susceptible[1:7] / 8, 20000)
    expect_shares(by_step(trace$recovered), curves$recovered[1:7] / 8, 20000)
  }
})

test_that("the paper's equations equal a direct transcription", {
  set.seed(4)
  for (beta in c(0.2, 0.6, 1)) {
    for (gamma in c(1, 2.5)) {
      edges <- random_edge_list(8, 13)
      found <- message_passing(
        as_spread_graph(edges, nodes = 1:8), 1:2, beta, gamma, "paper",
        by = c("node", "step")
      )
      steps <- min(max(found$step), 8)
      expect_equal(
        unname(
          as.matrix(found[found$step <= steps, c("susceptible", "infectious")])
        ),
        paper_equations(dense_adjacency(edges, 8), 1:2, beta, gamma, steps)
      )
    }
  }
})

test_that("beta = 1 is safe at a hub, and stopping early is said", {
  star <- data.frame(from = 1, to = 2:20000)
  expect_equal(message_passing(star, 2, 1)$risk, rep(1, 20000))
  cut <- expect_cautioned(
    message_passing(path_edges(20), 1, 1, max_steps = 5),
    "not converged after 5"
  )
  expect_false(attr(cut, "converged"))
  expect_equal(cut$risk, rep(1:0, c(6, 14)))
  expect_refusal(message_passing(star, 2, 1, by = "edge"), "`by`")
})
