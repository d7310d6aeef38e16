# A pool on one graph, and then for one audience and number of seeds.

# Plain candidates or a pool: `include`, as indices; `allowed`, a mask of the
# nodes that may join them; and the parts of find_quotas().
find_pool <- function(graph, candidates, immune = NULL) {
  given <- as_pool(candidates)
  include <- find_nodes(graph, given$include, "include")
  check_not_included(graph, include, immune, "immune")
  pool <- list(
    allowed = find_candidates(graph, given$nodes, c(include, immune)),
    include = include, budget = Inf,
    at_most = given$at_most || is.finite(given$budget)
  )
  if (is.finite(given$budget)) {
    pool$given_price <- given$price
    pool$total <- given$budget
  } else if (!identical(given$price, 1)) {
    node_amounts(graph, given$price, "price", include)
    tell("{.arg price} has no effect without a {.arg budget}.")
  }
  if (is.null(given$per)) pool else find_quotas(graph, pool, given)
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

# From `least` to `size` seeds join those included, and `quotas` of each group
# at most. Under a budget the pool has `prices` for each node, and the `budget`
# that is left. Only those who could be seeds need a price. `n` may be NULL.
fit_pool <- function(graph, pool, audience, n) {
  barred <- barred_targets(audience)
  check_not_included(graph, pool$include, barred, "targets")
  pool$allowed[barred] <- FALSE
  listen()
  if (!is.null(pool$total)) {
    pool <- price_pool(graph, pool)
  }
  room <- sum(pool$allowed)
  if (!is.null(pool$group)) {
    pool$quotas <- fit_quotas(pool, exact = is.null(n) && !pool$at_most)
    room <- sum(pool$quotas)
  }
  included <- length(pool$include)
  n <- if (is.null(n)) implied_count(pool, included + room) else n
  check_room(pool, n)
  if (!pool$at_most && n > included + room && !is.null(pool$group)) {
    fail(
      "{.arg n} is {n}, but the quotas and the candidates allow only
       {count_of(included + room, 'seed')}.",
      i = "Lower {.arg n}, or leave it out."
    )
  }
  check_enough_candidates(if (pool$at_most) 1 else max(n, 1), included + room)
  pool$size <- as.integer(min(n - included, room))
  pool$least <- if (pool$at_most) as.integer(included == 0) else pool$size
  pool
}

implied_count <- function(pool, most) {
  if (!isTRUE(pool$has_quotas) && is.null(pool$total)) {
    fail(
      "{.arg n} is missing.",
      i = "Give the number of seeds, or a {.fn seed_pool} with quotas or a
           budget."
    )
  }
  if (is.null(pool$total)) {
    return(most)
  }
  cheapest <- cumsum(sort(pool$prices[pool$allowed]))
  min(most, length(pool$include) + sum(cheapest <= pool$budget))
}

check_seed_count <- function(n) {
  if (!is.null(n)) check_count(n, "n")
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
  group <- pool$group[ranked]
  if (is.null(pool$prices)) {
    open <- seq_along(ranked)
    if (!is.null(group)) {
      open <- which(data.table::rowid(group) <= pool$quotas[group])
    }
    return(utils::head(open, pool$size))
  }
  prices <- pool$prices[ranked]
  group <- group %||% rep(1L, length(ranked))
  left <- pool$quotas %||% pool$size
  taken <- logical(length(ranked))
  count <- spent <- 0
  cheapest <- min(prices, Inf)
  for (i in seq_along(ranked)) {
    if (count == pool$size || cheapest > pool$budget - spent) break
    if (left[[group[[i]]]] > 0 && prices[[i]] <= pool$budget - spent) {
      taken[[i]] <- TRUE
      count <- count + 1
      spent <- spent + prices[[i]]
      left[[group[[i]]]] <- left[[group[[i]]]] - 1L
    }
  }
  which(taken)
}

# How many of a ranking may be needed to fill the pool.
ranks_needed <- function(pool, count) {
  if (is.null(pool$prices) && is.null(pool$group)) pool$size else count
}

# The columns that a pool adds to a table of seeds.
with_pool_columns <- function(table, pool, seeds) {
  table$price <- pool$prices[seeds]
  table$group <- pool$groups[pool$group[seeds]]
  table
}
