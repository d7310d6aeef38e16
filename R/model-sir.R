# The SIR model, which is what numbers, a name or a formula mean as `beta`.

#' @export
model_rules.default <- function(beta) { # nolint: object_name_linter.
  beta <- check_chances(beta, "beta")
  list(
    beta = beta, name = "sir", title = "SIR", noun = "an SIR model",
    values = beta, has_period = TRUE, fill = fill_sir, words = sir_words,
    setting = paste("Chance on an edge, each step:", list_chances(beta)),
    offers = c(
      "search", "monotone", "probes", "messages", "paper", "likelihood", "log"
    ),
    messages = sir_messages
  )
}

fill_sir <- function(process, graph, single) {
  process$beta <- chance_labels(process$rules$values)
  with_chances(process, graph, "beta", single)
}

sir_words <- function(values, gamma, recovery) {
  paste0(
    "Spread followed an SIR model in discrete time: a node was infectious ",
    format_period(gamma, recovery),
    ", and in each step infected each neighbour with a chance ",
    chance_words(values), "."
  )
}
