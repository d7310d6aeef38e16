# How close the certificate is below the threshold. seeds.R goes above it.

source("common.R")
source("groups.R")
describe_machine()
set.seed(1)

gap_row <- function(graph, targets, n, beta) {
  found <- timed_search(graph, targets, n, beta)
  data.frame(gap = attr(found, "gap"), seconds = attr(found, "seconds"))
}

times <- c(0.25, 0.5, 0.75)
networks <- c("netscience", "power", "webbase", "amazon")
emails <- lapply(c(FALSE, TRUE), departments)
papers <- lapply(networks, paper_clusters, 5)
table <- rbind(
  for_each_case(papers, 4, times, gap_row),
  for_each_case(emails, 5, times, gap_row)
)
closed <- function(rows) {
  list(
    cases = nrow(rows), within_5 = sum(rows$gap <= 0.05),
    median_gap = stats::median(rows$gap), largest_gap = max(rows$gap),
    median_seconds = stats::median(rows$seconds),
    most_seconds = max(rows$seconds)
  )
}
report("Few seeds", summarize_by(table, "network", closed))
report("In all (80% within 5%, in 2 seconds)", data.frame(closed(table)))

seedable_row <- function(graph, targets, n, beta) {
  gap_row(graph, audience(targets, seedable = TRUE), n, beta)
}
many <- rbind(
  for_each_case(emails, c(20, 100, 200), 0.5, gap_row),
  for_each_case(emails, 60, 0.5, seedable_row)
)
report(
  "Many seeds, 60 being seedable (90% within 5%)",
  summarize_by(many, c("network", "n"), closed)
)
