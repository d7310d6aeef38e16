# The simple rules, the paper's score and the optimizer, on natural groups and
# on the paper's clusters. It rewrites rules.csv, which a vignette draws.

source("common.R")
source("groups.R")
describe_machine()
set.seed(1)

ratio_row <- function(graph, targets, n, beta) {
  sets <- score_seeds(
    graph, targets, n, c("links", "link_share", paper_methods())
  )
  sets$optimize <- timed_search(graph, targets, n, beta)$node
  ratios <- fresh_ratios(graph, sets, beta, targets)
  data.frame(
    optimize = ratios[["optimize"]], link_share = ratios[["link_share"]],
    delta_ci = min(ratios[c("delta_ci1", "delta_ci2")]),
    best_rule = min(ratios[names(ratios) != "optimize"])
  )
}

times <- c(0.5, 1, 1.5, 3)
networks <- c("netscience", "power", "webbase", "amazon")
table <- rbind(
  cbind(kind = "Departments", for_each_case(
    lapply(c(FALSE, TRUE), departments), 5, times, ratio_row
  )),
  cbind(kind = "Clusters of 10", for_each_case(
    lapply(networks, paper_clusters, 5), 4, times, ratio_row
  ))
)
table[6:9] <- lapply(table[6:9], signif, 4)
utils::write.csv(table, "rules.csv", row.names = FALSE)

factors <- function(rows) {
  mean_of <- function(x) exp(mean(log(x)))
  list(
    delta_ci_over_link_share = mean_of(rows$delta_ci / rows$link_share),
    link_share_wins = mean(rows$link_share < rows$delta_ci),
    delta_ci_over_optimizer = mean_of(rows$delta_ci / rows$optimize),
    link_share_over_optimizer = mean_of(rows$link_share / rows$optimize),
    most_behind = max(rows$optimize / rows$best_rule) - 1
  )
}
for (by in list("network", c("kind", "times"), "kind")) {
  report("Factors in g/f, as geometric means", summarize_by(table, by, factors))
}
