# The optimizer against enumeration. A task is a model case (see
# helper-models.R) with a goal and a pool.

all_objectives <- c("ratio", "targets", "hit", "net", "others")

# Each argument fixes one part, and the others are drawn. A demand lies midway
# between what two sets achieve, so that no set meets it by a hair.
random_task <- function(case = model_case(),
                        objective = sample(all_objectives, 1),
                        priced = stats::runif(1) < 0.3,
                        included = stats::runif(1) < 0.25,
                        floored = stats::runif(1) < 0.25,
                        capped = stats::runif(1) < 0.25, n = sample(2:3, 1),
                        quotas = sample(c("none", "none", "exact", "most"), 1),
                        at_most = stats::runif(1) < 0.15) {
  nodes <- model_candidates(case)
  task <- list(
    case = case, objective = objective, n = min(n, length(nodes)), cost = 0.1,
    include = if (included) nodes[[length(nodes)]], budget = Inf,
    price = stats::setNames(sample(4, case$size, TRUE), seq_len(case$size)),
    min_targets = 0, max_others = Inf, table = task_table(case),
    at_most = at_most
  )
  task <- with_quotas(task, quotas, nodes)
  task$budget <- if (priced) sample(4:7, 1) else Inf
  task <- with_least_shares(task)
  if (capped) {
    task$max_others <- between_values(allowed_sets(task)$g, Inf)
  }
  if (any(floored, objective == "others", priced & objective == "ratio")) {
    task$min_targets <- between_values(allowed_sets(task)$f, 1e-9)
  }
  others <- setdiff(seq_len(case$size), c(case$targets, case$immune))
  if (any(allowed_sets(task)$f > 1e-9) && !identical(task$served, FALSE) &&
    any(case$worth[others] > 0)) {
    return(task)
  }
  case <- if (is.null(case$accept)) model_case() else starts_case(size = 6)
  random_task(
    case, objective, priced, included, floored, capped, n, quotas, at_most
  )
}

# For "worst_group", the nodes fall in two or three classes. Those count that a
# seed within the budget can reach.
with_least_shares <- function(task) {
  if (task$objective != "worst_group") {
    return(task)
  }
  case <- task$case
  table <- task$table
  task$class <- rep_len(seq_len(sample(2:3, 1)), case$size)
  shares <- vapply(unique(task$class), function(class) {
    own <- case
    own$worth <- case$worth * (task$class == class)
    task_table(own)$f / max(sum(own$worth[case$targets]), 1e-9)
  }, table$f)
  left <- task$budget - sum(task$price[task$include])
  seeds <- union(task$include, which(task$price <= left))
  single <- table$allowed & vapply(table$seeds, \(x) isTRUE(x %in% seeds), NA)
  served <- colSums(shares[single, , drop = FALSE]) > 1e-9
  task$table$least <- apply(cbind(shares[, served], 1), 1, min)
  replace(task, "served", any(served))
}

# Two groups. Exact quotas are those of a random set, and stand in for `n`.
with_quotas <- function(task, kind, nodes) {
  task$group <- if (is.null(task$case$site)) {
    sample(2, task$case$size, TRUE)
  } else {
    task$case$site
  }
  task$group[1:2] <- if (is.null(task$case$site)) 1:2 else task$group[1:2]
  set <- unique(
    c(task$include, nodes[sample.int(length(nodes))])
  )[seq_len(task$n)]
  task$quotas <- kind
  task$quota <- tabulate(task$group[set], 2) + switch(kind,
    none = Inf,
    exact = 0,
    most = sample(0:1, 2, TRUE)
  )
  task
}

# As model_table(). With refusals and a background (helper-starts.R), it is of
# what the seeds add. No chain gives the chance of adding a target.
task_table <- function(case) {
  table <- model_table(case)
  if (is.null(case$accept)) {
    return(table)
  }
  risks <- starts_risks(case)
  for (row in which(table$allowed & table$n %in% 1:3)) {
    means <- starts_means(case, risks, table$seeds[[row]])
    table[row, c("f", "g")] <- pmax(utils::tail(means, 2), 0)
  }
  table$hit <- NA
  table
}

between_values <- function(values, otherwise) {
  values <- sort(values)
  steps <- which(values[-1] > 1.1 * values[-length(values)] + 1e-6)
  if (length(steps) == 0) {
    return(otherwise)
  }
  mean(values[steps[[sample.int(length(steps), 1)]] + 0:1])
}

allowed_sets <- function(task) {
  table <- task$table
  spent <- vapply(table$seeds, function(x) sum(task$price[x]), 0)
  whole <- vapply(table$seeds, function(x) all(task$include %in% x), NA)
  fits <- vapply(
    table$seeds, \(x) all(tabulate(task$group[x], 2) <= task$quota), NA
  )
  sizes <- if (is.finite(task$budget) || task$at_most) {
    seq_len(task$n)
  } else {
    task$n
  }
  table[
    table$allowed & whole & fits & table$n %in% sizes & spent <= task$budget &
      table$f >= task$min_targets & table$g <= task$max_others,
  ]
}

exact_objective <- function(task, rows) {
  switch(task$objective,
    ratio = ifelse(rows$f > 0, rows$g / rows$f, Inf),
    targets = rows$f,
    hit = rows$hit,
    net = rows$f - task$cost * rows$g,
    others = rows$g,
    worst_group = rows$least
  )
}

seeks_least <- function(task) {
  task$objective %in% c("ratio", "others")
}

