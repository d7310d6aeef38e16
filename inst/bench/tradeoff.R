# Caps, frontiers and giant outbreaks. CALLS sets the calls of each case.

source("common.R")
source("groups.R")
describe_machine()
set.seed(1)
calls <- as.integer(Sys.getenv("CALLS", "10"))

onward <- \(targets) audience(targets, seedable = TRUE, count_seeds = FALSE)
political <- twitter()
email <- email_network(TRUE)
people <- graph_nodes(email)
campaign <- function(graph, targets, beta, price, budget) {
  price <- stats::setNames(price, graph$ids)
  list(
    graph = graph, targets = graph$ids[targets], beta = beta, price = price,
    pool = seed_pool(price = price, budget = budget), budget = budget
  )
}
users <- graph_nodes(political)
on_twitter <- function(side, ...) {
  campaign(political, users$side == side, ~ 1 - 0.98^count, ...)
}
on_email <- \(labels, ...) campaign(email, people$label %in% labels, 0.008, ...)
left <- on_twitter("left", users$price, 5000)
five <- on_email(c(1, 4, 14, 15, 21), 5 + people$degree / 5, 300)

fresh <- function(case, seeds) {
  suppressWarnings(
    estimate_spread(case$graph, seeds, case$beta, onward(case$targets), 2e5)
  )
}

# A row for each call.
solve_case <- function(case, objective = "targets", n = NULL, ...) {
  do.call(rbind, lapply(seq_len(calls), function(call) {
    found <- timed_search(
      case$graph, onward(case$targets), n, case$beta, objective,
      if (is.null(n)) case$pool, ...
    )
    estimate <- fresh(case, found$node)
    data.frame(
      f = estimate$targets_infected, g = estimate$others_infected,
      gap = attr(found, "gap"), seconds = attr(found, "seconds")
    )
  }))
}

cap_row <- function(name, case, cap, best_known) {
  rows <- solve_case(case, max_others = cap)
  data.frame(
    name, cap, best_known,
    least_targets = min(rows$f), most_others = max(rows$g),
    gap = stats::median(rows$gap), seconds = max(rows$seconds)
  )
}
report("Under a cap (within 3% of the best known, in 10 seconds)", rbind(
  cap_row("Twitter", left, 1, 30.3), cap_row("Twitter", left, 3, 44.3),
  cap_row("Twitter", left, Inf, 54.3), cap_row("e-mail", five, 0.3, 2.5),
  cap_row("e-mail", five, 3, 6.5)
))

# Which node each seed infects in each of some worlds, as a sparse matrix with a
# column for each node in a world, and the `node` of each column.
draw_worlds <- function(case, worlds) {
  edges <- graph_edges(case$graph)
  chances <- if (is.numeric(case$beta)) case$beta else 1 - 0.98^edges$count
  counts <- stats::rbinom(nrow(edges), worlds, chances)
  ends <- lapply(edges[c("from", "to")], \(x) match(x, case$graph$ids))
  live <- data.table::data.table(
    world = unlist(lapply(counts, sample.int, n = worlds)),
    node = rep(ends$from, counts), to = rep(ends$to, counts)
  )
  all <- last <- unique(data.table::data.table(
    world = live$world, seed = live$node, node = live$node
  ))
  while (nrow(last) > 0) {
    last <- merge(last, live, by = c("world", "node"), allow.cartesian = TRUE)
    last <- data.table::fsetdiff(data.table::data.table(
      world = last$world, seed = last$seed, node = last$to
    ), all)
    all <- rbind(all, last)
  }
  all <- all[all$seed != all$node, ]
  cell <- all$world * length(case$graph$ids) + all$node
  list(worlds = worlds, node = all$node[!duplicated(cell)], reach = {
    Matrix::sparseMatrix(
      all$seed, match(cell, unique(cell)),
      x = 1, dims = c(length(case$graph$ids), length(unique(cell)))
    )
  })
}

