#' Add the ties that a sampled survey could not see
#'
#' A survey of some of the people misses every tie between two who were not
#' asked. This adds those that may exist, each with its probability. Multiply
#' `beta` by that, as in `beta = ~ 0.05 * certainty`.
#'
#' @section Method:
#' The model is a degree-corrected block model (Karrer and Newman 2011) on the
#' groups of `by`. The density of ties between two groups is estimated from the
#' pairs that were observed, with one Mantel-Haenszel rate ratio for how much
#' better connected the unsurveyed are. Someone who was not surveyed is still
#' named by those who were. That count estimates their degree, and how it
#' divides among the groups. Both are shrunk toward their own group's mean by
#' empirical Bayes, with gamma and Dirichlet priors fitted by moments.
#'
#' Not every pair is listed. One with probability \eqn{p} is listed with
#' probability \eqn{q = 1 - e^{-p / t}}{q = 1 - exp(-p / t)}, and its
#' `certainty` is \eqn{p / q}, so that each pair keeps its probability. Here
#' \eqn{t} is 0.05, or more where that would list over five million. So call
#' [set.seed()] first.
#'
#' @section Limits:
#' It does nothing for ties that the surveyed forgot or had no room to name. In
#' a directed survey it adds no tie from the unsurveyed to the surveyed.
#' `degree` and the scores of [select_seeds()] count every listed tie in full.
#' With `gamma` above 1, `certainty` times a chance for each step somewhat
#' overstates an uncertain tie.
#'
#' @section What a flawed survey costs:
#' Seeds for the most targets were chosen on a flawed survey, and judged on the
#' whole network. The certificate does not cover this loss. Each cell is for 20
#' villages in Karnataka (Banerjee et al. 2013), and then for an institute's
#' e-mail (Yin et al. 2017), as a mean over ten surveys. A second visit gets all
#' the ties of three candidates a seed: see `vignette("field-study")`. From
#' `Rscript tools/bench.R impute`:
#'
#' | The survey | Loss, % | Imputed | Revisited | Predicted / true | Imputed |
#' |---|---|---|---|---|---|
#' | Misses 30% of ties | 3; 1 | | 0; 1 | 0.67; 0.56 | |
#' | Five nominations | 6; 22 | | 1; 6 | 0.59; 0.14 | |
#' | Half the people | 6; 8 | 3; 2 | 1; 1 | 0.80; 0.74 | 0.99; 0.97 |
#' | A quarter | 18; 23 | 10; 5 | 5; 8 | 0.61; 0.54 | 0.98; 0.98 |
#'
#' In three other settings with a quarter surveyed, imputation removed 54 to 64%
#' of the loss. One survey's prediction was from 0.69 to 1.15 of the truth.
#'
#' @inheritParams graph_nodes
#' @param surveyed The nodes whose ties are known: see [naming-nodes].
#' @param by A character vector, or `NULL`: node attributes whose combinations
#'   mix differently. Name the site, or ties are added between sites, and the
#'   target group.
#' @return A `spread_graph` on the same nodes. Its edge attribute `certainty` is
#'   1 for a reported tie, and else the tie's probability. An added tie's other
#'   attributes are `NA`.
#' @references Karrer, B. and Newman, M. E. J. (2011). Stochastic blockmodels
#'   and community structure in networks. *Physical Review E* 83, 016107.
#' @seealso [seed_sensitivity()], to judge seeds on both graphs.
#' @examples
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' set.seed(1)
#' asked <- sample(graph_nodes(graph)$node, 50)
#' seen <- subset(graph, edges = from %in% asked | to %in% asked)
#' imputed <- impute_ties(seen, asked)
#' sum(graph_edges(imputed)$certainty)
#' estimate_spread(imputed, "sales-1", beta = ~ 0.1 * certainty)
#' @export
impute_ties <- function(graph, surveyed, by = NULL) {
  graph <- as_spread_graph(graph)
  check_imputable(graph)
  asked <- seq_along(graph$ids) %in% find_nodes(graph, surveyed, "surveyed")
  if (!any(asked[c(graph$from, graph$to)])) {
    fail(
      "{.arg surveyed} names nobody{if (any(asked)) ' with a tie' else ''}.",
      i = "The missing ties are estimated from those that were reported."
    )
  }
  group <- mixing_groups(graph, by, asked)
  added <- draw_ties(graph, asked, group)
  known <- seq_along(graph$from)
  data <- take_rows(graph$edge_data, c(known, rep(NA, length(added$from))))
  data$certainty <- c(rep(1, length(known)), added$certainty)
  new_graph(
    graph$ids, c(graph$from, added$from), c(graph$to, added$to), graph$directed,
    graph$node_data, data
  )
}

