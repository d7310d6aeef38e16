test_that("a table of nodes may be a file, a data frame or ids", {
  edges <- file_of(c("from,to", "1,2"))
  nodes_of <- function(nodes) {
    as.list(
      graph_nodes(quietly(read_network(edges, nodes = nodes)))
    )
  }
  table <- file_of(c("People", "", "Age;Id;Code", "30,5;3;007", "40;1;010"))
  expect_equal(nodes_of(table), list(
    node = c(3, 1, 2), degree = c(0, 1, 1), Age = c(30.5, 40, NA),
    Code = c("007", "010", NA)
  ))
  expect_equal(nodes_of(file_of(c("who", "x", "2")))$node, c("x", "2", "1"))
  expect_equal(nodes_of(file_of(c("\"\",id", "1,5")))$node, c(5, 1, 2))
  expect_equal(nodes_of(data.frame(node = 3))$node, c(3, 1, 2))
  expect_refusal(nodes_of("people.csv"), "`nodes` is \"people.csv\"")
})

test_that("a table of groups needs no header", {
  read <- function(edges, ...) {
    graph_nodes(read_network(file_of(edges), nodes = file_of(c(...))))
  }
  groups <- expect_told(read("0 1", "0 4", "1 4", "2 7"), "named V2")
  expect_equal(as.list(groups[-2]), list(node = 0:2, V2 = c(4, 4, 7)))
  words <- quietly(read(c("from,to", "ann,bo"), "ann,x", "bo,y"))
  expect_equal(words$V2, c("x", "y"))
  expect_equal(read("0 1", "node label", "0 4", "1 5")$label, 4:5)
  expect_equal(read("0 1", "#who\tteam", "0\t4", "1\t5")$team, 4:5)
})

test_that("published groups and probabilities are read whole", {
  skip_without_data()
  folder <- file.path(Sys.getenv("TARGETSPREAD_DATA"), "..", "groups")
  skip_if_not(dir.exists(folder))
  read <- \(name, ...) quietly(read_network(file.path(folder, name), TRUE, ...))
  labels <- file.path(folder, "email-Eu-core-department-labels.txt")
  known <- utils::read.table(labels, header = TRUE)
  for (nodes in c(labels, file_of(paste(known$node, known$label)))) {
    email <- read("email-Eu-core.txt", nodes = nodes)
    expect_length(email$from, 24929)
    expect_equal(list(email$ids, email$node_data[[1]]), unname(as.list(known)))
  }
  authors <- read("NetHEPT.txt")
  expect_equal(c(length(authors$ids), length(authors$from)), c(15233, 32213))
  expect_equal(authors$edge_data$weight[1:2], c(0.2, 0.0625))
})

test_that("a bare NA is a missing attribute, except among codes in capitals", {
  column <- function(...) {
    people <- file_of(c("id,x", paste0(1:3, ",", c(...))))
    read_lines("from,to", "1,2", "2,3", with = list(nodes = people))$node_data$x
  }
  dates <- c("2021-03-01", "2021-03-09")
  for (values in list(dates, c("F", "M"), c("YES", "NO"))) {
    expect_identical(is.na(column(values, "NA")), c(FALSE, FALSE, TRUE))
  }
  expect_false(anyNA(column("EU", "APAC", "NA")))
  expect_false(anyNA(column("north", "south", "\"NA\"")))
  phones <- c("+15550100123", "+15550100456", "5550100")
  expect_identical(column(phones), phones)
  expect_identical(column("+1", "-1", "+250"), c(1, -1, 250))
})

test_that("a row of totals, and a path in place of a table, are named", {
  file <- file_of(c("id,age", "a,30", "b,41", "Total,71"), ".csv")
  for (nodes in list(file, utils::read.csv(file))) {
    expect_cautioned(
      read_lines("from,to", "a,b", with = list(nodes = nodes)),
      "the row \"Total\" of `nodes` as a node"
    )
  }
  for (network in list(path_edges(2), 1 - diag(3), list(a = path_edges(2)))) {
    expect_refusal(as_spread_graph(network, nodes = file), "a file's path")
  }
})

test_that("the command names the cell that keeps a price from being a number", {
  skip_on_cran()
  people <- file_of(c("id,fee", "1,5", "2,n/a", "3,7", "4,4"))
  lines <- command_lines(
    path_file(), "4", paste0("--nodes=", people), "--budget=9", "--price=fee"
  )
  expect_match(attr(lines, "errors"), loosely("line 3.*It has \"n/a\""))
})

test_that("ids written as 1.0 are found beside a column of names", {
  people <- file_of(c("id,name", "1.0,Ann", "2.0,Bo"))
  graph <- quietly(read_lines("from,to", "1,2", with = list(nodes = people)))
  expect_equal(graph$node_data, list(name = c("Ann", "Bo")))
})
