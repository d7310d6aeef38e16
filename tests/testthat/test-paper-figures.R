skip_if_not_installed("ggplot2")

panels <- function(plot) {
  withr::local_pdf(NULL)
  testthat::expect_silent(print(plot))
  length(unique(ggplot2::layer_data(plot, 1)$PANEL))
}

test_that("the figures on generated networks have their panels and methods", {
  skip_on_cran()
  skip_if_not_installed("igraph")
  set.seed(1)
  expect_equal(panels(paper_figure(1)), 3)
  results <- quietly(paper_results(2, runs = 20))
  expect_equal(panels(paper_figure(7, results = results)), 20)
  ratios <- paper_figure(3, results = results)
  expect_equal(panels(ratios), 10)
  expect_setequal(
    levels(ratios$data$method),
    setdiff(paper_methods(), c("eig", "hd", "random"))
  )
  expect_equal(panels(quietly(paper_figure(4, runs = 10))), 10)
  expect_refusal(paper_figure(2, results = 1), "data frame")
  expect_refusal(paper_figure(2, results = results[1:4]), "`results`")
})

test_that("the figures on real networks pick their number of clusters", {
  skip_on_cran()
  skip_if_not_installed("patchwork")
  source(system.file("paper", "real.R", package = "targetspread"), local = TRUE)
  results <- stored_real_results()
  figure <- paper_figure(9, results = results)
  expect_equal(panels(figure), 4)
  expect_equal(unique(figure$data$clusters), 2)
  expect_refusal(
    paper_figure(6, results = results[results$clusters > 1, ]), "rows"
  )
})