check_imputable <- function(graph) {
  if ("certainty" %in% names(graph$edge_data)) {
    fail(
      "{.arg graph} has an edge attribute {.field certainty} already.",
      i = "Give the graph as it was surveyed, or rename that attribute."
    )
  }
  if (is_log(graph)) {
    fail("Ties can't be imputed in a log of contacts: they would have no time.")
  }
}

mixing_groups <- function(graph, by, asked) {
  columns <- lapply(by, \(name) group_column(graph, name, "by"))
  group <- data.table::frankv(
    c(columns, list(integer(length(asked)))),
    ties.method = "dense"
  )
  parts <- tabulate(component_numbers(undirected_adjacency(graph))[graph$from])
  if (length(by) == 0 && max(parts) < 0.75 * sum(parts)) {
    tell(
      "The graph is in separate parts, and ties will be added between them.",
      i = "If they are sites, name that attribute in {.arg by}."
    )
  }
  unseen <- which(!group %in% group[asked])
  if (length(unseen) > 0) {
    caution(
      "Nobody was surveyed in the group of {count_of(length(unseen), 'node')},
       such as {list_ids(graph$ids[unseen[1]])}. No tie is added among them.",
      i = "Use fewer attributes in {.arg by}."
    )
  }
  group
}

# `from`, `to` and `certainty`. The work is on arcs, of which an undirected tie
# has two, and on the blocks: the ordered pairs of groups that have an arc.
draw_ties <- function(graph, asked, group) {
  arcs <- arc_ends(graph$adjacency)
  block_of <- \(arcs) group[arcs$from] * (max(group) + 1) + group[arcs$to]
  observed <- asked[arcs$from] | asked[arcs$to]
  known <- block_of(take_rows(arcs, !observed))
  arcs <- take_rows(arcs, observed)
  codes <- unique(block_of(arcs))
  arcs$block <- match(block_of(arcs), codes)
  ends <- lapply(take_rows(arcs[1:2], !duplicated(arcs$block)), \(x) group[x])
  # Ties that are known among the unsurveyed are not missing.
  expected <- missing_arcs(arcs, ends, asked, group) -
    tabulate(match(known, codes), length(codes))
  expected <- pmax(expected, 0) / (2 - graph$directed)
  check_limit(round(sum(expected)), "rows", "That many ties are missing.")
  least <- min(max(0.05, sum(expected) / 5e6), 1)
  block <- rep(seq_along(codes), stats::rpois(length(codes), expected / least))
  sides <- Map(
    tie_shares, arcs[1:2], list(arcs$block), ends, list(asked), list(group)
  )
  drawn <- lapply(sides, \(side) side$draw(block))
  # Reported ties come first, so that none is added again.
  pairs <- Map(c, graph[c("from", "to")], drawn)
  if (!graph$directed) {
    pairs <- list(do.call(pmin, pairs), do.call(pmax, pairs))
  }
  again <- duplicated(data.table::setDT(pairs))[-seq_along(graph$from)]
  new <- !again & drawn$from != drawn$to
  ties <- take_rows(drawn, new)
  block <- block[new]
  rate <- expected[block] * (2 - graph$directed) *
    sides$from$share(ties$from, block) * sides$to$share(ties$to, block)
  # Short of 1, which marks a reported tie.
  ties$certainty <- pmin(rate / -expm1(-rate / least), 0.99)
  ties
}

