# Shared by the benchmarks, which tools/bench.R runs from this folder.

library(targetspread)
options(targetspread.threads = 1, cli.progress_show_after = Inf, width = 130)

# Compiled with R's own flags, as the package is.
load_baseline <- function() {
  source <- file.path(tempdir(), "baseline.c")
  file.copy("baseline.c", source)
  tools::Rcmd(c("SHLIB", shQuote(source)), stdout = FALSE)
  dyn.load(sub("\\.c$", .Platform$dynlib.ext, source))
}
baseline <- load_baseline()

# A function that gives the baseline's f and g, with the set-up already done.
plain_sir <- function(graph, seeds, beta, targets, runs) {
  seeds <- match(seeds, graph$ids)
  is_target <- graph$ids %in% targets
  force(beta)
  function() {
    .Call(
      baseline$plain_sir, graph$adjacency$offsets, graph$adjacency$heads,
      seeds, is_target, beta, runs
    )
  }
}

seconds <- function(action) {
  start <- Sys.time()
  action()
  as.double(Sys.time() - start, units = "secs")
}

# Median times. The actions take turns, so that a slow spell hits them alike. A
# quick action runs more often, for a steadier median.
race <- function(actions, rounds = 5) {
  invisible(gc())
  first <- vapply(actions, seconds, 0)
  turns <- rep(seq_along(actions), rounds)
  turns <- c(turns, rep(which(first < 0.25), 40 - rounds))
  times <- vapply(actions[turns], seconds, 0)
  stats::setNames(tapply(times, turns, stats::median), names(actions))
}

on_threads <- function(threads, action) {
  function() {
    old <- options(targetspread.threads = threads)
    on.exit(options(old))
    action()
  }
}

random_graph <- function(nodes, degree) {
  as_spread_graph(igraph::sample_gnm(nodes, nodes * degree / 2))
}

scale_free_graph <- function(nodes) {
  as_spread_graph(igraph::sample_pa(
    nodes,
    m = 2, zero.appeal = 0, directed = FALSE,
    start.graph = igraph::make_full_graph(3)
  ))
}

random_edges <- function(nodes, edges) {
  data.frame(
    from = sample.int(nodes, edges, TRUE), to = sample.int(nodes, edges, TRUE)
  )
}

# Runs `job` in a new R process. It gives its result, with the process's peak
# memory in MiB, which only Linux tells.
in_new_process <- function(job, ...) {
  environment(job) <- globalenv()
  callr::r(function(job, arguments) {
    source("common.R")
    result <- do.call(job, arguments)
    status <- if (file.exists(
      "/proc/self/status"
    )) {
      readLines("/proc/self/status")
    }
    peak <- as.numeric(gsub("\\D", "", grep("^VmHWM", status, value = TRUE)))
    data.frame(c(result, peak_mib = round(c(peak, NA)[[1]] / 1024)))
  }, list(job, list(...)))
}

report <- function(title, table) {
  cat("\n", title, "\n", sep = "")
  old <- options(scipen = 10)
  on.exit(options(old))
  print(table, digits = 3, row.names = FALSE)
}

describe_machine <- function() {
  info <- if (file.exists("/proc/cpuinfo")) readLines("/proc/cpuinfo")
  cpu <- sub(".*: ", "", grep("^model name", info, value = TRUE))
  cat(R.version.string, "on", length(cpu), "cores of", cpu[1], "\n")
}
