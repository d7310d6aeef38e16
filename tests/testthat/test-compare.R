test_that("every cell agrees with enumeration, with shared runs or without", {
  set.seed(1)
  for (kind in list(c(FALSE, FALSE), c(TRUE, FALSE), c(FALSE, TRUE))) {
    case <- new_case(
      random_edge_list(8, if (kind[[2]]) 6 else 11, kind[[1]]), 8, kind[[1]],
      gamma = 2, recovery = if (kind[[2]]) "geometric" else "fixed",
      immune = 8, targets = 1:2
    )
    found <- quietly(on_case(
      compare_methods, case, case$targets, 1:3, c("hd", "eig", "random"), 30000
    ))
    for (row in seq_len(nrow(found))) {
      exact <- exact_outcome(case, found$seeds[[row]])
      expect_shares(
        with(found[row, ], c(p_hit, target_share, others_infected / 6)),
        c(exact$hit, exact$f / 2, exact$g / 6), 30000
      )
    }
    expect_false(8 %in% unlist(found$seeds))
  }
})

test_that("rows come by method, n and beta, with select_seeds()'s seeds", {
  graph <- contacts()
  set.seed(2)
  found <- compare_methods(graph, safety_team, 2:3, c(0.1, 0.2), ties = "first")
  expect_named(
    found, c("method", "n", "beta", "runs", estimate_columns(), "seeds")
  )
  expect_equal(found$method, rep(paper_methods(), each = 4))
  expect_equal(found$n[1:4], c(2, 2, 3, 3))
  expect_equal(found$beta[1:4], c(0.1, 0.2, 0.1, 0.2))
  for (row in which(found$method != "random")) {
    seeds <- select_seeds(
      graph, safety_team, found$n[[row]], found$method[[row]]
    )
    expect_equal(found$seeds[[row]], seeds$node)
  }
  expect_output(print(found), "95% limits")
})

test_that("methods may be named functions or the optimizer", {
  skip_on_cran()
  graph <- contacts()
  degree <- function(graph, targets) graph_nodes(graph)$degree
  set.seed(3)
  found <- compare_methods(
    graph, list(a = safety_team, "sales-1"), 2, 0.1,
    list("optimize", top = "hd", mine = degree),
    runs = 2000, ties = "first"
  )
  expect_equal(found$target_set, rep(c("a", "2"), each = 3))
  expect_equal(found$method[1:3], c("optimize", "top", "mine"))
  # Equal seeds on shared runs give equal results.
  expect_equal(found$ratio[[2]], found$ratio[[3]])
  expect_lt(found$ratio_upper[[1]], found$ratio_lower[[2]])
  expect_equal(
    compare_methods(graph, safety_team, 1, 0.1, degree)$method, "custom"
  )
})

test_that("a cell in which nothing can spread does not end the sweep", {
  found <- expect_cautioned(
    compare_methods(path_edges(5), 1, 1, 0:1, "optimize"), "No candidate"
  )
  expect_equal(found$ratio, c(Inf, 4))
})

test_that("bad methods and targets are refused", {
  run <- function(targets = 1, n = 1, ...) {
    compare_methods(path_edges(5), targets, n, 0.5, ...)
  }
  expect_refusal(run(methods = c("hd", "best")), "`methods`.*\"best\"")
  expect_refusal(run(methods = character()), "at least one method")
  expect_refusal(run(methods = list("hd", identity)), "name of its own")
  expect_refusal(run(methods = c("hd", "hd")), "name of its own")
  expect_refusal(run(list()), "empty list")
  expect_refusal(run(n = c(1, 5)), "only 4 candidates")
})

test_that("a comparison follows the audience and the objective", {
  # Node 1 has one target near, and node 2 three that are two steps away.
  edges <- pair_edges(1, 3, 2, 7, 7, 4, 7, 5, 7, 6)
  run <- function(targets, ...) {
    compare_methods(
      as_spread_graph(edges, TRUE), targets, 1, 1, "optimize",
      candidates = 1:2, objective = "targets", effort = 0.01, ...
    )
  }
  set.seed(20)
  found <- run(list(
    3:6, audience(3:6, deadline = 1), audience(3:6, c(`3` = 5))
  ))
  expect_equal(unclass(found$seeds), list(2, 1, 1))
  expect_equal(found$targets_infected, c(3, 1, 5))
  expect_equal(run(3:6, max_others = 1)$seeds[[1]], 1)
  expect_told(
    compare_methods(edges, audience(3, 2), 1, 1, "hd"), "score does not use"
  )
  expect_cautioned(run(3:6, min_targets = 4), "nearest is used")
  expect_cautioned(
    compare_methods(edges, 3, 1, 1, "hd", objective = "hit"), "only by"
  )
})
