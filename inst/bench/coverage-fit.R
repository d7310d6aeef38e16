# How often `_fit_lower` and `_fit_upper` hold the true reach. Each pilot is
# drawn and fitted, and predicts a campaign on other people. The pilots and the
# truth come from the plain simulator of fit-cases.R.

source("common.R")
source("fit-cases.R")

deadline <- 6

with_ties <- function(people) {
  people$close <- stats::rbinom(nrow(people$edges), 1, 0.5)
  ties <- data.frame(
    from = people$edges[, 1], to = people$edges[, 2], close = people$close
  )
  c(people, list(graph = as_spread_graph(ties, nodes = people$nodes)))
}

# A function that draws a cascade. Sites get new backgrounds each time.
true_model <- function(chance, covariates = FALSE, differ = 0) {
  function(people, seeds) {
    nodes <- people$nodes
    level <- log(0.02) + stats::rnorm(max(nodes$site), 0, differ)[nodes$site]
    if (covariates) {
      chance <- chance_of(log(chance) + 0.7 * (rep(people$close, 2) - 0.5))
      level <- level + 0.4 * nodes$age - 0.5 * nodes$poor
    }
    outside <- \(step) chance_of(level + covariates * 0.05 * step)
    plain_cascade(people, seeds, chance, outside, Inf, deadline)
  }
}

# The targets infected, and added, with the same coins for both.
true_reach <- function(model, people, seeds, runs = 3000) {
  counts <- vapply(sample.int(1e9, runs), function(key) {
    vapply(list(seeds, integer()), function(seeds) {
      set.seed(key)
      sum(people$nodes$poor[model(people, seeds)$node])
    }, 0)
  }, c(0, 0))
  c(infected = mean(counts[1, ]), added = mean(counts[1, ] - counts[2, ]))
}

cpu <- function(code) sum(system.time(code, gcFirst = FALSE)[1:2])

one_case <- function(name, model, hide = identity, sites = 4, size = 200, ...) {
  truth <- true_reach(model, campaign, seeds)
  who <- audience(~ poor == 1, deadline = deadline)
  rows <- lapply(seq_len(200), function(i) {
    pilot <- with_ties(new_people(sites, size, hubs = TRUE))
    seen <- hide(model(pilot, sample(sites * size, sites * size / 20)))
    fit <- suppressWarnings(
      fit_spread(pilot$graph, seen, gamma = Inf, deadline = deadline, ...)
    )
    bare <- spread_model(fit)
    bare$fit <- NULL
    predict <- function(model) {
      suppressWarnings(estimate_spread(campaign$graph, seeds, model, who))
    }
    both <- cpu(found <- predict(fit))
    holds <- function(name, ends) {
      ends <- found[paste0("targets_", name, ends, c("_lower", "_upper"))]
      ends[[1]] <= truth[[name]] && truth[[name]] <= ends[[2]]
    }
    c(
      added = holds("added", "_fit"), infected = holds("infected", "_fit"),
      simulation_alone = holds("added", ""),
      width = found$targets_added_fit_upper - found$targets_added_fit_lower,
      estimate = found$targets_added,
      both = both, alone = if (i <= 20) cpu(predict(bare)) else NA
    )
  })
  rows <- as.data.frame(do.call(rbind, rows))
  row <- data.frame(
    case = name, truth = truth[["added"]], t(100 * colMeans(rows[1:3])),
    width_over_ideal = mean(rows$width) / (3.92 * stats::sd(rows$estimate)),
    extra_time = sum(rows$both[1:20]) / sum(rows$alone[1:20]) - 1
  )
  message(paste(format(row, digits = 3), collapse = "  "))
  row
}

set.seed(1)
campaign <- with_ties(new_people(10, 200, hubs = TRUE))
seeds <- sample(which(campaign$nodes$poor == 0), 60)
report("Coverage in percent, over 200 pilots", rbind(
  one_case("complete data", true_model(0.03)),
  one_case(
    "covariates", true_model(0.03, covariates = TRUE),
    beta = ~close, background = ~ age + poor + step
  ),
  one_case(
    "cluster", true_model(0.03, differ = 0.5),
    sites = 20, size = 50, cluster = "site"
  ),
  one_case("beta near 0", true_model(0.003)),
  one_case("no spread", true_model(0)),
  one_case("no times", true_model(0.03), hide = no_times)
))
