test_that("separate sites agree with enumeration", {
  set.seed(1)
  found <- do.call(rbind, lapply(rep(c("ratio", "targets", "net"), 2), \(name) {
    task <- random_task(
      sites_case(), name, FALSE,
      floored = FALSE, capped = FALSE, n = 3, quotas = "exact"
    )
    check_task(task, effort = 0.05)
  }))
  expect_true(all(found$allowed & found$margin > 0))
  expect_true(all(found$shortfall < 0.02 & found$gap >= found$shortfall))
})

many_sites <- function(count) {
  edges <- do.call(rbind, lapply(seq_len(count) - 1, function(site) {
    random_edge_list(30, 70)[1:2] + 30 * site
  }))
  size <- 30 * count
  nodes <- data.frame(node = 1:size, site = rep(seq_len(count), each = 30))
  as_spread_graph(edges, nodes = nodes)
}

test_that("many sites meet their quotas, alike on any number of threads", {
  set.seed(2)
  graph <- many_sites(12)
  on <- function(threads) {
    withr::local_options(targetspread.threads = threads)
    set.seed(3)
    optimize_seeds(
      graph, seq(1, 360, 3),
      beta = 0.12, candidates = seed_pool(per = "site", share = 0.1),
      effort = 0.1, runs = 10
    )
  }
  found <- on(2)
  expect_identical(on(1), found)
  expect_equal(tabulate(found$group), rep(3, 12))
  expect_lt(attr(found, "gap"), 0.1)
})

test_that("many sites that run out of memory give the usual error", {
  set.seed(4)
  graph <- many_sites(12)
  withr::local_options(targetspread.memory = 2^20)
  expect_error(
    optimize_seeds(
      graph, seq(1, 360, 3),
      beta = 0.2, candidates = seed_pool(per = "site", quota = 3)
    ),
    class = "targetspread_memory_error"
  )
})
