# Long enough to run past the head.
long_rows <- function(format = "%d,%d", from = 1:14000, to = from %/% 2 + 1e5) {
  sprintf(format, from, as.integer(to))
}

test_that("a long file gives the graph that its data frame does", {
  skip_on_cran()
  set.seed(1)
  edges <- data.frame(
    from = sample(5000, 3e4, TRUE), to = sample(5000, 3e4, TRUE),
    w = sample(9, 3e4, TRUE) / 4 + 1, kind = sample(c("x", "y z"), 3e4, TRUE)
  )
  spellings <- list(identity, \(x) x + 5e9, \(x) paste0("Zo\u00eb \"", x))
  seps <- c(",", " ", "\t")
  for (i in 1:3) {
    table <- edges
    table[1:2] <- lapply(edges[1:2], spellings[[i]])
    path <- withr::local_tempfile()
    eol <- if (i == 2) "\r\n" else "\n"
    data.table::fwrite(table, path, sep = seps[[i]], eol = eol)
    expect_identical(
      unclass(quietly(read_network(path)))[-1],
      unclass(quietly(as_spread_graph(table)))[-1]
    )
  }
})

test_that("a spelling that the head does not show is kept", {
  skip_on_cran()
  rows <- long_rows()
  for (id in c("007", "+7", "-0", "7e0", "7.50", "NA", "9007199254740993")) {
    graph <- suppressWarnings(read_lines(rows, paste0(id, ",7")))
    expect_true(all(c(id, "7") %in% graph$ids), label = id)
  }
  expect_identical(read_lines(rows, "7.0,3000000000")$ids[[7]], 7)
  weights <- long_rows("%d,%d,1")
  last <- function(...) rev(graph_edges(read_lines(weights, ...))$weight)[[1]]
  expect_identical(last("1,2,0.5"), 0.5)
  expect_identical(last("1,2,"), NA_real_)
  expect_identical(expect_cautioned(last("1,2,#N/A"), "line 14,001"), "#N/A")
})

test_that("words that differ only at their far end are told apart", {
  stem <- strrep("x", 17)
  rows <- long_rows(paste0(stem, "%d,", stem, "%d"), 1:9000, 2:9001)
  expect_identical(read_lines(rows)$ids, paste0(stem, 1:9001))
})

test_that("a long list of hashtags is not a long comment", {
  expect_length(quietly(read_lines(long_rows("#a%d,#b%d")))$from, 14000)
})

test_that("comments, blank rows and line breaks in cells may be anywhere", {
  skip_on_cran()
  rows <- long_rows("a%d b%d")
  clean <- quietly(read_lines(rows))
  for (extra in c("# note", "", " ", "\r")) {
    expect_identical(quietly(read_lines(append(rows, extra, 13000))), clean)
  }
  expect_identical(quietly(read_lines(sub("(0) ", "\\1\t", rows))), clean)
  notes <- paste0(long_rows(), ",\"a\n\n\nb\"")
  graph <- read_lines("from,to,note", notes)
  expect_identical(graph_edges(graph)$note, rep("a\n\n\nb", 14000))
  expect_refusal(read_lines("from,to,note", notes, "1,,"), "line 56,002")
})

test_that("rows at the edge of a block are checked like any other", {
  skip_on_cran()
  rows <- long_rows()
  first <- which(cumsum(nchar(rows) + 1) > block_sizes[[1]])[[1]]
  for (line in c(first + -1:0, length(rows))) {
    for (row in c("77777777777", "77777,777,7", "\"7777,7777")) {
      expect_refusal(
        read_lines(replace(rows, line, row)), paste0("line ", big(line), "\\b")
      )
    }
  }
})

test_that("blocks of integers are read as fread() reads them, or left to it", {
  skip_on_cran()
  set.seed(1)
  rows <- paste(sample(1e9, 12000), sample(0:9, 12000, TRUE), sep = ",")
  lasts <- c("2147483647,0", "2147483648,1", "18446744073709551617,1", "-5,2")
  for (last in c(lasts, "5, 2", "5.0,2")) {
    for (end in c("\n", "\r\n")) {
      text <- paste(c("from,to", rows, last), collapse = end)
      edges <- graph_edges(quietly(read_network(file_of(charToRaw(text)))))
      expect_identical(
        paste(id_text(edges$from), id_text(edges$to), sep = ","),
        c(rows, sub(" |\\.0", "", last))
      )
    }
  }
  for (last in c("5", "5,2,1", "5;2")) {
    expect_refusal(read_lines("from,to", rows, last), "line 12,002")
  }
})
