test_that("--where compares a value in its attribute's own type", {
  people <- list(
    size = c(1e5, 4, NA), team = factor(c("a", "b", "a,b")),
    vip = c(TRUE, NA, FALSE)
  )
  expect_equal(which(matching_nodes(people, "size=100000")), 1)
  expect_equal(which(matching_nodes(people, "size=4.0,1e5")), 1:2)
  expect_equal(which(matching_nodes(people, "team=a,b")), 3)
  expect_equal(which(matching_nodes(people, "team=b, a")), 1:2)
  expect_equal(which(matching_nodes(people, "vip=true")), 1)
  expect_error(matching_nodes(people, "team=a,c"), "team = \"c\". Its values")
  expect_error(matching_nodes(people, "age=1"), "\"size\", \"team\"")
  expect_error(matching_nodes(list(), "age=1"), "--nodes")
})

test_that("targets come from a list, a file or the network's own attributes", {
  file <- withr::local_tempfile(lines = c("b ", "", "a,c", "b"))
  graph <- as_spread_graph(
    data.frame(from = "a", to = "b"),
    nodes = data.frame(node = c("a", "b"), degree = c("BSc", "PhD"))
  )
  expect_equal(choose_targets(graph, list(targets = file)), c("b", "a,c"))
  expect_equal(choose_targets(graph, list(targets = c("a,b", "a"))), graph$ids)
  expect_equal(choose_targets(graph, list(where = "degree=PhD")), "b")
})

test_that("a package that a file needs is asked for, once", {
  asked <- read_options("any.xlsx")
  wanted <- character()
  environment(load_graph) <- list2env(list(read_network = function(...) {
    targetspread:::need_package("absent", "to read this")
  }))
  assign("load_graph", load_graph, environment(load_graph))
  expect_error(class = "targetspread_error", load_graph(asked, function(name) {
    wanted <<- c(wanted, name)
    TRUE
  }))
  expect_equal(wanted, "absent")
})

test_that("a file of targets is read whole, as Windows may save it", {
  people <- c("Ann", "\u00c9mile", "Cy", "Di")
  text <- paste0(people, "\r\n", collapse = "")
  marks <- list(CP1252 = raw(), "UTF-16LE" = as.raw(c(0xff, 0xfe)))
  for (encoding in names(marks)) {
    file <- tempfile()
    bytes <- iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]]
    writeBin(c(marks[[encoding]], bytes), file)
    found <- suppressMessages(choose_targets(NULL, list(targets = file)))
    expect_equal(found, people)
  }
})
