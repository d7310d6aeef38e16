skip_on_cran()
skip_if_not_installed("ggplot2")

test_that("a trace is drawn as S, I and R", {
  trace <- trace_sir(path_edges(3), 1, 1, runs = 2)
  lines <- drawn(ggplot2::autoplot(trace))
  expect_equal(lines$y, c(2, 1, 0, 0, 1, 1, 1, 0, 0, 1, 2, 3))
})

test_that("a small outbreak does not share a panel with the susceptible", {
  graph <- as_spread_graph(path_edges(3), nodes = 1:1000)
  lines <- drawn(ggplot2::autoplot(trace_sir(graph, 1, 1)))
  expect_equal(unname(split(lines$y, lines$PANEL)), list(
    c(1, 1, 1, 0, 0, 1, 2, 3), c(999, 998, 997, 997)
  ))
})

test_that("targets are counted apart, in runs that miss them too", {
  set.seed(1)
  trace <- trace_sir(contacts(), "safety-11", 0.15, runs = 50, gamma = 2)
  plot <- ggplot2::autoplot(trace, safety_team)
  drawn(plot)
  hit <- trace$node %in% safety_team
  expect_lt(length(unique(trace$run[hit])), 50)
  slow <- with(plot$data, mapply(function(group, state, step) {
    rows <- hit == (group == "Targets")
    infected <- sum(rows & trace$step <= step) / 50
    recovered <- sum(rows & trace$recovered <= step) / 50
    size <- if (group == "Targets") 8 else attr(trace, "nodes") - 8
    c(size - infected, infected - recovered, recovered)[[state]]
  }, group, as.integer(state), step))
  expect_equal(plot$data$mean, unname(slow))
})

test_that("a trace ends at its deadline, or at its audience's", {
  last <- function(...) max(drawn(ggplot2::autoplot(...))$x)
  expect_equal(last(trace_sir(path_edges(9), 1, 1, deadline = 3)), 3)
  expect_equal(last(trace_sir(path_edges(9), 1, 1, deadline = 0)), 0)
  group <- audience(2, deadline = 4)
  expect_equal(last(trace_sir(path_edges(9), 1, 1), group), 4)
})

test_that("targets that a trace can't look up are refused or remarked on", {
  trace <- trace_sir(pair_edges("a", "b", "c", "d"), "a", 1)
  expect_refusal(ggplot2::autoplot(trace, 1:2), "must be ids")
  expect_refusal(ggplot2::autoplot(trace, c(TRUE, FALSE)), "must be ids")
  expect_refusal(ggplot2::autoplot(trace, letters[5:9]), "can't be in")
  expect_told(ggplot2::autoplot(trace, "c"), "None of")
  expect_told(ggplot2::autoplot(trace, audience("b", value = 2)), "`value`")
})

test_that("runs in which nobody starts count, and nobody need recover", {
  skip_if_not_installed("ggplot2")
  set.seed(5)
  model <- spread_model(1, Inf, accept = 0.25)
  trace <- trace_sir(path_edges(3), 1, model, runs = 200)
  infectious <- function(trace) {
    data <- ggplot2::autoplot(trace)$data
    data$mean[data$state == "Infectious"]
  }
  expect_equal(infectious(trace), c(1:3, 3) * nrow(trace) / 600)
  expect_equal(infectious(trace[1:3, ]), c(1:3, 3))
})
