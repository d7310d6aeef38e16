# The search for whom to immunize, on stored outbreaks, and its bound. The
# method is in src/core/sample/outbreaks.h.

# Searches ever larger samples, each from the last one's set and from the
# `rules`. A fresh one then ranks the rules and gives the bound.
search_immunization <- function(problem, rules) {
  problem$roles <- sample_roles(replace(
    c(problem, list(harms = numeric(length(problem$values)), epsilon = tiny)),
    "audience", list(replace(problem$audience, "count_seeds", FALSE))
  ))
  # Outbreaks keep their values in single precision, whose range is short.
  unit <- max(problem$values)
  problem$values <- problem$values / unit
  found <- list(nodes = rules[[1]], swap_work = 0, work = 1)
  worlds <- tuning$spare
  repeat {
    found <- search_outbreaks(problem, found, rules, worlds)
    wanted <- worlds_wanted(
      problem, found, found$work + tuning$swap_rounds[[1]] * found$swap_work,
      tuning$search_share
    )
    if (wanted < 2 * worlds) {
      break
    }
    worlds <- min(wanted, worlds * tuning$outbreak_growth)
  }
  if (found$count == 0) {
    fail_unthreatened(paste("None of", big(worlds), "outbreaks hit a target"))
  }
  best <- bound_immunization(problem, found, rules)
  best$rows$targets <- unit * best$rows$targets
  replace(best, "bound", unit * best$bound)
}

draw_outbreaks <- function(host, problem, worlds, kept) {
  .Call(C_outbreaks, host, problem$process, problem$roles, c(
    problem[c("values", "efficacy", "sources", "one_source")],
    list(worlds = worlds, kept = as.integer(unlist(kept)), key = draw_key())
  ))
}

averted_by <- function(nodes, sample) {
  stats::setNames(.Call(C_averted, sample$pointer, nodes), c("value", "work"))
}

# What would be lost without each of `nodes`, in `targets`, the most first.
averted_losses <- function(nodes, sample, problem) {
  rows <- explain_sample(c(sample, groups = 1), averted_goal(problem), nodes)
  take_rows(rows, order(-rows$targets))
}

averted_goal <- function(problem) {
  list(
    numerators = new_forms(1, 1, c(1, 0)),
    denominators = new_forms(1, 1, c(0, 0), 1),
    constraints = new_forms(NULL, NULL, c(0, 0)), least = problem$pool$least
  )
}

# The `nodes` found, what they have `averted`, and the sample's cost. `variance`
# is about the second moment that the bound will see in one world.
# `swap_work` is that of leaving out each node in turn.
search_outbreaks <- function(problem, last, rules, worlds) {
  starts <- c(list(last$nodes), rules)
  sample <- draw_outbreaks(local_host("Optimizing"), problem, worlds, starts)
  cost <- sample$cost
  part <- min(
    1 + tuning$swap_rounds[[2]] * last$swap_work / last$work,
    round_work(problem) / cost$work
  ) + tuning$outbreak_search / cost$work
  nodes <- search_sample(sample, averted_goal(problem), starts, part)
  averted <- averted_by(nodes, sample)
  rows <- averted_losses(nodes, sample, problem)
  c(cost, list(
    nodes = nodes, rows = rows, averted = averted[["value"]], worlds = worlds,
    swap_work = averted_by(nodes, sample)[["work"]] - averted[["work"]],
    variance = cost$square * averted[["value"]] / max(cost$value, tiny)
  ))
}

# A `share` of enough for the tolerance, or as many as are affordable if those
# that were `found` take this `work`.
worlds_wanted <- function(problem, found, work = found$work, share = 1) {
  needed <- max(
    share * draws_needed(
      found$variance, sum(problem$values), averted_margin(problem, found),
      immunization_alpha
    ),
    tuning$worlds * found$worlds / found$count
  )
  times <- min(round_work(problem) / work, problem$memory / found$bytes)
  as.integer(ceiling(min(needed, times * found$worlds, limits$runs)))
}

# For the bound's error, and again for the estimate's. The rest of the tolerance
# is for what the paths overstate.
averted_margin <- function(problem, found) {
  max(found$averted, tiny) * planned_tolerance(problem) * tuning$averted_part
}

# Of the bound, and again of the set's own lower limit.
immunization_alpha <- 0.025

# The number of worlds and the tilt are fixed before these outbreaks are drawn.
# No world adds more than all the targets' value.
bound_immunization <- function(problem, found, rules) {
  worlds <- worlds_wanted(problem, found)
  forms <- with_tilts(c(new_forms(1, 1, c(1, 0)), list(
    alpha = immunization_alpha, scale = max(found$averted, tiny),
    variance = found$variance / worlds, largest = sum(problem$values) / worlds
  )), least = 0)
  sets <- c(list(found$nodes), rules)
  sample <- draw_outbreaks(local_host("Optimizing"), problem, worlds, sets)
  averted <- vapply(sets, \(set) averted_by(set, sample)[["value"]], 0)
  nodes <- sets[[which.max(averted)]]
  bound <- if (offers(problem$process, "monotone")) {
    min(sum(problem$values), .Call(C_prove_paths, sample$pointer, list(
      forms = forms, scores = 1, ratio = FALSE, work = round_work(problem),
      bytes = problem$memory, closeness = 0
    ), nodes))
  }
  runs <- min(
    max(
      found$variance * (3 / averted_margin(problem, found))^2, tuning$runs[[1]]
    ),
    round_work(problem) / found$work * found$worlds
  )
  list(
    nodes = nodes, bound = bound %||% NA_real_,
    rows = if (which.max(averted) == 1) {
      found$rows
    } else {
      averted_losses(nodes, sample, problem)
    },
    rule = rules[which.max(averted[-1])],
    runs = as.integer(min(max(runs, tuning$worlds), tuning$runs[[2]]))
  )
}
