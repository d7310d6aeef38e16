#' Choose seeds by a score
#'
#' Picks the `n` nodes with the highest score, by default the targeted
#' collective influence of Zhang, Wang and Pei. Nodes are scored once, with no
#' removal and rescoring. If you know how easily the message spreads,
#' [optimize_seeds()] finds better seeds.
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
#' | `links` | edges to targets | anywhere |
#' | `link_share` | `links` over the degree plus the mean degree | anywhere |
#' | `friend` | a random neighbour of a random node | anywhere |
#' | `walks` | short walks to targets, over the price | anywhere |
#'
#' The first nine are the paper's, and `paper_methods()` lists them. Only
#' `links`, `link_share` and `walks` follow direction: they count the edges that
#' leave a node. For a large natural group, such as a department, try
#' `link_share`. Under a budget try `walks`, the only score that weighs prices.
#' `friend` is what a field team can do with no survey: ask random people to
#' name a friend, until there are enough. Its score is only the order of naming.
#' [target_subgraphs()] describes \eqn{G_s}. The eigenvector score is \eqn{v_i^2
#' / v \cdot v}{v[i]^2 / sum(v^2)} for the leading eigenvector \eqn{v} of the
#' adjacency matrix; \eqn{v} has length 1 and is rounded to 11 decimal places.
#' `local_path` counts the walks of length 1, 2 and 3 that end at a target, with
#' weights 1, 0.1 and 0.01. `walks` has the weights 1, \eqn{c} and \eqn{c^2},
#' where \eqn{c} is 0.1, or half of one over the mean number of edges that lead
#' on from an edge if that is less.
#'
#' No score uses the values, harms or deadline of an [audience()]. If it is
#' `seedable`, all but `delta_ci1` and `delta_ci2` may choose targets too.
#'
#' Your own method is a function of `(graph, targets)`. It gets a
#' `spread_graph` and the targets' ids, and gives a number for every node: a
#' vector in graph order or named by id, or a data frame with `node` and the
#' numbers in `score` or in its last column.
#'
#' @inheritParams target_subgraphs
#' @param n A whole number: how many seeds. `NULL` leaves it to the quotas or
#'   the budget of a [seed_pool()].
#' @param method The name of a method, or a function: see Methods.
#' @param candidates The nodes that may be seeds (see [naming-nodes]), `NULL`
#'   for all, or a [seed_pool()].
#' @param ties `"first"` to settle ties by graph order, or `"random"`.
#' @return From `select_seeds()`, a data frame with `rank`, `node` and `score`,
#'   under a budget `price`, and with groups `group`, which any `seeds` argument
#'   takes. From `paper_methods()`, nine names.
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
select_seeds <- function(graph, targets, n = NULL, method = "delta_ci1",
                         depth = 7, candidates = NULL, ties = "first") {
  graph <- as_spread_graph(graph)
  check_has_edges(graph)
  audience <- find_audience(graph, targets)
  n <- check_seed_count(n)
  ties <- check_ties(ties)
  if (identical(method, "optimize")) {
    fail("{.val optimize} needs {.arg beta}.", i = "Use {.fn optimize_seeds}.")
  }
  method <- find_method(method, "method")
  if (!method$drawn) {
    tell_unused(audience, if (method$seeds_targets) "seedable", "The score")
  }
  adjacency <- if (!method$directed) scoring_adjacency(graph)
  if (method$directed) tell_summed(graph, "scores use")
  pool <- fit_pool(graph, find_pool(graph, candidates), audience, n)
  scores <- method$score(new_setting(graph, adjacency, audience$targets, depth))
  scores <- for_pool(scores, pool)
  seeds <- top_scores(scores, pool, ties)
  table <- list(
    rank = seq_along(seeds), node = graph$ids[seeds],
    score = as.double(scores$score[match_few(seeds, scores$index)])
  )
  new_table(with_pool_columns(table, pool, seeds))
}

check_ties <- function(ties) {
  check_choice(ties, "ties", c("first", "random"))
}

# The seeds that a pool (see fit_pool()) includes, and then those with the
# highest scores that it can afford.
top_scores <- function(scores, pool, ties) {
  scores <- for_pool(scores, pool)
  rows <- which_long(scores$index, \(nodes) pool$allowed[nodes])
  count <- ranks_needed(pool, length(rows))
  listen()
  ranked <- scores$index[best_of(rows, scores$score[rows], count, ties)]
  seeds <- c(pool$include, ranked[affordable(pool, ranked)])
  least <- length(pool$include) + pool$least
  check_enough_candidates(least, length(seeds), least)
  seeds
}

# A method's scores, over the prices if it weighs them.
for_pool <- function(scores, pool) {
  if (isTRUE(scores$priced)) {
    scores$score <- over_price(scores$score, pool, scores$index)
  }
  scores[c("index", "score")]
}

# A score below 0 is no better for being dear.
over_price <- function(scores, pool, nodes) {
  if (is.null(pool$prices)) {
    return(scores)
  }
  ifelse(scores > 0, scores / pool$prices[nodes], scores)
}

# The `count` of `nodes` with the highest scores, in order.
best_of <- function(nodes, scores, count, ties = "first") {
  count <- as.integer(min(ceiling(count), length(nodes)))
  if (count == 0) {
    return(integer())
  }
  scores <- as.double(scores)
  cutoff <- .Call(C_cutoff, local_host(), scores, count)
  close <- which_long(scores, \(part) part >= cutoff)
  draw <- if (ties == "random") sample.int(length(close)) else close
  as.integer(nodes[close[order(-scores[close], draw)[seq_len(count)]]])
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
