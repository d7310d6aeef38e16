skip_if_not_installed("ggplot2")

test_that("a frontier is drawn with the paper's seeds", {
  set.seed(2)
  frontier <- seed_frontier(contacts(), safety_team, 2, 0.1, effort = 0.02)
  points <- drawn(ggplot2::autoplot(frontier))
  paper <- attr(frontier, "delta_ci")
  expect_equal(points$x, c(frontier$others_infected, paper$others_infected))
})

test_that("a ring marks a frontier's least ratio, and one row can be drawn", {
  set.seed(2)
  frontier <- seed_frontier(contacts(), safety_team, 2, 0.1, effort = 0.02)
  plot <- ggplot2::autoplot(frontier)
  ring <- ggplot2::layer_data(plot, length(plot$layers) - 1)
  expect_equal(ring$x / ring$y, min(frontier$ratio))
  one <- drawn(ggplot2::autoplot(frontier[1, ]))
  expect_equal(one$x[[1]], frontier$others_infected[[1]])
})
