test_that("every objective is within 2% of the optimum on small graphs", {
  set.seed(1)
  gaps <- replicate(15, optimizer_gaps(small_case(), effort = 0.3))
  expect_true(all(rowSums(gaps <= 0.02) >= 14))
  expect_lt(max(gaps), 0.06)
})

test_that("it finds a set that greedy choice misses", {
  # Node 3 is best alone, but 4 and 5 share the cost of 6, 7 and 8.
  edges <- pair_edges(3, 1, 3, 9, 4, 6, 5, 6, 6, 7, 7, 8, 8, 1, 8, 2, 10, 11)
  edges <- rbind(edges, pair_edges(10, 12, 10, 13))
  set.seed(2)
  graph <- as_spread_graph(edges, directed = TRUE)
  found <- optimize_seeds(
    graph, 1:2, 2, 1,
    candidates = c(3:5, 10), effort = 0.01
  )
  expect_setequal(found$node, 4:5)
  expect_equal(attr(found, "estimate")$ratio, 2.5)
})

test_that("the best candidate is found among thousands that look better", {
  # Every decoy reaches the target, and two steps later a crowd.
  decoys <- 100 + 1:3000
  edges <- rbind(
    data.frame(from = decoys, to = 1), data.frame(from = decoys, to = 2),
    data.frame(from = 2, to = 10:60), pair_edges(5000, 3, 5000, 4, 3, 1)
  )
  set.seed(3)
  graph <- as_spread_graph(edges, directed = TRUE)
  found <- optimize_seeds(
    graph, 1, 1, 0.5,
    candidates = c(decoys, 5000), effort = 0.2
  )
  expect_equal(found$node, 5000)
})

test_that("a seed that reaches nothing is used when that is cheapest", {
  edges <- rbind(pair_edges(1, 2, 2, 3), data.frame(from = 3, to = 4:200))
  edges$p <- c(0.9, 0.001, rep(0.9, 197))
  graph <- as_spread_graph(edges, nodes = 1:201)
  set.seed(4)
  expect_equal(optimize_seeds(graph, 1, 2, "p", effort = 0.05)$node, c(2, 201))
})

test_that("huge undirected outbreaks are sampled without bias", {
  set.seed(11)
  graph <- large_graph(3000, 6000)
  process <- new_process(graph, 0.35, 1, "fixed", NULL)
  problem <- user_problem(graph, 1:10, 2, process, NULL, 1, 2^30)
  found <- solve_problem(problem, "net", 0.002)
  swap <- take_rows(found$swaps, 1)
  set <- replace(found$seeds, swap$place, as.integer(swap$index))
  fresh <- estimate_sets(problem$process, list(set), problem, 20000L)
  expect_equal(swap$targets, fresh$targets_infected, tolerance = 0.05)
  expect_equal(swap$others, fresh$others_infected, tolerance = 0.05)
})

test_that("large directed outbreaks are sampled without bias", {
  set.seed(5)
  graph <- random_graph(700, 2800, TRUE)
  process <- new_process(graph, 0.45, 1, "fixed", NULL)
  problem <- user_problem(graph, 1:30, 2, process, 31:40, 1, 2^30)
  swaps <- solve_problem(problem, "net", 0.03)
  rows <- seq_len(8)
  sets <- lapply(rows, function(row) {
    replace(
      swaps$seeds, swaps$swaps$place[row], as.integer(swaps$swaps$index[row])
    )
  })
  fresh <- estimate_sets(problem$process, sets, problem, 20000L)
  expect_equal(
    swaps$swaps$targets[rows], fresh$targets_infected,
    tolerance = 0.05
  )
  expect_equal(
    swaps$swaps$others[rows], fresh$others_infected,
    tolerance = 0.05
  )
})

test_that("the bound holds, and is close", {
  set.seed(6)
  for (draw in 1:4) {
    case <- small_case()
    candidates <- setdiff(seq_len(case$size), c(case$targets, case$immune))
    outcomes <- utils::combn(candidates, 2, exact_outcome, FALSE, case = case)
    for (objective in c("targets", "hit")) {
      best <- max(
        vapply(outcomes, `[[`, 0, if (objective == "hit") "hit" else "f")
      )
      found <- on_case(
        optimize_seeds, case, case$targets, 2, objective,
        effort = 0.3
      )
      expect_gt(attr(found, "upper_bound"), best * 0.99)
      expect_lt(attr(found, "upper_bound"), best * 1.2)
    }
  }
  expect_output(print(found), "No set has p_hit above")
})

test_that("rare hits get a larger sample, and no hits a warning", {
  fork <- pair_edges(1, 2, 2, 3, 3, 4, 1, 5, 5, 6, 6, 7, 7, 8)
  set.seed(7)
  rare <- optimize_seeds(fork, 1, 1, 0.05, "hit", c(8, 4), effort = 0.3)
  expect_equal(rare$node, 4)
  expect_gt(attr(rare, "estimate")$runs, 1e5)
  unseen <- expect_cautioned(
    optimize_seeds(fork, 8, 1, 1e-4, candidates = 1:5, effort = 0.01),
    "most likely"
  )
  expect_equal(unseen$node, 5)
})

test_that("it says when no candidate can reach a target", {
  graph <- as_spread_graph(path_edges(4), directed = TRUE)
  run <- function(...) optimize_seeds(graph, n = 1, effort = 0.01, ...)
  expect_refusal(run(targets = 1, beta = 0.5), "No candidate can reach")
  expect_refusal(run(targets = 4, beta = 0), "No candidate can reach")
  expect_refusal(
    run(targets = 4, beta = 1, immune = 3), "No candidate can reach"
  )
  expect_refusal(
    run(targets = 4, beta = 1, immune = 4), "No candidate can reach"
  )
  expect_refusal(
    run(targets = 4, beta = 1, candidates = 4), "only 0 candidates"
  )
  expect_cautioned(run(targets = 4, beta = 1, cost = 2), "only with")
})

test_that("the sample stops growing at the memory limit", {
  set.seed(8)
  graph <- large_graph(1000, 3000)
  process <- new_process(graph, 0.5, 1, "fixed", NULL)
  worlds <- function(memory) {
    problem <- user_problem(graph, 1:5, 2, process, NULL, 0.2, memory)
    solve_problem(problem, "targets")$worlds
  }
  expect_lt(worlds(2^20) * 900 * 8, 2^20)
  expect_gt(worlds(2^30), 5 * worlds(2^20))
})

test_that("the estimate is shown only with the seeds that it is for", {
  set.seed(9)
  found <- optimize_seeds(contacts(), safety_team, 3, 0.1, effort = 0.05)
  expect_output(print(found), "fresh runs")
  expect_false(any(grepl("fresh", capture.output(print(found[1:2, ])))))
})

test_that("a set is filled from a quiet corner, not from leaves beside a hub", {
  # Nodes 3 to 502 are the hub's leaves, and 601 to 603 are a path apart.
  edges <- rbind(
    pair_edges(1, 2), data.frame(from = 600, to = 3:502), path_edges(3) + 600
  )
  set.seed(10)
  found <- optimize_seeds(edges, 1, 3, 0.3, effort = 0.05)
  expect_true(all(found$node %in% c(2, 601:603)))
})
