#' Compare methods of choosing seeds
#'
#' Chooses seeds by each method and simulates their outbreaks, for every `n` and
#' `beta`. `summary()` pools several sets of targets, and `ggplot2::autoplot()`
#' draws the result.
#'
#' On an undirected graph with fixed recovery, all methods and all `n` at one
#' `beta` share their simulated outbreaks, so the differences between them are
#' more precise than their limits suggest.
#'
#' Sets of targets run in parallel under a `future::plan()`: see
#' [targetspread-parallel].
#'
#' @inheritParams select_seeds
#' @inheritParams estimate_spread
#' @param targets The nodes to reach (see [naming-nodes]), or a list of such
#'   sets.
#' @param n A vector of whole numbers: how many seeds.
#' @param methods A character vector of the methods of [select_seeds()] and
#'   `"optimize"`, which is [optimize_seeds()] run anew for each `n` and `beta`.
#'   Or a list of these and named functions. Names become labels.
#' @param ties `"random"`, or `"first"` to settle ties by graph order.
#' @return From `compare_methods()`, a data frame with `method`, `n`, the
#'   columns of [estimate_spread()], and `seeds`, a list of vectors of ids. With
#'   a list of targets, its first column is `target_set`: their names or
#'   numbers.
#'
#'   From `summary()`, a row for each method, `n` and `beta`, with the number of
#'   `target_sets` and the total of `runs`. The means weigh every set alike, and
#'   `ratio` is the ratio of those means. The limits are t intervals over the
#'   sets, for the mean over all sets drawn in the same way. They are widened
#'   where the error of simulation alone is larger.
#' @examples
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' set.seed(1)
#' targets <- replicate(5, sample_targets(graph, 8), simplify = FALSE)
#' result <- compare_methods(graph, targets, n = 3, beta = 0.2, runs = 1000)
#' summary(result)
#' @export
compare_methods <- function(graph, targets, n, beta, methods = paper_methods(),
                            runs = 100, depth = 7, candidates = NULL,
                            ties = "random", gamma = 1, recovery = "fixed",
                            immune = NULL) {
  graph <- as_spread_graph(graph)
  check_has_edges(graph)
  several <- is.list(targets) && !is.data.frame(targets) &&
    !is_audience(targets)
  if (several && length(targets) == 0) {
    fail("{.arg targets} is an empty list.", i = "Give at least one target.")
  }
  sets <- lapply(if (several) targets else list(targets), find_targets,
    graph = graph
  )
  process <- new_process(graph, beta, gamma, recovery, immune)
  process$beta <- unique(process$beta)
  methods <- name_methods(methods)
  study <- new_study(
    graph, process, n, methods, runs, depth, candidates, ties, length(sets)
  )
  # A user's function may need anything in this process, so it runs here.
  own <- lapply(Filter(is.function, methods), find_method, "methods")
  trials <- lapply(sets, function(targets) {
    ranked <- if (length(own) > 0) rank_nodes(study, targets, own)
    list(targets = targets, ranked = ranked)
  })
  tables <- sweep_tasks(trials, run_trial, study, name = "Target sets")
  if (several) {
    tables <- Map(label_rows, tables, target_set = set_labels(targets))
  }
  as_comparison(stack_tables(tables))
}

as_comparison <- function(columns) {
  new_table(columns, c("spread_comparison", "spread_estimate"))
}

set_labels <- function(sets) {
  if (is.null(names(sets))) {
    return(seq_along(sets))
  }
  make.unique(ifelse(nzchar(names(sets)), names(sets), seq_along(sets)))
}

# All that the sets of targets have in common, checked.
new_study <- function(graph, process, n, methods, runs, depth = 7,
                      candidates = NULL, ties = "random", sets = 1) {
  study <- list(
    graph = graph, process = process, n = unique(check_counts(n, "n")),
    labels = names(methods), runs = check_runs(runs),
    depth = check_depth(depth), ties = check_ties(ties),
    allowed = find_candidates(graph, candidates, process$immune)
  )
  check_limit(prod(sets, lengths(list(study$n, methods, process$beta))), "rows")
  check_enough_candidates(max(study$n), sum(study$allowed))
  named <- unlist(Filter(is.character, methods))
  study$methods <- lapply(named[named != "optimize"], find_method, "methods")
  if (length(study$methods) > 0) {
    study$adjacency <- scoring_adjacency(graph)
  }
  if (sets > 1) {
    setting <- new_setting(graph, study$adjacency, integer(), depth)
    untargeted <- Filter(function(method) method$untargeted, study$methods)
    study$scores <- lapply(untargeted, function(method) method$score(setting))
  }
  study
}

