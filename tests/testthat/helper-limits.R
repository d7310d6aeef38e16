# Each measure that `truth` names lies within the limits in most rows of
# `found`. With 300 rows, limits that hold 95% of the time hardly ever fail.
expect_covered <- function(found, truth, least = 0.9) {
  covered <- vapply(names(truth), function(name) {
    mean(
      found[[paste0(name, "_lower")]] <= truth[[name]] + 1e-9 &
        truth[[name]] - 1e-9 <= found[[paste0(name, "_upper")]]
    )
  }, 0)
  testthat::expect_gte(min(covered), least, label = names(which.min(covered)))
}

without_limits_warning <- function(code) {
  suppressWarnings(code, classes = "targetspread_limits_warning")
}

# Node 1 is the seed and 2 a target. From 3, an edge with the chance `bridge`
# leads to 4, which is sure to infect all the nodes after it.
bridged_graph <- function(bridge, size = 1000, directed = FALSE) {
  edges <- data.frame(
    from = c(1, 1, 3, 4:(size - 1)), to = 2:size,
    p = c(0.5, 0.5, bridge, rep(1, size - 4))
  )
  edges$from[-(1:3)] <- 4 + (0:(size - 5)) %/% 8
  as_spread_graph(edges, directed)
}
