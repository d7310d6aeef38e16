test_that("no saved id is a formula, and each can be recovered", {
  ids <- c("=1+1", "+a", "-a", "@a", " =1", "\t1", "'a", "''=", "a,\"b")
  ids <- c(ids, "\u00e9")
  file <- withr::local_tempfile()
  save_field_list(data.frame(rank = seq_along(ids), node = ids), file)
  saved <- utils::read.csv(file, encoding = "UTF-8")$node
  expect_equal(startsWith(saved, "'"), seq_along(ids) <= 8)
  expect_equal(sub("^'", "", saved), ids)
  expect_equal(
    csv_cells(c(-5, 1e5, 2^52, NA)), c("-5", "100000", "4503599627370496", "")
  )
})

test_that("attributes and their names stay text, in CSV and in a workbook", {
  table <- data.frame(
    node = c("3/17", "007"), `=a` = factor(c("=1+1", NA)), id = c(2^52, 1),
    check.names = FALSE
  )
  file <- withr::local_tempfile()
  save_field_list(table, file)
  expect_equal(readLines(file), c(
    "node,\"'=a\",id", "\"3/17\",\"'=1+1\",4503599627370496", "\"007\",,1"
  ))
  skip_on_cran()
  skip_if_not_installed("openxlsx")
  skip_if_not_installed("readxl")
  file <- withr::local_tempfile(fileext = ".xlsx")
  save_field_list(table, file)
  expect_equal(as.list(readxl::read_excel(file)), list(
    node = table$node, `=a` = c("=1+1", NA), id = c("4503599627370496", "1")
  ))
})

test_that("only a large network with sites is drawn by site", {
  with_sites <- function(size) {
    nodes <- data.frame(node = 1:size, all = 1, site = 1:size %% 3)
    as_spread_graph(path_edges(size), nodes = nodes)
  }
  expect_equal(picture_sites(with_sites(251), c("all", "site")), "site")
  expect_null(picture_sites(with_sites(250), "site"))
  expect_null(picture_sites(with_sites(251), NULL))
})

test_that("the picture of the net objective shows that, and nothing else", {
  skip_on_cran()
  skip_if_not_installed("ggplot2")
  result <- compare_seeds(path_edges(4), list(a = 1, b = 2), 1, 4, runs = 10)
  plot <- comparison_plot(result, NULL, list(objective = "net", cost = 0.25))
  expect_equal(drawn(plot)$y, c(0.25, 0.25))
  expect_match(plot$labels$y, "less the cost")
})

test_that("a list with accents is marked as UTF-8, and reads back", {
  skip_if_not(l10n_info()[["UTF-8"]])
  table <- data.frame(rank = 1:2, node = c("Bel\u00e9n", "\u0141ucja"))
  file <- withr::local_tempfile()
  save_field_list(table, file)
  expect_equal(bytes_of(file)[1:3], as.raw(c(0xef, 0xbb, 0xbf)))
  expect_equal(utils::read.csv(file), table)
  expect_true(is_field_list(file))
})

test_that("--columns chooses the attributes, and the command counts them", {
  skip_on_cran()
  people <- file_of(c("id,income,Name,links", paste0(1:4, ",5,n", 1:4, ",x")))
  out <- withr::local_tempfile()
  run <- function(...) {
    command_lines(
      path_file(), "4", paste0(c("--nodes=", "--out="), c(people, out)),
      "--n=1", "--beta=0.5", "--effort=0.01", ...
    )
  }
  header <- \() names(utils::read.csv(out))
  expect_match(paste(run(), collapse = " "), loosely("3 attributes; see --col"))
  everything <- header()
  run("--columns=links,name")
  expect_equal(header()[1:5], c("rank", "node", "node_links", "Name", "links"))
  run("--columns=none")
  expect_equal(header(), everything[-(3:5)])
  expect_match(attr(run("--columns=age"), "errors"), "--columns names \"age\"")
})
