# Whether the certificate holds, on problems small enough to enumerate.

source("common.R")
source("groups.R")
for (name in c("oracles", "models", "starts", "optimize")) {
  source(sprintf("../../tests/testthat/helper-%s.R", name))
}
set.seed(1)
problems <- as.integer(Sys.getenv("PROBLEMS", "60"))

with_quota <- function() sample(c("exact", "most"), 1)
kinds <- list(
  ordinary = random_task,
  `rare hits` = \() random_task(rare_hit_case()),
  `rare outbreaks` = \() random_task(rare_outbreak_case()),
  constraints = \() random_task(floored = stats::runif(1) < 0.5, capped = TRUE),
  `directed giants` = giant_task,
  `separate sites` = \() random_task(sites_case(), quotas = with_quota()),
  `refusals, background` = \() starts_task(quotas = with_quota())
)

# Each problem is solved twice. A refusal is counted, since every problem has a
# set that meets its demands.
task_rows <- function(kind) {
  task <- kinds[[kind]]()
  do.call(rbind, lapply(c(1, 0.05), function(effort) {
    row <- tryCatch(
      check_task(task, effort = effort),
      targetspread_unmet = function(error) NULL
    )
    data.frame(
      kind, effort,
      refused = is.null(row), allowed = isTRUE(row$allowed),
      within_2 = isTRUE(row$shortfall <= 0.02),
      bound_holds = isTRUE(row$margin >= 0),
      gap_holds = isTRUE(row$gap >= row$shortfall),
      if_3_bolder = isTRUE(row$margin >= 0.03),
      broken = isFALSE(row$meets), in_silence = isFALSE(row$meets || row$warned)
    )
  }))
}

table <- do.call(rbind, lapply(rep(names(kinds), problems), task_rows))
counts <- function(rows) as.list(colSums(rows[-(1:2)]))
report("Each kind", summarize_by(table, c("effort", "kind"), counts))
report("All (95% must hold)", summarize_by(table, "effort", counts))
