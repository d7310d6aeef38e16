test_that("attributes get the type that keeps them", {
  edges <- graph_edges(read_lines(
    "from;to;n;flag;zip;price;word", "a;b;1;true;01234;1,234;x",
    "b;c;NA;FALSE;5;2;"
  ))
  expect_equal(as.list(edges)[-(1:2)], list(
    n = c(1, NA), flag = c(TRUE, FALSE), zip = c("01234", "5"),
    price = c("1,234", "2"), word = c("x", NA)
  ))
})

test_that("beside decimal commas, a point marks thousands", {
  for (padding in c(0, 20000)) {
    rows <- c(sprintf("%d;0;0,25;7", seq_len(padding)), "1;-2;0,5;1.200")
    heard <- overhear(read_lines("from;to;p;sum", rows, "3;-2;1,5;12"))
    expect_match(heard$said, "1.200 was read as marking thousands")
    expect_equal(utils::tail(heard$graph$edge_data$sum, 2), c(1200, 12))
  }
  sums <- \(...) quietly(read_lines("from;to;sum", ...))$edge_data$sum
  expect_equal(sums("a;b;1.200,50", "b;c;3,5"), c(1200.5, 3.5))
  expect_equal(sums("a;b;1.200", "b;c;3.5"), c(1.2, 3.5))
})
