#' The 95% confidence intervals: methods and coverage
#'
#' `_lower` and `_upper` are for the Monte Carlo error alone. `_fit_lower` and
#' `_fit_upper` add the error of a fit. Neither allows for a wrong network or a
#' wrong kind of model. The interval for `p_hit` is exact. **The others are
#' approximate**, and their coverage is measured below.
#'
#' @section One mean:
#' Let \eqn{x_1, \ldots, x_n} be the runs' values of \eqn{f} or \eqn{g}, with
#' mean \eqn{m}, standard deviation \eqn{s} and maximum \eqn{x_{max}}{xmax}.
#' They can be too skewed for a normal interval. So we add one
#' pseudo-observation \eqn{x_0} and take the Bayesian bootstrap (Rubin 1981),
#' \deqn{B(x_0) = \sum_{i=0}^n w_i x_i, \qquad w \sim Dirichlet(1, \ldots,
#' 1).}{B(x0) = sum(w[i] x[i], i = 0..n), w ~ Dirichlet(1, ..., 1).} The limits
#' are the 2.5% quantile of \eqn{B(a)} and the 97.5% quantile of \eqn{B(b)}.
#' Where \eqn{[a, b]} is the range of \eqn{x}, this is the interval of Gaffke
#' (2005) and Learned-Miller and Thomas (2020), and for `p_hit` that of Clopper
#' and Pearson (1934). We depart from it in three ways.
#'
#' 1. The quantiles are of the beta distribution on \eqn{[a, b]} with the mean
#'    and variance of \eqn{B}.
#' 2. The true range is too wide to be of use on a large graph. With \eqn{W} the
#'    total worth of the nodes that count, \eqn{u} their mean worth, and \eqn{k}
#'    the runs in which any was infected,
#'    \deqn{b = \min(W, \max(x_{max} + (x_{max} - m) / 2, x_{max} + u,
#'    W / 2^k)).}{b = min(W, max(xmax + (xmax - m) / 2, xmax + u, W / 2^k)).}
#'    \eqn{a} is the worth of the seeds who are
#'    sure to start, or 0 for an added count. If that is below \eqn{m - 20 s},
#'    one more outbreak is split into the subtrees of the nodes that its seeds
#'    infect. Then \eqn{a} rises by their sum less three times the largest, to
#'    at most \eqn{m - 10 s}: many small subtrees can't all fail, but one giant
#'    can.
#' 3. The upper limit gains an allowance for outbreaks above \eqn{b}, as
#'    follows.
#'
#' @section Outbreaks that no run showed:
#' A best-first search from the seeds, and from wherever a background can start,
#' gives each node \eqn{v} a rough probability \eqn{p_v} of infection. Where
#' \eqn{n p_v < 10}, it simulates one outbreak from \eqn{v}, whose excess
#' \eqn{e_v} is its size beyond \eqn{b - m}. One that is truncated, at over four
#' times the largest run, counts as reaching every node. An excess counts once
#' along a path. The upper limit rises by
#' \deqn{\min(3.7 \sum p_v e_v, (1 - 0.025^{1/n})
#'   \max e_v).}{min(3.7 sum(p[v] e[v]), (1 - 0.025^(1/n)) max(e[v])).}
#' The second term is the most that an event can add if \eqn{n}
#' runs missed it (Hanley and Lippman-Hand 1983).
#'
#' This search, and the constants of \eqn{a} and \eqn{b}, are our own
#' heuristics. It looks at 1,000 to 9,000 edges for each set of seeds, and one
#' more for every four runs, up to 100,000 more. Beyond those it allows only for
#' single nodes of great worth, so it can miss a thin bridge behind an ordinary
#' outbreak of thousands. For a model that it can't search, such as
#' [count_threshold()], \eqn{b = W}. Where nothing is random, the limits equal
#' the estimate.
#'
#' If the rise exceeds both the rest of the upper margin and half the estimate,
#' a warning gives the `runs` that should show such an outbreak ten times. It
#' comes once a call, with the class `targetspread_limits_warning`;
#' [paper_results()] gives a message instead.
#'
#' @section Ratios, groups and differences:
#' `ratio` combines the intervals of \eqn{g} and \eqn{f} on the log scale, by
#' the method of variance estimates recovery (MOVER; Zou and Donner 2008). Their
#' correlation is shrunk by \eqn{k / (k + 10)}. It is conservative where \eqn{f}
#' and \eqn{g} are nearly proportional, until there are thousands of runs. With
#' `by`, each group is treated as if only its nodes counted.
#'
#' [compare_seeds()] bootstraps each run's difference, with the
#' pseudo-observations \eqn{a_2 - b_1}{a2 - b1} and \eqn{b_2 - a_1}{b2 - a1},
#' and each set's allowance on its own side. Where one set holds the other, one
#' of those is 0. A difference of ratios is by MOVER.
#'
#' `summary()` of a comparison bootstraps the estimates for \eqn{K} sets of
#' targets, with \eqn{a = 0}. There \eqn{b} is the 99.5% prediction limit of a
#' log-normal fit, and at least \eqn{m + 3 (x_{max} - m)}{m + 3 (xmax - m)}. It
#' is at most all the targets, or for \eqn{g} four times the largest upper
#' limit, and is that if any estimate is 0. The interval is never narrower than
#' the Monte Carlo error. \eqn{K} sets can't rule out a rare kind with a share
#' \eqn{3.7 / K}, so for a method that ignores the targets it stays wide until
#' there are hundreds.
#'
#' @section A fit's error:
#' The seeds are simulated again under pairs of models. The first pair has
#' `beta` at its profile-likelihood limits. Each other pair moves the remaining
#' coefficients to their 95% limits along one principal axis of their
#' covariance, or along one of eight mixtures where there are more axes. With
#' \eqn{d_j} the largest rise of the estimate \eqn{m} within pair \eqn{j}, and
#' \eqn{U} its upper Monte Carlo limit, MOVER gives \deqn{m + \sqrt{(U - m)^2 +
#' \sum_j d_j^2},}{m + sqrt((U - m)^2 + sum(d[j]^2)),} and the lower limit
#' likewise. These models share their random numbers, and together take about
#' half as many runs as the estimate.
#'
#' @section Measured coverage:
#' The tables come from `Rscript tools/bench.R coverage` in the package's
#' sources, where `inst/bench/coverage-cases.R` defines the cases. Below, near
#' and above are 0.5, 1 and 1.5 times the [epidemic_threshold()]. Each figure is
#' from 500 repeats. Coverage is in percent, for the worst of `p_hit`, \eqn{f},
#' \eqn{g} and `ratio`, with a standard error of one point; taking the worst of
#' four lowers it by up to a point. It counts the repeats that warned, whose
#' percentage is in brackets. The truth is the mean of five million runs.
#'
#' | Runs | 20 | 100 | 1,000 | 10,000 |
#' |---|---|---|---|---|
#' | 10 targets, below | 96.2 | 94.4 | 95.4 | 93.0 |
#' | 10 targets, near | 98.0 (6) | 96.0 | 94.6 | 94.6 |
#' | 10 targets, above | 97.6 (1) | 96.6 | 94.0 | 94.4 |
#' | 6,880 targets, below | 98.6 | 96.8 | 96.2 | 94.8 |
#' | 2,000 targets, near | 96.2 (26) | 95.6 | 95.4 | 94.0 |
#' | 2,000 targets, above | 98.8 | 97.0 | 95.0 | 94.2 |
#' | 400 seeds, below | 99.6 | 99.0 | 96.0 | 95.0 |
#' | Values, below | 96.2 (13) | 94.6 (19) | 96.4 | 95.4 |
#' | One rare prize, below | 97.6 (8) | 97.2 (94) | 95.0 (62) | 96.0 |
#' | Leaves by hubs, above | 98.4 (34) | 96.6 (1) | 95.2 | 95.4 |
#' | Quiet seeds, above | 96.4 (83) | 97.2 (36) | 97.0 | 93.4 |
#' | The same, directed | 96.2 (86) | 96.6 (55) | 96.6 | 94.2 |
#' | Deadline, geometric | 95.4 (87) | 96.4 (48) | 94.2 | 96.2 |
#' | A weak bridge | 99.6 (99) | 96.6 | 97.4 | 94.8 |
#' | Weighted cascade | 99.8 (42) | 97.6 | 97.2 | 96.4 |
#' | Linear threshold | 99.4 (23) | 99.0 | 97.2 | 95.0 |
#'
#' The median width over the normal width, for the widest of the four. It is
#' large where there are only a few hits, as with 6,880 targets and 20 runs.
#'
#' | Runs | 20 | 100 | 1,000 | 10,000 |
#' |---|---|---|---|---|
#' | 10 targets, below | 1.40 | 1.27 | 1.12 | 1.06 |
#' | 10 targets, near | 1.46 | 1.24 | 1.08 | 1.04 |
#' | 10 targets, above | 1.61 | 1.32 | 1.14 | 1.09 |
#' | 6,880 targets, below | 776 | 1.89 | 1.18 | 1.09 |
#' | 2,000 targets, near | 3.6 | 1.76 | 1.15 | 1.05 |
#' | 2,000 targets, above | 17 | 7.1 | 2.3 | 1.16 |
#' | 400 seeds, below | 2.8 | 1.62 | 1.19 | 1.08 |
#' | Values, below | 2.5 | 1.47 | 1.30 | 1.16 |
#' | One rare prize, below | 1.21 | 1.44 | 1.22 | 1.21 |
#' | Leaves by hubs, above | 4.8 | 1.69 | 1.22 | 1.11 |
#' | Quiet seeds, above | 1.49 | 1.73 | 1.13 | 1.02 |
#' | The same, directed | 1.37 | 1.57 | 1.29 | 1.10 |
#' | Deadline, geometric | 2.8 | 1.75 | 1.36 | 1.11 |
#' | A weak bridge | 7.3 | 1.11 | 1.02 | 1.21 |
#' | Weighted cascade | 1.58 | 1.39 | 1.20 | 1.09 |
#' | Linear threshold | 3.1 | 1.96 | 1.31 | 1.07 |
#'
#' With a [spread_model()] or `by`, on a random graph of 600 nodes: coverage for
#' the worst of those measures and of the added counts. With `by` it is the mean
#' over 12 groups. "Both" is an `accept` of 0.5 and a `background` of 0.01. The
#' lowest figure is chance: 3,000 more repeats of it gave 95.1.
#'
#' | Runs | 20 | 100 | 1,000 | 10,000 |
#' |---|---|---|---|---|
#' | Both, no recovery | 97.0 | 95.2 | 95.2 | 95.2 |
#' | The same, by group | 98.3 | 97.4 | 96.5 | 95.6 |
#' | The same, values | 97.2 (2) | 95.6 | 95.0 | 93.2 |
#' | Onward spread only | 97.0 | 96.2 | 96.0 | 92.8 |
#' | Groups, no background | 98.7 (5) | 97.8 | 96.5 | 95.3 |
#' | Rare acceptance, above | 99.8 | 99.6 | 97.4 (1) | 93.8 |
#' | Rare background, above | 98.4 | 99.4 | 98.8 (10) | 96.4 |
#' | Background reaches most | 98.2 | 97.8 | 96.2 | 95.6 |
#'
#' `summary()` on `netscience`, with sets drawn from 2,000: coverage, and the
#' width for \eqn{f} over that of a t interval.
#'
#' | Sets | 3 | 5 | 10 | 30 |
#' |---|---|---|---|---|
#' | `delta_ci1`, below | 99.0; 4.2 | 98.4; 3.2 | 98.2; 1.8 | 99.2; 1.8 |
#' | `hd`, below | 96.8; 11.0 | 97.8; 16.2 | 97.8; 16.7 | 98.4; 12.0 |
#' | `delta_ci1`, above | 99.4; 1.0 | 99.4; 1.4 | 99.4; 1.6 | 98.4; 1.4 |
#' | `hd`, above | 98.2; 1.7 | 98.4; 2.5 | 98.6; 2.6 | 97.0; 2.1 |
#'
#' [compare_seeds()], for two sets that share four of five seeds: coverage.
#'
#' | Runs | 20 | 100 | 1,000 | 10,000 |
#' |---|---|---|---|---|
#' | Below | 99.6 (1) | 97.8 | 96.2 | 93.8 |
#' | Above | 100.0 | 99.4 | 97.0 | 95.2 |
#' | Directed, values | 100.0 (3) | 97.8 | 95.4 | 93.8 |
#' | Deadline, geometric | 99.8 | 97.2 | 93.2 | 95.4 |
#' | Linear threshold | 100.0 (1) | 98.0 | 95.8 | 95.4 |
#'
#' Their width over that of separate runs: the widest of \eqn{f}, \eqn{g} and
#' `ratio`, and then `p_hit`. Shared runs gain least for `p_hit` when nearly
#' every run hits, and little at 20 runs, where the pseudo-observations
#' dominate.
#'
#' | Runs | 100 | 1,000 | 10,000 |
#' |---|---|---|---|
#' | Below | 0.73; 0.60 | 0.57; 0.56 | 0.51; 0.55 |
#' | Above | 0.62; 0.71 | 0.43; 0.62 | 0.37; 0.61 |
#' | Directed, values | 0.72; 0.63 | 0.55; 0.59 | 0.47; 0.57 |
#' | Deadline, geometric | 0.77; 0.79 | 0.64; 0.75 | 0.59; 0.74 |
#' | Linear threshold | 0.69; 0.82 | 0.49; 0.74 | 0.41; 0.72 |
#'
#' [estimate_beta()] on `netscience`, with the width over the normal width.
#'
#' | Case | Cascades | Infections | Coverage | Width |
#' |---|---|---|---|---|
#' | One step, below | 2 | 2 | 99.4 (96) | 0.95 |
#' | One step, below | 20 | 25 | 94.6 (4) | 0.97 |
#' | Three steps, above | 2 | 22 | 95.4 (16) | 1.03 |
#' | Three steps, above | 20 | 220 | 95.0 | 0.97 |
#' | Geometric, below | 2 | 3 | 97.2 (96) | 0.99 |
#' | Geometric, below | 20 | 30 | 93.8 | 0.93 |
#' | Geometric, above | 2 | 28 | 92.6 (21) | 0.74 |
#' | Geometric, above | 20 | 273 | 97.0 | 1.04 |
#'
#' With a fit, from `Rscript tools/bench.R coverage-fit`: 200 pilots of 800
#' people each, or with `cluster` of 20 sites of 50, predict what 60 seeds reach
#' among 2,000 others. The pilots and the truth are from an independent
#' simulator. The standard error is 1.5 points.
#'
#' | The pilot | Targets added | Targets infected | Added, without `_fit` |
#' |---|---|---|---|
#' | Complete data | 97.5 | 96.0 | 4.0 |
#' | No times | 95.5 | 93.0 | 2.5 |
#' | Covariates | 96.0 | 95.5 | 2.0 |
#' | Sites differ, `cluster` | 99.5 | 95.0 | 2.0 |
#' | `beta` near 0 | 96.5 | 95.5 | 1.5 |
#' | No spread | 98.5 | 92.5 | 56.0 |
#'
#' @references Clopper, C. J. and Pearson, E. S. (1934). The use of confidence
#'   or fiducial limits illustrated in the case of the binomial. *Biometrika*
#'   26, 404-413.
#'
#' Gaffke, N. (2005). Three test statistics for a nonparametric one-sided
#' hypothesis on the mean of a nonnegative variable. *Mathematical Methods of
#' Statistics* 14, 451-467.
#'
#' Hanley, J. A. and Lippman-Hand, A. (1983). If nothing goes wrong, is
#' everything all right? *JAMA* 249, 1743-1745.
#'
#' Learned-Miller, E. and Thomas, P. S. (2020). A new confidence interval for
#' the mean of a bounded random variable. arXiv:1905.06208.
#'
#' Rubin, D. B. (1981). The Bayesian bootstrap. *Annals of Statistics* 9,
#' 130-134.
#'
#' Zou, G. Y. and Donner, A. (2008). Construction of confidence limits about
#' effect measures: a general approach. *Statistics in Medicine* 27, 1693-1702.
#' @examples
#' # One run in 2,000 crosses the bridge to a thousand more nodes.
#' graph <- data.frame(
#'   from = c(1, 2, rep(3, 1000)), to = 2:1003, p = c(0.5, 0.001, rep(1, 1000))
#' )
#' set.seed(1)
#' estimate_spread(graph, seeds = 1, beta = "p", targets = 2, runs = 100)
#' estimate_spread(graph, seeds = 1, beta = "p", targets = 2, runs = 1e5)
#' @name spread-limits
NULL
