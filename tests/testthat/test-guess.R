ring <- data.frame(x = 1:9, y = c(2:9, 1), z = c(4:9, 1:3))

test_that("`from` and `to` choose the ends, by name or number", {
  keys <- sort(paste(ring$z, ring$x))
  path <- table_file(ring, row.names = FALSE)
  for (ends in list(list("z", "X"), list(3, 1))) {
    ends <- stats::setNames(ends, c("from", "to"))
    for (read in c(\(...) read_network(path, ...), \(...) {
      as_spread_graph(as.matrix(ring), ...)
    })) {
      graph <- expect_silent(do.call(read, c(directed = TRUE, ends)))
      expect_equal(edge_keys(graph), keys)
      expect_named(graph$edge_data, "y")
    }
  }
  expect_output(print(graph), "Read as: .* columns \"z\" and \"x\"")
  words <- read_lines("who,whom", "a,b", with = list(TRUE, from = "whom"))
  expect_equal(edge_keys(words), "b a")
})

test_that("ends that can't be had are refused by name", {
  expect_refusal(as_spread_graph(ring, from = "w"), "\"w\".*\"x\", \"y\"")
  expect_refusal(as_spread_graph(ring, to = 4), "`to`.*1 to 3")
  expect_refusal(as_spread_graph(ring, from = 1, to = "x"), "different")
  expect_refusal(as_spread_graph(ring, from = 1:2), "one column")
  expect_refusal(read_lines("1 2", with = list(from = "a")), "no header")
  expect_refusal(
    read_lines("*Vertices 2", "*Edges", with = list(from = 1)), "Pajek"
  )
})

test_that("where no reading is best, each call that is shown works", {
  lines <- c("ann;bo;cy", "bo;cy;di", "di;ed;ann")
  shown <- conditionMessage(expect_refusal(read_lines(lines), "more than one"))
  at <- gregexpr("(?<=set\\s`)[^`]+", shown, perl = TRUE)
  calls <- regmatches(shown, at)[[1]]
  expect_gte(length(calls), 2)
  keys <- lapply(calls, function(call) {
    with <- eval(str2lang(paste0("list(", call, ")")))
    edge_keys(quietly(read_lines(lines, with = with)))
  })
  expect_equal(anyDuplicated(keys), 0)
})

test_that("a guessed end with a gap is refused, with the call that reads it", {
  staff <- c("id,name,boss", paste(1:7, letters[1:7], c(NA, 1, 2, 2, 1, 5, 5)))
  staff <- gsub(" ", ",", staff)
  expect_refusal(read_lines(staff), "neighbours\", from = \"id\", to = \"boss")
  with <- list(type = "neighbours", from = "id", to = "boss")
  expect_length(read_lines(staff, with = with)$from, 6)
})
