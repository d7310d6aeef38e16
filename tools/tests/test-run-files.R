test_that("no saved id is a formula, and each can be recovered", {
  ids <- c("=1+1", "+a", "-a", "@a", " =1", "\t1", "'a", "''=", "a,\"b")
  ids <- c(ids, "\u00e9")
  file <- withr::local_tempfile()
  save_seeds(data.frame(rank = seq_along(ids), node = ids), file)
  saved <- utils::read.csv(file, encoding = "UTF-8")$node
  expect_equal(startsWith(saved, "'"), seq_along(ids) <= 8)
  expect_equal(sub("^'", "", saved), ids)
  expect_equal(csv_ids(c(-5, 1e5, 2^52)), c("-5", "100000", "4503599627370496"))
})

test_that("an output may not replace an input, or the other output", {
  withr::local_dir(withr::local_tempdir())
  file.create("in")
  expect_error(check_outputs(read_options(c("in", "--out=./in"))), "over")
  asked <- read_options(c("--out=a", "--plot=a"))
  expect_error(check_outputs(asked), "over")
  expect_error(check_outputs(read_options(c("in", "--out=no/a"))), "can't be")
  expect_null(check_outputs(read_options(c("in", "--out=a", "--plot=none"))))
})
