# A goal as linear forms of a sample's cells: see src/core/sample/outcome.h. A
# problem has a cell for each group of its audience, and then one for hits if
# the goal needs it. `sums` have a row for each cell, from covered().

# A table with a row for each form. Its cells are from `first` to `last`.
new_forms <- function(first, last, slopes, constant = 0, times = 1) {
  columns <- list(
    first = first, last = last, targets = slopes[[1]] * times,
    others = slopes[[2]] * times, constant = constant
  )
  lapply(columns, \(x) rep_len(as.double(x), length(first)))
}

cell_count <- function(problem, goal) {
  group_count(problem) + (goal$cells == "hit")
}

# The sum of a column of `sums` over each form's cells.
over_cells <- function(forms, column) {
  sums <- c(0, cumsum(column))
  single <- forms$first == forms$last
  ifelse(single, column[forms$first], sums[forms$last + 1] - sums[forms$first])
}

form_values <- function(forms, sums) {
  forms$constant + forms$targets * over_cells(forms, sums$targets) +
    forms$others * over_cells(forms, sums$others)
}

# The numerator of each score.
score_forms <- function(problem, goal) {
  groups <- group_count(problem)
  switch(goal$cells,
    all = new_forms(1, groups, goal$slopes),
    hit = new_forms(groups + 1, groups + 1, goal$slopes),
    group = new_forms(
      problem$by$served, problem$by$served, goal$slopes,
      times = 1 / problem$by$totals[problem$by$served]
    )
  )
}

# The constraints, each of which must be 0 or more, and their `scale`: what the
# choice of seeds can change of them. They are tightened by a `margin` of that.
constraint_forms <- function(problem, goal, margin = 0) {
  groups <- group_count(problem)
  forms <- list(
    first = c(1, 1), last = rep(as.double(groups), 2), targets = c(1, 0),
    others = c(0, -1), constant = c(-goal$min_targets, goal$max_others),
    scale = c(goal$min_targets, abs(goal$max_others - problem$own_harm)) +
      problem$epsilon
  )
  forms$constant <- forms$constant - margin * (forms$scale - problem$epsilon)
  take_rows(forms, c(goal$min_targets > 0, is.finite(goal$max_others)))
}

# The goal as src/core/search/goal.h has it. Keeping to `max_others` comes
# before reaching `min_targets`.
search_goal <- function(problem, goal, margin = 0, least = problem$pool$least) {
  scores <- score_forms(problem, goal)
  forms <- constraint_forms(problem, goal, margin)
  times <- ifelse(forms$others < 0, tuning$uneven, 1) /
    pmax(abs(forms$constant), forms$scale)
  parts <- c("targets", "others", "constant")
  list(
    numerators = scores,
    denominators = new_forms(
      scores$first, scores$last, c(0, goal$per_other),
      if (goal$per_other) problem$epsilon else 1
    ),
    constraints = replace(forms, parts, lapply(forms[parts], `*`, times)),
    least = least
  )
}

# The least score of a goal from search_goal().
score_of <- function(searched, sums) {
  min(
    form_values(searched$numerators, sums) /
      form_values(searched$denominators, sums)
  )
}

# The forms that the bound is about, near the incumbent's `sums`: the scores',
# and then the constraints'. Each has the `scale` that its error is a share of.
# A ratio's form is 0 at the incumbent. A constraint that is far from binding
# needs little precision.
bound_forms <- function(problem, goal, sums) {
  scores <- score_forms(problem, goal)
  targets <- scores$targets * over_cells(scores, sums$targets)
  others <- pmax(over_cells(scores, sums$others), problem$epsilon)
  scale <- max(min(if (goal$slopes[[1]] > 0) targets else others), tiny)
  scores$scale <- rep(scale, length(targets))
  if (goal$per_other) {
    scores$others <- -scale / others
  }
  forms <- constraint_forms(problem, goal)
  forms$scale <- pmax(
    abs(forms$constant), abs(form_values(forms, sums)), problem$epsilon
  )
  Map(c, scores, forms)
}

# Its square is still a number.
tiny <- 1e-150

# The sum of the squares of what the draws add to each form. It is at least the
# variance of their total.
form_variances <- function(forms, sums) {
  pmax(
    forms$targets^2 * over_cells(forms, sums$targets_squared) +
      2 * forms$targets * forms$others * over_cells(forms, sums$product) +
      forms$others^2 * over_cells(forms, sums$capped_squared), 0
  )
}
