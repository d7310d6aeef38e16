# How good the optimizer's seeds are on natural groups, judged by fresh runs.

source("common.R")
source("groups.R")
describe_machine()
set.seed(1)

settings <- list(
  gnutella(FALSE), gnutella(TRUE), blocks(FALSE), blocks(TRUE),
  departments(TRUE), departments(FALSE)
)

# `behind` is by how much the worst of five calls has the higher ratio.
case_row <- function(graph, targets, n, beta) {
  calls <- replicate(5, timed_search(graph, targets, n, beta), simplify = FALSE)
  rules <- rule_seeds(
    graph, targets, n, c("links", "link_share", paper_methods())
  )
  sets <- c(lapply(calls, `[[`, "node"), rules)
  ratios <- fresh_ratios(graph, sets, beta, targets)
  ours <- ratios[1:5]
  data.frame(
    ratio = mean(ours), behind_rules = max(ours) / min(ratios[-(1:5)]) - 1,
    behind_own = max(ours) / min(ours) - 1,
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
