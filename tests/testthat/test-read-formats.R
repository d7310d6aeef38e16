test_that("a format that is not read is refused by its name", {
  files <- list(
    DOT = c("// made by hand", "strict digraph \"g\"", "{ a -> b }"),
    METIS = c("% a path", "3 2", "2", "1 3", "2"),
    DIMACS = c("p sp 2 1", "a 1 2 7"), VNA = c("*node data", "ID", "a"),
    "Trivial Graph" = c("1 Ann", "2 Bo", "#", "1 2"),
    Parquet = c(charToRaw("PAR1"), as.raw(c(0x15, 0))),
    "R data" = serialize(1, NULL, ascii = TRUE)
  )
  for (name in names(files)) {
    expect_refusal(read_network(file_of(files[[name]])), name)
  }
})

test_that("a table that begins like a format is still a table", {
  tables <- list(
    c("dl nm", "nm x"), c("graph theory", "theory x"), c("c p", "p edge"),
    c("1 2", "#", "2 3")
  )
  for (lines in tables) {
    expect_length(read_lines(lines)$from, 2)
  }
})
