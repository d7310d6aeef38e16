# Seeds for the worst-served group: against enumeration, against rules on real
# networks, and with many groups.

source("common.R")
source("groups.R")
for (name in c("oracles", "models", "starts", "optimize")) {
  source(sprintf("../../tests/testthat/helper-%s.R", name))
}
describe_machine()
set.seed(1)

small <- do.call(rbind, lapply(1:100, function(draw) {
  case <- if (draw %% 3 == 0) starts_case(size = 6) else model_case()
  check_task(random_task(case, "worst_group"), effort = 0.1)
}))
report("Of 100 small problems (all)", with(small, data.frame(
  within_2 = sum(allowed & shortfall <= 0.02), bound_holds = sum(margin >= 0),
  gap_holds = sum(gap >= shortfall), constraints_kept = sum(meets)
)))

least_share <- function(graph, seeds, beta, targets, by) {
  shares <- estimate_spread(graph, seeds, beta, targets, 2e4, by = by)
  min(shares$target_share, na.rm = TRUE)
}

# Each seed in turn has the most links to the group that has the fewest.
links_to_fewest <- function(graph, group, n) {
  edges <- graph_edges(graph)
  ends <- lapply(edges[c("from", "to")], match, graph$ids)
  links <- table(
    factor(unlist(ends), seq_along(group)), group[unlist(rev(ends))]
  )
  links <- sweep(links, 2, table(group), `/`)
  seeds <- integer()
  for (i in seq_len(n)) {
    fewest <- which.min(colSums(links[seeds, , drop = FALSE]))
    seeds <- c(seeds, setdiff(order(-links[, fewest]), seeds)[[1]])
  }
  graph$ids[seeds]
}

# The worst of `calls`, beside the best of four rules.
fair_row <- function(name, graph, targets, n, beta, by, calls = 10) {
  group <- graph_nodes(graph)[[by]]
  group[!graph$ids %in% targets$targets] <- NA
  count <- length(unique(stats::na.omit(group)))
  quotas <- seed_pool(targets$targets, per = by, quota = ceiling(n / count))
  rules <- suppressMessages(list(
    select_seeds(graph, targets, n, "hd", candidates = quotas),
    select_seeds(graph, targets, n, "links"), links_to_fewest(graph, group, n),
    timed_search(graph, targets, n, beta, "targets")$node
  ))
  found <- replicate(calls, simplify = FALSE, suppressMessages(
    timed_search(graph, targets, n, beta, "worst_group", by = by)
  ))
  share <- \(seeds) least_share(graph, seeds, beta, targets, by)
  data.frame(
    name, n,
    least_share = min(vapply(lapply(found, `[[`, "node"), share, 0)),
    best_rule = max(vapply(rules, share, 0)),
    gap = max(vapply(found, attr, 0, "gap")),
    seconds = max(vapply(found, attr, 0, "seconds"))
  )
}

school <- high_school()
email <- departments(FALSE)
people <- graph_nodes(email$graph)
large <- people$node[stats::ave(people$label, people$label, FUN = length) >= 25]
all_villages <- villages()
everyone <- \(ids) audience(ids, seedable = TRUE)
calls <- as.integer(Sys.getenv("CALLS", "10"))
report("The worst call (school 0.125; no rule ahead; gap 0.2, in 10 s)", rbind(
  fair_row(
    "school", school, everyone(school$ids), 20, ~ 1 - 0.9996^count, "class",
    calls
  ),
  do.call(rbind, lapply(c(0.5, 1.5), function(times) {
    fair_row(
      paste("e-mail at", times), email$graph, everyone(large), 20,
      times * email$threshold, "label", calls
    )
  })),
  fair_row(
    "villages", all_villages, everyone(all_villages$ids), 200, 0.04, "village",
    calls
  )
))

groups_row <- function(count) {
  in_new_process(function(count) {
    source("groups.R")
    set.seed(1)
    size <- 50 * count
    from <- sample.int(size, 3 * size, TRUE)
    near <- (from - 1) %/% 50 * 50 + sample.int(50, 3 * size, TRUE)
    to <- ifelse(stats::runif(3 * size) < 0.9, near, sample(near))
    graph <- suppressMessages(as_spread_graph(
      data.frame(from, to),
      nodes = data.frame(node = 1:size, group = (1:size - 1) %/% 50)
    ))
    found <- timed_search(
      graph, audience(1:size, seedable = TRUE), 3 * count, 0.08, "worst_group",
      by = "group"
    )
    list(
      groups = count, bound = attr(found, "bound"), gap = attr(found, "gap"),
      seconds = attr(found, "seconds")
    )
  }, count)
}
report(
  "Groups of 50, with 3 seeds for each (12 times the time and memory)",
  do.call(rbind, lapply(c(100, 1000), groups_row))
)
