# What is wrong with a fit, and the simulations that show it.

# Sentences, which fit_spread() gives as warnings and print() repeats. Advice
# follows a line break, and is left out of the results that quote them.
fit_notes <- function(fit) {
  estimate <- fit$estimate
  peak <- estimate$peak
  unknown <- rowSums(fit$data$basis != 0)[coefficient_places(fit$data)] == 0
  shares <- estimate$shares
  if (identical(estimate$limits, c(0, 1))) {
    shares <- 0:1
  }
  c(
    aliased = if (any(unknown)) {
      paste0(
        "The data can't tell these from the other terms, so they are NA and ",
        "count as 0: ", list_ids(names(fit$coefficients)[unknown]), "."
      )
    },
    inseparable = if (isTRUE(diff(shares) > 0.5)) {
      paste0(
        "The data can't separate the network from the background: within the ",
        "interval of beta, it causes from ", round(100 * shares[[1]]), "% to ",
        round(100 * shares[[2]]), "% of the infections."
      )
    },
    incomplete = if (isTRUE(attr(curvature(peak), "blind"))) {
      paste(
        "The data are too incomplete to separate some of the terms, whose",
        "standard errors are then too small.\nTry fewer terms."
      )
    },
    unexplained = if (peak$unexplained >= 0.5) {
      paste(
        count_of(round(peak$unexplained), "infection"),
        "had no infectious neighbour in any history that was tried, and",
        "counted as seeds.\nGive a `background`."
      )
    },
    unsettled = if (!peak$settled || isTRUE(peak$error > 0.25)) {
      "The fit did not converge, so its estimates and intervals are rough."
    },
    degree = degree_note(fit), misfit = misfit_note(fit)
  )
}

# Well-connected people have more neighbours who adopt. If they also adopt more
# by themselves, that looks like spread. So a claim of spread is tested again
# with the degree in the background, and within sites if there are any.
degree_note <- function(fit) {
  row <- as.data.frame(fit)
  data <- if (isTRUE(row$p_network < 0.05)) {
    with_node_terms(
      within_data(fit$data, fit$estimate) %||% fit$data, log1p(fit$data$degree)
    )
  }
  if (is.null(data)) {
    return()
  }
  chain <- new_chain(data)
  found <- with_test(chain, find_estimate(chain))
  # The estimate has moved if each lies outside the other's interval.
  slope <- mean_beta(data, found$peak$par)$gradient
  error <- sqrt(sum(slope * covariance(found$peak) %*% slope))
  moved <- abs(found$beta - row$beta) > 1.96 * error &&
    (found$beta < row$beta_lower || found$beta > row$beta_upper)
  if (found$p >= 0.05 || moved) {
    paste0(
      "The fit's conclusion changes if the background may depend on a node's ",
      "degree: beta is then ", signif(found$beta, 2), " (", p_text(found$p),
      " for no spread).\nTo allow for that, add `log1p(",
      if (fit$graph$directed) "in_", "degree)` to `background`."
    )
  }
}

# A list with a table for each of `count` studies like the fit's: `run`, the
# `node`'s index and `step`, for the infections that are seen. `key` is a
# function of a number that gives a key.
simulate_studies <- function(fit, count, key = \(i) draw_key()) {
  process <- at_beta(new_process(
    fit$graph, fit, 1, "fixed", NULL,
    deadline = fit$deadline
  ))
  events <- fit$events
  first <- events$step == 0
  seeds <- lapply(
    split(events$node[first], factor(events$run[first], seq_len(fit$runs))),
    sort
  )
  # Cascades with the same seeds are simulated together.
  alike <- split(seq_along(seeds), match(seeds, unique(seeds)))
  found <- stack_tables(lapply(alike, function(runs) {
    trace <- .Call(
      C_trace, local_host("Simulating", TRUE), process, seeds[[runs[[1]]]],
      list(
        runs = check_runs(count * length(runs)), key = key(runs[[1]]),
        most_rows = limits$rows
      )
    )
    if (is.null(trace)) {
      check_limit(limits$rows + 1, "rows", "Lower `nsim`.")
    }
    list(
      study = (trace$run - 1L) %/% length(runs) + 1L,
      run = runs[(trace$run - 1L) %% length(runs) + 1L],
      node = trace$node, step = trace$step
    )
  }))
  if (any(fit$reported < 1)) {
    reported <- rep_len(fit$reported, length(fit$graph$ids))
    seen <- stats::runif(length(found$step)) < reported[found$node]
    found <- take_rows(found, seen | found$step == 0)
  }
  rows <- split(
    seq_along(found$study),
    structure(found$study, levels = as.character(1:count), class = "factor")
  )
  lapply(unname(rows), \(x) take_rows(found[-1], x))
}

