#' How a model is fitted
#'
#' The method of [fit_spread()], and how well it does. `Rscript tools/bench.R
#' fit` in the package's sources measures the figures here.
#'
#' @section Complete data:
#' [nlminb()] finds the greatest likelihood, from exact first and second
#' derivatives. The limits of the mean `beta` are where twice the
#' log-likelihood, at its best over all else, has fallen by 3.84. They may reach
#' 0.
#'
#' No spread lies on the boundary of the model, so the test halves the usual
#' chi-squared p-value, and gives 1 where the estimate is 0. The lower limit is
#' 0 whenever that p-value is above 0.025. With no spread the covariates of
#' `beta` have no meaning, so the test leaves them out.
#'
#' `network_share` gives each infection to the network and the background in
#' proportion to their hazards.
#'
#' @section Incomplete data:
#' Unknown steps, unseen infections and geometric periods are all drawn by one
#' Gibbs sampler, given what was seen. The score is the mean over draws of the
#' complete-data score, and the information is by Louis's formula. Newton's
#' method takes more draws until their error is about 0.05 of a standard error.
#' Differences in the log-likelihood, for the limits and the tests, are
#' integrals of the score. They start from the model with no network, whose
#' likelihood has a closed form. `summary()` gives the Monte Carlo errors.
#'
#' * The cost is that of some thousands of passes over the cases' edges and
#'   steps. With `reported` below 1, every node of every cascade is a case.
#' * With no times, the data can't show how the background changes by step, and
#'   `beta` is a chance for each of the steps that you have assumed. Twice the
#'   `deadline` gives about half the `beta` if nobody recovers.
#' * The evidence for spread is then only that adopters lie near each other and
#'   near the seeds, which is just what alike friends would give too.
#' * Whether a case was seen, and its range, must not depend on anything else
#'   that the model leaves out.
#'
#' @section Sites:
#' With `cluster`, the fall of 3.84 becomes the square of Student's quantile,
#' with one degree of freedom fewer than the sites. It is multiplied by the
#' ratio of the sandwich variance of `beta` to the model's, if that is above 1.
#' An arc counts in the site of its receiver, and sites should have few edges
#' between them. The fit within sites adds a background for each site. More than
#' 20 sites are put in 20 groups for this, by their residuals.
#'
#' @section Checks:
#' The data are set beside 20 to 100 studies simulated from the fit: the numbers
#' infected by each step, the edges with both ends infected, and with `cluster`
#' how much the sites differ. A warning needs a value beyond all of them, and
#' four standard deviations from their mean. So it catches only gross faults,
#' and `anova()` is the sharper tool. The parts count as not separated if the
#' network's share differs by more than a half between the limits of `beta`.
#'
#' @section Coverage:
#' The studies come from a plain simulator that shares nothing with the
#' package's. Each has a small-world network of 400 people with mean degree 4,
#' 5% seeds and 8 steps. Unless said, `beta` is 0.06, the background is 0.02,
#' and nobody recovers. There are 200 repeats, so a share near 95% has a
#' standard error of 1.5 points.
#'
#' | Data | Mean estimate | 95% limits cover | Their width |
#' |---|---|---|---|
#' | Whole | 0.060 | 94.0% | 0.029 |
#' | Covariates in both parts, mean `beta` 0.0615 | 0.061 | 95.5% | 0.030 |
#' | 70% of cases seen | 0.061 | 94.0% | 0.041 |
#' | Steps merged in twos | 0.060 | 93.5% | 0.030 |
#' | No times | 0.060 | 93.5% | 0.038 |
#' | Geometric period of 2, `beta` 0.15, 1,000 repeats | 0.150 | 95.1% | 0.063 |
#' | One step, `beta` 0.3, no background, 70% seen | 0.296 | 97.0% | 0.118 |
#' | The same, all seen, no times | 0.295 | 95.0% | 0.112 |
#' | 30 sites of 50 that differ, with `cluster` | 0.063 | 100% | 0.022 |
#' | The same, without `cluster` | 0.063 | 85.5% | 0.015 |
#'
#' The sites' log backgrounds have a standard deviation of 0.7. The limits with
#' `cluster` are wider than they need be, since they span two fits.
#'
#' With no spread and a background of 0.05, the test rejects at the 5% level in
#' 2% of whole studies, with or without a covariate in `beta`, in 3% with no
#' times, and in 0.5% with those sites and `cluster`. There the estimate itself
#' averages 0.011, so go by the limits and the test.
#'
#' @section Real villages:
#' Banerjee, Chandrasekhar, Duflo and Jackson (2013) recorded which of 9,598
#' households in 43 villages took up microfinance, with no dates. The seeds are
#' the 273 leaders who took it up, nobody recovers, the deadline is taken to be
#' 6, and `cluster` is the village. The fit takes 5 CPU seconds.
#'
#' It gives `beta` 0.014 (0.009, 0.017), and 0.011 within villages, with 38% of
#' the take-up through the network. In held-out villages the network adds 169 to
#' the log-likelihood, with a standard error of 35. With electricity and degree
#' in the background, `beta` is 0.015 and the gain 163. Both fits warn that the
#' villages differ more than the model allows.
#'
#' That is not the villages' differences alone. In three shuffles of the take-up
#' within each village, the test found no spread, and the gain was 0 to 14. But
#' alike neighbours would give the same result as spread.
#'
#' @section Time:
#' Complete data over 20 steps, on a random graph of mean degree 10 where half
#' the nodes adopt. Memory is the peak of the R process, on the machine of
#' [targetspread-performance].
#'
#' | Nodes | Three covariates in | CPU seconds | MiB |
#' |---|---|---|---|
#' | 100,000 | `background` | 1.7 | 231 |
#' | 1,000,000 | `background` | 17 | 1,170 |
#' | 100,000 | `beta` | 5.7 | 374 |
#'
#' @name fit-method
NULL
