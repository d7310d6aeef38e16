#' Draw a network, with its seeds, targets and risks
#'
#' Shows who the seeds are, where the targets lie, and how likely each node is
#' to be reached. It needs the ggplot2 package, and `plot()` draws the same.
#'
#' A graph of more than `max_nodes` is cut to the part that matters: the seeds
#' with their neighbours, the targets, shortest paths to those, and then the
#' nodes around. Where not all fit, those near the seeds and most at risk come
#' first. Of more than 25 seeds, only the first whose neighbours fit are sure to
#' be drawn. In a dense part, each node keeps its edges to seeds and to the
#' neighbours most at risk. The caption counts what was left out, and a seed's
#' label counts its own ties that were. The first 12 seeds are labelled, and so
#' are the three targets and three others most at risk, or in a picture of up to
#' 25 every node.
#'
#' The layout keeps linked nodes close, and the targets together. It uses no
#' random numbers; only the risks do, which are those of [infection_risk()].
#'
#' @section Many sites:
#' With `by`, the picture has a row for each village or school in place of the
#' network: its seeds, targets and others, and with `beta` how many of those are
#' reached, from [estimate_spread()]. The sites with the largest share of
#' targets reached are at the top. To see the network of one site, give `nodes`.
#'
#' @inheritParams estimate_spread
#' @param object,x A `spread_graph`.
#' @param seeds The seeds (see [naming-nodes]), or `NULL`.
#' @param targets The targets, an [audience()], or `NULL`. An audience's values
#'   and harms set the sizes of the marks, and its deadline limits the risks.
#' @param beta `NULL` to show no risks, or any form in [spread-models]. Several
#'   values get a panel each. If it is not given and `seeds` is a result of
#'   [optimize_seeds()], the picture is of the model and audience that those
#'   were chosen for, but for any part that is given here.
#' @param runs A whole number: the outbreaks to simulate. `NULL` means 10,000,
#'   or down to 64 where they are very large, and with `by` 1,000.
#' @param max_nodes A whole number up to 2,000: the most nodes to draw.
#' @param by The name of a node attribute that gives the sites, or `NULL`.
#' @param nodes The only nodes that may be drawn (see [naming-nodes]), such as
#'   `~ village == 3`, or `NULL` for all. Outbreaks still use the whole graph,
#'   and the heading counts those whom they reach among these.
#' @param ... For `plot()`, the arguments of `autoplot()`.
#' @return A ggplot, which `plot()` draws and gives invisibly. Its `data` has a
#'   row for each node drawn and each `beta`, with `node`, `role`, `risk`, `x`
#'   and `y`. With `by` it has a row for each bar, with `group`, `panel` and
#'   `value`.
#' @seealso [plots] for the plots of results.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' targets <- paste0("safety-", 1:8)
#' seeds <- select_seeds(graph, targets, n = 3)
#' set.seed(1)
#' plot(graph, seeds, targets, beta = 0.15)
#' @name plot-network
NULL

# nolint start: object_name_linter.
#' @rdname plot-network
#' @exportS3Method ggplot2::autoplot
autoplot.spread_graph <- function(object, seeds = NULL, targets = NULL,
                                  beta = NULL, runs = NULL, gamma = 1,
                                  recovery = "fixed", immune = NULL,
                                  max_nodes = 250, ..., by = NULL,
                                  nodes = NULL) {
  # nolint end
  check_no_dots(...)
  parts <- problem_parts(seeds)
  beta <- parts$beta %||% if (missing(beta)) beta_of_seeds(seeds)
  parts$beta <- beta %||% 0
  asked <- resolve_problem(object, parts)
  graph <- asked$graph
  audience <- asked$audience
  most <- check_count(max_nodes, "max_nodes", most = 2000)
  runs <- if (!is.null(runs)) check_runs(runs)
  process <- asked$process
  process$beta <- unique(process$beta)
  if (length(process$beta) > 12) {
    fail("{.arg beta} has {length(process$beta)} values, and a picture has room
          for at most 12.")
  }
  seeds <- seeds_in_order(graph, seeds, process$immune)
  risky <- !is.null(beta) && can_start(seeds, process)
  among <- nodes_allowed(graph, nodes, by)
  if (is.null(by)) {
    return(draw_scene(new_scene(
      graph, seeds, audience, process$immune, if (risky) process, runs, most,
      among
    )))
  }
  draw_sites(graph, by, seeds, audience, if (risky) {
    estimate_groups(
      list(graph = graph, audience = audience, process = process), seeds,
      c(runs, 1000L)[[1]], by
    )
  })
}

can_start <- function(seeds, process) {
  starts <- length(seeds) > 0 || has_background(process)
  if (!starts) {
    tell("Without {.arg seeds} there is no risk to show, so {.arg beta} is not
          used.")
  }
  starts
}

nodes_allowed <- function(graph, nodes, by) {
  if (is.null(nodes)) {
    return(NULL)
  }
  if (!is.null(by)) {
    fail("Give {.arg by} for a row for each site, or {.arg nodes} for a part of
          the network, but not both.")
  }
  among <- find_nodes(graph, nodes, "nodes")
  if (length(among) == 0) {
    fail("{.arg nodes} leaves no node to draw.")
  }
  among
}

#' @rdname plot-network
#' @export
plot.spread_graph <- function(x, ...) {
  show_plot(x, ...)
}

# A result that version 0.2.0 or earlier saved has no problem: only the label of
# a formula or a model, and no `gamma`.
beta_of_seeds <- function(seeds) {
  beta <- if (inherits(seeds, "spread_seeds")) attr(seeds, "estimate")[["beta"]]
  if (is.numeric(beta)) {
    tell(
      "Showing the risks at the {.arg beta} that the seeds were chosen for.",
      i = "Give {.arg gamma}, {.arg recovery} and {.arg immune} again if you
           changed them."
    )
    beta
  } else if (!is.null(beta)) {
    tell("To show the risks, give {.arg beta} again.")
    NULL
  }
}

# A table of seeds is ranked, and its first rows get the room and the labels.
seeds_in_order <- function(graph, seeds, immune) {
  if (NROW(seeds) == 0) {
    return(integer())
  }
  index <- find_seeds(graph, seeds, immune)
  if (is.data.frame(seeds)) {
    index <- unique(find_ids(graph, seeds[["node"]], "seeds"))
  }
  index
}
