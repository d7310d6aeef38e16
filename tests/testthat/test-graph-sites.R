test_that("a roster's ids may start again in each site", {
  roster <- data.frame(
    village = c("A", "A", "B", "B"), id = c(1, 2, 1, 3),
    friend1 = c(2, NA, 3, NA)
  )
  for (read in survey_forms(roster)) {
    graph <- expect_silent(read(type = "neighbours", within = "village"))
    expect_equal(edge_keys(graph), c("A/1 A/2", "B/1 B/3"))
    expect_equal(graph$ids, c("A/1", "A/2", "B/1", "B/3"))
    expect_equal(
      graph$node_data, list(village = roster$village, local_id = roster$id)
    )
    expect_cautioned(
      read(type = "neighbours", from = "id", to = "friend1"),
      "within = \"village\""
    )
  }
})

test_that("a list's ids may too, and a site's column gets a word", {
  edges <- data.frame(village = c("A", "B"), from = 1:2, to = 2:3)
  for (read in survey_forms(edges)) {
    graph <- expect_silent(read(within = "village"))
    expect_equal(edge_keys(graph), c("A/1 A/2", "B/2 B/3"))
    expect_length(graph$edge_data, 0)
    expect_told(read(), "Is 2 one person.*each village: give that column")
    expect_refusal(
      read(from = c("village", "from")), "from = \"from\", within = \"village\""
    )
  }
  names(edges)[[1]] <- "egoID"
  expect_told(as_spread_graph(edges), "each egoID: give that column")
  expect_silent(as_spread_graph(transform(edges, from = c(1, 4))))
  bare <- read_lines("7 1 2", "8 1 2", "8 2 3", with = list(within = 1))
  expect_equal(edge_keys(bare), c("7/1 7/2", "8/1 8/2", "8/2 8/3"))
})

test_that("sites that can't be had are refused by name", {
  edges <- data.frame(site = c("a", NA), from = 1, to = 2)
  for (read in survey_forms(edges)) {
    expect_refusal(read(within = "site"), "site is missing on (row 2|line 3)")
  }
  edges$site[[2]] <- "b"
  read <- \(...) as_spread_graph(edges, ...)
  expect_refusal(read(within = "town"), "no column has that name")
  expect_refusal(read(within = "from", from = "from"), "different columns")
  expect_refusal(read(within = 1, type = "adjacency"), "named list")
  expect_refusal(read(within = 1, nodes = 1:2), "needs that column")
  people <- data.frame(site = c("C", "D", "a"), id = 1)
  expect_refusal(read(within = 1, nodes = people[1:2, ]), "only in `nodes`")
  expect_cautioned(read(within = 1, nodes = people), "\"b\" only in the net")
  clash <- data.frame(site = c("a/b", "a"), from = c("c", "b/c"), to = "d")
  expect_refusal(as_spread_graph(clash, within = 1), "\"a/b/c\" is repeated")
})

test_that("a site that is typed in two ways is pointed out", {
  for (typed in c("ALUR", "Alur.")) {
    edges <- data.frame(site = c("Alur", typed), from = 1:2, to = 2:3)
    for (read in survey_forms(edges)) {
      expect_cautioned(read(within = "site"), "separate sites")
    }
  }
  edges$site <- c("1.1", "11")
  expect_silent(as_spread_graph(edges, within = "site"))
})

test_that("a roster is known in groups too, behind another number", {
  roster <- data.frame(
    id = 1:4, toa = c(2, 2, 5, 1, 3, 4, 1, NA), group = rep(1:2, each = 4),
    net1 = c(2, 3, NA, 1), net2 = c(4, NA, NA, 2), net3 = c(3, NA, NA, NA)
  )
  for (read in survey_forms(roster)) {
    graph <- follow_advice(read, "start again", directed = TRUE)
    expect_equal(counts_of(graph), c(8, 12))
  }
})

