race_outcome <- function(case, seeds, include = NULL) {
  graph <- model_graph(case)
  process <- on_model(function(graph, ...) new_process(graph, ...), case)
  problem <- user_problems(
    graph, model_audience(case), length(c(seeds, include)), process,
    seed_pool(seeds, include)
  )[[1]]
  run_race(list(problem), new_goal("hit"), seeds, list(), 4e4, 1e9)$outcome
}

test_that("whole outbreaks match enumeration in every model", {
  set.seed(1)
  cases <- c(
    list(model_case("fixed", FALSE, FALSE, deadline = Inf)),
    replicate(11, model_case(), simplify = FALSE)
  )
  for (case in cases) {
    seeds <- sample(model_candidates(case), 3)
    exact <- model_outcome(case, seeds)
    for (found in list(
      race_outcome(case, seeds), race_outcome(case, seeds[1:2], seeds[[3]])
    )) {
      error <- abs(found - unlist(exact[c("hit", "f", "g")]))
      expect_lte(max(error - 5 * exact$sd[c(3, 1, 2)] / 200), 1e-6)
    }
  }
})

test_that("jumps over a hub's arcs match the simulator, forward and back", {
  set.seed(2)
  edges <- random_edge_list(90, 1800, TRUE)
  edges$p <- edges$p / 30
  graph <- as_spread_graph(edges, TRUE)
  for (model in list(
    list(0.02, 1, "fixed", Inf), list("p", 1, "fixed", Inf),
    list("p", 3, "fixed", 3), list(0.01, 3, "fixed", Inf),
    list("p", 2.5, "geometric", 4), list(0.01, 2.5, "geometric", Inf)
  )) {
    # More seeds than one word of a mask holds.
    targets <- audience(1:20, deadline = model[[4]])
    truth <- estimate_spread(
      graph, 21:86, model[[1]], targets, 2e4, model[[2]], model[[3]]
    )
    process <- new_process(graph, model[[1]], model[[2]], model[[3]], NULL)
    problem <- user_problems(graph, targets, 66, process, 21:86)[[1]]
    field <- problem$allowed
    race <- run_race(list(problem), new_goal("ratio"), field, list(), 2000, 1e9)
    expect_equal(race$outcome[[2]], truth$targets_infected, tolerance = 0.04)
    expect_equal(race$outcome[[3]], truth$others_infected, tolerance = 0.01)
    bound <- solve_problem(problem, new_goal("targets"))$bound
    expect_gt(bound, truth$targets_infected_lower)
    expect_lt(bound, 1.1 * truth$targets_infected)
  }
})

test_that("a natural group above the threshold is no worse than the rules", {
  set.seed(3)
  inside <- matrix(sample.int(60, 600, TRUE), ncol = 2)
  anywhere <- matrix(sample.int(300, 3000, TRUE), ncol = 2)
  for (directed in c(FALSE, TRUE)) {
    graph <- quietly(as_spread_graph(rbind(inside, anywhere), directed))
    found <- compare_methods(
      graph, 1:45, 4, if (directed) 0.2 else 0.1,
      c("optimize", "links", "link_share"),
      runs = 2e4, effort = 0.1
    )
    expect_lt(found$ratio[[1]], 1.03 * min(found$ratio[-1]))
  }
})

test_that("loud seeds are barred only by quiet ones that clearly beat them", {
  # Node 2 reaches a crowd with a ratio of 3. Node 3 is quiet, and has 1 / p.
  bars <- function(p) {
    edges <- data.frame(from = c(3, rep(2, 399)), to = c(1, 4:402), p = 1)
    edges$p[[1]] <- p
    graph <- as_spread_graph(edges, directed = TRUE)
    process <- new_process(graph, "p", 1, "fixed", NULL)
    problem <- user_problems(graph, c(1, 4:103), 1, process, 2:3)[[1]]
    nodes <- match(2:3, graph$ids)
    too_loud(list(
      problem = problem, goal = new_goal("ratio"), round = 2, work = 1e7,
      best = list(estimate = judge_set(problem, nodes[[2]], 1e4, 1e7, 0.025)),
      survey = list(truncated = 0, wanted = 1),
      guesses = list(sets = list(nodes[[1]]), loudness = rep(1, 402)),
      noise = list(index = nodes, size = c(400, 2))
    ))(nodes)
  }
  set.seed(4)
  expect_equal(bars(0.9), c(TRUE, FALSE))
  expect_equal(bars(0.2), c(FALSE, FALSE))
})
