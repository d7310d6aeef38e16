starts_graph <- function() {
  nodes <- data.frame(node = 1:3, tv = c(0, 0.5, 1), gap = c(0.1, NA, 0.1))
  as_spread_graph(path_edges(3), nodes = nodes)
}

starts_of <- function(..., deadline = 2) {
  model <- spread_model(0.1, ...)
  new_process(starts_graph(), model, 1, "fixed", NULL, deadline = deadline)
}

test_that("chances are kept only for the nodes and steps that they vary by", {
  expect_null(starts_of(accept = ~ degree^0)$accept)
  expect_identical(starts_of(accept = "tv")$accept, c(0, 0.5, 1))
  expect_identical(starts_of(accept = c(`2` = 0.3))$accept, c(1, 0.3, 1))
  background <- function(x) {
    unname(starts_of(background = x)$background[c("chances", "steps")])
  }
  expect_false(has_background(starts_of()))
  expect_equal(background(0.1), list(0.1, 1))
  expect_equal(background(c(`2` = 0.3)), list(c(0, 0.3, 0), 1))
  expect_equal(background(~ tv / degree), list(c(0, 0.25, 1), 1))
  expect_equal(background(~ step / 10), list(1:2 / 10, 2))
  expect_equal(background(~ 1 / max(step)), list(0.5, 1))
  expect_equal(background(~ tv / step), list(c(0, 0, 0.5, 0.25, 1, 0.5), 2))
})

test_that("chances that don't fit the graph get a clear error", {
  bad <- function(text, ...) {
    expect_error(starts_of(...), text, class = "targetspread_error")
  }
  bad("needs a deadline", background = 0.1, deadline = Inf)
  bad("no node attribute has that", accept = "radio")
  bad("`background` must be a probability.*NA for node 2", background = "gap")
  bad("2 for node 3 at step 2", background = ~ tv * step)
  bad("can't be worked out", background = ~ radio * step)
  bad("must give a probability for each", accept = ~ c(0.1, 0.2))
  bad("more than the limit", background = ~ tv / step, deadline = 1e9)
})
