#' A model in which people need several adopting neighbours
#'
#' Goes in place of `beta`. A node adopts in the step after the number of
#' adopters with an edge to it first reaches its threshold. This is complex
#' contagion: use it to see whether seeds that were chosen for news would also
#' spread a practice that needs confirming.
#'
#' Seeds adopt at step 0, immune nodes never do, and nobody goes back, so
#' `gamma` must be 1. With [spread_model()], seeds may decline, and one who
#' hears from the background adopts without any neighbour. With whole thresholds
#' and neither of those, every run is the same. In [trace_sir()], `source` is
#' one of the neighbours who adopted in the step before.
#'
#' The model has no live-edge form, so it can be simulated and compared, but not
#' optimized or solved by [message_passing()]. Nor can the graph be searched for
#' outbreaks too rare for the runs to show. So the upper limits allow for one
#' that reaches every node, which adds up to 3.7 times their number over `runs`.
#'
#' @param adopters The threshold, at least 1: one number, the name of a node
#'   attribute, or numbers named by id, where other nodes need 1. A fraction is
#'   the chance of needing one more, drawn for each node in each run: with 1.3,
#'   30% of nodes need two.
#' @return An object of class `spread_count`, to give as `beta`.
#' @references Centola, D. and Macy, M. (2007). Complex contagions and the
#'   weakness of long ties. *American Journal of Sociology*, 113, 702-734.
#' @seealso [spread-models] for the other models.
#' @examples
#' graph <- data.frame(from = c(1, 2, 2, 3, 4), to = c(3, 3, 4, 4, 5))
#' set.seed(1)
#' infection_risk(graph, seeds = 1:2, beta = count_threshold(2))
#' compare_seeds(graph, list(near = 1:2, far = c(1, 5)), count_threshold(1.8))
#' @export
count_threshold <- function(adopters = 2) {
  structure(list(adopters = check_adopters(adopters)), class = "spread_count")
}

check_adopters <- function(x, ids = names(x)) {
  bad <- if (is_numbers(x)) which(!is.finite(x) | x < 1)
  if (length(bad) > 0) {
    fail("{.arg adopters} must be finite, and at least 1, but it is
          {describe(x[[bad[[1]]]])}{node_phrase(ids[bad[[1]]])}.")
  }
  check_amounts(x, "adopters")
}

#' @export
model_rules.spread_count <- function(beta) { # nolint: object_name_linter.
  adopters <- check_adopters(beta$adopters)
  list(
    beta = beta, name = "count_threshold", title = "Count threshold",
    noun = "`count_threshold()`", has_period = FALSE,
    fill = fill_count_threshold, offers = "monotone",
    words = function(...) {
      paste0(
        "A node adopted once its adopting neighbours reached a number ",
        amount_words(adopters), "."
      )
    },
    setting = paste("Adopting neighbours needed:", format_amounts(adopters))
  )
}

#' @export
print.spread_count <- function(x, ...) {
  writeLines(
    c("<spread_count> The count threshold model", model_rules(x)$setting)
  )
  invisible(x)
}

fill_count_threshold <- function(process, graph, single) {
  given <- process$rules$beta$adopters
  adopters <- node_amounts(graph, given, "adopters")
  least <- which.min(adopters)
  check_adopters(adopters[[least]], graph$ids[least])
  label <- if (is.character(given)) quote_text(given) else format_amounts(given)
  c(process, list(
    beta = paste0("count_threshold(", label, ")"), chances = 1,
    parameters = list(adopters), random = any(adopters != floor(adopters))
  ))
}