# The numbers infected by each step from 0 to `last`.
adoption_curve <- function(steps, last) {
  cumsum(tabulate(steps + 1, last + 1))
}

last_step <- function(fit) {
  if (is.finite(fit$deadline)) fit$deadline else max(fit$events$step) + 1
}

# Sets the data beside studies simulated from the fit, in three ways. The keys
# are fixed, so that a fit to complete data needs none of R's random numbers.
misfit_note <- function(fit) {
  events <- fit$events
  adjacency <- fit$graph$adjacency
  work <- length(events$node) * (1 + mean(degrees(adjacency)))
  studies <- simulate_studies(
    fit, round(min(max(1e6 / work, 20), 100)),
    \(i) c(0L, 0L, i %/% 65536L, i %% 65536L)
  )
  last <- min(last_step(fit), limits$gamma)
  curves <- vapply(studies, \(x) adoption_curve(x$step, last), 0 * 0:last)
  # Of the curves that the ranges allow, the nearest to the model's.
  curve <- pmin(
    pmax(rowMeans(curves), adoption_curve(events$step, last)),
    adoption_curve(events$earliest, last)
  )
  site <- if (is.null(fit$sites)) cluster_numbers(fit$graph, fit$cluster)
  patterns <- vapply(c(list(events), studies), function(study) {
    sqrt(c(
      length(study$node), infected_pairs(study, adjacency),
      site_spread(study, site)
    ))
  }, numeric(3))
  # Both grow with the size of the outbreak, which the curve has judged.
  sizes <- cbind(1, patterns[1, ], patterns[1, ]^2)
  trend <- stats::lm.fit(sizes[-1, ], t(patterns[-1, -1]))$coefficients
  patterns <- patterns[-1, ] - t(sizes %*% replace(trend, is.na(trend), 0))
  wrong <- c(
    "the numbers infected by each step" = any(is_far(curve, curves)),
    stats::setNames(
      is_far(patterns[, 1], patterns[, -1]),
      c("how often neighbours are both infected", "how much the sites differ")
    )
  )
  if (any(wrong)) {
    paste0(
      "The fitted model does not reproduce ",
      paste(names(which(wrong)), collapse = ", nor "),
      ", though its intervals assume that it is right.",
      "\nTry other terms, or `gamma`."
    )
  }
}

infected_pairs <- function(study, adjacency) {
  sum(!is.na(arcs_out_of(study, list(adjacency = adjacency))$receiver))
}

# Pearson's statistic, but for a factor, for the same share in every site.
site_spread <- function(study, site) {
  if (is.null(site)) {
    return(0)
  }
  sizes <- tabulate(site)
  counts <- tabulate(site[study$node], length(sizes))
  sum((counts - sizes * sum(counts) / sum(sizes))^2 / sizes)
}

# Beyond every simulation, and 4 standard deviations from their mean. A count
# may also be off by one or two, which matters where it hardly varies.
is_far <- function(observed, simulated) {
  spread <- sqrt(apply(simulated, 1, stats::var) + 0.25)
  abs(observed - rowMeans(simulated)) > 4 * spread &
    rowSums(simulated < observed) %in% c(0, ncol(simulated))
}
