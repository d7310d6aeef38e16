# The networks and natural groups that the optimizer's benchmarks share. The
# files are in the folders `groups` and `formats`, beside TARGETSPREAD_DATA.

data_file <- function(...) {
  file.path(dirname(Sys.getenv("TARGETSPREAD_DATA")), ...)
}

email_network <- function(directed) {
  suppressMessages(read_network(
    data_file("groups", "email-Eu-core.txt"), directed,
    nodes = data_file("groups", "email-Eu-core-department-labels.txt")
  ))
}

# A graph, its threshold, and a named list of target groups.
with_groups <- function(name, graph, groups) {
  threshold <- suppressMessages(epidemic_threshold(graph))$threshold
  list(name = name, graph = graph, threshold = threshold, groups = groups)
}

departments <- function(directed) {
  graph <- email_network(directed)
  nodes <- graph_nodes(graph)
  groups <- split(nodes$node, nodes$label)
  with_groups(
    paste("e-mail,", if (directed) "directed" else "undirected"), graph,
    groups[order(-lengths(groups))[1:5]]
  )
}

# Ten blocks of 200, with 60% of the edges inside them. With `hubs`, the
# expected degrees follow a power law.
blocks <- function(hubs) {
  weight <- if (hubs) stats::runif(2000)^-0.5 else rep(1, 2000)
  from <- sample.int(2000, 10000, TRUE, weight)
  to <- sample.int(2000, 10000, TRUE, weight)
  for (block in 0:9) {
    inside <- which((from - 1) %/% 200 == block & stats::runif(10000) < 0.6)
    members <- 200 * block + 1:200
    to[inside] <- sample(members, length(inside), TRUE, weight[members])
  }
  with_groups(
    if (hubs) "blocks with hubs" else "blocks",
    suppressMessages(as_spread_graph(data.frame(from, to), nodes = 1:2000)),
    list(`1` = 1:200)
  )
}

gnutella <- function(directed) {
  graph <- suppressMessages(
    read_network(data_file("formats", "p2p-Gnutella08.txt.gz"), directed)
  )
  with_groups(
    paste("Gnutella,", if (directed) "directed" else "undirected"), graph,
    list(`1` = suppressMessages(sample_targets(graph, 500)))
  )
}

paper_clusters <- function(name, count) {
  graph <- paper_network(name)
  clusters <- replicate(count, sample_targets(graph), simplify = FALSE)
  with_groups(name, graph, stats::setNames(clusters, seq_len(count)))
}

# Stacks the rows that `action` gives for each group, number of seeds and
# multiple of the threshold.
for_each_case <- function(settings, n, times, action) {
  do.call(rbind, lapply(settings, function(setting) {
    cases <- expand.grid(
      times = times, n = n, group = names(setting$groups),
      stringsAsFactors = FALSE
    )
    do.call(rbind, Map(function(times, n, group) {
      beta <- min(times * setting$threshold, 1)
      row <- action(setting$graph, setting$groups[[group]], n, beta)
      row <- data.frame(network = setting$name, group, n, times, row)
      message(paste(format(row, digits = 3), collapse = "  "))
      row
    }, cases$times, cases$n, cases$group))
  }))
}

# The result of optimize_seeds(), with the processor's time as `seconds`.
timed_search <- function(...) {
  time <- system.time(found <- suppressWarnings(optimize_seeds(..., runs = 2)))
  structure(found, seconds = time[["user.self"]] + time[["sys.self"]])
}

score_seeds <- function(graph, targets, n, methods) {
  lapply(stats::setNames(nm = methods), function(method) {
    suppressMessages(select_seeds(graph, targets, n, method))$node
  })
}

# Each set's ratio. The runs grow until the sets that could be within 5% of the
# best are known to 0.4%, or 50 million infections have been spent on one.
fresh_ratios <- function(graph, sets, beta, targets) {
  distinct <- unique(lapply(sets, sort))
  judge <- function(seeds, runs) {
    suppressWarnings(estimate_spread(graph, seeds, beta, targets, runs))
  }
  rows <- lapply(distinct, judge, 2000)
  repeat {
    column <- function(name) vapply(rows, `[[`, 0, name)
    spent <- column("runs") * (column("others_infected") + 5)
    open <- column("ratio_lower") < 1.05 * min(column("ratio_upper")) &
      column("ratio_upper") > 1.004 * column("ratio") & spent < 5e7
    if (!any(open)) {
      ratios <- column("ratio")[match(lapply(sets, sort), distinct)]
      return(stats::setNames(ratios, names(sets)))
    }
    rows[open] <- Map(judge, distinct[open], 5 * column("runs")[open])
  }
}

summarize_by <- function(table, by, action) {
  groups <- split(table, table[rev(by)], drop = TRUE)
  do.call(rbind, lapply(groups, function(rows) {
    data.frame(rows[1, by, drop = FALSE], action(rows))
  }))
}

# The 43 villages of Banerjee, Chandrasekhar, Duflo and Jackson (2013), `copies`
# times over.
villages <- function(copies = 1) {
  copied <- function(file) {
    rows <- utils::read.csv(data_file("field", file))
    all <- rows[rep(seq_len(nrow(rows)), copies), ]
    all$village <- all$village + 100 * rep(seq_len(copies), each = nrow(rows))
    all
  }
  as_spread_graph(
    copied("villages-ties.csv"),
    nodes = copied("villages-households.csv"), within = "village"
  )
}

# Political Twitter (Conover and others 2011), with invented prices.
twitter <- function() {
  suppressMessages(read_network(
    data_file("groups", "twitter-ties.csv"), TRUE,
    nodes = data_file("groups", "twitter-users.csv")
  ))
}

# A week of contacts in a high school (Mastrandrea, Fournet and Barrat 2015),
# summed, with each pupil's `class`.
high_school <- function() {
  rows <- utils::read.table(data_file("groups", "high-school-contacts.csv.gz"))
  pupils <- unique(
    data.frame(node = c(rows$V2, rows$V3), class = c(rows$V4, rows$V5))
  )
  suppressMessages(as_spread_graph(
    data.frame(from = rows$V2, to = rows$V3),
    nodes = pupils, repeats = "sum"
  ))
}
