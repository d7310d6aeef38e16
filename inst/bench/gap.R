# How close the certificate is, and whether it holds.

source("common.R")
source("groups.R")
for (name in c("oracles", "models", "optimize")) {
  source(sprintf("../../tests/testthat/helper-%s.R", name))
}
describe_machine()
set.seed(1)

gap_row <- function(graph, targets, n, beta) {
  found <- timed_search(graph, targets, n, beta)
  data.frame(gap = attr(found, "gap"), seconds = attr(found, "seconds"))
}

times <- c(0.25, 0.5, 0.75)
networks <- c("netscience", "power", "webbase", "amazon")
papers <- lapply(networks, paper_clusters, 5)
table <- rbind(
  for_each_case(papers, 4, times, gap_row),
  for_each_case(lapply(c(FALSE, TRUE), departments), 5, times, gap_row)
)
closed <- function(rows) {
  list(
    cases = nrow(rows), within_5 = sum(rows$gap <= 0.05),
    median_gap = stats::median(rows$gap), largest_gap = max(rows$gap),
    median_seconds = stats::median(rows$seconds)
  )
}
report("The gap of the ratio", summarize_by(table, "network", closed))
report("In all (80% within 5%, in 2 seconds)", data.frame(closed(table)))

settings <- list(
  departments(FALSE), departments(TRUE), blocks(FALSE), blocks(TRUE),
  gnutella(FALSE), gnutella(TRUE)
)
settings <- lapply(settings, function(setting) {
  replace(setting, "groups", list(setting$groups[1]))
})
wide <- for_each_case(settings, c(5, 20), c(0.5, 1, 1.5, 3, 6), gap_row)
print(stats::ftable(round(stats::xtabs(gap ~ network + n + times, wide), 2)))

kinds <- list(
  ordinary = model_case, ordinary = model_case, `rare hits` = rare_hit_case,
  `rare outbreaks` = rare_outbreak_case
)
small <- do.call(rbind, lapply(rep(1:4, 50), function(kind) {
  task <- random_task(kinds[[kind]]())
  data.frame(kind = names(kinds)[[kind]], check_task(task))
}))
report(
  "200 small problems against enumeration (95% must hold)",
  summarize_by(small, "kind", function(rows) {
    list(
      problems = nrow(rows), allowed = sum(rows$allowed),
      within_2 = sum(rows$shortfall <= 0.02),
      bound_holds = sum(rows$margin >= 0),
      gap_holds = sum(rows$gap >= rows$shortfall),
      if_3_bolder = sum(rows$margin >= 0.03)
    )
  })
)
