withr::local_options(
  cli.progress_show_after = Inf, lifecycle_verbosity = "warning",
  .local_envir = teardown_env()
)
withr::local_envvar(
  R_USER_CACHE_DIR = withr::local_tempdir(.local_envir = teardown_env()),
  .local_envir = teardown_env()
)
