# The groups of estimate_spread(by =). An audience's `by` is NULL, or has each
# node's `group`, from 1, and the `values` that those stand for.

find_groups <- function(graph, by) {
  if (is.null(by)) {
    return(NULL)
  }
  column <- group_column(graph, by, "by")
  values <- unique(column)
  check_limit(
    length(values), "groups", "For each node, use {.fn infection_risk}."
  )
  # The radix sort's order of text does not depend on the locale.
  values <- values[order(values, method = "radix")]
  list(group = match(column, values), values = values)
}

group_count <- function(audience) {
  max(length(audience$by$values), 1L)
}

group_of <- function(audience, nodes) {
  if (is.null(audience$by)) rep(1L, length(nodes)) else audience$by$group[nodes]
}

# A list of the values of `x` in each of the groups from 1 to `count`.
by_group <- function(x, group, count) {
  if (count == 1) list(x) else unname(split(x, factor(group, seq_len(count))))
}
