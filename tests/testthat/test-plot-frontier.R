test_that("a printed frontier spans its range, and has its least ratio", {
  one <- estimate_spread(path_edges(3), 1, 1, 3)
  frontier <- new_table(
    c(list(seeds = as.list(101:145)), take_rows(one, rep(1, 45))),
    c("spread_frontier", "spread_estimate")
  )
  frontier$ratio[[3]] <- 1
  rows <- function(...) {
    lines <- grep("^[0-9]", utils::capture.output(print(...)), value = TRUE)
    as.integer(sub(" .*", "", lines))
  }
  expect_equal(rows(frontier), c(1, 3, 11, 16, 21, 25, 30, 35, 40, 45))
  expect_equal(rows(frontier, n = Inf), 1:45)
  expect_equal(rows(frontier["seeds"], n = 2), c(1, 45))
  expect_length(rows(frontier[0, ]), 0)
  expect_output(print(frontier), "145\n# 10 of 45 sets")
})

skip_if_not_installed("ggplot2")

test_that("a frontier is drawn with the paper's seeds", {
  skip_on_cran()
  set.seed(2)
  frontier <- seed_frontier(contacts(), safety_team, 2, 0.1, effort = 0.02)
  points <- drawn(ggplot2::autoplot(frontier))
  paper <- attr(frontier, "delta_ci")
  expect_equal(points$x, c(frontier$others_infected, paper$others_infected))
})

test_that("a ring marks a frontier's least ratio, and one row can be drawn", {
  skip_on_cran()
  set.seed(2)
  frontier <- seed_frontier(contacts(), safety_team, 2, 0.1, effort = 0.02)
  plot <- ggplot2::autoplot(frontier)
  ring <- ggplot2::layer_data(plot, length(plot$layers) - 1)
  expect_equal(ring$x / ring$y, min(frontier$ratio))
  one <- drawn(ggplot2::autoplot(frontier[1, ]))
  expect_equal(one$x[[1]], frontier$others_infected[[1]])
})

test_that("with a background, a frontier shows what the seeds add", {
  skip_on_cran()
  set.seed(2)
  frontier <- seed_frontier(
    path_edges(9), audience(4:5, deadline = 3), 2,
    spread_model(0.5, background = 0.1),
    effort = 0.02
  )
  plot <- ggplot2::autoplot(frontier)
  expect_equal(drawn(plot)$y[seq_len(nrow(frontier))], frontier$targets_added)
  expect_match(caption_of(plot), figure(min(frontier$ratio)), fixed = TRUE)
})
