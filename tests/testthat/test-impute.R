# Two sites of two groups. `p` has each pair's true probability.
surveyed_blocks <- function(size = 400, directed = FALSE, share = 0.3) {
  people <- data.frame(
    node = seq_len(size), site = rep(1:2, each = size / 2), poor = c(0, 1),
    asked = stats::runif(size) < share
  )
  activity <- stats::rgamma(size, 3, 3)
  p <- outer(activity, activity) * outer(people$site, people$site, "==") *
    ifelse(outer(people$poor, people$poor, "=="), 0.12, 0.03)
  p <- pmin(p, 1) * (if (directed) 1 - diag(size) else upper.tri(p))
  ties <- which(stats::runif(size^2) < p & p >= 0, arr.ind = TRUE)
  ties <- data.frame(from = ties[, 1], to = ties[, 2], hours = 2)
  seen <- people$asked[ties$from] | people$asked[ties$to]
  list(
    graph = as_spread_graph(ties[seen, ], directed, nodes = people),
    people = people, missed = ties[!seen, ]
  )
}

added_ties <- function(graph, ...) {
  edges <- graph_edges(impute_ties(graph, ~asked, ...))
  edges[edges$certainty < 1, ]
}

test_that("the added ties are as many, and as placed, as the missing", {
  set.seed(1)
  for (directed in c(FALSE, TRUE)) {
    case <- surveyed_blocks(directed = directed)
    added <- added_ties(case$graph, c("site", "poor"))
    at <- \(ties, name) lapply(ties[1:2], \(end) case$people[[name]][end])
    expect_false(any(unlist(at(added, "asked"))))
    expect_identical(at(added, "site")$from, at(added, "site")$to)
    expect_true(all(added$certainty > 0 & is.na(added$hours)))
    alike <- \(ties) do.call(`==`, unname(at(ties, "poor")))
    expect_equal(
      as.vector(rowsum(added$certainty, +alike(added))),
      as.vector(table(alike(case$missed))),
      tolerance = 0.2
    )
    open <- which(!case$people$asked)
    degree <- \(ties, x) tapply(rep(x, 2), factor(unlist(ties[1:2]), open), sum)
    # The best possible is about 0.68, from the gamma-Poisson's reliabilities.
    expect_gt(stats::cor(
      degree(added, added$certainty),
      degree(case$missed, rep(1, nrow(case$missed))),
      use = "complete.obs"
    ), 0.55)
  }
})

test_that("where everyone is alike, each pair gets the density", {
  # Each of 20 surveyed has 4 of 19 and 8 of 38 as ties: a density of 4 / 19.
  ring <- data.frame(from = 1:20, to = c(2:20, 1, 3:20, 1:2))
  out <- data.frame(from = rep(1:20, each = 8), to = 21 + 0:159 %% 38)
  people <- data.frame(node = 1:58, asked = 1:58 <= 20)
  graph <- as_spread_graph(rbind(ring, out), nodes = people)
  set.seed(1)
  chances <- replicate(10, sum(added_ties(graph)$certainty)) / choose(38, 2)
  expect_equal(mean(chances), 4 / 19, tolerance = 0.01)
})

test_that("what was reported stays, and with everyone surveyed that is all", {
  set.seed(2)
  case <- surveyed_blocks(60)
  graph <- as_spread_graph(
    rbind(graph_edges(case$graph), case$missed[1:3, ]),
    nodes = case$people
  )
  reported <- cbind(graph_edges(graph), certainty = 1)
  imputed <- expect_silent(impute_ties(graph, ~asked, "site"))
  expect_identical(graph_nodes(imputed)[-2], graph_nodes(graph)[-2])
  expect_equal(
    graph_edges(imputed)[seq_len(nrow(reported)), ], reported,
    ignore_attr = TRUE
  )
  expect_equal(
    graph_edges(impute_ties(graph, graph$ids, "site")), reported,
    ignore_attr = TRUE
  )
})

test_that("ties that are known among the unsurveyed are not added twice", {
  set.seed(5)
  case <- surveyed_blocks()
  whole <- rbind(graph_edges(case$graph), case$missed)
  added <- added_ties(as_spread_graph(whole, nodes = case$people), "site")
  expect_lt(sum(added$certainty), 0.2 * nrow(case$missed))
})

test_that("a directed survey of nominations gets ties at the same density", {
  set.seed(3)
  case <- surveyed_blocks(directed = TRUE)
  for (side in list(quote(from_asked), quote(to_asked))) {
    added <- added_ties(subset(case$graph, edges = !!side), "site")
    expect_equal(sum(added$certainty), nrow(case$missed), tolerance = 0.2)
  }
})

test_that("bad input is refused, and a likely slip is named", {
  set.seed(4)
  graph <- surveyed_blocks(100)$graph
  expect_error(impute_ties(graph, ~ site == 3), "names nobody")
  expect_error(impute_ties(graph, NULL), "names nobody")
  expect_error(impute_ties(graph, ~asked, "age"), "no node attribute")
  expect_message(impute_ties(graph, ~asked), "separate\\s+parts")
  expect_warning(
    impute_ties(graph, ~ asked & site == 1, "site"), "of\\s+50\\s+nodes"
  )
  imputed <- impute_ties(graph, ~asked, "site")
  expect_error(impute_ties(imputed, ~asked), "already")
  expect_warning(infection_risk(imputed, 1, 0.1, 10), "does\\s+not\\s+use")
  expect_silent(infection_risk(imputed, 1, ~ 0.1 * certainty, 10))
  star <- data.frame(from = 1, to = 2:30000)
  expect_error(impute_ties(star, 1), "ties\\s+are\\s+missing")
})
