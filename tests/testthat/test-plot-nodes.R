skip_on_cran()
skip_if_not_installed("ggplot2")

# The hubs a, b and c have 6, 3 and 1 targets, and b has 4 others too.
three_stars <- function() {
  data.frame(
    from = rep(c("a", "b", "c", "b"), c(6, 3, 1, 4)),
    to = c(paste0("t", 1:10), paste0("o", 1:4))
  )
}

star_seeds <- function(..., include = NULL) {
  set.seed(1)
  optimize_seeds(
    three_stars(), paste0("t", 1:10), 3, ...,
    candidates = seed_pool(c("a", "b", "c"), include = include)
  )
}

expect_gains <- function(seeds, values) {
  bars <- drawn_nodes(seeds)
  bars <- bars[order(bars$panel, bars$node), ]
  testthat::expect_equal(bars$value, values, tolerance = 0.1)
}

test_that("a plot of seeds has what each adds, however they were found", {
  expect_gains(star_seeds(0.5, "targets"), c(3, 1.5, 0.5))
  expect_gains(star_seeds(0.5, "targets", include = "b"), c(3, 1.5, 0.5))
  expect_gains(star_seeds(c(0.5, 0.9), "targets"), c(3, 1.5, 0.5))
  expect_gains(star_seeds(0.5, "ratio"), c(3, 1.5, 0.5, 1, 3, 1))
  missed <- 0.8^c(6, 3, 1)
  expect_gains(star_seeds(0.2, "hit"), prod(missed) * (1 / missed - 1))
})

test_that("some of the seeds keep their gains, and strangers have none", {
  seeds <- star_seeds(0.5, "targets")
  expect_gains(seeds[seeds$node != "a", ], c(1.5, 0.5))
  expect_gains(explain_seeds(three_stars(), seeds), c(3, 1.5, 0.5, 1, 3, 1))
  seeds$node[[1]] <- "o1"
  expect_refusal(ggplot2::autoplot(seeds), "explain_seeds")
})

test_that("a few nodes are named, and many are drawn by rank", {
  few <- ggplot2::autoplot(collective_influence(three_stars()[1:9, ]))
  expect_equal(nrow(drawn(few)), 11)
  risks <- infection_risk(path_edges(5000), 5000, 1, runs = 1, deadline = 2499)
  points <- drawn(ggplot2::autoplot(risks))
  expect_equal(points$y, rep(1:0, each = 1000))
})
