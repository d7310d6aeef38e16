test_that("a value that fills whole rows is named, and `na` drops it", {
  skip_on_cran()
  x <- rbind(c(0, 1, 0, 10), c(0, 0, 0, 10), c(9, 9, 0, 10), c(10, 10, 10, 0))
  file <- table_file(x, row.names = FALSE, col.names = FALSE)
  forms <- c(
    \(...) as_spread_graph(x, ...), \(...) read_network(file, ...),
    survey_forms(data.frame(x))
  )
  if (has_package("Matrix")) {
    forms <- c(forms, \(...) as_spread_graph(Matrix::Matrix(x), ...))
  }
  for (read in forms) {
    graph <- follow_advice(read, "whole rows")
    expect_equal(c(graph$from, graph$to), 1:2)
    expect_length(graph$ids, 4)
    expect_match(overhear(read(na = 10))$said, "`na = c\\(10, 9\\)`")
  }
  star <- rbind(c(0, 2, 2, 2), cbind(2, matrix(0, 3, 3)))
  expect_silent(as_spread_graph(star))
  worded <- c(",a,b,c", "a,0,1,0", "b,?,?,?", "c,1,0,0")
  graph <- read_lines(worded, with = list(type = "adjacency", na = "?"))
  expect_equal(edge_keys(graph), c("a b", "c a"))
})

test_that("a code in a list of edges is named, and leaves the other end", {
  for (code in list(-99, 0, 999, "none")) {
    edges <- data.frame(ego = 1:3, alter = c(2, code, code))
    for (read in survey_forms(edges)) {
      graph <- follow_advice(read, "means nobody")
      expect_equal(graph$ids, 1:3)
      expect_equal(edge_keys(graph), "1 2")
    }
  }
  both <- data.frame(from = c(1, 99, NA, 99), to = c(2, 3, 4, 99), hours = 1:4)
  for (read in survey_forms(both)) {
    graph <- read(na = 99, nodes = c(5, 99))
    expect_equal(graph$ids, c(5, 1:4))
    expect_equal(graph$edge_data$hours, 1)
  }
  expect_silent(as_spread_graph(pair_edges(1, 0, 2, 0)))
  expect_silent(as_spread_graph(data.frame(from = 1:98, to = 99)))
  expect_refusal(as_spread_graph(both, na = list(1)), "numbers, text or NA")
})

test_that("a code in a long file is dropped as in a short one", {
  set.seed(1)
  edges <- data.frame(from = 1:20000, to = sample(20001:29999, 20000, TRUE))
  edges$to[c(5, 19000)] <- c(-9L, NA)
  kept <- edges[edges$to %in% 20001:29999, ]
  for (read in survey_forms(edges)[2:3]) {
    graph <- expect_silent(read(na = -9))
    expect_equal(edge_keys(graph), pair_keys(kept$from, kept$to))
    expect_identical(graph$ids, sort(union(edges$from, kept$to)))
  }
})

test_that("a roster's codes are named, though it has real outsiders too", {
  roster <- data.frame(id = 1:4, f1 = c(2, 7, 0, 0), f2 = 0)
  for (read in survey_forms(roster)) {
    graph <- follow_advice(read, "means nobody", type = "neighbours")
    expect_equal(graph$ids, c(1:4, 7))
    expect_equal(edge_keys(graph), c("1 2", "2 7"))
  }
  id <- 90000000 + 1000 * 1:12
  odd <- data.frame(id, a = c(id[-1], 77777777), b = c(id[3:5], rep(123, 9)))
  expect_told(as_spread_graph(odd, to = 2:3), "na = c\\(123, 77777777\\)")
  ragged <- c("1 2 3 0", "2 0", "3 1 2")
  read <- \(...) read_lines(ragged, with = list(TRUE, type = "neighbours", ...))
  expect_equal(counts_of(follow_advice(read, "means nobody")), c(3, 4))
})

test_that("`na` is for the cells of a matrix's format, and else for ids", {
  dl <- c("dl n=3", "data:", "0 1 0", "9 0 9", "1 0 0")
  expect_equal(edge_keys(read_lines(dl, with = list(na = 9))), c("1 2", "3 1"))
  pajek <- c("*Vertices 3", "*Arcs", "1 2 3", "2 3 1")
  graph <- read_lines(pajek, with = list(na = 3))
  expect_equal(counts_of(graph), 2:1)
})

