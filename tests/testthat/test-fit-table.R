test_that("times in any form give the fit of their steps", {
  skip_on_cran()
  set.seed(1)
  graph <- fit_graph()
  seen <- draw_cascades(graph)
  fit <- function(times, ..., deadline = 5) {
    seen$step <- times
    fit_spread(graph, seen, gamma = Inf, deadline = deadline, ...)
  }
  right <- coef(fit(seen$step))
  # The clocks go back in the third week.
  first <- as.Date("2021-10-11")
  dates <- first + pmax(7 * seen$step - sample(0:6, nrow(seen), TRUE), 0)
  forms <- list(
    dates, format(dates), factor(format(dates, "%d/%m/%Y")),
    as.POSIXct(format(dates), tz = "Europe/London"), dates - first
  )
  for (times in forms) {
    expect_equal(coef(fit(times, step = "1 week")), right)
  }
  packed <- as.numeric(format(dates, "%Y%m%d"))
  expect_equal(coef(quietly(fit(packed, step = "1 week"))), right)
  expect_equal(coef(fit(1963 + seen$step, start = 1963)), right)
  dated <- fit(dates, step = 7, start = "2021-10-11", deadline = first + 35)
  expect_equal(coef(dated), right)
  expect_output(print(dated), "2021-10-11, and step 1 ends with 2021-10-18")
  expect_cautioned(fit(dates, step = 7, deadline = first + 36), "inside step 6")
  expect_refusal(fit(dates, step = 7, start = first + 1), "Row 1 .* before")
  expect_refusal(fit(format(dates)), "turns dates .* `step = \"1 week\"`")
  expect_refusal(fit(packed, deadline = 20211115), "20210301, give `start`")
  calmly(expect_cautioned(
    fit(63 + seen$step, start = 63, deadline = 68), "give `deadline = 5`"
  ))
})

test_that("ranges and unknown times may be dates too", {
  set.seed(2)
  graph <- fit_graph()
  seen <- draw_cascades(graph, runs = 1)
  seen$earliest <- pmax(seen$step - 1, 0)
  seen[5, c("step", "earliest")] <- NA
  fit <- function(...) {
    set.seed(3)
    calmly(fit_spread(graph, seen, NULL, deadline = 5, ...))$events
  }
  right <- fit()
  seen[3:4] <- lapply(seen[3:4], \(x) as.Date("2020-02-27") + x)
  expect_equal(fit(step = "1 day"), right)
})

test_that("a code for never, in a table of everyone, is pointed out", {
  skip_on_cran()
  set.seed(4)
  graph <- fit_graph(100)
  seen <- draw_cascades(graph, runs = 1, deadline = 3)
  notes <- function(never, deadline = 3, listed = 1:100) {
    step <- replace(rep(never, 100), seen$node, seen$step)
    table <- data.frame(node = 1:100, step)[listed, ]
    calmly(fit_spread(graph, table, NULL, deadline = deadline))$notes
  }
  rest <- 100 - nrow(seen)
  expect_match(notes(NA)[["never"]], paste(rest, "have no time.*means never"))
  expect_match(notes(NA, listed = 1:97)[["never"]], "have no time")
  expect_match(notes(0)[["never"]], paste(rest + 1, "have step 0"))
  expect_match(notes(99, 99)[["never"]], paste(rest, "have the last step"))
  expect_false("never" %in% names(notes(NA, listed = 1:60)))
})

test_that("sites that are given as runs are pointed out", {
  set.seed(5)
  graph <- fit_graph(40, sites = 6)
  seen <- draw_cascades(graph, 0.1, 0.05, runs = 2)
  fit <- function(seen) fit_spread(graph, seen, gamma = Inf, deadline = 5)
  expect_silent(fit(seen))
  seen <- seen[seen$run == 1, ]
  seen$run <- graph$node_data$site[seen$node]
  calmly(expect_cautioned(fit(seen), "the runs are sites, leave out"))
})

test_that("people with no row are pointed out, until they are declared", {
  set.seed(6)
  graph <- fit_graph(100)
  graph$node_data$has_row <- 1:100 <= 70
  all <- draw_cascades(graph, runs = 1)
  seen <- all[all$node <= 70, ]
  fit <- function(seen, ...) {
    set.seed(7)
    fit_spread(graph, seen, NULL, deadline = 5, ...)
  }
  calmly(expect_cautioned(fit(seen), "survey, 30 nodes counted as never"))
  expect_false("no_row" %in% names(calmly(fit(all))$notes))
  declared <- calmly(fit(seen, reported = "has_row"))
  expect_false("no_row" %in% names(declared$notes))
  expect_equal(nobs(declared), 69)
  expect_lte(max(simulate(declared, 20)$node), 70)
  named <- calmly(fit(seen, reported = stats::setNames(numeric(30), 71:100)))
  expect_equal(coef(named), coef(declared))
  # With no network they say nothing, and may as well be left out.
  graph <- subset(graph, has_row)
  without <- calmly(fit(seen))
  expect_lt(abs(coef(declared) - coef(without)) / sqrt(vcov(without)), 0.2)
  expect_refusal(fit(seen, reported = "age"), "`reported` must be finite")
  expect_refusal(fit(seen, reported = c("3" = 2, "4" = 1)), "is 2 for node 3")
  expect_equal(nobs(calmly(fit(seen, reported = c("3" = 0.9)))), 69)
  hidden <- stats::setNames(0, seen$node[[2]])
  expect_refusal(fit(seen, reported = hidden), "seen, but its `reported` is 0")
})
