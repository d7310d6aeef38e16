skip_if_not_installed("readxl")
skip_if_not_installed("openxlsx")

workbook <- function(sheets, ...) {
  path <- tempfile(fileext = ".xlsx")
  openxlsx::write.xlsx(sheets, path, ...)
  path
}

edges <- data.frame(Source = c(1e5, 2), Target = c("2", "3"), p = c(0.5, 0.1))

test_that("a workbook gives the graph that its CSV file does", {
  clean <- read_lines("Source,Target,p", "100000,2,0.5", "2,3,0.1")
  notes <- data.frame(about = c("made", "by"), what = c("hand", "us"))
  expect_identical(read_network(workbook(edges)), clean)
  expect_identical(
    read_network(workbook(edges, startRow = 3, startCol = 2)), clean
  )
  several <- workbook(list(notes = notes, links = edges))
  expect_identical(read_network(several), clean)
  expect_identical(read_network(several, sheet = 2), clean)
  expect_refusal(read_network(several, sheet = "x"), "`sheet`.*\"links\"")
  expect_told(read_network(workbook(list(a = edges, b = edges))), "sheet \"a\"")
})

test_that("a sheet may hold an adjacency table", {
  x <- data.frame(a = 0:1, b = c(1, NA), row.names = c("a", "b"))
  expect_equal(edge_keys(read_network(workbook(x, rowNames = TRUE))), "a b")
})

test_that("faults in a workbook are named by row", {
  edges$Target[[2]] <- NA
  expect_refusal(
    read_network(workbook(edges, startRow = 2)), "missing on row 4"
  )
  long <- data.frame(from = 725731259612196864, to = 1)
  expect_refusal(read_network(workbook(long)), "row 2 has lost digits")
  expect_refusal(read_network(workbook(data.frame())), "empty")
  cut <- file_of(utils::head(bytes_of(workbook(edges)), 2000))
  expect_refusal(read_network(cut), "complete")
})