# Greedy choice on the targets less `cost` times the others, for the price. With
# `n` there are no prices. It passes over a seed that would break the cap.
plain_greedy <- function(cost, case, drawn, cap, n) {
  target <- case$graph$ids[drawn$node] %in% case$targets
  open <- cbind(target, !target) / drawn$worlds
  price <- if (is.null(n)) case$price else rep(1, length(case$price))
  money <- if (is.null(n)) case$budget else n
  seeds <- integer()
  repeat {
    gains <- as.matrix(drawn$reach %*% open)
    value <- (gains[, 1] - cost * gains[, 2]) / price
    value[c(seeds, which(price > money | gains[, 2] > cap))] <- -Inf
    best <- which.max(value)
    if (value[[best]] <= if (is.null(n)) 0 else -Inf) {
      return(case$graph$ids[seeds])
    }
    seeds <- c(seeds, best)
    money <- money - price[[best]]
    cap <- cap - gains[best, 2]
    open[drawn$reach[best, ] > 0, ] <- 0
  }
}

# `score` gives each row's objective, where more is better, or NA if it breaks
# a constraint.
greedy_row <- function(name, case, score, costs, cap = Inf, n = NULL, ...) {
  drawn <- draw_worlds(case, if (length(case$price) > 5000) 300 else 2000)
  sets <- unique(lapply(costs, plain_greedy, case, drawn, cap, n))
  theirs <- do.call(rbind, lapply(sets, fresh, case = case))
  rows <- solve_case(case, n = n, max_others = cap, ...)
  data.frame(
    name,
    greedy = max(score(theirs$targets_infected, theirs$others_infected),
      na.rm = TRUE
    ),
    worst_call = min(score(rows$f, rows$g)), seconds = max(rows$seconds)
  )
}
within <- \(cap) \(f, g) ifelse(g <= cap, f, NA)
right <- on_twitter("right", 20 + sqrt(users$out_degree) * 30, 2000)
small <- on_email(c(0, 7, 10, 17), 1 + people$out_degree / 20, 40)
report("Against plain greedy choice (no more than 3% behind)", rbind(
  greedy_row("Twitter, right, cap 0.5", right, within(0.5), 4^(0:3), 0.5),
  greedy_row("e-mail, cap 1", small, within(1), 2^(-2:3), 1),
  greedy_row("e-mail, 10 seeds, cap 2", five, within(2), 2^(-2:3), 2, 10),
  greedy_row(
    "e-mail, fewest others for 4", five, \(f, g) ifelse(f >= 4, -g, NA),
    2^seq(-2, 2, 0.5),
    objective = "others", min_targets = 4
  ),
  greedy_row(
    "Twitter, net at 5", left, \(f, g) f - 5 * g, 5,
    objective = "net", cost = 5
  )
))

# The staircase at each cap, over what one call finds for it.
frontier_rows <- function(name, case, caps) {
  time <- system.time(frontier <- suppressWarnings(seed_frontier(
    case$graph, onward(case$targets), NULL, case$beta, case$pool
  )))
  do.call(rbind, lapply(caps, function(cap) {
    call <- timed_search(
      case$graph, onward(case$targets), NULL, case$beta, "targets", case$pool,
      max_others = cap
    )
    step <- max(which(frontier$others_infected <= cap))
    data.frame(
      name, cap,
      sets = nrow(frontier),
      share = fresh(case, frontier$seeds[[step]])$targets_infected /
        fresh(case, call$node)$targets_infected,
      times_a_call = sum(time[1:2]) / attr(call, "seconds")
    )
  }))
}
report("The frontier (a share of 0.95, in 3 times a call)", rbind(
  frontier_rows("Twitter", left, c(0.02, 0.3, 1, 3)),
  frontier_rows("e-mail", five, c(0.05, 0.3, 3))
))

amazon <- paper_network("amazon")
giant_row <- function(targets) {
  sets <- replicate(calls, timed_search(amazon, targets, 5, 0.81)$node, FALSE)
  rules <- score_seeds(amazon, targets, 5, c("links", "link_share"))
  ratios <- fresh_ratios(amazon, c(sets, rules), 0.81, targets)
  data.frame(
    best = min(ratios[seq_len(calls)]), worst = max(ratios[seq_len(calls)]),
    best_rule = min(ratios[-seq_len(calls)])
  )
}
report("Ratios on amazon at 3 times the threshold (calls within 6%)", rbind(
  giant_row(
    c(87015, 85660, 75745, 66508, 55763, 49165, 56334, 40550, 44591, 55780)
  ),
  giant_row(
    c(52922, 32027, 52921, 21763, 32024, 32026, 12826, 31041, 32025, 9303)
  )
))
