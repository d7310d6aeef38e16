test_that("limits have as many digits as tell them from the estimate", {
  expect_equal(
    interval_text(
      c(0.5234, 585.21, 1, -101.02, 4, Inf, NA),
      c(0.49, 584.9, 0.99963, -101.2, 4, 26.12, NA),
      c(0.551, 585.48, 1, -100.8, 4, Inf, NA)
    ),
    c(
      "0.523 (0.49, 0.551)", "585.2 (584.9, 585.5)", "1.0000 (0.9996, 1.0000)",
      "-101.0 (-101.2, -100.8)", "4 (4, 4)", "Inf (26.1, Inf)", "NA (NA, NA)"
    )
  )
  expect_equal(interval_text(numeric(), numeric(), numeric()), character())
})

test_that("printed limits are apart, and near the truth, at any size", {
  set.seed(1)
  value <- 10^stats::runif(500, -6, 8)
  margin <- value * 10^stats::runif(500, -5.5, -0.5)
  text <- interval_text(value, value - margin, value + margin)
  shown <- vapply(strsplit(text, "[ (,)]+"), as.numeric, numeric(3))
  expect_true(all(shown[2, ] < shown[1, ] & shown[1, ] < shown[3, ]))
  expect_true(all(abs(shown[1, ] - value) < margin))
})

test_that("print() takes more digits", {
  result <- estimate_spread(path_edges(3), 1, 1, 3)
  result[interval_names("ratio")] <- list(pi, 3, 4)
  expect_output(print(result, digits = 6), "3.14159 (3, 4)", fixed = TRUE)
})
