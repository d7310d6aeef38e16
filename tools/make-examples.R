# Makes the invented examples in inst/extdata. Run from the package's folder:
# Rscript tools/make-examples.R

# An organization of ten teams.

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
  utils::write.csv(table, path, row.names = FALSE, quote = FALSE, na = "")
}
save_table(contacts, "contacts.csv")
save_table(people, "people.csv")

# A survey of twelve villages, with a pilot in the first six. The package plays
# no part here, so that vignette("field-study") can check its fit.

# Each household names up to three: most often the popular, those who live in
# its hamlet, and those who are as poor. 0 is nobody, and 99 no answer.
survey_village <- function(village, size) {
  hamlet <- sample(4, size, replace = TRUE)
  poor <- stats::rbinom(size, 1, c(0.7, 0.4, 0.2, 0.1)[hamlet])
  popular <- stats::rlnorm(size, 0, 0.7)
  named <- t(vapply(seq_len(size), function(id) {
    weight <- popular * 8^(hamlet == hamlet[id]) * 2^(poor == poor[id])
    count <- 1 + stats::rbinom(1, 2, 0.6)
    c(sample(size, count, prob = replace(weight, id, 0)), rep(0, 3 - count))
  }, numeric(3)))
  named[stats::runif(size) < 0.05, ] <- 99
  colnames(named) <- paste0("talk", 1:3)
  data.frame(village, id = seq_len(size), poor, named)
}

# A tenth are invited by lot, and 70% of those agree. In each of four weeks, one
# who knows tells each contact with chance 0.15, and 1% hear from outside.
pilot_village <- function(rows) {
  size <- nrow(rows)
  tied <- matrix(FALSE, size, size)
  ends <- cbind(rows$id, unlist(rows[paste0("talk", 1:3)]))
  tied[ends[!ends[, 2] %in% c(0, 99), ]] <- TRUE
  rows$invited <- as.integer(rows$id %in% sample(size, round(size / 10)))
  rows$heard <- ifelse(rows$invited & stats::runif(size) < 0.7, 0, NA)
  for (week in 1:4) {
    tellers <- c((tied | t(tied)) %*% !is.na(rows$heard))
    hears <- stats::runif(size) > (1 - 0.01) * (1 - 0.15)^tellers
    rows$heard[hears & is.na(rows$heard)] <- week
  }
  rows
}

set.seed(2026)
villages <- Map(survey_village, LETTERS[1:12], sample(60:90, 12))
villages[1:6] <- lapply(villages[1:6], pilot_village)
villages[7:12] <- lapply(villages[7:12], cbind, invited = NA, heard = NA)
survey <- do.call(rbind, villages)
survey$wave <- ifelse(is.na(survey$invited), "main", "pilot")
save_table(survey, "survey.csv")
