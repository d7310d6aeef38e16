test_that("every model's messages are exact on a tree, and bounds elsewhere", {
  skip_on_cran()
  set.seed(1)
  for (i in 1:24) {
    model <- c("threshold", "fixed", "threshold", "geometric")[[i %% 4 + 1]]
    case <- model_case(model, size = 6)
    risks <- function() {
      found <- on_model(message_passing, case, 4, deadline = case$deadline)
      expect_true(attr(found, "converged"))
      found$risk - model_outcome(case, 4)$risk
    }
    expect_gte(min(risks()), -1e-8)
    case$edges <- random_tree(6)
    case$edges$p <- case$edges$p / 2
    case$edges$back <- stats::runif(5, 0, 0.11)
    expect_lt(max(abs(risks())), 1e-8)
  }
})

test_that("the threshold model has its steps, up to a deadline", {
  run <- \(...) message_passing(path_edges(4), 1, linear_threshold(), ...)
  steps <- run(by = "step")
  expect_equal(steps$infectious, c(1, 0.5, 0.25, 0.25, 0))
  expect_equal(steps$recovered, c(0, 1, 1.5, 1.75, 2))
  both <- expect_silent(run(by = c("node", "step"), deadline = 1))
  expect_equal(both$susceptible, c(0, 1, 1, 1, 0, 0.5, 1, 1))
  expect_equal(run(deadline = 0)$risk, c(1, 0, 0, 0))
  expect_cautioned(run(max_steps = 1), "not converged")
  expect_refusal(run(equations = "paper"), "can't describe")
})

test_that("the epidemic threshold refuses models without one beta", {
  for (beta in list(~ 1 / to_degree, linear_threshold())) {
    expect_refusal(epidemic_threshold(path_edges(3), beta = beta), "numbers")
  }
})
