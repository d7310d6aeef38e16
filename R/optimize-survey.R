# A round's survey of all the candidates, and the design of its samples.

survey_candidates <- function(search) {
  problem <- search$problem
  goal <- search$goal
  if (length(problem$open) == 0) {
    check_reachable(problem)
  }
  proving <- search$prove && search$round > 0
  designs <- survey_designs(search)
  survey <- .Call(
    C_survey, local_host("Optimizing"), problem$reversed, designs,
    c(
      problem_settings(problem, goal, list(search$best$seeds), search$work / 8),
      list(
        rivals = needs_race(search) || search$rivals,
        largest = as.integer(1024 * max(problem$effort, 1)),
        closeness = search$precision / 3, bytes = problem$memory / 2,
        proof_work = proving * search$work * if (search$round < 3) 3 else 1
      )
    )
  )
  first <- if (goal$objective == "hit") 1 else 2
  survey$truncated <- survey$truncated[[first]]
  survey$wanted <- survey$outcome[[first]] + survey$truncated
  survey$searches <- survey$draws[[first]]
  survey$hits <- survey$wanted / designs[[first]]$total * survey$searches
  survey$complete <- survey$searches >= floor(designs[[first]]$draws)
  if (survey$hits == 0 && search$round == 0) {
    check_reachable(problem)
  }
  bound <- bound_on_objective(goal, survey$bound, problem)
  search$bound <- goal$sign * min(goal$sign * c(bound, search$bound))
  if (proving) {
    search$looseness <- survey$looseness + survey$truncated / survey$wanted
  }
  search$survey <- survey
  search
}

# The fields of a ts_design for hits, targets and others, or NULL.
survey_designs <- function(search) {
  problem <- search$problem
  goal <- search$goal
  best <- search$best$estimate
  counted <- problem$values > 0
  used <- c(
    goal$objective == "hit",
    any(counted) & (goal$objective != "hit" | goal$min_targets > 0),
    minds_others(goal) && search$round > 0 && !is_flooded(search)
  )
  designs <- list(
    if (used[[1]]) wanted_design(problem$open, 1, best$p_hit),
    if (used[[2]]) {
      wanted_design(
        problem$open[counted], problem$values[counted], best$targets_infected
      )
    },
    if (used[[3]]) others_design(search)
  )
  used <- lengths(designs) > 0
  designs[used] <- lapply(designs[used], size_design, search, sum(used))
  designs
}

# Gives a design its share of the risk, the work and the memory. With nothing to
# prove, a survey only has to find rivals for the race.
size_design <- function(design, search, designs) {
  risk <- log(designs / search$risk)
  # The limit lies sqrt(2 * risk * variance / draws) from the mean.
  margin <- search$precision * design$scale
  work <- search$work / if (search$prove || !needs_race(search)) 1 else 8
  c(design, list(
    risk = risk, draws = min(2 * risk * design$variance / margin^2, 1e15) + 16,
    work = work / designs, most_allowance = design$scale / 5,
    bytes = search$problem$memory / 2 / designs
  ))
}

# Whether most searches from the targets were cut short. Then nothing can be
# proved about the others, and sampling them would be as dear as it is useless.
is_flooded <- function(search) {
  search$survey$truncated > 0.9 * search$survey$wanted
}

# `mean` is that of the best set so far, if there is one.
wanted_design <- function(roots, values, mean) {
  total <- sum(values)
  mean <- if (is.null(mean)) total / 10 else max(mean, total * 1e-7)
  list(
    roots = roots, shares = values / total, total = total,
    variance = mean * total, scale = mean
  )
}

# Draws go where the best seeds spread, to measure them well, and where their
# rivals spread, to expose those that only seem quiet. For one set the variance
# is least with draws in proportion to the root of the risk.
others_design <- function(search) {
  problem <- search$problem
  goal <- search$goal
  risks <- lapply(
    list(search$best$seeds, search$leaders, search$raced), function(seeds) {
      risk_from(problem, seeds, 20 / search$precision^2, search$work / 16)
    }
  )
  roots <- sort(unique(unlist(lapply(risks, `[[`, "index"))))
  roots <- roots[problem$harms[roots] > 0 & !roots %in% problem$include]
  if (length(roots) == 0) {
    return(NULL)
  }
  harms <- problem$harms[roots]
  risks <- lapply(risks, function(found) {
    c(0, found$risk)[1 + match(roots, found$index, 0)]
  })
  shares <- Reduce(`+`, lapply(risks, function(risk) {
    parts <- harms * sqrt(risk)
    if (any(parts > 0)) parts / sum(parts) else parts
  }))
  shares <- shares / sum(shares)
  judged <- search$best$estimate
  scale <- min(
    if (goal$sign < 0) judged$others_infected, goal$max_others,
    judged$targets_infected / goal$cost,
    na.rm = TRUE
  )
  # A seed's own harm is certain.
  risk <- risks[[1]] * (!roots %in% search$best$seeds) + risks[[2]] / 100
  list(
    roots = roots, shares = shares, total = 0,
    variance = sum(risk * harms^2 / shares) + problem$trace^2,
    scale = max(scale, problem$trace) / 2
  )
}

risk_from <- function(problem, seeds, runs, work) {
  seeds <- c(problem$include, seeds)
  runs <- affordable_runs(problem$process, seeds, runs, work)
  infections <- .Call(
    C_infections, local_host("Optimizing"), problem$process, seeds,
    run_settings(NULL, runs)
  )
  index <- which(infections > 0)
  # Rarer roots than these would get no draws.
  index <- best_of(index, infections[index], 3e5)
  list(index = index, risk = infections[index] / runs)
}
