# How often the 95% limits hold the truth, and how wide they are: the tables of
# ?`spread-limits`. Name some of runs, starts, sets, differences and beta on the
# command line to get only those.

source("common.R")
source("coverage-cases.R")
repeats <- 500
measures <- c("p_hit", "targets_infected", "others_infected", "ratio")

# The rows that `action` gives, `repeats` times, with whether it `warned`.
repeated <- function(action) {
  rows <- lapply(seq_len(repeats), function(i) {
    warned <- FALSE
    result <- withCallingHandlers(
      action(),
      targetspread_limits_warning = function(warning) {
        warned <<- TRUE
        invokeRestart("muffleWarning")
      }
    )
    c(as.list(result), list(warned = rep(warned, nrow(result))))
  })
  as.data.frame(data.table::rbindlist(rows))
}

ends <- function(found, names, end) {
  as.matrix(found[paste0(names, end)])
}

# Percentages, for the worst of the measures that `truth` names.
coverage <- function(found, truth) {
  coverage_of_rows(found, t(truth)[rep(1, nrow(found)), , drop = FALSE])
}

# The same, with a row of `truth` for each row found.
coverage_of_rows <- function(found, truth) {
  names <- colnames(truth)
  holds <- ends(found, names, "_lower") <= truth + 1e-9 &
    ends(found, names, "_upper") >= truth - 1e-9
  data.frame(
    covered = 100 * min(colMeans(holds)),
    or_warned = 100 * min(colMeans(holds | found$warned)),
    warned = 100 * mean(found$warned)
  )
}

widths <- function(found, names) {
  width <- ends(found, names, "_upper") - ends(found, names, "_lower")
  stats::setNames(apply(width, 2, stats::median), names)
}

means <- function(found) {
  x <- colMeans(found[measures[1:3]])
  c(x, ratio = x[["others_infected"]] / x[["targets_infected"]])
}

# Each measure's standard deviation over the rows, with the ratio's linearized.
deviations <- function(found) {
  truth <- means(found)
  found$ratio <- found$others_infected / truth[["targets_infected"]] -
    found$targets_infected * truth[["ratio"]] / truth[["targets_infected"]]
  vapply(found[measures], stats::sd, 0)
}

# The widest of the measures' median widths, over their normal ones. Where
# nearly every run hits, p_hit has no normal width to speak of.
width_ratio <- function(width, normal, p_hit) {
  max((width / normal)[c(p_hit < 0.97, TRUE, TRUE, TRUE)], na.rm = TRUE)
}

# The truth is the mean of the longest row: five million runs.
runs_rows <- function(case, name) {
  counts <- c(20, 100, 1000, 10000)
  found <- lapply(counts, function(runs) {
    repeated(\() do.call(estimate_spread, c(case, runs = runs)))
  })
  truth <- means(found[[4]])
  normal <- 2 * 1.96 * deviations(found[[4]]) * sqrt(10000)
  do.call(rbind, Map(function(found, runs) {
    data.frame(
      case = name, runs, hits = truth[["p_hit"]] * runs, coverage(found, truth),
      width = width_ratio(
        widths(found, measures), normal / sqrt(runs), truth[["p_hit"]]
      )
    )
  }, found, counts))
}

# Draws sets of targets from 2,000, whose mean is the truth. The width is that
# of the limits of f, over a t interval's.
sets_rows <- function(case, name) {
  targets <- replicate(2000, sample_targets(case$graph), simplify = FALSE)
  all <- suppressWarnings(compare_methods(
    case$graph, targets, 4, case$beta, c("delta_ci1", "hd"),
    runs = 1000
  ))
  rows <- expand.grid(sets = c(3, 5, 10, 30), method = unique(all$method))
  do.call(rbind, Map(function(sets, method) {
    own <- all[all$method == method, names(all) != "seeds"]
    found <- repeated(\() summary(own[sample(nrow(own), sets, TRUE), ]))
    t_width <- 2 * stats::qt(0.975, sets - 1) * deviations(own) / sqrt(sets)
    data.frame(
      case = name, method, sets, coverage(found, means(own)),
      width = (widths(found, measures) / t_width)[["targets_infected"]]
    )
  }, rows$sets, as.character(rows$method)))
}

# Each measure's width is over that of separate runs: the two sets' own limits,
# combined.
difference_rows <- function(case, name) {
  counts <- c(20, 100, 1000, 10000)
  found <- lapply(counts, function(runs) {
    found <- repeated(\() do.call(compare_seeds, c(case, runs = runs)))
    split(found, found$set)
  })
  longest <- found[[4]]
  names <- paste0(measures, "_difference")
  truth <- stats::setNames(means(longest[[2]]) - means(longest[[1]]), names)
  do.call(rbind, Map(function(found, runs) {
    own <- lapply(found, widths, measures)
    width <- widths(found[[2]], names) / sqrt(own[[1]]^2 + own[[2]]^2)
    data.frame(
      case = name, runs, coverage(found[[2]], truth),
      as.list(stats::setNames(width, c("p_hit", "f", "g", "ratio")))
    )
  }, found, counts))
}

# With `by`, a measure's coverage is over all the groups. The truth is as in
# runs_rows().
starts_rows <- function(case, name) {
  counts <- c(20, 100, 1000, 10000)
  found <- lapply(counts, function(runs) {
    repeated(\() do.call(estimate_spread, c(case, runs = runs)))
  })
  names <- c(measures[1:3], "targets_added", "others_added")
  names <- intersect(names, names(found[[4]]))
  group <- rep_len(seq_len(nrow(found[[4]]) / repeats), nrow(found[[4]]))
  truth <- rowsum(as.matrix(found[[4]][names]), group)[group, ] / repeats
  truth <- cbind(truth, ratio = truth[, ncol(truth)] / truth[, ncol(truth) - 1])
  # Without seeds there is no ratio.
  truth <- truth[, !is.nan(colSums(truth))]
  do.call(rbind, Map(function(found, runs) {
    data.frame(case = name, runs, coverage_of_rows(found, truth))
  }, found, counts))
}

beta_rows <- function(case, name) {
  do.call(rbind, lapply(c(2, 20), function(cascades) {
    found <- repeated(function() {
      seen <- do.call(trace_sir, c(case, runs = cascades))
      estimate_beta(case$graph, seen, case$gamma, case$recovery)
    })
    data.frame(
      case = name, cascades, infections = mean(found$infections),
      coverage(found, c(beta = case$beta)),
      width = unname(widths(found, "beta")) / (2 * 1.96 * stats::sd(found$beta))
    )
  }))
}

parts <- list(
  runs = list("One estimate", runs_cases, runs_rows),
  sets = list("summary() over sets of targets", sets_cases, sets_rows),
  starts = list("Refusals, a background and groups", starts_cases, starts_rows),
  differences = list("Four of five seeds alike", paired_cases, difference_rows),
  beta = list("estimate_beta()", beta_cases, beta_rows)
)
wanted <- commandArgs(trailingOnly = TRUE)
for (part in parts[if (length(wanted) > 0) wanted else names(parts)]) {
  set.seed(1)
  cases <- part[[2]]()
  report(part[[1]], do.call(rbind, Map(part[[3]], cases, names(cases))))
}
