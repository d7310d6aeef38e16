# The likelihood of the contacts of find_contacts(): its `log`, a function of a
# beta strictly between 0 and 1; whether that is `exact`; and the numbers of
# `infections`, of `escapes` that are certain, and roughly of failed `tries`.
new_likelihood <- function(events, contacts, process) {
  found <- if (process$geometric) {
    hidden_likelihood(contacts, process$gamma)
  } else {
    known_likelihood(events, contacts, process$deadline)
  }
  c(found, list(infections = sum(tabulate(contacts$receiver) > 0)))
}

# That of src/core/fit/hazards.h, with no background and one rate for all arcs.
known_likelihood <- function(events, contacts, deadline) {
  cases <- length(events$node)
  data <- list(
    x = lapply(c(nodes = 1, steps = 0, arcs = 1), \(rows) matrix(0, rows, 0)),
    contacts = contact_lists(contacts, cases), deadline = deadline,
    arc_row = integer(length(contacts$sender)), node_row = integer(cases),
    stretch = 0L, spared = 0
  )
  failures <- sum(contacts$failures)
  list(
    exact = TRUE, escapes = failures, tries = failures,
    log = function(beta) {
      rates <- list(nodes = 0, steps = numeric(), arcs = -log1p(-beta))
      hazard_sums(data, rates, events)$figures[[1]]
    }
  )
}

# See src/core/fit/likelihood.h. About `most_states` are enumerated in all.
hidden_likelihood <- function(contacts, gamma, most_states = 1e5) {
  contacts$sender <- match(contacts$sender, unique(contacts$sender))
  senders <- max(contacts$sender, 0L)
  escapes <- take_rows(contacts, is.na(contacts$receiver))
  links <- take_rows(contacts, !is.na(contacts$receiver))
  links$receiver <- match(links$receiver, unique(links$receiver))
  groups <- tied_groups(links, senders, most_states)
  links <- take_rows(
    links, order(groups$rank[links$sender], links$sender, links$failures)
  )
  ranked <- order(groups$rank)
  watched <- replace(rep(Inf, senders), escapes$sender, escapes$failures)
  data <- list(
    senders = list(
      offsets = c(0L, cumsum(tabulate(links$sender, senders)[ranked])),
      heads = links$receiver - 1L
    ),
    receivers = list(
      offsets = c(0L, cumsum(tabulate(links$receiver, max(links$receiver, 0)))),
      heads = order(links$receiver) - 1L
    ),
    failures = links$failures, watched = watched[ranked],
    escaped = tabulate(escapes$sender, senders)[ranked],
    group_ends = cumsum(groups$sizes), gamma = gamma
  )
  lasting <- numeric(length(links$sender))
  list(
    exact = groups$exact, escapes = sum(contacts$failures > 0),
    tries = sum(pmin(contacts$failures, gamma)),
    log = function(beta) {
      found <- .Call(C_log_likelihood, local_host(), data, beta, lasting)
      lasting <<- found$lasting
      structure(found$value, unsettled = if (!found$settled) TRUE)
    }
  )
}

# Senders are tied where they share a receiver. Of the groups whose ties form a
# cycle, the smallest are enumerated. Gives the `sizes` of those, each sender's
# group's `rank` among them or NA, and whether they are all: `exact`.
tied_groups <- function(links, senders, most_states) {
  nodes <- senders + max(links$receiver, 1L)
  groups_of <- function(links) {
    component_numbers(
      new_adjacency(nodes, links$sender, senders + links$receiver, FALSE)
    )
  }
  group <- groups_of(links)[seq_len(senders)]
  # A sender is sure to last for its first try, so only later ones make cycles.
  late <- take_rows(links, links$failures > 0)
  part <- groups_of(late)
  closed <- tabulate(part[late$sender], max(part)) >= tabulate(part)
  cyclic <- unique(group[closed[part[seq_len(senders)]]])
  distinct <- !duplicated(late$sender + 1i * late$failures)
  states <- 1 + tabulate(late$sender[distinct], senders)
  sizes <- tabulate(group)
  # The enumeration recurses once for each sender, so long groups cost more.
  cost <- exp(group_sums(log(states), group))[cyclic] *
    pmax(sizes[cyclic] / 10, 1)^2
  chosen <- cyclic[order(cost)][cumsum(sort(cost)) <= most_states]
  list(
    sizes = sizes[chosen], rank = match(group, chosen),
    exact = length(chosen) == length(cyclic)
  )
}
