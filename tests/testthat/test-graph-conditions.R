people_graph <- function() {
  as_spread_graph(path_edges(5), nodes = data.frame(
    id = 5:1, age = c(70, 20, NA, 65, 61), poor = c(1, 1, 0, 0, 1),
    owns = factor(c("Yes", "No", "No", "Yes", "No")),
    caste = factor(c("a", "b", "a", "b", "c"))
  ))
}

test_that("a formula names the nodes that meet it", {
  graph <- people_graph()
  ids_of <- \(x) graph$ids[find_nodes(graph, x, "targets")]
  least <- 60
  expect_equal(expect_silent(ids_of(~ poor & age > least)), c(5, 1))
  expect_equal(expect_told(ids_of(~ age > 62), "NA for 1 node"), c(5, 2))
  expect_equal(ids_of(~poor), c(5, 4, 1))
  expect_equal(ids_of(~ degree == 1 | node == 3), c(5, 3, 1))
  for (owners in list(~owns, ~ owns == "Yes", ~ owns == 1, ~ !(owns != 1))) {
    expect_equal(ids_of(owners), c(5, 2))
  }
  expect_equal(ids_of(~ caste %in% c("a", "c") & !owns), c(3, 1))
})

test_that("a formula that is no condition is refused", {
  ids_of <- \(x) find_nodes(people_graph(), x, "seeds")
  expect_refusal(ids_of(~rich), "rich.*`seeds`.*\"poor\"")
  expect_refusal(ids_of(~age), "TRUE or FALSE for each of the 5 nodes")
  expect_refusal(ids_of(~ c(TRUE, FALSE)), "each of the 5 nodes")
  expect_refusal(ids_of(age ~ poor), "nothing before")
  expect_refusal(ids_of(~ caste != 2), "labels, not numbers")
  expect_refusal(ids_of(~ paste(age) > 7), "text, not numbers, such as \"NA\"")
})

test_that("every argument that names nodes takes a formula", {
  graph <- people_graph()
  spread <- function(...) {
    set.seed(1)
    estimate_spread(graph, beta = 0.5, ..., runs = 100)
  }
  expect_equal(
    spread(~ node == 3, audience(~poor), immune = ~ node == 2),
    spread(3, c(1, 4, 5), immune = 2)
  )
  seeds <- select_seeds(graph, ~ node == 5, 1, "hd", candidates = ~ node < 2)
  expect_equal(seeds$node, 1)
  expect_output(print(audience(~ age > 60)), "targets where age > 60")
})

test_that("a formula for `beta` sees the attributes at each end", {
  nodes <- data.frame(id = 1:3, shy = c(0.5, 0.2, 0.9), open = c(1, 0.4, 0.7))
  edges <- cbind(path_edges(3), p = c(1, 0.5))
  graph <- as_spread_graph(edges, nodes = nodes)
  risk <- \(graph, seed) {
    message_passing(graph, seed, ~ p * from_shy * to_open)$risk
  }
  expect_equal(risk(graph, 1), c(1, 0.2, 0.2 * 0.07))
  expect_equal(risk(graph, 3), c(0.18 * 0.2, 0.18, 1))
  expect_equal(risk(as_spread_graph(edges, TRUE, nodes), 2), c(0, 1, 0.07))
  expect_refusal(message_passing(graph, 1, ~to_age), "\"to_open\"")
  # An edge attribute of that name is what the formula has always meant.
  own <- as_spread_graph(cbind(edges, to_open = 1), nodes = nodes)
  expect_equal(message_passing(own, 1, ~to_open)$risk, c(1, 1, 1))
})

test_that("text is not ordered against a number, on either side", {
  people <- data.frame(node = 1:2, age = c("7", "71"))
  graph <- as_spread_graph(path_edges(2), nodes = people)
  for (formula in c(~ 60 < age, ~ 60 >= age, ~ degree > age)) {
    expect_refusal(subset(graph, formula), "holds text, not numbers")
  }
})
