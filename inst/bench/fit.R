# The simulated figures of ?`fit-method`. Name some of coverage, claims, sites
# and speed on the command line to get only those. After the first three, the
# names of cases pick those.

source("common.R")
source("fit-cases.R")
asked <- commandArgs(trailingOnly = TRUE)
wants <- function(part) length(asked) == 0 || part %in% asked
describe_machine()

# Repeat i of every case starts from set.seed(i).
run_cases <- function(part, cases, figures) {
  chosen <- intersect(asked, names(cases))
  for (name in if (length(chosen) > 0) chosen else names(cases)) {
    repeats <- c(
      geometric = 1000, random_400 = 40, random_untimed = 50,
      spread_untimed = 100
    )[name]
    rows <- lapply(seq_len(if (is.na(repeats)) 200 else repeats), \(i) {
      set.seed(i)
      cases[[name]]()
    })
    means <- lapply(figures(do.call(rbind, rows)), mean)
    report(part, data.frame(case = name, means))
  }
}

coverage <- function(rows) {
  list(
    truth = rows$truth, mean = rows$beta,
    covers = rows$beta_lower <= rows$truth & rows$truth <= rows$beta_upper,
    width = rows$beta_upper - rows$beta_lower, rejects = rows$p_network < 0.05,
    misfit = rows$misfit, rough = rows$rough, seconds = rows$seconds
  )
}

if (wants("coverage")) {
  run_cases("Coverage", fit_cases, coverage)
}

if (wants("sites")) {
  run_cases("Sites", site_cases, \(x) c(coverage(x), x[c("own", "median")]))
}

if (wants("claims")) {
  run_cases("Claims of spread", claim_cases, function(rows) {
    claims <- rows$p_network < 0.05
    list(
      claims = claims, degree_warning = rows$degree,
      unwarned = claims & !rows$degree, seconds = rows$seconds,
      lottery = if (is.null(rows$p_lottery)) NA else rows$p_lottery <= 0.05
    )
  })
}

# The mean degree is 10, and about half the nodes adopt.
large_fit <- function(nodes, beta, background) {
  source("fit-cases.R")
  set.seed(1)
  edges <- random_edges(nodes, 5 * nodes)
  edges$close <- stats::runif(nrow(edges))
  table <- data.frame(
    node = seq_len(nodes), age = stats::rnorm(nodes),
    income = stats::rnorm(nodes), poor = stats::rbinom(nodes, 1, 0.4)
  )
  graph <- suppressMessages(as_spread_graph(edges, FALSE, table))
  people <- list(
    from = c(graph$from, graph$to), to = c(graph$to, graph$from), nodes = table
  )
  seen <- plain_cascade(
    people, seq_len(nodes / 100), 0.015,
    \(step) chance_of(-5 + 0.3 * table$age - 0.2 * table$income), Inf, 20
  )
  rm(edges, people)
  time <- system.time(fit <- fit_spread(
    graph, seen, stats::as.formula(beta), stats::as.formula(background),
    gamma = Inf, deadline = 20
  ))
  list(
    nodes = nodes, beta = beta, background = background,
    infected = nrow(seen) / nodes, estimate = as.data.frame(fit)$beta,
    cpu = sum(time[1:2]), seconds = time[[3]]
  )
}

if (wants("speed")) {
  three <- "~ age + income + poor"
  report("Complete data over 20 steps", rbind(
    in_new_process(large_fit, 1e4, "~ 1", three),
    in_new_process(large_fit, 1e5, "~ 1", three),
    in_new_process(large_fit, 1e6, "~ 1", three),
    in_new_process(large_fit, 1e5, "~ close", "~ age + income + step"),
    in_new_process(large_fit, 1e5, "~ close + from_age + to_age", "~ 1"),
    in_new_process(large_fit, 1e5, "~ 1", paste(three, "+ factor(step)"))
  ))
}
