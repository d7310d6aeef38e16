test_that("the worst-served group agrees with enumeration", {
  skip_on_cran()
  set.seed(1)
  found <- do.call(rbind, lapply(1:12, function(draw) {
    case <- if (draw %% 3 == 0) starts_case(size = 6) else model_case()
    check_task(random_task(case, "worst_group"), effort = 0.05)
  }))
  expect_true(all(found$allowed & found$meets))
  expect_lt(max(found$shortfall), 0.02)
  expect_true(all(found$margin > 0 & found$gap >= found$shortfall))
})

# Node 1 tells the four of "a", 2 the two of "b", and 3 and 4 one of each.
two_classes <- function(class = rep(c("a", "b"), c(4, 2)), more = NULL) {
  edges <- rbind(
    data.frame(from = rep(1:2, c(4, 2)), to = 5:10),
    pair_edges(3, 5, 3, 9, 4, 6, 4, 10)
  )
  class <- c(class[rep(NA_integer_, 4)], class, more)
  as_spread_graph(edges, TRUE, data.frame(node = seq_along(class), class))
}

fair_seeds <- function(graph, targets = 5:10, n = 1, beta = 0.5, ...) {
  optimize_seeds(
    graph, targets, n, beta, "worst_group", 1:4,
    effort = 0.05, by = "class", ...
  )
}

test_that("the result has each group's share, and what fairness cost", {
  set.seed(2)
  found <- fair_seeds(two_classes(), runs = 1e5)
  expect_true(found$node %in% 3:4)
  groups <- attr(found, "groups")
  expect_equal(groups$group, c("a", "b"))
  expect_equal(groups$share, c(1 / 8, 1 / 4), tolerance = 0.02)
  expect_equal(groups$most_targets_share, c(1 / 2, 0), tolerance = 0.02)
  expect_equal(attr(found, "estimate")$least_share, 1 / 8, tolerance = 0.02)
  expect_gte(attr(found, "bound"), 1 / 8)
  expect_match(
    paste(capture.output(found), collapse = " "),
    "least_share .*Each group's share: +a +0.12.*fairness costs (49|50)"
  )
  expect_match(summary(found), "largest least share")
  skip_if_not_installed("ggplot2")
  expect_equal(
    sort(ggplot2::autoplot(found)$data$value),
    sort(c(groups$share, groups$most_targets_share))
  )
})

test_that("the least share's interval allows for its being the least of many", {
  skip_on_cran()
  # In 200 groups of one, each share is 0.3.
  graph <- as_spread_graph(
    data.frame(from = 1, to = 2:201), TRUE, data.frame(node = 1:201, g = 0:200)
  )
  process <- at_beta(new_process(graph, 0.3, 1, "fixed", NULL))
  problem <- user_problems(graph, 2:201, 1, process, 1)[[1]]
  groups <- quietly(
    goal_groups(graph, problem$process, problem$audience, problem$pool, "g")
  )
  set.seed(3)
  covers <- replicate(20, {
    least <- least_shares(process, problem$audience, groups, list(1L), 300)
    least$least_share_lower < 0.3 && least$least_share_upper > 0.3
  })
  expect_gte(sum(covers), 18)
})

test_that("groups that can't count are named, and the others are served", {
  set.seed(4)
  # Nobody can reach node 11.
  graph <- two_classes(more = c("far", "none", NA))
  told <- capture_messages(found <- expect_cautioned(
    fair_seeds(graph, c(5:11, 13), 2),
    "No candidate can reach the group \"far\""
  ))
  expect_match(told, "no targets to reach in the group \"none\"", all = FALSE)
  expect_match(told, "1 target with no class .*: 13", all = FALSE)
  expect_setequal(found$node, 1:2)
  expect_equal(attr(found, "groups")$served, c(TRUE, TRUE, FALSE))
  classes <- factor(rep(c("a", "b"), c(4, 2)), c("a", "b", "c"))
  expect_told(fair_seeds(two_classes(classes)), "the group \"c\"")
  expect_refusal(fair_seeds(two_classes(), beta = 0), "No candidate can reach")
  run <- \(...) optimize_seeds(graph, 5:10, 1, 0.5, effort = 0.01, ...)
  expect_refusal(run("worst_group"), "needs `by`")
  expect_refusal(run("worst_group", by = "form"), "form")
  expect_cautioned(run("targets", by = "class"), "`by` is used only")
})

test_that("a group that is all but out of reach leaves the rest a choice", {
  # Only node 3 can reach 11, and seldom. The other seed should serve "a".
  edges <- rbind(graph_edges(two_classes()), data.frame(from = 3, to = 11))
  edges$p <- rep(c(0.5, 0.01), c(10, 1))
  nodes <- data.frame(node = 5:11, class = rep(c("a", "b", "c"), c(4, 2, 1)))
  set.seed(5)
  found <- fair_seeds(as_spread_graph(edges, TRUE, nodes), 5:11, 2, "p")
  expect_setequal(found$node, c(1, 3))
})

test_that("explanations, comparisons and an uncertain beta take it", {
  skip_on_cran()
  set.seed(6)
  graph <- two_classes()
  found <- fair_seeds(graph, n = 2)
  explained <- explain_seeds(graph, found)
  # Without 1, "a" has 1/8, and without 2, "b" has 1/4.
  expect_equal(
    explained$reserve_loss[order(explained$node)], c(3 / 8, 1 / 4),
    tolerance = 0.05
  )
  table <- compare_methods(
    graph, 5:10, 1, c(0, 0.5), c("links", "optimize"), 2e4,
    candidates = 1:4, objective = "worst_group", effort = 0.05, by = "class"
  ) |> suppressWarnings()
  expect_equal(table$least_share, c(0, 0, 0, 1 / 8), tolerance = 0.05)
  robust <- fair_seeds(graph, beta = c(0.2, 0.8))
  expect_true(robust$node %in% 3:4)
  least <- attr(robust, "estimate")$least_share
  expect_equal(least, c(0.05, 0.2), tolerance = 0.1)
})
