# What a result says beside its figures. Notes are what to beware of, and
# remarks set the seeds beside others.

# Notes that put the certificate itself in doubt are warnings too.
warned <- function(notes) {
  for (note in notes) {
    caution("{note}", class = "targetspread_certificate_warning")
  }
  notes
}

# The sets that the bound covers.
scope_words <- function(pool, goal) {
  within <- c(
    if (isTRUE(pool$has_quotas)) "the quotas",
    if (!is.null(pool$prices)) "the budget",
    if (goal$min_targets > 0) "`min_targets`",
    if (is.finite(goal$max_others)) "`max_others`"
  )
  paste0(
    "set of ", if (pool$at_most) "up to ",
    big(length(pool$include) + pool$size),
    if (length(pool$include) > 0) {
      paste(" with the", length(pool$include), "included")
    },
    if (length(within) > 0) paste(" that keeps to", and_list(within))
  )
}

and_list <- function(words) {
  sub(", ([^,]*)$", " and \\1", toString(words))
}

# A gap below 0 shows that one of the limits is wrong.
constraint_note <- function(goal, found) {
  doubtful <- vapply(rev(violations(goal, found$estimate, 1)), max, 0) > 0
  c(
    if (any(doubtful)) {
      paste0(
        "The seeds may not meet ",
        and_list(paste0("`", names(which(doubtful)), "`")),
        ": they do so only within the error of simulation."
      )
    },
    if (any(found$gap < -rounding)) {
      paste0(
        "The seeds seem to beat the bound, so ",
        if (has_constraints(goal)) "they may break a constraint, or ",
        "a limit has failed by chance. Don't rely on `gap`."
      )
    }
  )
}

unseen_note <- function(problem, goal, found) {
  estimate <- found$estimate
  large <- estimate$unseen > max(problem$tolerance, tuning$large_unseen) *
    estimate$others_infected
  if (minds_others(goal) && any(large & estimate$others_infected > 0)) {
    paste(
      "The graph allows a rare outbreak, larger than any in the runs, that",
      "could add", figure(max(estimate$unseen)),
      "others to the mean. `gap` allows for it."
    )
  }
}

# Errors fall with the root of the effort, but a loose proof hardly improves.
# The advice is tripled, since this gap is itself an estimate.
gap_note <- function(problem, goal, found) {
  solved <- if (is.null(found$solved)) list(found) else found$solved
  worst <- solved[[which.max(vapply(solved, `[[`, 0, "gap"))]]
  tolerance <- problem$tolerance
  if (worst$gap <= tolerance) {
    return(NULL)
  }
  effort <- signif(
    3 * (odds(worst$gap) / odds(tolerance))^2 * problem$effort, 1
  )
  paste(
    "The gap is not within the tolerance of", paste0(percent(tolerance), ":"),
    "the seeds may be the best, but that is not proved.",
    if (!offers(problem$process, "monotone")) {
      paste(
        "With recovery on a log, an earlier infection can mean less spread, so",
        if (can_bound(problem, goal)) {
          "the bound is loose."
        } else {
          "nothing can be proved."
        }
      )
    } else if (worst$estimate$others_infected == 0 && goal$sign < 0) {
      "They infected no others in any run, which a share can't tell from few."
    } else if (worst$last$truncated || is_loose(worst$last, worst$gap)) {
      paste(
        "Their outbreaks are too large or overlap too much for the proof.",
        "Fewer seeds or candidates would close it, and more `effort` may",
        "narrow it."
      )
    } else if (effort <= 1000) {
      paste0(
        "About `effort = ", format(effort), "` would close it",
        if (effort > 4 * problem$memory / 2^30) ", with more `memory`", "."
      )
    } else {
      paste(
        "It would take more than `effort = 1000` to close it. Fewer",
        "candidates, or nearer ones, would help."
      )
    }
  )
}

# A seed that added targets in a sample can reach one.
idle_note <- function(problems, rows) {
  widest <- which.max(vapply(problems, \(x) max(x$process$chances), 0))
  problem <- problems[[widest]]
  include <- problem$pool$include
  suspects <- setdiff(
    rows$index, rows$index[which(rows$targets > rounding * problem$value)]
  )
  idle <- if (length(suspects) > 0) suspects[is.na(steps_to(problem, suspects))]
  if (length(idle) > 0) {
    paste0(
      if (length(idle) == 1) "The seed " else "The seeds ",
      list_ids(problem$graph$ids[idle]), " can't reach any target.",
      if (!all(idle %in% include)) " Fewer seeds would do as well."
    )
  }
}

everyone_note <- function(problem, goal, found) {
  everyone <- problem$whole[["harm"]] / problem$whole[["value"]]
  # A giant outbreak never quite ties.
  as_good <- found$estimate$ratio >= (1 - tuning$tie) * everyone
  if (goal$per_other && any(as_good)) {
    paste0(
      "Telling everyone would have as good a ratio (", figure(everyone), ")",
      if (!all(as_good)) {
        paste(" when `beta` is", toString(found$estimate$beta[as_good]))
      }, "."
    )
  }
}

fewer_remark <- function(problem, goal, found) {
  fewer <- found$last$fewer
  if (length(fewer) %in% c(0, length(found$seeds))) {
    return(NULL)
  }
  runs <- affordable_runs(
    problem, list(fewer), found$estimate$runs,
    round_work(problem) * tuning$part^2
  )
  theirs <- added_estimates(problem, goal, list(fewer), runs)
  behind <- shortfall(goal, objective_value(goal, theirs, TRUE), found$estimate)
  if (meets_constraints(goal, theirs, 1) && behind > problem$tolerance) {
    paste0(
      "Fewer would do better: ",
      count_of(length(problem$pool$include) + length(fewer), "seed"),
      " can have ",
      objective_name(goal$objective, has_background(problem$process)), " ",
      figure(objective_value(goal, theirs)),
      ". `seed_pool(at_most = TRUE)` allows that."
    )
  }
}

rule_remark <- function(problem, goal, found) {
  known <- Filter(nzchar, names(found$rules$sets))
  rows <- match(
    lapply(found$rules$sets[known], sort), lapply(found$finalists, sort)
  )
  theirs <- take_rows(found$estimates, rows)
  behind <- shortfall(goal, objective_value(goal, found$estimate), theirs)
  near <- which(
    !is.na(rows) & behind <= problem$tolerance & meets_constraints(goal, theirs)
  )
  if (length(near) > 0) {
    best <- near[[which.min(behind[near])]]
    paste0(
      "The simple rule \"", known[[best]], "\" of select_seeds()",
      if (is.null(problem$pool$prices)) " " else ", for the price, ",
      if (behind[[best]] > 0) {
        paste("is within", percent(behind[[best]]), "of these seeds.")
      } else {
        "does as well."
      }
    )
  }
}