name_methods <- function(methods) {
  methods <- if (is.function(methods)) list(custom = methods) else methods
  if (length(methods) == 0 || !typeof(methods) %in% c("character", "list")) {
    fail("{.arg methods} must name at least one method,
          not {describe(methods)}.")
  }
  methods <- as.list(methods)
  labels <- rlang::names2(methods)
  for (i in seq_along(methods)) {
    if (!is.function(methods[[i]])) {
      check_choice(methods[[i]], "methods", c(names(seed_methods), "optimize"))
      labels[[i]] <- if (nzchar(labels[[i]])) labels[[i]] else methods[[i]]
    }
  }
  if (!all(nzchar(labels)) || anyDuplicated(labels)) {
    fail(
      "Each of {.arg methods} needs a name of its own, but they are
       {list_ids(labels, 20)}.",
      i = "Name a function like this: {.code list(\"hd\", mine = my_score)}."
    )
  }
  stats::setNames(methods, labels)
}

# Each method's seeds for the largest n, best first.
rank_nodes <- function(study, targets, methods) {
  setting <- new_setting(study$graph, study$adjacency, targets, study$depth)
  allowed <- replace(study$allowed, targets, FALSE)
  due <- setdiff(names(methods), names(study$scores))
  if (all(c("eig", "eigs") %in% intersect(due, names(study$methods)))) {
    solve_eigenvectors(setting, c("adjacency", "gs"))
  }
  Map(function(method, label) {
    scores <- study$scores[[label]]
    scores <- if (is.null(scores)) method$score(setting) else scores
    top_scores(scores, allowed, max(study$n), study$ties)$index
  }, methods, names(methods))
}

# The rows of compare_methods() for one set of targets.
run_trial <- function(trial, study) {
  targets <- trial$targets
  ranked <- c(trial$ranked, rank_nodes(study, targets, study$methods))
  method <- rep(study$labels, each = length(study$n))
  n <- rep(study$n, length(study$labels))
  scored <- method %in% names(ranked)
  sets <- vector("list", length(method))
  sets[scored] <- Map(\(x, n) x[seq_len(n)], ranked[method[scored]], n[scored])
  sums <- for_each_beta(study$process, function(process) {
    sets[!scored] <- lapply(n[!scored], function(n) {
      allowed <- replace(study$allowed, targets, FALSE)
      optimized_seeds(new_problem(study$graph, process, targets, allowed, n))
    })
    c(
      tally_sets(process, sets, list(targets = targets), study$runs),
      list(
        method = method, n = n, seeds = lapply(sets, \(x) study$graph$ids[x])
      )
    )
  })
  take_rows(
    c(sums[c("method", "n")], summarize_runs(sums), sums["seeds"]),
    order(rep_len(seq_along(method), length(sums$method)))
  )
}

# Where no seed can reach a target, as at beta = 0, one cell must not end a
# sweep: the best that can be done is to spread least.
optimized_seeds <- function(problem) {
  tryCatch(
    solve_problem(problem, "ratio")$seeds,
    targetspread_unreachable = function(error) {
      caution("No candidate can reach a target when {.arg beta} is
               {describe(problem$process$beta)}.")
      degree <- degrees(problem$process$adjacency)[problem$allowed]
      problem$allowed[order(degree)[seq_len(problem$n)]]
    }
  )
}

#' @export
print.spread_comparison <- function(x, ...) {
  shown <- format_intervals(x)
  # These would make every row wrap, and the others imply the first two.
  hidden <- intersect(c("runs", "target_share", "seeds"), names(shown))
  hidden <- if (ncol(shown) > 7) hidden
  print(shown[setdiff(names(shown), hidden)], ...)
  if (length(hidden) > 0) {
    cat("# With 95% limits. Also: ", toString(hidden), "\n", sep = "")
  }
  invisible(x)
}
