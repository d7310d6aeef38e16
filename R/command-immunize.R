# The command with --immunize.

# `given` are the names of the options on the command line.
check_immunize_options <- function(asked, given) {
  for_seeds <- c(
    "objective", "by", "cost", "min-targets", "max-others", "seedable",
    "accept", "all"
  )
  if (!asked$immunize) {
    for (name in intersect(c("sources", "efficacy"), given)) {
      fail_usage("--{name} is only for --immunize.")
    }
  } else if (any(for_seeds %in% given)) {
    fail_usage("--immunize does not take --{intersect(given, for_seeds)[[1]]}.")
  } else if (length(asked$beta) != 1) {
    fail_usage("--immunize needs one value of --beta.")
  }
}

# `shown` are the attributes for --out, and `held` is from new_holder().
answer_immunization <- function(graph, asked, shown, held, provide) {
  task <- new_task(graph, replace(asked, "seedable", TRUE))
  task$pool["nodes"] <- list(if (!is.null(asked$candidates)) {
    matching_nodes(graph$node_data, asked$candidates, "--candidates")
  })
  reading <- held$peek()
  found <- optimize_immunization(
    graph, task$audience, task$n, task$model, asked$sources, task$pool,
    asked$efficacy,
    effort = asked$effort %||% 1, memory = asked$memory
  )
  writeLines(c(
    network_lines(graph, asked, reading, identity), "",
    screen_text(paste0(
      count_of(nrow(found), "node"), " to immunize, to protect ",
      count_of(length(task$targets), "target"), ":"
    )),
    screen_text(id_list(found$node), indent = 2), "", immunization_lines(found)
  ))
  kept <- if (!is.null(asked$out)) {
    save_field_list(plain_table(c(
      as.list(found)[c("rank", "node")],
      take_rows(graph$node_data[shown], match(found$node, graph$ids)),
      lapply(attr(found, "gains")["targets_averted"], signif, 3)
    )), asked$out)
  }
  on.exit(writeLines(kept_lines(kept)))
  plotted <- asked$plot != "none" && provide("ggplot2")
  if (plotted) {
    kept <- c(kept, save_plot(ggplot2::autoplot(found), asked$plot))
  }
  notes <- setdiff(held$take(), reading)
  writeLines(closing_lines(asked, plotted, notes, length(shown)))
}
