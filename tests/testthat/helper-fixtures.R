# Graphs, files and expectations that several test files use.

path_edges <- function(size) {
  data.frame(from = seq_len(size - 1), to = 2:size)
}

pair_edges <- function(...) {
  ends <- matrix(c(...), ncol = 2, byrow = TRUE)
  data.frame(from = ends[, 1], to = ends[, 2])
}

random_graph <- function(size, count, directed = FALSE) {
  edges <- random_edge_list(size, count, directed)
  as_spread_graph(edges, directed, nodes = seq_len(size))
}

large_graph <- function(size, count) {
  ends <- matrix(sample.int(size, 2 * count, TRUE), ncol = 2)
  quietly(as_spread_graph(ends, nodes = seq_len(size)))
}

example_file <- function(name) {
  system.file("extdata", name, package = "targetspread")
}

contacts <- function() {
  read_network(example_file("contacts.csv"))
}

safety_team <- paste0("safety-", 1:8)

quietly <- function(code) {
  suppressMessages(code)
}

# Messages are wrapped to the console, so any space may be a line break.
loosely <- function(pattern) {
  gsub(" ", "\\\\s+", pattern)
}

expect_refusal <- function(code, pattern) {
  testthat::expect_error(code, loosely(pattern), class = "targetspread_error")
}

expect_told <- function(code, pattern) {
  testthat::expect_message(
    value <- code, loosely(pattern),
    class = "targetspread_message"
  )
  invisible(value)
}

expect_cautioned <- function(code, pattern) {
  testthat::expect_warning(
    value <- code, loosely(pattern),
    class = "targetspread_warning"
  )
  invisible(value)
}

# Shares of `runs` runs, against exact ones, within five standard errors.
expect_shares <- function(shares, exact, runs) {
  error <- sqrt(pmax(exact * (1 - exact), 0) / runs)
  testthat::expect_lte(max(abs(shares - exact) - 5 * error), 1e-9)
}

# The edges as sorted text, whatever the order of nodes and edges.
edge_keys <- function(graph) {
  edges <- lapply(graph_edges(graph)[1:2], id_text)
  if (!graph$directed) {
    edges <- list(do.call(pmin, edges), do.call(pmax, edges))
  }
  sort(paste(edges[[1]], edges[[2]]), method = "radix")
}

file_of <- function(contents, extension = ".txt") {
  path <- tempfile(fileext = extension)
  if (is.character(contents)) {
    contents <- charToRaw(enc2utf8(paste0(contents, "\n", collapse = "")))
  }
  writeBin(contents, path)
  path
}

read_lines <- function(..., extension = ".txt", with = list()) {
  do.call(read_network, c(file_of(c(...), extension), with))
}

written_by_igraph <- function(graph, format) {
  path <- tempfile()
  arguments <- list(igraph::as.igraph(graph), path, format)
  arguments$id <- if (format == "gml") seq_along(graph$ids)
  do.call(igraph::write_graph, arguments)
  path
}

bytes_of <- function(path) {
  readBin(path, "raw", file.size(path))
}

# A stored zip archive, made here because R has no zip writer of its own.
zip_of <- function(files) {
  number <- function(x, size) as.raw(x %/% 256^(seq_len(size) - 1) %% 256)
  entries <- directory <- raw()
  for (name in names(files)) {
    bytes <- bytes_of(files[[name]])
    packed <- bytes_of(compressed(bytes, gzfile))
    checksum <- packed[length(packed) - 7:4]
    fields <- c(
      number(20, 2), raw(6), number(33, 2), checksum,
      rep(number(length(bytes), 4), 2), number(nchar(name, "bytes"), 2), raw(2)
    )
    directory <- c(
      directory, number(0x02014b50, 4), number(20, 2), fields, raw(10),
      number(length(entries), 4), charToRaw(name)
    )
    entries <- c(entries, number(0x04034b50, 4), fields, charToRaw(name), bytes)
  }
  file_of(c(
    entries, directory, number(0x06054b50, 4), raw(4),
    rep(number(length(files), 2), 2), number(length(directory), 4),
    number(length(entries), 4), raw(2)
  ), ".zip")
}

compressed <- function(bytes, open) {
  path <- tempfile()
  connection <- open(path, "wb")
  writeBin(bytes, connection)
  close(connection)
  path
}

skip_without_data <- function() {
  testthat::skip_if(
    Sys.getenv("TARGETSPREAD_DATA") == "", "TARGETSPREAD_DATA is not set"
  )
}

# New R processes need the package installed, not just loaded from source.
skip_unless_installed <- function() {
  testthat::skip_if_not(
    file.exists(file.path(find.package("targetspread"), "Meta")),
    "the package is not installed"
  )
}

# One call for each C routine that allocates.
every_routine <- function() {
  set.seed(1)
  graph <- random_graph(60, 150)
  directed <- random_graph(40, 120, TRUE)
  # Over 128 KB, so that it is read in more than one block.
  long_file <- file_of(c(
    "from,to", paste0(strrep("person", 20), 1:1200, ",club", 1:1200 %% 50)
  ))
  list(
    \() read_network(long_file),
    \() as_spread_graph(graph_edges(graph)[c(1:50, 1), ]),
    \() as_spread_graph(list(a = graph, b = directed)),
    \() network_summary(graph),
    \() sample_targets(graph, 3),
    \() select_seeds(graph, 1:3, 2, "delta_ci2"),
    \() select_seeds(graph, 1:3, 2, "local_path"),
    \() compare_methods(graph, 1:3, 2, 0.4, c("eig", "eigs"), runs = 200),
    \() nb_eigen(graph),
    \() nb_eigen(graph, steps = 2),
    \() estimate_spread(graph, 1:3, 0.9, runs = 2000),
    \() infection_risk(graph, 1, "p", 200, 2, "geometric"),
    \() simulate_sir(directed, 1, 0.3),
    \() simulate_sir(directed, 1, linear_threshold()),
    \() {
      optimize_seeds(graph, 1:3, 2, ~ p / 1e9 / to_degree,
        immune = 4, effort = 0.01, runs = 99
      ) |> suppressWarnings()
    },
    \() optimize_seeds(directed, 1:3, 2, 0.2, effort = 0.01, runs = 99),
    \() explain_seeds(graph, 4:5, 0.2, 1:3, effort = 0.01),
    \() optimize_immunization(graph, 1:9, 2, 0.3, effort = 0.01, runs = 99),
    \() trace_sir(graph, 1, 0.9, runs = 5),
    \() message_passing(graph, 1, 0.5, gamma = 2, by = "step"),
    \() optimize_seeds(directed, 1:3, 2, 0.4, effort = 0.01, runs = 999),
    \() optimize_seeds(graph, 1:3, 2, 0.2, "hit", effort = 0.01, runs = 999),
    \() optimize_seeds(graph, 1:3, 2, 1:2 / 10, effort = 0.01, runs = 999),
    \() compare_seeds(directed, list(1:2, 2:3), 0.05, 5:9, runs = 200),
    \() {
      seen <- trace_sir(graph, 1:3, 0.3, 5, 2, "geometric")
      estimate_beta(graph, seen, 2, "geometric")
    },
    \() {
      seen <- trace_sir(graph, 1:3, 0.3, 1, 2, "geometric", deadline = 4)
      process <- new_process(graph, 0, 2, "geometric", NULL, deadline = 4)
      data <- new_fit_data(
        graph, find_timed_events(graph, seen, process, 0.5), process,
        list(background = ~ degree * step, beta = ~to_degree), 0.5, NULL
      )
      evaluate(new_chain(data), starting_par(data))
    }
  )
}
