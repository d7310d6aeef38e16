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

test_that("an option may come twice, as in version 0.2.0", {
  asked <- expect_told(
    read_options(c("f", "--n=2", "--all", "--n=3", "--all")), "Ignored --n=3"
  )
  expect_equal(asked$n, 2)
  expect_silent(read_options(c("f", "--to=a", "--to=a")))
  expect_refusal(read_options(c("f", "--to=a", "--to=b")), "once")
  expect_refusal(read_options(c("f", "--where=a=1", "--where=b=1")), "once")
})

test_that("an id may start with a dash, as in version 0.2.0", {
  asked <- read_options(c("--n=1", "f", "-a", "-n5", "-none"))
  expect_equal(asked[c("n", "targets")], list(
    n = 1, targets = c("-a", "-n5", "-none")
  ))
  expect_equal(read_options(c("f", "-a", "-n5"))$n, 5)
  skip_on_cran()
  file <- file_of(c("from,to", "-n5,b", "b,c"))
  lines <- command_lines(file, "-n5", "--beta=0.5", "--effort=0.01")
  expect_match(lines, "^Targets: 1 node: -n5", all = FALSE)
})

test_that("a code that is no plain number stays text", {
  codes <- \(text) read_options(c("f", paste0("--na=", text)))$na
  expect_identical(codes("00,99"), c("00", "99"))
  file <- file_of(c("from,to", "01,02", "02,00", "0,01"))
  graph <- load_graph(read_options(c(file, "--na=00")))
  expect_setequal(graph$ids, c("01", "02", "0"))
})
