# The optimizer on 43 villages, with 5% of each as seeds.

source("common.R")
source("groups.R")
describe_machine()
set.seed(1)

graph <- villages()
poor <- ~ electricity != 1
pool <- seed_pool(per = "village", share = 0.05)
trial <- spread_model(0.04, accept = 0.5, background = 0.01)

village_row <- function(name, objective, beta, targets = poor) {
  choose <- function() {
    optimize_seeds(graph, targets, NULL, beta, objective, pool)
  }
  seeds <- choose()
  stopifnot(
    table(seeds$group) == round(0.05 * table(graph_nodes(graph)$village))
  )
  time <- race(list(
    one = choose, two = on_threads(2, choose),
    explain = \() explain_seeds(graph, seeds)
  ))
  fresh <- estimate_spread(graph, seeds, runs = 20000)
  data.frame(
    name, objective,
    seeds = nrow(seeds), gap = attr(seeds, "gap"),
    targets = c(fresh$targets_added, fresh$targets_infected)[[1]],
    seconds = time[["one"]], two_threads = time[["one"]] / time[["two"]],
    explain = time[["explain"]]
  )
}
report("One call (a gap of 5%, and 1.5 on two threads)", rbind(
  village_row("0.04", "targets", 0.04), village_row("0.1", "targets", 0.1),
  village_row("0.04", "ratio", 0.04),
  village_row("trial", "targets", trial, audience(poor, deadline = 6))
))

copies_row <- function(copies, objective, beta) {
  in_new_process(function(copies, objective, beta) {
    source("groups.R")
    set.seed(1)
    seeds <- timed_search(
      villages(copies), ~ electricity != 1, NULL, beta, objective,
      seed_pool(per = "village", share = 0.05)
    )
    list(
      objective = objective, beta = beta, copies = copies,
      gap = attr(seeds, "gap"), seconds = attr(seeds, "seconds")
    )
  }, copies, objective, beta)
}
report("Ten copies (12 times the time and memory)", do.call(rbind, Map(
  copies_row, c(1, 10), rep(c("targets", "targets", "ratio"), each = 2),
  rep(c(0.04, 0.1, 0.04), each = 2)
)))
