test_that("the braces hold attributes, with anything in their strings", {
  graph <- read_lines(
    "a,b c,{'w': np.float64(0.5), 'note': \"it's, {x}: 1\", 'at': (1, 2)}",
    "b c,d,{'ok': True, 'w': None}"
  )
  expect_equal(edge_keys(graph), c("a b c", "b c d"))
  expect_equal(graph$edge_data, list(
    w = c(0.5, NA), note = c("it's, {x}: 1", NA), at = c("(1, 2)", NA),
    ok = c(NA, TRUE)
  ))
})

test_that("ids are not cut at their spaces or commas", {
  expect_equal(edge_keys(read_lines("(0, 0) (0, 1)")), "(0, 0) (0, 1)")
  expect_refusal(read_lines("a b {}", "Ann Lee b {}"), "Line 2")
  expect_refusal(quietly(read_lines("(1, 2)", "(2, 3)")), "half a bracket")
})
