# Runs R CMD check --as-cran, and with it the tests. A note counts as a failure.
#
#   Rscript tools/test.R [cran]
#
# `cran` runs it as CRAN does: without the slow tests, the real data or this
# user's Makevars. Either way, it reports the processor's time.

source(file.path("tools", "setup.R"))
apt_programs(c("pandoc", "qpdf", "pngquant"))
need_packages(declared("Imports", "Suggests"))

Sys.setenv(
  NOT_CRAN = "true", R_RD4PDF = "times,hyper", `_R_CHECK_TIMINGS_` = "2",
  # These three need the network, or a JavaScript engine.
  `_R_CHECK_CRAN_INCOMING_REMOTE_` = "false",
  `_R_CHECK_SYSTEM_CLOCK_` = "false",
  `_R_CHECK_RD_MATH_RENDERING_` = "false"
)
# These notes depend on the clock, and so on what else the machine is doing: an
# example's seconds, and the ratios of CPU time to elapsed time.
Sys.setenv(
  `_R_CHECK_EXAMPLE_TIMING_THRESHOLD_` = "1e9",
  `_R_CHECK_EXAMPLE_TIMING_CPU_TO_ELAPSED_THRESHOLD_` = "1e9",
  `_R_CHECK_INSTALL_TIMING_CPU_TO_ELAPSED_THRESHOLD_` = "1e9",
  `_R_CHECK_TEST_TIMING_CPU_TO_ELAPSED_THRESHOLD_` = "1e9",
  `_R_CHECK_VIGNETTE_TIMING_CPU_TO_ELAPSED_THRESHOLD_` = "1e9"
)
if (Sys.getenv("TARGETSPREAD_DATA") != "") {
  Sys.setenv(TARGETSPREAD_DATA = normalizePath(Sys.getenv("TARGETSPREAD_DATA")))
}
cran <- identical(commandArgs(trailingOnly = TRUE), "cran")
if (cran) {
  Sys.unsetenv(c("NOT_CRAN", "TARGETSPREAD_DATA"))
  Sys.setenv(R_MAKEVARS_USER = tempfile())
  writeLines(character(), Sys.getenv("R_MAKEVARS_USER"))
}
if (!has_program("qpdf")) {
  # The check asks for it, but the package has no PDF for it to shrink.
  Sys.setenv(R_QPDF = Sys.which("true"))
}
pandoc <- rmarkdown::pandoc_available()
if (!pandoc) {
  message("Without pandoc, the vignettes and the README are not checked.")
  Sys.setenv(`_R_CHECK_CRAN_INCOMING_` = "false")
}
manual <- all(has_program(c("pdflatex", "tidy")))

package <- getwd()
folder <- file.path(package, ".library", "check")
unlink(folder, recursive = TRUE)
dir.create(folder)
setwd(folder)
run_r("CMD", "build", if (!pandoc) "--no-build-vignettes", package)
time <- system.time(try(run_r(
  "CMD", "check", "--as-cran", if (!manual) "--no-manual",
  # The build has just run the vignettes.
  if (!cran) "--no-vignettes",
  if (!pandoc) "--ignore-vignettes", Sys.glob("targetspread_*.tar.gz")
)))
message(sprintf(
  "The check took %.0f seconds of CPU time.",
  time[["user.child"]] + time[["sys.child"]]
))

read_logs <- function(pattern) {
  unlist(lapply(Sys.glob(file.path("targetspread.Rcheck", pattern)), readLines))
}
output <- read_logs("tests/testthat.Rout*")
line <- utils::tail(grep("FAIL [0-9]+ .* PASS [0-9]+", output, value = TRUE), 1)
counts <- as.integer(unlist(regmatches(line, gregexpr("\\b[0-9]+\\b", line))))
clean <- "Status: OK" %in% read_logs("00check.log") && isTRUE(counts[2] == 0)
if (length(counts) == 4) {
  if (counts[[1]] + counts[[2]] > 0) {
    writeLines(output)
  }
  total <- sprintf(
    "%d passed, %d failed, %d skipped", counts[[4]], counts[[1]], counts[[3]]
  )
  writeLines(total, "count.txt")
  writeLines(total)
}
quit(status = if (clean) 0 else 1)
