# Runs benchmarks from inst/bench. The machine should be idle.
#
#   Rscript tools/bench.R NAME...
#
# ?`targetspread-performance` names them.

source(file.path("tools", "setup.R"))
need_packages(declared("Imports"), "igraph", "callr", "RSpectra")
install_targetspread()
if (Sys.getenv("TARGETSPREAD_DATA") != "") {
  Sys.setenv(TARGETSPREAD_DATA = normalizePath(Sys.getenv("TARGETSPREAD_DATA")))
}
names <- commandArgs(trailingOnly = TRUE)
setwd(file.path("inst", "bench"))
for (name in if (length(names) > 0) names else "speed") {
  run_r("--no-echo", "-f", paste0(name, ".R"))
}
