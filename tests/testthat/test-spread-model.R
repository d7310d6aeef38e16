test_that("a model is checked when it is made, and again when it is used", {
  bad <- function(code, text) {
    expect_error(code, text, class = "targetspread_error")
  }
  bad(spread_model(), "`beta` is missing")
  bad(spread_model(2), "`beta` must be a probability")
  bad(spread_model(0.1, gamma = 0), "`gamma` must be")
  bad(spread_model(0.1, gamma = NULL), "`gamma` must be")
  bad(spread_model(0.1, 2.5, "fixed"), "whole number")
  bad(spread_model(0.1, recovery = "slow"), "`recovery` must be")
  bad(spread_model(0.1, accept = 1.2), "`accept` must be a probability.*1.2")
  bad(spread_model(0.1, accept = c(a = 1, b = -1)), "-1 for node \"b\"")
  bad(spread_model(0.1, background = c(0.1, 0.2)), "named by id")
  bad(spread_model(0.1, background = y ~ step), "nothing before")
  edited <- spread_model(0.1)
  edited$accept <- 3
  bad(infection_risk(path_edges(3), 1, edited), "`accept` must be")
})

test_that("a period goes in the model or beside it, but not in both", {
  risk <- function(...) {
    set.seed(1)
    infection_risk(path_edges(4), 1, ..., runs = 200)
  }
  expected <- risk(0.2, gamma = 2.5, recovery = "geometric")
  expect_identical(risk(spread_model(0.2, 2.5, "geometric")), expected)
  expect_identical(
    risk(spread_model(0.2, 2.5), recovery = "geometric"), expected
  )
  model <- spread_model(0.2, gamma = 3)
  for (gamma in c(1, 3)) {
    expect_error(risk(model, gamma = gamma), "both in the model and beside")
    expect_error(
      estimate_spread(path_edges(4), 1, model, gamma = gamma), "both in the"
    )
    expect_error(spread_model(model, gamma), "both in the model and beside")
  }
  expect_identical(estimate_spread(path_edges(4), 1, model, runs = 9)$beta, 0.2)
})

test_that("a model made from another keeps the parts that are not given", {
  first <- spread_model(~p, Inf, background = ~ step / 100)
  second <- spread_model(first, accept = 0.7)
  first$accept <- 0.7
  expect_identical(second, first)
  expect_identical(spread_model(first, background = 0)$background, 0)
  expect_identical(capture.output(print(second))[-1], c(
    "Chance on an edge, each step: ~p", "Infectious for ever",
    "Chance that a seed accepts: 0.7", "Background, each step: ~step/100"
  ))
})

test_that("with gamma = Inf nobody recovers", {
  set.seed(2)
  runs <- 10000
  edges <- data.frame(from = 1:3, to = 2:4, p = c(0.3, 0.3, 0))
  by_four <- c(1, stats::pbinom(0:1, 4, 0.3, lower.tail = FALSE), 0)
  for (recovery in c("fixed", "geometric")) {
    model <- spread_model("p", Inf, recovery)
    expect_identical(infection_risk(edges, 1, model)$risk, c(1, 1, 1, 0))
    expect_equal(message_passing(edges, 1, model)$risk, c(1, 1, 1, 0))
    expect_shares(
      infection_risk(edges, 1, model, runs, deadline = 4)$risk, by_four, runs
    )
    expect_equal(message_passing(edges, 1, model, deadline = 4)$risk, by_four)
    expect_identical(trace_sir(edges, 1, model)$recovered, rep(Inf, 3))
    found <- compare_seeds(edges, list(1, 4), model, 3, runs = 20)
    expect_identical(found$others_infected, c(2, 1))
  }
  found <- epidemic_threshold(t(combn(5, 2)), beta = c(0, 0.01), gamma = Inf)
  expect_identical(found$threshold, c(0, 0))
  expect_identical(c(found$stable, found$stable_paper), rep(c(TRUE, FALSE), 2))
})
