test_that("--where compares a value in its attribute's own type", {
  people <- list(
    size = c(1e5, 4, NA), team = factor(c("a", "b", "a,b")),
    vip = c(TRUE, NA, FALSE)
  )
  matching <- \(condition) matching_nodes(people, condition, "--where")
  expect_equal(which(matching("size!=4")), 1)
  expect_equal(which(matching("size=100000")), 1)
  expect_equal(which(matching("size=4.0,1e5")), 1:2)
  expect_equal(which(matching("team=a,b")), 3)
  expect_equal(which(matching("team=b, a")), 1:2)
  expect_equal(which(matching("vip=true")), 1)
  expect_error(matching("team=a,c"), "team = \"c\". Its values")
  expect_error(matching("age=1"), "\"size\", \"team\"")
  expect_error(matching_nodes(list(), "age=1", "--where"), "--nodes")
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

test_that("the seeds come from those that can reach a target in time", {
  skip_if_not_installed("optparse")
  # 1 -> 2 -> 3 -> 4 -> 5, and 6 -> 7.
  graph <- as_spread_graph(data.frame(from = c(1:4, 6), to = c(2:5, 7)), TRUE)
  pool <- function(...) {
    task <- new_task(graph, read_options(c("file", "4", "--beta=0.5", ...)))
    list(task$n, graph$ids[task$pool$nodes])
  }
  expect_equal(pool(), list(3, 1:3))
  expect_equal(pool("--deadline=2"), list(2, 2:3))
  expect_equal(pool("--seedable", "--n=2"), list(2, 1:4))
  expect_equal(pool("--budget=2"), list(NULL, 1:3))
  task <- new_task(graph, read_options(c("file", "4", "--n=5")))
  expect_null(task$pool$nodes)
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

test_that("--time, --step and --start make a log of contacts", {
  skip_if_not_installed("optparse")
  file <- file_of(c(
    "a,b,when,room", "x,y,2024-05-06 08:10,1", "y,z,2024-05-06 11:00,2",
    "w,x,2024-05-05 07:00,1"
  ))
  given <- c(file, "--time=when", "--step=1hour", "--beta=1", "--gamma=Inf")
  load <- \(...) quietly(load_graph(read_options(c(given, ...))))
  expect_equal(load("--start=6 May 2024, 7:00")$log$step, c(2, 5))
  expect_equal(load("--keep-edges=room=1")$log$step, c(1, 26))
  expect_told(load_graph(read_options(given[-5])), "for one step only")
  expect_refusal(read_options(given[1:3]), "--time needs --beta")
})
