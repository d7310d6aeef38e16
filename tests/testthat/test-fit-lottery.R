test_that("the p-value is the share of all the draws that do as well", {
  set.seed(1)
  graph <- quietly(fit_graph(9, sites = 2))
  linked <- edge_matrix(graph) > 0
  site <- graph$node_data$site
  seeds <- c(1, 5, 12)
  step <- replace(sample(c(1:3, Inf), 18, TRUE), seeds, 0)
  outcome <- replace(pmax(4 - step, 0), seeds, NA)
  outcome <- outcome - tapply(outcome, site, mean, na.rm = TRUE)[site]
  as_well <- outer(1:28, 10:18, Vectorize(function(pair, third) {
    drawn <- c(utils::combn(c(1:3, 5:9), 2)[, pair], third)
    rest <- -c(drawn, seeds)
    exposure <- colSums(linked[drawn, rest]) - colSums(linked[seeds, rest])
    sum(exposure * outcome[rest]) > -1e-9
  }))
  seen <- data.frame(node = 1:18, step)[is.finite(step), ]
  pool <- seed_pool(~ node != 4, per = "site", quota = c("1" = 2, "2" = 1))
  fit <- function(seen) {
    set.seed(2)
    calmly(fit_spread(graph, seen, NULL, deadline = 3, lottery = pool))
  }
  found <- fit(seen)
  expect_shares(as.data.frame(found)$p_lottery, mean(as_well), 999)
  expect_output(print(found), "Randomization test of no spread: p = 0")
  # The same seeds again were not drawn again.
  twice <- rbind(cbind(seen, run = 1), cbind(seen, run = 2))
  expect_equal(fit(twice)$p_lottery, found$p_lottery)
})

test_that("spread is found, over cascades with their own seeds", {
  set.seed(3)
  graph <- fit_graph(100)
  seen <- do.call(rbind, lapply(1:3, function(run) {
    trace <- trace_sir(graph, sample(100, 5), 0.3, deadline = 2)
    data.frame(run, node = trace$node, step = trace$step)
  }))
  fit <- fit_spread(graph, seen, ~1, NULL, deadline = 2, lottery = seed_pool())
  expect_equal(spread_model(fit)$fit$facts$p_lottery, 0.001)
})

test_that("a lottery that could not have drawn the seeds is refused", {
  set.seed(4)
  graph <- fit_graph(10, sites = 2)
  seen <- data.frame(node = c(1, 2, 11, 3), step = c(0, 0, 0, 1))
  fit <- function(pool) fit_spread(graph, seen, deadline = 2, lottery = pool)
  expect_refusal(fit(1:20), "must be a `seed_pool")
  expect_refusal(fit(seed_pool(budget = 3)), "with no `budget`")
  expect_refusal(fit(seed_pool(2:20)), "could not have drawn.* leaves out 1\\.")
  expect_refusal(fit(seed_pool(include = 3)), "includes 3, but")
  expect_refusal(
    fit(seed_pool(per = "site", quota = 2)), "draws 2 in group 2, which has 1"
  )
  expect_refusal(fit(seed_pool(c(1, 2, 11))), "nothing to chance")
})
