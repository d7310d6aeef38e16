test_that("the ways that a table is typed give the same graph", {
  clean <- read_lines("from,to,p", "Ann Lee,b,0.5", "b,c,0.25")
  variants <- list(
    c("from;to;p", "Ann Lee;b;0,5", "b;c;0,25"),
    c("sep=;", "from;to;p", "Ann Lee;b;0.5", "b;c;0.25"),
    c("from\tto\tp", "Ann Lee\tb\t0.5", "b\tc\t0.25"),
    c("from|to|p", "Ann Lee|b|0.5", "b|c|0.25"),
    c("from  to\tp", " \"Ann Lee\" b   0.5 ", "b\tc 0.25"),
    c(
      "\"FROM\",\"To\",\"p\"", "\"Ann Lee\",\"b\",\"0,5\"", "\" b\",c\u00a0,.25"
    ),
    c(
      " Source , Target , p", "Ann Lee , b , 0.5", "", "  ", ",,",
      "b, c, 2.5e-1"
    ),
    c("Contacts, 2026", "", "from,to,p", "Ann Lee,b,0.5", "# more", "b,c,0.25"),
    c(
      "Contacts,,", "by,me,now", "note", "from,to,p", "Ann Lee,b,0.5",
      "b,c,0.25"
    ),
    c("from,to,p,", "Ann Lee,b,0.5,", "b,c,0.25,"),
    c("from,to,p", "Ann Lee,b,0.5,", "b,c,0.25,"),
    c("p,to,from", "0.5,b,Ann Lee", "0.25,c,b"),
    c("\"\",from,to,p", "1,Ann Lee,b,0.5", "2,b,c,0.25"),
    c("from to p", "1 \"Ann Lee\" b 0.5", "2 b c 0.25")
  )
  for (lines in variants) {
    expect_identical(
      without_reading(quietly(read_lines(lines))), without_reading(clean),
      label = lines[[1]]
    )
  }
})

test_that("quotes, separators and line breaks inside a name are kept", {
  graph <- read_lines(
    "from,to", "\"Lee, \"\"Al\"\"\",O'Neil", "\"two\nlines\",5\" disk"
  )
  expect_equal(graph$ids, c("Lee, \"Al\"", "two\nlines", "O'Neil", "5\" disk"))
  note <- read_lines("from,to,note", "a,b,\"x\n# y\n\nz\"")
  expect_equal(graph_edges(note)$note, "x\n# y\n\nz")
  colons <- read_lines("1:2", "2:3", with = list(sep = ":"))
  expect_equal(edge_keys(colons), c("1 2", "2 3"))
  expect_refusal(read_lines("1 2", with = list(sep = "ab")), "`sep`")
})

test_that("hashtags are ids, not comments", {
  expect_length(read_lines("#a,#b", "#b,#c", "#c,#a")$from, 3)
  expect_length(read_lines("# tags", "#r,ann", "bob,#r")$from, 2)
  expect_length(read_lines("#FromNode ToNode", "1 2")$from, 1)
})

test_that("a ragged row is an error with its line, wherever it is", {
  skip_on_cran()
  lines <- c("# list", "from,to", paste0(1:30000, ",", 2:30001))
  for (line in c(3, 4, 50, 150, 25000, 30002)) {
    for (row in c("7", "7,8,9")) {
      expect_refusal(
        read_lines(replace(lines, line, row)), paste0("line ", big(line), "\\b")
      )
    }
  }
  expect_refusal(read_lines("from,to", "\"a\nb\",c", "d,e", "f"), "line 5")
  expect_refusal(read_lines("from,to", "a,b", "c,\"d"), "line 3")
  expect_refusal(
    read_lines(replace(lines, 29000, "7,")), "missing on line 29,000"
  )
  expect_refusal(read_lines("a", "b"), "one cell")
})
