# The tests cause many errors, which rlang would take time to trace.
withr::local_options(
  cli.progress_show_after = Inf, lifecycle_verbosity = "warning",
  `rlang:::disable_trace_capture` = TRUE, .local_envir = teardown_env()
)
withr::local_envvar(
  R_USER_CACHE_DIR = withr::local_tempdir(.local_envir = teardown_env()),
  .local_envir = teardown_env()
)
