# Runs the tests that reach the C code again, on special builds.
#
#   Rscript tools/test-c.R [sanitize] [valgrind] [gctorture]
#
# The default is the first: AddressSanitizer with UndefinedBehaviorSanitizer.
# The others are slow, so they make one call of each C routine instead.

source(file.path("tools", "setup.R"))
need_packages(declared("Imports"), "testthat")
modes <- commandArgs(trailingOnly = TRUE)
modes <- if (length(modes) > 0) modes else "sanitize"

# The files that reach the most C.
tests <- "testthat::test_dir(
  'tests/testthat', paste0(
    '^(core|estimate-(beta|like)|graph($|-ids|-merge|-describe)|read-body|',
    'scores|seeds|spread($|-groups|-mixes|-tally)|theory|compare-seeds|pool|',
    'explain|optimize-(certificate|sample|quotas|rules|robust))'
  ),
  reporter = 'check', package = 'targetspread', load_package = 'installed'
)"

calls <- function(each) {
  sprintf("library(targetspread)
    for (path in Sys.glob('tests/testthat/helper-*')) source(path)
    invisible(compiler::enableJIT(0))
    for (call in every_routine()) { suppressMessages(call()); %s }
    cat('Every routine ran.\\n')", each)
}

# Collecting at every allocation takes hours over all the R code, so it is on
# only from when a host opens until it closes.
torture <- "set.seed(1)
  expected <- suppressMessages(call())
  home <- asNamespace('targetspread')
  suppressMessages({
    on <- quote(gctorture(TRUE))
    trace('local_host', exit = on, print = FALSE, where = home)
    trace('close_host', quote(gctorture(FALSE)), print = FALSE, where = home)
    set.seed(1)
    found <- call()
    untrace(c('local_host', 'close_host'), where = home)
  })
  stopifnot(identical(found, expected))"

in_build <- function(code, makevars = NULL, variables = NULL, flags = NULL) {
  library <- tempfile()
  dir.create(library)
  install_targetspread(library, makevars)
  script <- tempfile()
  writeLines(code, script)
  libraries <- paste(c(library, .libPaths()), collapse = ":")
  run(
    file.path(R.home("bin"), "R"), c(flags, "--no-echo", "-f", script),
    env = c(paste0("R_LIBS=", shQuote(libraries)), "NOT_CRAN=true", variables)
  )
}

for (mode in modes) {
  message("== ", mode)
  switch(mode,
    sanitize = in_build(
      tests,
      c(
        "CC = gcc -fsanitize=address,undefined,float-cast-overflow",
        "CFLAGS = -O2 -g -fno-sanitize-recover=all -fno-omit-frame-pointer"
      ),
      c(
        # R itself leaks by design. The tests count the core's memory.
        "ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1",
        paste0(
          "LD_PRELOAD=", system2("gcc", "-print-file-name=libasan.so", TRUE)
        )
      )
    ),
    valgrind = in_build(
      calls("try(local({
        old <- options(targetspread.memory = 2000)
        on.exit(options(old))
        suppressMessages(call())
      }), silent = TRUE)"),
      flags = c("-d", paste(
        "valgrind --error-exitcode=1 --leak-check=full",
        "--show-leak-kinds=definite --errors-for-leak-kinds=definite"
      ))
    ),
    gctorture = in_build(calls(torture)),
    stop("Unknown mode: ", mode)
  )
}
