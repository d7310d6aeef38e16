# A mirror on disk, with a graph of our own that has netscience's counts.
local_mirror <- function(edges = 914, cut = 0, frame = parent.frame()) {
  mirror <- withr::local_tempdir(.local_envir = frame)
  withr::local_envvar(
    TARGETSPREAD_DATA = NA,
    R_USER_CACHE_DIR = withr::local_tempdir(.local_envir = frame),
    .local_envir = frame
  )
  withr::local_options(
    targetspread.mirror = paste0("file://", mirror), .local_envir = frame
  )
  pairs <- t(utils::combn(379, 2))[seq_len(edges), ]
  zip <- bytes_of(zip_of(list(
    readme.html = file_of("<p>About</p>"),
    "ca-netscience.mtx" = file_of(c(
      "%MatrixMarket matrix coordinate pattern symmetric",
      paste(379, 379, edges), paste(pairs[, 2], pairs[, 1])
    ))
  )))
  dir.create(file.path(mirror, "ca"))
  writeBin(
    zip[seq_len(length(zip) - cut)],
    file.path(mirror, "ca", "ca-netscience.zip")
  )
  mirror
}

cached <- function() {
  list.files(
    tools::R_user_dir("targetspread", "cache"),
    all.files = TRUE, no.. = TRUE
  )
}

test_that("a download needs consent, and is then cached", {
  mirror <- local_mirror()
  expect_refusal(paper_network("netscience"), "download = TRUE")
  expect_length(cached(), 0)
  graph <- paper_network("netscience", download = TRUE)
  expect_equal(cached(), "ca-netscience.zip")
  unlink(mirror, recursive = TRUE)
  expect_identical(paper_network("netscience"), graph)
})

test_that("a failed, partial or wrong download leaves only directions", {
  by_hand <- "networkrepository.com/ca-netscience.php and put it in"
  local_mirror(cut = 3000)
  expect_refusal(paper_network("netscience", TRUE), by_hand)
  expect_refusal(paper_network("power", TRUE), "USpowerGrid.php")
  expect_length(cached(), 0)
  local_mirror(edges = 900)
  expect_refusal(paper_network("netscience", TRUE), "900 edges")
  expect_length(cached(), 0)
})

test_that("the data folder comes first, and a cache that fails loses nothing", {
  mirror <- local_mirror()
  withr::local_envvar(R_USER_CACHE_DIR = file_of("not a folder"))
  graph <- expect_cautioned(paper_network("netscience", TRUE), "not be stored")
  withr::local_envvar(TARGETSPREAD_DATA = file.path(mirror, "ca"))
  expect_identical(paper_network("netscience"), graph)
  expect_refusal(paper_network("karate"), "`name`")
})
