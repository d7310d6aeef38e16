test_that("no two methods share a colour or a shape, a user's own included", {
  styles <- lapply(c(names(seed_methods), "optimize"), method_style)
  colours <- c(vapply(styles, `[[`, "", "colour"), spare_colours)
  expect_equal(anyDuplicated(toupper(colours)), 0)
  shapes <- c(vapply(styles, `[[`, 0, "shape"), spare_shapes)
  expect_equal(anyDuplicated(shapes), 0)
})

test_that("an axis of counts has whole breaks", {
  expect_equal(whole_breaks(c(0.9, 2.1)), 1:2)
  expect_equal(whole_breaks(c(0, 100)), 0:5 * 20)
})
