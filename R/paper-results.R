#' Rerun the paper's experiments
#'
#' `paper_results()` gives the data of one figure of Zhang, Wang and Pei, at the
#' paper's own sizes, and `paper_figure()` draws it.
#' `vignette("reproducing-the-paper")` shows all ten.
#'
#' | Figure | Shows | On |
#' |---|---|---|
#' | 1 | \eqn{G}, \eqn{G_s} at depth 2, and \eqn{G_c} | 20 nodes, 5 targets |
#' | 2, 3, 7 | \eqn{P_t}; \eqn{g/f}; share of targets | random graphs |
#' | 4, 5, 8 | the same three | scale-free graphs |
#' | 6, 9, 10 | \eqn{P_t} and \eqn{g/f}, 1 to 3 clusters | [paper_network()]s |
#'
#' \eqn{P_t} is the chance of reaching any target, and \eqn{g/f} the others
#' infected for each target.
#'
#' The random graphs are the giant components of Erdos-Renyi graphs with 10,000
#' and 20,000 nodes (only 10,000 in Figure 3), and mean degree 3 and 4. The
#' scale-free graphs have the same sizes, and grow by preferential attachment
#' with two edges for each new node, a number that the paper leaves open. Both
#' are made with igraph, one of each kind for all sets of targets, and have 2 to
#' 6 seeds. The real networks have 4 seeds. Targets come from
#' [sample_targets()], in clusters of 10, and ties are settled at random.
#'
#' The paper gives the range of `beta` only for the random graphs. The others
#' are seven values around each network's [epidemic_threshold()]:
#'
#' | Network | `beta` from | to |
#' |---|---|---|
#' | Random, mean degree 3 | 0.1 | 0.4 |
#' | Random, mean degree 4 | 0.1 | 0.3 |
#' | Scale-free | 0.025 | 0.175 |
#' | `netscience` | 0.04 | 0.28 |
#' | `power` | 0.1 | 0.4 |
#' | `webbase` | 0.01 | 0.13 |
#' | `amazon` | 0.1 | 0.7 |
#'
#' The work follows your `future::plan()`: see [targetspread-parallel].
#'
#' @param figure A whole number from 1 to 10.
#' @param runs A whole number: the outbreaks for each point and set of targets.
#' @param target_sets A whole number: the sets of targets on each network. The
#'   paper has one.
#' @param ... `runs` and `target_sets`, for `paper_results()`.
#' @param results A data frame from `paper_results()` to draw, or `NULL` to
#'   compute one. Figures on the same networks can share it.
#' @return From `paper_results()`, the columns of [compare_methods()] after
#'   `network`, `clusters` and `target_set`; for Figure 1, those of
#'   [target_subgraphs()] with coordinates `x` and `y`. From `paper_figure()`, a
#'   ggplot, which needs ggplot2, and patchwork for Figures 6, 9 and 10. Several
#'   sets of targets are pooled by `summary()`.
#' @inherit targetspread-package references
#' @examples
#' paper_results(1)
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' paper_figure(1)
#' @export
paper_results <- function(figure, runs = 100, target_sets = 1) {
  figure <- check_count(figure, "figure", most = 10)
  runs <- check_runs(runs)
  target_sets <- check_count(target_sets, "target_sets")
  if (figure == 1) {
    return(illustration())
  }
  design <- paper_figures[[figure]]
  check_limit(1440 * target_sets, "rows", "Lower {.arg target_sets}.")
  networks <- design$networks()
  methods <- name_methods(paper_methods())
  studies <- lapply(networks, function(network) {
    process <- new_process(network$graph, network$beta, 1, "fixed", NULL)
    new_study(
      network$graph, process, design$n, methods, runs,
      sets = target_sets
    )
  })
  # Networks alternate, so that each worker gets a like share of the large ones.
  trials <- Map(
    function(...) list(..., clusters = design$clusters),
    network = rep(seq_along(studies), target_sets),
    target_set = rep(seq_len(target_sets), each = length(studies))
  )
  tables <- warn_once(
    sweep_tasks(trials, run_paper_trial, studies, name = "Target sets"),
    report = tell_of_runs
  )
  as_comparison(
    stack_tables(tables[order(vapply(trials, `[[`, 0L, "network"))])
  )
}

