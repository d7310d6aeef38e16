chosen_for <- function(beta, ..., nodes = 1) {
  problem <- utils::modifyList(
    list(
      beta = beta, gamma = 1, recovery = "fixed", immune = NULL, targets = 3:4,
      objective = "ratio"
    ),
    list(...)
  )
  structure(data.frame(node = nodes), problem = problem)
}

seeded <- function(action, ...) {
  set.seed(1)
  action(path_edges(6), ...)
}

test_that("without beta, seeds are judged on the problem that they keep", {
  who <- audience(3:4, value = 2, deadline = 5)
  model <- spread_model(0.3, 4, accept = 0.8, background = 0.01)
  seeds <- chosen_for(model, immune = 5, targets = who)
  for (action in list(estimate_spread, simulate_sir)) {
    expect_identical(
      seeded(action, seeds), seeded(action, 1, model, who, immune = 5)
    )
  }
  for (action in list(infection_risk, trace_sir, message_passing)) {
    expect_identical(
      seeded(action, seeds), seeded(action, 1, model, immune = 5, deadline = 5)
    )
  }
  expect_identical(
    seeded(compare_seeds, list(a = 2, b = seeds)),
    seeded(compare_seeds, list(a = 2, b = 1), model, who, immune = 5)
  )
})

test_that("what is given wins, and with beta nothing else is taken", {
  for (seeds in list(
    chosen_for(0.3, gamma = 4, immune = 5),
    chosen_for(spread_model(0.3, 4), immune = 5)
  )) {
    expect_identical(
      seeded(estimate_spread, seeds, gamma = 1, immune = NULL),
      seeded(estimate_spread, 1, 0.3, 3:4)
    )
    expect_identical(
      seeded(estimate_spread, seeds, targets = 2),
      seeded(estimate_spread, 1, 0.3, 2, gamma = 4, immune = 5)
    )
    expect_identical(
      seeded(estimate_spread, seeds, 0.2), seeded(estimate_spread, 1, 0.2)
    )
  }
})

test_that("other targets keep the deadline, unless they are an audience", {
  model <- spread_model(0.3, Inf)
  seeds <- chosen_for(model, targets = audience(3:4, deadline = 2))
  for (targets in list(5, NULL)) {
    expect_identical(
      seeded(estimate_spread, seeds, targets = targets),
      seeded(estimate_spread, 1, model, audience(targets, deadline = 2))
    )
  }
  endless <- seeded(estimate_spread, seeds, targets = audience(5))
  expect_identical(endless$targets_infected, 1)
})

test_that("a problem that is absent, or one of several, is spoken of", {
  expect_error(seeded(estimate_spread, 1), "`beta` is missing")
  expect_error(seeded(compare_seeds, list(1, 2)), "`beta` is missing")
  robust <- chosen_for(c(0.1, 0.2))
  expect_identical(seeded(estimate_spread, robust)$beta, c(0.1, 0.2))
  expect_error(seeded(infection_risk, robust), "chosen for 2 values")
  expect_message(
    seeded(compare_seeds, list(a = robust, b = chosen_for(0.3))),
    "judged\\s+on\\s+those\\s+of\\s+\"a\""
  )
  expect_no_message(seeded(
    compare_seeds, list(robust, chosen_for(c(0.1, 0.2), objective = "hit"))
  ))
})

test_that("a picture shows the risks under the period that seeds keep", {
  skip_if_not_installed("ggplot2")
  set.seed(2)
  graph <- as_spread_graph(path_edges(6))
  plot <- ggplot2::autoplot(graph, chosen_for(0.2, gamma = 4))
  risk <- plot$data$risk[order(plot$data$node)]
  expect_shares(risk, (1 - 0.8^4)^(0:5), 10000)
  expect_identical(sum(plot$data$role == "Target"), 2L)
})
