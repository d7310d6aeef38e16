#' Estimate how far seeds spread
#'
#' Simulates outbreaks from `seeds`, and gives the mean numbers of targets and
#' of other nodes that they infect, with 95% limits. Memory does not grow with
#' `runs`. `simulate_sir()` gives the single runs instead.
#'
#' @section The model:
#' The seeds are infectious at step 0. In each step, every infectious node
#' infects each susceptible neighbour with probability `beta`, along the
#' direction of the edges if they have one. A node recovers, for good, after
#' exactly `gamma` steps (`recovery = "fixed"`, as in the paper's text), or
#' with probability `1 / gamma` after each step (`"geometric"`, as in its
#' equations). The two agree at `gamma = 1`. [spread-models] has the other
#' models, and [audience()] the other ways to count.
#'
#' In the paper's symbols, `targets_infected` is \eqn{f}, `others_infected` is
#' \eqn{g}, which **includes the seeds**, `p_hit` is \eqn{P_t}, and `ratio` is
#' \eqn{g/f}: a ratio of means, never a mean of ratios.
#'
#' @section The limits:
#' `_lower` and `_upper` are 95% confidence limits for the error of simulation
#' alone. Where the model is from [fit_spread()], `_fit_lower` and `_fit_upper`
#' add the fit's own error: those are the ones to publish, and the ones that are
#' printed and drawn. Neither allows for a wrong network or a wrong kind of
#' model: see [seed_sensitivity()].
#'
#' The limits stay wide when hits are few or none, and allow for an outbreak
#' that the graph permits but no run has shown. Where that could change an
#' estimate greatly, a warning says how many `runs` would measure it.
#' [spread-limits] has the methods and their measured coverage.
#'
#' @inheritParams graph_nodes
#' @param seeds The nodes infected at the start: see [naming-nodes]. With a
#'   background there may be none: `NULL`. For a result of [optimize_seeds()],
#'   `beta` may be left out. Every argument that is then left out is as it was
#'   when the seeds were chosen: the model, the audience and its deadline.
#'   Other `targets` keep that deadline, unless they are an [audience()]. Once
#'   `beta` is given none of these is used, and a message says so.
#' @param beta A numeric vector of probabilities, each simulated in turn; the
#'   name of an edge attribute; a formula; [linear_threshold()]; or
#'   [spread_model()]. See [spread-models].
#' @param targets The nodes to reach (see [naming-nodes]), an [audience()], or
#'   `NULL` for none.
#' @param runs A whole number: how many outbreaks to simulate.
#' @param gamma A number, at least 1: the steps for which a node is infectious.
#'   With `Inf`, nobody recovers.
#' @param recovery `"fixed"` or `"geometric"`: whether `gamma` is the exact
#'   period or its mean.
#' @param immune Nodes that are never infected, or `NULL`: see [naming-nodes].
#' @param by `NULL`, or the name of a node attribute, such as a village. Each of
#'   its values, and `NA`, then gets a row that counts only its own nodes. The
#'   rows come from the same runs, and each one's limits are 95% for it alone.
#' @return From `estimate_spread()`, a data frame with a row for each `beta`:
#'   `group` if there is `by`, `beta`, `runs`, and these, each with `_lower`
#'   and `_upper` limits, and for a fit `_fit_lower` and `_fit_upper`:
#'
#'   * `p_hit`: the share of runs that infect at least one target.
#'   * `targets_infected`, `others_infected`: the mean numbers infected, or
#'     with an [audience()] their value and harm.
#'   * `targets_added`, `others_added`, only with a background: what the seeds
#'     add to having none. `p_hit` and `ratio` are then of these: see
#'     [spread_model()].
#'   * `target_share`: the mean share of the targets that is infected, by
#'     value, or `NA` without targets.
#'   * `ratio`: others infected for each target infected, or `Inf` if no run
#'     reached a target.
#'
#'   From `simulate_sir()`, a data frame with a row for each run and `beta`:
#'   `group` if there is `by`, `beta`, `run`, `targets_infected` and
#'   `others_infected`, and with a background `targets_added` and
#'   `others_added`.
#' @seealso [infection_risk()] for each node, [trace_sir()] for each step, and
#'   [compare_seeds()] for differences.
#' @examples
#' graph <- data.frame(from = c(1, 2, 4, 3), to = c(3, 4, 3, 5))
#' set.seed(1)
#' estimate_spread(graph, seeds = c(1, 2), beta = c(0.3, 0.5), targets = 5)
#' simulate_sir(graph, seeds = c(1, 2), beta = 0.5, targets = 5, runs = 4)
#' @export
estimate_spread <- function(graph, seeds, beta, targets = NULL, runs = 10000,
                            gamma = 1, recovery = "fixed", immune = NULL,
                            by = NULL) {
  asked <- resolve_problem(graph, problem_parts(seeds))
  seeds <- seeds_for(asked, seeds)
  estimate_groups(asked, seeds, check_runs(runs), by)
}

estimate_groups <- function(asked, seeds, runs, by) {
  asked$audience$by <- find_groups(asked$graph, by)
  sums <- for_each_beta(asked$process, function(process) {
    tally_sets(process, list(seeds), asked$audience, runs)
  })
  groups <- if (!is.null(by)) {
    list(group = rep(asked$audience$by$values, length(asked$process$beta)))
  }
  with_fit_error(
    new_table(c(groups, summarize_runs(sums, warn = TRUE)), "spread_estimate"),
    asked$process, list(seeds), asked$audience
  )
}

