# Each kernel of src/core/simulate where it is at home, against the others on
# the same work, and against the simulator's own choice. "sparse" lets sets
# share their components where the model percolates. NA is a kernel that can't
# do the job.

source("common.R")
describe_machine()
set.seed(1)

all_kernels <- c("sparse", "dense", "paths")

kernel_row <- function(work, action, able = all_kernels) {
  kernels <- stats::setNames(nm = c("any", able))
  time <- vapply(kernels, function(kernel) {
    forced <- with_option(targetspread.kernel = kernel, action = action)
    min(replicate(3, seconds(\() suppressWarnings(forced()))))
  }, 0)
  times <- stats::setNames(time[all_kernels] / time[["any"]], all_kernels)
  data.frame(work, chosen_s = time[["any"]], as.list(times))
}

er <- random_graph(10000, 4)
seeds <- sample(er$ids, 4)
estimate <- function(beta, runs, deadline = Inf) {
  who <- audience(NULL, deadline = deadline)
  \() estimate_spread(er, seeds, beta, who, runs)
}
sets <- replicate(200, sample(er$ids[1:40], 10), simplify = FALSE)
not_sparse <- c("dense", "paths")

report("Times as long as the chosen kernel", rbind(
  kernel_row("Small outbreaks", estimate(0.15, 1e5)),
  kernel_row("Large outbreaks", estimate(0.35, 2048)),
  kernel_row("200 sets, small", \() compare_seeds(er, sets, 0.22, runs = 4096)),
  kernel_row(
    "A common background",
    estimate(spread_model(0.15, Inf, background = 0.01), 2048, 6), not_sparse
  ),
  kernel_row(
    "A rare background",
    estimate(spread_model(0.15, background = 1e-5), 2e4, 6), not_sparse
  ),
  kernel_row(
    "Two sets, a chance for each arc",
    \() compare_seeds(er, list(1:4, 2:5), ~ 0.7 / to_degree, runs = 3e4),
    not_sparse
  )
))
