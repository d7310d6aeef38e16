testthat::local_edition(3, .env = testthat::teardown_env())
withr::local_options(
  cli.progress_show_after = Inf,
  .local_envir = testthat::teardown_env()
)
