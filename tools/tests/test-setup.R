test_that("a build is kept until the content of a source changes", {
  withr::local_dir(withr::local_tempdir())
  dir.create("R")
  dir.create("src")
  dir.create("library")
  writeLines(c("Package: targetspread", "Version: 1.0"), "DESCRIPTION")
  file.create("LICENSE", "NAMESPACE")
  code <- file.path("R", "a.R")
  writeLines("a <- 1", code)
  expect_message(install_targetspread("library"), "Building")

  Sys.setFileTime(code, Sys.time() + 1000)
  file.create(file.path("src", "a.o"))
  expect_silent(install_targetspread("library"))

  then <- file.mtime(code)
  writeLines("a <- 2", code)
  Sys.setFileTime(code, then)
  expect_message(install_targetspread("library"), "Building")

  stamp <- source_stamp()
  file.rename(code, file.path("R", "b.R"))
  expect_false(identical(source_stamp(), stamp))
})

test_that("a package that can't be installed is done without", {
  environment(want_packages) <- list2env(list(need_packages = stop))
  expect_false(want_packages(c(absent = "1.0")))
  expect_true(want_packages(c(stats = "1.0")))
})
