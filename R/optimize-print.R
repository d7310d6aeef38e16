# How seeds and their certificate are printed.

figure <- function(x) {
  trimws(formatC(x, digits = 3, format = "fg", big.mark = ","))
}

# Rounded up, so that it claims no more than was proved.
percent <- function(share) {
  paste0(format(ceiling(1000 * share - 1e-9) / 10, trim = TRUE), "%")
}

#' @export
print.spread_seeds <- function(x, ...) {
  NextMethod()
  estimate <- attr(x, "estimate")
  if (has_own_rows(x)) {
    words <- c(certificate_words(x), attr(x, "notes"), attr(x, "remarks"))
    names <- printed_measures(estimate, attr(x, "objective"))
    writeLines(c(
      paste0("In ", big(estimate$runs[[1]]), " fresh runs, with 95% limits:"),
      estimate_lines(estimate, names), estimate_footer(estimate, names, ""),
      group_lines(attr(x, "groups", exact = TRUE)),
      strwrap(words, min(getOption("width"), 80))
    ))
  }
  invisible(x)
}

# Rows may have been dropped or added since the seeds were judged.
has_own_rows <- function(x) {
  estimate <- attr(x, "estimate")
  !is.null(estimate) && setequal(attr(estimate, "of"), x[["node"]])
}

# The objective first. `p_hit` says nothing where a hit is all but sure.
printed_measures <- function(estimate, objective) {
  added <- "targets_added" %in% names(estimate)
  intersect(c(
    if (!is.null(objective)) objective_name(objective, added),
    if (added) added_measures,
    "targets_infected", "others_infected",
    if (any(estimate[["p_hit"]] < 0.95)) "p_hit"
  ), names(estimate))
}

# The ten least served.
group_lines <- function(groups) {
  if (is.null(groups)) {
    return(NULL)
  }
  rows <- utils::head(order(groups$share), 10)
  shown <- take_rows(format_intervals(groups), rows)
  names <- c("group", if (length(unique(groups$beta)) > 1) "beta", "share")
  more <- if (nrow(groups) > length(rows)) " (the attribute `groups` has all)"
  c(
    paste0("Each group's share", more, ":"),
    paste(" ", do.call(paste, c(lapply(shown[names], format), sep = "  ")))
  )
}

estimate_lines <- function(estimate, names) {
  shown <- format_intervals(estimate)
  if (nrow(estimate) > 1) {
    shown$regret <- percent(shown$regret)
    names <- c("beta", names, "regret")
  }
  cells <- lapply(seq_len(nrow(estimate)), function(row) {
    format(vapply(shown[names], function(column) format(column[[row]]), ""))
  })
  fit <- max((getOption("width") - 18) %/% (max(nchar(unlist(cells))) + 2), 1)
  blocks <- split(cells, (seq_along(cells) - 1) %/% fit)
  unlist(lapply(unname(blocks), function(block) {
    figures <- do.call(paste, c(block, sep = "  "))
    trimws(paste(" ", format(names), figures), "right")
  }))
}

# With a background, the objective is of what the seeds add.
objective_name <- function(objective, added) {
  sub(
    "_infected", if (added) "_added" else "_infected",
    objectives[[objective]]$column
  )
}

# A result of version 0.1.0 has only `upper_bound`, and only for two objectives.
# One of 0.2.0 has no `scope`.
certificate_words <- function(x) {
  estimate <- attr(x, "estimate")
  bound <- utils::head(
    c(attr(x, "bound", TRUE), attr(x, "upper_bound")), nrow(estimate)
  )
  if (length(bound) == 0) {
    return(NULL)
  }
  guiding <- !(attr(x, "idle") %||% FALSE)
  bound <- bound[guiding]
  objective <- attr(x, "objective")
  sign <- objectives[[objective]]$sign
  # Rounded outward, so that it claims no more than was proved.
  unit <- ifelse(bound == 0, 1, 10^(floor(log10(abs(bound))) - 2))
  shown <- sign * ceiling(sign * bound / unit - 1e-9) * unit
  gap <- attr(x, "gap")[guiding]
  fitted <- length(fitted_measures(estimate)) > 0
  paste0(
    if (fitted) "If the fitted model is exact, no " else "No ",
    c(attr(x, "scope"), "allowed set")[[1]], " has ",
    objective_name(objective, "targets_added" %in% names(estimate)),
    if (sign > 0) " above " else " below ", toString(figure(shown)),
    if (!is.null(gap) && all(gap > -1e-9)) gap_words(gap, objective),
    if (length(bound) > 1) ", at each `beta` in turn", " (95% confidence)."
  )
}

# A wide gap is plainer as a factor. The net's is a share of the targets.
gap_words <- function(gap, objective) {
  of_targets <- identical(objectives[[objective]]$base, "targets")
  if (of_targets && any(gap > 0.5) && all(gap < 100)) {
    paste0(
      ", and the best could be better by up to ", toString(percent(gap)),
      " of the targets reached"
    )
  } else if (any(gap >= 1)) {
    ", which sets no limit on how much better the best could be"
  } else if (any(gap > 1 / 3) && !of_targets) {
    times <- ceiling(10 / (1 - gap) - 1e-9) / 10
    paste(", so the best could be up to", toString(big(times)), "times better")
  } else {
    paste(", and these seeds are within", toString(percent(gap)), "of the best")
  }
}
