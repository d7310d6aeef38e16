#' What a fitted model answers
#'
#' A result of [fit_spread()] answers the usual questions to a model in R.
#'
#' * `coef()`: logs of hazards, named `beta_` or `background_` and then as in
#'   [glm()]. So `exp()` of one is a ratio of hazards. With no sign of spread,
#'   the intercept of `beta` is `-Inf`. A background that falls to nothing has a
#'   very low coefficient, with a huge standard error.
#' * `vcov()`: the inverse of the observed information, or with `cluster` the
#'   sandwich, but for terms that rest on one site.
#' * `confint()`: Wald intervals. But `confint(fit, "beta")` gives the
#'   profile-likelihood interval of the mean `beta`, and with no covariates in
#'   `beta` that of its intercept follows from it.
#' * `logLik()`: for incomplete data, with its Monte Carlo standard error as the
#'   attribute `error`. `nobs()` counts the nodes that were not seeds, once for
#'   each cascade.
#' * `summary()`: all of that. With `cluster` it fits the model again for each
#'   of up to ten folds of the sites. Its `held_out` has the log-likelihood that
#'   the network adds in the sites left out, as `gain`, with its standard
#'   `error`. A formula that names the sites can't predict others, and has none.
#' * `anova()`: likelihood ratio tests of nested fits to the same data, or for
#'   one fit the test of no spread. A test against `beta = NULL` is always that
#'   test, which allows for the boundary. With `cluster`, other statistics are
#'   divided by the mean design effect of the added terms, for an F test.
#' * `simulate()`: new studies with the same seeds and deadline, as a data frame
#'   that [fit_spread()] takes: `sim`, `run`, `step` and `node`. Runs are
#'   numbered through all the studies. Only the `reported` share is kept.
#' * `autoplot()` and `plot()`: the numbers seen by each step, against the
#'   median and the middle 95% of simulated studies. Where steps are not exact,
#'   a bar spans what the data allow.
#' * `tidy()` and `glance()`, of the generics package: a row for each
#'   coefficient, and one for the fit.
#' * `update()`: a new fit, with changes given by name. A dot in a formula
#'   stands for its old terms, and `NULL` leaves that part out.
#' * `deviance()`, which is -2 times `logLik()`, `df.residual()`, `AIC()` and
#'   `BIC()`. `fitted()`, `residuals()`, `predict()` and `formula()` are errors:
#'   [infection_risk()] predicts for each node.
#'
#' A fit keeps the edges, the ids, the cascades, and copies of the attributes
#' and variables that its formulas and `cluster` name. It keeps nothing else of
#' your data, unless [do.call()] has put the graph itself in the call.
#'
#' @param object,x A result of [fit_spread()].
#' @param parm Names or numbers of coefficients, or `"beta"`.
#' @param level A number between 0 and 1: the confidence.
#' @param nsim A whole number: the studies to simulate.
#' @param seed `NULL`, or a number for [set.seed()], which is undone afterwards.
#' @param complete `TRUE` or `FALSE`: whether to keep coefficients that are NA.
#' @param test `"Chisq"` or `"LRT"`, which are the same.
#' @param evaluate `TRUE` for the new fit, or `FALSE` for its call.
#' @param ... For `anova()`, more fits. For `update()`, arguments of
#'   [fit_spread()]. For `tidy()`, `conf.int = TRUE` adds an interval at
#'   `conf.level`, and `exponentiate = TRUE` gives hazards and their ratios.
#' @return As for [glm()], but where the list above says otherwise.
#' @examples
#' graph <- data.frame(from = 1:60, to = c(2:60, 1))
#' set.seed(1)
#' truth <- spread_model(0.2, gamma = Inf, background = ~ 0.01 * step)
#' seen <- trace_sir(graph, 1, truth, runs = 5, deadline = 6)
#' steady <- fit_spread(graph, seen, gamma = Inf)
#' rising <- update(steady, background = ~ log(step))
#' anova(steady, rising)
#' confint(rising)
#' head(simulate(rising))
#' @name fit-results
NULL

#' @export
as.data.frame.spread_fit <- function(x, ...) {
  limits <- widest_limits(x$estimate, x$within)
  row <- plain_table(list(
    beta = x$estimate$beta, beta_lower = limits[[1]], beta_upper = limits[[2]],
    network_share = x$estimate$peak$share,
    p_network = max(x$estimate$p, x$within$p)
  ))
  row$p_lottery <- x$p_lottery
  row
}

