test_that("labels keep off each other and their nodes, and inside the panel", {
  set.seed(1)
  for (spread in c(1, 10, 40)) {
    nodes <- matrix(60 + runif(120, -spread, spread), 60)
    widths <- runif(30, 5, 18)
    at <- place_labels(nodes, 1:30, widths, 4, c(120, 120), logical(60))
    near <- function(a, b, across, up) {
      abs(outer(a[, 1], b[, 1], "-")) < across &
        abs(outer(a[, 2], b[, 2], "-")) < up
    }
    expect_equal(sum(near(at, at, outer(widths, widths, "+") / 2, 4)), 30)
    expect_false(any(near(at, nodes[1:30, ], widths / 2, 2)))
    expect_true(all(abs(at - 60) + cbind(widths / 2, 2) <= 60))
  }
})

test_that("the seeds' ids are drawn as text", {
  skip_if_not_installed("ggplot2")
  ids <- c("=1+1", "{x}", "a\nb", paste0(strrep("long", 20), "-7"), 1:30)
  graph <- as_spread_graph(data.frame(from = ids[-1], to = ids[[1]]))
  withr::local_pdf(NULL)
  plot(graph, data.frame(node = ids[1:4]))
  grid::grid.force()
  text <- grid::grid.get(grid::gPath("spread_labels", "text"), grep = TRUE)
  expect_equal(text$label, c("=1+1", "{x}", "a b", "longlonglo...longlong-7"))
  expect_equal(short_ids(c(1e5, 2^40)), c("100000", "1099511627776"))
})
