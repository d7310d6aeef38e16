# What is sought, and how a set's estimate measures up to it.

# In the order of ts_objective in src/core/search/goal.h. `sign` is 1 where more
# is better.
objectives <- list(
  ratio = list(column = "ratio", sign = -1),
  targets = list(column = "targets_infected", sign = 1),
  hit = list(column = "p_hit", sign = 1),
  net = list(column = "net", sign = 1),
  others = list(column = "others_infected", sign = -1)
)

new_goal <- function(objective, cost = 1, min_targets = 0, max_others = Inf) {
  check_choice(objective, "objective", names(objectives))
  cost <- check_number(cost, "cost", most = 1e15)
  c(objectives[[objective]], list(
    number = match(objective, names(objectives)) - 1L, fewer = FALSE,
    objective = objective, cost = if (objective == "net") cost else 0,
    min_targets = check_number(min_targets, "min_targets"),
    max_others = check_number(max_others, "max_others", most = Inf)
  ))
}

# Refuses a goal whose answer would be of no use.
check_goal <- function(goal, problem) {
  if (goal$min_targets == 0) {
    check_needs_no_reach(goal$objective, !is.null(problem$pool$prices))
  }
  value <- problem$whole[["value"]]
  worthless <- length(problem$open) > 0 && value < 1 / most_amount
  if (worthless && goal$objective != "hit") {
    fail("The targets that can be infected have a {.arg value} of
          {describe(value)} in all, which is too little to seek.")
  }
  if (goal$objective == "ratio" && problem$whole[["harm"]] == 0) {
    tell(
      "No other node counts, so every set has a ratio of 0.",
      i = "Seeking the most targets, as with {.code objective = \"targets\"}."
    )
    goal <- new_goal("targets", 0, goal$min_targets, goal$max_others)
  }
  goal
}

check_needs_no_reach <- function(objective, priced) {
  if (objective == "others") {
    fail(
      "{.code objective = \"others\"} needs {.arg min_targets}.",
      i = "Otherwise seeds that reach no one have the fewest others."
    )
  }
  if (objective == "ratio" && priced) {
    fail(
      "{.code objective = \"ratio\"} needs {.arg min_targets}.",
      i = "Under a budget, one seed alone has about the least ratio. Or choose
           {.code objective = \"targets\"}."
    )
  }
}

minds_others <- function(goal) {
  goal$sign < 0 || goal$cost > 0 || is.finite(goal$max_others)
}

has_demands <- function(goal) {
  goal$min_targets > 0 || is.finite(goal$max_others)
}

# A column of an estimate, or if `sure` its limit against the `sign`.
column_of <- function(estimate, column, sign, sure) {
  estimate[[paste0(column, if (sure) c("_upper", "_lower")[[1 + (sign > 0)]])]]
}

objective_value <- function(goal, estimate, sure = FALSE) {
  if (goal$objective != "net") {
    return(column_of(estimate, goal$column, goal$sign, sure))
  }
  column_of(estimate, "targets_infected", 1, sure) -
    goal$cost * column_of(estimate, "others_infected", -1, sure)
}

# The share by which the estimate falls short of the value `best`. It is
# negative where the estimate is the better.
shortfall <- function(goal, best, estimate, sure = FALSE) {
  ours <- objective_value(goal, estimate, sure)
  share <- switch(goal$objective,
    net = (best - ours) / column_of(estimate, "targets_infected", 1, sure),
    1 - (ours / best)^goal$sign
  )
  share[ours == best] <- 0
  replace(share, is.na(share), if (goal$objective == "net") Inf else 1)
}

# How far each demand is missed, by the means or even by their kinder limits.
missed_demands <- function(goal, estimate, surely = FALSE) {
  others <- column_of(estimate, "others_infected", 1, surely)
  targets <- column_of(estimate, "targets_infected", -1, surely)
  # Sums of values are rounded, so a demand that is met exactly needs some room.
  list(
    others = pmax(others * (1 - 1e-9) - goal$max_others, 0),
    targets = pmax(goal$min_targets - targets * (1 + 1e-9), 0)
  )
}

meets_demands <- function(goal, estimate, surely = FALSE) {
  missed <- missed_demands(goal, estimate, surely)
  missed$others == 0 & missed$targets == 0
}

# The largest distance from a mean to its limit that matters, as a share.
relative_error <- function(goal, estimate) {
  of <- function(column, sign) {
    abs(column_of(estimate, column, sign, TRUE) / estimate[[column]] - 1)
  }
  errors <- c(
    shortfall(goal, objective_value(goal, estimate), estimate, TRUE),
    if (goal$min_targets > 0) of("targets_infected", 1),
    if (is.finite(goal$max_others)) of("others_infected", -1)
  )
  if (estimate$p_hit == 0) Inf else max(errors, 0, na.rm = TRUE)
}

# A bound on the C code's score, as one on the objective. No set passes the
# total value, a certain hit, or no others.
bound_on_objective <- function(goal, score, problem) {
  switch(goal$objective,
    ratio = 1 / score,
    others = max(-score, 0),
    hit = min(score, 1),
    min(score, problem$value)
  )
}

# Hits, targets and others, as the columns of an estimate.
as_estimate <- function(hits, targets, others) {
  list(
    p_hit = hits, targets_infected = targets, others_infected = others,
    ratio = ifelse(targets > 0, others / targets, Inf)
  )
}
