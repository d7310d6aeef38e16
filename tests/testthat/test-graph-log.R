log_steps <- function(graph) {
  parts <- graph_parts(graph)
  paste(graph$ids[parts$from], graph$ids[parts$to], parts$edge_data$step)
}

test_that("a table, a file, a matrix and an igraph give the same log", {
  contacts <- data.frame(t = c(140, 100, 119, 120), a = c(3, 1, 2, 2))
  contacts$b <- c(4, 2, 1, 3)
  graph <- as_spread_graph(contacts, time = "t", step = 20)
  expect_equal(log_steps(graph), c("1 2 1", "1 2 1", "2 3 2", "3 4 3"))
  expect_equal(graph_edges(graph)$count, c(1, 2, 1))
  expect_output(print(graph), "A log of 4 contacts in 3 steps, from 100 to 160")
  file <- withr::local_tempfile(lines = do.call(paste, contacts))
  others <- list(
    read_network(file, time = 1, step = 20),
    as_spread_graph(as.matrix(contacts), time = 1, step = 20),
    unserialize(serialize(graph, NULL))
  )
  for (other in others) {
    expect_equal(log_steps(other), log_steps(graph))
  }
  skip_if_not_installed("igraph")
  network <- igraph::graph_from_data_frame(contacts[c(2, 3, 1)])
  timed <- as_spread_graph(network, time = "t", step = 20)
  expect_setequal(log_steps(timed), c("1 2 1", "2 1 1", "2 3 2", "3 4 3"))
  expect_told(igraph::as.igraph(graph), "summed log")
})

test_that("traces show clock times, across a change of the clocks", {
  at <- as.POSIXct(
    c("2024-04-01 00:10", "2024-03-30 23:50", "2024-03-31 23:55"),
    "Europe/London"
  )
  contacts <- data.frame(from = c(3, 1, 2), to = c(4, 2, 3), at = at)
  graph <- as_spread_graph(
    contacts,
    time = "at", step = "1 day", start = "2024-03-30"
  )
  trace <- expect_told(trace_sir(graph, 1, 1), "just one step")
  expect_equal(trace$step, 0:3)
  expect_equal(
    format(trace$time[-1], "%F %R"),
    paste(c("2024-03-30", "2024-03-31", "2024-04-01"), "00:00")
  )
  file <- withr::local_tempfile(lines = c(
    "day,who,whom", "2024-05-08,b,c", "2024-05-06,a,b"
  ))
  trace <- trace_sir(read_network(file, time = "day"), "a", 1, gamma = Inf)
  expect_equal(trace$time, as.Date("2024-05-06") + c(0, 0, 2))
  skip_if_not_installed("ggplot2")
  drawn <- ggplot2::autoplot(trace)$data$step
  expect_equal(range(drawn), trace$time[1] + 0:1 * 3)
})

test_that("a log stays one when it is cut, turned or given nodes", {
  contacts <- data.frame(from = c(1, 2, 1, 5, 5), to = c(2, 3, 2, 6, 5))
  contacts <- cbind(contacts, at = 1:5, step = letters[1:5])
  graph <- expect_told(as_spread_graph(contacts, time = "at"), "1 loop")
  expect_equal(log_steps(subset(graph, edges = step > 2)), c("1 2 3", "5 6 4"))
  expect_equal(log_steps(graph[c(2, 3, 5)]), "2 3 2")
  expect_equal(log_steps(giant_component(graph)), log_steps(graph)[1:3])
  expect_equal(log_steps(as_spread_graph(graph, nodes = 9:1)), log_steps(graph))
  expect_length(log_steps(as_spread_graph(graph, directed = TRUE)), 8)
  turned <- as_spread_graph(contacts[1:2, ], time = "at", reverse = TRUE)
  expect_equal(log_steps(turned), c("2 1 1", "3 2 2"))
  late <- expect_told(
    as_spread_graph(contacts[1:4, ], time = "at", start = 3), "before `start`"
  )
  expect_equal(log_steps(late), c("1 2 1", "5 6 2"))
  expect_equal(late$ids, graph$ids)
  expect_equal(infection_risk(graph[c(1, 3)], 1, 1, 5, 1)$risk, 1:0)
})

test_that("bad logs are refused", {
  contacts <- cbind(path_edges(3), at = c(1, NA), word = "soon", n = 1:2)
  read <- function(...) as_spread_graph(contacts, ...)
  expect_refusal(read(time = "at"), "no time in row 2")
  expect_refusal(read(time = "word"), "soon")
  expect_refusal(read(time = "when"), "no column has that name")
  expect_refusal(read(time = "n", step = 0), "`step` must be")
  expect_refusal(read(time = "n", start = 5), "after the last contact")
  expect_refusal(read(time = "n", from = "n"), "different columns")
  expect_refusal(read(time = "n", type = "adjacency"), "`type`")
  expect_refusal(read(step = 2), "Name the column of times")
  expect_refusal(
    as_spread_graph(cbind(contacts, count = -1), time = "n"), "can't be -1"
  )
  graph <- read(time = "n")
  expect_refusal(as_spread_graph(list(a = graph, b = graph)), "can't be joined")
  graph$log$edge[[1]] <- 9L
  expect_refusal(simulate_sir(graph, 1, 1), "damaged")
  graph$log <- NULL
  expect_refusal(simulate_sir(graph, 1, 1), "damaged")
})

test_that("merging what looks like a log says so, and sums no clock times", {
  pairs <- data.frame(from = c(1, 2, 1), to = c(2, 3, 2), minutes = c(5, 2, 4))
  sum_with <- function(...) as_spread_graph(cbind(pairs, ...), repeats = "sum")
  clocks <- list(
    list(date = c(2, 1, 1)), list(time = c(20, 40, 60)),
    list(start_time = 1.7e9 + c(9, 0, 3))
  )
  for (column in clocks) {
    graph <- expect_told(sum_with(as.data.frame(column)), "sum of clock times")
    expect_equal(graph$edge_data, list(minutes = c(9, 2), count = 2:1))
  }
  expect_told(sum_with(seen = Sys.Date()), "seen may say when")
  expect_told(sum_with(seen = "6/5/2024 08:00"), "seen may say when")
  graph <- expect_told(sum_with(time = c(5, 2, 4)), "only for lengths of")
  expect_equal(graph$edge_data$time, c(9, 2))
  spells <- cbind(pairs, onset = 1:3, terminus = 9)
  expect_told(as_spread_graph(spells, time = "onset"), "one contact")
  expect_silent(sum_with(days = 1:3, cost = 2e7))
  skip_if_not_installed("network")
  spells <- network::network(as.matrix(path_edges(3)), matrix.type = "edgelist")
  class(spells) <- c("networkDynamic", class(spells))
  expect_told(as_spread_graph(spells), "spells are not used")
})
