# The main job: chooses seeds, compares the methods, and saves the plot.

usage <- "Usage: Rscript tools/run.R [NETWORK [TARGETS]] [--n=4]
                           [--beta=0.1,0.2] [--plot=comparison.png]

NETWORK  a file that read_network() reads; by default, a random graph
TARGETS  ids between commas or spaces, or a file with one on each line;
         by default, a random cluster of 10
"

arguments <- commandArgs(trailingOnly = TRUE)
flagged <- startsWith(arguments, "--")
known <- grepl("^--(n|beta|plot)=.", arguments)
if (any(flagged & !known)) {
  cat(usage)
  quit(status = if ("--help" %in% arguments) 0 else 2)
}
option <- function(name, default) {
  given <- arguments[startsWith(arguments, paste0("--", name, "="))]
  if (length(given) > 0) sub("^[^=]*=", "", given[[1]]) else default
}
items <- function(text) trimws(unlist(strsplit(text, ",", fixed = TRUE)))
numbers <- function(text) utils::type.convert(items(text), as.is = TRUE)
inputs <- arguments[!flagged]

# The user's paths are relative to where they are, which may be anywhere.
script <- sub(
  "^--file=", "", grep("^--file=", commandArgs(), value = TRUE)[[1]]
)
start <- setwd(file.path(dirname(gsub("~+~", " ", script, fixed = TRUE)), ".."))
source(file.path("tools", "setup.R"))
need_packages(c(declared("Imports"), declared("Suggests")["ggplot2"]))
if (grepl("\\.(graphml|gml|xml)\\b", tolower(inputs[1]))) {
  need_packages(declared("Suggests")["igraph"])
}
if (grepl("\\.xlsx?$", tolower(inputs[1]))) {
  need_packages(declared("Suggests")["readxl"])
}
install_targetspread()
setwd(start)
library(targetspread)
options(width = 130, rlang_backtrace_on_error = "none")
set.seed(1)

graph <- if (length(inputs) > 0) {
  read_network(inputs[[1]])
} else {
  ends <- matrix(sample.int(10000, 40000, replace = TRUE), ncol = 2)
  suppressMessages(as_spread_graph(ends, nodes = 1:10000))
}
print(graph)

targets <- if (length(inputs) < 2) {
  sample_targets(graph, min(10, ceiling(nrow(graph_nodes(graph)) / 4)))
} else if (length(inputs) == 2 && utils::file_test("-f", inputs[[2]])) {
  connection <- file(inputs[[2]], encoding = "UTF-8-BOM")
  setdiff(trimws(readLines(connection, warn = FALSE)), "")
} else {
  items(inputs[-1])
}
shown <- format(targets, scientific = FALSE, trim = TRUE, justify = "none")
cat("\nTargets:", toString(shown, 100))

n <- numbers(option("n", "4"))
seeds <- select_seeds(graph, targets, n)
cat("\n\nSeeds by targeted collective influence:\n")
print(seeds)

beta <- numbers(option("beta", "0.05,0.1,0.15,0.2,0.25,0.3"))
result <- compare_methods(graph, targets, n, beta, runs = 10000, ties = "first")
cat("\nThe paper's methods, over 10,000 runs each:\n")
print(result[order(result$beta), ], n = Inf)

plot <- option("plot", "comparison.png")
ggplot2::ggsave(
  plot, ggplot2::autoplot(result),
  width = 7, height = 4.5, dpi = 150
)
cat("\nSaved the plot as ", plot, "\n", sep = "")
