test_that("the cost of others is taken from the targets", {
  lines <- command_lines(
    path_file(), "4", "--n=1", "--beta=1", "--objective=net", "--cost=0.25"
  )
  expect_equal(reported_figures(lines), c(1, 1, 3, rep(1 - 0.25 * 3, 3)))
})

test_that("a rival without enough candidates is left out", {
  file <- file_of(c("from,to", "1,2", "3,4"), ".csv")
  lines <- command_lines(file, "1", "--n=2", "--beta=0.5")
  expect_match(lines, "^delta_ci1 is left out", all = FALSE)
  expect_match(lines[grep("^  these seeds", lines) + 1], "^  link_share")
})

test_that("refusals, a period, a deadline and a background reach the model", {
  skip_on_cran()
  # The seed starts with chance 0.8, and then has two tries of 1/2. The target
  # is added only if it would not have heard anyway: by itself in one of two
  # steps, or in the second from the seed, who heard in the first.
  lines <- command_lines(
    file_of(c("from,to", "s,t"), ".csv"), "t", "--objective=targets",
    "--beta=0.5", "--gamma=Inf", "--accept=0.8", "--deadline=2",
    "--background=0.2"
  )
  exact <- 0.8 * 0.8^2 * (0.75 - 0.2 * 0.5)
  expect_equal(reported_figures(lines)[[2]], exact, tolerance = 0.04)
})

test_that("a budget buys the best seeds, and not the best connected", {
  # The dear hub reaches three targets, and each cheap seed two.
  edges <- file_of(c(
    "from,to", paste0(rep(c("hub", "a", "b"), c(3, 2, 2)), ",t", 1:7)
  ), ".csv")
  people <- file_of(c(
    "id,fee,kind", "hub,4,x", "a,2,x", "b,2,x", paste0("t", 1:7, ",0,target")
  ), ".csv")
  out <- withr::local_tempfile()
  lines <- command_lines(
    edges, paste0(c("--nodes=", "--out="), c(people, out)), "--beta=1",
    "--where=kind=target", "--objective=targets", "--price=fee", "--budget=4"
  )
  saved <- utils::read.csv(out)
  expect_setequal(saved$node, c("a", "b"))
  expect_equal(saved$targets_gain, c(2, 2), tolerance = 0.05)
  expect_match(lines, "within a budget of 4", all = FALSE)
})

test_that("demands rule out a quiet seed, or a loud one", {
  # `loud` reaches two targets and four others, and `quiet` one and itself.
  file <- file_of(c(
    "from,to", "quiet,t1", paste0("loud,", c("t2", "t3", "a", "b", "c"))
  ), ".csv")
  best <- function(...) {
    lines <- command_lines(file, "t1,t2,t3", "--directed", "--beta=1", ...)
    trimws(lines[grep("^1 seed", lines) + 1])
  }
  expect_equal(best("--n=1", "--min-targets=2"), "loud")
  expect_equal(best("--n=1", "--objective=targets", "--max-others=2"), "quiet")
})

test_that("under a budget the rivals weigh the prices", {
  skip_on_cran()
  # The hub has three links and costs the whole budget. a and b have two each.
  file <- file_of(c(
    "from,to", paste0(rep(c("hub", "a", "b"), c(3, 2, 2)), ",t", 1:7)
  ))
  fees <- file_of(c("id,fee", "hub,4", "a,2", "b,2"))
  lines <- command_lines(
    file, paste0("t", 1:7), paste0("--nodes=", fees), "--price=fee",
    "--budget=4", "--beta=1", "--objective=targets", "--effort=0.01"
  )
  expect_length(grep("^  (these seeds|links|walks) +4 ", lines), 3)
  expect_match(paste(lines, collapse = " "), loosely("targets for the price"))
})

test_that("--by gives each group a seed, and the rivals' least shares", {
  skip_on_cran()
  # Links choose a and b, which leaves the small group with nothing.
  file <- file_of(c(
    "from,to", paste0(rep(c("a", "b", "c"), c(3, 2, 1)), ",t", 1:6)
  ))
  castes <- file_of(c(
    "id,caste", paste0("t", 1:5, ",x"), "a,x", "b,x", "t6,y", "c,y"
  ))
  out <- withr::local_tempfile()
  given <- c(
    file, paste0("t", 1:6), paste0(c("--nodes=", "--out="), c(castes, out)),
    "--n=2", "--beta=0.5,1", "--objective=worst_group"
  )
  lines <- command_lines(given, "--by=caste")
  expect_setequal(utils::read.csv(out)$node, c("a", "c"))
  shares <- \(set) reported_figures(lines[startsWith(lines, paste(" ", set))])
  expect_equal(shares("these seeds"), c(0.3, 0.6), tolerance = 0.03)
  expect_equal(shares("links"), c(0, 0))
  expect_equal(shares("in_turn"), c(0.3, 0.6), tolerance = 0.03)
  expect_match(attr(command_lines(given), "errors"), "need each other")
})
