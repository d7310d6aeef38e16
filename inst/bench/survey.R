# Was the survey worth it? The comparison of vignette("field-study"), on 43 real
# villages with 5% of each as seeds.

source("common.R")
source("groups.R")
set.seed(1)

graph <- villages()
pool_of <- function(share) seed_pool(per = "village", share = share)
draws <- function(count, choose) replicate(count, choose(), simplify = FALSE)
partial <- draws(5, \() subset(graph, edges = runif(length(from)) > 0.3))

by_rule <- function(method, known = graph, share = 0.05) {
  select_seeds(
    known, ~ electricity != 1,
    method = method, candidates = pool_of(share), ties = "random"
  )
}
rules <- list(
  links = draws(5, \() by_rule("links")),
  degree = draws(5, \() by_rule("hd")),
  `links, ties missing` = lapply(partial, \(known) by_rule("links", known)),
  friends = draws(20, \() by_rule("friend")),
  random = draws(20, \() by_rule("random")),
  `twice as many` = draws(20, \() by_rule("random", share = 0.1))
)

compare_ways <- function(name, model, deadline = Inf) {
  poor <- audience(~ electricity != 1, deadline = deadline)
  by_search <- function(known) {
    optimize_seeds(known, poor, NULL, model, "targets", pool_of(0.05), runs = 2)
  }
  seeds <- suppressWarnings(by_search(graph))
  ways <- c(list(
    optimized = rep(list(seeds), 5),
    `optimized, ties missing` = suppressWarnings(lapply(partial, by_search))
  ), rules)
  report(name, do.call(rbind, Map(function(way, sets) {
    reached <- vapply(sets, function(set) {
      found <- estimate_spread(graph, set, model, poor, runs = 1000)
      c(found$targets_added, found$targets_infected)[[1]]
    }, 0)
    data.frame(
      way,
      targets = round(mean(reached)), error = sd(reached) / sqrt(length(sets))
    )
  }, names(ways), ways)))
  cat(
    "It takes", attr(explain_seeds(graph, seeds), "random_equivalent"),
    "random seeds to match these", nrow(seeds), "\n"
  )
}

compare_ways("beta 0.04", 0.04)
compare_ways("beta 0.1", 0.1)
compare_ways(
  "beta 0.04, with refusals, a background and a deadline",
  spread_model(0.04, accept = 0.5, background = 0.01), 6
)
