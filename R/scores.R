#' The paper's two subgraphs
#'
#' Shows which nodes lie in the two subgraphs that [targeted_ci()] compares.
#' \eqn{G_s} is induced by the nodes within `depth` steps of a target, and
#' \eqn{G_c} by the nodes that are not targets. The candidates for seeds are
#' the nodes in both. Direction is ignored.
#'
#' @inheritParams graph_nodes
#' @param targets The nodes to reach: see [naming-nodes].
#' @param depth A whole number: how many steps from the targets \eqn{G_s}
#'   reaches. The paper calls it \eqn{L}.
#' @return A data frame with a row for each node in graph order: `node`,
#'   `distance` (steps to the nearest target, or `Inf` if there is no path),
#'   `in_gs`, `in_gc` and `candidate`.
#' @examples
#' target_subgraphs(data.frame(from = 1:4, to = 2:5), targets = 1, depth = 2)
#' @export
target_subgraphs <- function(graph, targets, depth = 7) {
  graph <- as_spread_graph(graph)
  targets <- find_targets(graph, targets)
  depth <- check_depth(depth)
  found <- nodes_within(
    scoring_adjacency(graph), targets, .Machine$integer.max
  )
  distance <- rep(Inf, length(graph$ids))
  distance[found$index] <- found$distance
  new_table(list(
    node = graph$ids, distance = distance, in_gs = distance <= depth,
    in_gc = distance > 0, candidate = distance > 0 & distance <= depth
  ))
}

#' Collective influence
#'
#' Scores how well each node can spread to the network as a whole (Morone and
#' Makse 2015):
#' \deqn{CI(i) = (k_i - 1) \sum_j (k_j - 1),}
#' where \eqn{k} is the degree, and the sum is over the nodes at distance
#' exactly `radius` from \eqn{i}. It is 0 if there are none. Direction is
#' ignored.
#'
#' Zhang, Wang and Pei count by level \eqn{\ell}, which is radius
#' \eqn{2\ell - 1}. Morone and Makse, and other packages, count by radius.
#'
#' @inheritParams graph_nodes
#' @param level A whole number: the paper's \eqn{\ell}.
#' @param radius A whole number, to use in place of `level`.
#' @return A data frame with a row for each node in graph order: `node`, `ci`.
#' @references Morone, F. and Makse, H. A. (2015). Influence maximization in
#'   complex networks through optimal percolation. *Nature* 524, 65-68.
#' @examples
#' collective_influence(data.frame(from = 1:4, to = 2:5))
#' @export
collective_influence <- function(graph, level = 1, radius = 2 * level - 1) {
  graph <- as_spread_graph(graph)
  level <- check_level(level)
  radius <- check_count(radius, "radius", most = 2e9)
  new_table(list(
    node = graph$ids,
    ci = influence(scoring_adjacency(graph), seq_along(graph$ids), radius)
  ))
}

#' Targeted collective influence
#'
#' Scores each candidate by how much more it matters near the targets than in
#' the network without them:
#' \deqn{\Delta CI_\ell(i) = CI_\ell^{G_s}(i) - CI_\ell^{G_c}(i).}
#' Each term is a [collective_influence()] that takes its degrees and distances
#' from that subgraph alone. [target_subgraphs()] describes the subgraphs and
#' the candidates. Direction is ignored.
#'
#' @inheritParams target_subgraphs
#' @inheritParams collective_influence
#' @return A data frame with a row for each candidate, best first and with ties
#'   in graph order: `node`, `distance` to the nearest target, `ci_gs`, `ci_gc`
#'   and `delta_ci`.
#' @inherit targetspread-package references
#' @examples
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' targeted_ci(graph, targets = sample_targets(graph, 5))
#' @export
targeted_ci <- function(graph, targets, level = 1, depth = 7) {
  graph <- as_spread_graph(graph)
  check_has_edges(graph)
  targets <- find_targets(graph, targets)
  level <- check_level(level)
  setting <- new_setting(graph, scoring_adjacency(graph), targets, depth)
  scores <- delta_ci(setting, level)
  new_table(take_rows(
    list(
      node = graph$ids[scores$index],
      distance = setting$near$distance[setting$near$distance > 0],
      ci_gs = scores$ci_gs, ci_gc = scores$ci_gc, delta_ci = scores$score
    ),
    order(-scores$score)
  ))
}

check_level <- function(level) {
  check_count(level, "level", most = 1e9)
}

check_depth <- function(depth) {
  check_count(
    if (identical(depth, Inf)) .Machine$integer.max else depth, "depth"
  )
}

scoring_adjacency <- function(graph) {
  undirected_adjacency(graph, "scores use")
}

# One graph with one set of targets. The subgraphs are built when first used,
# and then shared by every method.
new_setting <- function(graph, adjacency, targets, depth) {
  setting <- rlang::env(
    emptyenv(),
    graph = graph, adjacency = adjacency, targets = targets,
    depth = check_depth(depth)
  )
  rlang::env_bind_lazy(
    setting,
    near = nodes_within(adjacency, targets, setting$depth),
    gs = induce(adjacency, setting$near$index),
    gc = induce_without(adjacency, targets)
  )
  setting
}

delta_ci <- function(setting, level) {
  near <- setting$near
  index <- near$index[which_long(near$distance, \(part) part > 0)]
  score <- function(...) {
    influence(setting$adjacency, index, 2L * level - 1L, ...)
  }
  ci_gs <- score(within = near$index)
  ci_gc <- score(without = setting$targets)
  list(index = index, score = ci_gs - ci_gc, ci_gs = ci_gs, ci_gc = ci_gc)
}