test_that("very many sites and ids are still told apart", {
  count <- 50000L
  edges <- data.frame(site = 1:count, from = 1:count, to = 1:count + 1L)
  graph <- as_spread_graph(edges, within = "site")
  expect_equal(counts_of(graph), c(2 * count, count))
  expect_equal(graph$ids[graph$to], paste0(edges$site, "/", edges$to))
})

test_that("graphs in sites, with codes and in any order, come back", {
  skip_on_cran()
  set.seed(1)
  for (round in 1:8) {
    sites <- sample(list(c(3, 10, 200), c("R\u00e9", "b c", "x")), 1)[[1]]
    code <- sample(c(0, -99, 999), 1)
    people <- data.frame(site = rep(sites, sample(4:9, 3, TRUE)))
    people$id <- stats::ave(seq_along(people$site), people$site, FUN = \(x) {
      sample(12, length(x))
    })
    people <- people[sample(nrow(people)), ]
    node <- paste0(people$site, "/", people$id)
    named <- t(vapply(seq_along(node), function(i) {
      others <- setdiff(which(people$site == people$site[[i]]), i)
      sample(c(others, NA, NA, NA), 3)
    }, integer(3)))
    tied <- which(!is.na(named))
    ends <- list(node[row(named)[tied]], node[named[tied]])
    reverse <- round %% 2 == 0
    keys <- sort(do.call(paste, if (reverse) rev(ends) else ends), method = "r")
    local <- matrix(replace(people$id[named], is.na(named), code), ncol = 3)
    edges <- data.frame(site = people$site, from = people$id, to = c(local))
    forms <- c(
      lapply(survey_forms(edges[sample(nrow(edges)), ]), function(read) {
        \(...) read(..., nodes = people)
      }),
      lapply(survey_forms(data.frame(people, local)), function(read) {
        \(...) read(..., from = "id", to = c("X1", "X2", "X3"))
      })
    )
    for (read in forms) {
      graph <- read(TRUE, within = "site", na = code, reverse = reverse)
      expect_identical(edge_keys(graph), keys)
      expect_identical(graph$ids, node)
      expect_equal(graph$node_data$local_id, people$id)
    }
  }
})

test_that("the field studies give their counts, and say what they need", {
  ties <- function(...) {
    read_network(
      field_file("villages-ties.csv"),
      nodes = field_file("villages-households.csv"), ...
    )
  }
  expect_equal(counts_of(follow_advice(ties, "start again")), c(9598, 44367))
  from <- \(name) \(...) read_network(field_file(name), TRUE, ...)
  cues <- c("start again", "nobody")
  women <- follow_advice(from("family-planning.csv"), cues)
  expect_equal(counts_of(women), c(1283, 2960))
  expect_equal(counts_of(subset(women, has_row)), c(1047, 2578))
  doctors <- follow_advice(from("medical-innovation.csv"), "start again")
  expect_equal(counts_of(doctors), c(189, 286))
  expect_equal(counts_of(subset(doctors, has_row)), c(125, 161))
  pupils <- follow_advice(from("klas12b-net-3.dat"), "nobody")
  expect_equal(counts_of(pupils), c(26, 133))
})

test_that("a line list's settings earn no advice to split its cases", {
  pairs <- data.frame(
    from = paste0("HX", c(rep(1, 12), 2, 2, 3:5, 5:7)), to = paste0("HX", 2:21)
  )
  for (name in c("cluster_type", "hospital", "district")) {
    list <- pairs
    list[[name]] <- rep(c("party", "home"), c(12, 8))
    for (read in survey_forms(list)) {
      expect_silent(read(directed = TRUE))
    }
  }
})

test_that("a second submission is named, and not taken for a site", {
  roster <- data.frame(
    id = c(1:4, 2), f1 = c(2:4, 1, 4), f2 = NA, poor = c(0, 1, 1, 0, 0)
  )
  for (read in survey_forms(roster)) {
    for (to in list("f1", c("f1", "f2"))) {
      said <- overhear(read(type = "neighbours", from = "id", to = to))$said
      expect_match(said, "id 2 comes again on (row 5|line 6)")
      expect_false(grepl("within =", said))
    }
  }
})
