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

# Installs the programs that are lacking, `with` other packages that they need.
# A package is named by its program where the two differ.
apt_programs <- function(packages, with = NULL) {
  programs <- methods::allNames(packages)
  lacks <- !has_program(ifelse(nzchar(programs), programs, packages))
  apt_install(c(packages[lacks], if (any(lacks)) with))
}

# What test-systems.R needs in every run.
system_programs <- c(
  "clang", "make",
  `x86_64-w64-mingw32-gcc-posix` = "gcc-mingw-w64-x86-64-posix"
)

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

# As need_packages(), but gives whether they could be had.
want_packages <- function(versions) {
  try(suppressWarnings(need_packages(versions)), silent = TRUE)
  length(lacking(versions)) == 0
}

source_files <- function() {
  folders <- c("R", "exec", "inst", "man", "src")
  files <- c(
    "DESCRIPTION", "LICENSE", "NAMESPACE",
    list.files(folders, full.names = TRUE, recursive = TRUE)
  )
  sort(files[!grepl("\\.(o|so|dll)$", files)], method = "radix")
}

# Lines that change with the content of anything that a build depends on.
source_stamp <- function() {
  files <- c(source_files(), tools::makevars_user())
  c(R.version.string, R.version$platform, paste(tools::md5sum(files), files))
}

# Builds from a copy, so that no object file is left or reused. `makevars` are
# lines that override R's own. Without them, an up-to-date build is kept.
install_targetspread <- function(library = own_library, makevars = NULL) {
  stamp <- source_stamp()
  # Inside the installed package, so that any other build removes it.
  stamp_file <- file.path(library, "targetspread", "sources.md5")
  if (is.null(makevars) && file.exists(stamp_file) &&
    identical(readLines(stamp_file), stamp)) {
    return(invisible())
  }
  copy <- file.path(tempfile(), "targetspread")
  copies <- file.path(copy, source_files())
  lapply(unique(dirname(copies)), dir.create, FALSE, recursive = TRUE)
  file.copy(source_files(), copies, copy.mode = FALSE)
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
  if (is.null(makevars)) {
    writeLines(stamp, stamp_file)
  }
}
