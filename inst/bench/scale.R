# Time and peak memory on large inputs, each in a process of its own.

source("common.R")
describe_machine()

write_edges <- function(edges) {
  path <- tempfile(fileext = ".csv")
  for (part in 1:10) {
    data.table::fwrite(random_edges(edges / 4, edges / 10), path, append = TRUE)
  }
  path
}
set.seed(1)
files <- c(write_edges(1e7), write_edges(1e8))

# The mean degree is 8, so the epidemic threshold is at 0.125.
pipeline <- function(path) {
  set.seed(1)
  graph <- targets <- seeds <- NULL
  steps <- list(
    read = \() graph <<- suppressMessages(read_network(path)),
    targets = \() targets <<- sample_targets(graph),
    delta_ci = \() select_seeds(graph, targets, 4),
    optimize = \() seeds <<- optimize_seeds(graph, targets, 4, 0.1),
    runs = \() estimate_spread(graph, seeds, 0.1, targets, runs = 1000)
  )
  times <- lapply(steps, seconds)
  c(edges = length(graph$from), times, seconds = sum(unlist(times)))
}
table <- do.call(rbind, lapply(files, in_new_process, job = pipeline))
table$time_ratio <- table$seconds / table$seconds[[1]]
report(
  "From a file to seeds and 1,000 runs (under 8 GiB; ratio at most 15)", table
)

# A time limit ends each job as Ctrl-C would, if it has not ended by then.
stopping <- function(path) {
  waits <- load_c("scale-waits.c")
  set.seed(1)
  graph <- targets <- NULL
  spread <- function(...) estimate_spread(graph, targets, ...)
  jobs <- list(
    read = \() graph <<- suppressMessages(read_network(path)),
    targets = \() targets <<- sample_targets(graph),
    delta_ci = \() select_seeds(graph, targets, 4),
    link_share = \() select_seeds(graph, targets, 4, "link_share"),
    optimize = \() optimize_seeds(graph, targets, 4, 0.1),
    optimize_large = \() optimize_seeds(graph, targets, 4, 0.3),
    small_outbreaks = \() spread(0.1, runs = 1e7),
    one_outbreak = \() spread(0.5, runs = 1),
    large_outbreaks = \() spread(0.5, runs = 256),
    threshold = \() spread(linear_threshold(), runs = 100),
    cascade = \() optimize_seeds(graph, targets, 4, ~ 0.8 / to_degree),
    paired = \() {
      who <- audience(NULL, deadline = 30)
      compare_seeds(graph, split(targets, 1:2), 0.5, who, runs = 1)
    },
    trace = \() trace_sir(graph, targets, 0.5),
    ci = \() collective_influence(graph, radius = 12),
    eigenvector = \() select_seeds(graph, targets, 4, "eig")
  )
  rows <- Map(function(job, name) {
    invisible(gc())
    setTimeLimit(elapsed = if (name == "read") Inf else 30)
    on.exit(setTimeLimit())
    .Call(waits$longest_wait)
    time <- seconds(function() {
      tryCatch(job(), simpleError = function(error) {
        stopifnot(grepl("time limit", conditionMessage(error)))
      })
    })
    data.frame(job = name, seconds = time, wait = .Call(waits$longest_wait))
  }, jobs, names(jobs))
  do.call(rbind, rows)
}
if (.Platform$OS.type == "unix") {
  report(
    "The longest wait for Ctrl-C on 100 million edges (at most a second)",
    in_new_process(stopping, files[[2]])[1:3]
  )
}
unlink(files)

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
