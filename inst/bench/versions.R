# The optimizer's time beside that of earlier versions, in one run, and on ten
# times the nodes. TARGETSPREAD_LIBRARIES lists libraries that hold those.

source("common.R")
describe_machine()

timed_case <- function(case, size) {
  library(targetspread)
  options(targetspread.threads = 1, cli.progress_show_after = Inf)
  set.seed(1)
  edges <- if (case == "classic") {
    igraph::as_edgelist(igraph::sample_pa(size, m = 3, directed = FALSE))
  } else {
    degree <- if (case == "ratio") 4 else 6
    matrix(sample.int(size, degree * size, TRUE), ncol = 2)
  }
  graph <- suppressMessages(as_spread_graph(edges))
  everyone <- audience(graph$ids, seedable = TRUE)
  arguments <- switch(case,
    ratio = list(sample(graph$ids, 1000), 50, 0.15),
    thousand = list(everyone, 1000, 0.1, "targets"),
    classic = list(everyone, 50, ~ 1 / to_degree, "targets", tolerance = 0.35)
  )
  calls <- if (case == "classic") 10 else 1
  time <- system.time(for (call in seq_len(calls)) {
    found <- suppressWarnings(
      do.call(optimize_seeds, c(list(graph), arguments, runs = 2))
    )
  })
  fresh <- suppressWarnings(
    estimate_spread(graph, found$node, arguments[[3]], arguments[[1]], 5000)
  )
  peak <- grep("VmHWM", readLines("/proc/self/status"), value = TRUE)
  data.frame(
    case, size,
    version = format(utils::packageVersion("targetspread")),
    seconds = sum(time[1:2]) / calls, gap = attr(found, "gap"),
    targets = fresh$targets_infected, ratio = fresh$ratio,
    MiB = as.numeric(gsub("\\D", "", peak)) / 1024
  )
}

earlier <- strsplit(Sys.getenv("TARGETSPREAD_LIBRARIES"), ":")[[1]]
rows <- function(case, size, libraries = c(earlier, .libPaths()[[1]])) {
  do.call(rbind, lapply(libraries, function(library) {
    callr::r(timed_case, list(case, size), libpath = c(library, .libPaths()))
  }))
}
report("Times 0.2.0's seconds: at most 2, 1.2 and 1.2", rbind(
  rows("ratio", 1e6), rows("thousand", 1e5), rows("classic", 1e5)
))
report("A tenth of the nodes, and ten times (12 times the cost)", rbind(
  rows("ratio", 1e5, .libPaths()[[1]]), rows("classic", 1e6, .libPaths()[[1]])
))
