# A process is the model on one graph: what src/core/world/model.h holds.
#
# * `rules`: see R/model.R.
# * `beta`: what a result's column shows, as numbers or labels. It may have
#   several values; at_beta() picks one for the C code.
# * `chances`: one, or one for each arc in the adjacency's order. In the
#   threshold model they are the weights.
# * `symmetric`: whether every arc has one back with the same chance, outside
#   the threshold model.
# * `deadline`: the last step at which an infection happens. Seeds are step 0.
#   Set it with with_deadline(), here or once the audience is known.
#   That keeps it within the `end` of a model that has one.
# * `accept`, `outside` and `background`: see R/spread-starts.R.
#
# With `at_rate`, recovery is geometric whatever the user says.

new_process <- function(graph, beta, gamma, recovery, immune, single = FALSE,
                        deadline, at_rate = FALSE) {
  beside <- c(
    gamma = is_given(rlang::enquo(gamma), 1),
    recovery = is_given(rlang::enquo(recovery), "fixed")
  )
  model <- add_period(
    as_spread_model(beta), list(gamma = gamma, recovery = recovery)[beside]
  )
  rules <- model_rules(model$beta)
  if (at_rate && identical(model$recovery, "fixed")) {
    model$recovery <- "geometric"
  }
  period <- check_period(model$gamma, model$recovery)
  if (!rules$has_period && period$gamma != 1) {
    fail(
      "{.arg gamma} must be 1 with {rules$noun}, not {describe(model$gamma)}.",
      i = "That model has no infectious period."
    )
  }
  process <- c(period, find_starts(graph, model), list(
    rules = rules, adjacency = graph$adjacency, symmetric = !graph$directed,
    deadline = Inf, immune = find_nodes(graph, immune, "immune")
  ))
  if (is_log(graph)) {
    process$rules <- log_rules(process, graph, "gamma" %in% model$own)
  }
  process <- process$rules$fill(process, graph, single)
  if (missing(deadline)) {
    return(replace(process, "deadline", min(process$end, Inf)))
  }
  with_deadline(process, check_deadline(deadline))
}

# Whether the user gave the argument that a caller has passed on. missing() sees
# a default only in the function that has it.
is_given <- function(argument, default) {
  name <- rlang::quo_get_expr(argument)
  frame <- rlang::quo_get_env(argument)
  if (is.name(name) && exists(as.character(name), frame, inherits = FALSE) &&
    !eval(call("missing", name), frame)) {
    return(TRUE)
  }
  !identical(rlang::eval_tidy(argument), default)
}

check_period <- function(gamma, recovery) {
  recovery <- check_choice(recovery, "recovery", c("fixed", "geometric"))
  if (is.numeric(gamma) && isTRUE(gamma == Inf)) {
    return(list(gamma = Inf, geometric = FALSE))
  }
  gamma <- check_number(gamma, "gamma", least = 1, most = limits$gamma)
  if (recovery == "fixed" && gamma != round(gamma)) {
    fail(
      "{.arg gamma} must be a whole number of steps, not {describe(gamma)}.",
      i = "For a mean period, set {.code recovery = \"geometric\"}."
    )
  }
  list(gamma = gamma, geometric = recovery == "geometric" && gamma > 1)
}

# A number for each edge is a natural guess, but several numbers are a sweep.
check_sweep <- function(graph, count, arg, single) {
  edges <- length(graph$from)
  rows <- c(edges, edges + sum(graph$dropped), length(graph$adjacency$heads))
  cure <- "For a probability on each edge, give the name of an edge attribute,
           or a formula: see {.code ?`spread-models`}."
  if (count > 1 && single) {
    fail("{.arg {arg}} must be one value here, not {big(count)}.", i = cure)
  }
  if (count > 1 && count %in% rows) {
    tell(
      "{.arg {arg}} has as many values as there are edges. Each is tried in
       turn, on every edge.",
      i = cure
    )
  }
}

# For a model whose `values` are chances, given as `arg`.
with_chances <- function(process, graph, arg, single) {
  values <- process$rules$values
  if (is.numeric(values)) {
    check_sweep(graph, length(values), arg, single)
    process$sweep <- stats::setNames(values, process$beta)
  } else {
    process[c("chances", "symmetric")] <- arc_chances(graph, values, arg)
  }
  process
}

at_beta <- function(process, i = 1) {
  process$beta <- process$beta[[i]]
  if (is.numeric(process$beta)) {
    process$chances <- process$beta
  } else if (!is.null(process$sweep)) {
    process$chances <- process$sweep[[process$beta]]
  }
  if (is.null(process$rules[["at"]])) process else process$rules$at(process)
}

# The process with every arc turned round.
reverse_process <- function(graph, process) {
  need_offer(process, "search")
  reversed <- process
  reversed$adjacency <- reverse_adjacency(graph)
  reversed$turned <- TRUE
  if (!process$symmetric && length(process$chances) > 1) {
    reversed$chances <- .Call(
      C_reverse_chances, local_host(), process, reversed$adjacency
    )
  }
  reversed
}

# The process's chances, laid on the arcs of `adjacency`. Its other arcs get 0.
chances_on <- function(process, adjacency) {
  ends <- arc_ends(process$adjacency)
  chances <- numeric(length(adjacency$heads))
  chances[find_arcs(adjacency, ends$from, ends$to)] <- process$chances
  chances
}

# The chance that an edge passes an infection on before its source recovers.
transmissibility <- function(beta, gamma, geometric) {
  if (geometric) {
    pmin(beta * gamma / (1 + beta * (gamma - 1)), 1)
  } else if (gamma == 1) {
    beta
  } else if (is.infinite(gamma)) {
    ceiling(beta)
  } else {
    -expm1(gamma * log1p(-beta))
  }
}

# The kernel is chosen by the C code. The option lets tests try each one.
run_settings <- function(audience, runs) {
  kernels <- c("sparse", "dense", "paths", "plain", "replay")
  list(
    targets = audience$targets, worth = audience$worth,
    count_seeds = audience$count_seeds, group = audience$by$group,
    groups = group_count(audience), runs = runs, key = draw_key(),
    kernel = match(getOption("targetspread.kernel", "any"), kernels, 0L)
  )
}
