test_that("the report gives the figures of a case with a known answer", {
  # Node 3 is next to the target. It infects 1 + 1/2 + 1/4 others for 1/2 of it.
  lines <- command_lines(path_file(), "4", "-n", "1", "--beta=0.5")
  expect_true("  3" %in% lines)
  expect_match(paste(lines, collapse = ""), "Telling +everyone: +3\\.")
  paper <- c(14, 8, 3.5)[select_seeds(path_edges(4), 4, 1)$node]
  exact <- c(0.5, 0.5, 1.75, 3.5, paper, 3.5)
  expect_lt(max(abs(reported_figures(lines) / exact - 1)), 0.08)
})

test_that("the report stays on one screen, whatever it has to say", {
  skip_on_cran()
  skip_if_not_installed("optparse")
  ids <- paste0(strrep("\u540d long", 15), "\n", 1:40)
  graph <- as_spread_graph(data.frame(from = ids[-1], to = ids[-40]))
  chatter <- paste(strrep("word ", 30), strrep("x", 100), 1:20)
  asked <- read_options(c(
    strrep("f", 200), ids[1:9], "--n=9", "--out=a", "--effort=0.01",
    "--max-others=20", "--accept=0.5",
    paste0("--beta=", toString(1:12 / 1001))
  ))
  set.seed(1)
  task <- new_task(graph, asked)
  answer <- quietly(suppressWarnings(find_answer(task, asked)))
  answer$comparison[interval_names("least_share")] <- 0.123456
  asked$by <- "group"
  for (objective in names(objectives)) {
    asked$objective <- objective
    lines <- c(
      report_lines(task, answer, asked, chatter, chatter),
      closing_lines(asked, FALSE, chatter)
    )
    expect_lte(length(lines), 45)
    expect_lte(max(nchar(lines, "width")), 80)
    expect_false(any(grepl("\n", lines)))
  }
  asked$all <- TRUE
  lines <- report_lines(task, answer, asked, chatter, chatter)
  expect_equal(sum(grepl("xxx", lines)), 40)
})
