# Tests run.R and setup.R, which R CMD check can't see: tools/ is not in the
# built package.

source(file.path("tools", "setup.R"))
need_packages(declared("Imports"), "testthat", "withr", "optparse", "ggplot2")
install_targetspread()
testthat::test_dir(
  file.path("tools", "tests"),
  reporter = "check", stop_on_warning = TRUE
)
