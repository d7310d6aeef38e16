#' @rdname spread-models
#' @export
linear_threshold <- function(weight = ~ 1 / to_degree) {
  structure(
    list(weight = freeze_formula(check_chances(weight, "weight"))),
    class = "spread_threshold"
  )
}

#' @export
model_rules.spread_threshold <- function(beta) { # nolint: object_name_linter.
  weight <- check_chances(beta$weight, "weight")
  list(
    beta = beta, name = "linear_threshold", title = "Linear threshold",
    noun = "`linear_threshold()`", values = weight, has_period = FALSE,
    fill = fill_linear_threshold, words = linear_threshold_words,
    setting = paste("Weight of an edge:", list_chances(weight)),
    offers = c("search", "monotone", "probes", "messages"),
    messages = threshold_messages
  )
}

#' @export
print.spread_threshold <- function(x, ...) {
  writeLines(
    c("<spread_threshold> The linear threshold model", model_rules(x)$setting)
  )
  invisible(x)
}

linear_threshold_words <- function(values, ...) {
  paste0(
    "Spread followed the linear threshold model, with weights ",
    chance_words(values), "."
  )
}

fill_linear_threshold <- function(process, graph, single) {
  weight <- process$rules$values
  process$beta <- paste0("linear_threshold(", weight_labels(weight), ")")
  process <- with_chances(process, graph, "weight", single)
  process$symmetric <- FALSE
  check_weight_sums(
    graph, if (is.numeric(weight)) max(weight) else process$chances
  )
  process
}

# `weights` is one for all arcs, or one for each.
check_weight_sums <- function(graph, weights) {
  sums <- sums_into(graph$adjacency, weights)
  # Shares that are meant to sum to 1 may pass it by rounding.
  over <- sum(sums > 1 + 1e-9)
  if (over > 0) {
    fail(
      "In {.fn linear_threshold}, the {.arg weight} into a node may not sum
       above 1, but it does for {count_of(over, 'node')}.",
      x = "For node {list_ids(graph$ids[which.max(sums)])} it sums to
           {format(max(sums), digits = 10)}.",
      i = "Scale it down, as {.code ~ 1 / to_degree} does."
    )
  }
}