# With the paper's few runs and thousands of points, some are always rough.
tell_of_runs <- function(enough) {
  tell(
    "At {count_of(length(enough), 'point')}, the graph allows an outbreak much
     larger than any in the runs. The upper limits there allow for it.",
    i = "For sharper limits, raise {.arg runs}. See {.code ?`spread-limits`}."
  )
}

run_paper_trial <- function(trial, studies) {
  study <- studies[[trial$network]]
  targets <- sample_targets(study$graph, 10, trial$clusters)
  label_rows(
    run_trial(list(audience = find_audience(study$graph, targets)), study),
    network = names(studies)[[trial$network]], clusters = trial$clusters,
    target_set = trial$target_set
  )
}

random_networks <- function(sizes = c(10000, 20000)) {
  need_package("igraph", "to make random graphs")
  size <- rep(sizes, each = 2)
  degree <- rep(3:4, length(sizes))
  networks <- Map(function(size, degree) {
    list(
      graph = giant_component(igraph::sample_gnp(size, degree / size)),
      beta = if (degree == 3) 2:8 / 20 else 4:12 / 40
    )
  }, size, degree)
  stats::setNames(networks, random_name(size, degree))
}

random_name <- function(size, degree) {
  paste0("ER ", big(size), ", degree ", degree)
}

scale_free_networks <- function(sizes = c(10000, 20000)) {
  need_package("igraph", "to make random graphs")
  lapply(stats::setNames(sizes, paste("Scale-free", big(sizes))), \(size) {
    # With no appeal added to the degree, the exponent is the paper's 3.
    graph <- igraph::sample_pa(
      size,
      m = 2, zero.appeal = 0, directed = FALSE,
      start.graph = igraph::make_full_graph(3)
    )
    list(graph = as_spread_graph(graph), beta = 1:7 / 40)
  })
}

real_networks <- function() {
  lapply(stats::setNames(nm = names(paper_sources)), function(name) {
    list(graph = paper_network(name), beta = paper_sources[[name]]$beta)
  })
}

figure_design <- function(networks, measure, n = 2:6, clusters = 1L) {
  list(networks = networks, measure = measure, n = n, clusters = clusters)
}

paper_figures <- list(
  NULL,
  figure_design(random_networks, "p_hit"),
  figure_design(function() random_networks(10000), "ratio"),
  figure_design(scale_free_networks, "p_hit"),
  figure_design(scale_free_networks, "ratio"),
  figure_design(real_networks, c("p_hit", "ratio"), 4),
  figure_design(random_networks, "target_share"),
  figure_design(scale_free_networks, "target_share"),
  figure_design(real_networks, c("p_hit", "ratio"), 4, 2L),
  figure_design(real_networks, c("p_hit", "ratio"), 4, 3L)
)

# A graph of our own drawing, in the manner of the paper's Figure 1.
illustration_edges <- function() {
  data.frame(
    from = c(1, 1, 1, 2, 3, 4, 2, 3, 4, 5, 5, 6, 7, 8, 9, 10, 11, 11, 12, 13),
    to = c(2, 3, 4, 5, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19)
  ) |>
    rbind(data.frame(from = c(6, 8, 14, 15, 16), to = c(7, 9, 20, 20, 17)))
}

illustration <- function() {
  nodes <- target_subgraphs(illustration_edges(), targets = 1:5, depth = 2)
  nodes$x <- c(
    -4, 3, -9, -1, 7, -2, -13, -1, 10, 15, 0, -21, -7, 17, 23, -7, 8, -27, -16,
    26
  ) / 10
  nodes$y <- c(
    3, 7, -3, -5, 0, 15, 7, -14, -10, 5, 23, 11, -21, -15, 2, 29, 28, 3, -24, -9
  ) / 10
  nodes
}
