# Every kind of result, through everything that an R user does to an object.
skip_on_cran()
for (package in c("dplyr", "ggplot2", "knitr")) skip_if_not_installed(package)

every_result <- function() {
  set.seed(1)
  nodes <- data.frame(node = graph_nodes(contacts())$node)
  nodes$team <- sub("-.*", "", nodes$node)
  graph <- as_spread_graph(graph_edges(contacts()), nodes = nodes)
  team <- safety_team
  seeds <- optimize_seeds(graph, team, 3, 0.1, "targets", effort = 0.05)
  scored <- select_seeds(graph, team, 3)
  trace <- trace_sir(graph, seeds, 0.2, runs = 20)
  fit <- fit_spread(graph, trace, background = NULL, deadline = 40)
  two <- list(team, paste0("sales-", 1:5))
  methods <- compare_methods(graph, two, 2, 1:2 / 5, c("links", "hd"))
  news <- spread_model(0.1, accept = 0.7, background = 0.01)
  soon <- audience(team, deadline = 4)
  list(
    graph = graph, nodes = graph_nodes(graph), edges = graph_edges(graph),
    sizes = network_summary(graph), parts = target_subgraphs(graph, team),
    influence = collective_influence(graph), scores = targeted_ci(graph, team),
    scored = scored, seeds = seeds, explained = explain_seeds(graph, seeds),
    quotas = optimize_seeds(
      graph, soon,
      beta = news, objective = "targets", effort = 0.05,
      candidates = seed_pool(per = "team", quota = 1)
    ),
    robust = optimize_seeds(graph, team, 2, 1:2 / 20, "hit", effort = 0.05),
    frontier = seed_frontier(graph, team, 2, 0.1, effort = 0.01),
    estimate = estimate_spread(graph, seeds, 1:2 / 10, team),
    by_group = estimate_spread(graph, seeds, news, soon, by = "team"),
    paired = compare_seeds(graph, list(ours = seeds, score = scored)),
    doubted = seed_sensitivity(graph, seeds, runs = 500, effort = 0.01),
    methods = methods, pooled = summary(methods),
    runs = simulate_sir(graph, seeds), risk = infection_risk(graph, seeds),
    trace = trace, messages = message_passing(graph, seeds, 0.1),
    threshold = epidemic_threshold(graph, team),
    eigenvector = nb_eigen(graph)$vector, rate = estimate_beta(graph, trace),
    fit = fit, simulated = simulate(fit),
    immunized = optimize_immunization(graph, team, 2, 0.1, effort = 0.05)
  )
}

printed <- function(x) {
  utils::capture.output(print(x))
}

expect_written <- function(x) {
  file <- withr::local_tempfile()
  utils::write.csv(x, file, row.names = FALSE)
  back <- utils::read.csv(file, check.names = FALSE)
  table <- as.data.frame(x)
  testthat::expect_named(back, names(table))
  for (name in names(table)) {
    was <- table[[name]]
    now <- back[[name]]
    if (is.list(was)) {
      was <- unclass(was)
      now <- strsplit(now, "|", fixed = TRUE)
    }
    testthat::expect_equal(now, as.vector(was, mode(now)), label = name)
  }
}

# A graph and a fit are not tables, and reach dplyr by as.data.frame().
as_table <- function(x) {
  if (is.data.frame(x)) x else as.data.frame(x)
}

uses <- list(
  print = function(x) {
    expect_true(length(printed(x)) %in% 2:70)
    expect_no_match(printed(x), "^\\$|attr\\(")
  },
  summary = function(x) {
    expect_true(length(printed(summary(x))) %in% 2:120)
    expect_no_match(printed(summary(x)), "^adjacency|^coefficients")
  },
  plot = function(x) {
    withr::local_pdf(NULL)
    grDevices::dev.control("enable")
    expect_silent(plot(x))
    expect_gt(length(grDevices::recordPlot()[[1]]), 1)
  },
  `[` = function(x) {
    if (inherits(x, "spread_graph")) {
      return(expect_setequal(x[x$ids %in% safety_team]$ids, safety_team))
    }
    if (inherits(x, "spread_fit")) {
      return(expect_equal(x["coefficients"][[1]], coef(x)))
    }
    parts <- list(x[0, ], x[1, ], x[, 1:2], x[-1], rbind(x, x))
    expect_equal(vapply(parts, nrow, 0), c(0, 1, nrow(x) * c(1, 1, 2)))
    for (part in parts) {
      expect_output(print(part))
    }
    expect_written(x[rev(seq_len(nrow(x))), ])
  },
  write.csv = expect_written,
  dplyr = function(x) {
    table <- as_table(x)
    first <- dplyr::bind_rows(table, table) |>
      dplyr::mutate(row = dplyr::row_number()) |>
      dplyr::arrange(dplyr::desc(.data$row)) |>
      dplyr::filter(.data$row == 1)
    expect_equal(first[names(table)], table[1, ], ignore_attr = TRUE)
    expect_output(print(dplyr::select(first, 1, "row")), "row")
    expect_written(first)
    counts <- dplyr::count(dplyr::group_by(table, dplyr::across(1)), name = "k")
    expect_equal(sum(counts$k), nrow(table))
  },
  kable = function(x) {
    lines <- knitr::kable(x, "pipe", row.names = FALSE)
    expect_length(lines, nrow(as_table(x)) + 2)
    cells <- lengths(strsplit(lines, "|", fixed = TRUE))
    expect_equal(unique(cells), ncol(as_table(x)) + 1)
  }
)

results <- suppressWarnings(
  every_result(),
  classes = "targetspread_limits_warning"
)

for (name in names(results)) {
  for (use in names(uses)) {
    test_that(paste("the result", name, "goes through", use), {
      uses[[use]](results[[name]])
    })
  }
}

test_that("every class with a method is a result above, or is no result", {
  methods <- getNamespaceInfo("targetspread", "S3methods")
  classes <- grep("^spread_[a-z]+$", unlist(methods[, 2]), value = TRUE)
  others <- c(
    "audience", "pool", "model", "threshold", "paragraph", "sets", "labels",
    "count"
  )
  expect_setequal(
    setdiff(classes, unlist(lapply(results, class))), paste0("spread_", others)
  )
})
