skip_if_not_installed("jsonlite")

json <- function(...) read_lines(gsub("'", "\"", c(...)))

test_that("the usual spellings of node-link JSON give one graph", {
  spellings <- c(
    "{'nodes': [{'id': 'a'}, {'id': 'b'}, {'id': 'c'}],
      'links': [{'source': 'b', 'target': 'a', 'w': 2}]}",
    "{'nodes': [{'name': 'a'}, {'name': 'b'}, {'name': 'c'}],
      'links': [{'source': 1, 'target': 0, 'w': 2}]}",
    "{'nodes': [{'id': 'a'}, {'id': 'b'}, {'id': 'c'}],
      'edges': [{'from': 1, 'to': 0, 'w': 2}]}",
    "{'elements': {'nodes': [{'data': {'id': 'a'}}, {'data': {'id': 'b'}},
      {'data': {'id': 'c'}}],
      'edges': [{'data': {'source': 'b', 'target': 'a', 'w': 2}}]}}",
    "{'graph': {'nodes': {'a': {}, 'b': {}, 'c': {}},
      'edges': [{'source': 'b', 'target': 'a', 'w': 2}]}}"
  )
  for (text in spellings) {
    graph <- expect_silent(json(text))
    expect_equal(graph$ids, c("a", "b", "c"))
    expect_equal(as.list(graph_edges(graph)), list(from = "a", to = "b", w = 2))
  }
})

test_that("direction, gaps and long ids are kept", {
  graph <- json(
    "{'directed': true, 'nodes': [{'id': 9007199254740993, 'age': NaN},",
    "{'id': 100000, 'age': 3}],",
    "'links': [{'source': 100000, 'target': 9007199254740993}]}"
  )
  expect_equal(edge_keys(graph), "100000 9007199254740993")
  expect_equal(graph$node_data, list(age = c(NA, 3)))
})

test_that("other JSON is refused", {
  expect_refusal(json("{'nodes': [1, 2]}"), "not a list of nodes")
  expect_refusal(json("{'nodes': [1], 'links': [{'a': 1}]}"), "source")
  expect_refusal(json("{'nodes': [1, 2"), "valid JSON")
  expect_refusal(json(strrep("[", 1e5)), "too deeply")
})
