# Groups of nodes, and how many seeds each gets.

# What can be checked without a graph.
check_quota_parts <- function(per, quota, share) {
  given <- c("quota", "share")[c(!is.null(quota), !is.null(share))]
  if (length(given) == 2) {
    fail("Give {.arg quota} or {.arg share}, not both.")
  }
  if (is.null(per) && length(given) > 0) {
    fail(
      "{.arg {given}} needs {.arg per}.",
      i = "Name the node attribute that gives the groups, as in
           {.code per = \"village\"}."
    )
  }
  if (!is.null(per)) {
    check_text(per, "per")
  }
  if (!is.null(share)) {
    check_number(share, "share", most = 1)
  }
  if (!is.null(quota)) {
    check_counts(quota, "quota", least = 0)
    named <- !is.null(names(quota)) && !anyDuplicated(names(quota))
    if (length(quota) > 1 && !named) {
      fail("{.arg quota} must be one number, or numbers named by group with no
            name twice, not {describe(quota)}.")
    }
  }
}

format_quotas <- function(x) {
  paste(
    if (!is.null(x$share)) {
      paste0(format(100 * x$share), "% of")
    } else if (!is.null(x$quota)) {
      paste(paste(unique(range(x$quota)), collapse = " to "), "in")
    } else {
      "any number in"
    },
    "each", quote_text(x$per)
  )
}

# Adds the `groups`, as the attribute has them; each node's `group` among them;
# and the `quotas` that are left beside the included seeds.
find_quotas <- function(graph, pool, given) {
  values <- group_column(graph, given$per, "per")
  pool$groups <- unique(values[!is.na(values)])
  pool$group <- match(values, pool$groups)
  pool$has_quotas <- !is.null(given$quota) || !is.null(given$share)
  loose <- which(pool$allowed & is.na(pool$group))
  if (length(loose) > 0) {
    tell("{count_of(length(loose), 'node')} with no {.field {given$per}}
          can't be chosen: {list_ids(graph$ids[loose])}.")
    pool$allowed[loose] <- FALSE
  }
  count <- length(pool$groups)
  quotas <- group_quotas(given, pool$groups, tabulate(pool$group, count))
  pool$quotas <- quotas - tabulate(pool$group[pool$include], count)
  over <- pool$quotas < 0
  if (any(over)) {
    fail("{.arg include} has more than the quota of {cli::qty(sum(over))}
          group{?s} {list_ids(pool$groups[over])}.")
  }
  pool
}

group_quotas <- function(given, groups, sizes) {
  quota <- given$quota
  if (!is.null(given$share)) {
    return(as.integer(pmax(round(given$share * sizes), 1)))
  }
  if (is.null(names(quota))) {
    return(if (is.null(quota)) sizes else rep(as.integer(quota), length(sizes)))
  }
  labels <- if (is.double(groups) && !is.object(groups)) {
    id_text(groups)
  } else {
    as.character(groups)
  }
  unknown <- setdiff(names(quota), labels)
  if (length(unknown) > 0) {
    fail(
      "{.arg quota} names {list_ids(unknown)}, but no node has that
       {.field {given$per}}.",
      i = "The groups are {list_ids(labels)}."
    )
  }
  if (!all(labels %in% names(quota))) {
    fail(
      "{.arg quota} has no number for
       {list_ids(setdiff(labels, names(quota)))}.",
      i = "Give 0 to a group that is to have no seeds."
    )
  }
  as.integer(quota[match(labels, names(quota))])
}

# The quotas that the allowed nodes can fill. If `exact`, all must be.
fit_quotas <- function(pool, exact) {
  found <- tabulate(pool$group[pool$allowed], length(pool$quotas))
  short <- which(found < pool$quotas)
  if (exact && pool$has_quotas && length(short) > 0) {
    fail(
      "There are too few candidates for the quota of {cli::qty(length(short))}
       group{?s} {list_ids(pool$groups[short])}.",
      x = "The first needs {pool$quotas[short[[1]]]}, and has
           {found[short[[1]]]}.",
      i = "Allow more {.arg candidates}, or set {.code at_most = TRUE}."
    )
  }
  pmin(pool$quotas, found)
}
