#' Estimate beta from observed cascades
#'
#' Fits `beta` by maximum likelihood to who was infected at which step, with a
#' 95% profile-likelihood interval, which can go to [optimize_seeds()] as the
#' range of `beta`.
#'
#' Nodes at step 0 are seeds, and nodes that are not listed escaped. Include the
#' cascades that went nowhere: leaving them out makes `beta` too high.
#'
#' The model is that every infection came along an edge, and was seen. That
#' rarely holds outside a simulation, and the interval is then narrow and wrong.
#' For data from the field, use [fit_spread()]. A warning says where the data
#' contradict the model: infections that no neighbour could have caused, or
#' cascades that stop more suddenly than they would without a deadline.
#'
#' @section The likelihood:
#' Let \eqn{k_{vt}} be the number of infectious nodes with an edge to \eqn{v}
#' that can infect it at step \eqn{t}. A node that is infected at step \eqn{s}
#' with period \eqn{P} tries at steps \eqn{s + 1} to \eqn{s + P}. Over every
#' cascade, and every step at which \eqn{v} is susceptible, the likelihood is
#' \deqn{L(\beta) = \prod_{v \ escapes \ at \ t} (1 - \beta)^{k_{vt}}
#'   \prod_{v \ infected \ at \ t} (1 - (1 - \beta)^{k_{vt}}).}{L(beta) =
#'   prod[escapes] (1 - beta)^k * prod[infections] (1 - (1 - beta)^k).}
#' The interval ends where \eqn{2 \log L} is 3.84 below its maximum. It takes
#' `gamma`, the graph and the model as known, and rests on a chi-squared
#' approximation, so fewer than 10 infections or escapes give a warning.
#' [spread-limits] has its measured coverage.
#'
#' With geometric recovery the periods are unknown, and \eqn{L} is averaged over
#' them. An infection that several neighbours could have caused ties their
#' periods together. The average is exact where those ties form no cycle, and
#' in small groups, up to about 100,000 combinations of periods in all.
#' Elsewhere it is Bethe's approximation, by belief propagation. If you know
#' when each node recovered, `recovery = "observed"` is exact and sharper.
#'
#' @inheritParams estimate_spread
#' @param cascades A data frame with a row for each infection, as from
#'   [trace_sir()]: `node`, `step`, and `run` if there are several cascades.
#' @param recovery `"fixed"` or `"geometric"`: whether `gamma` is the exact
#'   period or its mean. Or `"observed"`, to read the periods from the column
#'   `recovered`: the first step at which a node is no longer infectious.
#' @param deadline A whole number, or `Inf`: the last step that was observed.
#'   `NULL` means the deadline of a result of [trace_sir()], or else `Inf`.
#' @param unexplained What to do about an infection with no infectious
#'   neighbour: `"error"`, or `"seed"` to take it as a new seed.
#' @return A data frame with one row: `beta`, `beta_lower`, `beta_upper`, the
#'   numbers of `cascades` and of `infections` other than seeds, the
#'   `log_likelihood` at `beta`, and the number of infections that were
#'   `unexplained` and taken as seeds. Its attribute `exact` is `FALSE` if
#'   Bethe's approximation was used.
#' @references Yedidia, J. S., Freeman, W. T. and Weiss, Y. (2005). Constructing
#'   free-energy approximations and generalized belief propagation algorithms.
#'   *IEEE Transactions on Information Theory* 51, 2282-2312.
#' @examples
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' set.seed(1)
#' seen <- trace_sir(graph, seeds = "sales-1", beta = 0.15, runs = 30)
#' estimate_beta(graph, seen)
#' @export
estimate_beta <- function(graph, cascades, gamma = 1, recovery = "fixed",
                          immune = NULL, deadline = NULL,
                          unexplained = "error") {
  graph <- as_spread_graph(graph)
  check_choice(recovery, "recovery", c("fixed", "geometric", "observed"))
  check_choice(unexplained, "unexplained", c("error", "seed"))
  observed <- recovery == "observed"
  if (observed && !missing(gamma)) {
    caution("{.arg gamma} is not used with {.code recovery = \"observed\"}.")
  }
  if (is.null(deadline)) {
    deadline <- c(attr(cascades, "deadline", exact = TRUE), Inf)[[1]]
  }
  process <- new_process(
    graph, 0, if (observed) 1 else gamma, if (observed) "fixed" else recovery,
    immune,
    deadline = deadline
  )
  need_offer(process, "likelihood")
  events <- find_events(graph, cascades, process, observed)
  contacts <- find_contacts(events, process)
  if (unexplained == "error") {
    check_explained(
      graph, events, contacts,
      "For infections from outside, or cases that were not seen, use
       {.fn fit_spread}. Only if these nodes were seeded then, set
       {.code unexplained = \"seed\"}."
    )
  }
  likelihood <- new_likelihood(events, contacts, process)
  check_evidence(likelihood)
  found <- c(maximize_likelihood(likelihood), list(
    cascades = max(events$run), infections = likelihood$infections,
    unexplained = sum(events$step > 0) - likelihood$infections
  ))
  check_model(found, events, contacts, process)
  structure(
    new_table(found[c(1:3, 5:6, 4, 7)], "spread_estimate"),
    exact = likelihood$exact
  )
}

check_model <- function(found, events, contacts, process) {
  if (found$unexplained > 0) {
    caution(
      "{count_of(found$unexplained, 'infection')} of
       {big(found$unexplained + found$infections)} had no infectious neighbour,
       and counted as seeds.",
      i = "Unless they were seeded, {.arg beta} and its limits are wrong: too
           high with infections from outside, and too low with unseen cases.",
      i = "{.fn fit_spread} allows for both.",
      class = "targetspread_fit_warning"
    )
  }
  # Tries that are sure to have been made after the last infection.
  last <- max(events$step)
  sure <- if (process$geometric) 1 else Inf
  ends <- events$step[contacts$sender] + pmin(contacts$failures, sure)
  tries <- sum(pmax(ends - last, 0))
  if (tries > 0 && tries * log1p(-found$beta) < log(1e-3)) {
    caution(
      "No infection follows step {big(last)}, though the model expects about
       {big(signif(tries * found$beta, 2))}, so {.arg beta} may be too low.",
      i = "If the record ends there, give {.code deadline = {last}}. If not,
           {.fn fit_spread} has other models.",
      class = "targetspread_fit_warning"
    )
  }
}

check_evidence <- function(likelihood) {
  if (likelihood$infections + likelihood$escapes == 0) {
    fail_no_contacts("{.arg immune} and {.arg deadline}")
  }
  if (likelihood$tries == Inf) {
    fail(
      "With {.code gamma = Inf}, {.arg deadline} must be given.",
      i = "Without one, every neighbour of an infected node would be infected."
    )
  }
  if (min(likelihood$infections, likelihood$escapes) < 10) {
    caution(
      "The limits of {.arg beta} may be too narrow: they rest on
       {count_of(likelihood$infections, 'infection')} and
       {count_of(likelihood$escapes, 'escape')}.",
      i = "Ten of each would be enough. Add more {.arg cascades}.",
      class = "targetspread_limits_warning"
    )
  }
}

# The search is over the log odds, so a small beta is as precise as a large one.
maximize_likelihood <- function(likelihood) {
  ends <- c(-35, 35)
  at <- function(odds) likelihood$log(stats::plogis(odds))
  odds <- log(likelihood$infections / likelihood$tries)
  odds <- if (is.finite(odds)) climb(at, odds) else sign(odds) * ends[[2]]
  peak <- at(odds)
  if (!is.null(attr(peak, "unsettled"))) {
    caution("Belief propagation has not converged, so the fit is rough.")
  }
  # The signed root of the deviance is nearly straight, so few steps are needed.
  beyond <- function(odds) {
    sqrt(2 * max(peak - at(odds), 0)) - stats::qnorm(0.975)
  }
  limits <- vapply(ends, function(end) {
    if (end == odds) {
      return(end)
    }
    near <- odds
    far <- odds + sign(end) * 2.5 / sqrt(max(likelihood$infections, 1))
    while (beyond(far) < 0) {
      near <- far
      far <- min(max(2 * far - odds, ends[[1]]), ends[[2]])
      if (far == near) {
        return(end)
      }
    }
    stats::uniroot(beyond, sort(c(near, far)), tol = 1e-8)$root
  }, 0)
  odds <- c(odds, limits)
  beta <- stats::plogis(ifelse(odds %in% ends, odds * Inf, odds))
  list(
    beta = beta[[1]], beta_lower = beta[[2]], beta_upper = beta[[3]],
    log_likelihood = as.vector(peak)
  )
}

# The maximum of `at`, which is sought near `start` first: far from it,
# belief propagation needs many more sweeps.
climb <- function(at, start) {
  repeat {
    peak <- stats::optimize(
      at, start + c(-1, 1),
      maximum = TRUE, tol = 1e-7
    )$maximum
    if (abs(peak - start) < 0.99 || abs(peak) > 32) {
      return(peak)
    }
    start <- peak
  }
}
