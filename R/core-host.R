# What a call into C runs under: threads, memory, progress and randomness.

state <- new.env(parent = emptyenv())

.onLoad <- function(libname, pkgname) {
  # The C code notices a fork that comes after loading. This notices one that
  # came before.
  is_child <- if (isNamespaceLoaded("parallel")) {
    get0("isChild", asNamespace("parallel"))
  }
  state$forked <- is.function(is_child) && isTRUE(is_child())
}

# Unloading the C code ends its threads.
.onUnload <- function(libpath) {
  library.dynam.unload("targetspread", libpath)
}

host_options <- function() {
  threads <- check_count(
    getOption("targetspread.threads", 2L), "options(targetspread.threads)",
    most = limits$threads
  )
  list(
    threads = if (state$forked) 1L else threads,
    memory = check_number(
      getOption("targetspread.memory", Inf), "options(targetspread.memory)",
      most = Inf
    ),
    simd = check_flag(
      getOption("targetspread.simd", TRUE), "options(targetspread.simd)"
    )
  )
}

# Opens a host that is closed, and its memory freed, when the caller exits. A
# `measured` task is one loop, so its share done means something.
local_host <- function(task = "Working", measured = FALSE) {
  frame <- parent.frame()
  host <- .Call(C_host_open, c(host_options(), list(
    progress = progress_reporter(task, frame, measured),
    out_of_memory = fail_memory
  )))
  close <- as.call(list(close_host, host))
  do.call(on.exit, list(close, TRUE), envir = frame)
  host
}

close_host <- function(host) {
  .Call(C_host_close, host)
}

# A function of the share that is done. It makes no bar until one is due, so a
# quick job pays nothing. The bar closes when `frame` exits.
progress_reporter <- function(task, frame, measured = TRUE) {
  force(frame)
  start <- proc.time()[["elapsed"]]
  due <- start + getOption("cli.progress_show_after", 2)
  bar <- NULL
  function(done) {
    now <- proc.time()[["elapsed"]]
    if (now >= due) {
      new <- is.null(bar)
      if (new) {
        bar <<- cli::cli_progress_bar(
          task,
          total = 1000, format = progress_format(measured),
          current = FALSE, auto_terminate = FALSE, .envir = frame
        )
      }
      cli::cli_progress_update(
        id = bar, set = round(1000 * done), force = new,
        status = format_seconds(now - start)
      )
    }
  }
}

# cli's own clock would start with the bar, which is later than the job.
progress_format <- function(measured) {
  paste0(
    "{cli::pb_spin} {cli::pb_name}",
    if (measured) "{cli::pb_bar} {cli::pb_percent} | ", "{cli::pb_status}"
  )
}

format_seconds <- function(seconds) {
  whole <- floor(seconds)
  paste0(if (whole >= 60) paste0(whole %/% 60, "m "), whole %% 60, "s")
}

fail_memory <- function(bytes) {
  fail(
    "Out of memory: another {big(bytes)} bytes could not be had.",
    i = "Try fewer threads or a smaller job.
         See {.code ?`targetspread-limits`}.",
    class = "targetspread_memory_error"
  )
}

# 64 bits from R's generator, from which the C code derives all its streams.
draw_key <- function() {
  as.integer(stats::runif(4) * 65536)
}
