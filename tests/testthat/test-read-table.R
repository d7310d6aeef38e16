test_that("rows that are not edges are not read as such in silence", {
  expect_refusal(
    read_lines("from,to", "a,b", "from,to", "c,d"), "repeated on line 3"
  )
  expect_cautioned(read_lines("from,to", "a,b", "Total,1"), "totals on line 3")
  expect_refusal(read_lines("from,to"), "no edges")
})

test_that("Gephi's Type column gives the direction", {
  read <- function(...) {
    read_lines(
      "Source,Target,Type", paste0(c("a,b,", "b,c,"), c(...))
    )
  }
  expect_equal(
    edge_keys(read("Directed", "Undirected")), c("a b", "b c", "c b")
  )
  expect_false(read("undirected", "undirected")$directed)
  expect_equal(graph_edges(read("friend", "foe"))$Type, c("friend", "foe"))
})

test_that("one mistyped Type keeps the direction, and its line is given", {
  for (type in c("Directed.", "Dirceted", "")) {
    rows <- paste0(c("a,b,", "c,b,", "c,d,"), c("Directed", type, "Directed"))
    graph <- expect_told(read_lines("Source,Target,Type", rows), "line 3")
    expect_equal(edge_keys(graph), c("a b", "c b", "c d"))
  }
})
