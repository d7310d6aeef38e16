# The confidence limits that the bound rests on: see src/core/search/bound.h.
# `sums` are what a set covers, as in weight.h. All is fixed before the draws.

sum_names <- c(
  "hits", "targets", "others", "capped", "hits_squared", "targets_squared",
  "product", "capped_squared"
)

# The linear forms of hits, targets and others that the objective and each
# demand ask about, near the incumbent's `sums`. Each has its coefficients,
# `of`; what it must reach, `least`; and the `scale` that its error is a share
# of.
goal_forms <- function(problem, goal, sums) {
  targets <- max(sums[["targets"]], 1e-9 * problem$value, 1e-150)
  others <- max(sums[["others"]], problem$trace)
  form <- function(of, scale, least = 0, most_constant = Inf) {
    list(of = of, scale = scale, least = least, most_constant = most_constant)
  }
  # A limit's constant must be less than a set that reaches no target pays for
  # its seeds' own harm, or no ratio can be proved.
  own <- problem$own_harm * targets / others
  # A demand that is far from binding needs little precision.
  room <- function(demand, mean) max(demand, abs(mean - demand), problem$trace)
  forms <- list(
    switch(goal$objective,
      ratio = form(
        c(0, 1, -targets / others), targets, 0, if (own > 0) own / 2 else Inf
      ),
      hit = form(c(1, 0, 0), max(sums[["hits"]], 1e-9)),
      others = form(c(0, 0, -1), others),
      form(c(0, 1, -goal$cost), targets)
    ),
    if (goal$min_targets > 0) {
      form(c(0, 1, 0), room(goal$min_targets, targets), goal$min_targets)
    },
    if (is.finite(goal$max_others)) {
      form(c(0, 0, -1), room(goal$max_others, others), -goal$max_others)
    }
  )
  forms[lengths(forms) > 0]
}

# log(1 / chance), rounded up, so that its last bit is the same on every system.
log_limit <- function(chance) {
  ceiling(-1024 * log(chance)) / 1024
}

is_hit_form <- function(form) {
  form$of[[1]] != 0
}

# The sum of the squares of what the draws add to a form. It is at least the
# variance of their total.
form_variance <- function(form, sums) {
  of <- form$of
  max(sum(c(of[1:2]^2, 2 * of[[2]] * of[[3]], of[[3]]^2) * sums[5:8]), 0)
}

# The draws at which a form's limit lies `precision` of its scale from the mean.
# `variance` and `largest`, the most that a draw can add, are for a single draw.
draws_needed <- function(form, variance, largest, precision, risk) {
  margin <- precision * form$scale
  (2 * risk * variance / margin + 3 * risk * largest) / margin
}

# The limit for a form, with about the tilt that brings it nearest, and the
# `margin` that it should then have. Any tilt below 1 / `largest` is sound.
form_limit <- function(form, variance, largest, precision, risk) {
  tilt <- 1 / max(
    min(
      sqrt(variance / (2 * risk)) + largest,
      max(form$most_constant / risk, 2 * largest)
    ),
    1.5 * largest,
    precision * form$scale / (4 * risk)
  )
  curvature <- tilt / (2 * (1 - tilt * largest))
  c(form, list(
    curvature = curvature, constant = risk / tilt - form$least,
    margin = risk / tilt + curvature * variance
  ))
}

# Beyond this many others in one draw, a limit's square would outgrow what they
# take away. Targets in the same draw offset them, in a form that has both.
others_cap <- function(limits) {
  charged <- Filter(\(limit) limit$of[[3]] < 0, limits)
  least <- function(action) min(vapply(charged, action, 0), Inf)
  list(
    cap = least(\(x) 1 / (3 * x$curvature * -x$of[[3]])),
    cap_per_target = if (length(charged) > 0) {
      least(\(x) x$of[[2]] / -x$of[[3]])
    } else {
      0
    }
  )
}
