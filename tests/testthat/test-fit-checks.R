test_that("a model that does not reproduce the data is said not to", {
  set.seed(1)
  graph <- fit_graph(300)
  fit <- function(seen, ...) {
    fit_spread(graph, seen, ..., gamma = Inf, deadline = 5)
  }
  outside <- rep(c(0.01, 0.01, 0.01, 0.3, 0.01), each = 300)
  burst <- draw_cascades(graph, 0.05, outside)
  wrong <- expect_cautioned(fit(burst), "reproduce the numbers infected")
  expect_output(print(wrong), "Note: The fitted model does not reproduce")
  expect_silent(fit(burst, background = ~ factor(step)))
  spread <- draw_cascades(graph, 0.2, 0.01)
  expect_cautioned(fit(spread, NULL, ~ factor(step)), "how often neighbours")
})

test_that("parts and terms that the data can't separate are named", {
  set.seed(2)
  # Everyone who is at risk has the same number of infectious neighbours.
  graph <- as_spread_graph(t(utils::combn(40, 2)))
  seen <- draw_cascades(graph, 0.02, 0.02, runs = 1)
  found <- expect_cautioned(
    fit_spread(graph, seen, ~1, ~ factor(step), Inf, deadline = 5),
    "can't separate the network from the background"
  )
  expect_equal(as.data.frame(found)$beta_lower, 0)
  graph <- fit_graph()
  expect_cautioned(
    fit_spread(graph, draw_cascades(graph), ~to_degree, ~1, Inf, deadline = 5),
    "are NA and count as 0: \"beta_to_degree\""
  )
})

test_that("incomplete data that need a background say so", {
  seen <- data.frame(node = c(1, 2, 4), step = c(0, NA, NA))
  set.seed(3)
  expect_cautioned(
    fit_spread(path_edges(5), seen, ~1, NULL, Inf, deadline = 3),
    "1 infection had no infectious neighbour"
  )
})

test_that("data that can show nothing of a term say so", {
  skip_on_cran()
  set.seed(4)
  graph <- fit_graph(100)
  fit <- function(node, ...) {
    seen <- data.frame(node, step = c(0, node[-1] * NA))
    fit_spread(graph, seen, ..., gamma = Inf, deadline = 4)
  }
  calmly(expect_cautioned(fit(1:100), "from 0% to 100%"))
  said <- capture_warnings(fit(sample(100, 50), NULL, ~step))
  expect_match(said, loosely("too incomplete to separate"), all = FALSE)
})

test_that("a background that grows with degree is not taken for spread", {
  skip_on_cran()
  set.seed(5)
  for (directed in c(FALSE, TRUE)) {
    ends <- replicate(2, sample(300, 900, TRUE, prob = 1 / (10 + 1:300)))
    graph <- quietly(as_spread_graph(ends, directed, nodes = 1:300))
    degree <- colSums(edge_matrix(graph))
    fit <- function(seen, ...) {
      calmly(fit_spread(graph, seen, ..., gamma = Inf, deadline = 5))
    }
    none <- draw_cascades(graph, 0, 0.01 * (1 + degree))
    term <- paste0("log1p(", if (directed) "in_", "degree)")
    advised <- fit(none, background = stats::reformulate(term))
    note <- fit(none)$notes[["degree"]]
    expect_match(note, term, fixed = TRUE)
    expect_match(spread_model(fit(none))$fit$notes[["degree"]], "spread\\)\\.$")
    expect_match(note, paste("then", signif(advised$estimate$beta, 2)))
    expect_false("degree" %in% names(advised$notes))
    expect_false("degree" %in% names(fit(draw_cascades(graph, 0.05))$notes))
  }
})