exact_best <- function(task) {
  values <- exact_objective(task, allowed_sets(task))
  if (seeks_least(task)) min(values) else max(values)
}

exact_shortfall <- function(task, seeds) {
  row <- task$table[seed_row(seeds), ]
  ours <- exact_objective(task, row)
  best <- exact_best(task)
  if (abs(ours - best) < 1e-9) {
    0
  } else if (task$objective == "net") {
    (best - ours) / row$f
  } else {
    1 - if (seeks_least(task)) best / ours else ours / best
  }
}

task_pool <- function(task) {
  grouped <- task$quotas != "none"
  seed_pool(
    task$nodes, task$include, if (is.finite(task$budget)) task$price else 1,
    task$budget, if (grouped) "site",
    if (grouped) stats::setNames(task$quota, 1:2),
    at_most = task$at_most
  )
}

task_graph <- function(task) {
  graph <- model_graph(task$case)
  graph$node_data$site <- task$group
  graph$node_data$class <- task$class
  graph
}

# The result has its `warnings` as an attribute.
solve_task <- function(task, ..., beta = model_beta(task$case)) {
  case <- task$case
  plain <- is.null(case$accept)
  arguments <- list(
    task_graph(task),
    if (plain) model_audience(case) else starts_audience(case),
    if (task$quotas != "exact") task$n,
    if (plain) {
      spread_model(beta, case$gamma, case$recovery)
    } else {
      starts_model(case, beta)
    },
    task$objective, task_pool(task),
    immune = case$immune, runs = 2, min_targets = task$min_targets,
    max_others = task$max_others, ...
  )
  arguments$cost <- if (task$objective == "net") task$cost
  arguments$by <- if (!is.null(task$class)) "class"
  warnings <- character()
  found <- withCallingHandlers(
    suppressMessages(do.call(optimize_seeds, arguments)),
    warning = function(w) {
      warnings <<- c(warnings, conditionMessage(w))
      invokeRestart("muffleWarning")
    }
  )
  structure(found, warnings = warnings)
}

# `margin` is how far the bound lies on the safe side of the true best, as a
# share of it. A set is `allowed` if it keeps to the pool, and `meets` the
# demands.
check_task <- function(task, ...) {
  found <- solve_task(task, ...)
  best <- exact_best(task)
  margin <- (attr(found, "bound") - best) * if (seeks_least(task)) -1 else 1
  is_among <- function(task) {
    seed_row(found$node) %in% vapply(allowed_sets(task)$seeds, seed_row, 0)
  }
  data.frame(
    objective = task$objective,
    allowed = is_among(
      replace(task, c("min_targets", "max_others"), c(0, Inf))
    ),
    meets = is_among(task),
    warned = any(grepl("may not meet", attr(found, "warnings"))),
    shortfall = exact_shortfall(task, found$node), gap = attr(found, "gap"),
    margin = (margin + 1e-9) / (abs(best) + 1e-9)
  )
}

# Refusals, a background and uncounted seeds, with any objective that the chain
# can judge.
starts_task <- function(...) {
  random_task(starts_case(size = 6), sample(all_objectives[-3], 1), ...)
}

# Two groups with no edge between them.
sites_case <- function() {
  case <- model_case()
  case$site <- rep_len(1:2, case$size)
  case$edges <- case$edges[(case$edges$from + case$edges$to) %% 2 == 0, ]
  if (nrow(case$edges) > 1) case else sites_case()
}

# A directed task in which each node is a ring of 16 that share its worth and
# are sure to infect each other. The answers are the same, but outbreaks are
# large enough to have a giant, so that the bound rests on whole worlds.
giant_task <- function() {
  case <- model_case("fixed", TRUE, FALSE, deadline = Inf, gamma = 2)
  task <- random_task(case, sample(c("ratio", "net", "others"), 1))
  case <- task$case
  if (!case$directed || case$threshold || is.finite(case$deadline)) {
    return(giant_task())
  }
  size <- case$size
  all <- seq_len(16 * size)
  owner <- (all - 1) %% size + 1
  rings <- data.frame(from = all, to = (all + size - 1) %% (16 * size) + 1)
  task$case[c("size", "edges", "worth", "targets")] <- list(
    16 * size, rbind(case$edges, cbind(rings, p = 1, back = 1)),
    case$worth[owner] / 16, which(owner %in% case$targets)
  )
  task$nodes <- model_candidates(case)
  replace(task, "group", list(task$group[owner]))
}

# Every chance is scaled down, so that a hit takes a thousand runs or more.
rare_hit_case <- function() {
  case <- model_case(seedable = FALSE)
  near <- case$edges$from %in% case$targets | case$edges$to %in% case$targets
  case$edges[near, c("p", "back")] <- case$edges[near, c("p", "back")] / 500
  case
}

# One node stands for a crowd, which one run in a thousand sets off. The crowd
# is of others or of targets.
rare_outbreak_case <- function() {
  case <- model_case()
  crowd <- sample(c(2, 5), 1)
  near <- case$edges$from == crowd | case$edges$to == crowd
  case$edges[near, c("p", "back")] <- case$edges[near, c("p", "back")] / 400
  case$worth[[crowd]] <- 1000
  case
}

# The search's problems for a process that a test has made.
user_problems <- function(graph, targets, n, process, candidates, ...) {
  asked <- list(
    graph = graph, process = process, audience = find_audience(graph, targets),
    pool = find_pool(graph, candidates, process$immune)
  )
  search_problems(asked, n, ...)
}
