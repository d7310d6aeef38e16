test_that("a long vector is searched in stretches as it is whole", {
  set.seed(1)
  for (size in c(0, 1, 6, 7, 8, 21, 50)) {
    x <- sample(c(1:3, NA), size, TRUE)
    expect_identical(which_long(x, \(part) part > 1, 7L), which(x > 1))
  }
})
