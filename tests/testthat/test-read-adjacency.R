test_that("adjacency tables are read in their usual layouts", {
  clean <- read_lines(",a,b,c", "a,0,1,0", "b,0,0,0.5", "c,0,0,0")
  expect_equal(as.list(graph_edges(clean)), list(
    from = c("a", "b"), to = c("b", "c"), weight = c(1, 0.5)
  ))
  variants <- list(
    c("name;a;b;c", "a;;1;", "b;;;0,5", "c;;;"),
    c("Follows,,,", ",c,a,b,", "a,0,0,1,", "b,0.5,0,0,", "c,0,0,0,"),
    c("\"a\" \"b\" \"c\"", "\"a\" 0 1 0", "\"b\" 0 0 0.5", "\"c\" 0 0 0"),
    c("NAME,A,B,C", "a,0,1,0", "b,0,0,0.5", "c,0,0,0"),
    c("a,b,c,", "0,1,0,a", "0,0,0.5,b", "0,0,0,c"),
    c("a,b,c", "0,1,0", "0,0,0.5", "0,0,0")
  )
  for (lines in variants) {
    expect_identical(quietly(read_lines(lines)), clean, label = lines[[1]])
  }
  expect_identical(
    read_lines(",10,20", "10,FALSE,TRUE", "20,TRUE,FALSE")$ids, c(10L, 20L)
  )
})

test_that("a bare square is a matrix if it looks like one, or if told", {
  expect_equal(
    edge_keys(read_lines("0 1 0 0", "1 0 0 0", "0 0 0 1", "0 0 1 0")),
    c("1 2", "3 4")
  )
  edges <- c("1 2 5", "2 3 5", "3 4 5")
  graph <- expect_told(read_lines(edges), "list of edges.*type = \"adjacency\"")
  expect_equal(graph_edges(graph)$weight, c(5, 5, 5))
  expect_length(
    quietly(read_lines(edges, with = list(type = "adjacency")))$from, 6
  )
})

test_that("a broken table is an error with its line", {
  lines <- c(",a,b,c,d", "a,0,1,0,0", "b,1,0,0,0", "c,0,0,0,1", "d,0,0,1,0")
  expect_refusal(
    read_lines(lines[1:4]), "ends on line 4, with no row for \"d\""
  )
  expect_refusal(read_lines(lines[1:2]), "ends on line 2")
  expect_refusal(read_lines(lines, "Total,1,1,1,1"), "\"Total\" on line 6")
  expect_refusal(read_lines(replace(lines, 4, "c,0,x,0,1")), "\"x\" on line 4")
  expect_refusal(read_lines("0 1 0 0 1", "1 0 0 0 0"), "5 columns and 2 rows")
})
