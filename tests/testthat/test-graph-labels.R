test_that("a value that is declared missing is what NA is", {
  skip_if_not_installed("haven")
  declared <- list(
    haven::labelled_spss(c(2, 99, 99), na_values = 99),
    haven::labelled_spss(c(2, 97, 99), na_range = c(90, Inf))
  )
  for (x in declared) {
    edges <- data.frame(ego = 1:3, alter = x)
    expect_refusal(as_spread_graph(edges), "Row 2 of the edges has no alter")
    expect_equal(counts_of(as_spread_graph(edges, na = NA)), c(3, 1))
    people <- data.frame(node = 1:3, worth = x)
    graph <- as_spread_graph(path_edges(4), nodes = people)
    reach <- \(...) estimate_spread(graph, 4, 1, audience(...), runs = 10)
    expect_equal(reach(1, "worth")$targets_infected, 2)
    expect_refusal(reach(2, "worth"), "NA for node 2")
    expect_refusal(reach(people, "worth"), "NA for node \"2")
    expect_refusal(reach(2, stats::setNames(x, 1:3)), "NA for node")
    expect_equal(quietly(find_nodes(graph, ~ worth > 1, "targets")), 1)
  }
})

test_that("ids are their numbers, unless the columns label them apart", {
  skip_if_not_installed("haven")
  labelled <- \(...) haven::labelled(1:2, c(...))
  edges <- data.frame(from = labelled(a = 1L, b = 2L))
  edges$to <- labelled(b = 1L, c = 2L)
  expect_equal(edge_keys(as_spread_graph(edges)), c("a b", "b c"))
  edges$to <- haven::labelled(2:3, c(b = 2L, c = 3L))
  expect_equal(edge_keys(as_spread_graph(edges)), c("1 2", "2 3"))
})

test_that("a labelled column picks the same people from a file and a frame", {
  skip_on_cran()
  skip_if_not_installed("haven")
  codings <- list(c(yes = 0, no = 1), c(no = 1, yes = 2), c(no = 0, yes = 1))
  for (codes in codings) {
    poor <- haven::labelled(unname(codes[c("no", "yes", "yes")]), codes)
    roster <- data.frame(id = 1:3, f1 = c(2, 3, 1), poor)
    for (read in survey_forms(roster)[c("frame", "stata", "spss")]) {
      graph <- read(type = "neighbours", from = "id", to = "f1")
      for (one in list(graph, as_spread_graph(list(a = graph, b = graph)))) {
        pick <- \(formula) intersect(find_nodes(one, formula, "x"), 1:3)
        expect_equal(pick(~ poor == 1), which(unclass(poor) == 1))
        expect_equal(pick(~ 1 != poor), which(unclass(poor) != 1))
        expect_equal(pick(~ poor == "yes"), 2:3)
        if (all(is_labelled(one$node_data$poor), codes[["yes"]] != 1)) {
          expect_refusal(pick(~poor), "code for yes is not 1")
        } else {
          expect_equal(pick(~poor), 2:3)
        }
      }
    }
  }
})
