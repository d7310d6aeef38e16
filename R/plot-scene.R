# What a picture of a network shows, before any of it is drawn.

# `nodes` and `edges` are tables of what is shown, from `among` the indices
# given; `risk` has a column for each beta; `reach` has the sums of risk over
# those, drawn or not. A seed's `hidden` counts its ties that are left out.
new_scene <- function(graph, seeds, audience, immune, process, runs, most,
                      among = NULL) {
  size <- length(graph$ids)
  found <- if (!is.null(process)) scene_risk(process, seeds, runs)
  risk <- if (is.null(found)) numeric(size) else rowMeans(found$risk)
  worth <- if (is.null(audience$worth)) rep(1, size) else audience$worth
  is_target <- replace(logical(size), audience$targets, TRUE)
  part <- is.null(among) | seq_len(size) %in% among
  adjacency <- undirected_adjacency(graph)
  shown <- if (is.null(among)) {
    nodes_to_draw(graph, adjacency, seeds, audience$targets, risk * worth, most)
  } else {
    nodes_to_draw_among(
      graph, among, seeds, audience$targets, risk * worth, most
    )
  }
  nodes <- list(
    node = graph$ids[shown], rank = match(shown, seeds),
    target = is_target[shown], immune = shown %in% immune, worth = worth[shown]
  )
  edges <- edges_among(graph, shown)
  # Without risks, an edge counts by the roles of its ends.
  weight <- risk[shown] + 1e-6 * (2 * (shown %in% seeds) + nodes$target) +
    1e-7 / (1 + degrees(adjacency)[shown])
  is_seed <- !is.na(nodes$rank)
  edges <- thin_edges(edges, weight, is_seed[edges$from] | is_seed[edges$to])
  nodes$hidden <- is_seed * (degrees(adjacency)[shown] -
    tabulate(c(edges$from, edges$to), length(shown)))
  places <- lay_out(length(shown), edges, nodes$target, is_seed)
  list(
    nodes = plain_table(c(nodes, list(x = places[, 1], y = places[, 2]))),
    edges = edges, risk = found$risk[shown, , drop = FALSE], runs = found$runs,
    beta = process$beta, deadline = audience$deadline,
    reach = if (!is.null(found)) {
      counted <- replace(part, seeds, audience$count_seeds & part[seeds])
      list(
        targets = colSums(found$risk[counted & is_target, , drop = FALSE]),
        others = colSums(found$risk[counted & !is_target, , drop = FALSE])
      )
    },
    count_seeds = audience$count_seeds, background = has_background(process),
    directed = graph$directed, chosen = !is.null(among),
    targets = sum(is_target & part),
    totals = c(
      node = size, edge = length(graph$from), target = sum(is_target),
      seed = length(seeds)
    )
  )
}

# Without `runs`, they grow fourfold up to 10,000 while the arcs that the
# outbreaks try, over all values of beta, stay within `work`. That takes up to
# three seconds on a million nodes.
scene_risk <- function(process, seeds, runs, work = 1.5e8) {
  degree <- degrees(process$adjacency)
  infections <- done <- 0
  batch <- if (is.null(runs)) 64L else runs
  while (batch > 0) {
    infections <- infections + do.call(cbind, lapply(
      seq_along(process$beta), function(i) {
        .Call(
          C_infections, local_host("Simulating", TRUE), at_beta(process, i),
          seeds, run_settings(NULL, batch)
        )
      }
    ))
    done <- done + batch
    more <- is.null(runs) && 4 * sum(infections * degree) <= work
    batch <- if (more) as.integer(min(3 * done, 10000 - done)) else 0
  }
  list(risk = infections / done, runs = done)
}

# The sentences under the picture.
scene_caption <- function(scene) {
  nodes <- scene$nodes
  both_ways <- if (scene$directed) sum(!scene$edges$one_way) else 0
  shown <- c(
    node = nrow(nodes), edge = length(scene$edges$from) + both_ways,
    target = sum(nodes$target), seed = sum(!is.na(nodes$rank))
  )
  left <- scene$totals - shown
  share <- function(noun) {
    paste(big(left[[noun]]), "of", count_of(scene$totals[[noun]], noun))
  }
  shares <- vapply(names(left)[left > 0], share, "")
  around <- c(
    if (left[["seed"]] > 0) "the first seeds" else "the seeds", "the targets"
  )[scene$totals[c("seed", "target")] > 0]
  c(
    if (left[["node"]] > 0 && !scene$chosen) {
      paste0(
        "The part around ",
        paste(c(around, if (length(around) == 0) "the best-linked node"),
          collapse = " and "
        ), "."
      )
    },
    if (any(left > 0)) {
      paste0("Left out: ", toString(shares), ".")
    } else {
      paste0(
        "The whole network: ", count_of(shown[["node"]], "node"), " and ",
        count_of(shown[["edge"]], "edge"), "."
      )
    },
    if (nrow(nodes) > 25) {
      c(
        if (shown[["seed"]] > seed_labels) {
          paste("The first", seed_labels, "seeds are labelled.")
        },
        if (any(most_at_risk(scene))) "Plain labels name those most at risk."
      )
    },
    if (any(nodes$hidden > 0)) {
      "A seed's label counts its ties that are left out, as in (+3)."
    },
    if (any(scene$edges$one_way)) "An arrow marks an edge that goes one way.",
    if (any(nodes$worth != 1)) "Larger marks have more value, or more harm.",
    if (!is.null(scene$risk)) risk_caption(scene)
  )
}

risk_caption <- function(scene) {
  paste0(
    "Risk is from ", count_of(scene$runs, "simulated outbreak"),
    ". Totals are for the ",
    if (scene$chosen) "chosen part" else "whole network", " and ",
    if (scene$count_seeds) "include" else "leave out", " the seeds",
    if (any(scene$nodes$worth != 1)) ", unweighted", ".",
    if (scene$background) " Risks and totals include the background."
  )
}

# A heading for each beta.
scene_headings <- function(scene) {
  about <- function(x) figure(signif(x, 2))
  reach <- if (scene$targets > 0) {
    targets <- count_of(scene$targets, "target")
    list(
      paste(about(scene$reach$targets), "of", targets),
      paste("and", about(scene$reach$others), "others")
    )
  } else {
    list(paste(about(scene$reach$others), "nodes"))
  }
  words <- beta_words(scene$beta)
  if (length(words) > 1) {
    return(do.call(paste, c(list(words), reach, sep = "\n")))
  }
  paste0(
    if (is.null(words)) "An" else paste0("With ", words, ", an"),
    " outbreak reaches about ", do.call(paste, reach),
    if (scene$chosen) " in this part"
  )
}
