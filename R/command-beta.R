# The values of beta that the command tries.

# Far below the threshold a message hardly leaves the seeds, and far above it
# all seeds start the same giant outbreak. The choice matters in between.
threshold_multiples <- c(0.5, 0.8, 1.2)

# The `values`, and `why` they were taken.
choose_beta <- function(graph, given) {
  if (!is.null(given)) {
    why <- if (is.character(given)) "an edge attribute" else "as given"
    given <- unique(given)
    if (length(given) > 1 && 0 %in% given) {
      given <- given[given != 0]
      why <- "as given but for 0, at which nothing spreads"
    }
    return(list(values = given, why = why))
  }
  found <- epidemic_threshold(graph, directed = TRUE)
  growth <- list(lambda = found$lambda, mean = 1 / found$threshold_mean_field)
  has_threshold <- growth$lambda > max(threshold_multiples)
  centre <- 1 / if (has_threshold) growth$lambda else max(growth$mean, 2)
  list(
    values = signif(threshold_multiples * centre, 2),
    why = paste0(
      "which are ", toString(threshold_multiples), " times ",
      if (has_threshold) {
        paste0(
          "the ", if (graph$directed) "directed ", "network's epidemic ",
          "threshold, ", signif(centre, 3)
        )
      } else {
        paste0(
          signif(centre, 2), ", since the network has too few cycles for an ",
          "epidemic threshold",
          if (growth$mean > 2) ". There, one case causes about one more"
        )
      }
    )
  )
}
