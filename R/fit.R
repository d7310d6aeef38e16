#' Fit a model of spread to who adopted, and when
#'
#' Separates spread along the edges from adoption for other reasons, tests
#' whether there is any spread, and gives a model that goes in any `beta`. The
#' steps may be known only roughly, or not at all, and some cases may be unseen.
#'
#' **A fit is no proof of cause.** Friends are often alike, and hear the same
#' news. If that makes them adopt together, it looks just like spread, and no
#' fit to such data can tell the two apart (Shalizi and Thomas 2011). Put what
#' you know of it in `background`, and name the sites. Likeness raises `beta`,
#' but false ties and unknown outcomes lower it, so it is no bound either way.
#' Only an experiment shows cause: if the seeds were drawn by lot, give
#' `lottery`.
#'
#' @section The model:
#' A susceptible node is infected in a step with chance \eqn{1 - e^{-h}}{1 -
#' exp(-h)}, where
#' \deqn{h = e^{x \cdot a} + \sum_{infectious \ neighbours} e^{z \cdot b}.}{h =
#'   exp(x a) + sum[infectious neighbours] exp(z b).}
#' `background` gives \eqn{x} and `beta` gives \eqn{z}, as in [glm()], with
#' factors, interactions and offsets. This is the additive model of
#' network-based diffusion analysis (Franz and Nunn 2009), in discrete time. An
#' arc's `beta` is \eqn{1 - \exp(-e^{z \cdot b})}{1 - exp(-exp(z b))}, and the
#' fit reports its mean over all arcs. Nodes at step 0 are seeds, which the
#' model does not explain. List only the nodes that were seen to be infected: no
#' value of `step` means never.
#'
#' @section Incomplete data:
#' * A `step` of `NA` means some step from 1 to the deadline, as in a survey at
#'   the end of a study.
#' * With a column `earliest`, the infection came from that step to `step`. `NA`
#'   there means that `step` is exact.
#' * With `reported` below 1, each infection but the seeds was seen with that
#'   chance. Those that were not seen spread like the rest. Give 0 to a person
#'   whose outcome is unknown, as `reported = "has_row"` does for those who were
#'   named in a survey and have no row.
#'
#' These, and geometric periods, are fitted by Monte Carlo, so call [set.seed()]
#' first. [fit-method] has the method and its measured coverage.
#'
#' @section Dates:
#' With `step` or `start`, the columns `step` and `earliest` hold times: dates,
#' date-times, text such as `"2021-03-01"`, or numbers such as years. Step 0 is
#' `start` itself, and step \eqn{s} ends \eqn{s} steps after it, so a week's
#' adoptions are one step with `step = "1 week"`. `deadline` may then be a date.
#' A plain number is always a number of steps.
#'
#' @section Sites:
#' Villages or schools differ in ways that no formula holds. A site with a high
#' background has many adopters with adopting neighbours, which looks like
#' spread. There are two ways to allow for that.
#'
#' * A random intercept, as in `background = ~ age + (1 | village)`, makes the
#'   sites' log backgrounds normal. It implies `cluster`. The fit's element
#'   `sites` has each one's `ratio` to the median site, with a 95% interval. In
#'   predictions a site keeps its own background, and one with a new label has
#'   the mean. So give new sites labels that the fit has not seen.
#' * `cluster` alone leaves the estimate as it is, gives sandwich variances, and
#'   fits `beta` again within sites. The interval spans those of both fits, and
#'   the test of no spread has the larger p-value.
#'
#' @section Warnings:
#' A warning of class `targetspread_fit_warning` says that the data can't
#' separate the network from the background, that the conclusion changes with
#' the degree in the background, that a coefficient can't be estimated, that the
#' search has not converged, or that the model does not reproduce the data. Or
#' it questions the table: people with no row, a code for never, or sites given
#' as runs. `print()` repeats it.
#'
#' @section From a fit to seeds:
#' As a `beta`, a fit brings its period, its covariates, its background and its
#' own error. The graph may be another with the same attributes.
#'
#' @inheritParams estimate_spread
#' @param cascades A data frame with a row for each infection: `node`, `step`,
#'   and if need be `earliest`, and `run` for several cascades.
#' @param beta A one-sided formula on the edge attributes, `from_degree`,
#'   `to_degree` and the node attributes at each end, such as `from_age` and
#'   `to_age`. Or `NULL`, for no spread.
#' @param background A one-sided formula on the columns of [graph_nodes()] and
#'   `step`. Or `NULL`, for no infections from outside.
#' @param deadline A whole number: the last step that was observed. It may be
#'   left out for a result of [trace_sir()] that has one. It may be `Inf` for
#'   complete data with a fixed period and no background.
#' @param reported The known chance that an infection, other than a seed's, was
#'   seen: one number above 0, the name of a numeric or logical node attribute,
#'   or several numbers named by id, where other nodes have 1.
#' @param cluster The name of the node attribute that gives the sites, or
#'   `NULL`.
#' @param lottery `NULL`, or the [seed_pool()] from which the seeds were drawn
#'   by lot, with equal chances within each group of `per`. All who were drawn
#'   must be at step 0.
#' @param step A step's length: a number in the times' units, or text such as
#'   `"1 week"`. By default 1, or a day for dates.
#' @param start One time, which is that of the seeds. By default the first.
#' @return An object of class `spread_fit`: see [fit-results] for what it
#'   answers. `as.data.frame()` gives one row: the mean `beta` with its 95%
#'   interval `beta_lower` to `beta_upper`, the `network_share` of the
#'   infections, and `p_network`, for the hypothesis of no spread. With
#'   `lottery`, `p_lottery` is from a randomization test of the same, which
#'   holds however alike friends are. Call [set.seed()] first.
#' @references Franz, M. and Nunn, C. L. (2009). Network-based diffusion
#'   analysis: a new method for detecting social learning. *Proceedings of the
#'   Royal Society B* 276, 1829-1836.
#'
#'   Shalizi, C. R. and Thomas, A. C. (2011). Homophily and contagion are
#'   generically confounded in observational social network studies.
#'   *Sociological Methods and Research* 40, 211-239.
#' @seealso [estimate_beta()], for one `beta` where all spread is along edges.
#' @examples
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' set.seed(1)
#' truth <- spread_model(0.05, gamma = Inf, background = 0.02)
#' seen <- trace_sir(graph, "sales-1", truth, runs = 5, deadline = 6)
#' fit <- fit_spread(graph, seen, gamma = Inf, deadline = 6)
#' summary(fit)
#'
#' # A survey at the end, with no dates
#' seen$step[seen$step > 0] <- NA
#' as.data.frame(fit_spread(graph, seen, gamma = Inf, deadline = 6))
#'
#' # What two seeds add
#' staff <- audience(sample_targets(graph, 10), deadline = 6)
#' estimate_spread(graph, select_seeds(graph, staff, 2, "links"), fit, staff)
#' @export
fit_spread <- function(graph, cascades, beta = ~1, background = ~1, gamma = 1,
                       recovery = "fixed", deadline, reported = 1,
                       cluster = NULL, lottery = NULL, step = NULL,
                       start = NULL) {
  graph <- as_spread_graph(graph)
  formulas <- list(
    background = check_part(
      background, "background", node_formula(graph, ~1, "background")$known
    ),
    beta = check_part(beta, "beta", formula_names(graph))
  )
  if (is.null(beta) && is.null(background)) {
    fail("{.arg beta} and {.arg background} can't both be {.code NULL}.")
  }
  reported <- reported_chances(graph, reported)
  if (missing(deadline)) {
    deadline <- own_deadline(cascades)
  }
  timed <- count_times(cascades, deadline, step, start)
  deadline <- timed$deadline
  if (check_deadline(deadline) == 0) {
    fail("{.arg deadline} must be at least 1, since step 0 has only the seeds.")
  }
  process <- new_process(graph, 0, gamma, recovery, NULL, deadline = deadline)
  need_offer(process, "likelihood")
  events <- find_timed_events(graph, timed$cascades, process, reported)
  check_horizon(process, events, !is.null(background) || any(reported < 1))
  cluster <- cluster_name(cluster, formulas$background)
  site <- cluster_numbers(graph, cluster)
  p_lottery <- if (!is.null(lottery)) {
    lottery_test(graph, events, find_lottery(graph, lottery), reported, site)
  }
  data <- new_fit_data(graph, events, process, formulas, reported, site)
  chain <- new_chain(data)
  if (is.null(background) && !is_latent(chain)) {
    check_explained(
      graph, events, find_contacts(events, process),
      "To allow for infections from outside, give a {.arg background}."
    )
  }
  estimate <- with_limits(chain, find_estimate(chain))
  data$state <- chain$state
  fit <- structure(
    list(
      call = bare_call(match.call()), formulas = formulas,
      gamma = process$gamma, recovery = recovery, deadline = process$deadline,
      reported = reported, cluster = cluster, clock = timed$clock,
      coefficients = fit_coefficients(data, estimate$peak$par),
      log_likelihood = top_log_likelihood(chain, estimate), estimate = estimate,
      within = fit_within_sites(data, estimate), p_lottery = p_lottery,
      graph = bare_graph(graph, c(unlist(lapply(formulas, all.vars)), cluster)),
      events = events[c("run", "node", "earliest", "step")],
      runs = events$runs, data = data
    ),
    class = "spread_fit"
  )
  if (!is.null(data$between)) {
    fit$sites <- site_table(estimate$peak, unique(graph$node_data[[cluster]]))
  }
  fit$record <- fit_record(fit)
  fit$notes <- c(table_notes(graph, fit), fit_notes(fit))
  for (note in fit$notes) {
    lines <- strsplit(note, "\n", fixed = TRUE)[[1]]
    caution(
      "{lines[[1]]}",
      i = if (length(lines) > 1) "{lines[[2]]}",
      class = "targetspread_fit_warning"
    )
  }
  fit
}

