# Time and peak memory on large inputs, each in a process of its own.

source("common.R")
describe_machine()

pipeline <- function(nodes) {
  set.seed(1)
  edges <- random_edges(nodes, 2 * nodes)
  time <- seconds(function() {
    graph <- suppressMessages(as_spread_graph(edges))
    targets <- sample_targets(graph)
    seeds <- select_seeds(graph, targets, 4)
    estimate_spread(graph, seeds, 0.2, targets, runs = 1000)
  })
  list(nodes = nodes, edges = 2 * nodes, seconds = time)
}
table <- rbind(in_new_process(pipeline, 1e6), in_new_process(pipeline, 1e7))
table$time_ratio <- table$seconds / table$seconds[[1]]
report(
  "Data frame to seeds and 1,000 runs (under 2 GiB; ratio at most 25)", table
)

star <- function(nodes, level) {
  graph <- as_spread_graph(data.frame(from = 1L, to = 2:nodes))
  time <- seconds(function() targeted_ci(graph, 2:11, level))
  list(nodes = nodes, level = level, seconds = time)
}
report(
  "Targeted CI on a star",
  do.call(rbind, Map(in_new_process, list(star), c(1e5, 1e6, 1e6), c(1, 1, 2)))
)

optimize <- function(clusters, objective) {
  set.seed(1)
  graph <- suppressMessages(as_spread_graph(random_edges(1e6, 2e6)))
  targets <- sample_targets(graph, 1000 / clusters, clusters)
  time <- seconds(function() optimize_seeds(graph, targets, 50, 0.2, objective))
  paper <- select_seeds(graph, targets, 50)$node
  list(
    clusters = clusters, objective = objective, seconds = time,
    baseline_seconds = seconds(plain_sir(graph, paper, 0.2, targets, 1e5))
  )
}
report(
  "optimize_seeds(): 1,000 targets, 50 seeds, a million nodes (under 2 GiB)",
  do.call(rbind, Map(
    in_new_process, list(optimize), c(1, 100, 1000, 100),
    c("ratio", "ratio", "ratio", "targets")
  ))
)

# The process sends itself Ctrl-C, half a second into each job.
stopping <- function() {
  set.seed(1)
  graph <- suppressMessages(as_spread_graph(random_edges(1e6, 2e6)))
  seeds <- sample_targets(graph)
  jobs <- list(
    small = \() estimate_spread(graph, seeds, 0.1, runs = 1e9),
    large = \() estimate_spread(graph, seeds, 0.5, runs = 1e9),
    ci = \() collective_influence(graph, radius = 12),
    eigen = \() nb_eigen(graph),
    optimize = \() optimize_seeds(graph, seeds, 4, 0.5, effort = 100)
  )
  late <- vapply(jobs, function(job) {
    system(sprintf("(sleep 0.5; kill -INT %d)", Sys.getpid()), wait = FALSE)
    seconds(function() tryCatch(job(), interrupt = identity)) - 0.5
  }, 0)
  list(job = names(jobs), seconds_to_stop = unname(late))
}
report("Stopping a job on a million nodes", in_new_process(stopping))

read <- function(path, reader) {
  action <- switch(reader,
    targetspread = function() suppressMessages(read_network(path)),
    igraph = function() {
      igraph::graph_from_data_frame(data.table::fread(path), directed = FALSE)
    }
  )
  loadNamespace("data.table")
  list(reader = reader, seconds = seconds(action))
}
reading <- function(ids, count) {
  set.seed(1)
  edges <- random_edges(count / 10, count)
  if (ids == "text") {
    edges[] <- lapply(edges, function(end) paste0("user", end))
  }
  path <- tempfile(fileext = ".csv")
  on.exit(unlink(path))
  data.table::fwrite(edges, path)
  rows <- lapply(
    c("targetspread", "igraph"), in_new_process,
    job = read, path = path
  )
  cbind(ids, edges = count, do.call(rbind, rows))
}
report(
  "Reading a file (at most twice the time of fread() and igraph)",
  do.call(rbind, Map(reading, rep(c("numbers", "text"), each = 2), c(1e6, 1e7)))
)