#' @rdname fit-results
#' @importFrom stats coef
#' @export
coef.spread_fit <- function(object, complete = TRUE, ...) {
  object$coefficients[check_flag(complete, "complete") |
    !is.na(object$coefficients)]
}

#' @rdname fit-results
#' @importFrom stats vcov
#' @export
vcov.spread_fit <- function(object, complete = TRUE, ...) {
  spread <- site_covariance(object$estimate$peak)
  places <- coefficient_places(object$data)
  basis <- object$data$basis[places, , drop = FALSE]
  basis[!is.finite(object$coefficients), ] <- NA
  rownames(basis) <- names(places)
  basis <- basis[names(coef(object, complete)), , drop = FALSE]
  basis %*% spread %*% t(basis)
}

# The degrees of freedom of a t statistic.
site_df <- function(data) {
  if (data$sites > 0) data$sites - 1 else Inf
}

#' @rdname fit-results
#' @importFrom stats confint
#' @export
confint.spread_fit <- function(object, parm, level = 0.95, ...) {
  if (!is.numeric(level) || !isTRUE(level > 0 & level < 1)) {
    fail("{.arg level} must be one number between 0 and 1,
          not {describe(level)}.")
  }
  values <- coef(object)
  parm <- if (missing(parm)) seq_along(values) else parm
  chosen <- if (is.numeric(parm)) names(values)[parm] else parm
  if (!all(chosen %in% c(names(values), "beta"))) {
    fail("{.arg parm} must be {.val beta}, or among
          {list_ids(names(values), 20)}.")
  }
  tails <- (1 + c(-level, level)) / 2
  ends <- values +
    sqrt(diag(vcov(object))) %o% stats::qt(tails, site_df(object$data))
  plain <- length(attr(object$data$recipes$beta$terms, "variables")) == 1
  if (any(chosen %in% c("beta", if (plain) "beta_(Intercept)"))) {
    ends <- rbind(ends, beta = beta_limits(object, level))
    ends[plain & rownames(ends) == "beta_(Intercept)", ] <-
      log(-log1p(-ends["beta", ]))
  }
  colnames(ends) <- paste(format(100 * tails, trim = TRUE, digits = 3), "%")
  ends[chosen, , drop = FALSE]
}

beta_limits <- function(fit, level) {
  if (level == 0.95) {
    return(widest_limits(fit$estimate, fit$within))
  }
  widest_limits(
    with_limits(new_chain(fit$data), fit$estimate, level),
    fit_within_sites(fit$data, fit$estimate, level)
  )
}

#' @rdname fit-results
#' @importFrom stats logLik
#' @export
logLik.spread_fit <- function(object, ...) {
  data <- object$data
  structure(
    object$log_likelihood[["value"]],
    df = sum(data$has[data$part], !is.null(data$between)), nobs = nobs(object),
    error = if (!is.null(data$gaps)) sqrt(object$log_likelihood[["variance"]]),
    class = "logLik"
  )
}

#' @rdname fit-results
#' @importFrom stats nobs
#' @export
nobs.spread_fit <- function(object, ...) {
  sum(object$data$at_risk)
}

#' @importFrom stats deviance
#' @export
deviance.spread_fit <- function(object, ...) {
  -2 * object$log_likelihood[["value"]]
}

#' @importFrom stats df.residual
#' @export
df.residual.spread_fit <- function(object, ...) {
  nobs(object) - attr(logLik(object), "df")
}

# Their default methods would give NULL, or the wrong field.
#' @rawNamespace S3method(stats::fitted, spread_fit, refuse_generic)
#' @rawNamespace S3method(stats::residuals, spread_fit, refuse_generic)
#' @rawNamespace S3method(stats::predict, spread_fit, refuse_generic)
#' @rawNamespace S3method(stats::weights, spread_fit, refuse_generic)
#' @rawNamespace S3method(stats::sigma, spread_fit, refuse_generic)
#' @rawNamespace S3method(stats::formula, spread_fit, refuse_generic)
#' @rawNamespace S3method(stats::terms, spread_fit, refuse_generic)
#' @rawNamespace S3method(stats::model.frame, spread_fit, refuse_generic)
#' @rawNamespace S3method(stats::case.names, spread_fit, refuse_generic)
#' @rawNamespace S3method(stats::variable.names, spread_fit, refuse_generic)
refuse_generic <- function(...) {
  fail(
    "{.fn {get('.Generic')}} is not defined for a result of {.fn fit_spread},
     which has two formulas and no table of responses.",
    i = "{.fn infection_risk} predicts for each node, {.fn plot} and
         {.fn simulate} check the fit, and {.fn anova} compares fits."
  )
}

#' @rdname fit-results
#' @importFrom stats update
#' @export
update.spread_fit <- function(object, ..., evaluate = TRUE) {
  changes <- as.list(match.call(expand.dots = FALSE)$...)
  names <- names(formals(fit_spread))
  names(changes) <- names[pmatch(rlang::names2(changes), names)]
  if (anyNA(names(changes))) {
    fail("{.fn update} needs each change named by an argument of
          {.fn fit_spread}, as in {.code background = ~ . + age}.")
  }
  arguments <- utils::modifyList(as.list(object$call), changes)
  for (part in names(object$formulas)) {
    given <- match(part, names(changes))
    old <- object$formulas[[part]]
    arguments[part] <- list(
      if (is.na(given)) old else fill_dot(old, ...elt(given))
    )
  }
  if (evaluate) eval(as.call(arguments), parent.frame()) else as.call(arguments)
}

# `new` with `old` in place of its dot. The old terms keep their variables.
fill_dot <- function(old, new) {
  if (!inherits(new, "formula") || !"." %in% all.vars(new)) {
    return(new)
  }
  old <- old %||% plain_formula
  kept <- intersect(all.names(old), names(environment(old)))
  kept <- mget(setdiff(kept, all.names(new)), environment(old))
  filled <- stats::update.formula(old, new[c(1, length(new))])
  environment(filled) <- list2env(kept, parent = environment(new))
  filled
}

#' @rdname fit-results
#' @importFrom stats simulate
#' @export
simulate.spread_fit <- function(object, nsim = 1, seed = NULL, ...) {
  check_no_dots(...)
  nsim <- check_count(nsim, "nsim")
  if (is.null(globalenv()$.Random.seed)) {
    stats::runif(1)
  }
  before <- state <- globalenv()$.Random.seed
  if (!is.null(seed)) {
    set.seed(check_count(seed, "seed", least = -.Machine$integer.max))
    on.exit(list2env(list(.Random.seed = before), globalenv()))
    state <- structure(seed, kind = as.list(RNGkind()))
  }
  runs <- object$runs
  rows <- stack_tables(Map(function(study, sim) {
    study$run <- study$run + (sim - 1L) * runs
    label_rows(take_rows(study, order(study$run)), sim = sim)
  }, simulate_studies(object, nsim), seq_len(nsim)))
  structure(
    new_table(list(
      sim = rows$sim, run = rows$run, step = narrow(rows$step),
      node = object$graph$ids[rows$node]
    )),
    deadline = object$deadline, seed = state,
    runs = c(runs = nsim * runs, rows = length(rows$run))
  )
}

coefficient_table <- function(fit) {
  values <- coef(fit)
  errors <- sqrt(diag(vcov(fit)))
  cbind(
    estimate = values, std.error = errors, statistic = values / errors,
    p.value = 2 * stats::pt(-abs(values / errors), site_df(fit$data))
  )
}

# nolint start: object_name_linter.
#' @rdname fit-results
#' @exportS3Method generics::tidy
tidy.spread_fit <- function(x, ...) {
  asked <- list(...)
  table <- coefficient_table(x)
  if (isTRUE(asked[["conf.int"]])) {
    ends <- confint(x, level = c(asked[["conf.level"]], 0.95)[[1]])
    table <- cbind(table, conf.low = ends[, 1], conf.high = ends[, 2])
  }
  if (isTRUE(asked[["exponentiate"]])) {
    logs <- colnames(table) %in% c("estimate", "conf.low", "conf.high")
    table[, logs] <- exp(table[, logs])
  }
  data.frame(term = rownames(table), table, row.names = NULL)
}

#' @rdname fit-results
#' @exportS3Method generics::glance
glance.spread_fit <- function(x, ...) {
  # nolint end
  value <- logLik(x)
  data.frame(
    as.data.frame(x),
    logLik = as.vector(value), AIC = stats::AIC(value),
    BIC = stats::BIC(value), df = attr(value, "df"), nobs = nobs(x)
  )
}
