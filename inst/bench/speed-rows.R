# The rows of speed.R and speed-real.R. `least` and `aim` are the times as fast
# as the baseline that we must and want to be. Two environment variables help:
#
# * BENCH_ROWS is a regular expression for the rows to run.
# * BENCH_CLOCK=cpu is for a busy machine. It takes the processor's time, and so
#   leaves out the gain from two threads.

by_cpu <- Sys.getenv("BENCH_CLOCK") == "cpu"

processor_seconds <- function(action) {
  sum(system.time(action(), gcFirst = FALSE)[c("user.self", "sys.self")])
}

# `rows`, if their `name` is wanted. They draw alike whichever others run.
if_wanted <- function(name, rows) {
  if (grepl(Sys.getenv("BENCH_ROWS"), name)) {
    set.seed(1)
    rows
  }
}

# `theirs` may do only a `share` of the work, where all would take long.
speed_row <- function(work, against, least, aim, theirs, ours,
                      threaded = TRUE, share = 1) {
  actions <- list(
    theirs = theirs, one = ours, two = on_threads(2, ours),
    portable = with_option(targetspread.simd = FALSE, action = ours)
  )
  threaded <- threaded && !by_cpu
  time <- race(
    actions[c(TRUE, TRUE, threaded, TRUE)],
    seconds_of = if (by_cpu) processor_seconds else seconds
  )
  data.frame(
    work, against,
    their_s = time[["theirs"]] / share, our_s = time[["one"]],
    times = time[["theirs"]] / share / time[["one"]], least, aim,
    two_threads = if (threaded) time[["one"]] / time[["two"]] else NA,
    portable = time[["portable"]] / time[["one"]]
  )
}

spread_row <- function(name, case, least, aim = NA) {
  if_wanted(name, {
    runs <- ceiling(case$runs / least / 2)
    theirs <- case$theirs(runs)
    check_agreement(theirs(), runs, case$ours())
    work <- paste(formatC(case$runs, big.mark = ",", format = "d"), name)
    share <- runs / case$runs
    speed_row(work, "plain C", least, aim, theirs, case$ours, share = share)
  })
}

report_rows <- function(table) {
  table$met <- table$times >= table$least & table$portable <= 1.5 &
    (is.na(table$two_threads) | table$two_threads >= 1.6)
  report(
    paste(
      "One thread, the gain from two (at least 1.6, aim 1.9),",
      "and the portable path's time over ours (at most 1.5)"
    ),
    table
  )
}
