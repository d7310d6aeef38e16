# What the command prints: without --all, at most 45 lines of 80 columns.

screen_lines <- 45
# For closing_lines() and kept_lines().
last_lines <- 5

# Lines of up to 80 columns. What does not fit in `most` of them is cut.
screen_text <- function(text, most = Inf, indent = 0) {
  lines <- strwrap(gsub("[[:cntrl:]]", " ", text), 81, indent, exdent = 2)
  if (length(lines) > most) {
    lines <- lines[seq_len(most)]
    last <- sub(" \\S*$", "", strtrim(lines[[most]], 55))
    lines[[most]] <- paste(last, "... (--all has the rest)")
  }
  long <- is.finite(most) & nchar(lines, "width") > 80
  replace(lines, long, paste0(strtrim(lines[long], 77), "..."))
}

# Text that holds a comma or a space is quoted, so that ids can be told apart.
id_list <- function(ids) {
  if (is.numeric(ids)) {
    return(toString(id_text(ids)))
  }
  odd <- grepl("[,\"[:space:][:cntrl:]]", ids)
  toString(replace(ids, odd, encodeString(ids[odd], quote = "\"")))
}

# Columns that would pass the edge of the screen go in a second table.
table_lines <- function(columns) {
  cells <- Map(\(name, x) format(c(name, x)), names(columns), columns)
  lines <- trimws(do.call(paste, c("", unname(cells), sep = "  ")), "right")
  if (max(nchar(lines, "width")) <= 80 || length(columns) <= 2) {
    return(lines)
  }
  last <- length(columns)
  c(table_lines(columns[-last]), table_lines(columns[c(1, last)]))
}

# `reading` and `notes` are the messages from before and after the task was set.
# Rows of the tables give way first, and then the notes.
report_lines <- function(task, answer, asked, reading, notes) {
  most <- function(lines) if (asked$all) Inf else lines
  seeds <- answer$seeds
  opening <- c(
    network_lines(task$graph, asked, reading, most),
    task_lines(task, asked, most), "",
    screen_text(paste0(
      count_of(nrow(seeds), "seed"), " for ",
      command_goal(asked)$aim,
      if (length(task$beta$values) > 1) ", robust over beta", ":"
    )),
    screen_text(id_list(seeds$node), most(3), indent = 2), ""
  )
  said <- c(character(), attr(seeds, "notes"), attr(seeds, "remarks"))
  notes <- unique(c(name_flags(said), notes))
  room <- most(screen_lines - last_lines) - length(opening)
  wanted <- min(length(screen_text(notes)), 6) + 1
  for (rows in rev(seq_along(task$beta$values))) {
    tables <- result_lines(task, answer, asked, rows)
    if (length(tables) + wanted <= room) {
      break
    }
  }
  left <- max(room - length(tables) - 1, 1)
  c(opening, tables, if (length(notes) > 0) c("", screen_text(notes, left)))
}

network_lines <- function(graph, asked, reading, most) {
  source <- if (is.null(asked$network)) {
    "an example (see --help)"
  } else {
    basename(asked$network)
  }
  attributes <- function(kind, columns) {
    if (length(columns) > 0) {
      shown <- c(utils::head(names(columns), 8), if (length(columns) > 8) "etc")
      paste0(kind, " attributes: ", toString(shown), ".")
    }
  }
  remarks <- c(
    sprintf("Read as %s.", attr(graph, "reading")),
    if (is_log(graph)) paste0(log_heading(graph$log), "."),
    reading, attributes("Node", graph$node_data),
    attributes("Edge", graph$edge_data)
  )
  c(
    screen_text(paste0(
      "Network: ", source, ", ", count_of(length(graph$ids), "node"), ", ",
      count_of(length(graph$from), "edge"), ", ",
      if (graph$directed) "directed." else "undirected."
    ), most(2)),
    if (length(remarks) > 0) {
      screen_text(paste(remarks, collapse = " "), most(5), indent = 2)
    }
  )
}

task_lines <- function(task, asked, most) {
  chosen <- if (!is.null(task$where)) {
    paste(" with", sub("(!?=)", " \\1 ", task$where))
  } else {
    paste0(
      if (length(asked$targets) == 0) ", drawn at random", ": ",
      id_list(utils::head(task$targets, most(40)))
    )
  }
  pool <- task$pool
  possible <- length(task$graph$ids) - length(task$targets) * !asked$seedable
  limits <- c(
    if (!is.null(pool$nodes) && sum(pool$nodes) < possible) {
      paste("from", count_of(sum(pool$nodes), "candidate"))
    },
    if (!is.null(pool$per)) format_quotas(pool),
    if (is.finite(pool$budget)) paste("within a budget of", big(pool$budget)),
    if (asked$min_targets > 0) paste("at least", asked$min_targets, "targets"),
    if (asked$max_others < Inf) paste("at most", asked$max_others, "others")
  )
  parts <- Filter(Negate(is.null), asked[c("gamma", "accept", "background")])
  parts <- parts[!unlist(Map(identical, parts, c(1, 1, 0)))]
  parts <- unlist(c(parts, deadline = asked$deadline))
  c(
    screen_text(paste0(
      "Targets", if (asked$seedable) " (may be seeds)", ": ",
      count_of(length(task$targets), "node"), chosen
    ), most(2)),
    if (length(limits) > 0) {
      screen_text(paste0("Seeds: ", toString(limits), "."), most(2))
    },
    screen_text(paste0(
      "Beta: ", toString(task$beta$values), ", ", task$beta$why,
      paste(sprintf("; %s %s", names(parts), parts), collapse = ""), "."
    ), most(3))
  )
}

