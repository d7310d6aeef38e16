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
      quietly(seeded(estimate_spread, seeds, 0.2)),
      seeded(estimate_spread, 1, 0.2)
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

test_that("giving beta says what of the seeds' problem it drops", {
  who <- audience(3:4, deadline = 2)
  seeds <- chosen_for(0.3, gamma = 4, immune = 5, targets = who)
  said <- function(...) {
    gsub("\\s+", " ", paste(capture_messages(seeded(...)), collapse = ""))
  }
  expect_match(
    said(estimate_spread, seeds, 0.2),
    "drops the targets, deadline, infectious period, and immune nodes"
  )
  model <- spread_model(0.2, 1)
  expect_match(
    said(compare_seeds, list(2, seeds), model, 3, immune = 5), "the deadline th"
  )
  expect_match(said(trace_sir, seeds, model, immune = 5), "the deadline that")
  expect_identical(said(estimate_spread, seeds, model, who, immune = NULL), "")
  expect_identical(said(infection_risk, chosen_for(0.3), 0.2), "")
})

teams <- function() {
  people <- data.frame(node = 1:8, team = rep(c("a", "b"), each = 4))
  as_spread_graph(path_edges(8)[-4, ], nodes = people)
}

test_that("a stored problem means what it meant", {
  skip_on_cran()
  graph <- teams()
  results <- models <- list()
  set.seed(1)
  for (t in c("a", "b")) {
    rate <- if (t == "a") 1 else 0.1
    end <- if (t == "a") 4 else 8
    models[[t]] <- spread_model(
      ~ rate * (to_team == t),
      accept = ~ 1 * (team == t), background = ~ (1 - rate) / (9 + step)
    )
    results[[t]] <- optimize_seeds(
      graph, audience(~ team == t & degree == 2, deadline = 4), 1, models[[t]],
      "targets", seed_pool(~ team == t),
      immune = ~ node == end, effort = 0.1
    )
  }
  seeds <- unserialize(serialize(results$a, NULL))
  expect_identical(estimate_spread(graph, seeds)$targets_added, 2)
  expect_identical(infection_risk(graph, seeds)$risk, rep(c(1, 0), c(3, 5)))
  expect_match(summary(seeds), "(team == \"a\" & degree == 2)", fixed = TRUE)
  explained <- explain_seeds(graph, seeds)
  expect_equal(explained$targets_gain, 2, tolerance = 1e-4)
  expect_identical(explained$reserve, NA_integer_)
  expect_identical(
    infection_risk(graph, 1, models$a, deadline = 4)$risk, rep(c(1, 0), c(4, 4))
  )
})

test_that("a saved result holds nothing else of the caller's", {
  skip_on_cran()
  survey <- data.frame(node = 1:8, name = "Ann Smith", keen = 1, worth = 2)
  team <- "Ann Smith"
  model <- spread_model(~ 0.5 * (to_team != ""), accept = ~ survey$keen)
  wanted <- list(
    ~ team == "a" & degree == 2, audience(survey[2:3, ], value = "worth")
  )
  set.seed(1)
  for (targets in wanted) {
    seeds <- optimize_seeds(
      teams(), targets, 1, model,
      candidates = seed_pool(survey), immune = survey[8, ], effort = 0.1
    )
    expect_length(grepRaw("Ann Smith", serialize(seeds, NULL)), 0)
    expect_equal(
      estimate_spread(teams(), seeds)$targets_infected,
      attr(seeds, "estimate")$targets_infected,
      tolerance = 0.05
    )
  }
})
