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
                        capped = stats::runif(1) < 0.25, n = sample(2:3, 1)) {
  nodes <- model_candidates(case)
  task <- list(
    case = case, objective = objective, n = min(n, length(nodes)), cost = 0.1,
    include = if (included) nodes[[length(nodes)]], budget = Inf,
    price = stats::setNames(sample(4, case$size, TRUE), seq_len(case$size)),
    min_targets = 0, max_others = Inf, table = model_table(case)
  )
  task$budget <- if (priced) sample(4:7, 1) else Inf
  if (capped) {
    task$max_others <- between_values(allowed_sets(task)$g, Inf)
  }
  if (any(floored, objective == "others", priced & objective == "ratio")) {
    task$min_targets <- between_values(allowed_sets(task)$f, 1e-9)
  }
  others <- setdiff(seq_len(case$size), c(case$targets, case$immune))
  if (any(allowed_sets(task)$f > 1e-9) && any(case$worth[others] > 0)) {
    return(task)
  }
  random_task(model_case(), objective, priced, included, floored, capped, n)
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
  sizes <- if (is.finite(task$budget)) seq_len(task$n) else task$n
  table[
    table$allowed & whole & table$n %in% sizes & spent <= task$budget &
      table$f >= task$min_targets & table$g <= task$max_others,
  ]
}

exact_objective <- function(task, rows) {
  switch(task$objective,
    ratio = ifelse(rows$f > 0, rows$g / rows$f, Inf),
    targets = rows$f,
    hit = rows$hit,
    net = rows$f - task$cost * rows$g,
    others = rows$g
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

solve_task <- function(task, ...) {
  price <- if (is.finite(task$budget)) task$price else 1
  arguments <- list(
    optimize_seeds, task$case, model_audience(task$case), task$n,
    objective = task$objective, runs = 2, min_targets = task$min_targets,
    max_others = task$max_others,
    candidates = seed_pool(NULL, task$include, price, task$budget), ...
  )
  arguments$cost <- if (task$objective == "net") task$cost
  suppressWarnings(do.call(on_model, arguments))
}

# `margin` is how far the bound lies on the safe side of the true best, as a
# share of it.
check_task <- function(task, ...) {
  found <- solve_task(task, ...)
  best <- exact_best(task)
  margin <- (attr(found, "bound") - best) * if (seeks_least(task)) -1 else 1
  allowed <- vapply(allowed_sets(task)$seeds, seed_row, 0)
  data.frame(
    objective = task$objective, allowed = seed_row(found$node) %in% allowed,
    shortfall = exact_shortfall(task, found$node), gap = attr(found, "gap"),
    margin = (margin + 1e-9) / (abs(best) + 1e-9)
  )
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
