# Times as step numbers and back, for contact logs and for fits. A clock is
# plain data that may be stored. Steps of days, weeks, months and years follow
# the calendar, so a day on which the clocks change is one day. Shorter steps
# are elapsed time. Text without an offset is in the zone of `start`, or else in
# UTC, so that no result depends on the zone of the machine.

# The `clock`, and the step of each time, as `steps`. `what` names the times in
# messages. If a step `includes` its "beginning", step 1 begins at `start`. If
# it includes its "end", step 0 is `start` itself. Earlier times get lower
# steps. By default `start` is the first time, and `step` is 1, or a day.
time_steps <- function(times, step = NULL, start = NULL, what = "time",
                       includes = "beginning", allow_missing = FALSE) {
  if (length(start) > 1 || anyNA(start)) {
    fail("{.arg start} must be one time, not {describe(start)}.")
  }
  zone <- time_zone(times) %||% time_zone(start) %||% "UTC"
  read <- read_times(times, what, zone)
  missing <- which(is.na(read$elapsed))
  if (length(missing) == length(times) || length(missing) > 0 &&
    !allow_missing) {
    fail("{.field {what}} has no time in row {big(c(missing, 1)[[1]])}.")
  }
  clock <- c(step_length(step, read$kind, what), kind = read$kind, zone = zone)
  at <- on_axis(read, clock$axis)
  clock$start <- if (is.null(start)) {
    min(at, na.rm = TRUE)
  } else {
    on_axis(read_start(start, read, what, zone), clock$axis)
  }
  list(steps = count_steps(at, clock, includes), clock = clock)
}

# The time that is `elapsed` steps after the start: a number, date or date-time.
# A step that would begin on a day that its month lacks begins with the next.
step_times <- function(clock, elapsed) {
  at <- clock$start + elapsed * clock$length
  if (clock$kind == "number") {
    return(at)
  }
  if (clock$kind == "duration") {
    return(as.difftime(at, units = "secs"))
  }
  if (clock$axis == "months") {
    month <- floor(at)
    at <- pmin(
      month_start(month) + round((at - month) * long_month, 3),
      month_start(month + 1)
    )
  }
  if (clock$kind == "date" && all(c(at, clock$length) %% one_day == 0 |
    clock$axis == "months", na.rm = TRUE)) {
    return(.Date(floor(at / one_day)))
  }
  .POSIXct(
    if (clock$axis == "elapsed") at else wall_to_elapsed(at, clock$zone),
    clock$zone
  )
}

one_day <- 86400

# A time's place within its month is its seconds over these, which keeps order.
long_month <- 32 * one_day

step_units <- data.frame(
  pattern = c(
    "s|sec|second", "min|minute", "h|hr|hour", "d|day", "w|wk|week", "month",
    "quarter", "y|yr|year"
  ),
  length = c(1, 60, 3600, one_day, 7 * one_day, 1, 3, 12),
  axis = rep(c("elapsed", "wall", "months"), c(3, 2, 3))
)

# The `length` of a step, and the `axis` on which it is measured.
step_length <- function(step, kind, what) {
  if (is.null(step) && kind %in% c("date-time", "duration")) {
    fail("{.field {what}} holds times of day, so {.arg step} is needed, as in
          {.code step = \"1 hour\"}.")
  }
  given <- step %||% 1
  words <- step_words(given)
  count <- words$count
  name <- words$unit
  if (name == "") {
    name <- if (kind == "date") "day" else "sec"
  } else if (kind == "number") {
    fail("{.field {what}} holds numbers, so {.arg step} must be a number in
          their units, not {describe(given)}. In seconds, an hour is 3600.")
  }
  unit <- step_units[
    vapply(sprintf("^(%s)s?$", step_units$pattern), grepl, NA, name),
  ]
  if (!isTRUE(count > 0 & count < Inf & (unit$axis != "months" |
    count %% 1 == 0 & kind != "duration"))) {
    fail("{.arg step} must be a length above 0, such as 20, \"15 min\",
          \"1 day\" or \"2 months\", not {describe(given)}.")
  }
  list(length = count * unit$length, axis = unit$axis)
}

# "2 days" as its `count` and its `unit`.
step_words <- function(step) {
  if (inherits(step, "difftime") && length(step) == 1) {
    return(list(count = as.double(step), unit = units(step)))
  }
  if (!rlang::is_string(step)) {
    return(list(count = if (is.numeric(step)) step else NA, unit = ""))
  }
  count <- trimws(sub("[A-Za-z]+ *$", "", step))
  unit <- tolower(trimws(sub("^.*?([A-Za-z]* *)$", "\\1", step, perl = TRUE)))
  if (count == "" && unit != "") count <- 1
  list(count = suppressWarnings(as.double(count)), unit = unit)
}

on_axis <- function(times, axis) {
  if (axis != "months") {
    return(times[[axis]])
  }
  date <- as.POSIXlt(.POSIXct(times$wall, "UTC"))
  month <- 12 * date$year + date$mon
  month + (times$wall - month_start(month)) / long_month
}

month_start <- function(month) {
  as.double(ISOdate(1900 + month %/% 12, month %% 12 + 1, 1, 0))
}

count_steps <- function(at, clock, includes) {
  elapsed <- (at - clock$start) / clock$length
  # In doubles 0.3 / 0.1 is below 3, yet the time 0.3 is on a boundary.
  slack <- 4 * .Machine$double.eps / clock$length *
    max(abs(range(at, clock$start, na.rm = TRUE)))
  if (max(abs(range(elapsed, na.rm = TRUE))) >= .Machine$integer.max - 1 ||
    slack > 0.1) {
    fail("{.arg step} is too short for these times: the steps can't be
          counted. Lengthen it, or check {.arg start}.")
  }
  as.integer(switch(includes,
    beginning = floor(elapsed + slack) + 1,
    end = ceiling(elapsed - slack)
  ))
}

read_start <- function(start, times, what, zone) {
  first <- read_times(start, "start", zone, times)
  dated <- c(first$kind, times$kind) %in% c("date", "date-time")
  if (is.na(first$elapsed) || !all(dated) && first$kind != times$kind) {
    fail("{.arg start} must be a {times$kind}, as {.field {what}} holds, not
          {describe(start)}.")
  }
  first
}
