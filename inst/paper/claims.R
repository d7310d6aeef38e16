# The claims in Section 4 of the paper, each as a number that must pass a bar.
# vignette("reproducing-the-paper") explains the method.

delta <- c("delta_ci1", "delta_ci2")
rivals <- setdiff(targetspread::paper_methods(), delta)

# For each network, matrices with a row for each set of targets.
by_network <- function(results) {
  lapply(split(as.data.frame(results), results$network), function(rows) {
    cells <- rows[rows$target_set == 1, c("method", "n", "beta")]
    wide <- function(column) matrix(column, ncol = nrow(cells), byrow = TRUE)
    list(
      cells = as.list(cells), hit = wide(rows$p_hit),
      f = wide(rows$targets_infected), g = wide(rows$others_infected)
    )
  })
}

pool <- function(networks, resample = FALSE) {
  lapply(networks, function(x) {
    sets <- seq_len(nrow(x$f))
    sets <- if (resample) sample(sets, replace = TRUE) else sets
    means <- lapply(x[c("hit", "f", "g")], \(m) colMeans(m[sets, ]))
    c(x$cells, means, list(ratio = means$g / means$f, share = means$f / 10))
  })
}

# How far the worst of the methods `a` leads the best of `b`, on each network:
# a difference of means, or for g/f a factor, over the cells where it is finite.
lead <- function(networks, a, b, measure = "hit") {
  vapply(networks, function(x) {
    values <- split(x[[measure]], x$method)
    pairs <- expand.grid(a = a, b = b, stringsAsFactors = FALSE)
    min(mapply(function(a, b) {
      if (measure != "ratio") {
        return(mean(values[[a]] - values[[b]]))
      }
      logs <- log(values[[b]] / values[[a]])
      if (any(is.finite(logs))) exp(mean(logs[is.finite(logs)])) else Inf
    }, pairs$a, pairs$b))
  }, 0)
}

# Mean P_t for each method, on one side of a random graph's threshold.
side_means <- function(networks, methods, side) {
  unlist(lapply(networks, function(x) {
    threshold <- if (max(x$beta) > 0.35) 1 / 3 else 1 / 4
    kept <- x$method %in% methods & sign(x$beta - threshold) == side
    tapply(x$hit[kept], x$method[kept], mean)
  }))
}

slopes <- function(x) {
  vapply(split(seq_along(x$hit), x$method), function(rows) {
    stats::cov(x$beta[rows], x$hit[rows]) / stats::var(x$beta[rows])
  }, 0)
}

claim <- function(on, text, number, statistic, above = NULL, below = NULL) {
  list(
    on = on, text = text, number = number, statistic = statistic,
    bar = c(above, below), sign = if (is.null(above)) -1 else 1
  )
}

leading_claims <- function(on, where) {
  by_level <- lapply(1:2, function(level) {
    text <- paste(where, "DCI at level", level, "beats every rival in")
    list(
      claim(on, paste(text, "P_t"), "least lead",
        \(x) min(lead(x, delta[level], rivals)),
        above = 0
      ),
      claim(on, paste(text, "g/f"), "least factor",
        \(x) min(lead(x, delta[level], rivals, "ratio")),
        above = 1
      )
    )
  })
  unlist(by_level, recursive = FALSE)
}

level_claims <- function(on, where) {
  list(
    claim(on, paste(where, "level 1 beats level 2 in P_t"), "mean lead",
      \(x) mean(lead(x, delta[1], delta[2])),
      above = 0
    ),
    claim(on, paste(where, "level 1 beats level 2 in g/f"), "mean factor",
      \(x) mean(lead(x, delta[1], delta[2], "ratio")),
      above = 1
    )
  )
}

random_claims <- list(
  claim("er", "ER: DCI is best in the share of targets", "least lead",
    \(x) min(lead(x, delta, rivals, "share")),
    above = 0
  ),
  claim("er", "ER: the two levels have similar P_t", "largest gap",
    \(x) max(abs(lead(x, delta[1], delta[2]))),
    below = 0.05
  ),
  claim("er", "ER: level 2 beats level 1 in g/f", "mean factor",
    \(x) mean(lead(x, delta[2], delta[1], "ratio")),
    above = 1
  ),
  claim("er", "ER: P_t rises with beta for every method", "least slope",
    \(x) min(unlist(lapply(x, slopes))),
    above = 0
  ),
  claim("er", "ER: below the threshold, Rand, Eig and HD hardly reach a target",
    "largest P_t", \(x) max(side_means(x, c("random", "eig", "hd"), -1)),
    below = 0.05
  ),
  claim("er", "ER: above it, all but Rand almost always do", "least P_t",
    \(x) min(side_means(x, setdiff(c(delta, rivals), "random"), 1)),
    above = 0.9
  ),
  claim("er", "ER: Eigs beats Eig in P_t", "mean lead",
    \(x) mean(lead(x, "eigs", "eig")),
    above = 0
  ),
  claim("er", "ER: HDs beats HD in P_t", "mean lead",
    \(x) mean(lead(x, "hds", "hd")),
    above = 0
  )
)

sparse <- c("power", "amazon")
contrast <- function(values, names) {
  min(values[names]) - max(values[setdiff(names(values), names)])
}

real_claims <- list(
  claim("real1", "Real: HD lags most on power and amazon", "gap in P_t lead",
    \(x) contrast(lead(x, delta, "hd"), sparse),
    above = 0
  ),
  claim("real1", "Real: level 1 gains most on webbase", "gap in g/f factor",
    \(x) contrast(lead(x, delta[1], delta[2], "ratio"), "webbase"),
    above = 0
  ),
  claim("real2", "Two clusters: DCI leads most on power and amazon",
    "gap in P_t lead", \(x) contrast(lead(x, delta, rivals), sparse),
    above = 0
  )
)

paper_claims <- c(
  list(claim("depth", "A depth above 7 gains nothing", "largest gain in P_t",
    \(x) max(lead(x, "deep1", delta[1]), lead(x, "deep2", delta[2])),
    below = 0.02
  )),
  leading_claims("er", "ER:"), random_claims,
  leading_claims("sf", "Scale-free:"), level_claims("sf", "Scale-free:"),
  leading_claims("real1", "Real:"), level_claims("real1", "Real:"),
  real_claims[1:2], leading_claims("real2", "Two clusters:"), real_claims[3],
  leading_claims("real3", "Three clusters:")
)

# `results` is a list of results, named as the claims' `on`.
judge_claims <- function(results, claims = paper_claims, resamples = 400) {
  networks <- lapply(results, by_network)
  draws <- replicate(resamples, lapply(networks, pool, TRUE), simplify = FALSE)
  do.call(rbind, lapply(claims, function(claim) {
    values <- vapply(draws, \(draw) claim$statistic(draw[[claim$on]]), 0)
    limits <- stats::quantile(values, c(0.025, 0.975), names = FALSE)
    passed <- sum(claim$sign * (limits - claim$bar) > 0)
    data.frame(
      claim = claim$text, number = claim$number,
      bar = paste(if (claim$sign > 0) "above" else "below", claim$bar),
      found = sprintf(
        "%.3f (%.3f, %.3f)", claim$statistic(pool(networks[[claim$on]])),
        limits[[1]], limits[[2]]
      ),
      verdict = c("contradicted", "not shown", "supported")[[passed + 1]]
    )
  }))
}
