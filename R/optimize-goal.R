# What is sought, and how a set's estimate measures up to it.

# The one table of objectives, for the search, the printing and the command.
#
# * The score, of which more is better, is a linear form of the targets and the
#   others. `slopes` gives it from the `cost`. If `per_other`, it is divided by
#   the others. Its `cells` are "all" the nodes, each "group" by the share of
#   its value, when the least counts, or the event of a "hit".
# * An estimate shows it as `column`, where more is better if `sign` is 1.
# * A gap is a share of the best value, or of the seeds' own `base`.
# * `needs_reach(priced)` says why it is of no use without `min_targets`.
# * `rivals` are the methods of select_seeds() to set beside it, and the rest
#   are its words.
objectives <- list(
  ratio = list(
    slopes = \(cost) c(1, 0), per_other = TRUE, cells = "all",
    column = "ratio", sign = -1, rivals = c("delta_ci1", "link_share"),
    needs_reach = function(priced) {
      if (priced) {
        "Under a budget, one seed alone has about the least ratio. Or choose
         {.code objective = \"targets\"}."
      }
    },
    aim = "the fewest others reached for each target",
    heading = "Others for each target (less is better)",
    sought = "the least ratio of others to targets {verb}"
  ),
  targets = list(
    slopes = \(cost) c(1, 0), cells = "all", column = "targets_infected",
    sign = 1, rivals = c("delta_ci1", "links", "friend"),
    aim = "the most targets", heading = "Targets reached (more is better)",
    sought = "the most targets {verb}"
  ),
  hit = list(
    slopes = \(cost) c(1, 0), cells = "hit", column = "p_hit", sign = 1,
    rivals = c("delta_ci1", "links", "friend"),
    aim = "the best chance of reaching a target",
    heading = "Chance of reaching any target (more is better)",
    sought = "the best chance of any target being {verb}"
  ),
  net = list(
    slopes = \(cost) c(1, -cost), cells = "all", column = "net", sign = 1,
    base = "targets", rivals = c("delta_ci1", "link_share"),
    aim = "the most targets, less the cost of the others",
    heading = "Targets less the cost of the others (more is better)",
    sought = "the most targets less {cost} times the others {verb}"
  ),
  others = list(
    slopes = \(cost) c(0, -1), cells = "all", column = "others_infected",
    sign = -1, base = "others", rivals = c("delta_ci1", "link_share"),
    needs_reach = function(priced) {
      "Otherwise seeds that reach no one have the fewest others."
    },
    aim = "the fewest others", heading = "Others reached (less is better)",
    sought = "the fewest others {verb}"
  ),
  worst_group = list(
    slopes = \(cost) c(1, 0), cells = "group", column = "least_share", sign = 1,
    rivals = c("links", "friend"),
    aim = "the largest share of the group that gets the least",
    heading = "Share of the worst-served group (more is better)",
    sought = "the largest least share of a group's targets {verb}"
  )
)

# An objective's row, with its `slopes` worked out, and the constraints.
new_goal <- function(objective, cost = 1, min_targets = 0, max_others = Inf,
                     by = NULL) {
  goal <- objectives[[check_choice(objective, "objective", names(objectives))]]
  goal$slopes <- goal$slopes(check_number(cost, "cost", most = 1e15))
  if (goal$cells == "group" && is.null(by)) {
    fail(
      "{.code objective = \"{objective}\"} needs {.arg by}.",
      i = "Give the node attribute that holds the groups."
    )
  }
  c(replace(goal, "per_other", isTRUE(goal$per_other)), list(
    objective = objective, by = if (goal$cells == "group") by,
    min_targets = check_number(min_targets, "min_targets"),
    max_others = check_number(max_others, "max_others", most = Inf)
  ))
}

takes_cost <- function(objective) {
  slopes <- objectives[[objective]]$slopes
  !identical(slopes(0), slopes(1))
}

warn_if_unused <- function(goal, cost, by) {
  if (cost && !takes_cost(goal$objective)) {
    caution("{.arg cost} is used only with {.code objective = \"net\"}.")
  }
  if (!is.null(by) && is.null(goal$by)) {
    caution("{.arg by} is used only with {.code objective = \"worst_group\"}.")
  }
}

# Refuses a goal whose answer would be of no use.
check_goal <- function(goal, problem) {
  reason <- if (goal$min_targets == 0 && !is.null(goal$needs_reach)) {
    goal$needs_reach(!is.null(problem$pool$prices))
  }
  if (!is.null(reason)) {
    fail(
      "{.code objective = \"{goal$objective}\"} needs {.arg min_targets}.",
      i = reason
    )
  }
  value <- problem$whole[["value"]]
  worthless <- length(problem$open) > 0 && value < 1 / most_amount
  if (worthless && goal$cells != "hit") {
    fail("The targets that can be infected have a {.arg value} of
          {describe(value)} in all, which is too little to seek.")
  }
  if (goal$per_other && problem$whole[["harm"]] == 0) {
    tell(
      "No other node counts, so every set has a ratio of 0.",
      i = "Seeking the most targets, as with {.code objective = \"targets\"}."
    )
    goal <- new_goal("targets", 0, goal$min_targets, goal$max_others)
  }
  goal
}

minds_others <- function(goal) {
  goal$per_other || goal$slopes[[2]] < 0 || is.finite(goal$max_others)
}

has_constraints <- function(goal) {
  goal$min_targets > 0 || is.finite(goal$max_others)
}

# A column of an estimate, or if `sure` its limit against the `sign`.
column_of <- function(estimate, column, sign, sure) {
  estimate[[paste0(column, if (sure) c("_upper", "_lower")[[1 + (sign > 0)]])]]
}

# A score with no column of its own is worked out from the two counts.
objective_value <- function(goal, estimate, sure = FALSE) {
  if (!is.null(estimate[[goal$column]])) {
    return(column_of(estimate, goal$column, goal$sign, sure))
  }
  goal$slopes[[1]] * column_of(estimate, "targets_infected", 1, sure) +
    goal$slopes[[2]] * column_of(estimate, "others_infected", -1, sure)
}

# The objective that has this score.
from_score <- function(goal, score) {
  if (goal$per_other) 1 / score else goal$sign * score
}

# The share by which the estimate falls short of the value `best`. It is
# negative where the estimate is the better.
shortfall <- function(goal, best, estimate, sure = FALSE) {
  ours <- objective_value(goal, estimate, sure)
  share <- if (is.null(goal$base)) {
    1 - (ours / best)^goal$sign
  } else {
    goal$sign * (best - ours) /
      column_of(estimate, paste0(goal$base, "_infected"), goal$sign, sure)
  }
  share[ours == best] <- 0
  replace(share, is.na(share), if (is.null(goal$base)) 1 else Inf)
}

# How far each constraint is missed: by the means, by the limits that are
# against the set if `side` is 1, or by those in its favour if -1.
violations <- function(goal, estimate, side = 0) {
  others <- column_of(estimate, "others_infected", -side, side != 0)
  targets <- column_of(estimate, "targets_infected", side, side != 0)
  # Sums of values are rounded, so one that is met exactly needs some room.
  list(
    max_others = pmax(others * (1 - rounding) - goal$max_others, 0),
    min_targets = pmax(goal$min_targets - targets * (1 + rounding), 0)
  )
}

rounding <- 1e-9

meets_constraints <- function(goal, estimate, side = 0) {
  Reduce(`+`, violations(goal, estimate, side)) == 0
}
