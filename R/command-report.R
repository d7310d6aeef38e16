# What run.R prints: without --all, at most 45 lines of 80 columns.

screen_lines <- 45
# For closing_lines().
last_lines <- 3

# `keep(code)` holds back the messages and warnings of `code`, and `take()`
# gives those since its last call. An error prints them, and ends the command.
new_diary <- function() {
  entries <- character()
  hold <- function(condition) {
    # A progress bar is a message too.
    if (!inherits(condition, "cliMessage")) {
      entries <<- c(entries, cli::ansi_strip(conditionMessage(condition)))
      tryInvokeRestart("muffleMessage")
      tryInvokeRestart("muffleWarning")
    }
  }
  take <- function() {
    on.exit(entries <<- character())
    unique(gsub("\n(\u2139|i) ", " ", entries))
  }
  keep <- function(code) {
    tryCatch(
      withCallingHandlers(code, message = hold, warning = hold),
      error = function(error) {
        problem <- cli::ansi_strip(conditionMessage(error))
        lines <- c(take(), strsplit(paste("Error:", problem), "\n")[[1]])
        writeLines(strwrap(lines, 80, exdent = 2), stderr())
        quit(status = 1)
      }
    )
  }
  list(keep = keep, take = take)
}

# Lines of up to 80 columns. What does not fit in `most` of them is cut.
wrap <- function(text, most = Inf, indent = 0) {
  lines <- strwrap(gsub("[[:cntrl:]]", " ", text), 81, indent, exdent = 2)
  if (length(lines) > most) {
    lines <- lines[seq_len(most)]
    last <- sub(" \\S*$", "", strtrim(lines[[most]], 55))
    lines[[most]] <- paste(last, "... (--all has the rest)")
  }
  long <- is.finite(most) & nchar(lines, "width") > 80
  replace(lines, long, paste0(strtrim(lines[long], 77), "..."))
}

count <- function(x, noun) {
  number <- format(x, big.mark = ",", scientific = FALSE)
  paste0(number, " ", noun, if (x != 1) "s")
}

digits <- function(x) {
  ifelse(
    x != 0 & abs(x) < 1e-3, sprintf("%.1e", x),
    trimws(formatC(x, digits = 3, format = "fg"))
  )
}

with_limits <- function(table, column) {
  parts <- lapply(table[paste0(column, c("", "_lower", "_upper"))], digits)
  do.call(sprintf, c("%s (%s, %s)", unname(parts)))
}

