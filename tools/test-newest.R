# Runs the tests against the newest versions on CRAN that install under this R.
# A deprecation warning fails them. The first run compiles for about twenty
# minutes.

source(file.path("tools", "setup.R"))
newest <- paste0(own_library, "-newest")
use_library(newest)
wanted <- names(declared("Imports", "Suggests"))
available <- utils::available.packages()
needed <- tools::package_dependencies(wanted, available, recursive = TRUE)
wanted <- intersect(c(wanted, unlist(needed)), rownames(available))
outdated <- lacking(stats::setNames(available[wanted, "Version"], wanted))
if (length(outdated) > 0) {
  install_from_cran(outdated)
}
install_targetspread(newest)

for (package in c(
  "igraph", "ggplot2", "data.table", "cli", "future", "testthat"
)) {
  message(package, " ", utils::packageVersion(package))
}
Sys.setenv(NOT_CRAN = "true")
testthat::test_dir(
  "tests/testthat",
  reporter = "check", package = "targetspread", load_package = "installed",
  stop_on_warning = TRUE
)
