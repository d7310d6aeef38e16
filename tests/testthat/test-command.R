test_that("the installed command takes a survey to a list and a picture", {
  skip_on_cran()
  skip_unless_installed()
  skip_if_not_installed("optparse")
  skip_if_not_installed("ggplot2")
  withr::local_dir(withr::local_tempdir("a folder"))
  libraries <- paste(.libPaths(), collapse = .Platform$path.sep)
  withr::local_envvar(R_LIBS = libraries)
  lines <- system2(file.path(R.home("bin"), "Rscript"), shQuote(c(
    system.file("exec", "targetspread", package = "targetspread"),
    example_file("survey.csv"), "--type=neighbours", "--from=id",
    "--to=talk1,talk2,talk3", "--within=village", "--na=0,99", "--where=poor=1",
    "--objective=targets", "--beta=0.15", "--accept=0.7", "--deadline=4",
    "--share=0.05", "--out=list.csv"
  )), stdout = TRUE)
  expect_null(attr(lines, "status"))
  expect_lte(length(lines), 45)
  expect_setequal(dir(), c("list.csv", "comparison.png"))

  survey <- utils::read.csv(example_file("survey.csv"))
  saved <- utils::read.csv("list.csv")
  expect_equal(table(saved$village), round(0.05 * table(survey$village)))
  expect_equal(saved$reserve_village, saved$village)
  asked <- paste(saved$village, c(saved$local_id, saved$reserve_local_id))
  expect_equal(anyDuplicated(asked), 0)
  expect_true(all(asked %in% with(survey, paste(village, id)[poor == 0])))
})

test_that("the 43 villages get their quotas in one command", {
  skip_on_cran()
  households <- field_file("villages-households.csv")
  out <- withr::local_tempfile()
  lines <- command_lines(
    field_file("villages-ties.csv"), paste0("--nodes=", households),
    "--within=village", "--where=electricity!=1", "--objective=targets",
    "--beta=0.04", "--share=0.05", paste0("--out=", out)
  )
  expect_match(lines, "^Targets: 3,700 nodes", all = FALSE)
  expect_equal(
    table(utils::read.csv(out)$village),
    round(0.05 * table(utils::read.csv(households)$village))
  )
})

test_that("with no arguments, each seed has an edge to a target", {
  skip_on_cran()
  lines <- command_lines()
  seeds <- strsplit(trimws(lines[grep("^4 seeds", lines) + 1]), ", ")[[1]]
  edges <- utils::read.csv(example_file("contacts.csv"))
  tied <- startsWith(edges$from, "safety") | startsWith(edges$to, "safety")
  expect_equal(sum(seeds %in% unlist(edges[tied, 1:2])), 4)
})

test_that("--seed fixes the result, and --all adds the paper's methods", {
  skip_on_cran()
  run <- \(...) command_lines(path_file(), "4", "--n=1", "--beta=0.5", ...)[-1]
  expect_equal(run("--seed=2"), run("--seed=2"))
  expect_false(identical(run("--seed=2"), run()))
  expect_length(grep("^[0-9]+ +(delta_)?ci1 ", run("--all")), 2)
})

test_that("every objective has a picture, with and without a background", {
  skip_on_cran()
  skip_if_not_installed("ggplot2")
  sides <- paste0("--nodes=", file_of(c("id,side", "4,a")))
  for (objective in names(objectives)) {
    for (more in list("--all", c("--background=0.1", "--deadline=2"))) {
      file <- withr::local_tempfile(fileext = ".png")
      lines <- command_lines(
        path_file(), "4", "--n=1", "--beta=0.4,0.6", more,
        if (objective == "others") "--min-targets=0.1",
        if (objective == "worst_group") c("--by=side", sides),
        paste0(c("--objective=", "--plot="), c(objective, file))
      )
      expect_equal(attr(lines, "errors"), "")
      expect_gt(file.size(file), 1e4)
    }
  }
})

test_that("an error gives its cause and a status", {
  lines <- command_lines(path_file(), "4", "--accept=2", "--beta=1")
  expect_equal(attr(lines, "status"), 1)
  expect_match(attr(lines, "errors"), "^Error: --accept must be a probability")
  lines <- command_lines(path_file(), "4", "--share=0.1", "--beta=1")
  expect_equal(attr(lines, "status"), 2)
  expect_match(attr(lines, "errors"), "need --per")
  expect_match(command_lines("--wrong", "-h")[[1]], "^Usage")
})

test_that("a package that is needed is asked for, once", {
  wanted <- character()
  provide <- function(name) {
    wanted <<- c(wanted, name)
    TRUE
  }
  expect_refusal(
    with_packages(\() need_package("absent", "to read this"), provide), "absent"
  )
  expect_equal(wanted, "absent")
})

test_that("messages and warnings are held, once each", {
  held <- new_holder()
  expect_silent(held$keep({
    message("one")
    warning("two")
    message("one")
  }))
  expect_equal(trimws(held$take()), c("one", "two"))
  expect_length(held$take(), 0)
})

test_that("on a log, the seed is one whose contacts come in time", {
  skip_on_cran()
  # Both reach the hub, but `late` only after it has met the targets.
  file <- file_of(c(
    "from,to,hour", "early,hub,1", "hub,t1,3", "hub,t2,4", "late,hub,5",
    "late,t1,6"
  ))
  people <- file_of(c("id,staff", "early,1", "late,1"))
  out <- withr::local_tempfile()
  lines <- command_lines(
    file, "t1,t2", "--time=hour", "--beta=1", "--gamma=Inf", "--n=1",
    "--objective=targets", "--candidates=staff=1",
    paste0(c("--nodes=", "--out="), c(people, out))
  )
  expect_match(paste(lines, collapse = " "), loosely("A log of 5 contacts"))
  expect_equal(
    utils::read.csv(out)[c("node", "targets_gain", "reserve")],
    data.frame(node = "early", targets_gain = 2, reserve = "late")
  )
})
