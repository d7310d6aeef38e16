# The files that the command writes. Each is saved by save_file().

is_workbook_name <- function(path) {
  isTRUE(grepl("\\.xlsx$", path, ignore.case = TRUE))
}

save_field_list <- function(table, file) {
  # More digits would be noise.
  measured <- names(table) %in% c("targets_gain", "others_gain", "reserve_loss")
  table[measured] <- lapply(table[measured], signif, 3)
  write <- if (is_workbook_name(file)) write_workbook else write_csv
  save_file(file, \(draft) write(table, draft), is_field_list)
}

write_workbook <- function(table, file) {
  # A spreadsheet keeps only 15 digits of a number.
  long <- vapply(table, \(x) is_long_number(x) || is.factor(x), NA)
  table[long] <- lapply(table[long], written_text)
  strictly(openxlsx::write.xlsx(table, file, firstRow = TRUE))
}

write_csv <- function(table, file) {
  rows <- do.call(paste, c(unname(lapply(table, csv_cells)), sep = ","))
  plain <- grepl("^[A-Za-z][A-Za-z0-9_.]*$", names(table))
  header <- ifelse(plain, names(table), csv_cells(names(table)))
  lines <- paste0(c(paste(header, collapse = ","), rows), "\n", collapse = "")
  bytes <- charToRaw(enc2utf8(lines))
  # Without a byte-order mark, Excel takes accents for another encoding.
  write_bytes(c(if (any(bytes > 127)) as.raw(c(239, 187, 191)), bytes), file)
}

# A list to which someone added a column or a sheet is their own work.
is_field_list <- function(path) {
  header <- if (!is_workbook_name(path)) {
    readLines(path, 1)
  } else if (length(openxlsx::getSheetNames(path)) == 1) {
    paste(names(openxlsx::read.xlsx(path, rows = 1)), collapse = ",")
  }
  has_bytes(header, paste0(
    "^(\\xef\\xbb\\xbf)?rank,node",
    "(,.*reserve,reserve_loss(,.*reserve_local_id)?)?$"
  ))
}

is_long_number <- function(x) {
  is.numeric(x) && any(abs(x) >= 1e15, na.rm = TRUE)
}

written_text <- function(x) {
  enc2utf8(if (is.object(x)) as.character(x) else id_text(x))
}

# Quotes don't stop a spreadsheet from running a formula; an apostrophe does.
# Text that starts with one gets another, so that dropping one undoes it.
csv_cells <- function(x) {
  text <- written_text(x)
  if (is.character(x) || is.factor(x)) {
    risky <- grepl("^['\t\r\n]|^\\s*[-=+@\uff1d\uff0b\uff0d\uff20]", text)
    text <- paste0("\"", ifelse(risky, "'", ""), gsub("\"", "\"\"", text), "\"")
  }
  replace(text, is.na(x), "")
}

# A network that is too large to draw whole gets a row for each site, by the
# first of these attributes that gives a fit number of rows.
picture_sites <- function(graph, names) {
  if (length(graph$ids) > formals(autoplot.spread_graph)$max_nodes) {
    Find(\(name) length(unique(graph$node_data[[name]])) %in% 2:1000, names)
  }
}

# `papers` is NULL, or a result of compare_methods() to add.
comparison_plot <- function(result, papers, asked) {
  if (!is.null(papers)) {
    names(papers)[names(papers) == "method"] <- "set"
    shared <- intersect(names(result), names(papers))
    result <- rbind(result[shared], papers[!papers$set %in% result$set, shared])
  }
  goal <- command_goal(asked)
  measure <- goal$column
  label <- NULL
  if (!measure %in% measures) {
    # It is drawn in the targets' place, and has no paired differences.
    values <- with_objective(result, goal)[interval_names(measure)]
    result <- result[!grepl("_difference|_added", names(result))]
    measure <- "targets_infected"
    result[interval_names(measure)] <- values
    label <- ggplot2::ylab(sub(" [(].*", "", goal$heading))
  } else if (!any(is.finite(result[[measure]]))) {
    measure <- "others_infected"
  } else if (!is.null(result$targets_added)) {
    measure <- sub("_infected$", "_added", measure)
  }
  several <- length(unique(result$beta)) > 1
  legend <- if (several) ggplot2::guide_legend(ncol = 4) else "none"
  ggplot2::autoplot(result, measure) + label +
    ggplot2::guides(colour = legend, shape = legend) +
    ggplot2::theme(
      legend.position = "bottom", legend.title = ggplot2::element_blank(),
      panel.spacing = grid::unit(1, "lines"),
      plot.margin = ggplot2::margin(24, 14, 10, 10)
    )
}

# The network at the middle value of beta, beside the comparison.
save_picture <- function(task, answer, papers, asked) {
  network <- ggplot2::autoplot(
    task$graph, answer$seeds, task$audience, middle_model(task),
    by = picture_sites(task$graph, c(asked$by, asked$per, asked$within))
  )
  comparison <- comparison_plot(answer$comparison, papers, asked)
  # Measuring text needs a device, and the default would leave a file behind.
  grDevices::png(tempfile())
  on.exit(grDevices::dev.off())
  place <- function(plot, x, width) {
    grid::grobTree(
      ggplot2::ggplotGrob(plot),
      vp = grid::viewport(x, width = width, just = "left")
    )
  }
  both <- grid::grobTree(place(network, 0, 0.58), place(comparison, 0.58, 0.42))
  save_plot(both, asked$plot)
}

save_plot <- function(plot, path) {
  # A PDF is compressed through a file of its own, whose failure is not seen.
  plain <- if (tolower(tools::file_ext(path)) == "pdf") {
    list(compress = FALSE)
  }
  save_file(path, function(draft) {
    rlang::exec(
      ggplot2::ggsave, draft, plot,
      width = 13, height = 6.5, dpi = 150, bg = "white", !!!plain
    )
  }, is_our_picture)
}

# By its size: 1950 by 975 pixels in a PNG, or 936 by 468 points in a PDF.
is_our_picture <- function(path) {
  bytes <- first_bytes(path, 1e7)
  identical(bytes[13:24], c(
    charToRaw("IHDR"), writeBin(c(1950L, 975L), raw(), endian = "big")
  )) || length(grepRaw("/Count 1 /MediaBox \\[0 0 936 468", bytes)) > 0
}
