test_that("Stata and SPSS files are read, with labels and missing values", {
  skip_if_not_installed("haven")
  roster <- data.frame(
    village = haven::labelled(c(1, 1, 2, 2), c(North = 1, South = 2)),
    id = c(1, 2, 1, 2), poor = haven::labelled(1:4 %% 2, c(No = 0, Yes = 1)),
    age = haven::labelled(c(30, 41, 99, 52), c(Unknown = 99)),
    ask1 = haven::labelled(c(2, 88, 2, 1), c(Nobody = 88))
  )
  files <- lapply(c(8, 12, 13, 15), function(version) {
    roster$ask2 <- haven::tagged_na("a")
    haven::write_dta(roster, path <- tempfile(), version = version)
    path
  })
  roster$ask2 <- haven::labelled_spss(rep(-1, 4), na_values = -1)
  files <- c(files, lapply(c("byte", "zsav"), function(compress) {
    haven::write_sav(roster, path <- tempfile(), compress = compress)
    path
  }), compressed(bytes_of(files[[2]]), gzfile))
  for (file in files) {
    graph <- expect_silent(read_network(
      file, TRUE,
      from = "id", to = c("ask1", "ask2"), within = "village", na = "Nobody"
    ))
    expect_equal(
      edge_keys(graph),
      c("North/1 North/2", "South/1 South/2", "South/2 South/1")
    )
    expect_equal(graph$node_data, list(
      village = factor(rep(c("North", "South"), each = 2)),
      local_id = roster$id, poor = factor(c("Yes", "No", "Yes", "No")),
      age = c(30, 41, 99, 52)
    ))
    expect_equal(find_nodes(graph, ~poor, "targets"), c(1, 3))
  }
})

test_that("ids that are all labelled are their labels, in `nodes` too", {
  skip_if_not_installed("haven")
  stata <- function(...) {
    haven::write_dta(data.frame(...), path <- tempfile())
    path
  }
  people <- stata(id = factor(c("cy", "bo", "ann", "di")), age = 1:4)
  ties <- stata(ego = factor(c("ann", "bo")), alter = factor(c("bo", "cy")))
  graph <- read_network(ties, nodes = people)
  expect_equal(graph$ids, c("cy", "bo", "ann", "di"))
  expect_equal(edge_keys(graph), c("ann bo", "bo cy"))
  numbered <- read_network(stata(ego = 1, alter = 2), nodes = people)
  expect_equal(numbered$ids, c(3, 2, 1, 4))
  cut <- file_of(utils::head(bytes_of(ties), 300))
  expect_refusal(read_network(cut), "not a complete and valid Stata")
})
