test_that("the frontier is unbeaten and holds the true one's best sets", {
  skip_on_cran()
  set.seed(1)
  for (draw in 1:3) {
    case <- new_case(random_edge_list(10, 12), 10, targets = 1:2)
    found <- on_case(
      seed_frontier, case, case$targets, 2,
      effort = 0.1, runs = 1e5
    )
    expect_true(all(diff(found$targets_infected) > 0))
    expect_true(all(diff(found$others_infected) >= 0))
    outcomes <- function(sets) {
      vapply(sets, \(x) unlist(exact_outcome(case, x)[c("f", "g")]), c(0, 0))
    }
    ours <- outcomes(found$seeds)
    every <- outcomes(utils::combn(3:10, 2, simplify = FALSE))
    expect_equal(found$others_infected, unname(ours["g", ]), tolerance = 0.01)
    for (cost in c(0, 0.1, 0.3, 1)) {
      best <- function(x) max(x["f", ] - cost * x["g", ])
      expect_gt(best(ours), best(every) - 0.03)
    }
  }
})

test_that("the paper's seeds come with it, if there are any", {
  set.seed(2)
  found <- seed_frontier(contacts(), safety_team, 2, 0.1, effort = 0.02)
  expect_setequal(
    attr(found, "delta_ci")$seeds[[1]],
    select_seeds(contacts(), safety_team, 2)$node
  )
  far <- seed_frontier(
    path_edges(12), 1, 1, 0.9,
    candidates = 10:12, effort = 0.02
  )
  expect_null(attr(far, "delta_ci"))
  expect_equal(far$seeds[[nrow(far)]], 10)
})
