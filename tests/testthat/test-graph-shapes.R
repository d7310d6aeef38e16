test_that("adjacency tables are read in their usual layouts", {
  clean <- read_lines(",a,b,c", "a,0,1,0", "b,0,0,0.5", "c,0,0,0")
  expect_equal(as.list(graph_edges(clean)), list(
    from = c("a", "b"), to = c("b", "c"), weight = c(1, 0.5)
  ))
  variants <- list(
    c("name;a;b;c", "a;;1;", "b;;;0,5", "c;;;"),
    c("Follows,,,", ",c,a,b,", "a,0,0,1,", "b,0.5,0,0,", "c,0,0,0,"),
    c("\"a\" \"b\" \"c\"", "\"a\" 0 1 0", "\"b\" 0 0 0.5", "\"c\" 0 0 0"),
    c("NAME,A,B,C", "a,0,1,0", "b,0,0,0.5", "c,0,0,0"),
    c("a,b,c,", "0,1,0,a", "0,0,0.5,b", "0,0,0,c"),
    c("a,b,c", "0,1,0", "0,0,0.5", "0,0,0")
  )
  for (lines in variants) {
    expect_identical(quietly(read_lines(lines)), clean, label = lines[[1]])
  }
  expect_identical(
    read_lines(",10,20", "10,FALSE,TRUE", "20,TRUE,FALSE")$ids, c(10L, 20L)
  )
})

test_that("a bare square is a matrix if it looks like one, or if told", {
  expect_equal(
    edge_keys(read_lines("0 1 0 0", "1 0 0 0", "0 0 0 1", "0 0 1 0")),
    c("1 2", "3 4")
  )
  edges <- c("1 2 5", "2 3 5", "3 4 5")
  graph <- expect_told(read_lines(edges), "as edges.*type = \"adjacency\"")
  expect_equal(graph_edges(graph)$weight, c(5, 5, 5))
  expect_length(
    quietly(read_lines(edges, with = list(type = "adjacency")))$from, 6
  )
})

test_that("a broken table is an error with its line", {
  lines <- c(",a,b,c,d", "a,0,1,0,0", "b,1,0,0,0", "c,0,0,0,1", "d,0,0,1,0")
  expect_refusal(
    read_lines(lines[1:4]), "ends on line 4, with no row for \"d\""
  )
  expect_refusal(read_lines(lines[1:2]), "ends on line 2")
  expect_refusal(read_lines(lines, "Sum,1,1,1,1"), "\"Sum\" on line 6")
  expect_refusal(read_lines(lines, "Total,1,1,1,1"), "Remove the totals")
  clubs <- c(",golf,go,chess", "a,n/a,0,1", "b,0,1,1", "c,1,0,0", "d,0,1,0")
  expect_refusal(read_lines(clubs), "two_mode")
  expect_refusal(
    read_lines(clubs, with = list(type = "two_mode")), "\"n/a\" on line 2"
  )
  expect_refusal(read_lines(replace(lines, 4, "c,0,x,0,1")), "\"x\" on line 4")
  expect_refusal(read_lines("0 1 0 0 1", "1 0 0 0 0"), "5 columns and 2 rows")
})

test_that("random graphs come back from every other layout", {
  skip_on_cran()
  set.seed(1)
  for (round in 1:6) {
    n <- sample(c(6, 12, 30), 1)
    ids <- as.character(id_styles[[round %% 4 + 1]](n))
    ends <- rbind(graph_shapes$ring(n), graph_shapes$random(n)[1:n, ])
    x <- matrix(0, n, n, dimnames = list(ids, ids))
    x[ends] <- if (round %% 2 == 0) 1 else sample(9, 2 * n, TRUE)
    named <- apply(x != 0, 1, \(row) ids[row], simplify = FALSE)
    wide <- t(sapply(named, `[`, seq_len(max(lengths(named)))))
    colnames(wide) <- paste0("friend", seq_len(ncol(wide)))
    files <- list(
      table_file(x[sample(n), sample(n)], sep = ",", col.names = NA),
      table_file(x), file_of(paste(ids, sapply(named, paste, collapse = " "))),
      table_file(cbind(id = ids, wide), sep = ";", na = "", row.names = FALSE)
    )
    for (file in files) {
      graph <- graph_or_refusal(read_network(file, FALSE))
      if (is.null(graph)) {
        expect_refusal(read_network(file), "type = \"neighbours\"")
        graph <- quietly(read_network(file, FALSE, type = "neighbours"))
      }
      expect_equal(
        edge_keys(graph),
        pair_keys(ids[ends[, 1]], ids[ends[, 2]])
      )
    }
    clubs <- x[, seq_len(sample(3:n, 1))]
    colnames(clubs) <- paste("club", seq_len(ncol(clubs)))
    clubs[cbind(1:3, 1:3)] <- 1
    at <- which(clubs != 0, arr.ind = TRUE)
    keys <- pair_keys(ids[at[, 1]], colnames(clubs)[at[, 2]])
    file <- table_file(clubs, sep = ",", col.names = NA)
    expect_equal(edge_keys(read_network(file, type = "two_mode")), keys)
    guessed <- graph_or_refusal(read_network(file))
    expect_true(is.null(guessed) || identical(edge_keys(guessed), keys))
  }
})

test_that("a survey's other columns describe the person", {
  survey <- data.frame(
    id = 1:4, age = c(12, 13, 12, 14), friend1 = c(2, 3, 99, 1),
    friend2 = c(3, NA, NA, NA)
  )
  graph <- expect_told(as_spread_graph(survey, TRUE, type = "neighbours"), "99")
  expect_equal(edge_keys(graph), c("1 2", "1 3", "2 3", "3 99", "4 1"))
  expect_equal(graph_nodes(graph)$age, c(survey$age, NA))
  one <- as_spread_graph(survey, type = "neighbours", to = "friend2")
  expect_equal(edge_keys(one), "1 3")
})

test_that("two modes may be a list whose sides are numbered alike", {
  edges <- pair_edges(1, 1, 1, 2, 2, 2)
  expect_equal(
    edge_keys(quietly(as_spread_graph(edges, type = "two_mode"))),
    c("column1 row1", "column2 row1", "column2 row2")
  )
})

test_that("entries may be crosses, or yes and no", {
  tables <- list(
    c(",golf,go", "ann,x,X", "bo,,x", "cy,,"),
    c("name,golf,go", "ann,yes,Yes", "bo,no,yes", "cy,no,no")
  )
  for (lines in tables) {
    graph <- expect_told(read_lines(lines), "two-mode")
    expect_equal(edge_keys(graph), c("ann go", "ann golf", "bo go"))
  }
})