check_part <- function(x, arg, columns) {
  if (!is.null(x) && (!inherits(x, "formula") || length(x) != 2)) {
    fail("{.arg {arg}} must be a one-sided formula such as {.code ~ 1}, or
          {.code NULL}, not {describe(x)}.")
  }
  freeze(x, columns)
}

# do.call() puts values in a call. Of those it keeps what update() needs.
bare_call <- function(call) {
  call <- lapply(rlang::zap_srcref(call), function(x) {
    if (inherits(x, "formula")) call("~", x[[2]]) else freeze(x, "")
  })
  if (is.function(call[[1]])) {
    call[[1]] <- quote(targetspread::fit_spread)
  }
  if (is.data.frame(call$cascades)) {
    used <- names(call$cascades) %in% c("run", "node", "step", "earliest")
    call$cascades <- call$cascades[used]
  }
  as.call(call)
}

# The graph with only the attributes that `names` may refer to.
bare_graph <- function(graph, names) {
  names <- c(names, sub("^(from|to)_", "", names))
  for (field in c("node_data", "edge_data")) {
    graph[[field]] <- freeze(graph[[field]][names(graph[[field]]) %in% names])
  }
  graph
}

# Where each coefficient stands in the designs, in the order of the formulas.
coefficient_places <- function(data) {
  outside <- c(colnames(data$x$nodes), colnames(data$x$steps))
  columns <- lapply(data$recipes, `[[`, "columns")
  places <- list(
    beta = length(outside) + seq_along(columns$beta),
    background = match(columns$background, outside)
  )
  unlist(lapply(names(places)[data$has[names(places)]], function(part) {
    stats::setNames(places[[part]], paste0(part, "_", columns[[part]]))
  }))
}

# NA for a column that the data can't tell from the others. With no spread, the
# columns that make up the intercept are -Inf, and the others NA.
fit_coefficients <- function(data, par) {
  values <- drop(data$basis %*% replace(par, !is.finite(par), 0))
  values[rowSums(data$basis != 0) == 0] <- NA
  level <- data$level[["beta"]]
  if (par[[level]] == -Inf) {
    arcs <- data$design == "arcs"
    values[arcs] <- ifelse(abs(data$basis[arcs, level]) > 1e-6, -Inf, NA)
  }
  places <- coefficient_places(data)
  stats::setNames(values[places], names(places))
}
