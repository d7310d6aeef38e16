skip_on_cran()
skip_if_not_installed("ggplot2")

# On the path from 1 to 4 with beta = 0, only the seeds are infected.
two_sets <- function(beta = 0:1) {
  compare_seeds(path_edges(4), list(far = 1, near = 2:3), beta, 4)
}

test_that("the differences are drawn, and the first set is named", {
  plot <- ggplot2::autoplot(two_sets())
  points <- drawn(plot)
  expect_equal(plot$labels$y, "Difference from \"far\"")
  expect_equal(levels(plot$data$method), "near")
  expect_equal(points$y[points$PANEL == 2], c(1, 0))
  expect_length(unique(points$PANEL), 4)
})

test_that("one measure has its estimates beside its differences", {
  plot <- ggplot2::autoplot(two_sets(0), "others_infected")
  points <- drawn(plot)
  expect_equal(unname(split(points$y, points$PANEL)), list(c(1, 2), 1))
  expect_match(levels(plot$data$panel)[[2]], "far")
})

test_that("with no differences left, the estimates are drawn", {
  expect_equal(drawn(ggplot2::autoplot(two_sets(), "target_share"))$y, c(
    0, 1, 0, 1
  ))
  expect_equal(drawn(ggplot2::autoplot(two_sets(1)[1, ]))$y, log10(3))
})

test_that("the first set is still named once its rows are gone", {
  rest <- two_sets()[3:4, ]
  expect_output(print(rest), "Differences from \"far\"")
  expect_match(ggplot2::autoplot(rest)$labels$y, "far")
  rest$baseline <- NULL
  expect_output(print(rest), "Differences from the first set")
})
