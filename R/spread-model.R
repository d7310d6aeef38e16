#' A model with refusals and other sources of the news
#'
#' Goes in place of `beta`, and holds all of how a message spreads: along the
#' edges, from seeds who may decline, and from outside the network.
#'
#' @section Seeds who decline:
#' Each seed starts with its chance in `accept`, independently. One who declines
#' stays susceptible, and counts only if infected later.
#'
#' @section The background:
#' At each step from 1 to the deadline, a susceptible node is infected from
#' outside with its chance in `background`, and then spreads like any other.
#' Immune nodes never are. Since everyone would hear in the end, a background
#' needs a deadline: that of the [audience()], or the argument `deadline`.
#'
#' `targets_infected`, `others_infected` and risks are totals. `targets_added`
#' and `others_added` are what the seeds add: those who are infected in a run,
#' and would not be in the same run without seeds. `ratio` and `p_hit` are of
#' the added, as are the optimizer's objectives, `min_targets` and `max_others`.
#' "The same run" has the same infections from outside, the same periods, and
#' for each direction of each edge the same wait from the sender's infection
#' until it passes.
#'
#' @section Formulas:
#' A formula for `accept` or `background` sees the columns of [graph_nodes()],
#' and then the variables where it was written. One for `background` also sees
#' `step`. It is worked out once: for each node, for each step, or if it names
#' both for each pair of them, of which there may be 100 million.
#'
#' @param beta Any of the [spread-models], or a fitted model or another
#'   `spread_model`, which keeps the parts that are not given here.
#' @param gamma A number, at least 1: the steps for which a node is infectious.
#'   With `Inf`, nobody recovers. Give it, and `recovery`, here or beside the
#'   model, but not in both places.
#' @param recovery `"fixed"` or `"geometric"`: whether `gamma` is the exact
#'   period or its mean.
#' @param accept,background Probabilities: one number, the name of a node
#'   attribute, numbers named by id, or a one-sided formula. Nodes that are not
#'   named always accept, and have no background.
#' @return An object of class `spread_model`, to give as `beta`. Its attributes
#'   and ids are looked up when it meets a graph.
#' @seealso [audience()] for what counts.
#' @examples
#' graph <- data.frame(from = 1:5, to = 2:6)
#' model <- spread_model(0.3, gamma = Inf, accept = 0.7, background = 0.02)
#' model
#' set.seed(1)
#' estimate_spread(graph, 1, model, audience(3:4, deadline = 6))
#' infection_risk(
#'   graph, NULL, spread_model(0.3, background = ~ 0.01 * step),
#'   deadline = 6
#' )
#' @export
spread_model <- function(beta, gamma = 1, recovery = "fixed", accept = 1,
                         background = 0) {
  if (missing(beta)) {
    fail("{.arg beta} is missing.", i = "See {.code ?`spread-models`}.")
  }
  model <- as_spread_model(beta)
  model <- add_period(model, c(
    if (!missing(gamma)) list(gamma = gamma),
    if (!missing(recovery)) list(recovery = recovery)
  ))
  if (!missing(accept)) {
    model$accept <- check_node_chances(accept, "accept")
  }
  if (!missing(background)) {
    model$background <- check_node_chances(background, "background")
  }
  model[] <- lapply(model, freeze_formula)
  as_spread_model(model)
}

# Whatever may stand as `beta`, as a spread_model. A method for another class
# calls spread_model() with the parts that its object holds.
as_spread_model <- function(x) {
  UseMethod("as_spread_model")
}

# `own` names the parts of the period that the model sets. The others may still
# be given beside it.
#' @export
as_spread_model.default <- function(x) {
  structure(
    list(
      beta = model_rules(x)$beta, gamma = 1, recovery = "fixed",
      accept = 1, background = 0, own = character()
    ),
    class = "spread_model"
  )
}

# Checks a model again, since a list can be edited.
#' @export
as_spread_model.spread_model <- function(x) {
  x$beta <- model_rules(x$beta)$beta
  x$accept <- check_node_chances(x$accept, "accept")
  x$background <- check_node_chances(x$background, "background")
  edited <- c(
    gamma = !isTRUE(x$gamma == 1), recovery = !identical(x$recovery, "fixed")
  )
  x$own <- union(x$own, names(which(edited)))
  # A mean period may yet get its `recovery` from beside the model.
  check_period(x$gamma, if ("recovery" %in% x$own) x$recovery else "geometric")
  x
}

# `given` is a list that may have `gamma` and `recovery`.
add_period <- function(model, given) {
  twice <- intersect(names(given), model$own)
  if (length(twice) > 0) {
    fail(
      "{.arg {twice}} {?is/are} given both in the model and beside it.",
      i = "The model has {.code {twice[[1]]} = {describe(model[[twice[[1]]]])}}.
           Leave out the other."
    )
  }
  model[names(given)] <- given
  model$own <- c(model$own, names(given))
  model
}

#' @export
print.spread_model <- function(x, ...) {
  rules <- model_rules(x$beta)
  writeLines(c(
    paste("<spread_model>", rules$title), rules$setting,
    if (rules$has_period) {
      paste("Infectious", format_period(x$gamma, x$recovery))
    },
    paste("Chance that a seed accepts:", format_node_chances(x$accept, 1)),
    paste("Background, each step:", format_node_chances(x$background, 0))
  ))
  invisible(x)
}

format_period <- function(gamma, recovery) {
  if (is.infinite(gamma)) {
    return("for ever")
  }
  paste0(
    "for ", count_of(gamma, "step"),
    if (recovery == "geometric" && gamma > 1) " on average (geometric)"
  )
}
