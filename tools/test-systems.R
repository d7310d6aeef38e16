# Builds the core without R for several systems, runs tools/core/test-base.c on
# each, and checks that tools/core/driver.c prints the same hashes on all.
#
#   Rscript tools/test-systems.R [release]
#
# The default compares GCC with Clang, runs the thread sanitizer, and compiles
# for Windows. `release` also runs the Windows build under Wine, and builds for
# ARM under QEMU. It needs Linux on x86-64.

source(file.path("tools", "setup.R"))
release <- identical(commandArgs(trailingOnly = TRUE), "release")
apt_programs(system_programs)

# `cc` compiles, and `runner` starts a program; NA if it is only compiled. The
# native builds may use all that this processor has, fused multiply-add too.
systems <- list(
  sanitizer = list(cc = "gcc -O1 -g -fsanitize=thread"),
  gcc = list(cc = "gcc -O2 -march=native", glue = TRUE),
  clang = list(cc = "clang -O2 -march=native"),
  windows = list(
    cc = "x86_64-w64-mingw32-gcc-posix -O2 -static -Wall -Wextra -Werror",
    runner = if (release) "wine" else NA, glue = TRUE
  )
)
if (release) {
  apt_programs(
    c(
      "wine",
      `qemu-aarch64` = "qemu-user",
      `aarch64-linux-gnu-gcc` = "gcc-aarch64-linux-gnu"
    ),
    with = c("wine64", "libc6-dev-arm64-cross")
  )
  arm <- c("qemu-aarch64", "-L", "/usr/aarch64-linux-gnu")
  systems$arm_gcc <- list(cc = "aarch64-linux-gnu-gcc -O2", runner = arm)
  systems$arm_clang <- list(
    cc = "clang -O2 --target=aarch64-linux-gnu", runner = arm
  )
  Sys.setenv(WINEPREFIX = file.path(tempdir(), "wine"), WINEDEBUG = "-all")
}

# Gives the folder with the two programs.
build <- function(system) {
  folder <- tempfile()
  dir.create(folder)
  run("make", c(
    "-s", "-f", file.path("tools", "core", "Makefile"),
    paste0(c("CC=", "OUT=", "R_INCLUDE="), c(
      system$cc, folder, R.home("include")
    )),
    "programs", if (isTRUE(system$glue)) "glue"
  ))
  folder
}

output_of <- function(command) {
  lines <- suppressWarnings(
    system2(command[[1]], shQuote(command[-1]), stdout = TRUE, timeout = 600)
  )
  if (!is.null(attr(lines, "status"))) {
    writeLines(lines)
    stop(paste(command, collapse = " "), " failed.", call. = FALSE)
  }
  sub("\r$", "", lines)
}

# The driver can't reach every line, so the compiled code is searched for what
# src/core/base/maths.h rules out. Fits go through R's own log() in any case.
inspect <- function(folder) {
  objects <- dir(file.path(folder, "src"), recursive = TRUE, full.names = TRUE)
  inexact <- "\\s(log(1p|2|10)?|exp(m1|2)?|pow|cbrt|[lt]gamma|erfc?)[fl]?-0x"
  for (object in objects) {
    code <- output_of(c("objdump", "--disassemble", "--reloc", object))
    if (any(grepl("\\svfn?m(add|sub)", code))) {
      stop(basename(object), " fuses multiply and add: include base/maths.h.")
    }
    if (!grepl("/fit/|glue_fit", object) && any(grepl(inexact, code))) {
      stop(basename(object), " calls the C library in place of base/maths.h.")
    }
  }
}

expected <- NULL
for (name in names(systems)) {
  runner <- systems[[name]]$runner
  folder <- build(systems[[name]])
  if (name == "gcc") {
    inspect(folder)
  }
  if (anyNA(runner)) {
    message(name, ": compiles")
    next
  }
  output_of(c(runner, file.path(folder, "test-base.exe")))
  # Threads, and whether to use AVX2.
  for (settings in list(c(3, 1), c(1, 0))) {
    found <- output_of(c(runner, file.path(folder, "driver.exe"), settings))
    expected <- if (is.null(expected)) found else expected
    if (length(found) == 0 || !identical(found, expected)) {
      writeLines(sprintf("- %s", setdiff(expected, found)))
      writeLines(sprintf("+ %s", setdiff(found, expected)))
      stop(name, " gives other answers, with ", toString(settings), ".")
    }
  }
  message(name, ": the same ", length(found), " hashes")
}
if (release) {
  writeLines(expected)
}
