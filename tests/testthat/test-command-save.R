test_that("an output may not replace an input, or the other output", {
  skip_if_not_installed("optparse")
  withr::local_dir(withr::local_tempdir())
  file.create("in")
  expect_error(check_outputs(read_options(c("in", "--out=./in"))), "over")
  asked <- read_options(c("--out=a", "--plot=a"))
  expect_error(check_outputs(asked), "over")
  expect_error(check_outputs(read_options(c("in", "--out=no/a"))), "can't be")
  expect_null(check_outputs(read_options(c("in", "--out=a", "--plot=none"))))
})

test_that("a link to an input is that input, but a copy is not", {
  skip_if_not_installed("optparse")
  withr::local_dir(withr::local_tempdir())
  writeLines("a,b", "in")
  skip_if_not(file.link("in", "hard") && file.symlink("in", "soft"))
  for (link in c("--out=hard", "--out=soft", "--plot=hard")) {
    expect_error(check_outputs(read_options(c("in", link))), "over")
  }
  writeLines("a,b", "copy")
  Sys.setFileTime("copy", "2020-01-01")
  expect_null(check_outputs(read_options(c("in", "--out=copy"))))
})

seed_list <- data.frame(rank = 1, node = "a", reserve = "b", reserve_loss = 0)

test_that("another's file is kept, and only a list of ours is replaced", {
  withr::local_dir(withr::local_tempdir())
  workbooks <- has_package("openxlsx")
  for (name in c("list.csv", if (workbooks) "list.xlsx")) {
    writeLines("id,income", name)
    kept <- save_field_list(seed_list, name)
    expect_equal(basename(kept), paste0(name, ".bak"))
    expect_null(save_field_list(cbind(seed_list, visited = "yes"), name))
    annotated <- bytes_of(name)
    kept <- save_field_list(seed_list, name)
    expect_equal(bytes_of(kept), annotated)
    expect_equal(readLines(paste0(name, ".bak")), "id,income")
  }
  expect_length(dir(all.files = TRUE, no.. = TRUE), 3 + 3 * workbooks)
})

test_that("a replaced file keeps its permissions, and its symbolic link", {
  skip_on_os("windows")
  withr::local_dir(withr::local_tempdir())
  save_field_list(seed_list, "real")
  Sys.chmod("real", "600")
  file.symlink("real", "link")
  save_field_list(rbind(seed_list, seed_list), "link")
  expect_length(readLines("real"), 3)
  expect_equal(format(file.mode("real")), "600")
})

test_that("whichever step fails, the old file is whole and nothing is left", {
  withr::local_dir(withr::local_tempdir())
  # The function, with its `nth` call replaced by `fault`.
  failing <- function(real, nth, fault) {
    function(...) if ((nth <<- nth - 1) == 0) fault(...) else real(...)
  }
  refuse <- \(...) warning("No space left on device")
  cut_short <- \(bytes, path) writeBin(bytes[1:5], path)
  faults <- list(
    list(write_bytes = failing(write_bytes, 1, \(...) strictly(refuse()))),
    list(write_bytes = failing(write_bytes, 1, cut_short)),
    list(file.rename = failing(file.rename, 1, refuse)),
    list(file.rename = failing(file.rename, 2, refuse))
  )
  for (fault in faults) {
    writeLines("id,income", "old")
    put <- put_in_place
    environment(put) <- list2env(fault, parent = environment(put))
    expect_error(put(as.raw(65:90), "old", is_field_list), "space|read back")
    expect_equal(readLines("old"), "id,income")
    expect_equal(dir(all.files = TRUE, no.. = TRUE), "old")
  }
  for (name in c("old.png", "old.pdf", "old.svg", "old.xlsx")) {
    writeLines("mine", name)
    write <- \(draft) writeLines("<svg> and then the disk was full", draft)
    expect_refusal(save_file(name, write, isTRUE), "Can't save")
    expect_equal(readLines(name), "mine")
  }
})

test_that("with no room for a file, the command fails and loses nothing", {
  skip_on_cran()
  skip_on_os(c("windows", "mac"))
  skip_unless_installed()
  skip_if_not(all(vapply(c("optparse", "ggplot2"), has_package, NA)))
  withr::local_dir(withr::local_tempdir())
  withr::local_envvar(R_LIBS = paste(.libPaths(), collapse = ":"))
  writeLines("mine", "old.png")
  command <- shQuote(c(
    file.path(R.home("bin"), "Rscript"),
    system.file("exec", "targetspread", package = "targetspread"),
    path_file(), "4", "--n=1", "--beta=0.5", "--effort=0.01", "--plot=old.png"
  ))
  # Writes beyond 4 KiB fail, as on a full disk.
  said <- suppressWarnings(system(
    paste("trap '' XFSZ; ulimit -f 8;", paste(command, collapse = " "), "2>&1"),
    intern = TRUE
  ))
  expect_equal(attr(said, "status"), 1)
  expect_match(said, "Can't save \"old.png\"", all = FALSE)
  expect_equal(readLines("old.png"), "mine")
  expect_equal(dir(all.files = TRUE, no.. = TRUE), "old.png")
})

test_that("the command says what it kept, and replaces its own picture", {
  skip_on_cran()
  skip_if_not_installed("ggplot2")
  withr::local_dir(withr::local_tempdir())
  writeLines("mine", "a.png")
  writeLines("mine", "a.csv")
  run <- function() {
    command_lines(
      path_file(), "4", "--n=1", "--beta=0.5", "--plot=a.png", "--out=a.csv"
    )
  }
  expect_match(run(), "there as a.csv.bak and a.png.bak", all = FALSE)
  expect_false(any(grepl("Kept", run())))
  expect_setequal(dir(), c("a.csv", "a.png", "a.csv.bak", "a.png.bak"))
})
