#' How a model is fitted
#'
#' The method of [fit_spread()], and how well it does. `Rscript tools/bench.R
#' fit` and `fit-villages` in the package's sources measure the figures here.
#'
#' @section Complete data:
#' [nlminb()] maximizes the likelihood, from exact first and second derivatives.
#' The interval of the mean `beta` ends where twice the profile log-likelihood
#' has fallen by 3.84. It may reach 0.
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
#' Differences in the log-likelihood, for intervals and tests, are
#' integrals of the score. They start from the model with no network, whose
#' likelihood has a closed form. `summary()` gives the Monte Carlo errors.
#'
#' * The cost is that of some thousands of passes over the cases' edges and
#'   steps. A node with `reported` below 1 is a case in every cascade.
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
#' A random intercept is integrated out by the Gaussian variational
#' approximation (Ormerod and Wand 2012), so `logLik()` is approximate. Its
#' standard deviation is sought from 0.05 to 5. A site's interval includes the
#' error of that and of the coefficients. The cost is linear in the sites, where
#' that of `factor(site)` is cubic.
#'
#' @section Checks:
#' The data are set beside 20 to 100 studies simulated from the fit: the numbers
#' infected by each step, the edges with both ends infected, and with `cluster`
#' how much the sites differ. A warning needs a value beyond all of them, and
#' four standard deviations from their mean. So it catches only gross faults,
#' and `anova()` is the sharper tool. The parts count as not separated if the
#' network's share differs by more than a half across the interval of `beta`.
#'
#' Where `p_network` is below 0.05, the model is fitted again with
#' `log1p(degree)` in the background, and within sites if there are any. It
#' warns if the p-value is then 0.05 or more, or if each estimate of `beta` lies
#' outside the other's interval.
#'
#' @section The lottery:
#' A person's outcome is how early they adopted, less the mean of their site.
#' The statistic sums it over the edges out of the seeds. The seeds are redrawn
#' 999 times, as many in each group as there were. A seed has no outcome, so
#' each redraw is compared with the real draw on those who are seeds in neither.
#' That makes the test nearly exact, not exactly so.
#'
#' @section Coverage:
#' The studies come from a plain simulator that shares nothing with the
#' package's. Each has a small-world network of 400 people with mean degree 4,
#' 5% seeds and 8 steps. Unless said, `beta` is 0.06, the background is 0.02,
#' and nobody recovers. There are 200 repeats, so a share near 95% has a
#' standard error of 1.5 points.
#'
#' | Data | Mean estimate | Interval covers | Its width |
#' |---|---|---|---|
#' | Complete | 0.060 | 94.0% | 0.029 |
#' | Covariates in both parts, mean `beta` 0.0615 | 0.061 | 95.5% | 0.030 |
#' | 70% of cases seen | 0.061 | 94.0% | 0.041 |
#' | Half the outcomes unknown, with `reported` 0 | 0.060 | 92.5% | 0.044 |
#' | The same, not declared | 0.022 | 0% | 0.023 |
#' | Steps merged in twos | 0.060 | 93.5% | 0.030 |
#' | No times | 0.060 | 93.5% | 0.038 |
#' | Geometric period of 2, `beta` 0.15, 1,000 repeats | 0.150 | 95.1% | 0.063 |
#' | One step, `beta` 0.3, no background, 70% seen | 0.296 | 97.0% | 0.118 |
#' | The same, all seen, no times | 0.295 | 95.0% | 0.112 |
#' | 30 sites of 50 that differ, with `cluster` | 0.063 | 100% | 0.022 |
#' | The same, without `cluster` | 0.063 | 85.5% | 0.015 |
#' | 40 such sites, with a random intercept | 0.060 | 97.0% | 0.015 |
#' | 400 such sites, 40 repeats | 0.060 | 95.0% | 0.004 |
#' | 20 such sites, no times, 50 repeats | 0.061 | 98.0% | 0.029 |
#' | 8 such sites of 200 | 0.060 | 98.5% | 0.019 |
#'
#' The sites' log backgrounds have a standard deviation of 0.7. The interval
#' with `cluster` alone is wider than it need be, since it spans two fits. The
#' sites' own intervals cover 94 to 95% with `(1 | site)`, also at a standard
#' deviation of 0.2, and 96% with `factor(site)` and `cluster`.
#'
#' @section False claims of spread:
#' With no spread and a background of 0.05, the test rejects at the 5% level in
#' 2% of complete studies, with or without a covariate in `beta`, in 3% with no
#' times, and in 4.5% with those sites and `(1 | site)`. With `cluster` alone it
#' does in 0.5%, but the estimate averages 0.011, so go by the interval.
#'
#' On networks with hubs, a background that grows with degree gives a false
#' claim in nearly every study. At most 1% go without the warning, in eight
#' designs with five forms of growth. With real spread, from a `beta` of 0.01,
#' at most 1% get it, or 4% of 100 studies with no times.
#'
#' Where friends are alike in a hidden trait, among 1,000 people with 50 seeds,
#' `p_network` rejects in 99% of studies with no spread, and `p_lottery` in 3%.
#' The power of `p_lottery` is 65% at a `beta` of 0.02, and 100% at 0.06.
#'
#' @section Real villages:
#' Banerjee, Chandrasekhar, Duflo and Jackson (2013) recorded which of 9,598
#' households in 43 villages took up microfinance, with no dates. The seeds are
#' the 273 leaders who took it up, nobody recovers, the deadline is taken to be
#' 6, and `cluster` is the village. The fit takes 10 CPU seconds.
#'
#' It gives `beta` 0.014 (0.009, 0.017), and 0.011 within villages, with 38% of
#' the take-up through the network. In held-out villages the network adds 169 to
#' the log-likelihood, with a standard error of 34. With electricity and degree
#' in the background, `beta` is 0.015 and the gain 163. Both fits warn that the
#' villages differ more than the model allows. With `(1 | village)` too, there
#' is no warning, `beta` is 0.013 (0.010, 0.016), and the gain is 101.
#'
#' That is not the villages' differences alone. In three shuffles of the take-up
#' within each village, the test found no spread, and the gain was 0 to 14. But
#' alike neighbours would give the same result as spread.
#'
#' The fits predict unseen villages poorly. Each half of the 43 was predicted
#' from the other, in five random splits, given which leaders took it up. Of the
#' other households 17.5% did. The table has means over the splits.
#'
#' | Model | Take-up | AUC | With no seeds | Correlation over villages |
#' |---|---|---|---|---|
#' | `background = ~ 1` | 16.5% | 0.58 | 0.53 | 0.14 |
#' | Electricity and degree | 16.4% | 0.60 | 0.56 | 0.28 |
#' | Those and a random intercept | 17.1% | 0.60 | 0.56 | 0.27 |
#' | Logistic regression on those two | 17.5% | 0.58 | | 0.01 |
#'
#' Every model misses a village's take-up by 6 points on average.
#'
#' @section Time:
#' Complete data over 20 steps, on a random graph of mean degree 10 where half
#' the nodes adopt. Memory is the peak of the R process, on the machine of
#' [targetspread-performance]. The time includes the check against degree.
#'
#' | Nodes | Three covariates in | CPU seconds | MiB |
#' |---|---|---|---|
#' | 100,000 | `background` | 2.7 | 219 |
#' | 1,000,000 | `background` | 29 | 1,403 |
#' | 100,000 | `beta` | 8.9 | 347 |
#'
#' @references Ormerod, J. T. and Wand, M. P. (2012). Gaussian variational
#'   approximate inference for generalized linear mixed models. *Journal of
#'   Computational and Graphical Statistics* 21, 2-17.
#' @name fit-method
NULL
