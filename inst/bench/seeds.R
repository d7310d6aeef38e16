# How good the optimizer's seeds are on natural groups, judged by fresh runs,
# and how much of that it proves.

source("common.R")
source("groups.R")
describe_machine()
set.seed(1)

settings <- list(
  gnutella(FALSE), gnutella(TRUE), blocks(FALSE), blocks(TRUE),
  paper_clusters("amazon", 1), departments(TRUE), departments(FALSE)
)
# FIRST_GROUPS keeps only the first few groups of each network.
settings <- lapply(settings, function(setting) {
  count <- as.integer(Sys.getenv("FIRST_GROUPS", "5"))
  replace(setting, "groups", list(utils::head(setting$groups, count)))
})

# `behind` is by how much the worse of two calls has the higher ratio.
case_row <- function(graph, targets, n, beta) {
  calls <- replicate(2, timed_search(graph, targets, n, beta), simplify = FALSE)
  rules <- score_seeds(
    graph, targets, n, c("links", "link_share", paper_methods())
  )
  sets <- c(lapply(calls, `[[`, "node"), rules)
  ratios <- fresh_ratios(graph, sets, beta, targets)
  ours <- ratios[1:2]
  data.frame(
    ratio = mean(ours), behind_rules = max(ours) / min(ratios[-(1:2)]) - 1,
    behind_own = max(ours) / min(ours) - 1,
    gap = attr(calls[[1]], "gap"),
    seconds = max(vapply(calls, attr, 0, "seconds"))
  )
}

table <- for_each_case(settings, c(5, 20), c(0.5, 1, 1.5, 3, 6), case_row)
report(
  "The worst case (at most 0.02, 0.03 and 10)",
  summarize_by(table, "network", function(rows) {
    lapply(rows[c("behind_rules", "behind_own", "seconds")], max)
  })
)
gaps <- stats::aggregate(gap ~ network + n + times, table, stats::median)
print(stats::ftable(round(stats::xtabs(gap ~ network + n + times, gaps), 2)))
report(
  "The gap at 1, 1.5 and 3 times the threshold (a median of 15%, undirected)",
  summarize_by(table[table$times %in% c(1, 1.5, 3), ], "network", \(rows) {
    list(median = stats::median(rows$gap), largest = max(rows$gap))
  })
)
