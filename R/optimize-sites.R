# Sites: parts of a problem that share no arc, quota or demand, so that each can
# be searched and bounded alone.

# Gives each node's `site`, or NULL if there is one; its `group` within that;
# and the fields of a ts_site for each of the `parts`.
problem_sites <- function(problem, separate) {
  pool <- problem$pool
  candidates <- ordered_candidates(problem)
  if (!separate) {
    return(list(group = pool$group, parts = list(list(
      candidates = candidates, include = pool$include, least = pool$least,
      size = pool$size,
      quotas = if (is.null(pool$group)) pool$size else pool$quotas
    ))))
  }
  sites <- link_sites(problem)
  count <- max(sites$of_group)
  quotas <- split_by(pool$quotas, sites$of_group, count)
  list(
    site = sites$of_node, group = data.table::rowid(sites$of_group)[pool$group],
    parts = Map(
      function(candidates, include, quotas) {
        list(
          candidates = candidates, include = include, quotas = quotas,
          size = sum(quotas), least = if (pool$at_most) 0L else sum(quotas)
        )
      },
      split_by(candidates, sites$of_node[candidates], count),
      split_by(pool$include, sites$of_node[pool$include], count), quotas
    )
  )
}

# A hit anywhere is one event. And where fewer seeds may be better, only the
# whole pool can insist on one.
is_separable <- function(pool, goal) {
  !is.null(pool$group) && pool$size == sum(pool$quotas) &&
    is.null(pool$prices) && !has_demands(goal) &&
    if (pool$at_most) goal$objective == "targets" else goal$objective != "hit"
}

# By group, and then by the harm of being a seed.
ordered_candidates <- function(problem) {
  nodes <- problem$pool$nodes
  accept <- problem$process$accept
  harms <- problem$harms[nodes] * if (length(accept) > 1) accept[nodes] else 1
  group <- problem$pool$group[nodes]
  if (is.null(group) && !is.unsorted(harms)) {
    return(nodes)
  }
  nodes[if (is.null(group)) order(harms) else order(group, harms)]
}

# The components of the graph, joined where they share a group. Those with no
# group go with the first.
link_sites <- function(problem) {
  group <- problem$pool$group
  count <- length(problem$pool$quotas)
  component <- component_numbers(undirected_adjacency(problem$graph))
  grouped <- which(!is.na(group))
  linked <- component_numbers(new_adjacency(
    count + max(component), group[grouped], count + component[grouped], FALSE
  ))
  site <- match(linked, unique(linked[seq_len(count)]), nomatch = 1L)
  list(of_group = site[seq_len(count)], of_node = site[count + component])
}

split_by <- function(x, number, count) {
  levels <- as.character(seq_len(count))
  unname(split(x, structure(number, levels = levels, class = "factor")))
}

# A list of the `nodes` in each site.
split_by_site <- function(sites, nodes) {
  if (is.null(sites$site)) {
    return(list(nodes))
  }
  split_by(nodes, sites$site[nodes], length(sites$parts))
}
