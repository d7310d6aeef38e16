# What a flawed survey costs, and what impute_ties() or a second visit saves.
# Seeds are chosen on the survey, and judged on the whole network by the plain C
# simulator. Each figure is a mean over ten surveys.

source("common.R")
source("groups.R")

quiet <- function(code) suppressWarnings(suppressMessages(code))

# `target` marks the targets, and `by` is for impute_ties().
setting <- function(name, graph, target, beta, n, by) {
  graph$node_data$target <- target
  list(name = name, graph = graph, beta = beta, n = n, by = c(by, "target"))
}

choose <- function(case, graph, beta = case$beta, candidates = NULL) {
  quiet(optimize_seeds(graph, ~target, case$n, beta, "targets", candidates))
}

true_reach <- function(case, seeds) {
  targets <- case$graph$ids[case$graph$node_data$target]
  plain_sir(case$graph, seeds$node, case$beta, targets, 20000L)()[[1]]
}

keep_ties <- function(graph, kept) subset(graph, edges = kept)

touches <- function(graph, nodes) {
  graph$ids[graph$from] %in% nodes | graph$ids[graph$to] %in% nodes
}

sampled <- function(graph, share) {
  asked <- sample(graph$ids, share * length(graph$ids))
  list(graph = keep_ties(graph, touches(graph, asked)), asked = asked)
}

# Each person names at most five of their ties, at random.
capped <- function(graph) {
  ends <- c(graph$from, graph$to)
  named <- stats::ave(stats::runif(length(ends)), ends, FUN = rank) <= 5
  list(graph = keep_ties(graph, rowSums(matrix(named, ncol = 2)) > 0))
}

surveys <- list(
  "misses 30% of ties" = function(graph) {
    list(graph = keep_ties(graph, stats::runif(length(graph$from)) > 0.3))
  },
  "five nominations" = capped,
  "half surveyed" = \(graph) sampled(graph, 1 / 2),
  "a quarter surveyed" = \(graph) sampled(graph, 1 / 4)
)

# Three candidates a seed give all their ties, and the seeds come from them.
second_visit <- function(case, graph) {
  short <- choose(replace(case, "n", 3 * case$n), graph)$node
  pair <- \(graph) paste(graph$from, graph$to)
  known <- pair(case$graph) %in% pair(graph)
  mended <- keep_ties(case$graph, known | touches(case$graph, short))
  choose(case, mended, candidates = short)
}

one_survey <- function(case, survey, best) {
  seen <- survey(case$graph)
  judge <- function(seeds) {
    reach <- true_reach(case, seeds)
    predicted <- attr(seeds, "estimate")$targets_infected
    c(100 * (1 - reach / best), predicted / reach)
  }
  imputed <- if (is.null(seen$asked)) {
    c(NA, NA)
  } else {
    graph <- quiet(impute_ties(seen$graph, seen$asked, case$by))
    judge(choose(case, graph, ~ case$beta * certainty))
  }
  c(
    judge(choose(case, seen$graph)), imputed,
    judge(second_visit(case, seen$graph))[[1]]
  )
}

one_case <- function(case, surveys) {
  best <- true_reach(case, choose(case, case$graph))
  do.call(rbind, lapply(names(surveys), function(name) {
    found <- replicate(10, one_survey(case, surveys[[name]], best))
    row <- data.frame(
      network = case$name, survey = name, loss = mean(found[1, ]),
      predicted = mean(found[2, ]), imputed_loss = mean(found[3, ]),
      imputed_predicted = mean(found[4, ]), least = min(found[4, ]),
      most = max(found[4, ]), revisited_loss = mean(found[5, ])
    )
    message(paste(format(row, digits = 3), collapse = "  "))
    row
  }))
}

# A million people in `sites` sites, with ten ties each and a tenth between
# sites.
large_survey <- function(sites) {
  size <- 1e6
  from <- sample.int(size, 5 * size, TRUE, stats::rexp(size))
  to <- (from + sites * sample.int(size / sites, 5 * size, TRUE)) %% size + 1
  far <- stats::runif(5 * size) < 0.1
  to[far] <- sample.int(size, sum(far), TRUE)
  to[!far] <- (to[!far] - 2) %% size + 1
  asked <- stats::runif(size) < 0.25
  people <- data.frame(node = 1:size, site = 1:size %% sites, asked)
  graph <- suppressMessages(as_spread_graph(
    data.frame(from, to)[asked[from] | asked[to], ], FALSE, people
  ))
  rm(from, to, far)
  time <- system.time(imputed <- impute_ties(graph, ~asked, "site"))
  list(
    sites = sites, listed = length(imputed$from),
    ties = sum(imputed$edge_data$certainty),
    cpu_seconds = time[["user.self"]] + time[["sys.self"]]
  )
}

set.seed(1)
rural <- subset(villages(), village %in% sort(unique(village))[1:20])
email <- email_network(directed = FALSE)
department <- function(rank, beta) {
  label <- email$node_data$label
  target <- label == names(sort(-table(label)))[[rank]]
  name <- paste0("e-mail, department ", rank, ", beta ", beta)
  setting(name, email, target, beta, 10, "label")
}
poor <- rural$node_data$electricity != 1
cases <- list(
  setting("20 villages, beta 0.04", rural, poor, 0.04, 200, "village"),
  department(1, 0.01)
)
others <- list(
  setting("20 villages, beta 0.08", rural, poor, 0.08, 40, "village"),
  department(2, 0.006), department(3, 0.01)
)
report("Loss of reach in percent, and predicted over true reach", rbind(
  do.call(rbind, lapply(cases, one_case, surveys)),
  do.call(rbind, lapply(others, one_case, surveys["a quarter surveyed"]))
))
report(
  "A million people, a quarter surveyed, of 5 million ties",
  do.call(rbind, lapply(c(1, 4000), in_new_process, job = large_survey))
)
