# Shared by the benchmarks, which tools/bench.R runs from this folder.

library(targetspread)
options(targetspread.threads = 1, cli.progress_show_after = Inf, width = 130)

# Compiled with R's own flags, as the package is.
load_c <- function(file) {
  source <- file.path(tempdir(), file)
  file.copy(file, source)
  tools::Rcmd(c("SHLIB", shQuote(source)), stdout = FALSE)
  dyn.load(sub("\\.c$", .Platform$dynlib.ext, source))
}
baseline <- load_c("baseline.c")

# A function that gives the baseline's f and g, with the set-up already done.
# `beta` is one chance or one for each arc, and `worth` has every node's.
plain_sir <- function(graph, seeds, beta, targets, runs, model = "one chance",
                      gamma = 1, deadline = Inf, worth = NULL,
                      starts = c(1, 0)) {
  models <- c("one chance", "own chances", "geometric", "stepwise", "threshold")
  arguments <- list(
    baseline$plain_spread, match(model, models), graph$adjacency$offsets,
    graph$adjacency$heads, match(seeds, graph$ids), graph$ids %in% targets,
    worth, beta, gamma, deadline, starts, runs
  )
  function() do.call(.Call, arguments)
}

# A question for the package and for the baseline. `beta` is a number,
# "cascade" or "threshold"; the last two give an arc 1 / its head's degree.
spread_case <- function(graph, beta, runs, seeds = NULL, gamma = 1,
                        recovery = "fixed", deadline = Inf, valued = FALSE,
                        accept = 1, background = 0,
                        targets = setdiff(sample_targets(graph), seeds)) {
  force(targets)
  seeds <- if (is.null(seeds)) select_seeds(graph, targets, 4)$node else seeds
  who <- audience(targets, deadline = deadline)
  worth <- if (valued) stats::rexp(length(graph$ids))
  if (valued) {
    graph$node_data$worth <- worth
    who <- audience(targets, "worth", "worth", deadline)
  }
  model <- if (is.finite(deadline)) "stepwise" else "one chance"
  model <- if (recovery == "geometric") recovery else model
  chances <- beta
  if (is.character(beta)) {
    heads <- graph$adjacency$heads + 1L
    chances <- 1 / tabulate(heads)[heads]
    model <- if (beta == "cascade") "own chances" else beta
    beta <- if (beta == "cascade") ~ 1 / to_degree else linear_threshold()
  }
  whole <- spread_model(beta, gamma, recovery, accept, background)
  list(
    graph = graph, seeds = seeds, beta = beta, runs = runs,
    ours = \() estimate_spread(graph, seeds, whole, who, runs),
    theirs = function(runs) {
      plain_sir(
        graph, seeds, chances, targets, runs, model, gamma, deadline, worth,
        c(accept, background)
      )
    }
  )
}

# `theirs` are means of `their_runs` runs, and may differ by 5 standard errors
# and by `slack` infections in all.
check_agreement <- function(theirs, their_runs, ours, slack = 0) {
  for (i in seq_along(theirs)) {
    name <- c("targets_infected", "others_infected")[[i]]
    error <- (ours[[paste0(name, "_upper")]] - ours[[paste0(name, "_lower")]]) /
      3.92 * sqrt(1 + ours$runs / their_runs)
    stopifnot(abs(theirs[[i]] - ours[[name]]) <= 5 * error + slack / their_runs)
  }
}

# Nodes of the median degree or just above it.
middling_nodes <- function(graph, count = 4) {
  nodes <- graph_nodes(graph)
  nodes$node[order(nodes$degree)[nrow(nodes) %/% 2 + seq_len(count)]]
}

seconds <- function(action) {
  start <- Sys.time()
  action()
  as.double(Sys.time() - start, units = "secs")
}

# Median times. The actions take turns, so that a slow spell hits them alike. A
# quick action runs more often, for a steadier median.
race <- function(actions, rounds = 5, seconds_of = seconds) {
  invisible(gc())
  first <- vapply(actions, seconds_of, 0)
  turns <- rep(seq_along(actions), rounds)
  turns <- c(turns, rep(which(first < 0.25), 15 - rounds))
  times <- vapply(actions[turns], seconds_of, 0)
  stats::setNames(tapply(times, turns, stats::median), names(actions))
}

with_option <- function(..., action) {
  changed <- list(...)
  function() {
    old <- options(changed)
    on.exit(options(old))
    action()
  }
}

on_threads <- function(threads, action) {
  with_option(targetspread.threads = threads, action = action)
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

# Like a firm's e-mail: a mean degree of 10, and hubs of over a thousand.
hub_graph <- function(nodes) {
  as_spread_graph(igraph::sample_fitness(5 * nodes, (seq_len(nodes) + 12)^-0.8))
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
