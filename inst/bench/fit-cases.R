# Studies for fit.R, from a simulator that shares nothing with the package's.

# `sites` rings of `size` people. Each is tied to the two nearest on either
# side, and a tenth of the ends are then moved, so there are triangles and
# shortcuts.
new_people <- function(sites, size) {
  edges <- do.call(rbind, lapply(seq_len(sites) - 1, function(site) {
    ring <- igraph::sample_smallworld(1, size, 2, 0.1)
    igraph::as_edgelist(ring) + site * size
  }))
  count <- sites * size
  list(
    from = c(edges), to = c(edges[, 2:1]), edges = edges,
    nodes = data.frame(
      node = seq_len(count), site = rep(seq_len(sites), each = size),
      age = stats::rnorm(count), poor = stats::rbinom(count, 1, 0.4)
    )
  )
}

# Tosses a coin for each arc from an infectious node, and one for each node, at
# each step. `beta` has a chance for each arc, `outside` is a function of the
# step, and `period` has each node's.
plain_cascade <- function(people, seeds, beta, outside, period, deadline) {
  count <- nrow(people$nodes)
  step <- replace(rep(Inf, count), seeds, 0)
  for (now in seq_len(deadline)) {
    live <- (step < now & now <= step + period)[people$from]
    hit <- c(
      people$to[live & stats::runif(length(live)) < beta],
      which(stats::runif(count) < outside(now))
    )
    step[hit] <- pmin(step[hit], now)
  }
  data.frame(node = seq_len(count), step = step)[is.finite(step), ]
}

chance_of <- function(log_hazard) -expm1(-exp(log_hazard))

# A function that draws a study, fits it and gives the row with the `truth`.
# `hide` turns the cascade into what was observed, and `...` is for the fit.
study_case <- function(chance = 0.06, outside = 0.02, gamma = Inf,
                       hide = identity, covariates = FALSE, differ = 0,
                       sites = 1, size = 400, recovery = "fixed", ...) {
  function() {
    people <- new_people(sites, size)
    nodes <- people$nodes
    close <- stats::rbinom(nrow(people$edges), 1, 0.5)
    level <- log(outside) + stats::rnorm(sites, 0, differ)[nodes$site]
    chances <- chance
    background <- \(step) chance_of(level)
    if (covariates) {
      chances <- chance_of(log(chance) + 0.7 * (c(close, close) - 0.5))
      background <- function(step) {
        chance_of(level + 0.4 * nodes$age - 0.5 * nodes$poor + 0.05 * step)
      }
    }
    period <- gamma
    if (recovery == "geometric") {
      period <- 1 + stats::rgeom(nrow(nodes), 1 / gamma)
    }
    seeds <- sample(nrow(nodes), nrow(nodes) / 20)
    seen <- hide(plain_cascade(people, seeds, chances, background, period, 8))
    graph <- as_spread_graph(
      data.frame(from = people$edges[, 1], to = people$edges[, 2], close),
      nodes = nodes
    )
    fit <- suppressWarnings(fit_spread(
      graph, seen,
      gamma = gamma, recovery = recovery, deadline = 8, ...
    ))
    data.frame(
      as.data.frame(fit),
      truth = mean(chances), misfit = any(grepl("not reproduce", fit$notes)),
      rough = any(grepl("not settled", fit$notes))
    )
  }
}

some_seen <- function(x) x[x$step == 0 | stats::runif(nrow(x)) < 0.7, ]

in_twos <- function(x) {
  x$step <- 2 * ceiling(x$step / 2)
  x$earliest <- pmax(x$step - 1, 0)
  x
}

no_times <- function(x) {
  x$step[x$step > 0] <- NA
  x
}

fit_cases <- list(
  whole = study_case(),
  covariates = study_case(
    covariates = TRUE, beta = ~close, background = ~ age + poor + step
  ),
  seen = study_case(hide = some_seen, reported = 0.7),
  twos = study_case(hide = in_twos),
  untimed = study_case(hide = no_times),
  none = study_case(0, 0.05),
  none_covariates = study_case(0, 0.05, beta = ~close),
  none_untimed = study_case(0, 0.05, hide = no_times),
  sites = study_case(differ = 0.7, sites = 30, size = 50, cluster = "site"),
  sites_ignored = study_case(differ = 0.7, sites = 30, size = 50),
  none_sites = study_case(
    0, 0.05,
    differ = 0.7, sites = 30, size = 50, cluster = "site"
  ),
  geometric = study_case(0.15, gamma = 2, recovery = "geometric"),
  brief_seen = study_case(
    0.3, 0, 1, some_seen,
    reported = 0.7, background = NULL
  ),
  brief_untimed = study_case(0.3, 0, 1, no_times, background = NULL)
)