rival_words <- c(
  delta_ci1 = "the paper's score", link_share = "links to targets over degree",
  links = "most links to targets", walks = "most short walks to targets",
  friend = "friends of random people, one draw",
  in_turn = "each group in turn, by links to targets"
)

# The two tables, for `rows` values of beta: evenly spread, with the widest gap.
result_lines <- function(task, answer, asked, rows) {
  gap <- attr(answer$seeds, "gap")
  shown <- round(seq(1, length(gap), length.out = rows))
  shown[[which.min(abs(shown - which.max(gap)))]] <- which.max(gap)
  added <- !is.null(answer$comparison$targets_added)
  goal <- command_goal(asked)
  result <- format_intervals(with_objective(answer$comparison, goal))
  sets <- split(as.data.frame(result), factor(result$set, unique(result$set)))
  sets <- lapply(sets, function(set) set[shown, ])
  ours <- sets$optimize
  beta <- strtrim(format(ours$beta, drop0trailing = TRUE), 12)
  rivals <- names(sets)[-1]
  priced <- !is.null(asked$budget) & rivals %in% c("links", "walks", "in_turn")
  compared <- lapply(stats::setNames(seq_along(beta), beta), function(row) {
    vapply(sets, \(set) set[[goal$column]][[row]], "")
  })
  c(
    paste(
      "What they", if (added) "add to the background" else "reach", "in",
      count_of(answer$comparison$runs[[1]], "run"), "(95% limits):"
    ),
    table_lines(list(
      beta = beta, `any target` = ours$p_hit, targets = ours$targets_infected,
      `others, with seeds` = ours$others_infected, gap = percent(gap[shown])
    )),
    "With 95% confidence, they are within the gap of the best allowed seeds.",
    "", paste0(goal$heading, ":"),
    table_lines(c(list(beta = c("these seeds", rivals)), compared)),
    screen_text(paste(c(
      sprintf(
        "%s: %s%s.", rivals, rival_words[rivals],
        ifelse(priced, " for the price", "")
      ),
      if (asked$min_targets > 0 || asked$max_others < Inf) {
        "The rules ignore --min-targets and --max-others."
      },
      if (!added) everyone_words(task, goal),
      if (length(gap) > 1) {
        "A rule may win at some beta: the seeds are chosen for the worst case."
      },
      if (rows < length(gap)) {
        paste(rows, "of", length(gap), "values of beta are shown; see --all.")
      }
    ), collapse = " "))
  )
}

everyone_words <- function(task, goal) {
  targets <- length(task$targets)
  others <- length(task$graph$ids) - targets
  value <- objective_value(goal, list(
    p_hit = 1, targets_infected = targets, others_infected = others,
    ratio = others / targets, least_share = 1
  ))
  paste0(
    "Telling everyone: ", figure(value),
    if (goal$sign > 0) paste(", with", count_of(others, "other")), "."
  )
}

print_paper_comparison <- function(papers) {
  rlang::local_options(width = 130)
  cat("\nSeeds by targeted collective influence:\n")
  print(papers$seeds, n = Inf)
  cat("\nThe paper's methods, over 10,000 runs each:\n")
  print(papers$result[order(papers$result$beta), ], n = Inf)
}

closing_lines <- function(asked, plotted, notes, attributes = 0) {
  saved <- c(
    if (!is.null(asked$out)) {
      paste0(
        "the field list as ", asked$out,
        if (attributes > 0) {
          paste0(" (", count_of(attributes, "attribute"), "; see --columns)")
        }
      )
    },
    if (plotted) paste("the picture as", asked$plot)
  )
  text <- c(
    if (length(saved) > 0) paste("Saved", paste(saved, collapse = " and ")),
    if (!plotted && asked$plot != "none") {
      "There is no picture, since the ggplot2 package is not installed."
    },
    notes
  )
  most <- if (asked$all) Inf else last_lines - 2
  c(if (length(text) > 0) "", screen_text(text, most))
}

kept_lines <- function(kept) {
  screen_text(if (length(kept) > 0) {
    paste("Kept what was there as", paste(basename(kept), collapse = " and "))
  })
}
