test_that("a job past a limit is refused before it starts", {
  graph <- path_edges(5)
  expect_refusal(simulate_sir(graph, 1, c(0.1, 0.2), runs = 1e8), "rows")
  expect_refusal(trace_sir(graph, 1, 0.1, runs = 1e9), "rows")
  expect_refusal(paper_results(2, target_sets = 1e9), "rows")
  expect_refusal(
    message_passing(path_edges(999), 1, 0.1, 1e6, by = "step"), "messages"
  )
  # These sequences take no memory until they are used.
  expect_refusal(as_spread_graph(plain_table(list(1:2e9, 1:2e9))), "edges")
  expect_refusal(as_spread_graph(graph, nodes = 1:2e9), "nodes")
  withr::local_options(targetspread.threads = 1e6)
  expect_refusal(estimate_spread(graph, 1, 0.1), "targetspread.threads")
})
