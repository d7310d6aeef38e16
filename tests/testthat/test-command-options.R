skip_if_not_installed("optparse")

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

test_that("a value may follow a space, and a name is not taken for a longer", {
  for (form in list(c("-n", "3"), "-n3", "-n=3", c("--n", "3"))) {
    expect_equal(read_options(form)$n, 3)
  }
  asked <- read_options(c(
    "a", "--na", "-9,0", "--seed", "-7", "--quota=A=3, 7=2", "--at-most",
    "--to=x,y", "--gamma=Inf", "--beta=1"
  ))
  expect_equal(
    asked[c("na", "seed", "seedable", "quota", "at_most", "to", "gamma")],
    list(
      na = c(-9, 0), seed = -7, seedable = FALSE, quota = c(A = 3, `7` = 2),
      at_most = TRUE, to = c("x", "y"), gamma = Inf
    )
  )
})

test_that("a wrong option is named", {
  wrong <- list(
    "no option --seeds" = "--seeds=3", "no option --obj" = "--obj=hit",
    "no option -x" = "-x", "--out needs a value" = "--out=",
    "Can't read the options" = "--n", "Can't read the options" = "--all=no",
    "must be ratio" = "--objective=best", "only for --objective" = "--cost=2",
    "only for a --budget" = "--price=2", "needs --beta" = "--gamma=2",
    "needs --deadline" = "--background=0.1", "for each group" = "--quota=A",
    "need a NETWORK" = "--where=a=b", "and a value" = c("f", "--where=a"),
    "not both" = c("f", "x", "--where=a=b"), "once" = c("--n=1", "-n", "2")
  )
  for (i in seq_along(wrong)) {
    expect_error(
      read_options(wrong[[i]]), loosely(names(wrong)[[i]]),
      class = "targetspread_usage"
    )
  }
})

test_that("every option of version 0.2.0 is kept, with its default", {
  asked <- read_options(c(
    "f", "--nodes=g", "--where=a=b", "--directed", "--seedable", "--n=4",
    "--objective=net", "--cost=2", "--beta=p", "--effort=1", "--out=h",
    "--plot=none", "--all"
  ))
  expect_equal(asked[c("nodes", "cost", "effort")], list(
    nodes = "g", cost = 2, effort = 1
  ))
  expect_equal(
    read_options("f")[c("objective", "cost", "seed")],
    list(objective = "ratio", cost = 1, seed = 1)
  )
  expect_lte(max(nchar(command_help())), 80)
})

test_that("a message names options in place of arguments", {
  expect_equal(
    name_flags("Set `na = c(0, 99)`, `seed_pool(at_most = TRUE)`, `n` or `x`."),
    "Set --na=0,99, --at-most, --n or `x`."
  )
})
