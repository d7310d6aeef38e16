test_that("options have defaults, and may stand anywhere", {
  asked <- read_options(c("--n=2", "a.csv", "--beta=0.1, 0.2", "x,y", "-3"))
  expect_equal(
    asked[c("network", "targets", "n", "beta", "plot", "directed")],
    list(
      network = "a.csv", targets = c("x,y", "-3"), n = 2, beta = c(0.1, 0.2),
      plot = "comparison.png", directed = FALSE
    )
  )
  asked <- read_options(c("a", "--where=k=v=w", "--beta=p", "--all"))
  expect_equal(c(asked$where, asked$beta, asked$all), c("k=v=w", "p", "TRUE"))
  expect_null(read_options(character())$network)
})

test_that("a wrong option is named", {
  expect_error(read_options("--seeds=3"), "no option --seeds")
  expect_error(read_options("--n"), "--n needs a value")
  expect_error(read_options("--all=no"), "takes no value")
  expect_error(read_options("--objective=best"), "must be ratio")
  expect_error(read_options("--cost=2"), "only for")
  expect_error(read_options("--where=a=b"), "need a NETWORK")
  expect_error(read_options(c("f", "--where=a")), "a name and a value")
  expect_error(read_options(c("f", "x", "--where=a=b")), "not both")
  expect_error(read_options(c("f", "--where=a=b", "--where=c=d")), "once")
})

test_that("the help has every option, on one screen", {
  for (name in c(switches, names(settings))) {
    expect_match(usage, paste0("--", name), fixed = TRUE)
  }
  lines <- strsplit(usage, "\n")[[1]]
  expect_true(length(lines) <= 45 && max(nchar(lines)) <= 80)
})
