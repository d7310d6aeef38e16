skip_if_not_installed("ggplot2")

test_that("a frontier is drawn with the paper's seeds", {
  set.seed(2)
  frontier <- seed_frontier(contacts(), safety_team, 2, 0.1, effort = 0.02)
  points <- drawn(ggplot2::autoplot(frontier))
  paper <- attr(frontier, "delta_ci")
  expect_equal(points$x, c(frontier$others_infected, paper$others_infected))
})
