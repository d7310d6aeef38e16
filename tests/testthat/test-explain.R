test_that("gains, reserves and the random equivalent match enumeration", {
  set.seed(1)
  for (draw in 1:8) {
    case <- if (draw <= 4) model_case(size = 7) else starts_case(size = 6)
    plain <- is.null(case$accept)
    table <- task_table(case)
    nodes <- model_candidates(case)
    seeds <- sample(nodes, 2)
    exact <- function(seeds, column) {
      table[[column]][[seed_row(seeds)]] * (length(seeds) > 0)
    }
    model <- if (plain) {
      spread_model(model_beta(case), case$gamma, case$recovery)
    } else {
      starts_model(case)
    }
    found <- explain_seeds(
      model_graph(case), seeds, model,
      if (plain) model_audience(case) else starts_audience(case),
      immune = case$immune, effort = 0.1
    )
    expect_equal(found$node, seeds)
    slack <- 0.03 * exact(seeds, "f") + 1e-3
    for (i in 1:2) {
      gain <- \(column) exact(seeds, column) - exact(seeds[-i], column)
      expect_lt(abs(found$targets_gain[[i]] - gain("f")), slack)
      expect_lt(
        abs(found$others_gain[[i]] - gain("g")), 0.03 * exact(seeds, "g") + 1e-3
      )
      open <- setdiff(nodes, c(seeds, found$reserve[seq_len(i - 1)]))
      losses <- vapply(
        open, \(x) exact(seeds, "f") - exact(c(seeds[-i], x), "f"), 0
      )
      if (length(open) == 0) {
        expect_true(is.na(found$reserve[[i]]))
      } else {
        expect_lt(losses[open == found$reserve[[i]]], min(losses) + 2 * slack)
        expect_lt(
          abs(found$reserve_loss[[i]] - min(losses)),
          2 * slack + 0.03 * abs(min(losses))
        )
      }
    }
    count <- attr(found, "random_equivalent")
    mean_of <- \(n) mean(table$f[table$allowed & table$n == n])
    if (plain && count > 1) {
      expect_gt(mean_of(count), exact(seeds, "f") - slack)
      expect_lt(mean_of(count - 1), exact(seeds, "f") + slack)
    }
  }
})

two_streets <- function() {
  edges <- pair_edges(1, 7, 1, 8, 2, 7, 3, 2, 4, 9, 4, 10, 5, 9, 6, 5)
  nodes <- data.frame(
    node = 1:10, street = c(1, 1, 1, 2, 2, 2, 1, 1, 2, 2),
    links = letters[1:10],
    fee = c(1, 9, 1, 1, 1, 1, 1, 1, 1, 1)
  )
  nodes$tags <- as.list(1:10)
  as_spread_graph(edges, TRUE, nodes = nodes)
}

test_that("seeds bring their problem, and the list goes through a file", {
  set.seed(2)
  graph <- two_streets()
  seeds <- optimize_seeds(
    graph, 7:10,
    beta = spread_model(0.5, accept = 0.8), objective = "targets",
    candidates = seed_pool(per = "street", quota = 1, price = "fee", budget = 3)
  )
  found <- explain_seeds(graph, seeds)
  found <- found[order(found$node), ]
  expect_equal(found$node, c(1, 4))
  expect_equal(found$links, c(2, 2))
  expect_equal(found$node_links, c("a", "d"))
  expect_equal(found$targets_gain, c(0.8, 0.8), tolerance = 0.03)
  expect_equal(found$others_gain, c(0.8, 0.8))
  # Node 2 costs too much, and node 5 lives in the other street.
  expect_equal(found$reserve, c(3, 5))
  expect_equal(found$reserve_loss, c(0.6, 0.4), tolerance = 0.05)
  file <- withr::local_tempfile()
  utils::write.csv(found, file, row.names = FALSE)
  expect_equal(utils::read.csv(file)$targets_gain, found$targets_gain)
  sure <- explain_seeds(graph, seeds, beta = 1)
  expect_equal(sure$targets_gain, c(2, 2), tolerance = 0.001)
  expect_output(print(sure), "takes 6 random seeds")
})

test_that("a loss is in the objective, and bad seeds are refused", {
  skip_on_cran()
  set.seed(3)
  run <- function(...) {
    explain_seeds(two_streets(), ..., beta = 0.5, targets = 7:10)
  }
  expect_equal(run(1, objective = "ratio")$reserve_loss, 0, tolerance = 0.05)
  found <- run(1, candidates = 2, objective = "ratio")
  expect_equal(found$reserve_loss, 2 - 1, tolerance = 0.05)
  found <- run(1, candidates = 2, objective = "hit")
  expect_equal(found$reserve_loss, 0.75 - 0.5, tolerance = 0.05)
  expect_true(is.na(run(1, candidates = 1)$reserve))
  expect_refusal(run(7), "`seeds` and `targets`")
  expect_refusal(run(1, immune = 1), "`seeds` and `immune`")
  expect_refusal(explain_seeds(two_streets(), 1), "`beta` is missing")
})
