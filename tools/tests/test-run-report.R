path <- as_spread_graph(data.frame(from = 1:3, to = 2:4))

test_that("the report gives the figures of a case with a known answer", {
  # Node 3 is next to the target. It infects 1 + 1/2 + 1/4 others for 1/2 of it.
  set.seed(1)
  asked <- read_options(c("path", "4", "--n=1", "--beta=0.5"))
  answer <- find_answer(path, 4, 0.5, asked)
  lines <- report(path, 4, choose_beta(path, 0.5), answer, asked, NULL, NULL)
  expect_true(all(c("  3", "Telling everyone: 3.") %in% lines))
  rows <- grep("^  0.5 ", lines, value = TRUE)
  figures <- scan(text = gsub("\\(.*?\\)|\\S+%", "", rows), quiet = TRUE)
  paper <- c(14, 8, 3.5)[select_seeds(path, 4, 1)$node]
  exact <- c(0.5, 0.5, 0.5, 1.75, 0.5, 3.5, paper, 3.5)
  expect_lt(max(abs(figures / exact - 1)), 0.08)
})

test_that("the report stays on one screen, whatever it has to say", {
  ids <- paste0(strrep("\u540d long", 15), "\n", 1:40)
  graph <- as_spread_graph(data.frame(from = ids[-1], to = ids[-40]))
  chatter <- paste(strrep("word ", 30), strrep("x", 100), 1:20)
  beta <- choose_beta(graph, 1:12 / 1001)
  set.seed(1)
  asked <- read_options(c(strrep("f", 200), "a", "--n=9", "--out=a"))
  asked$effort <- 0.01
  answer <- suppressMessages(suppressWarnings(
    find_answer(graph, ids[1:9], beta$values, asked)
  ))
  for (objective in names(aims)) {
    asked$objective <- objective
    lines <- c(
      report(graph, ids[1:9], beta, answer, asked, chatter, chatter),
      closing_lines(asked, FALSE, chatter)
    )
    expect_lte(length(lines), 45)
    expect_lte(max(nchar(lines, "width")), 80)
    expect_false(any(grepl("\n", lines)))
  }
  asked$all <- TRUE
  lines <- report(graph, ids[1:9], beta, answer, asked, chatter, chatter)
  expect_equal(sum(grepl("xxx", lines)), 40)
})

test_that("messages and warnings are held, once each", {
  diary <- new_diary()
  expect_silent(diary$keep({
    message("one")
    warning("two")
    message("one")
  }))
  expect_equal(trimws(diary$take()), c("one", "two"))
  expect_length(diary$take(), 0)
})
