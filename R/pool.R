#' Who can be asked, and at what price
#'
#' Describes the possible seeds more fully than a list of nodes can. Give it as
#' `candidates` to [optimize_seeds()], [seed_frontier()], [select_seeds()] or
#' [compare_methods()].
#'
#' With a `budget`, `n` is the most seeds and not their number, and there is
#' always at least one. The optimizer weighs what each seed adds against its
#' price. A score does not: it goes down its ranking, and takes each node that
#' it can still afford.
#'
#' @section Quotas:
#' `per` divides the nodes into groups, such as villages or classes, which may
#' have edges between them. Without `n`, each group gets exactly its quota. With
#' `n`, that is the total, and a quota is the most that a group gets. With
#' `at_most` or a `budget`, both are only the most. A node whose group is
#' missing can't be chosen. Results gain the column `group`.
#'
#' @param nodes The nodes that may be seeds, or `NULL` for all: see
#'   [naming-nodes].
#' @param include Nodes that are seeds already, or `NULL`. They count toward `n`
#'   and the budget, and need not be among `nodes`.
#' @param price What a seed costs: one number, the name of a node attribute, or
#'   numbers named by id, where other nodes cost 1. Each is finite, and 0 or
#'   more.
#' @param budget A number: the most that all the seeds may cost.
#' @param per The name of a node attribute that gives the groups, or `NULL`.
#' @param quota Whole numbers: the seeds in each group, with those included. One
#'   for all groups, or one for each, named by group.
#' @param share A number from 0 to 1, in place of `quota`: that share of all of
#'   a group's nodes, rounded, and at least 1.
#' @param at_most `TRUE` or `FALSE`: whether there may be fewer seeds than `n`
#'   or a quota. There is always at least one.
#' @return An object of class `spread_pool`.
#' @seealso [audience()] for what counts, and [spread-models] for how it
#'   spreads.
#' @examples
#' graph <- data.frame(from = c("a", "b", "c", "d"), to = c("b", "c", "d", "e"))
#' pool <- seed_pool(include = "a", price = c(b = 5, d = 2), budget = 4)
#' pool
#' select_seeds(graph, "c", n = 2, method = "links", candidates = pool)
#'
#' people <- data.frame(node = letters[1:5], street = c(1, 1, 1, 2, 2))
#' graph <- as_spread_graph(graph, nodes = people)
#' one_each <- seed_pool(per = "street", quota = 1)
#' select_seeds(graph, "c", method = "links", candidates = one_each)
#' @export
seed_pool <- function(nodes = NULL, include = NULL, price = 1, budget = Inf,
                      per = NULL, quota = NULL, share = NULL, at_most = FALSE) {
  if (is_pool(nodes)) {
    fail(
      "{.arg nodes} is a pool already.",
      i = "Give all its parts in one call of {.fn seed_pool}."
    )
  }
  check_quota_parts(per, quota, share)
  structure(
    list(
      nodes = freeze_formula(nodes), include = freeze_formula(include),
      price = check_amounts(price, "price"),
      budget = check_number(budget, "budget", most = Inf), per = per,
      quota = quota, share = share, at_most = check_flag(at_most, "at_most")
    ),
    class = "spread_pool"
  )
}

is_pool <- function(x) {
  inherits(x, "spread_pool")
}

#' @export
print.spread_pool <- function(x, ...) {
  nodes <- if (is.null(x$nodes)) "any node" else count_nodes(x$nodes, "node")
  writeLines(c(
    paste("<spread_pool>", nodes),
    if (!is.null(x$include)) {
      paste("Seeds already:", count_nodes(x$include, "node"))
    },
    paste("Price of a seed:", format_amounts(x$price)),
    if (is.finite(x$budget)) paste("Budget:", big(x$budget)),
    if (!is.null(x$per)) paste("Seeds:", format_quotas(x)),
    if (isTRUE(x$at_most)) "There may be fewer seeds"
  ))
  invisible(x)
}

# Checks a pool again, since a list can be edited. One that version 0.2.0 saved
# has only the first four parts.
as_pool <- function(x) {
  if (!is_pool(x)) {
    return(seed_pool(x))
  }
  do.call(seed_pool, unclass(x)[intersect(names(formals(seed_pool)), names(x))],
    quote = TRUE
  )
}
