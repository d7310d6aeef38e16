# Reading a file, against fread() alone. Each is timed in a new R process, on
# one thread, with the file already in the system's cache.

source("common.R")
describe_machine()

# Random edges among a quarter as many nodes, written in pieces.
edge_file <- function(edges, spell) {
  path <- tempfile(fileext = ".csv")
  set.seed(1)
  ids <- spell(seq_len(edges / 4))
  for (piece in seq_len(edges / 1e6)) {
    rows <- lapply(c(from = 1, to = 2), \(end) sample(ids, 1e6, TRUE))
    data.table::fwrite(rows, path, append = piece > 1, scipen = 99)
  }
  path
}

spellings <- list(
  numbers = identity,
  "sparse numbers" = \(i) sample.int(2e9, length(i)),
  text = \(i) paste0("user", i)
)

# `own_mib` is what R holds before the file is read.
read_once <- function(path, reader) {
  read <- switch(reader,
    ours = \(file) suppressMessages(read_network(file)),
    fread = \(file) data.table::fread(file, nThread = 1)
  )
  read(system.file("extdata", "contacts.csv", package = "targetspread"))
  status <- if (file.exists("/proc/self/status")) readLines("/proc/self/status")
  own <- as.numeric(gsub("\\D", "", grep("^VmRSS", status, value = TRUE)))
  time <- system.time(result <- read(path), gcFirst = FALSE)[["elapsed"]]
  # object.size() would take much memory of its own for text.
  ids <- result[["ids"]]
  bytes <- 4 * (length(result$from) * 2 + sum(lengths(result$adjacency))) +
    length(ids) * if (is.character(ids)) 8 + 64 else 4
  list(seconds = time, own_mib = c(own, NA)[[1]] / 1024, mib = bytes / 2^20)
}

compare <- function(ids, edges, rounds) {
  path <- edge_file(edges, spellings[[ids]])
  on.exit(unlink(path))
  readers <- rep(c("fread", "ours"), rounds)
  runs <- lapply(readers, in_new_process, job = read_once, path = path)
  runs <- split(do.call(rbind, runs), readers)
  time <- vapply(runs, \(run) stats::median(run$seconds), 0)
  peak <- max(runs$ours$peak_mib - runs$ours$own_mib)
  data.frame(
    ids, edges,
    fread_seconds = time[["fread"]], seconds = time[["ours"]],
    ratio = time[["ours"]] / time[["fread"]], graph_mib = runs$ours$mib[[1]],
    peak_over_graph = peak / runs$ours$mib[[1]]
  )
}

# A million nominations in 1,000 sites of `size` people, with ids that start
# again in each, over the time for the same with ids that are unique.
compare_sites <- function(layout, source, size) {
  set.seed(1)
  site <- rep(1:1000, each = size)
  id <- rep(seq_len(size), 1000)
  named <- (id + sample(size - 1L, 1e6, TRUE) - 1L) %% size + 1L
  named <- matrix(named, length(id))
  reader <- function(before, ...) {
    to <- before + if (layout == "edges") c(named) else named
    table <- data.frame(site, from = before + id, to)
    given <- list(
      TRUE,
      type = layout, from = "from", to = names(table)[-(1:2)], ...
    )
    table$site <- if (...length() > 0) site
    read <- if (source == "file") read_network else as_spread_graph
    if (source == "file") {
      data.table::fwrite(table, path <- tempfile())
      table <- path
    }
    function() {
      call <- c(list(table), given)
      system.time(suppressMessages(do.call(read, call)))[["elapsed"]]
    }
  }
  readers <- list(reader(1000L * site), reader(0L, within = "site"))
  time <- apply(replicate(7, vapply(readers, \(read) read(), 0)), 1, median)
  data.frame(
    layout, source, size,
    unique_seconds = time[[1]], seconds = time[[2]],
    ratio = time[[2]] / time[[1]]
  )
}

cases <- expand.grid(
  layout = c("edges", "neighbours"), source = c("file", "data frame"),
  size = c(200L, 1000L), stringsAsFactors = FALSE
)
report(
  "Ids within sites, over unique ids (at most 3)",
  do.call(rbind, Map(compare_sites, cases$layout, cases$source, cases$size))
)

cases <- expand.grid(
  ids = names(spellings), edges = c(3e6, 3e7),
  stringsAsFactors = FALSE
)
rounds <- ifelse(cases$edges < 1e7, 5, ifelse(cases$ids == "text", 1, 3))
report(
  "Times fread() (at most 8 for numbers, aim 4; 1.5 for text), and peak memory
over the graph's size (at most 3)",
  do.call(rbind, Map(compare, cases$ids, cases$edges, rounds))
)

# A file for each site, and quotas under a budget, in CPU seconds.
time_sites <- function(sites) {
  set.seed(1)
  folder <- tempfile()
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  files <- file.path(folder, paste0(seq_len(sites), ".csv"))
  for (file in files) {
    ends <- list(from = sample(50, 150, TRUE), to = sample(50, 150, TRUE))
    data.table::fwrite(ends, file)
  }
  seconds <- \(code) sum(system.time(suppressMessages(code))[1:2])
  reading <- seconds(graph <- read_network(files))
  ids <- graph_nodes(graph)$node
  pool <- seed_pool(
    price = stats::setNames(stats::runif(length(ids), 1, 3), ids),
    budget = 5 * sites, per = "site", quota = 3
  )
  choosing <- seconds(
    select_seeds(graph, ~ local_id <= 10, method = "links", candidates = pool)
  )
  data.frame(sites, reading, choosing)
}

report(
  "Ten times the sites (at most 12 times the time)",
  do.call(rbind, lapply(c(400, 4000), time_sites))
)
