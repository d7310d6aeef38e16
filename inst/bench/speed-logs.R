# Logs of contacts against a plain C replay, which is given each pair's contacts
# in a step as one, as the package takes them. Then ten million contacts, from
# the file to an estimate. The ward needs igraphdata, and the school the folder
# `groups` of groups.R.

source("common.R")
source("speed-rows.R")
describe_machine()

# From the three nodes with the most neighbours.
log_row <- function(name, graph, beta, gamma, runs) {
  if_wanted(name, {
    log <- graph$log
    first <- diff(c(0, log$edge)) != 0 | diff(c(0, log$step)) != 0
    edges <- log$edge[first]
    seeds <- order(-graph_nodes(graph)$degree)[1:3]
    their_runs <- ceiling(runs / 16)
    arguments <- list(
      baseline$plain_replay, graph$from[edges], graph$to[edges],
      log$step[first], 1 - (1 - beta)^tabulate(cumsum(first)),
      length(graph$ids), seeds, gamma, their_runs
    )
    theirs <- function() do.call(.Call, arguments)
    ours <- function() {
      estimate_spread(graph, graph$ids[seeds], beta, NULL, runs, gamma)
    }
    estimate <- ours()
    check_agreement(c(0, theirs()), their_runs, estimate)
    work <- sprintf(
      "%s, %g, gamma %g: %.0f infected", name, beta, gamma,
      estimate$others_infected
    )
    speed_row(work, "plain C", 8, 30, theirs, ours, share = their_runs / runs)
  })
}

# By the hour, with and without recovery, and then contact by contact.
real_rows <- function(name, read, beta, runs) {
  hourly <- read(3600)
  rbind(
    log_row(paste(name, "by hours"), hourly, beta, Inf, 8 * runs),
    log_row(paste(name, "by hours"), hourly, 4 * beta, Inf, 8 * runs),
    log_row(paste(name, "by hours"), hourly, beta, 24, 8 * runs),
    log_row(paste(name, "by hours"), hourly, beta / 10, 4, 80 * runs),
    log_row(paste(name, "by 20 s"), read(20), beta, Inf, runs),
    log_row(paste(name, "by 20 s"), read(20), beta, 4320, runs)
  )
}

random_log <- function(nodes, edges, contacts, steps) {
  pairs <- random_edges(nodes, edges)
  rows <- sample.int(edges, contacts, TRUE)
  data.frame(
    from = pairs$from[rows], to = pairs$to[rows],
    time = sample.int(steps, contacts, TRUE)
  )
}

set.seed(1)
contacts <- random_log(2000, 10000, 2e5, 1000)
contacts <- contacts[contacts$from != contacts$to, ]
stretched <- transform(contacts, time = time * 1e6)
school <- file.path(
  Sys.getenv("TARGETSPREAD_DATA"), "..", "groups", "high-school-contacts.csv.gz"
)
report_rows(rbind(
  if (requireNamespace("igraphdata", quietly = TRUE)) {
    utils::data("rfid", package = "igraphdata")
    real_rows("ward", function(step) {
      as_spread_graph(igraph::upgrade_graph(rfid), time = "Time", step = step)
    }, 0.003, 16384)
  },
  if (file.exists(school)) {
    real_rows("school", function(step) {
      read_network(school, from = 2, to = 3, time = 1, step = step)
    }, 0.003, 4096)
  },
  log_row(
    "random, 1,000 steps", as_spread_graph(contacts, time = "time"),
    0.03, Inf, 4096
  ),
  log_row(
    "random, those a million apart", as_spread_graph(stretched, time = "time"),
    0.03, Inf, 4096
  )
))

large_log <- function(nodes, edges) {
  file <- tempfile(fileext = ".csv")
  on.exit(unlink(file))
  contacts <- random_log(nodes, edges, 1e7, 30 * 86400)
  contacts$time <- .POSIXct(1.7e9 + contacts$time, "UTC")
  data.table::fwrite(contacts, file)
  in_new_process(function(file, nodes) {
    options(targetspread.threads = 2)
    cpu <- function(code) sum(system.time(code)[c("user.self", "sys.self")])
    read <- cpu(graph <- read_network(file, time = "time", step = "1 hour"))
    run <- cpu(found <- estimate_spread(
      graph, graph$ids[1:10], nodes / 2e6, NULL, 256, 240
    ))
    list(
      nodes = nodes, read_cpu_s = read, run_cpu_s = run,
      infected = found$others_infected
    )
  }, file, nodes)
}

invisible(if_wanted("ten million", report(
  "Ten million contacts: reading, and 256 runs (a minute and 2,048 MiB in all)",
  rbind(large_log(1e4, 2e5), large_log(1e6, 8e6))
)))
