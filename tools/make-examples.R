# Makes the example network in inst/extdata: an invented organization of ten
# teams. Run from the package's folder: Rscript tools/make-examples.R

set.seed(2026)
teams <- c(
  "design", "finance", "legal", "logistics", "research", "safety", "sales",
  "support", "systems", "training"
)
team <- rep(teams, each = 15)
people <- data.frame(id = paste0(team, "-", 1:15), team = team)

pairs <- t(utils::combn(nrow(people), 2))
sociable <- stats::rgamma(nrow(people), shape = 2.5, rate = 2.5)
together <- team[pairs[, 1]] == team[pairs[, 2]]
chance <- ifelse(together, 0.24, 0.009) *
  sociable[pairs[, 1]] * sociable[pairs[, 2]]
linked <- stats::runif(nrow(pairs)) < chance
contacts <- data.frame(
  from = people$id[pairs[linked, 1]], to = people$id[pairs[linked, 2]],
  p = round(stats::rbeta(sum(linked), 3, ifelse(together[linked], 9, 14)), 2)
)

save_table <- function(table, name) {
  path <- file.path("inst", "extdata", name)
  utils::write.csv(table, path, row.names = FALSE, quote = FALSE)
}
save_table(contacts, "contacts.csv")
save_table(people, "people.csv")
