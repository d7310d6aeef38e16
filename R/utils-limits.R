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
#' | Groups in [estimate_spread()] | 10,000 |
#' | A formula of [fit_spread()] | 1,000 terms, and 2 GB of distinct rows |
#' | Threads | 1,024, and never more than the processors |
#' | `gamma` | 1 million steps, or `Inf` |
#' | Messages kept by [message_passing()] under a fixed period | 1 billion |
#' | A file that is not a table in UTF-8 | 2 GB |
#'
#' A packed file may not grow past 2 GB and also past 50 times its size. A file
#' may not declare more than a million nodes and also more than 1,000 for each
#' of its bytes. The rows of [trace_sir()] can't be known in advance, so it may
#' stop only when it gets there.
#'
#' Memory usually runs out first. A graph holds 16 bytes an edge and 8 a node,
#' beside its attributes and the text of its ids. Many runs of large outbreaks
#' take some 16 more bytes an edge, and each thread 33 an edge and 37 a node. An
#' undirected edge counts twice with geometric recovery, the threshold model, or
#' a probability for each direction. Threads are left idle rather than take more
#' than 4 GB together, or than `targetspread.memory` if that is set. Where one
#' thread would need over 8 GB, a method is used that needs little and is
#' several times slower. A deadline with a period of more than one step takes
#' that memory again for each doubling of the period, up to the deadline.
#'
#' Running out of memory is an ordinary error, and Ctrl-C an ordinary interrupt:
#' the work so far is freed, and the next call runs as usual. A simulation stops
#' in the middle of an outbreak if need be. R's own functions can't be stopped,
#' which shows on tens of millions of edges in two places: a formula for `beta`
#' that is more than arithmetic on the degrees, and [message_passing()] on a
#' directed graph or under the threshold model.
#'
#' @section Options:
#' None of these changes a result.
#'
#' * `targetspread.threads`: a whole number, 2 by default. A forked process,
#'   such as one of `parallel::mclapply()`, uses one thread.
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
#' Probabilities are held to within \eqn{2^{-63}}, and the weights of
#' [linear_threshold()] to within \eqn{2^{-31}}.
#'
#' @section Other systems:
#' The C code rounds every operation as IEEE 754 prescribes, and has its own
#' logarithm and exponential. From the same numbers and the same seed, its
#' outbreaks, scores, message passing, seeds and bounds were identical on every
#' system tried: builds for Linux and Windows, for Intel and ARM, by GCC and
#' Clang. The README says how. What can differ is this:
#'
#' * **The last digits of what R computes**, since R takes `log()` and its kin
#'   from the system, and `sum()` has more precision on Intel than on Apple's
#'   processors. That covers the 95% limits, the epidemic threshold, and fitted
#'   parameters, which agree only to the tolerance of the fit. The layout of a
#'   plotted network may differ too.
#' * **Whatever follows from such a number.** A chance that differs in its last
#'   bit has the same distribution of outbreaks, but may give other runs, and
#'   other seeds where two sets are nearly tied. It may come from a fit, from a
#'   formula with more than `+ - * /` and `sqrt()`, from merging repeated edges,
#'   or from R's reading of a decimal with many digits. To rule that out, round
#'   the chances, or share them with [saveRDS()]. [optimize_seeds()] also sizes
#'   its samples, and stops, by the 95% limits.
#' * **What other packages draw**: igraph's random graphs, and so the results of
#'   [paper_results()].
#' * **Any result** on 32-bit Intel, or if the package is compiled with
#'   `-ffast-math` or `-ffp-contract=fast`.
#'
#' @examples
#' old <- options(targetspread.threads = 1)
#' options(old)
#' @name targetspread-limits
NULL

limits <- list(
  nodes = 2e8, edges = 1e9, runs = 1e9, rows = 1e8, threads = 1024,
  gamma = 1e6, groups = 1e4, bytes = 2e9, terms = 1000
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
