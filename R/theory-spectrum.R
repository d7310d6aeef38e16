#' The non-backtracking matrix and its leading eigenvector
#'
#' The matrix \eqn{W} has a row and a column for each direction of each edge.
#' The entry for \eqn{k \to l} and \eqn{i \to j} is 1 if \eqn{l = i} and
#' \eqn{k \ne j}: the second continues the first without turning back. Its
#' leading eigenvalue sets the [epidemic_threshold()]. Direction is ignored.
#'
#' `nb_eigen()` solves \eqn{Wv = \lambda v} without building \eqn{W}, in time
#' proportional to the number of edges for each iteration. The eigenvalue is 0
#' on a forest, and 1 if no component has more than one cycle. Where it is
#' repeated, the vector is one of many.
#'
#' With `steps`, it instead multiplies a constant vector by \eqn{W} that many
#' times, as the paper does. That need not converge: on a bipartite graph, for
#' one, it can swing for ever.
#'
#' @inheritParams graph_nodes
#' @param steps `NULL` for the eigenvector, or a whole number: the paper's
#'   \eqn{\ell} steps of power iteration.
#' @return From `nb_eigen()`, a list:
#'
#'   * `value`: the eigenvalue. With `steps`, the factor by which the last step
#'     lengthened the vector.
#'   * `vector`: a data frame with `from`, `to` and `value`. The values are not
#'     negative, and their squares sum to 1 unless the steps reduce all to 0.
#'   * `converged`: `FALSE`, with a warning, if the solver gave up; `NA` with
#'     `steps`.
#'
#'   From `nb_matrix()`, a sparse matrix of the Matrix package, with its rows
#'   and columns in the order of `vector` and named like `"a->b"`. It has
#'   \eqn{\sum k (k - 1)} entries, which hubs make large.
#' @examples
#' complete <- as.data.frame(t(combn(4, 2)))
#' nb_eigen(complete)$value
#' @examplesIf requireNamespace("Matrix", quietly = TRUE)
#' nb_matrix(data.frame(from = c("a", "b"), to = c("b", "c")))
#' @export
nb_eigen <- function(graph, steps = NULL) {
  graph <- as_spread_graph(graph)
  steps <- if (!is.null(steps)) check_count(steps, "steps")
  adjacency <- spectral_adjacency(graph)
  found <- nb_eigenpair(adjacency, steps)
  ends <- arc_ends(adjacency)
  list(
    value = found$value,
    vector = new_table(list(
      from = graph$ids[ends$from], to = graph$ids[ends$to], value = found$vector
    )),
    converged = if (is.null(steps)) found$converged else NA
  )
}

#' @rdname nb_eigen
#' @export
nb_matrix <- function(graph) {
  graph <- as_spread_graph(graph)
  need_package("Matrix", "for a sparse matrix")
  adjacency <- spectral_adjacency(graph)
  degree <- degrees(adjacency)
  check_limit(
    sum(degree * (degree - 1)), "rows",
    "Each entry of the matrix counts as a row. {.fn nb_eigen} needs no matrix."
  )
  ends <- arc_ends(adjacency)
  row <- rep.int(seq_along(ends$to), degree[ends$to])
  column <- sequence(degree[ends$to], adjacency$offsets[ends$to] + 1L)
  onward <- ends$to[column] != ends$from[row]
  ids <- id_text(graph$ids)
  names <- paste0(ids[ends$from], "->", ids[ends$to], recycle0 = TRUE)
  Matrix::sparseMatrix(
    row[onward], column[onward],
    x = rep(1, sum(onward)),
    dims = rep(length(names), 2), dimnames = list(names, names)
  )
}

spectral_adjacency <- function(graph) {
  undirected_adjacency(graph, "the non-backtracking matrix is that of")
}

