# Studies for fit.R, from a simulator that shares nothing with the package's.

# `sites` rings of `size` people. Each is tied to the two nearest on either
# side, and a tenth of the ends are then moved, so there are triangles and
# shortcuts. With `hubs`, the mean degree is 6 and the largest about 30.
new_people <- function(sites, size, hubs = FALSE) {
  edges <- do.call(rbind, lapply(seq_len(sites) - 1, function(site) {
    ties <- if (hubs) {
      igraph::sample_fitness(3 * size, sample(stats::qgamma(ppoints(size), 2)))
    } else {
      igraph::sample_smallworld(1, size, 2, 0.1)
    }
    igraph::as_edgelist(ties) + site * size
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
# `shift` gives each person's own change in the log background. `hide` turns the
# cascade into what was observed, and `unknown` is the share of people whose
# outcome is not. `...` is for the fit.
study_case <- function(chance = 0.06, outside = 0.02, gamma = Inf,
                       hide = identity, covariates = FALSE, differ = 0,
                       sites = 1, size = 400, recovery = "fixed", hubs = FALSE,
                       shift = \(people) 0, unknown = 0, ...) {
  function() {
    people <- new_people(sites, size, hubs)
    nodes <- people$nodes
    close <- stats::rbinom(nrow(people$edges), 1, 0.5)
    levels <- log(outside) + stats::rnorm(sites, 0, differ)
    level <- levels[nodes$site] + shift(people)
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
    nodes$known <- !nodes$node %in% sample(nrow(nodes), unknown * nrow(nodes))
    seen <- seen[seen$step %in% 0 | nodes$known[seen$node], ]
    graph <- as_spread_graph(
      data.frame(from = people$edges[, 1], to = people$edges[, 2], close),
      nodes = nodes
    )
    time <- system.time(fit <- suppressWarnings(fit_spread(
      graph, seen,
      gamma = gamma, recovery = recovery, deadline = 8, ...
    )), gcFirst = FALSE)
    notes <- names(fit$notes)
    data.frame(
      as.data.frame(fit),
      truth = mean(chances), misfit = "misfit" %in% notes,
      rough = "unsettled" %in% notes, degree = "degree" %in% notes,
      seconds = sum(time[1:2]), sites_covered(fit, levels, log(outside))
    )
  }
}

# The share of the sites' `own` intervals that hold their true log backgrounds,
# and whether that of the `median` site does.
sites_covered <- function(fit, levels, median) {
  holds <- \(ends, truth) mean(ends[, 1] <= truth & truth <= ends[, 2])
  if (!is.null(fit$sites)) {
    list(
      own = holds(log(fit$sites[3:4]), levels - median),
      median = holds(confint(fit, 2), median)
    )
  } else if (any(grepl("factor(site)", names(coef(fit)), fixed = TRUE))) {
    list(own = holds(confint(fit)[-1, , drop = FALSE], levels), median = NA)
  } else {
    list(own = NA, median = NA)
  }
}

# A background that is proportional to `form` of the degree.
by_degree <- function(form) {
  function(people) {
    rates <- form(tabulate(people$to, nrow(people$nodes)))
    log(rates / mean(rates))
  }
}

# A hidden trait with a standard deviation of 1, averaged thrice over friends.
alike <- function(people) {
  trait <- stats::rnorm(nrow(people$nodes))
  everyone <- seq_along(trait)
  for (i in 1:3) {
    friends <- trait[c(people$from, everyone)]
    trait <- tapply(friends, c(people$to, everyone), mean)
  }
  c(scale(trait))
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
  brief_untimed = study_case(0.3, 0, 1, no_times, background = NULL),
  half_unknown = study_case(unknown = 0.5, reported = "known"),
  half_undeclared = study_case(unknown = 0.5)
)

site_case <- function(sites = 40, size = 50, differ = 0.7, ...,
                      background = ~ (1 | site)) {
  study_case(
    sites = sites, size = size, differ = differ, background = background, ...
  )
}

site_cases <- list(
  random = site_case(),
  random_400 = site_case(400),
  random_few = site_case(8, 200),
  random_slight = site_case(differ = 0.2),
  random_none = site_case(chance = 0, outside = 0.05),
  random_untimed = site_case(20, hide = no_times),
  factor = site_case(background = ~ 0 + factor(site), cluster = "site")
)

hub_case <- function(chance, form = \(degree) 1 + 0 * degree, ...) {
  study_case(chance, 0.04, hubs = TRUE, shift = by_degree(form), ...)
}

alike_case <- function(chance, ...) {
  study_case(chance, 0.03, shift = alike, lottery = seed_pool(), ...)
}

# For what a fit claims, rightly or not.
claim_cases <- list(
  degree = hub_case(0, \(degree) 0.1 + degree, size = 1000),
  degree_small = hub_case(0, \(degree) 0.1 + degree),
  degree_root = hub_case(0, \(degree) sqrt(0.1 + degree), size = 1000),
  degree_line = hub_case(0, \(degree) 3 + degree, size = 1000),
  degree_exp = hub_case(0, \(degree) exp(degree / 8), size = 1000),
  degree_jump = hub_case(0, \(degree) 1 + 2 * (degree > 6), size = 1000),
  degree_sites = hub_case(
    0, \(degree) 0.1 + degree,
    sites = 20, size = 100, differ = 0.5, cluster = "site"
  ),
  degree_untimed = hub_case(0, \(degree) 0.1 + degree, hide = no_times),
  spread_0.01 = hub_case(0.01, size = 1000),
  spread_0.02 = hub_case(0.02, size = 1000),
  spread_0.04 = hub_case(0.04, size = 1000),
  spread_small = hub_case(0.04),
  spread_sites = hub_case(
    0.04,
    sites = 20, size = 100, differ = 0.5, cluster = "site"
  ),
  spread_untimed = hub_case(0.04, hide = no_times),
  alike = alike_case(0, size = 1000),
  alike_sites = alike_case(
    0,
    sites = 20, size = 50, hubs = TRUE, differ = 0.7, cluster = "site"
  ),
  alike_0.02 = alike_case(0.02, size = 1000),
  alike_0.06 = alike_case(0.06, size = 1000)
)
