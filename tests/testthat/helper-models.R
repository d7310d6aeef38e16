# Exact answers for every model, from the Markov chain of its definition. It
# uses none of the package, and no live-edge graph.
#
# A model case is a list of `size`, `edges` (from, to, p, and `back` for the
# other direction of an undirected edge), `directed`, `threshold`, `gamma`,
# `recovery`, `deadline`, `immune`, `targets`, `worth` (each node's value or
# harm) and `seedable`.

# A random case in which some candidate can reach a target. Each argument fixes
# one part, and the others are drawn.
model_case <- function(model = sample(c("fixed", "geometric", "threshold"), 1),
                       directed = stats::runif(1) < 0.5,
                       two_way = stats::runif(1) < 0.5,
                       weighted = stats::runif(1) < 0.5,
                       seedable = stats::runif(1) < 0.3,
                       deadline = sample(c(1:4, Inf, Inf, Inf), 1),
                       gamma = if (model == "fixed") sample(3, 1) else 2.5,
                       size = if (threshold || gamma == 1) 8 else 7) {
  threshold <- model == "threshold"
  edges <- random_edge_list(size, size + sample(0:5, 1), directed)
  edges$back <- if (two_way) sample(edges$p) else edges$p
  case <- list(
    size = size, edges = edges, directed = directed, threshold = threshold,
    gamma = if (threshold) 1 else gamma,
    recovery = if (threshold) "fixed" else model, deadline = deadline,
    immune = if (stats::runif(1) < 0.25) size,
    targets = seq_len(sample(2:3, 1)), worth = rep(1, size), seedable = seedable
  )
  if (weighted) {
    case$worth <- sample(c(0, 0.25, 1, 1.7, 3, 10), size, TRUE)
    case$worth[[1]] <- 2.5
  }
  if (threshold) {
    scale <- pmax(colSums(model_chances(case)), 1)
    case$edges$p <- edges$p / scale[edges$to]
    case$edges$back <- edges$back / scale[edges$from]
  }
  if (any(model_chances(case)[setdiff(model_candidates(case), 1), 1] > 0)) {
    return(case)
  }
  model_case(
    model, directed, two_way, weighted, seedable, deadline, gamma, size
  )
}

model_candidates <- function(case) {
  setdiff(seq_len(case$size), c(case$immune, if (!case$seedable) case$targets))
}

# The chance or weight from each row's node to each column's.
model_chances <- function(case) {
  x <- matrix(0, case$size, case$size)
  x[cbind(case$edges$from, case$edges$to)] <- case$edges$p
  if (!case$directed) {
    x[cbind(case$edges$to, case$edges$from)] <- case$edges$back
  }
  x
}

model_graph <- function(case) {
  nodes <- data.frame(node = seq_len(case$size), worth = case$worth)
  as_spread_graph(case$edges, case$directed, nodes = nodes)
}

model_audience <- function(case) {
  audience(case$targets, "worth", "worth", case$deadline, case$seedable)
}

model_beta <- function(case) {
  beta <- "p"
  if (!case$directed && !identical(case$edges$p, case$edges$back)) {
    # With a degree in it, a formula sees the edges and then their reverses.
    beta <- ~ ifelse(seq_along(to_degree) <= length(p) / 2, p, back)
  }
  if (case$threshold) linear_threshold(beta) else beta
}

# Calls a function of the package with the case's graph and model.
on_model <- function(action, case, ..., beta = model_beta(case)) {
  action(
    model_graph(case), ...,
    beta = beta, gamma = case$gamma, recovery = case$recovery,
    immune = case$immune
  )
}

