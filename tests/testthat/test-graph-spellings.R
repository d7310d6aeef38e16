test_that("two spellings of an id are named, wherever they meet", {
  pairs <- list(
    c("01", "1"), c("k007", "k7"), c("Ann", "ANN"), c("O'Neil", "O\u2019Neil"),
    c("Bel\u00e9n", "Bele\u0301n"), c("Vi\u1ec7t", "Vie\u0323\u0302t"),
    c("bo", "\uff42\uff4f")
  )
  for (pair in pairs) {
    edges <- data.frame(from = c(pair[[1]], "x"), to = c("y", pair[[2]]))
    for (read in survey_forms(edges)[1:3]) {
      expect_length(expect_cautioned(read(), "look alike")$ids, 4)
    }
    people <- data.frame(id = c(pair[[2]], "y"), age = 1:2)
    expect_cautioned(as_spread_graph(edges[1, ], nodes = people), "look alike")
  }
  people <- file_of(c("id,poor", "01,1", "02,0", "10,1"))
  expect_cautioned(
    read_lines("from,to", "1,2", "2,10", with = list(nodes = people)),
    "\"01\", \"1\" look alike.*leading zeros"
  )
  expect_silent(as_spread_graph(pair_edges("1.01", "1.1", "10", "100")))
  many <- c(paste0("a", 1:1e5), "A1", "7", "07")
  expect_setequal(like_spellings(many), c("7", "07"))
})

test_that("each site may spell its ids in its own way", {
  edges <- data.frame(site = c("a", "b"), from = c("01", "1"), to = "x")
  expect_silent(as_spread_graph(edges, within = "site"))
  edges$site <- "a"
  expect_cautioned(as_spread_graph(edges, within = "site"), "look alike")
})

test_that("two spellings of a site, a group or an attribute are named", {
  for (sites in list(c("Bel\u00e9n", "Bele\u0301n"), c("03", "3"))) {
    roster <- data.frame(village = sites, id = 1:2, f1 = 2:1)
    for (read in survey_forms(roster)) {
      said <- overhear(read(from = 2, to = 3, within = "village"))$said
      expect_match(said, "village has .* separate sites")
    }
  }
  people <- data.frame(id = 1:4, team = c("SALES", "sales", "legal", "sales"))
  graph <- as_spread_graph(path_edges(4), nodes = people)
  expect_cautioned(group_column(graph, "team", "per"), "separate groups")
  pair <- path_edges(2)
  sites <- list(a = cbind(pair, p = 1), b = cbind(pair, P = 1))
  expect_cautioned(as_spread_graph(sites), "separate attributes")
})

test_that("a condition names the spelling that it missed", {
  people <- data.frame(id = 1:4, team = c("SALES", "sales", "legal", "sales"))
  words <- "\"SALES\" did not count as \"sales\""
  for (type in list(identity, factor)) {
    people$team <- type(people$team)
    graph <- as_spread_graph(path_edges(4), nodes = people)
    forms <- c(~ team == "sales", ~ "sales" == team, ~ team %in% "sales")
    for (formula in forms) {
      found <- expect_cautioned(find_nodes(graph, formula, "x"), words)
      expect_equal(found, c(2, 4))
    }
    expect_cautioned(choose_targets(graph, list(where = "team=sales")), words)
    expect_silent(choose_targets(graph, list(where = "team=sales,SALES")))
    expect_silent(subset(graph, team != "legal"))
  }
})

test_that("a column is found by either spelling of its name", {
  edges <- data.frame(1:2, 2:3, 3:4)
  names(edges) <- c("x", "qui\u00e9n", "Amigo")
  for (read in survey_forms(edges)[1:3]) {
    expect_equal(read(from = "quie\u0301n", to = "amigo ")$ids, 2:4)
  }
  log <- data.frame(FROM = 1, TO = 2, WHEN = 1, COUNT = 3)
  expect_equal(as_spread_graph(log, time = "when")$edge_data$count, 3)
})

test_that("a number is not taken for a position among ids with zeros", {
  graph <- as_spread_graph(pair_edges("004", "003", "003", "001", "001", "002"))
  expect_refusal(find_nodes(graph, 2, "seeds"), "ids or positions.*\"002\"")
  expect_equal(find_nodes(graph, "002", "seeds"), 4)
  in_order <- as_spread_graph(pair_edges("01", "02"))
  expect_equal(find_nodes(in_order, 2, "seeds"), 2)
})

test_that("tick boxes go by their names, whatever the rows' order", {
  ties <- c("1 2", "1 3", "2 1", "3 4", "3 5", "4 5", "5 1")
  boxes <- outer(1:5, 1:5, \(i, j) 1 * (paste(i, j) %in% ties))
  for (stem in c("talk___%d", "Q4_%d_TEXT", "friend%02d")) {
    colnames(boxes) <- sprintf(stem, 1:5)
    table <- data.frame(record_id = 1:5, boxes)[c(3, 1, 5, 2, 4), ]
    for (read in survey_forms(table)) {
      expect_equal(edge_keys(read(type = "adjacency")), ties)
    }
  }
  names(table)[-1] <- letters[1:5]
  expect_told(as_spread_graph(table, type = "adjacency"), "order of the rows")
})

test_that("files of nodes go with the sites that they name", {
  withr::local_dir(withr::local_tempdir())
  for (site in c("v1", "v10", "north")) {
    dir.create(site)
    for (name in c("ties_%s.csv", "%s/ties.csv")) {
      writeLines(c("from,to", "1,2"), sprintf(name, site))
    }
    for (name in c("%s-people.csv", "%s/people.csv")) {
      writeLines(c("id,home", paste0(1:2, ",", site)), sprintf(name, site))
    }
  }
  homes <- \(...) unique(read_network(...)$node_data$home)
  for (ties in list(dir(".", "^ties"), Sys.glob("*/ties.csv"))) {
    expected <- sub("ties_(.*).csv|/.*", "\\1", ties)
    for (people in list(dir(".", "people"), Sys.glob("*/people.csv"))) {
      expect_equal(homes(ties, nodes = rev(people)), expected)
    }
  }
  people <- c("v1-people.csv", "north-people.csv")
  named <- \(...) homes(stats::setNames(ties[1:2], c(...)), nodes = people)
  expect_equal(named("a", "b"), c("v1", "north"))
  expect_refusal(named("a", "v1"), "only some")
})