# The arcs that each block is expected to have among the unsurveyed.
missing_arcs <- function(arcs, ends, asked, group) {
  count <- \(rows) tabulate(arcs$block[rows], length(ends$from))
  heads <- function(rows) {
    sizes <- as.double(tabulate(group[rows], max(group)))
    lapply(ends, \(end) sizes[end])
  }
  seen <- heads(asked)
  unseen <- heads(!asked)
  both <- count(asked[arcs$from] & asked[arcs$to])
  pairs <- seen$from * (seen$to - (ends$from == ends$to))
  # With that end unsurveyed: the rate ratio, and the pairs weighted by it.
  sides <- Map(function(end, own, other) {
    one <- count(!asked[end])
    total <- pmax(pairs + own * other, 1)
    ratio <- (sum(one * pairs / total) + 0.5) /
      (sum(both * own * other / total) + 0.5)
    # In a survey of nominations, one direction is never seen.
    if (all(one == 0)) {
      return(list(ratio = 1, pairs = 0))
    }
    list(ratio = ratio, pairs = ratio * own * other)
  }, arcs[1:2], unseen, rev(seen))
  count(TRUE) / (pairs + sides$from$pairs + sides$to$pairs) *
    sides$from$ratio * unseen$from * sides$to$ratio * unseen$to
}

# How a block's missing arcs fall on the unsurveyed at one end, as functions
# that give a node's `share` and `draw` nodes. `node` is that end of each arc,
# and `home` is each block's group there. A share is in proportion to the
# node's degree, k + `shape` for k arcs seen, times the block's part of those
# arcs, which is shrunk with a `weight` toward the `mix` of the node's group.
tie_shares <- function(node, block, home, asked, group) {
  blocks <- length(home)
  mix <- tabulate(block, blocks) / tabulate(home[block])[home]
  block <- block[!asked[node]]
  node <- node[!asked[node]]
  open <- which(!asked)
  k <- as.double(tabulate(node, length(asked)))
  cell <- node * (blocks + 1) + block
  counts <- tabulate(match(cell, cell), length(cell))
  mean <- stats::ave(k[open], group[open])
  shape <- moment_ratio(sum(mean^2), sum((k[open] - mean)^2 - mean))
  # Of a node's pairs of arcs, those in one block: observed, and by chance.
  alike <- sum(counts * (counts - 1))
  chance <- sum(mix[block] * (k[node] - 1))
  weight <- moment_ratio(sum(k * (k - 1)) - alike, alike - chance)
  scale <- (k + shape) / (k + weight)
  own <- sum_by(scale[node], block, blocks)
  common <- weight * mix * sum_by(scale[open], group[open], max(group))[home]
  list(
    share = function(node, block) {
      seen <- counts[match(node * (blocks + 1) + block, cell)]
      scale[node] * (replace(seen, is.na(seen), 0) + weight * mix[block]) /
        (own + common)[block]
    },
    draw = function(wanted) {
      named <- stats::runif(length(wanted)) < (own / (own + common))[wanted]
      drawn <- integer(length(wanted))
      drawn[named] <- draw_within(node, scale, block, wanted[named])
      homes <- home[wanted[!named]]
      drawn[!named] <- draw_within(open, scale, group[open], homes)
      drawn
    }
  )
}

# A prior's weight. It is all that counts where people vary only by chance.
moment_ratio <- function(top, bottom) {
  if (bottom > 0 && top > 0) top / bottom else 1e6
}

sum_by <- function(x, group, count) {
  as.vector(rowsum(c(x, numeric(count)), c(group, seq_len(count))))
}

# For each of the `wanted` groups, one of its `nodes`, drawn by their `weights`.
draw_within <- function(nodes, weights, group, wanted) {
  nodes <- nodes[order(group)]
  sums <- c(0, cumsum(weights[nodes]))
  edges <- sums[cumsum(c(1, tabulate(group)))]
  at <- stats::runif(length(wanted), edges[wanted], edges[wanted + 1])
  nodes[findInterval(at, sums, all.inside = TRUE)]
}

is_imputed <- function(graph) {
  certainty <- graph$edge_data[["certainty"]]
  is.double(certainty) && isTRUE(max(certainty, 0) == 1) && min(certainty) < 1
}

# A tie that may exist would otherwise count as one that does.
check_certainty_used <- function(graph, process) {
  used <- process$beta == 0 | grepl("certainty", process$beta)
  if (is_imputed(graph) && !all(used)) {
    caution(
      "{.arg beta} does not use the ties' {.field certainty}, so every tie that
       may exist counts as one that does.",
      i = "Give it as in {.code beta = ~ 0.05 * certainty}."
    )
  }
}