#' The epidemic threshold
#'
#' Gives the `beta` above which a small outbreak can grow large, by three
#' criteria. With \eqn{\lambda} the leading eigenvalue from [nb_eigen()] and
#' \eqn{T} the chance that an edge passes an infection on, the state without
#' infection is stable when:
#'
#' * \eqn{T \lambda < 1}, by the cavity equations;
#' * \eqn{\beta \gamma \lambda < 1}, by the paper's stability analysis, which is
#'   the same at \eqn{\gamma = 1} and to first order in \eqn{\beta};
#' * \eqn{T < \langle k \rangle / (\langle k^2 \rangle - \langle k \rangle)},
#'   by the mean-field formula of the paper's Section 4.
#'
#' \eqn{T} is \eqn{1 - (1 - \beta)^\gamma} with fixed recovery, and
#' \eqn{\beta / (1 - (1 - \beta)(1 - 1/\gamma))} with geometric recovery.
#'
#' With `directed = TRUE`, \eqn{W} has a row and a column for each arc of a
#' directed graph, and the mean-field formula is one over its mean row sum.
#' Simulated outbreaks follow the arcs, so this is the threshold that they show.
#'
#' @inheritParams estimate_spread
#' @inheritParams target_subgraphs
#' @param targets `NULL`, or the targets, to add rows for the two
#'   [target_subgraphs()].
#' @param beta `NULL`, or a numeric vector of probabilities to test. The other
#'   [spread-models] have no threshold in one `beta`, and are refused.
#' @param directed `FALSE` to ignore direction, as the paper does, or `TRUE` to
#'   follow it. With `FALSE`, a message gives the directed value too.
#' @return A data frame with `graph` (`"G"`, `"G_s"` or `"G_c"`), `lambda`, and
#'   the three criteria as `threshold`, `threshold_paper` and
#'   `threshold_mean_field`. A threshold is `Inf` where no `beta` reaches it.
#'   With `beta`, there is a row for each graph and `beta`, with `stable` by the
#'   first criterion and `stable_paper` by the second.
#' @examples
#' complete <- as.data.frame(t(combn(6, 2)))
#' epidemic_threshold(complete, targets = 1, beta = 0.3)
#' @export
epidemic_threshold <- function(graph, targets = NULL, beta = NULL, gamma = 1,
                               recovery = "fixed", depth = 7,
                               directed = FALSE) {
  graph <- as_spread_graph(graph)
  directed <- check_flag(directed, "directed") && graph$directed
  model <- as_spread_model(if (is.null(beta)) 0 else beta)
  if (!is.numeric(model$beta)) {
    fail("{.arg beta} must be numbers here, not {describe(model$beta)}: the
          threshold is for one probability on every edge.")
  }
  process <- new_process(graph, model, gamma, recovery, NULL)
  tell_summed(graph, "the threshold is that of")
  parts <- c(
    if (!is.null(process$accept)) "accept",
    if (has_background(process)) "background"
  )
  if (length(parts) > 0) {
    tell("The threshold is that of spread along the edges, so the model's
          {.arg {parts}} {?is/are} not used.")
  }
  if (graph$directed && !directed) {
    tell_directed_threshold(graph, process)
  }
  growth <- vapply(
    threshold_graphs(graph, targets, depth, directed),
    if (directed) directed_growth else undirected_growth, c(0, 0)
  )
  lambda <- growth[1, ]
  result <- data.frame(
    graph = colnames(growth), lambda = lambda,
    threshold = beta_for(1 / lambda, process),
    threshold_paper = ifelse(lambda > 0, 1 / (process$gamma * lambda), Inf),
    threshold_mean_field = beta_for(1 / growth[2, ], process),
    row.names = NULL
  )
  if (is.null(beta)) result else add_stability(result, process)
}

# The inverse of transmissibility().
beta_for <- function(chance, process) {
  beta <- rep(Inf, length(chance))
  possible <- chance <= 1
  chance <- chance[possible]
  beta[possible] <- if (process$geometric) {
    chance / (process$gamma - chance * (process$gamma - 1))
  } else if (is.infinite(process$gamma)) {
    0
  } else {
    -expm1(log1p(-chance) / process$gamma)
  }
  beta
}

add_stability <- function(result, process) {
  rows <- rep(seq_len(nrow(result)), each = length(process$beta))
  result <- plain_table(take_rows(result, rows))
  result$beta <- process$beta
  chance <- transmissibility(result$beta, process$gamma, process$geometric)
  result$stable <- chance * result$lambda < 1
  result$stable_paper <- result$beta == 0 | result$lambda == 0 |
    result$beta * process$gamma * result$lambda < 1
  result
}
