# Lints all the code, and type-checks the source: the C compiler with warnings
# as errors, and R's code analysis.

source(file.path("tools", "setup.R"))
apt_programs(c("clang-format", "clang-tidy"))
need_packages(declared("Imports"), "lintr", "codetools", "testthat")

find <- function(folders, pattern) {
  list.files(folders, pattern, full.names = TRUE, recursive = TRUE)
}

c_folders <- c("src", "inst", "tools")
run("clang-format", c("--dry-run", "--Werror", find(c_folders, "\\.[ch]$")))
run("clang-tidy", c(
  "--quiet", find(c_folders, "\\.c$"), "--",
  "-std=c99", "-Isrc/core", "-isystem", R.home("include")
), stderr = FALSE)

# A folder of the core may include only itself and those before it.
topics <- c(
  "base", "graph", "scores", "world", "simulate", "messages", "fit", "sample",
  "certify", "search"
)
for (i in seq_along(topics)) {
  code <- unlist(lapply(find(file.path("src/core", topics[i]), "[ch]$"), scan,
    what = "", sep = "\n", quiet = TRUE
  ))
  # The proof may use no tuned number.
  barred <- paste(collapse = "|", c(
    "R", "glue", "\\.\\.", sprintf("%s/", topics[-seq_len(i)]),
    if (topics[i] == "certify") "sample/(tuning|draw|sample)"
  ))
  if (any(grepl(paste0("#include *[<\"](", barred, ")"), code))) {
    stop("src/core/", topics[i], " includes R, the glue or a later folder.")
  }
}

# A library of its own, since other scripts may be running.
use_library(tempfile())
install_targetspread(.libPaths()[[1]], makevars = paste(
  "CFLAGS = -O2 -std=c99 -Werror -Wall -Wextra -Wpedantic -Wconversion",
  "-Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wcast-qual -Wvla",
  "-isystem", shQuote(R.home("include"))
))
library(targetspread)
problems <- utils::capture.output(codetools::checkUsagePackage(
  "targetspread",
  suppressLocalUnused = TRUE, suppressPartialMatchArgs = FALSE
))
# A name that two files define is silently that of the later one.
defined <- unlist(lapply(find("R", "\\.R$"), function(path) {
  lapply(Filter(is.call, as.list(parse(path))), \(x) deparse(x[[2]]))
}))
twice <- defined[duplicated(defined)]
problems <- c(problems, sprintf("%s is defined twice.", twice))
writeLines(problems)

# The linter must see the names that scripts and tests get from their helpers.
library(testthat)
helpers <- c(
  find("tests", "^helper"), "inst/paper/real.R",
  file.path(
    "inst/bench", c("common.R", "groups.R", "fit-cases.R", "speed-rows.R")
  )
)
for (expression in unlist(
  lapply(helpers, function(path) as.list(parse(path)))
)) {
  if (identical(expression[[1]], quote(`<-`))) {
    assign(as.character(expression[[2]]), function(...) NULL)
  }
}
scripts <- find(c("R", "tests", "tools", "inst", "vignettes"), "\\.(R|Rmd)$")
lints <- lapply(c(scripts, find("exec", ".")), lintr::lint)
invisible(lapply(Filter(length, lints), print))
quit(status = if (length(problems) + sum(lengths(lints)) > 0) 1 else 0)
