# Each call that a message suggests is run here, or beside its own feature
# through follow_advice().

expect_advice <- function(lines, cue, keys, ...) {
  read <- \(...) read_lines(lines, with = list(...))
  expect_equal(edge_keys(follow_advice(read, cue, ...)), keys, label = cue)
}

test_that("the arguments that messages suggest give the graph they promise", {
  skip_on_cran()
  log <- c("1600000000 a b", "1600000020 b c")
  expect_advice(log, "as in", c("a b", "b c"))
  looped <- c("2 3 1", "5 4 3", "1 2 5", "3 3 1", "4 3 5", "2 1 4")
  expect_advice(looped, "could also be", c(
    "1 2", "1 3", "1 5", "2 4", "3 5", "4 5"
  ))
  square <- c("1 2 5", "2 3 5", "3 4 5")
  expect_advice(square, "also be", c("1 2", "1 3", "2 3"), directed = FALSE)
  hollow <- c("0 1 5", "2 0 5", "3 4 0")
  expect_advice(hollow, "row is an edge", c("0 1", "0 2", "3 4"))
  expect_advice(c("0 1 0 0 1", "1 0 0 0 0"), "two kinds", c(
    "column1 row2", "column2 row1", "column5 row1"
  ))
  triples <- c("a;b;c", "b;c;d", "d;e;a")
  expect_advice(triples, "For edges", c("a b", "b c", "d e"))
  expect_advice(triples, "For lists", c(
    "a b", "a c", "a d", "b c", "b d", "d e"
  ))
  expect_advice(c("1 2", "2 3 4", "3 4"), "its neighbours", c(
    "1 2", "2 3", "2 4", "3 4"
  ))
  staff <- c("id,name,boss", "1,a,", "2,b,1", "3,c,2", "4,d,2", "5,e,1")
  expect_advice(staff, "have no edge", c("1 2", "1 5", "2 3", "2 4"))
  mail <- c("from,to", "a,b;c", "b,a;c", "c,a")
  expect_advice(mail, "If they do", c("a b", "a c", "b c"))
  expect_advice(mail, "single ids", c("a b;c", "a c", "a;c b"))
  expect_advice(c("who whom", "a b", "b c"), "If it is not", c("a b", "b c"))
  expect_advice(c("#rain ann", "ann bo"), "an edge", c("#rain ann", "ann bo"))
  expect_advice(c("from,to", "1,2", "2,3", "3,x"), "nobody", c("1 2", "2 3"))
  sites <- c("town,id,knows", "a,1,2", "b,1,2")
  expect_advice(
    sites, "within a site", c("a/1 a/2", "b/1 b/2"),
    from = c("town", "id"), to = "knows"
  )
})

test_that("the advice about repeats gives the numbers that it promises", {
  edges <- data.frame(from = 1:2, to = 2:1, p = c(0.2, 0.6), hours = 3:4)
  read <- \(...) as_spread_graph(edges, ...)
  expect_equal(follow_advice(read, "Set")$edge_data$p, c(0.2, 0.6))
  expect_equal(follow_advice(read, "as listed, or")$edge_data$p, 0.6)
  summed <- follow_advice(read, "add up", directed = FALSE)
  expect_equal(summed$edge_data$hours, 7)
})

test_that("the subsets that messages suggest keep direction and nodes", {
  run <- function(heard, cue) {
    eval(str2lang(advice_in(heard$said, cue)), heard["graph"])
  }
  pairs <- expand.grid(from = 1:4, to = 1:4)
  pairs <- pairs[pairs$from != pairs$to, ]
  for (ties in list(c(0, 1), c(0, 3), c(FALSE, TRUE))) {
    pairs$tie <- ties[1 + (pairs$from == pairs$to + 1 & pairs$to < 3)]
    read <- \(...) as_spread_graph(pairs, ...)
    expect_true(follow_advice(read, "first set")$directed)
    graph <- run(overhear(read(directed = TRUE)), "no tie")
    expect_equal(edge_keys(graph), c("2 1", "3 2"))
    expect_equal(graph$ids, 1:4)
  }
  roster <- data.frame(id = 1:3, friend1 = c(2, 7, 1), friend2 = NA)
  graph <- run(overhear(as_spread_graph(roster, TRUE)), "keep only")
  expect_equal(edge_keys(graph), c("1 2", "3 1"))
})

test_that("the advice for ids that could be positions gives each", {
  given <- list(graph = pair_edges("3", "2", "2", "1"), seeds = 1)
  risk <- \(seeds) message_passing(given$graph, seeds, 0)$risk
  said <- overhear(risk(1))$said
  advised <- \(cue) risk(eval(str2lang(advice_in(said, cue)), given))
  expect_equal(advised("For ids"), c(0, 0, 1))
  expect_equal(advised("For positions"), c(1, 0, 0))
})

test_that("the advice for a METIS file reads it", {
  said <- overhear(read_lines("% a path", "3 2", "2", "1 3", "2"))$said
  with <- eval(str2lang(paste0("list(", advice_in(said, "its number"), ")")))
  graph <- quietly(read_lines("1 2", "2 1 3", "3 2", with = with))
  expect_equal(edge_keys(graph), c("1 2", "2 3"))
})

test_that("the advice for a DIMACS file reads it", {
  lines <- c("p edge 3 2", "e 1 2", "e 2 3")
  said <- overhear(read_lines(lines))$said
  with <- eval(str2lang(paste0("list(", advice_in(said, "read them"), ")")))
  expect_equal(edge_keys(read_lines(lines[-1], with = with)), c("1 2", "2 3"))
})

test_that("a refusal names all of a roster's nominations, not one of them", {
  set.seed(1)
  id <- sample(9e7:99e6, 60)
  named <- t(vapply(seq_along(id), \(i) sample(id[-i], 6), integer(6)))
  named[sample(length(named), 60)] <- NA
  colnames(named) <- paste0(c("m", "f"), rep(1:3, each = 2), "aid")
  given <- which(!is.na(named))
  keys <- sort(paste(id[row(named)[given]], named[given]), method = "radix")
  for (read in survey_forms(data.frame(form = 101:160, aid = id, named))) {
    graph <- follow_advice(read, "whom they name", directed = TRUE)
    expect_equal(edge_keys(graph), keys)
  }
})

test_that("the advice for R's matrices gives each reading", {
  square <- \(...) as_spread_graph(rbind(c(0, 2), c(3, 0)), ...)
  said <- overhear(square())$said
  x <- rbind(c(0, 2), c(3, 0))
  edges <- eval(str2lang(advice_in(said, "Settle it")))
  expect_equal(edge_keys(edges), c("0 2", "0 3"))
  expect_equal(edge_keys(follow_advice(square, "` or")), c("1 2", "2 1"))
  wide <- \(...) quietly(as_spread_graph(rbind(c(1, 0, 0), c(0, 0, 1)), ...))
  expect_equal(
    edge_keys(follow_advice(wide, "two kinds", type = "adjacency")),
    c("column1 row1", "column3 row2")
  )
})