test_that("a code for an unknown source is named, and leaves the case", {
  cases <- paste0("k", 1:5)
  for (code in c("unknown", "NA", "N/A")) {
    from <- c(code, "k1", "k1", code, "k4")
    forms <- survey_forms(data.frame(from, to = cases))
    bare <- file_of(c("from,to", paste0(from, ",", cases)))
    for (read in c(forms, \(...) read_network(bare, ...))) {
      graph <- follow_advice(read, "means nobody", directed = TRUE)
      expect_setequal(graph$ids, cases)
      expect_length(graph$from, 3)
    }
  }
  expect_told(read_lines("from,to", "NA,k1", "k1,k2"), "na = \"NA\"")
  said <- overhear(as_spread_graph(pair_edges(999, 1, 999, 2, 1, 3)))$said
  expect_match(said, "999 was read as a person, but may be a code")
  expect_false(grepl("na =", said))
  expect_silent(read_lines("from,to", "NA,ZA", "NA,BW", "DK,SE", "DK,NO"))
})

test_that("a respondent whose id is among `na` is named", {
  roster <- data.frame(id = 97:100, f1 = c(98:100, 97), f2 = c(0, 99))
  words <- "99 has a row, but is among `na`"
  for (read in survey_forms(roster)) {
    expect_cautioned(read(from = "id", to = 2:3, na = c(0, 99)), words)
  }
  file <- file_of(c("id,age", "98,30", "99,41"))
  for (nodes in list(file, utils::read.csv(file))) {
    with <- list(nodes = nodes, na = 99)
    expect_cautioned(read_lines("from,to", "97,98", with = with), words)
  }
})

test_that("nobody with a row in any table is offered as a code", {
  ties <- data.frame(ego = 1:3, alter = c(2, 99, 99))
  expect_told(as_spread_graph(ties), "na = 99")
  expect_silent(as_spread_graph(ties, nodes = c(1:3, 99)))
  expect_told(as_spread_graph(list(a = ties, b = ties)), "na = 99")
  other <- data.frame(ego = 97:99, alter = c(98, 99, 97))
  expect_silent(as_spread_graph(list(a = ties, b = other)))
})

# A survey or a line list with nothing wrong: how to `read` it, all its `ids`,
# and the `people` who have a row.
sound_records <- function() {
  size <- sample(c(12, 40, 130), 1)
  ids <- sample(list(
    1:size, 0:(size - 1), c(1:(size - 1), 999), paste0("HX", 1:size),
    c(1:(size - 1), "7b"), sample(2000, size)
  ), 1)[[1]][sample(size)]
  place <- \(count = size) sample(letters[1:sample(2:6, 1)], count, TRUE)
  extra <- sample(c("village", "cluster", "group", "hospital", "setting"), 1)
  kind <- sample(c("roster", "ties", "line list", "two visits"), 1)
  with <- list(directed = TRUE)
  # A few are named far more than the rest, and for several questions.
  named <- \() sample(ids, size, TRUE, 1 / seq_len(size)^2)
  table <- switch(kind,
    roster = data.frame(id = ids, f1 = named(), f2 = named(), x = place())[
      seq_len(size - sample(0:2, 1)),
    ],
    ties = data.frame(
      ego = ids, alter = c(named(), named()), x = place(2 * size), hours = 2
    ),
    "line list" = data.frame(
      from = ids[ceiling(stats::runif(size - 1)^2 * 1:(size - 1))],
      to = ids[-1], x = place(size - 1)
    ),
    "two visits" = data.frame(
      id = ids, f1 = named(), f2 = named(), age = seq_len(size) %% 7,
      visit = rep(1:2, each = size), x = place()
    )
  )
  names(table)[names(table) == "x"] <- extra
  if ("f1" %in% names(table)) {
    with <- c(with, list(from = "id", to = c("f1", "f2")))
  }
  if (stats::runif(1) < 0.3) {
    with$nodes <- data.frame(id = ids, age = 30)
  }
  file <- tempfile()
  data.table::fwrite(table, file)
  read <- if (stats::runif(1) < 0.5) as_spread_graph else read_network
  input <- if (identical(read, read_network)) file else table
  people <- if ("id" %in% names(table)) table$id else ids
  list(ids = ids, people = people, read = function(more = list()) {
    do.call(read, c(list(input), utils::modifyList(with, more)))
  })
}

test_that("no advice loses or splits a person in records that were right", {
  skip_on_cran()
  set.seed(1)
  followed <- 0
  for (round in 1:150) {
    records <- sound_records()
    said <- overhear(records$read())$said
    calls <- regmatches(said, gregexpr("`[^`]*[=(][^`]*`", said))[[1]]
    for (call in c("", gsub("`", "", calls))) {
      graph <- overhear(if (startsWith(call, "subset")) {
        eval(str2lang(call), list(graph = records$read()))
      } else {
        records$read(eval(str2lang(paste0("list(", call, ")"))))
      })$graph
      expect_true(all(records$people %in% graph$ids))
      expect_true(all(graph$ids %in% records$ids))
      followed <- followed + nzchar(call)
    }
  }
  expect_gt(followed, 20)
})
