# The files that run.R writes.

# Before the work is done, and so that no input is written over.
check_outputs <- function(asked) {
  outputs <- c(out = asked$out, plot = setdiff(asked$plot, "none"))
  whole <- function(paths) {
    folders <- normalizePath(dirname(paths), mustWork = FALSE)
    normalizePath(file.path(folders, basename(paths)), mustWork = FALSE)
  }
  taken <- whole(c(character(), asked$network, asked$nodes, asked$targets))
  for (name in names(outputs)) {
    path <- outputs[[name]]
    if (dir.exists(path) || !can_write(path)) {
      stop("--", name, " can't be written to ", path)
    }
    if (whole(path) %in% taken) {
      stop("--", name, " would write over ", path, ", which is in use here.")
    }
    taken <- c(taken, whole(path))
  }
}

# file.access() refuses good folders on network drives under Windows. A file
# that is there keeps its contents, and none is left behind.
can_write <- function(path) {
  if (!file.exists(path)) {
    path <- tempfile(tmpdir = dirname(path))
    on.exit(unlink(path))
  }
  opened <- try(suppressWarnings(close(file(path, "ab"))), silent = TRUE)
  !inherits(opened, "try-error")
}

# Quotes don't stop a spreadsheet from running a formula; an apostrophe does.
# An id that starts with one gets another, so that dropping one undoes it.
csv_ids <- function(ids) {
  if (is.numeric(ids)) {
    return(vapply(ids, format, "", scientific = FALSE, digits = 15))
  }
  ids <- enc2utf8(ids)
  risky <- grepl("^['\t\r\n]|^\\s*[-=+@\uff1d\uff0b\uff0d\uff20]", ids)
  paste0("\"", ifelse(risky, "'", ""), gsub("\"", "\"\"", ids), "\"")
}

save_seeds <- function(seeds, file) {
  rows <- paste(seeds$rank, csv_ids(seeds$node), sep = ",")
  writeLines(c("rank,node", rows), file, useBytes = TRUE)
}

# The network at the middle value of beta, beside the comparison. `full` is
# NULL, or a result of compare_methods() to add to that.
save_picture <- function(graph, targets, answer, full, file) {
  result <- answer$comparison
  beta <- sort(unique(result$beta))
  if (!is.null(full)) {
    names(full)[names(full) == "method"] <- "set"
    shared <- intersect(names(result), names(full))
    result <- rbind(result[shared], full[!full$set %in% result$set, shared])
  }
  objective <- attr(answer$seeds, "objective")
  if (objective == "net") {
    ends <- c("", "_lower", "_upper")
    result[paste0("targets_infected", ends)] <- result[paste0("net", ends)]
  }
  measure <- switch(objective,
    hit = "p_hit",
    ratio = if (any(is.finite(result$ratio))) "ratio" else "others_infected",
    "targets_infected"
  )
  network <- ggplot2::autoplot(
    graph, answer$seeds, audience(targets, seedable = TRUE),
    beta[[ceiling(length(beta) / 2)]]
  )
  legend <- if (length(beta) > 1) ggplot2::guide_legend(ncol = 3) else "none"
  comparison <- ggplot2::autoplot(result, measure) +
    (if (objective == "net") ggplot2::ylab("Targets less the cost of others")) +
    ggplot2::guides(colour = legend, shape = legend) +
    ggplot2::theme(
      legend.position = "bottom", legend.title = ggplot2::element_blank(),
      plot.margin = ggplot2::margin(24, 14, 10, 10)
    )
  # Measuring text needs a device, and the default would leave a file behind.
  grDevices::png(tempfile())
  on.exit(grDevices::dev.off())
  place <- function(plot, x, width) {
    grid::grobTree(
      ggplot2::ggplotGrob(plot),
      vp = grid::viewport(x, width = width, just = "left")
    )
  }
  both <- grid::grobTree(place(network, 0, 0.62), place(comparison, 0.62, 0.38))
  ggplot2::ggsave(file, both, width = 12, height = 6, dpi = 150, bg = "white")
}
