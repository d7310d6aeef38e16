#' Say what counts
#'
#' Goes in place of `targets`, when some targets matter more than others, some
#' other nodes are worse to reach, the message must arrive in time, or targets
#' may be seeds themselves.
#'
#' With \eqn{I} the nodes infected by step `deadline`, and \eqn{T} the targets,
#' \deqn{f = \sum_{i \in I \cap T} value_i, \qquad
#'   g = \sum_{i \in I \setminus T} harm_i.}{f = sum(value[I and T]),
#'   g = sum(harm[I and not T]).}
#' `targets_infected` and `others_infected` then hold these sums, and
#' `target_share` is \eqn{f} over the targets' total value. `p_hit` counts any
#' target, whatever its value.
#'
#' The scores and [epidemic_threshold()] depend only on which nodes are targets,
#' and say so when they are given more.
#'
#' @param targets The nodes to reach: see [naming-nodes]. [estimate_spread()]
#'   and [simulate_sir()] also take an audience of `NULL`.
#' @param value,harm What a target adds to \eqn{f}, and what any other node adds
#'   to \eqn{g}: one number, the name of a node attribute, or numbers named by
#'   id, where the nodes left out keep 1. They are finite, and 0 or more. An
#'   attribute may be missing where it is not used. If `targets` is a data
#'   frame, `value` may name one of its columns.
#' @param deadline A whole number, or `Inf`: the last step at which an infection
#'   counts. Seeds are infected at step 0.
#' @param seedable `TRUE` or `FALSE`: whether a target may be a seed. It then
#'   counts in \eqn{f} and as a hit, and every node may be a target.
#' @param count_seeds `TRUE` or `FALSE`: whether the seeds count. If not, they
#'   are in neither \eqn{f} nor \eqn{g} and are no hit, so that only onward
#'   spread counts. That holds too for one who declines and is infected later.
#' @return An object of class `spread_audience`. Its ids and attributes are
#'   looked up when it meets a graph.
#' @seealso [spread-models] for how the message spreads.
#' @examples
#' graph <- data.frame(from = c("a", "b", "c"), to = c("b", "c", "d"))
#' customers <- audience(c("c", "d"), value = c(c = 10, d = 50), deadline = 2)
#' customers
#' set.seed(1)
#' estimate_spread(graph, seeds = "a", beta = 0.5, targets = customers)
#' @export
audience <- function(targets, value = 1, harm = 1, deadline = Inf,
                     seedable = FALSE, count_seeds = TRUE) {
  if (missing(targets)) {
    fail("{.arg targets} is missing.", i = "Give the nodes to reach.")
  }
  if (is_audience(targets)) {
    fail(
      "{.arg targets} is an audience already.",
      i = "Give all its parts in one call of {.fn audience}."
    )
  }
  structure(
    list(
      targets = freeze_formula(targets), value = check_amounts(value, "value"),
      harm = check_amounts(harm, "harm"), deadline = check_deadline(deadline),
      seedable = check_flag(seedable, "seedable"),
      count_seeds = check_flag(count_seeds, "count_seeds")
    ),
    class = "spread_audience"
  )
}

is_audience <- function(x) {
  inherits(x, "spread_audience")
}

# Checks an audience again, since a list can be edited.
as_audience <- function(x) {
  if (!is_audience(x)) {
    return(audience(x))
  }
  # An audience that version 0.2.0 saved has no `count_seeds`.
  count_seeds <- if (is.null(x$count_seeds)) TRUE else x$count_seeds
  audience(x$targets, x$value, x$harm, x$deadline, x$seedable, count_seeds)
}

#' @export
print.spread_audience <- function(x, ...) {
  writeLines(c(
    paste("<spread_audience>", count_nodes(x$targets, "target")),
    paste("Value of a target:", format_amounts(x$value)),
    paste("Harm of another node:", format_amounts(x$harm)),
    if (is.finite(x$deadline)) paste("Deadline: step", big(x$deadline)),
    paste("Targets", if (x$seedable) "may" else "may not", "be seeds"),
    if (isFALSE(x$count_seeds)) "Seeds do not count"
  ))
  invisible(x)
}

# Counts nodes as the user gave them, with no graph at hand.
count_nodes <- function(nodes, noun) {
  if (rlang::is_formula(nodes)) {
    return(paste0(noun, "s where ", deparse1(nodes[[length(nodes)]])))
  }
  nodes <- if (is.data.frame(nodes)) nodes[["node"]] else nodes
  count_of(if (is.logical(nodes)) sum(nodes) else length(unique(nodes)), noun)
}

# Plain targets or an audience, on one graph: `targets`, ascending indices;
# `worth`, each target's value and each other node's harm, or NULL if all are 1;
# `deadline`; `seedable`; and `count_seeds`.
find_audience <- function(graph, targets, optional = FALSE) {
  given <- as_audience(targets)
  index <- target_indices(graph, given, optional)
  list(
    targets = index, worth = audience_worth(graph, given, index),
    deadline = given$deadline, seedable = given$seedable,
    count_seeds = given$count_seeds
  )
}

