#' Compare methods of choosing seeds
#'
#' Chooses seeds by each method and simulates their outbreaks, for every `n` and
#' `beta`. `summary()` pools several sets of targets, and `ggplot2::autoplot()`
#' draws the result.
#'
#' For a sharp interval on the difference between two sets, use
#' [compare_seeds()].
#'
#' The results follow every part of an [audience()] and a [seed_pool()]. Only
#' `"optimize"` also chooses by the values, the harms and the deadline.
#'
#' Sets of targets run in parallel under a `future::plan()`: see
#' [targetspread-parallel].
#'
#' @inheritParams select_seeds
#' @inheritParams estimate_spread
#' @param targets The nodes to reach (see [naming-nodes]) or an [audience()],
#'   or a list of these.
#' @param n A vector of whole numbers: how many seeds. `NULL` leaves it to the
#'   quotas or the budget of a [seed_pool()].
#' @param methods A character vector of the methods of [select_seeds()] and
#'   `"optimize"`, which is the search of [optimize_seeds()], without its proof,
#'   for each `n` and `beta`. Or a list of these and named functions. Names
#'   become labels.
#' @param objective,cost,min_targets,max_others,by,effort For the method
#'   `"optimize"`: a name and four numbers, as in [optimize_seeds()]. Where
#'   `min_targets` or `max_others` can't be met, the nearest set is used, with a
#'   warning.
#' @param ties `"random"`, or `"first"` to settle ties by graph order.
#' @return From `compare_methods()`, a data frame with `method`, `n`, the
#'   columns of [estimate_spread()], and `seeds`, a list of vectors of ids. With
#'   a list of targets, its first column is `target_set`: their names or
#'   numbers.
#'
#'   From `summary()`, a row for each method, `n` and `beta`, with the number of
#'   `target_sets` and the total of `runs`. The means weigh every set alike, and
#'   `ratio` is the ratio of those means. The limits are for the mean over
#'   all sets drawn in the same way, and are wide when sets are few: see
#'   [spread-limits].
#' @examples
#' graph <- read_network(system.file("extdata", "contacts.csv",
#'   package = "targetspread"
#' ))
#' set.seed(1)
#' targets <- replicate(5, sample_targets(graph, 8), simplify = FALSE)
#' result <- compare_methods(graph, targets, n = 3, beta = 0.2, runs = 1000)
#' summary(result)
#' @export
compare_methods <- function(graph, targets, n = NULL, beta,
                            methods = paper_methods(), runs = 100, depth = 7,
                            candidates = NULL,
                            ties = "random", gamma = 1, recovery = "fixed",
                            immune = NULL, objective = "ratio", cost = 1,
                            min_targets = 0, max_others = Inf, effort = 1,
                            by = NULL) {
  parts <- problem_parts()
  graph <- as_spread_graph(graph)
  check_has_edges(graph)
  several <- is.list(targets) && !is.data.frame(targets) &&
    !is_audience(targets)
  if (several && length(targets) == 0) {
    fail("{.arg targets} is an empty list.", i = "Give at least one target.")
  }
  audiences <- tell_once(lapply(
    if (several) targets else list(targets), find_audience,
    graph = graph
  ))
  process <- resolve_model(graph, parts)
  process$beta <- unique(process$beta)
  methods <- name_methods(methods)
  study <- new_study(
    graph, process, n, methods, runs, depth, candidates, ties, length(audiences)
  )
  study$goal <- new_goal(objective, cost, min_targets, max_others, by)
  warn_if_unused(study$goal, FALSE, by)
  study$effort <- check_effort(effort)
  tell_if_ignored(methods, study$goal, audiences)
  # A user's function may need anything in this process, so it runs here.
  own <- lapply(Filter(is.function, methods), find_method, "methods")
  trials <- lapply(audiences, function(audience) {
    ranked <- if (length(own) > 0) rank_nodes(study, audience, own)
    list(audience = audience, ranked = ranked)
  })
  tables <- tell_once(warn_once(
    sweep_tasks(trials, run_trial, study, name = "Target sets")
  ))
  if (several) {
    tables <- Map(label_rows, tables, target_set = set_labels(targets))
  }
  structure(
    as_comparison(stack_tables(tables)),
    fit_notes = fit_notes_of(process$fit$model)
  )
}

tell_if_ignored <- function(methods, goal, audiences) {
  optimized <- vapply(methods, identical, NA, "optimize")
  if (!any(optimized) && is.null(goal$by) &&
    (goal$objective != "ratio" || has_constraints(goal))) {
    caution("{.arg objective} and its constraints are used only by the method
             {.val optimize}, which is not among {.arg methods}.")
  }
  weighed <- Find(\(x) !is.null(x$worth) || is.finite(x$deadline), audiences)
  if (!is.null(weighed) && !all(optimized)) {
    tell_unused(weighed, "seedable", "Choosing by a score")
  }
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

#' @export
print.spread_comparison <- function(x, ...) {
  shown <- format_intervals(x, digits_asked(...))
  # These would make every row wrap, and the others imply the first two.
  hidden <- intersect(c("runs", "target_share", "seeds"), names(shown))
  hidden <- if (ncol(shown) > 7) hidden
  print(shown[setdiff(names(shown), hidden)], ...)
  if (length(hidden) > 0) {
    cat("# With 95% limits. Also: ", toString(hidden), "\n", sep = "")
  }
  writeLines(estimate_footer(x))
  invisible(x)
}
