#' The 95% limits: method and coverage
#'
#' The limits describe the error of simulation, not doubt about the network or
#' `beta`. This page says how they are made, what they assume, and how often
#' they held the truth.
#'
#' @section One estimate:
#' A run's \eqn{f} or \eqn{g} can be very skewed, so a normal interval will not
#' do. Instead the \eqn{n} runs and one imagined run are averaged with flat
#' Dirichlet weights. The upper limit is the 97.5% quantile of that average with
#' a high imagined run, and the lower limit its 2.5% quantile with a low one
#' (Gaffke 2005). The quantiles come from a beta distribution with the same mean
#' and variance. For `p_hit` this is exactly Clopper and Pearson's interval.
#'
#' The true extremes, such as every target at once, would make the limits
#' useless on a large graph. So these stand in for them:
#'
#' * The **high run** lies half as far again from the mean as the largest run,
#'   and at least one average node beyond it. After only \eqn{k} hits its
#'   \eqn{f} is also at least \eqn{2^{-k}}{2^-k} of all the targets, so with no
#'   hit it reaches them all.
#' * The **low run** infects only the seeds. Where that is over 20 standard
#'   deviations below the mean, one more outbreak is split into branches, one
#'   for each node that a seed infects. The low run is that outbreak less three
#'   times its largest branch, and at least 10 standard deviations below the
#'   mean. Many small branches can't all fail, but a giant one can.
#'
#' The graph is then asked what lies beyond the high run. Nodes are visited from
#' the likeliest to be infected down, with chances passed along the edges. From
#' each that fewer than 10 runs should have reached, one outbreak is simulated.
#' What it adds beyond the high run is an excess, which counts with its node's
#' chance, once along each path. An outbreak that is cut short at over four
#' times the largest run is taken to reach everything. With \eqn{e} the mean
#' excess and \eqn{M} the largest, the upper limit rises by
#' \deqn{\min(3.7 e, (1 - 0.025^{1/n}) M).}{min(3.7 e, (1 - 0.025^(1/n)) M).}
#' The second term is the most that an event can add if \eqn{n} runs missed it.
#'
#' This search is a heuristic, and is bounded: it looks at 1,000 to 9,000 edges
#' for each set of seeds, and one more for every four runs, up to 100,000 more.
#' Beyond those it allows only for single nodes of great value or harm. It can
#' miss a thin bridge that lies behind an ordinary outbreak of thousands of
#' nodes. Where every probability is 0 or 1, the result is exact and the limits
#' equal it.
#'
#' A seed who may decline is not in the low run. With a background, the totals
#' and the added counts each get limits of their own. The low run adds nobody,
#' and the search for the totals also starts wherever the background can. With
#' `by`, each group is treated as if only its nodes counted.
#'
#' The limits of `ratio` combine those of \eqn{g} and \eqn{f} on the log scale,
#' with their correlation (Zou and Donner 2008), which is shrunk by
#' \eqn{k / (k + 10)}. They are too wide where \eqn{f} and \eqn{g} are nearly in
#' proportion, until there are thousands of runs.
#'
#' @section Warnings:
#' If that rise is more than the rest of the upper margin, and more than half
#' the estimate, the estimate itself may be far too low. A warning then gives
#' the `runs` that should show the outbreak ten times. It comes once a call;
#' [paper_results()] gives a message instead. Warnings about limits have the
#' class `targetspread_limits_warning`, for the `classes` of
#' [suppressWarnings()].
#'
#' @section Sets of targets:
#' `summary()` of a comparison treats each set's estimate as one observation, in
#' the same Dirichlet method. The low imagined set gives 0. The high one gives
#' the 99.5% prediction limit of a log-normal fit, and lies at least three times
#' as far from the mean as the largest set. It is capped at all the targets, or
#' for \eqn{g} at four times the largest upper limit, and gives the cap if any
#' set gives 0. The limits are never narrower than the error of simulation
#' alone.
#'
#' A method that ignores the targets owes its mean to the rare sets beside its
#' seeds. \eqn{K} sets can't rule out that a share \eqn{3.7 / K} of all sets are
#' such, so its limits stay wide until there are hundreds.
#'
#' @section Differences:
#' [compare_seeds()] applies the Dirichlet method to each run's difference. The
#' imagined runs pair one set's high run with the other's low run, and each
#' set's rise goes to its own side. A set that holds all of another's seeds
#' can't infect fewer. The limits for `ratio` combine the two ratios' own, with
#' their correlation.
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
#' every run hits, and little at 20 runs, where the imagined runs dominate.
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
#' @references Gaffke, N. (2005). Three test statistics for a nonparametric
#'   one-sided hypothesis on the mean of a nonnegative variable. *Mathematical
#'   Methods of Statistics* 14, 451-467.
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
