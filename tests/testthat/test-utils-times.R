steps_of <- function(...) time_steps(...)$steps

test_that("a step includes its beginning in a log, and its end in a fit", {
  times <- c(25, 10, 19, 20, 30)
  expect_identical(steps_of(times, 10), c(2L, 1L, 1L, 2L, 3L))
  expect_identical(steps_of(times, 10, includes = "end"), c(2L, 0L, 1L, 1L, 2L))
  expect_identical(steps_of(times, "10", start = 20), c(1L, 0L, 0L, 1L, 2L))
  expect_identical(steps_of(0:1000 / 10, 0.1), 1:1001)
  expect_identical(steps_of(0:1000 / 10, 0.1, includes = "end"), 0:1000)
  expect_identical(step_times(time_steps(times, 10)$clock, 0:1), c(10, 20))
})

test_that("steps agree with seq() in zones whose clocks change", {
  set.seed(1)
  for (zone in c("Europe/London", "America/New_York", "Australia/Lord_Howe")) {
    start <- as.POSIXct("2021-02-11 09:00", tz = zone)
    for (step in c("5 hours", "1 day", "2 weeks", "1 month")) {
      by <- sub("day", "DSTday", sub("2 weeks", "14 day", step))
      ends <- seq(start, by = by, length.out = 1500)
      times <- sample(c(ends[1:299], start + stats::runif(50, 0, 280 * 86400)))
      found <- time_steps(times, step)
      expect_identical(found$steps, findInterval(times, ends))
      expect_identical(
        steps_of(times, step, includes = "end"),
        findInterval(times, ends, left.open = TRUE)
      )
      expect_equal(
        as.double(step_times(found$clock, 0:99)), as.double(ends[1:100]),
        tolerance = 1e-12
      )
    }
  }
})

test_that("dates come back as dates, and months may be short", {
  dates <- as.Date(c("2021-01-31", "2021-02-28", "2021-03-01", "2021-03-31"))
  expect_identical(steps_of(dates), c(1L, 29L, 30L, 60L))
  expect_identical(steps_of(dates, "month", NULL, "", "end"), c(0L, 1L, 2L, 2L))
  week <- as.difftime(1, units = "weeks")
  expect_identical(steps_of(dates, week), steps_of(dates, 7))
  expect_equal(step_times(time_steps(dates, week)$clock, 4), dates[[2]])
  expect_equal(step_times(time_steps(dates, "month")$clock, 0:2), dates[-2])
})

test_that("the usual spellings are the same times in any zone", {
  withr::local_timezone("Pacific/Auckland")
  for (dates in list(
    c("2021-03-31", " 2021-4-2"), c("31/03/2021", "02/04/2021"),
    c("3/31/2021", "4/2/2021"), c("31.03.2021", "2.4.2021"),
    c("31mar2021", "2 April 2021"), c("March 31, 2021", "Apr 2 2021"),
    factor(c("2021/03/31", "2021/04/02"))
  )) {
    expect_identical(steps_of(dates, start = "2021-03-30"), c(2L, 4L))
    expect_identical(steps_of(dates, start = dates[[2]]), c(-1L, 1L))
    timed <- paste(dates, c("12:30 AM", "14:00:00.5"))
    expect_identical(steps_of(timed, "1 hour", dates[[1]]), c(1L, 63L))
  }
  expect_message(steps <- steps_of(c(20210226, 20210302)), "dates, yyyymmdd")
  expect_identical(steps, c(1L, 5L))
  expect_identical(steps_of(c("08:00", "9:30:00"), "30 min"), c(1L, 4L))
})

test_that("an offset counts in hours, and not in days", {
  night <- c("2021-10-31T01:30:00+01:00", "2021-10-31T01:30:00Z")
  expect_identical(steps_of(night, "1 hour"), 1:2)
  expect_identical(steps_of(night, "1 hour", "2021-10-31"), 2:3)
  days <- c("2021-10-30 00:00-0400", "2021-11-08 00:00-05")
  expect_identical(steps_of(days, "day", includes = "end"), c(0L, 9L))
  start <- as.POSIXct("2021-10-31", tz = "Europe/London")
  expect_identical(steps_of("2021-10-31 03:00", "1 hour", start), 5L)
  expect_identical(steps_of(start + 4 * 3600, "1 hour", "2021-10-31"), 5L)
})

test_that("bad times, steps and starts are named", {
  refused <- function(call, words) {
    error <- expect_error(call, class = "targetspread_error")
    expect_match(gsub("\\s+", " ", conditionMessage(error)), words)
  }
  refused(steps_of(c(1, NA), what = "when"), "when has no time in row 2")
  expect_identical(steps_of(c("3", ""), allow_missing = TRUE), c(1L, NA))
  refused(steps_of(c(NA, NA), allow_missing = TRUE), "no time in row 1")
  refused(steps_of(c(1, Inf)), "Inf as a time, in row 2")
  refused(steps_of(c("1", "1", "soon", "2")), "\"soon\" as a time, in row 3")
  for (bad in c("2021-02-30", "2021-02-03 25:00", "2021-02-03x", "3/2/21")) {
    refused(steps_of(c("2021-02-01", bad), "day"), "as a time, in row 2")
  }
  refused(steps_of(c("01/02/2021", "03/02/2021")), "day or the month")
  refused(steps_of(list(1)), "must hold numbers, dates")
  today <- as.Date("2021-02-01")
  for (step in list(0, -1, NA, Inf, 1:2, "0 days", "1 moon", "1.5 month", "")) {
    refused(steps_of(today, step), "`step` must be a length above 0")
  }
  refused(steps_of(1:3, 0), "`step` must be a length above 0")
  refused(steps_of(1:3, "1 day"), "number in their units")
  refused(steps_of("2021-02-01 10:00"), "`step` is needed")
  refused(steps_of(c(0, 1e10), 1), "too short")
  refused(steps_of(today, start = 3), "`start` must be a date")
  refused(steps_of(1:3, start = today), "`start` must be a number")
  refused(steps_of(1:3, start = NA), "`start` must be one time")
})