#' @rdname estimate_spread
#' @export
simulate_sir <- function(graph, seeds, beta, targets = NULL, runs = 100,
                         gamma = 1, recovery = "fixed", immune = NULL,
                         by = NULL) {
  asked <- resolve_problem(graph, problem_parts(seeds))
  seeds <- seeds_for(asked, seeds)
  runs <- check_runs(runs)
  asked$audience$by <- find_groups(asked$graph, by)
  groups <- group_count(asked$audience)
  check_limit(
    as.double(runs) * groups * length(asked$process$beta), "rows",
    "Lower {.arg runs}, or use {.fn estimate_spread}."
  )
  new_table(for_each_beta(asked$process, function(process) {
    sizes <- .Call(
      C_outbreak_sizes, local_host("Simulating", TRUE), process, seeds,
      run_settings(asked$audience, runs)
    )
    c(
      if (!is.null(by)) list(group = rep(asked$audience$by$values, runs)),
      label_rows(
        c(list(run = rep(seq_len(runs), each = groups)), sizes),
        beta = process$beta
      )
    )
  }))
}

#' Each node's risk of infection
#'
#' Gives the share of simulated outbreaks that infect each node.
#' [message_passing()] approximates the same without simulation.
#'
#' @inheritParams estimate_spread
#' @inheritSection estimate_spread The model
#' @param beta A probability, the name of an edge attribute, a formula,
#'   [linear_threshold()] or [spread_model()]: see [spread-models].
#' @param deadline A whole number, or `Inf`: the last step at which an infection
#'   counts. Seeds are infected at step 0.
#' @return A data frame with a row for each node in graph order: `node`, `risk`.
#' @examples
#' set.seed(1)
#' infection_risk(data.frame(from = 1:3, to = 2:4), seeds = 1, beta = 0.5)
#' @export
infection_risk <- function(graph, seeds, beta, runs = 10000, gamma = 1,
                           recovery = "fixed", immune = NULL, deadline = Inf) {
  asked <- resolve_problem(graph, problem_parts(seeds), single = TRUE)
  graph <- asked$graph
  process <- asked$process
  seeds <- starting_seeds(graph, seeds, process)
  risk <- node_risks(at_beta(process), seeds, check_runs(runs))
  new_table(list(node = graph$ids, risk = risk))
}

node_risks <- function(process, seeds, runs) {
  infections <- .Call(
    C_infections, local_host("Simulating", TRUE), process, seeds,
    run_settings(NULL, runs)
  )
  infections / runs
}

#' Trace who infects whom, and when
#'
#' Simulates outbreaks step by step. `ggplot2::autoplot()` draws the result as
#' curves of the susceptible, infectious and recovered.
#'
#' @inheritParams infection_risk
#' @inheritSection estimate_spread The model
#' @return A data frame with a row for each infection, in order: `run`, `step`
#'   (0 for seeds), `node`, `source` (`NA` for seeds and the background) and
#'   `recovered`, the first step at which the node is not infectious any more.
#'   Where several sources infect a node in the same step, `source` is one of
#'   them at random. A seed who declines has no row at step 0, and a run in
#'   which nobody is infected has none at all. A finite `deadline` is kept as an
#'   attribute. On a log of contacts, `time` is when the step began.
#' @examples
#' set.seed(1)
#' trace_sir(data.frame(from = 1:5, to = 2:6), seeds = 3, beta = 0.5, gamma = 2)
#' @export
trace_sir <- function(graph, seeds, beta, runs = 1, gamma = 1,
                      recovery = "fixed", immune = NULL, deadline = Inf) {
  asked <- resolve_problem(graph, problem_parts(seeds), single = TRUE)
  graph <- asked$graph
  process <- asked$process
  seeds <- starting_seeds(graph, seeds, process)
  runs <- check_runs(runs)
  check_limit(as.double(runs) * length(seeds), "rows", "Lower {.arg runs}.")
  events <- .Call(
    C_trace, local_host("Simulating", TRUE), at_beta(process), seeds,
    list(runs = runs, key = draw_key(), most_rows = limits$rows)
  )
  if (is.null(events)) {
    check_limit(limits$rows + 1, "rows", "Lower {.arg runs}.")
  }
  trace <- new_table(
    list(
      run = events$run, step = narrow(events$step),
      node = graph$ids[events$node], source = graph$ids[events$source],
      recovered = narrow(events$recovered)
    ),
    "spread_trace"
  )
  if (is_log(graph)) {
    trace$time <- step_times(graph$log$clock, pmax(events$step - 1, 0))
  }
  structure(
    trace,
    nodes = length(graph$ids), clock = graph[["log"]]$clock,
    deadline = if (is.finite(process$deadline)) process$deadline,
    # The rows tell whether the trace is still whole.
    runs = if (any(tabulate(events$run, runs) == 0)) {
      c(runs = runs, rows = nrow(trace))
    }
  )
}

seeds_for <- function(asked, seeds, arg = "seeds") {
  barred <- barred_targets(asked$audience)
  starting_seeds(asked$graph, seeds, asked$process, barred, arg)
}

# With a background, a run needs no seed.
starting_seeds <- function(graph, seeds, process, barred = NULL,
                           arg = "seeds") {
  if (has_background(process) && NROW(seeds) == 0) {
    return(integer())
  }
  find_seeds(graph, seeds, process$immune, barred, arg)
}

# Stacks the columns that `action` gives for the process at each beta.
for_each_beta <- function(process, action) {
  count <- length(process$beta)
  if (count == 1) {
    return(action(at_beta(process)))
  }
  report <- progress_reporter("Values of beta", environment())
  stack_tables(lapply(seq_len(count), function(i) {
    report((i - 1) / count)
    action(at_beta(process, i))
  }))
}
