test_that("long tables print briefly, with ids in full", {
  nodes <- graph_nodes(data.frame(from = 1e5 * 1:5000, to = 1e5 * 2:5001))
  printed <- capture.output(print(nodes))
  expect_length(printed, 12)
  expect_match(printed[[2]], "100000")
  expect_match(printed[[12]], "4,991 more rows")
  expect_length(capture.output(print(nodes[1:30, ], n = Inf)), 31)
})
