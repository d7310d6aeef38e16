#' Choose seeds by a score
#'
#' Picks the `n` nodes with the highest score, by default the targeted
#' collective influence of Zhang, Wang and Pei. Nodes are scored once, with no
#' removal and rescoring, and direction is ignored. If you know how easily the
#' message spreads, [optimize_seeds()] finds better seeds.
#'
#' @section Methods:
#' | `method` | Score | Chooses among non-targets |
#' |---|---|---|
#' | `delta_ci1`, `delta_ci2` | [targeted_ci()], level 1 or 2 | within `depth` |
#' | `ci1`, `ci2` | [collective_influence()], level 1 or 2 | anywhere |
#' | `eig` | eigenvector score | anywhere |
#' | `eigs` | eigenvector score in \eqn{G_s} | within `depth` |
#' | `hd` | degree | anywhere |
#' | `hds` | degree in \eqn{G_s} | within `depth` |
#' | `random` | a uniform random number | anywhere |
#' | `local_path` | short walks to the targets | anywhere |
#'
#' All but the last are the paper's, and `paper_methods()` lists them.
#' [target_subgraphs()] describes \eqn{G_s}. The eigenvector score is
#' \eqn{v_i^2 / v \cdot v}{v[i]^2 / sum(v^2)} for the leading eigenvector
#' \eqn{v} of the adjacency matrix; \eqn{v} has length 1 and is rounded to 11
#' decimal places. `local_path` counts the walks of length 1, 2 and 3 that end
#' at a target, with weights 1, 0.1 and 0.01.
#'
#' Your own method is a function of `(graph, targets)`. It gets a
#' `spread_graph` and the targets' ids, and gives a number for every node: a
#' vector in graph order or named by id, or a data frame with `node` and the
#' numbers in `score` or in its last column.
#'
#' @inheritParams target_subgraphs
#' @param n A whole number: how many seeds.
#' @param method The name of a method, or a function: see Methods.
#' @param candidates The nodes that may be seeds, or `NULL` for all: see
#'   [naming-nodes].
#' @param ties `"first"` to settle ties by graph order, or `"random"`.
#' @return From `select_seeds()`, a data frame with `rank`, `node` and `score`,
#'   which any `seeds` argument takes. From `paper_methods()`, nine names.
#' @inherit targetspread-package references
#' @examples
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' targets <- sample_targets(graph, 8)
#' select_seeds(graph, targets, n = 3)
#'
#' nearest <- function(graph, targets) {
#'   -target_subgraphs(graph, targets)$distance
#' }
#' select_seeds(graph, targets, n = 3, method = nearest)
#' @export
select_seeds <- function(graph, targets, n, method = "delta_ci1", depth = 7,
                         candidates = NULL, ties = "first") {
  graph <- as_spread_graph(graph)
  check_has_edges(graph)
  targets <- find_targets(graph, targets)
  n <- check_count(n, "n")
  ties <- check_ties(ties)
  if (identical(method, "optimize")) {
    fail("{.val optimize} needs {.arg beta}.", i = "Use {.fn optimize_seeds}.")
  }
  adjacency <- if (!is.function(method)) scoring_adjacency(graph)
  method <- find_method(method, "method")
  allowed <- find_candidates(graph, candidates, targets)
  scores <- method$score(new_setting(graph, adjacency, targets, depth))
  best <- top_scores(scores, allowed, n, ties)
  new_table(list(
    rank = seq_len(n), node = graph$ids[best$index],
    score = as.double(best$score)
  ))
}

check_ties <- function(ties) {
  check_choice(ties, "ties", c("first", "random"))
}

top_scores <- function(scores, allowed, n, ties) {
  rows <- which(allowed[scores$index])
  check_enough_candidates(n, length(rows), sum(allowed))
  score <- as.double(scores$score[rows])
  close <- which(score >= .Call(C_cutoff, local_host(), score, n))
  draw <- if (ties == "random") sample.int(length(close)) else close
  best <- close[order(-score[close], draw)[seq_len(n)]]
  take_rows(scores[c("index", "score")], rows[best])
}

check_enough_candidates <- function(n, found, allowed = found) {
  if (n > found) {
    fail(
      "{.arg n} is {n}, but there {cli::qty(found)}{?is/are} only
       {count_of(found, 'candidate')}.",
      i = if (allowed > found) {
        "This method chooses within {.arg depth} steps of a target.
         Lower {.arg n} or raise {.arg depth}."
      } else {
        "Lower {.arg n}, or allow more {.arg candidates}."
      }
    )
  }
}
