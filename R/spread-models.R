#' How the message spreads
#'
#' The argument `beta` chooses the model: one chance for all edges, a chance for
#' each edge or each direction, or a threshold model.
#'
#' | `beta` | Means |
#' |---|---|
#' | Numbers | One probability on every edge. Each is tried in turn. |
#' | The name of an edge attribute | A probability for each edge |
#' | A one-sided formula | A probability for each direction of each edge |
#' | `linear_threshold()` | Nodes adopt under their neighbours' joint weight |
#' | [count_threshold()] | Nodes adopt once enough neighbours have |
#' | [spread_model()] | Any of these, with refusals or a background |
#'
#' An igraph `weight` is used only when it is named. For all but numbers, a
#' result's `beta` column holds a label.
#'
#' @section Formulas:
#' A formula sees the edge attributes, `from_degree` (the number of edges out of
#' the sender), `to_degree` (the number into the receiver), the node attributes
#' of each, as `from_age` and `to_age`, and then the variables where it was
#' written. `~ 1 / to_degree` is the weighted cascade, and
#' `~ 1 - (1 - 0.02)^count` gives each of `count` contacts a chance of 2%. If
#' their times are known, follow them instead: see [contact-logs].
#'
#' It is worked out once, on vectors in the order of [graph_edges()]. If it
#' names a degree or a node attribute and the graph is undirected, those vectors
#' hold every edge twice: first as listed, then reversed.
#'
#' @section The linear threshold model:
#' Each node \eqn{v} draws a threshold \eqn{\theta_v}, uniform from 0 to 1. It
#' adopts in the step after the weights from its adopters first reach that:
#' \deqn{\sum_{u \ adopted} w_{uv} \ge \theta_v.}{sum(w[adopters, v]) >=
#'   theta[v].}
#' Seeds adopt at step 0, immune nodes never do, and nobody goes back. The
#' weights into a node may not sum above 1. There is no infectious period, so
#' `gamma` must be 1.
#'
#' The adopters at every step have the same distribution as when each node heeds
#' at most one neighbour, chosen with probability \eqn{w_{uv}}, and adopts a
#' step after it. That form is the one simulated. In [trace_sir()], `source` is
#' that neighbour, and a node counts as infectious for the one step in which its
#' weight is new.
#'
#' @param weight Numbers, the name of an edge attribute, or a one-sided formula,
#'   as for `beta`.
#' @return An object of class `spread_threshold`, to give as `beta`.
#' @references Kempe, D., Kleinberg, J. and Tardos, E. (2003). Maximizing the
#'   spread of influence through a social network. *Proceedings of KDD*,
#'   137-146.
#' @seealso [audience()] for what counts.
#' @examples
#' graph <- data.frame(from = c(1, 1, 2, 3), to = c(2, 3, 3, 4), count = 1:4)
#' set.seed(1)
#' infection_risk(graph, seeds = 1, beta = ~ 1 - (1 - 0.2)^count)
#' infection_risk(graph, seeds = 1, beta = ~ 1 / to_degree)
#' infection_risk(graph, seeds = 1, beta = linear_threshold())
#' @name spread-models
NULL

weight_labels <- function(weight) {
  if (is.character(weight)) {
    encodeString(weight, quote = "\"")
  } else {
    as.character(chance_labels(weight))
  }
}

list_chances <- function(x) {
  toString(weight_labels(x), width = 60)
}

chance_words <- function(x) {
  if (is.numeric(x)) {
    paste("of", sub(", ([^,]*)$", " or \\1", toString(signif(x, 4))))
  } else {
    amount_words(x)
  }
}

# What a result's `beta` column shows.
chance_labels <- function(x) {
  if (is.language(x)) paste(trimws(deparse(x, 500L)), collapse = " ") else x
}

# Numbers, a name or a formula, as far as they can be checked without a graph.
check_chances <- function(x, arg) {
  if (rlang::is_string(x)) {
    return(unname(x))
  }
  if (inherits(x, "formula")) {
    if (length(x) != 2) {
      fail("The formula in {.arg {arg}} must have nothing before the {.code ~},
            but it is {.code {chance_labels(x)}}.")
    }
    return(x)
  }
  bad <- x
  if (is.numeric(x) && length(x) > 0) {
    bad <- x[is.na(x) | x < 0 | x > 1]
    if (length(bad) == 0) {
      return(as.double(x))
    }
    bad <- bad[[1]]
  }
  fail(
    "{.arg {arg}} must be a probability from 0 to 1, the name of an edge
     attribute, or a formula, not {describe(bad)}.",
    i = "See {.code ?`spread-models`}."
  )
}
