#' Experiments on several processes or machines
#'
#' [compare_methods()] with a list of target sets, [paper_results()] and
#' [paper_figure()] follow your `future::plan()`. The package never sets a plan.
#' Without one, or without the future and future.apply packages, the work is
#' done in the current process. Under the same [set.seed()], the result is
#' identical either way.
#'
#' @section On one machine:
#' ```r
#' future::plan("multisession", workers = 4)
#' options(targetspread.threads = 1)
#' set.seed(1)
#' result <- progressr::with_progress(paper_results(2, target_sets = 100))
#' ```
#' Workers take the package's options from the calling process, so set the
#' threads to the cores that each worker has. Progress is reported through
#' progressr, where that is installed.
#'
#' @section On a Slurm cluster:
#' Only the plan changes. The package must be installed on the compute nodes.
#' ```r
#' future::plan(
#'   future.batchtools::batchtools_slurm,
#'   workers = 20,
#'   resources = list(ncpus = 2, walltime = 3600, memory = 2048)
#' )
#' set.seed(1)
#' result <- paper_results(2, target_sets = 100)
#' ```
#' The names in `resources` are those of your cluster's batchtools template.
#' Networks are read or made in the calling process, and your own scoring
#' functions run there. For a graph above 500 MiB, raise
#' `options(future.globals.maxSize)`.
#'
#' @examples
#' graph <- data.frame(from = 1:49, to = 2:50)
#' compare_methods(graph, list(1:3, 20:22), n = 1, beta = 0.5, methods = "hds")
#' @name targetspread-parallel
NULL

# lapply(items, task, shared), on the user's plan. Each item gets a seed drawn
# here, so that it does not matter where or in what order it runs.
sweep_tasks <- function(items, task, shared, name) {
  seeds <- sample.int(.Machine$integer.max, length(items))
  jobs <- unname(Map(function(...) list(...), item = items, seed = seeds))
  report <- progress_reporter(name, environment())
  step <- NULL
  if (length(items) > 1 && isNamespaceLoaded("progressr")) {
    step <- progressr::progressor(length(items))
  }
  if (length(items) > 1 && has_workers()) {
    ours <- options()[startsWith(names(options()), "targetspread.")]
    return(future.apply::future_lapply(
      jobs, run_job,
      task = task, shared = shared, step = step, settings = ours,
      future.seed = NULL, future.packages = "targetspread"
    ))
  }
  lapply(seq_along(jobs), function(i) {
    if (is.null(step)) {
      report((i - 1) / length(jobs))
    }
    run_job(jobs[[i]], task, shared, step)
  })
}

# There is no plan unless future is loaded, so this never loads it.
has_workers <- function() {
  if (!isNamespaceLoaded("future") || inherits(future::plan(), "sequential")) {
    return(FALSE)
  }
  found <- has_package("future.apply")
  if (!found) {
    tell(
      "Install {.pkg future.apply} to use your plan. Working in this process."
    )
  }
  found
}

run_job <- function(job, task, shared, step, settings = list()) {
  old <- options(settings)
  on.exit(options(old))
  result <- with_seed(job$seed, task(job$item, shared))
  if (!is.null(step)) {
    step()
  }
  result
}

with_seed <- function(seed, code) {
  home <- globalenv()
  old <- home$.Random.seed
  on.exit(if (is.null(old)) {
    rm(".Random.seed", envir = home)
  } else {
    home[[".Random.seed"]] <- old
  })
  set.seed(seed, "Mersenne-Twister", "Inversion", "Rejection")
  code
}
