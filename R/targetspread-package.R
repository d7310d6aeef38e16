#' targetspread: choose seeds that reach a target group in a network
#'
#' Which few people should you start with, so that a message reaches your
#' target group and few others? `vignette("targetspread")` goes from a CSV file
#' to a decision, and `vignette("field-study")` from a survey to a field list.
#' [targetspread-command] does so with no R code. This page is a map of the
#' rest.
#'
#' @section Networks:
#' * [read_network()] reads a file, and [as_spread_graph()] takes an igraph
#'   object, a data frame or a matrix.
#' * [graph_nodes()], [graph_edges()] and [network_summary()] describe a graph.
#' * [surveys] is about field data, and [subset()][subset.spread_graph] keeps
#'   some of a graph. [impute_ties()] fills in a survey of a sample.
#' * [giant_component()] and [sample_targets()] set up an experiment.
#' * [naming-nodes] says how to give targets and seeds.
#'
#' @section Your problem:
#' * [audience()] says what counts: values, harms, a deadline, targets as seeds.
#' * [seed_pool()] says who can be asked: quotas, a budget, seeds in place.
#' * [spread-models] has the forms of `beta`, [linear_threshold()] and
#'   [count_threshold()]. [contact-logs] follows contacts in time.
#'   [spread_model()] adds seeds who decline, and news from outside.
#' * [fit_spread()] learns the model from who adopted, and tests for spread.
#'   [estimate_beta()] fits one `beta`, where all spread is along edges.
#'
#' @section Choosing seeds:
#' * [optimize_seeds()] finds the best set that it can, and bounds all the rest,
#'   as `vignette("certificate")` derives.
#' * [select_seeds()] ranks nodes by a score, such as the paper's
#'   [targeted_ci()], which rests on [collective_influence()] and
#'   [target_subgraphs()].
#' * [explain_seeds()] says what each seed adds, and names a reserve.
#' * [seed_sensitivity()] says whether they would stand under other models.
#' * [seed_frontier()] shows what each further target costs.
#' * [compare_methods()] tries methods side by side, and [compare_seeds()] sets.
#' * `vignette("choosing-seeds")` says which to use when.
#'
#' @section Protecting:
#' * [optimize_immunization()] chooses whom to immunize, and
#'   [compare_immunization()] tests sets and rules: `vignette("immunization")`.
#'
#' @section Spreading:
#' * [estimate_spread()] gives means with limits, and [simulate_sir()] the runs.
#' * [infection_risk()] gives each node's risk, and [trace_sir()] each step.
#' * `plot()` or `autoplot()` draws [the network][plot-network] and
#'   [the results][plots].
#'
#' @section Theory and the paper:
#' * [message_passing()], [nb_eigen()] and [epidemic_threshold()], explained in
#'   `vignette("method")`.
#' * [paper_network()], [paper_results()] and [paper_figure()], shown in
#'   `vignette("reproducing-the-paper")`.
#'
#' @section Large jobs:
#' * [targetspread-limits] has the limits, threads and random numbers.
#' * [targetspread-parallel] runs experiments on several machines.
#' * [targetspread-performance] has the measured speed.
#'
#' Errors have the class `targetspread_error`, warnings `targetspread_warning`
#' and messages `targetspread_message`.
#'
#' @references Zhang, R., Wang, X. and Pei, S. (2022). Targeted influence
#'   maximization in complex networks. arXiv:2202.05499.
#'   \doi{10.48550/arXiv.2202.05499}
#' @importFrom rlang .data %||%
#' @useDynLib targetspread, .registration = TRUE, .fixes = "C_"
"_PACKAGE"
