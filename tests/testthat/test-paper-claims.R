test_that("claims are judged from the numbers", {
  source(
    system.file("paper", "claims.R", package = "targetspread"),
    local = TRUE
  )
  set.seed(1)
  results <- expand.grid(
    method = c("a", "b", "c"), n = 1, beta = 1:2, target_set = 1:20,
    network = "x", stringsAsFactors = FALSE
  )
  # Methods a and c have equal means; b reaches 0.3 less, at the same cost.
  swing <- c(a = 0.1, b = 0, c = -0.1)[results$method]
  results$p_hit <- results$targets_infected <- 0.6 -
    0.3 * (results$method == "b") + swing * (-1)^results$target_set
  results$others_infected <- 5
  beats <- function(a, b, ...) {
    claim("made", "", "", function(x) lead(x, a, b, ...), above = 0)
  }
  found <- judge_claims(list(made = results), list(
    beats("a", "b"), beats("b", "a"), beats("a", "c"), beats("a", "b", "ratio")
  ))
  expect_equal(found$verdict[1:3], c("supported", "contradicted", "not shown"))
  expect_equal(as.numeric(sub(" .*", "", found$found)), c(0.3, -0.3, 0, 2))
})