# The targets alone, for a function that honours only the parts in `uses`.
find_targets <- function(graph, targets, uses = character()) {
  found <- find_audience(graph, targets)
  tell_unused(found, uses)
  found$targets
}

tell_unused <- function(audience, uses = character(), user = "This function") {
  weighted <- which(audience$worth != 1) %in% audience$targets
  given <- c(
    value = any(weighted), harm = !all(weighted),
    deadline = is.finite(audience$deadline), seedable = audience$seedable,
    count_seeds = isFALSE(audience$count_seeds)
  )
  unused <- setdiff(names(given)[given], uses)
  if (length(unused) > 0) {
    tell(
      "{user} does not use the audience's {.arg {unused}}.",
      i = "{.fn optimize_seeds} and {.fn estimate_spread} use every part."
    )
  }
}

# The nodes that can't be seeds because they are targets.
barred_targets <- function(audience) {
  if (!audience$seedable) audience$targets
}

target_indices <- function(graph, given, optional) {
  if (optional && is.null(given$targets)) {
    return(integer())
  }
  if (identical(given$value, 1)) {
    tell_if_weights(graph, given$targets)
  }
  index <- find_nodes(graph, given$targets, "targets")
  if (length(index) == 0) {
    fail("{.arg targets} names no node.", i = "Give at least one target.")
  }
  if (length(index) == length(graph$ids) && !given$seedable) {
    fail(
      "{.arg targets} names every node, so none is left to be a seed.",
      i = "Give fewer targets, or {.code audience(targets, seedable = TRUE)}."
    )
  }
  index
}

# Weights in `targets` are a natural guess, but only the nodes are read there.
tell_if_weights <- function(graph, targets) {
  if (is.data.frame(targets)) {
    column <- grep(
      "^(weight|value|worth|importance|priority)s?$", names(targets),
      ignore.case = TRUE, value = TRUE
    )[1]
    if (!is.na(column)) {
      tell(
        "The column {.field {column}} of {.arg targets} is not used, so every
         target counts as 1.",
        i = "To use it, give {.code audience(targets, value = \"{column}\")}."
      )
    }
  } else if (names_other_nodes(graph, targets)) {
    cure <- "If they are weights, give {.code audience(names(x), value = x)}."
    tryCatch(
      find_nodes(graph, targets, "targets"),
      targetspread_error = function(error) {
        fail("{.arg targets} has numbers named by id, which are not nodes.",
          i = cure
        )
      }
    )
    tell(
      "{.arg targets} has numbers named by id. The numbers are taken as the
       nodes, and the names are not used.",
      i = cure
    )
  }
}

# Whether `x` is numbers whose names are ids, but not of the same nodes.
names_other_nodes <- function(graph, x) {
  if (!is.numeric(x) || is.null(names(x)) ||
    inherits(x, c("igraph.vs", "integer64"))) {
    return(FALSE)
  }
  named <- match_ids(names(x), graph$ids)
  x <- as.vector(x)
  by_position <- is.character(graph$ids) && isTRUE(all(named == x))
  length(x) > 0 && !anyNA(named) && !by_position &&
    !identical(named, match_ids(x, graph$ids))
}

audience_worth <- function(graph, given, targets) {
  if (identical(given$value, 1) && identical(given$harm, 1)) {
    return(NULL)
  }
  others <- all_but(length(graph$ids), targets)
  worth <- node_amounts(graph, given$harm, "harm", others)
  worth[targets] <- target_values(graph, given, targets)
  tell_if_misplaced(graph, given$value, "value", targets, "are not targets")
  tell_if_misplaced(graph, given$harm, "harm", others, "are targets")
  if (any(worth != 1)) worth
}

target_values <- function(graph, given, targets) {
  values <- function(x) node_amounts(graph, x, "value", targets)[targets]
  name <- given$value
  table <- if (is.data.frame(given$targets)) given$targets
  if (!is.character(name) || !name %in% names(table)) {
    return(values(name))
  }
  column <- check_numeric_column(table[[name]], name, "value")
  ids <- graph$ids[find_ids(graph, table[["node"]], "targets")]
  own <- values(stats::setNames(column, id_text(ids)))
  shared <- graph$node_data[[name]][targets]
  if (!is.null(shared) && !isTRUE(all(shared == own))) {
    fail(
      "{.arg value} is {describe(name)}, which is both a column of
       {.arg targets} and a node attribute, and the two differ.",
      i = "Rename the column, or drop it."
    )
  }
  own
}

# A number for every node is ordinary. A few that have no effect are a slip.
tell_if_misplaced <- function(graph, x, arg, used, reason) {
  if (is.numeric(x) && length(x) < length(graph$ids) && !is.null(names(x))) {
    unused <- setdiff(find_ids(graph, names(x), arg), used)
    if (length(unused) > 0) {
      tell("{.arg {arg}} is not used for nodes that {reason}:
            {list_ids(graph$ids[unused])}.")
    }
  }
}
