# Answers for models with refusals and a background. A starts case is a model
# case (helper-models.R) with each node's `accept`, `count_seeds`, and a
# `background`: NULL, or a matrix with a row for each step up to the deadline
# and a column for each node.

on_each_kernel <- function(action) {
  kernels <- stats::setNames(nm = c("sparse", "dense", "paths", "plain"))
  lapply(kernels, function(kernel) {
    withr::with_options(list(targetspread.kernel = kernel), action())
  })
}

# `varies` says by what the background does, or that there is "none".
starts_case <- function(..., declines = stats::runif(1) < 0.7,
                        varies = sample(background_kinds(), 1),
                        count_seeds = stats::runif(1) < 0.7, size = 5,
                        deadline = sample(c(1:5, if (none) Inf), 1)) {
  none <- varies == "none"
  case <- model_case(..., deadline = deadline, size = size)
  case$accept <- if (declines) sample(c(0, 0.3, 0.6, 0.8, 1), size, TRUE) else 1
  case$accept <- rep_len(case$accept, size)
  case[c("varies", "count_seeds")] <- list(varies, count_seeds)
  if (!none) {
    draw <- function(count, by) {
      if (varies %in% c(by, "both")) sample(0:5 / 10, count, TRUE) else 0.3
    }
    case$by_step <- rep_len(draw(deadline, "step"), deadline)
    case$by_node <- rep_len(draw(size, "node"), size)
    case$background <- outer(case$by_step, case$by_node)
  }
  case
}

background_kinds <- function() {
  c("none", "nothing", "step", "node", "both")
}

starts_model <- function(case, beta = model_beta(case)) {
  background <- switch(case$varies,
    none = 0,
    nothing = 0.09,
    step = ~ 0.3 * case$by_step[step],
    node = ~ 0.3 * case$by_node[node],
    both = ~ case$by_step[step] * case$by_node[node]
  )
  accept <- stats::setNames(case$accept, seq_len(case$size))
  spread_model(beta, case$gamma, case$recovery, accept, background)
}

starts_audience <- function(case) {
  audience(
    case$targets, "worth", "worth", case$deadline, case$seedable,
    case$count_seeds
  )
}

# A function that gives each node's exact risk from any seeds, by the Markov
# chain of the model's definition.
starts_risks <- function(case) {
  if (is.null(case$background)) {
    risks <- model_means(case, identity)
  } else {
    digits <- model_chain(case)$digits
    risks <- 1 * (digits > 0)
    for (step in rev(seq_len(case$deadline))) {
      chain <- model_chain(case, case$background[step, ])
      risks <- rowsum(chain$chance * risks[chain$to, ], chain$from)
    }
    risks <- risks[rowSums(digits > 1) == 0, ]
  }
  function(seeds) {
    accept <- replace(numeric(case$size), seeds, case$accept[seeds])
    chances <- Reduce(\(x, p) c(x * (1 - p), x * p), accept, 1)
    unname(drop(chances %*% risks))
  }
}

# The exact means of the columns of estimate_spread(), among `nodes`.
starts_means <- function(case, risks, seeds, nodes = seq_len(case$size)) {
  counted <- setdiff(nodes, if (!case$count_seeds) seeds)
  sides <- function(risk) {
    risk <- replace(numeric(case$size), counted, risk[counted])
    model_measures(case, rbind(risk))[1, 1:2]
  }
  means <- c(sides(risks(seeds)), sides(risks(seeds) - risks(NULL)))
  parts <- c("_infected", "_added")
  names(means) <- outer(c("targets", "others"), parts, paste0)
  if (is.null(case$background)) means[1:2] else means
}

# Whom the seeds add in each of `runs` worlds, drawn and searched in the slow,
# obvious way: a logical matrix with a column for each node.
added_in_worlds <- function(case, seeds, runs) {
  p <- model_chances(case)
  p[, case$immune] <- 0
  arcs <- which(p > 0, arr.ind = TRUE)
  draw <- function() matrix(stats::runif(runs * case$size), runs)
  periods <- matrix(case$gamma, runs, case$size)
  if (case$recovery == "geometric" && is.finite(case$gamma)) {
    periods[] <- 1 + stats::rgeom(length(periods), 1 / case$gamma)
  }
  heeds <- draw()
  delays <- Map(function(from, to) {
    above <- heeds[, to] - sum(p[seq_len(from - 1), to])
    if (case$threshold) {
      return(ifelse(above > 0 & above < p[from, to], 1, Inf))
    }
    delay <- 1 + stats::rgeom(runs, p[from, to])
    ifelse(delay <= periods[, from], delay, Inf)
  }, arcs[, 1], arcs[, 2])
  reached <- function(steps) {
    for (i in rep(seq_along(delays), case$size)) {
      arrival <- steps[, arcs[i, 1]] + delays[[i]]
      steps[, arcs[i, 2]] <- pmin(steps[, arcs[i, 2]], arrival)
    }
    is.finite(steps) & steps <= case$deadline
  }
  steps <- matrix(Inf, runs, case$size)
  for (step in rev(seq_len(NROW(case$background)))) {
    steps[t(t(draw()) < case$background[step, ])] <- step
  }
  steps[, case$immune] <- Inf
  without <- reached(steps)
  steps[t(t(draw()) < case$accept & seq_len(case$size) %in% seeds)] <- 0
  added <- reached(steps) & !without
  added[, if (!case$count_seeds) seeds] <- FALSE
  added
}
