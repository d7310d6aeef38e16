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
#' @param nodes The nodes that may be seeds, or `NULL` for all: see
#'   [naming-nodes].
#' @param include Nodes that are seeds already, or `NULL`. They count toward `n`
#'   and the budget, and need not be among `nodes`.
#' @param price What a seed costs: one number, the name of a node attribute, or
#'   numbers named by id, where other nodes cost 1. Each is finite, and 0 or
#'   more.
#' @param budget A number: the most that all the seeds may cost.
#' @return An object of class `spread_pool`.
#' @seealso [audience()] for what counts, and [spread-models] for how it
#'   spreads.
#' @examples
#' graph <- data.frame(from = c("a", "b", "c", "d"), to = c("b", "c", "d", "e"))
#' pool <- seed_pool(include = "a", price = c(b = 5, d = 2), budget = 4)
#' pool
#' select_seeds(graph, "c", n = 2, method = "links", candidates = pool)
#' @export
seed_pool <- function(nodes = NULL, include = NULL, price = 1, budget = Inf) {
  if (is_pool(nodes)) {
    fail(
      "{.arg nodes} is a pool already.",
      i = "Give all its parts in one call of {.fn seed_pool}."
    )
  }
  structure(
    list(
      nodes = nodes, include = include, price = check_amounts(price, "price"),
      budget = check_number(budget, "budget", most = Inf)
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
    if (is.finite(x$budget)) paste("Budget:", big(x$budget))
  ))
  invisible(x)
}

# Plain candidates or a pool, on one graph: `include`, as indices, and
# `allowed`, a mask of the nodes that may join them.
find_pool <- function(graph, candidates, immune = NULL) {
  given <- if (is_pool(candidates)) {
    seed_pool(
      candidates$nodes, candidates$include, candidates$price, candidates$budget
    )
  } else {
    seed_pool(candidates)
  }
  include <- find_nodes(graph, given$include, "include")
  check_not_included(graph, include, immune, "immune")
  pool <- list(
    allowed = find_candidates(graph, given$nodes, c(include, immune)),
    include = include, budget = Inf
  )
  if (is.finite(given$budget)) {
    pool$given_price <- given$price
    pool$total <- given$budget
  } else if (!identical(given$price, 1)) {
    node_amounts(graph, given$price, "price", include)
    tell("{.arg price} has no effect without a {.arg budget}.")
  }
  pool
}

check_not_included <- function(graph, include, barred, arg) {
  both <- intersect(include, barred)
  if (length(both) > 0) {
    fail(
      "{.arg include} and {.arg {arg}} both hold {list_ids(graph$ids[both])}.",
      i = "A seed can't be immune, nor a target unless the {.fn audience} is
           {.arg seedable}."
    )
  }
}

# The pool for one audience and number of seeds. Its `size` is how many seeds
# may join those included. Under a budget it has `prices` for each node, and the
# `budget` that is left. Only those who could be seeds need a price.
fit_pool <- function(graph, pool, audience, n) {
  barred <- barred_targets(audience)
  check_not_included(graph, pool$include, barred, "targets")
  check_room(pool, n)
  pool$allowed[barred] <- FALSE
  listen()
  pool$size <- n - length(pool$include)
  if (is.null(pool$total)) {
    check_enough_candidates(n, sum(pool$allowed) + length(pool$include))
  } else {
    pool <- price_pool(graph, pool)
  }
  pool$size <- min(pool$size, sum(pool$allowed))
  pool
}

check_room <- function(pool, n) {
  if (n < length(pool$include)) {
    fail(
      "{.arg n} is {n}, but {.arg include} has {length(pool$include)} nodes.",
      i = "They count toward {.arg n}, so raise it."
    )
  }
}

price_pool <- function(graph, pool) {
  used <- c(which(pool$allowed), pool$include)
  prices <- node_amounts(graph, pool$given_price, "price", used)
  spent <- sum(prices[pool$include])
  # Prices of 0.1 and 0.2 fit a budget of 0.3.
  pool$budget <- pool$total * (1 + 1e-12) - spent
  if (pool$budget < 0) {
    fail(
      "The nodes in {.arg include} cost {big(spent)}, which is more than the
       {.arg budget} of {big(pool$total)}."
    )
  }
  pool$allowed <- pool$allowed & prices <= pool$budget
  if (length(pool$include) == 0 && !any(pool$allowed)) {
    check_enough_candidates(1, length(used))
    fail(
      "The {.arg budget} of {big(pool$total)} buys no seed.",
      i = "The cheapest costs {big(min(prices[used]))}."
    )
  }
  pool$prices <- prices
  pool
}

# The places in `ranked` of the nodes that fill the pool, taken in turn.
affordable <- function(pool, ranked) {
  if (is.null(pool$prices)) {
    return(seq_len(min(pool$size, length(ranked))))
  }
  prices <- pool$prices[ranked]
  taken <- integer()
  open <- which(prices <= pool$budget)
  while (length(open) > 0 && length(taken) < pool$size) {
    taken <- c(taken, open[[1]])
    open <- open[-1][prices[open[-1]] <= pool$budget - sum(prices[taken])]
  }
  taken
}
