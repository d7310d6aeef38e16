#' How a model is fitted
#'
#' The method of [fit_spread()], and how well it does. `Rscript tools/bench.R
#' fit` in the package's sources measures the figures here.
#'
#' @section Whole data:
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
#' whole-data score, and the information is by Louis's formula. Newton's method
#' takes more draws until their error is about 0.05 of a standard error.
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
#' @name fit-method
NULL
