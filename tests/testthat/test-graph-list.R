test_that("a named list of networks is one graph, with a site for each", {
  people <- data.frame(site = c("b", "a"), id = c(9, 2), age = c(30, 40))
  sites <- list(
    a = rbind(c(0, 1, 0), c(1, 0, 0), 0),
    b = data.frame(from = c("x", "y"), to = "9", p = 0.5)
  )
  graph <- as_spread_graph(sites, nodes = people)
  expect_false(graph$directed)
  expect_equal(edge_keys(graph), c("a/1 a/2", "b/9 b/x", "b/9 b/y"))
  expect_equal(graph$edge_data, list(p = c(NA, 0.5, 0.5)))
  found <- graph_nodes(graph)
  expect_equal(found$node, paste0(found$site, "/", found$local_id))
  expect_equal(found$age, c(30, 40, NA, NA, NA, NA))
  expect_equal(network_summary(sites)$components, 3)
  expect_refusal(as_spread_graph(sites, nodes = people[-1]), "site")
  expect_refusal(as_spread_graph(unname(sites)), "site's name")
  expect_refusal(as_spread_graph(sites[c(1, 1)]), "\"a\" is repeated")
  expect_refusal(as_spread_graph(list(from = 1, to = 2)), "data frame")
})

test_that("if one site is directed, the others run both ways", {
  one_way <- rbind(c(0, 2, 0), 0, 0)
  graph <- as_spread_graph(list(a = one_way, b = (one_way + t(one_way)) / 2))
  expect_equal(edge_keys(graph), c("a/1 a/2", "b/1 b/2", "b/2 b/1"))
  expect_equal(graph$edge_data$weight, c(2, 1, 1))
})

test_that("several files are sites, each with its nodes or all in one table", {
  folder <- withr::local_tempdir()
  save <- function(name, ...) {
    writeLines(c(...), file.path(folder, name))
    file.path(folder, name)
  }
  files <- c(
    save("north.csv", "ego,alter", "1,2", "2,0", "1,1"),
    save("south.csv", "ego,alter", "2,1", "2,2", "1,1")
  )
  each <- c(save("n", "id,age", "2,20", "1,10"), save("s", "id,age", "3,30"))
  all <- save("all", "site,id,age", "north,2,20", "north,1,10", "south,3,30")
  for (nodes in list(each, all)) {
    heard <- overhear(read_network(files, NULL, nodes, na = 0, reverse = TRUE))
    keys <- c("north/2 north/1", "south/1 south/2")
    expect_equal(edge_keys(heard$graph), keys)
    expect_equal(heard$graph$node_data, list(
      site = rep(c("north", "south"), 2:3), local_id = c(2, 1, 3, 1, 2),
      age = c(20, 10, 30, NA, NA)
    ))
    expect_match(heard$said, "\"north\", and likewise in 1 other: Dropped")
  }
  named <- quietly(read_network(c(x = files[[2]], y = files[[2]])))
  expect_equal(edge_keys(named), c("x/1 x/2", "y/1 y/2"))
  expect_refusal(read_network(c(files, save("west", ""))), "site \"west\"")
  expect_refusal(read_network(files, nodes = list(1)), "each site")
})

test_that("sites may have sites of their own", {
  classes <- data.frame(class = 1:2, from = 1, to = 2)
  pupil <- data.frame(site = "b", class = 2, id = 1, age = 9)
  graph <- as_spread_graph(
    list(a = classes, b = classes),
    nodes = pupil, within = "class"
  )
  expect_equal(counts_of(graph), c(8, 4))
  expect_equal(
    lapply(graph_nodes(graph)[-2], `[[`, 1),
    list(node = "b/2/1", site = "b", class = 2, local_id = 1, age = 9)
  )
})
