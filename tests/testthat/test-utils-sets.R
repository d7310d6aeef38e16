test_that("sets of awkward ids come back from a file", {
  sets <- list(c("a,b", "c;d"), "say \"no\"", c(1e5, 2), "o'k #1\nand on")
  table <- new_table(list(seeds = sets, n = 1:4), "spread_estimate")
  file <- withr::local_tempfile()
  for (pair in c("csv", "csv2")) {
    get(paste0("write.", pair))(table, file, row.names = FALSE)
    back <- get(paste0("read.", pair))(file)
    expect_equal(back$n, 1:4)
    expect_equal(
      strsplit(back$seeds, "|", fixed = TRUE),
      replace(sets, 3, list(c("100000", "2")))
    )
  }
})

test_that("sets bind to a bare list, on either side", {
  skip_if_not_installed("dplyr")
  table <- new_table(list(seeds = list(1:2)), "spread_estimate")
  bare <- plain_table(list(seeds = list(3L)))
  expect_equal(unclass(dplyr::bind_rows(table, bare)$seeds), list(1:2, 3))
  expect_equal(unclass(dplyr::bind_rows(bare, table)$seeds), list(3, 1:2))
})

test_that("sets go wherever a list of sets does", {
  sets <- list(a = 1:2, b = 3:4)
  compare <- function(sets) {
    set.seed(1)
    suppressWarnings(list(
      compare_seeds(path_edges(9), sets, 0.5, 6:7, runs = 200),
      compare_methods(path_edges(9), sets, 1, 0.5, "hd", runs = 200)
    ))
  }
  expect_equal(compare(as_sets(sets)), compare(sets))
})