# A state has a digit for each node: 0 is susceptible, `last` is recovered, and
# those between count the steps of a fixed period. Gives each state's digits,
# and every step `from` one state `to` another, with its `chance`. `outside`
# is each node's chance of infection from outside in a step.
model_chain <- function(case, outside = numeric(case$size)) {
  last <- if (case$recovery == "fixed") case$gamma + 1 else 2
  digits <- as.matrix(expand.grid(rep(list(0:last), case$size)))
  infectious <- digits > 0 & digits < last
  p <- model_chances(case)
  p[, case$immune] <- 0
  caught <- if (case$threshold) {
    # The threshold is uniform above the weight that did not reach it.
    pmin(infectious %*% p / pmax(1 - (digits == last) %*% p, 1e-12), 1)
  } else {
    -expm1(infectious %*% pmax(log1p(-p), -1e3))
  }
  outside[case$immune] <- 0
  caught <- caught + (1 - caught) * outside[col(caught)]
  ages <- if (case$recovery == "fixed") 1 else 1 / case$gamma
  advance <- caught * (digits == 0) + ages * infectious
  from <- to <- seq_len(nrow(digits))
  chance <- rep(1, nrow(digits))
  for (node in seq_len(case$size)) {
    moves <- advance[from, node]
    on <- moves > 0
    off <- moves < 1
    from <- c(from[off], from[on])
    to <- c(to[off], to[on] + (last + 1)^(node - 1))
    chance <- c((chance * (1 - moves))[off], (chance * moves)[on])
  }
  list(digits = digits, from = from, to = to, chance = chance)
}

# The mean of `measure` from every set of seeds. It turns a logical matrix of
# the infected, with a column for each node, into a matrix of measures. The row
# for a set of seeds is seed_row(seeds).
model_means <- function(case, measure) {
  chain <- model_chain(case)
  means <- 1 * measure(chain$digits > 0)
  step <- 0
  change <- Inf
  while (step < case$deadline && change > 1e-10) {
    before <- means
    means <- rowsum(chain$chance * means[chain$to, , drop = FALSE], chain$from)
    change <- max(abs(means - before))
    step <- step + 1
  }
  means <- means[rowSums(chain$digits > 1) == 0, , drop = FALSE]
  rownames(means) <- NULL
  means
}

seed_row <- function(seeds) {
  1 + sum(2^(seeds - 1))
}

model_measures <- function(case, infected) {
  is_target <- seq_len(case$size) %in% case$targets
  cbind(
    f = drop(infected %*% (case$worth * is_target)),
    g = drop(infected %*% (case$worth * !is_target)),
    hit = drop(infected %*% is_target) > 0
  )
}

# A row for every set of nodes, at seed_row(): `seeds`, their number `n`,
# whether they are `allowed`, and the exact `f`, `g` and `hit`.
model_table <- function(case) {
  table <- as.data.frame(model_means(case, \(x) model_measures(case, x)))
  nodes <- seq_len(case$size)
  table$seeds <- lapply(seq_len(nrow(table)) - 1, function(bits) {
    nodes[bits %/% 2^(nodes - 1) %% 2 == 1]
  })
  table$n <- lengths(table$seeds)
  candidates <- model_candidates(case)
  table$allowed <- vapply(table$seeds, \(x) all(x %in% candidates), NA)
  table
}

# For one set: each node's `risk`; `f`, `g` and `hit`; and `sd`, the standard
# deviations of those three.
model_outcome <- function(case, seeds) {
  means <- model_means(case, function(infected) {
    measures <- model_measures(case, infected)
    cbind(measures, measures^2, infected)
  })[seed_row(seeds), ]
  c(as.list(means[1:3]), list(
    sd = sqrt(pmax(means[4:6] - means[1:3]^2, 0)), risk = unname(means[-(1:6)])
  ))
}

# The threshold model as it is defined. Gives the step at which each node
# (column) adopts in each run (row), or Inf.
threshold_steps <- function(weights, seeds, runs, immune = NULL) {
  size <- nrow(weights)
  thresholds <- matrix(stats::runif(runs * size), runs)
  thresholds[, immune] <- Inf
  steps <- matrix(Inf, runs, size)
  steps[, seeds] <- 0
  for (step in seq_len(size)) {
    fresh <- steps == Inf & (steps < step) %*% weights >= thresholds
    if (!any(fresh)) {
      break
    }
    steps[fresh] <- step
  }
  steps
}
