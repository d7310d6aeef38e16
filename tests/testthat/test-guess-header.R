test_that("a header is told from an edge where it can be", {
  count <- function(...) length(expect_silent(read_lines(...))$from)
  expect_equal(count("ann,bob", "bob,cy"), 2)
  expect_equal(count("ann,bob,1", "cy,di,2"), 2)
  expect_equal(count("caller,callee", "1,2"), 1)
  expect_equal(count("ann,bob", "cy,di", with = list(header = TRUE)), 1)
  expect_equal(count("from,to", "cy,di", with = list(header = FALSE)), 2)
  expect_equal(count("0,1", "5,6", "6,7", with = list(header = TRUE)), 2)
})

test_that("where it can't be told, a message names `header`", {
  graph <- expect_told(read_lines("ann,bob", "cy,di"), "an edge.*header = TRUE")
  expect_equal(edge_keys(graph), c("ann bob", "cy di"))
  graph <- expect_told(read_lines("V1,V2", "cy,di"), "a header.*header = FALSE")
  expect_equal(edge_keys(graph), "cy di")
  graph <- expect_told(read_lines("x,y,n", "cy,di,3"), "\"x\" and \"y\"")
  expect_equal(edge_keys(graph), "cy di")
})

test_that("a first line of counts is told from an edge", {
  square <- c("1 2", "2 3", "3 4", "4 1", "1 3", "2 4")
  counted <- expect_told(read_lines("5 6", square), "counts.*header = FALSE")
  expect_equal(lengths(counted[c("ids", "from")]), c(ids = 5, from = 6))
  expect_length(read_lines("4 4 6", square)$from, 6)
  expect_length(read_lines("5", "6", square)$ids, 5)
  triangle <- expect_told(read_lines("3 2", "1 2", "1 3"), "header = TRUE")
  expect_length(triangle$from, 3)
  path <- expect_told(
    read_lines("3 2", "1 2", "1 3", extension = ".mtx"), "counts"
  )
  expect_length(path$from, 2)
  expect_refusal(
    read_lines("4 9", square, extension = ".mtx"), "9 edges on line 1"
  )
})

test_that("a title above an unknown header is skipped, with a message", {
  for (title in c("Calls", "Calls,")) {
    graph <- expect_told(
      read_lines(title, "caller,callee", "1,2"), "line 1 as a title"
    )
    expect_equal(edge_keys(graph), "1 2")
  }
  expect_refusal(read_lines("7", "1 2", "2 3"), "line 1")
})

test_that("ids that look like a header are not lost in silence", {
  edges <- function(...) edge_keys(expect_silent(read_lines(...)))
  expect_length(edges("node1 node2", "node2 node3"), 2)
  expect_length(edges("nodeB,nodeC", "nodeA,nodeB"), 2)
  expect_length(edges("node_1,node_2", "0,1"), 1)
  words <- c("far,from", "from,to", "to,be")
  expect_told(read_lines(words), "line 2 .* as the header.*header = FALSE")
  expect_length(edges(words, with = list(header = FALSE)), 3)
})

test_that("a word of its own above a few labels is a header", {
  rows <- paste(letters[1:12], letters[2:13], c("likes", "knows"))
  graph <- expect_told(read_lines("who whom how", rows), "as a header")
  expect_named(graph$edge_data, "how")
  expect_length(quietly(read_lines("y z likes", rows))$from, 13)
})

test_that("a first row of numbers with no first end is not a header", {
  rows <- c("2,1,7", "3,1,2", "4,2,9", "5,3,1", "6,2,8", "7,5,3")
  expect_refusal(read_lines(",1,4", rows), "missing on line 1")
  graph <- quietly(read_lines(",0,1", rows))
  expect_equal(nrow(graph_edges(graph)), 6)
})

test_that("Qualtrics's further header rows are no people", {
  ids <- toString(sprintf("\"{\"\"ImportId\"\":\"\"QID%d\"\"}\"", 1:3))
  rows <- c("ann,bo,cy", "bo,cy,", "cy,di,", "di,,")
  file <- file_of(c("Q1,Q2,Q3", "Your name,Friend,Another", ids, rows))
  graph <- expect_told(
    read_network(file, from = "Q1", to = c("Q2", "Q3")), "2 further header rows"
  )
  expect_equal(edge_keys(graph), c("ann bo", "ann cy", "bo cy", "cy di"))
  expect_refusal(as_spread_graph(utils::read.csv(file), to = 2:3), "Qualtrics")
  legacy <- file_of(c("StartDate,Q1,Q2", "Start Date,You,Friend", "1/2/21,a,b"))
  graph <- expect_told(read_network(legacy, from = 2, to = "Q2"), "1 further")
  expect_equal(graph$ids, c("a", "b"))
})

test_that("a line list's header is known above ids that are words", {
  for (header in c("infector,case", "case_id,infector", "case,contact")) {
    graph <- expect_told(read_lines(header, "k01,k02", "k02,k03"), "a header")
    expect_equal(graph$ids, c("k01", "k02", "k03"))
  }
})
