# The scenarios of seed_sensitivity(), each as a problem of its own.

# A named list of results of resolve_problem(), with one `beta` in each. The
# first is the problem as it was `asked`.
scenario_problems <- function(asked, scenarios) {
  parts <- by_id(asked)
  given <- as_spread_model(parts$beta)
  parts[given$own] <- given[given$own]
  parts$beta <- given <- without_period(given)
  scenarios <- scenarios %||% default_scenarios(given, asked$graph)
  if (!inherits(scenarios, "list") || !rlang::is_named(scenarios)) {
    fail(
      "{.arg scenarios} must be a list with a name for each model or graph, not
       {describe(scenarios)}.",
      i = "Give it like this: {.code list(slower = 0.02, later = graph2)}."
    )
  }
  scenarios <- c(list("as given" = given), scenarios)
  cases <- Map(function(scenario, name) {
    tryCatch(
      suppressMessages(suppressWarnings(
        resolve_scenario(scenario, asked$graph, parts)
      )),
      targetspread_error = function(error) {
        fail("The scenario {describe(name)} can't be used.",
          x = "{conditionMessage(error)}"
        )
      }
    )
  }, scenarios, names(scenarios))
  stats::setNames(do.call(c, cases), rep(names(cases), lengths(cases)))
}

# The parts, with each set of nodes as ids: a formula could name other people on
# another graph.
by_id <- function(asked) {
  parts <- asked$parts
  ids <- function(x) {
    if (is.null(x) || is.data.frame(x)) {
      return(x)
    }
    id_text(asked$graph$ids[suppressMessages(find_nodes(asked$graph, x, ""))])
  }
  parts$targets <- as_audience(parts$targets)
  parts$targets$targets <- ids(parts$targets$targets)
  parts$candidates <- as_pool(parts$candidates)
  named <- c("nodes", "include")
  parts$candidates[named] <- lapply(parts$candidates[named], ids)
  replace(parts, "immune", list(ids(parts$immune)))
}

default_scenarios <- function(model, graph) {
  limits <- fit_limit_models(model)
  c(
    if (!is.null(limits)) {
      stats::setNames(limits, c("lower limit of beta", "upper limit of beta"))
    } else if (model_rules(model$beta)$has_period) {
      extreme <- \(pick) if (is.numeric(model$beta)) pick(model$beta)
      list(
        "half beta" = scaled(extreme(min) %||% model$beta, 0.5),
        "twice beta" = scaled(extreme(max) %||% model$beta, 2)
      )
    } else if (!is.null(model$beta[["weight"]])) {
      # Twice the weights could sum above 1.
      half <- linear_threshold(scaled(model$beta$weight, 0.5))
      list("half the weights" = half)
    },
    if (!is_log(graph)) list("two adopters needed" = count_threshold(2))
  )
}

# Chances in any form, `times` a number or an edge attribute's name.
scaled <- function(x, times) {
  if (is.numeric(x) && is.numeric(times)) {
    return(pmin(x * times, 1))
  }
  code <- if (is.language(x)) x[[2]] else if (is.character(x)) as.name(x) else x
  rlang::new_formula(
    NULL, bquote(pmin(.(times) * .(code), 1)),
    if (is.language(x)) environment(x) else baseenv()
  )
}

# A list of problems, since a scenario may have several values of `beta`.
resolve_scenario <- function(scenario, graph, parts) {
  model <- parts$beta
  if (inherits(scenario, c("spread_model", "spread_fit"))) {
    model <- as_spread_model(scenario)
  } else if (is_graph_like(scenario)) {
    graph <- on_same_nodes(scenario, graph)
  } else {
    model[c("beta", "fit")] <- list(scenario, NULL)
  }
  has_period <- model_rules(model$beta)$has_period
  parts[if (has_period) model$own else period_parts] <- NULL
  unsure <- is_imputed(graph) && !uses_certainty(model) &&
    (is_graph_like(scenario) || uses_certainty(parts$beta))
  if (unsure && !has_period) {
    drawn <- stats::runif(length(graph$from)) < graph$edge_data$certainty
    graph <- subset(graph, edges = !!drawn)
  }
  betas <- if (is.numeric(model$beta)) unique(model$beta) else list(model$beta)
  lapply(betas, function(beta) {
    model$beta <- beta
    if (unsure && has_period) {
      model[c("beta", "fit")] <- list(scaled(beta, quote(certainty)), NULL)
    }
    resolve_problem(graph, replace(parts, "beta", list(model)), single = TRUE)
  })
}

uses_certainty <- function(model) {
  any(grepl("certainty", chance_labels(model_rules(model$beta)$values)))
}

is_graph_like <- function(x) {
  inherits(x, c("spread_graph", "igraph", "network")) || !is.null(dim(x))
}

# The `other` graph, with any node attributes of `graph` that it lacks.
on_same_nodes <- function(other, graph) {
  other <- as_spread_graph(other)
  place <- match(id_text(other$ids), id_text(graph$ids))
  odd <- c(
    id_text(other$ids[is.na(place)]),
    id_text(graph$ids[!seq_along(graph$ids) %in% place])
  )
  if (length(odd) > 0) {
    fail(
      "Its graph is on other people than {.arg graph}: only one of the two has
       {list_ids(odd)}.",
      i = "To add people who have no tie, give
           {.code as_spread_graph(ties, nodes = graph_nodes(graph)$node)}."
    )
  }
  lacking <- setdiff(names(graph$node_data), names(other$node_data))
  other$node_data[lacking] <- take_rows(graph$node_data[lacking], place)
  if (is_imputed(graph) && is.null(other$edge_data[["certainty"]])) {
    other$edge_data$certainty <- rep(1, length(other$from))
  }
  other
}
