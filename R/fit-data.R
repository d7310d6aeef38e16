# What the likelihood reads: the `ts_cases` and `ts_gaps` of src/core/fit, the
# designs, and the coordinates of the search. Rows count from 0 for the C code.

new_fit_data <- function(graph, events, process, formulas, reported, site) {
  size <- length(graph$ids)
  runs <- events$runs
  reported <- rep_len(reported, size)
  cases <- find_cases(events, process, reported)
  contacts <- possible_contacts(cases, process)
  parts <- Map(split_effects, formulas, names(formulas))
  given <- lapply(parts, \(x) x$fixed %||% plain_formula)
  outside <- background_designs(graph, given$background, process$deadline, site)
  arcs <- arc_design(graph, given$beta, site)
  outside$recipe$site <- parts$background$site
  row <- outside$row[cases$node]
  rows <- nrow(outside$nodes$x)
  designs <- list(nodes = outside$nodes, steps = outside$steps, arcs = arcs)
  data <- list(
    has = !vapply(formulas, is.null, NA), deadline = process$deadline,
    x = lapply(designs, `[[`, "x"), offset = lapply(designs, `[[`, "offset"),
    site = lapply(designs, `[[`, "site"), sites = max(site, 0),
    recipes = list(background = outside$recipe, beta = arcs$recipe),
    stretch = outside$stretch, degree = outside$degree, arc_count = arcs$count,
    contacts = contact_lists(contacts, length(row)),
    arc_row = arcs$row[contacts$arc] - 1L, node_row = row - 1L,
    spared = as.double(runs) * tabulate(outside$row, rows) -
      tabulate(row, rows),
    state = first_state(cases, contacts, process),
    gaps = if (process$geometric || any(cases$earliest < cases$latest)) {
      c(cases[c("earliest", "latest")], list(
        unseen = 1 - reported[cases$node],
        mean_period = if (process$geometric) process$gamma else 0
      ))
    }
  )
  watched <- cases$latest > 0 & reported[cases$node] > 0
  data$at_risk <- data$spared + tabulate(row[watched], rows)
  if (data$has[["beta"]] && length(contacts$arc) == 0) {
    fail_no_contacts("and {.arg deadline}")
  }
  # A guess at the hazard, from which the search starts.
  rate <- sum(events$earliest > 0) / sum(data$at_risk) /
    min(process$deadline, max(events$step))
  data$guess <- log(rate) - c(
    background = mean(data$offset$nodes) + mean(data$offset$steps),
    beta = mean(arcs$offset) + log1p(length(arcs$row) / size)
  )
  with_coordinates(data)
}

plain_formula <- stats::as.formula("~ 1", baseenv())

# The infections that were seen, each from `earliest` to `latest`. Then follow,
# for every cascade, the other nodes whose infections may not have been seen.
find_cases <- function(events, process, reported) {
  cases <- list(
    run = events$run, node = events$node, earliest = events$earliest,
    latest = events$step
  )
  unsure <- which(reported < 1)
  check_limit(
    as.double(length(unsure)) * events$runs, "rows",
    "A node with `reported` below 1 counts as a row in each cascade."
  )
  run <- rep(seq_len(events$runs), each = length(unsure))
  node <- rep(unsure, events$runs)
  rest <- !event_keys(run, node, process) %in%
    event_keys(events$run, events$node, process)
  Map(c, cases, list(
    run[rest], node[rest], rep(1, sum(rest)), rep(Inf, sum(rest))
  ))
}

# The arcs out of cases, but for those that can't have been tried.
possible_contacts <- function(cases, process) {
  arcs <- arcs_out_of(cases, process)
  until <- pmin(cases$latest[arcs$receiver], process$deadline, na.rm = TRUE)
  take_rows(
    arcs[c("sender", "receiver", "arc")],
    which(cases$earliest[arcs$sender] < until)
  )
}

# Where the sampler starts. Each infection that was seen comes as soon as a
# neighbour could cause it, or else at the end of its range. Periods are long.
first_state <- function(cases, contacts, process) {
  period <- if (process$geometric) process$deadline else process$gamma
  step <- cases$latest
  open <- cases$earliest < step & is.finite(step)
  contacts <- take_rows(contacts, which(open[contacts$receiver]))
  now <- 1
  while (length(contacts$sender) > 0 && now < process$deadline) {
    lag <- now - step[contacts$sender]
    hit <- contacts$receiver[lag > 0 & lag <= period]
    step[hit[cases$earliest[hit] <= now]] <- now
    contacts <- take_rows(
      contacts, step[contacts$receiver] > now & lag < period
    )
    now <- now + 1
  }
  list(step = step, period = rep(period, length(step)))
}

# The data with more terms in the background, or NULL if they add nothing.
with_node_terms <- function(data, columns) {
  known <- length(data$part)
  data$x$nodes <- cbind(data$x$nodes, columns)
  data <- with_coordinates(data)
  if (length(data$part) > known) data
}

# Adds the `basis` that turns coordinates into coefficients, each coordinate's
# `part`, the place of each part's `level`, and with random effects the
# directions `between` sites.
with_coordinates <- function(data) {
  x <- data$x
  nodes <- which(data$at_risk > 0)
  first <- data$stretch[nodes] + 1L
  # These rows span those of every node at every step.
  outside <- x$nodes[nodes, , drop = FALSE]
  if (ncol(x$steps) > 0) {
    kinds <- !duplicated(first)
    each <- rep(which(kinds), each = data$deadline)
    outside <- rbind(
      cbind(outside, x$steps[first, , drop = FALSE]),
      cbind(
        outside[each, , drop = FALSE],
        x$steps[first[each] + seq_len(data$deadline) - 1L, , drop = FALSE]
      )
    )
  }
  tried <- tabulate(data$arc_row + 1L, nrow(x$arcs)) > 0
  bases <- list(
    background = new_basis(outside, "background"),
    beta = if (data$has[["beta"]]) {
      new_basis(x$arcs[tried, , drop = FALSE], "beta")
    } else {
      matrix(1)
    }
  )
  data$part <- rep(names(bases), vapply(bases, ncol, 0))
  data$level <- stats::setNames(match(names(bases), data$part), names(bases))
  owner <- rep(names(bases), vapply(bases, nrow, 0))
  data$basis <- matrix(0, length(owner), length(data$part))
  for (part in names(bases)) {
    data$basis[owner == part, data$part == part] <- bases[[part]]
  }
  data$design <- factor(rep(names(x), vapply(x, ncol, 0)), names(x))
  if (!is.null(data$recipes$background[["site"]])) {
    data$between <- site_directions(data)
  }
  data
}
