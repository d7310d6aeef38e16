# Immunization: against enumeration, rules, a rough search and SandIMIN, and on
# a million nodes. BENCH_ROWS is a regular expression for the parts to run.
# Times are the processor's, on one thread.

source("common.R")
source("groups.R")
`%||%` <- rlang::`%||%`
for (name in c("fixtures", "oracles", "models", "starts", "logs", "immunize")) {
  source(sprintf("../../tests/testthat/helper-%s.R", name))
}

part <- function(name, rows) {
  if (grepl(Sys.getenv("BENCH_ROWS"), name)) {
    set.seed(1)
    cat("\n", name, "\n", sep = "")
    print(rows, digits = 4)
  }
}

cpu <- function(code) {
  sum(system.time(code)[c("user.self", "sys.self")])
}

solved <- function(...) {
  seconds <- cpu(found <- optimize_immunization(...))
  rule <- attr(found, "comparison")[2, ]
  data.frame(
    attr(found, "estimate")[c("targets_infected", "targets_averted")],
    gap = attr(found, "gap"), rule = rule$set,
    rule_leaves = rule$targets_infected, seconds
  )
}

# A twentieth of the default effort.
part("enumeration", {
  found <- replicate(200, check_ward(random_ward(), effort = 0.05))
  c(
    worst = max(found["shortfall", ]),
    over_2_percent = sum(found["shortfall", ] > 0.02),
    bounded = sum(!is.na(found["gap", ])),
    median_gap = stats::median(found["gap", ], na.rm = TRUE),
    rowMeans(found[-(1:2), ], na.rm = TRUE)
  )
})

school <- function(number) {
  read <- function(file) {
    table <- utils::read.csv(data_file("groups", file))
    table[table$school == number, -1]
  }
  as_spread_graph(read("schools-ties.csv"), nodes = read("schools-pupils.csv"))
}

# `rough` is what greedy choice and swaps left in a separate program.
part("schools", {
  cases <- data.frame(
    school = c(7, 7, 11, 11), beta = c(0.15, 0.25),
    rough = c(2.18, 30.6, 1.65, 22.5)
  )
  cbind(cases, do.call(rbind, Map(function(number, beta) {
    solved(school(number), ~ target == 1, 25, beta, candidates = ~ target != 1)
  }, cases$school, cases$beta)))
})

part("known sources", do.call(rbind, lapply(c(7, 11), function(number) {
  graph <- school(number)
  others <- graph$ids[graph$node_data$target != 1]
  solved(graph, ~ target == 1, 15, 0.25, sample(others, 3), others)
})))

part("gap on 1,005 nodes", {
  email <- departments(FALSE)
  times <- c(1, 1.5)
  cbind(times, do.call(rbind, lapply(times * email$threshold, function(beta) {
    solved(email$graph, email$groups[[1]], 25, beta)
  })))
})

# SandIMIN leaves 74.9 and 44.9, in the time of 61,000 and 34,000 plain runs.
part("SandIMIN", {
  edges <- utils::read.table(
    data_file("groups", "email-Eu-core.txt"),
    header = TRUE, col.names = c("from", "to")
  )
  arriving <- tabulate(edges$to + 1)
  edges$p <- 1 / arriving[edges$to + 1]
  graph <- suppressMessages(as_spread_graph(edges, TRUE))
  sources <- c(1, 7, 82, 153, 374, 545, 575, 819, 822, 934)
  chances <- 1 / arriving[graph$ids[graph$adjacency$heads + 1] + 1]
  plain <- plain_sir(graph, sources, chances, graph$ids, 2e4, "own chances")
  run <- cpu(plain()) / 2e4
  cases <- expand.grid(n = c(10, 50), tolerance = c(0.05, 0.25))
  rows <- do.call(rbind, Map(function(n, tolerance) {
    solved(graph, graph$ids, n, "p", sources, tolerance = tolerance)
  }, cases$n, cases$tolerance))
  cbind(cases, rows, times_theirs = rows$seconds / run / c(61000, 34000))
})

part("a million nodes", {
  size <- 1e6
  graph <- suppressMessages(as_spread_graph(data.frame(
    from = sample.int(size, 4 * size, TRUE, stats::runif(size)^-0.3),
    to = sample.int(size, 4 * size, TRUE)
  ), nodes = seq_len(size)))
  beta <- 0.8 * epidemic_threshold(graph)$threshold
  rows <- lapply(list(NULL, size - 1:200), function(sources) {
    solved(graph, seq_len(size / 10), 100, beta, sources)
  })
  status <- if (file.exists("/proc/self/status")) readLines("/proc/self/status")
  peak <- toString(grep("VmHWM", status, value = TRUE))
  cbind(known = c(0, 200), do.call(rbind, rows), peak)
})
