#' Limits and options
#'
#' How large a job can be, and the options that control how it runs.
#'
#' @section Limits:
#' Past one of these, a function stops with an error before it allocates
#' memory for the job.
#'
#' | What | At most |
#' |---|---|
#' | Nodes | 200 million |
#' | Edges | 1 billion |
#' | Runs | 1 billion |
#' | Rows in one result | 100 million |
#' | Threads | 1,024, and never more than the processors |
#' | `gamma` | 1 million steps |
#' | Messages kept by [message_passing()] under a fixed period | 1 billion |
#' | A file, once unpacked | 2 GB |
#'
#' A file may not declare more than a million nodes and also more than 1,000
#' for each of its bytes. The rows of [trace_sir()] can't be known in advance,
#' so it may stop only when it gets there.
#'
#' Memory usually runs out first. A graph holds 16 bytes an edge and 8 a node,
#' beside its attributes and the text of its ids. Running out of memory is an
#' ordinary error, and Ctrl-C an ordinary interrupt: the work so far is freed,
#' and the next call runs as usual. A simulation looks for Ctrl-C between runs,
#' so one outbreak of tens of millions of nodes can delay it.
#'
#' @section Options:
#' None of these changes a result.
#'
#' * `targetspread.threads`: a whole number, 2 by default. A forked process,
#'   such as one of `parallel::mclapply()`, uses one thread. So does a build
#'   without OpenMP.
#' * `targetspread.memory`: a number, the bytes of working memory that one call
#'   into C may take. No limit by default.
#' * `targetspread.simd`: `FALSE` turns off the AVX2 instructions that are
#'   otherwise used where the processor has them.
#'
#' Jobs that take more than two seconds show a progress bar, which
#' `options(cli.progress_show_after = Inf)` turns off.
#'
#' @section Random numbers:
#' [set.seed()] fixes every result, on any number of threads or workers and
#' with any instruction set. The numbers drawn under a given seed may change
#' between releases of the package, so record its version with your results.
#' A function that needs no randomness leaves R's generator untouched.
#'
#' @examples
#' old <- options(targetspread.threads = 1)
#' options(old)
#' @name targetspread-limits
NULL

limits <- list(
  nodes = 2e8, edges = 1e9, runs = 1e9, rows = 1e8, threads = 1024,
  gamma = 1e6, bytes = 2e9
)

check_limit <- function(count, what, cure = NULL) {
  if (count > limits[[what]]) {
    fail(
      "{big(count)} {what} are more than the limit of {big(limits[[what]])}.",
      i = paste(cure, "See {.code ?`targetspread-limits`}.")
    )
  }
}

check_runs <- function(runs) {
  check_count(runs, "runs", most = limits$runs)
}
