# The simulator on random graphs of mean degree 4, from 10,000 nodes to 10
# million. No size may take twice the time for each infection of the one before
# or after it.

source("common.R")
describe_machine()

# A call reads the whole graph once and has a fixed cost of some milliseconds,
# so small outbreaks get as many runs as there are nodes. Large ones get 256,
# or more on small graphs, with all the set-up charged to them. They start from
# 16 seeds, so that none dies out and a few runs of the baseline can check them.
models <- function(nodes, seeds) {
  small <- function(beta, share = 1, ...) {
    list(beta, share * max(nodes, 3e5), seeds[1:4], ...)
  }
  large <- function(beta, ...) {
    list(beta, 256 * ceiling(1e5 / nodes), seeds, ...)
  }
  list(
    "0.15" = small(0.15),
    "0.22" = small(0.22, 1 / 4),
    "0.35" = large(0.35),
    "0.8" = large(0.8),
    "0.35, values" = large(0.35, valued = TRUE),
    "0.35, deadline 5" = small(0.35, 1 / 4, deadline = 5),
    "0.2, geometric 3" = large(0.2, gamma = 3, recovery = "geometric"),
    "weighted cascade" = small("cascade"),
    "threshold" = small("threshold")
  )
}

# The processor's nanoseconds for each infection, which other work on the
# machine changes less than the clock's. Values have a mean of 1.
time_infections <- function(action, runs, size = sum) {
  used <- function() sum(proc.time()[c("user.self", "sys.self")])
  start <- used()
  infections <- 0
  while (used() - start < 0.3) {
    found <- action()
    infections <- infections + runs * size(found)
  }
  list(found = found, ns = 1e9 * (used() - start) / infections)
}

measure <- function(nodes) {
  set.seed(1)
  graph <- suppressMessages(as_spread_graph(random_edges(nodes, 2 * nodes)))
  seeds <- select_seeds(graph, sample_targets(graph), 16)$node
  rows <- Map(function(model, name) {
    set.seed(2)
    case <- do.call(spread_case, c(list(graph), model))
    invisible(gc())
    ours <- time_infections(
      case$ours, case$runs, \(x) x$targets_infected + x$others_infected
    )
    plain <- NA
    if (name == "0.35") {
      runs <- max(8, 1e6 / nodes)
      theirs <- time_infections(case$theirs(runs), runs)
      check_agreement(theirs$found, runs, ours$found)
      plain <- theirs$ns
    }
    data.frame(model = name, nodes, ns = ours$ns, plain_ns = plain)
  }, models(nodes, seeds), names(models(nodes, seeds)))
  do.call(rbind, rows)
}

sizes <- c(1e4, 3e4, 1e5, 3e5, 1e6, 2e6, 3e6, 1e7)
table <- do.call(rbind, lapply(sizes, measure))

large <- table[!is.na(table$plain_ns) & table$nodes >= 1e6, ]
large$times <- large$plain_ns / large$ns
large$least <- ifelse(large$nodes == 1e6, 25, 15)
large$aim <- 2 * large$least
large$met <- large$times >= large$least
report("Large outbreaks against plain C, on one thread", large[-1])

ns <- matrix(table$ns, ncol = length(sizes), dimnames = list(NULL, sizes))
step <- apply(ns, 1, function(row) exp(max(abs(diff(log(row))))))
report(
  "Nanoseconds for each infection, and the largest step (at most 2)",
  data.frame(
    model = unique(table$model), ns, step, met = step <= 2, check.names = FALSE
  )
)