# Text that holds a comma or a space is quoted, so that ids can be told apart.
id_list <- function(ids) {
  if (is.numeric(ids)) {
    return(toString(vapply(ids, format, "", scientific = FALSE, digits = 15)))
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

aims <- list(
  ratio = list(
    aim = "the fewest others reached for each target", column = "ratio",
    heading = "Others for each target (less is better)"
  ),
  targets = list(
    aim = "the most targets", column = "targets_infected",
    heading = "Targets reached (more is better)"
  ),
  hit = list(
    aim = "the best chance of reaching a target", column = "p_hit",
    heading = "Chance of reaching any target (more is better)"
  ),
  net = list(
    aim = "the most targets, less the cost of the others", column = "net",
    heading = "Targets less the cost of the others (more is better)"
  )
)

# `reading` and `notes` are the messages from before and after the graph and the
# targets were found. Rows of the tables give way first, and then the notes.
report <- function(graph, targets, beta, answer, asked, reading, notes) {
  most <- function(lines) if (asked$all) Inf else lines
  opening <- c(
    input_lines(graph, targets, beta, asked, reading, most), "",
    wrap(paste0(
      "Seeds for ", aims[[asked$objective]]$aim,
      if (length(beta$values) > 1) ", robust over beta", ":"
    )),
    wrap(id_list(answer$seeds$node), most(4), indent = 2), ""
  )
  notes <- c(attr(answer$seeds, "notes"), notes)
  notes <- sub("`effort = ([^`]*)`", "--effort=\\1", notes)
  notes <- gsub("`(effort|n)`", "--\\1", notes)
  room <- most(screen_lines - last_lines) - length(opening)
  wanted <- min(length(wrap(notes)), 6) + 1
  for (rows in rev(seq_along(beta$values))) {
    tables <- result_lines(graph, targets, answer, asked, rows)
    if (length(tables) + wanted <= room) {
      break
    }
  }
  c(
    opening, tables,
    if (length(notes) > 0) c("", wrap(notes, room - length(tables) - 1))
  )
}

input_lines <- function(graph, targets, beta, asked, reading, most) {
  source <- if (is.null(asked$network)) "random" else basename(asked$network)
  attributes <- function(kind, columns) {
    if (length(columns) > 0) {
      paste0(kind, " attributes: ", toString(names(columns), 30), ".")
    }
  }
  remarks <- c(
    sprintf("Read as %s.", attr(graph, "reading")),
    reading, attributes("Node", graph$node_data),
    attributes("Edge", graph$edge_data)
  )
  chosen <- if (!is.null(asked$where)) {
    paste(" with", sub("=", " = ", asked$where))
  } else {
    paste0(
      if (length(asked$targets) == 0) ", drawn at random", ": ",
      id_list(utils::head(targets, most(40)))
    )
  }
  c(
    wrap(paste0(
      "Network: ", source, ", ", count(length(graph$ids), "node"), ", ",
      count(length(graph$from), "edge"), ", ",
      if (graph$directed) "directed." else "undirected."
    ), most(2)),
    if (length(remarks) > 0) {
      wrap(paste(remarks, collapse = " "), most(6), indent = 2)
    },
    wrap(paste0(
      "Targets", if (asked$seedable) " (may be seeds)", ": ",
      count(length(targets), "node"), chosen
    ), most(2)),
    wrap(paste0("Beta: ", toString(beta$values), ", ", beta$why, "."), most(3))
  )
}

# The two tables, for `rows` values of beta: evenly spread, with the widest gap.
result_lines <- function(graph, targets, answer, asked, rows) {
  gap <- attr(answer$seeds, "gap")
  shown <- round(seq(1, length(gap), length.out = rows))
  shown[[which.min(abs(shown - which.max(gap)))]] <- which.max(gap)
  result <- as.data.frame(answer$comparison)
  sets <- split(result, factor(result$set, unique(result$set)))
  sets <- lapply(sets, function(set) set[shown, ])
  ours <- sets$optimize
  beta <- list(beta = strtrim(format(ours$beta, drop0trailing = TRUE), 12))
  aim <- aims[[asked$objective]]
  compared <- lapply(sets, with_limits, aim$column)
  names(compared)[[1]] <- "these seeds"
  others <- length(graph$ids) - length(targets)
  everyone <- switch(asked$objective,
    ratio = others / length(targets),
    targets = length(targets),
    hit = 1,
    net = length(targets) - asked$cost * others
  )
  c(
    paste("What they reach in", count(ours$runs[[1]], "run"), "(95% limits):"),
    table_lines(c(beta, list(
      `any target` = with_limits(ours, "p_hit"),
      targets = with_limits(ours, "targets_infected"),
      `others, with seeds` = with_limits(ours, "others_infected"),
      # Rounded up, so that it claims no more than was proved.
      gap = paste0(ceiling(1000 * gap[shown] - 1e-9) / 10, "%")
    ))),
    "With 95% confidence, they are within the gap of the best possible seeds.",
    "", paste0(aim$heading, ":"),
    table_lines(c(beta, compared)),
    paste0(
      "Telling everyone: ", digits(everyone),
      if (asked$objective != "ratio") paste(", with", count(others, "other")),
      "."
    ),
    "delta_ci1 is the paper's score; link_share favours links to targets.",
    if (length(gap) > 1) {
      "Either may win at some beta: the seeds are chosen for their worst case."
    },
    if (rows < length(gap)) {
      paste(rows, "of", length(gap), "values of beta are shown; --all has all.")
    }
  )
}

print_full_comparison <- function(full) {
  old <- options(width = 130)
  on.exit(options(old))
  cat("\nSeeds by targeted collective influence:\n")
  print(full$seeds, n = Inf)
  cat("\nThe paper's methods, over 10,000 runs each:\n")
  print(full$result[order(full$result$beta), ], n = Inf)
}

closing_lines <- function(asked, plotted, notes) {
  saved <- c(
    if (!is.null(asked$out)) paste("the seeds as", asked$out),
    if (plotted) paste("the plot as", asked$plot)
  )
  text <- c(
    if (length(saved) > 0) paste("Saved", paste(saved, collapse = " and ")),
    if (!plotted && asked$plot != "none") {
      "There is no plot, since ggplot2 could not be installed."
    },
    notes
  )
  most <- if (asked$all) Inf else last_lines - 1
  c(if (length(text) > 0) "", wrap(text, most))
}
