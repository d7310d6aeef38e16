# Runs the command exec/targetspread from these sources, after installing what
# it lacks. `--help` has the options.

# The user's paths are relative to where they are, which may be anywhere.
script <- sub(
  "^--file=", "", grep("^--file=", commandArgs(), value = TRUE)[[1]]
)
start <- setwd(file.path(dirname(gsub("~+~", " ", script, fixed = TRUE)), ".."))
arguments <- commandArgs(trailingOnly = TRUE)
if ("--help" %in% arguments) {
  # This needs no build.
  source(file.path("R", "optimize-goal.R"))
  source(file.path("R", "command-options.R"))
  writeLines(command_help())
  quit()
}
source(file.path("tools", "setup.R"))
suggested <- declared("Suggests")
need_packages(declared("Imports"))
install_targetspread()
setwd(start)
quit(status = targetspread:::run_command(
  arguments, \(package) want_packages(suggested[package])
))
