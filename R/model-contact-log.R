# SIR along a log of contacts (R/graph-log.R). It is the graph that chooses this
# model, so new_process() makes its rules from those of `beta`.

log_rules <- function(process, graph, has_gamma) {
  need_offer(process, "log")
  rules <- process$rules
  endless <- !process$geometric && process$gamma >= max(graph$log$step, 0)
  if (!has_gamma && !endless && !identical(rules$values, 0)) {
    tell("By default a node is infectious for just one step of the log. Give
          {.arg gamma} in steps, or {.code gamma = Inf} for no recovery.")
  }
  rules[c("name", "noun", "fill", "at", "offers")] <- list(
    "contact_log", "a log of contacts", fill_contact_log, contact_log_at,
    c("search", if (endless) "monotone")
  )
  rules
}

# A pair's contacts in one step become one, whose `hazard` is -log(1 - chance).
# For a number, that is its `count` times the number's.
fill_contact_log <- function(process, graph, single) {
  log <- graph$log
  beta <- process$rules$values
  first <- diff(c(0L, log$edge)) != 0L | diff(c(0L, log$step)) != 0L
  add_up <- \(x) add_at(numeric(sum(first)), cumsum(first), x)
  count <- log$data[["count"]]
  contacts <- list(
    from = graph$from, to = graph$to, link = log$edge[first],
    step = log$step[first],
    count = add_up(if (is_amount(count)) count else rep(1, length(first)))
  )
  if (is.numeric(beta)) {
    check_sweep(graph, length(beta), "beta", single)
  } else if (is.character(beta)) {
    chances <- find_attribute(log$data, beta, "beta", "edge")
    check_edge_chances(graph_parts(graph), chances, beta, "beta")
    contacts$hazard <- add_up(-log1p(-chances))
  } else {
    merged <- keep_edges(graph_parts(graph), which(first))
    summed <- intersect(all.vars(beta), names(Filter(is_amount, log$data)))
    merged$edge_data[summed] <- lapply(log$data[summed], add_up)
    merged$edge_data$count <- contacts$count
    contacts <- with_formula(contacts, merged, beta)
  }
  process$symmetric <- !graph$directed &&
    length(contacts$from) == length(graph$from)
  c(process, list(
    beta = chance_labels(beta), contacts = contacts, end = max(log$step, 0)
  ))
}

# Where the two directions differ, each edge becomes two links.
with_formula <- function(contacts, merged, formula) {
  chances <- formula_values(merged, formula, "beta")
  check_edge_chances(merged, chances, formula, "beta")
  count <- length(contacts$link)
  ways <- matrix(rep_len(-log1p(-chances), 2 * count), ncol = 2)
  if (all(ways[, 1] == ways[, 2])) {
    return(c(contacts, list(hazard = ways[, 1])))
  }
  list(
    from = c(contacts$from, contacts$to), to = c(contacts$to, contacts$from),
    link = c(rbind(contacts$link, contacts$link + length(contacts$from))),
    step = rep(contacts$step, each = 2), hazard = c(t(ways))
  )
}

# `chances` are each arc's mean for a step. They only guide the search.
contact_log_at <- function(process) {
  contacts <- process$contacts
  hazard <- contacts$hazard
  if (is.null(hazard)) {
    hazard <- -log1p(-process$beta) * contacts$count
    hazard[contacts$count == 0] <- 0
  }
  process$parameters <-
    c(contacts[c("from", "to", "link", "step")], list(hazard))
  process$random <- process$geometric || any(hazard > 0 & hazard < Inf)
  whole <- add_at(numeric(length(contacts$from)), contacts$link, hazard)
  process$chances <- numeric(length(process$adjacency$heads))
  turned <- isTRUE(process$turned)
  for (back in c(turned, if (process$symmetric) !turned)) {
    ends <- contacts[if (back) c("to", "from") else c("from", "to")]
    arcs <- find_arcs(process$adjacency, ends[[1]], ends[[2]])
    process$chances[arcs] <- -expm1(-whole / process$end)
  }
  process
}
