# Shared by the scripts in this folder, which run from the package's folder.
# What a machine lacks is installed into .library there. As root on Debian,
# ready-built packages come from apt instead.

own_library <- file.path(getwd(), ".library", getRversion()[, 1:2])

use_library <- function(path) {
  dir.create(path, recursive = TRUE, showWarnings = FALSE)
  .libPaths(c(path, .libPaths()))
  Sys.setenv(R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep))
}
use_library(own_library)
Sys.setenv(MAKEFLAGS = Sys.getenv("MAKEFLAGS", "-j2"))

run <- function(command, arguments = character(), ...) {
  if (system2(command, shQuote(arguments), ...) != 0) {
    stop(basename(command), " ", arguments[1], " failed.", call. = FALSE)
  }
}

run_r <- function(...) {
  run(file.path(R.home("bin"), "R"), c(...))
}

has_program <- function(program) {
  nzchar(Sys.which(program))
}

# Installs those of `packages` that apt has, if it can be used.
apt_install <- function(packages) {
  if (length(packages) > 0 && has_program("apt-get") &&
    Sys.info()[["effective_user"]] == "root") {
    Sys.setenv(DEBIAN_FRONTEND = "noninteractive")
    run("apt-get", c("update", "-qq"))
    known <- system2("apt-cache", "pkgnames", stdout = TRUE)
    run("apt-get", c(
      "install", "-y", "-qq", "--no-install-recommends",
      intersect(packages, known)
    ), stdout = FALSE)
  }
}

# The packages in fields of DESCRIPTION, as least versions named by package.
declared <- function(...) {
  entries <- trimws(unlist(strsplit(read.dcf("DESCRIPTION", c(...)), ",")))
  least <- ifelse(grepl(">=", entries), gsub(".*>= *|\\)", "", entries), "0.0")
  stats::setNames(least, sub("[ (].*", "", entries))
}

lacking <- function(versions) {
  has <- function(package) {
    nzchar(system.file(package = package)) &&
      utils::packageVersion(package) >= versions[[package]]
  }
  Filter(Negate(has), names(versions))
}

install_from_cran <- function(packages) {
  if ("@CRAN@" %in% getOption("repos")) {
    utils::chooseCRANmirror(ind = 1)
  }
  # Otherwise fs, which testthat needs, asks for a system library.
  Sys.setenv(USE_BUNDLED_LIBUV = "1")
  utils::install.packages(packages, .libPaths()[[1]], Ncpus = 2)
}

# `versions` are from declared(), and `...` are more names.
need_packages <- function(versions, ...) {
  versions[setdiff(c(...), names(versions))] <- "0.0"
  if (R.home() == "/usr/lib/R") {
    apt_install(sprintf("r-cran-%s", tolower(lacking(versions))))
  }
  if (length(lacking(versions)) > 0) {
    install_from_cran(lacking(versions))
  }
  if (length(lacking(versions)) > 0) {
    stop("Could not install ", toString(lacking(versions)), ".", call. = FALSE)
  }
}

# Builds from a copy, so that no object file is left or reused. `makevars` are
# lines that override R's own.
install_targetspread <- function(library = own_library, makevars = NULL) {
  copy <- file.path(tempfile(), "targetspread")
  dir.create(copy, recursive = TRUE)
  parts <- c("DESCRIPTION", "LICENSE", "NAMESPACE", "R", "inst", "man", "src")
  file.copy(parts, copy, recursive = TRUE, copy.mode = FALSE)
  unlink(
    list.files(copy, "\\.(o|so|dll)$", full.names = TRUE, recursive = TRUE)
  )
  if (!is.null(makevars)) {
    Sys.setenv(R_MAKEVARS_USER = tempfile())
    on.exit(Sys.unsetenv("R_MAKEVARS_USER"))
    writeLines(makevars, Sys.getenv("R_MAKEVARS_USER"))
  }
  message("Building targetspread ...")
  log <- suppressWarnings(tools::Rcmd(
    shQuote(c("INSTALL", "--no-test-load", "-l", library, copy)),
    stdout = TRUE, stderr = TRUE
  ))
  if (!is.null(attr(log, "status"))) {
    writeLines(log)
    stop("The package did not build.", call. = FALSE)
  }
}
