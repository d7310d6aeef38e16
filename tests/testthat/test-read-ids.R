test_that("ids are kept as written, and are numbers only if nothing is lost", {
  ids_of <- function(...) quietly(read_lines("from,to", ...))$ids
  expect_identical(expect_cautioned(ids_of("007,7"), "alike"), c("007", "7"))
  expect_identical(ids_of("NA,ZA", "TRUE,F"), c("NA", "TRUE", "ZA", "F"))
  expect_identical(ids_of("1.1,1.10"), c("1.1", "1.10"))
  long <- c("9007199254740993", "9007199254740992")
  expect_identical(ids_of(paste(long, collapse = ",")), long)
  expect_identical(ids_of("381289719,44196397"), c(44196397L, 381289719L))
  expect_identical(ids_of("3181228674,-1"), c(-1, 3181228674))
  expect_identical(ids_of("1e+05,2.0", "100000,3", "2,3"), c(2L, 3L, 100000L))
  expect_refusal(ids_of("1,2", "7.25731E+17,1"), "line 3 has lost digits")
})

test_that("a stray word among numbers is pointed out", {
  rows <- paste0(1:9, ",", 2:10, ",0.5")
  expect_cautioned(
    read_lines("from,to,p", rows, "n/a,3,1"), "\"n/a\" on line 11"
  )
  expect_cautioned(
    read_lines("from,to,p", rows, "1,3,high"), "p is read as text"
  )
})

test_that("one name typed in two ways is joined or pointed out", {
  read <- function(a, b) read_lines("from;to", paste0(a, ";5"), paste0("6;", b))
  expect_length(expect_silent(read("Ann Lee", "Ann\u00a0Lee"))$ids, 3)
  expect_cautioned(read("O'Neil", "O\u2019Neil"), "look alike")
  expect_cautioned(read("Zo\u00eb", "Zoe\u0308"), "look alike")
  expect_length(expect_silent(read("Zo\u00eb", "Zo\u00e9"))$ids, 4)
  expect_length(expect_cautioned(read("1,000", "1"), "thousands")$ids, 4)
})

test_that("NA is missing where write.csv() leaves it bare, and else an id", {
  edges <- data.frame(ego = c("a", "b", "c"), alter = c("b", NA, NA))
  for (read in survey_forms(edges)) {
    expect_match(overhear(read())$said, "(Row 2 of|missing on line 3)")
    graph <- follow_advice(read, "means nobody")
    expect_equal(graph$ids, edges$ego)
    expect_equal(edge_keys(graph), "a b")
  }
  trade <- data.frame(
    note = c(NA, "x,NA,y", "NA"), from = c("NA", "ZA", "BW"),
    to = c("ZA", NA, "NA")
  )
  graph <- survey_forms(trade)$csv(na = NA)
  expect_equal(edge_keys(graph), c("BW NA", "NA ZA"))
  expect_identical(graph$edge_data$note, c(NA, "NA"))
})
