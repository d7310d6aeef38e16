# A process's chances as a matrix, from the sender's row.
chance_matrix <- function(graph, beta) {
  process <- at_beta(new_process(graph, beta, 1, "fixed", NULL))
  x <- matrix(0, length(graph$ids), length(graph$ids))
  x[do.call(cbind, arc_ends(process$adjacency))] <- process$chances
  x
}

test_that("a formula is worked out for each direction", {
  set.seed(1)
  for (directed in c(FALSE, TRUE)) {
    graph <- random_graph(8, 15, directed)
    p <- chance_matrix(graph, "p")
    sent <- rowSums(p > 0)[row(p)]
    received <- colSums(p > 0)[col(p)]
    rate <- 3
    expect_equal(
      chance_matrix(graph, ~ p / (from_degree + rate * to_degree)),
      ifelse(p > 0, p / (sent + rate * received), 0)
    )
    expect_equal(
      chance_matrix(graph, ~ 1 / (from_degree + 3 * to_degree)),
      ifelse(p > 0, 1 / (sent + 3 * received), 0)
    )
    outside <- graph_edges(graph)$p
    expect_equal(chance_matrix(graph, ~outside), p)
    expect_equal(chance_matrix(graph, ~ outside + 0 * to_degree), p)
    expect_equal(chance_matrix(graph, ~0.25), (p > 0) / 4)
  }
})

test_that("a process is symmetric only if its chances are", {
  graph <- as_spread_graph(cbind(path_edges(4), p = 0.3))
  symmetric <- function(x) new_process(graph, x, 1, "fixed", NULL)$symmetric
  expect_true(symmetric(~ p^2))
  expect_true(symmetric(~ 1 / (from_degree * to_degree)))
  expect_false(symmetric(~ 1 / to_degree))
  expect_false(symmetric(linear_threshold("p")))
})

test_that("a formula that gives no probability is refused", {
  edges <- cbind(path_edges(4), count = 1:3, kind = "a")
  run <- function(beta) estimate_spread(edges, 1, beta)
  expect_refusal(run(~ count / 2), "~count/2.*Edge 3, between 3, 4, has 1.5")
  expect_refusal(run(~ from_degree / to_degree), "Edge 3.* has 2\\.")
  expect_refusal(run(~ ifelse(to_degree == 1 & count == 1, NA, 1)), "reverse")
  expect_refusal(run(~ cuont / 9), "cuont.*can use \"count\", \"kind\"")
  expect_refusal(run(~kind), "a probability for each edge")
  expect_refusal(run(~ c(0.1, 0.2)), "a probability for each edge")
  expect_refusal(run(~ stop("{oops}")), "\\{oops\\}")
  expect_refusal(run(p ~ count), "nothing before")
  edges$to_degree <- 1
  expect_refusal(run(~ 1 / to_degree), "Rename the attribute")
})

test_that("a rule on the degrees holds for every arc of a large graph", {
  set.seed(1)
  ends <- matrix(sample(9000, 1e5, TRUE), ncol = 2)
  for (directed in c(FALSE, TRUE)) {
    graph <- quietly(as_spread_graph(ends, directed))
    arcs <- arc_ends(graph$adjacency)
    sent <- tabulate(arcs$from, 9000)[arcs$from]
    received <- tabulate(arcs$to, 9000)[arcs$to]
    found <- arc_chances(graph, ~ 1 / (from_degree + 3 * to_degree), "beta")
    expect_equal(found$chances, 1 / (sent + 3 * received))
  }
})

test_that("a formula's own functions are used, on all the arcs at once", {
  graph <- as_spread_graph(path_edges(4))
  log <- function(x) x / sum(x)
  degree <- c(1, 2, 2, 1)
  x <- chance_matrix(graph, ~ log(to_degree))
  expect_equal(x, (abs(row(x) - col(x)) == 1) * degree[col(x)] / 10)
  one_number <- eval(bquote(~ .(min)(to_degree) / 4))
  expect_equal(chance_matrix(graph, one_number), (x > 0) / 4)
})

test_that("a reversed process has each chance on the arc that runs back", {
  set.seed(1)
  for (directed in c(FALSE, TRUE)) {
    graph <- random_graph(8, 15, directed)
    beta <- ~ p / to_degree
    process <- new_process(graph, beta, 1, "fixed", 3)
    reversed <- reverse_process(graph, process)
    x <- matrix(0, 8, 8)
    x[do.call(cbind, arc_ends(reversed$adjacency))] <- reversed$chances
    expect_equal(x, t(chance_matrix(graph, beta)))
  }
})
