# A round's race among the leading candidates, on whole outbreaks.

# The survey's own answer stands where only targets count and it saw them all.
needs_race <- function(search) {
  minds_others(search$goal) || has_demands(search$goal)
}

has_giant <- function(search) {
  search$survey$truncated > search$survey$wanted / 1000
}

# Where the best seeds are quiet, one loud rival would make every outbreak a
# large one. It stays out while they clearly beat the loud rules. Gives a
# test of nodes. The factors are loose, since only giants are worth barring.
too_loud <- function(search) {
  best <- search$best$estimate
  typical <- best$others_infected_upper + best$targets_infected
  loudness <- search$guesses$loudness
  noise <- search$noise
  heard <- if (search$round > 1) noise$index[noise$size > 8 * typical]
  limit <- Inf
  if (search$round > 0 && has_giant(search) && minds_others(search$goal)) {
    limit <- 1000 * max(loudness[search$best$seeds], typical)
  }
  loud <- function(nodes) nodes %in% heard | loudness[nodes] > limit
  barred <- Filter(function(set) any(loud(set)), search$guesses$sets)
  if (beats_all(search, barred)) loud else \(nodes) logical(length(nodes))
}

# Whether the best seeds are surely better than each of `sets`, by a twentieth.
beats_all <- function(search, sets) {
  if (length(sets) == 0) {
    return(TRUE)
  }
  goal <- search$goal
  theirs <- try_sets(search$problem, sets, 1000, search$work / 16)
  ours <- objective_value(goal, search$best$estimate, sure = TRUE)
  all(shortfall(goal, ours, theirs) > 0.05 | !meets_demands(goal, theirs, TRUE))
}

# How many rivals race beside the seeds. Fewer get more outbreaks.
field_size <- function(round, seeds) {
  (192 + 2 * seeds) / 2^max(round - 1, 0) + seeds / 2
}

race_leaders <- function(search) {
  problem <- search$problem
  survey <- search$survey
  if (!needs_race(search) && !has_giant(search)) {
    search$found <- survey
    search$ranked <- leading(survey$rivals, field_size(2, problem$size))
    return(search)
  }
  room <- field_size(search$round, problem$size)
  if (is.null(search$guesses)) {
    search$guesses <- first_guesses(problem, room / 4, has_giant(search))
  }
  loud <- too_loud(search)
  judged <- search$judged
  starts <- c(list(survey$seeds, survey$better), search$guesses$sets)
  starts <- c(
    list(search$best$seeds), Filter(function(set) !any(loud(set)), starts)
  )
  field <- c(
    leading(search$race$rivals, room * 0.6), leading(survey$rivals, room * 0.3),
    if (search$round < 2) widely(search, room),
    if (search$round < 2 || has_filler(search$best)) search$guesses$quiet
  )
  field <- unique(c(unlist(starts), field[!loud(field)]))
  worlds <- max(search$runs, 8 / search$precision^2)
  goal <- with_margins(search$goal, judged, worlds)
  race <- run_race(list(problem), goal, field, starts, worlds, search$work)
  earlier <- !search$noise$index %in% field
  search$noise <- list(
    index = c(field, search$noise$index[earlier]),
    size = c(
      race$rivals$own_others + race$rivals$own_targets,
      search$noise$size[earlier]
    )
  )
  search$raced <- search$noise$index
  search$leaders <- c(race$seeds, leading(race$rivals, 8 + 2 * problem$size))
  search$ranked <- unique(c(leading(race$rivals, room), search$ranked))
  search$found <- search$race <- race
  if (search$round > 1 || has_giant(search)) {
    search <- play_off(search, goal, starts)
  }
  search
}

# The simulator is far quicker than a race, so it has the last word between the
# winner and the sets that the race started from.
play_off <- function(search, goal, starts) {
  race <- search$race
  finalists <- distinct_sets(c(list(race$seeds), starts))
  best <- least_regret(
    list(search$problem), goal, finalists,
    max(search$runs, race$worlds), search$work / 3
  )
  if (best > 1) {
    seeds <- finalists[[best]]
    rows <- match(seeds, race$rivals$index)
    alone <- race$rivals$own_targets[rows] + race$rivals$own_hits[rows]
    search$found <- list(
      seeds = seeds, alone = alone,
      worlds = race$worlds, rivals = NULL
    )
  }
  search
}

distinct_sets <- function(sets) {
  sets <- sets[lengths(sets) > 0 | seq_along(sets) == 1]
  sets[!duplicated(lapply(sets, sort))]
}

# Whether a seed reaches so few targets that a quiet one might replace it.
has_filler <- function(found) {
  any(found$alone <= mean(found$alone) / 4)
}

# Those that do best in the place of a seed.
leading <- function(rivals, count) {
  rows <- rivals$place > 0
  best_of(rivals$index[rows], rivals$rank[rows], count)
}

# Before the others are measured, a candidate may be good in any of these ways.
widely <- function(search, room) {
  rivals <- search$survey$rivals
  prices <- search$problem$prices[rivals$index]
  trace <- search$problem$trace
  reach <- rivals$own_targets + rivals$own_hits
  top <- function(scores, share) best_of(rivals$index, scores, share * room)
  c(
    search$guesses$wide, top(reach, 1 / 8),
    top(reach / (search$guesses$loudness[rivals$index] + trace), 1 / 4),
    if (!is.null(prices)) top(reach / (prices + 1e-150), 1 / 4)
  )
}

# A set that only just meets a demand in the race would often miss it in truth.
# So the race asks for about a standard error and a half more.
with_margins <- function(goal, judged, worlds) {
  if (!is.null(judged) && has_demands(goal)) {
    share <- 0.6 * sqrt(judged$runs / worlds)
    goal$min_targets <- goal$min_targets + (goal$min_targets > 0) * share *
      (judged$targets_infected - judged$targets_infected_lower)
    goal$max_others <- goal$max_others - share *
      (judged$others_infected - judged$others_infected_lower)
  }
  goal
}

# With several problems, which differ only in their process, the winner has the
# least worst regret.
run_race <- function(problems, goal, field, starts, worlds, work) {
  problem <- problems[[1]]
  .Call(
    C_race, local_host("Optimizing"), lapply(problems, `[[`, "process"), field,
    c(problem_settings(problem, goal, starts, work / 3), list(
      draws = min(worlds, 1e15), work = work,
      bytes = problem$memory / length(problems)
    ))
  )
}
