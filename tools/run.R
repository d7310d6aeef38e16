# The main job: from a network's file to the best seeds, in one screen of text
# and one picture. `--help` has the options.

# The user's paths are relative to where they are, which may be anywhere.
script <- sub(
  "^--file=", "", grep("^--file=", commandArgs(), value = TRUE)[[1]]
)
start <- setwd(file.path(dirname(gsub("~+~", " ", script, fixed = TRUE)), ".."))
for (part in c("options", "input", "beta", "answer", "report", "files")) {
  source(file.path("R", paste0("command-", part, ".R")))
}
asked <- read_options_or_quit(commandArgs(trailingOnly = TRUE))

source(file.path("tools", "setup.R"))
suggested <- declared("Suggests")
need_packages(declared("Imports"))
can_plot <- asked$plot != "none" && want_packages(suggested["ggplot2"])
install_targetspread()
setwd(start)
library(targetspread)
options(width = 80, cli.width = 80, cli.condition_width = Inf)
if (!isatty(stderr())) {
  options(cli.progress_show_after = Inf)
}
set.seed(1)

diary <- new_diary()
diary$keep({
  check_outputs(asked)
  graph <- load_graph(asked, \(package) want_packages(suggested[package]))
  targets <- choose_targets(graph, asked)
  reading <- diary$take()
  beta <- choose_beta(graph, asked$beta)
  answer <- find_answer(graph, targets, beta$values, asked)
  writeLines(report(graph, targets, beta, answer, asked, reading, diary$take()))
  if (!is.null(asked$out)) {
    save_seeds(answer$seeds, asked$out)
  }
  full <- if (asked$all) full_comparison(graph, targets, beta$values, asked)
  if (asked$all) {
    print_full_comparison(full)
  }
  if (can_plot) {
    save_picture(graph, targets, answer, full$with_net, asked$plot)
  }
  writeLines(closing_lines(asked, can_plot, diary$take()))
})
