results <- function() {
  graph <- contacts()
  set.seed(1)
  list(
    graph_nodes(graph),
    estimate_spread(graph, "sales-1", c(0.1, 0.2), safety_team, runs = 100),
    trace_sir(graph, c("sales-1", "legal-1"), 0.3),
    compare_methods(graph, safety_team, 2, 0.2),
    optimize_seeds(graph, safety_team, 3, 0.1, "hit", effort = 0.01),
    seed_frontier(graph, safety_team, 2, 0.1, effort = 0.01)
  )
}

test_that("long tables print briefly, with ids in full", {
  nodes <- graph_nodes(data.frame(from = 1e5 * 1:5000, to = 1e5 * 2:5001))
  printed <- capture.output(print(nodes))
  expect_length(printed, 12)
  expect_match(printed[[2]], "100000")
  expect_match(printed[[12]], "4,991 more rows")
  expect_length(capture.output(print(nodes[1:30, ], n = Inf)), 31)
})

test_that("results stay data frames after subsetting and binding", {
  for (result in results()) {
    expect_identical(class(as.data.frame(result)), "data.frame")
    expect_equal(nrow(rbind(result, result)), 2 * nrow(result))
    parts <- list(
      result, result[0, ], result[1, ], result[, 1:2], result[-1],
      result[0], rbind(result, result)
    )
    for (part in parts) {
      expect_output(print(part))
    }
    expect_output(print(summary(result[2])))
  }
})

test_that("results take dplyr's verbs", {
  skip_if_not_installed("dplyr")
  for (result in results()) {
    changed <- result |>
      dplyr::mutate(row = dplyr::row_number()) |>
      dplyr::filter(.data$row == 1) |>
      dplyr::select(1, "row")
    expect_equal(changed$row, 1)
    expect_output(print(changed), "row")
    expect_equal(nrow(dplyr::bind_rows(result, result)), 2 * nrow(result))
    expect_equal(dplyr::count(result)$n[[1]], nrow(result))
  }
})
