# Times in their usual classes and spellings, for time_steps().

# The `kind` of the times, and each as seconds twice: `elapsed` since 1970 in
# UTC, and as the `wall` clock showed it. Plain numbers are both. `like` is what
# this gave for other times, whose spelling these share.
read_times <- function(x, what, zone, like = NULL) {
  if (inherits(x, "POSIXt")) {
    elapsed <- finite_times(as.POSIXct(x), what)
    wall <- once_each(elapsed, elapsed_to_wall, zone)
    return(list(kind = "date-time", elapsed = elapsed, wall = wall))
  }
  if (inherits(x, "Date")) {
    return(wall_times("date", finite_times(x, what) * one_day, zone))
  }
  if (inherits(x, "difftime")) {
    seconds <- finite_times(as.double(x, units = "secs"), what)
    return(wall_times("duration", seconds, "UTC"))
  }
  if (!is.atomic(x) || NCOL(x) != 1) {
    fail("{.field {what}} must hold numbers, dates or date-times, not
          {describe(x)}.")
  }
  if (is.numeric(x)) {
    return(number_times(finite_times(x, what), what, zone, like))
  }
  coded <- as_coded(x)
  used <- unique(as.integer(coded))
  row <- match(as.integer(coded), used)
  text <- trimws(levels(coded)[used])
  text[text %in% c("", "NA")] <- NA
  numbers <- suppressWarnings(as.double(text))
  times <- if (sum(!is.na(numbers)) >= sum(!is.na(text)) / 2) {
    number_times(replace(numbers, !is.finite(numbers), NA), what, zone, like)
  } else {
    text_times(text, what, zone, like)
  }
  bad <- which(is.na(times$elapsed) & !is.na(text))
  if (length(bad) > 0) {
    unreadable_time(text[[bad[[1]]]], match(bad[[1]], row), what)
  }
  times$elapsed <- times$elapsed[row]
  times$wall <- times$wall[row]
  times
}

time_zone <- function(x) {
  if (inherits(x, "POSIXt")) c(attr(x, "tzone"), "")[[1]]
}

finite_times <- function(x, what) {
  x <- as.double(x)
  bad <- which(is.infinite(x))
  if (length(bad) > 0) unreadable_time(x[[bad[[1]]]], bad[[1]], what)
  x
}

unreadable_time <- function(value, row, what) {
  fail(
    "Can't read {describe(value)} as a time, in
     {if (what != 'start') paste('row', big(row), 'of')} {.field {what}}.",
    i = "Times are all numbers, or all dates that exist, written as
         2021-03-31 or 2021-03-31 14:05:00."
  )
}

once_each <- function(x, f, ...) {
  values <- unique(x)
  f(values, ...)[match(x, values)]
}

elapsed_to_wall <- function(elapsed, zone) {
  if (zone == "UTC") {
    return(elapsed)
  }
  shown <- as.POSIXlt(.POSIXct(elapsed, zone))
  as.double(as.Date(shown)) * one_day + shown$hour * 3600 + shown$min * 60 +
    shown$sec
}

# A time that the clocks showed twice is its first showing, and one that they
# skipped is moved on by the skip. R's own answer depends on the system.
wall_to_elapsed <- function(wall, zone) {
  offset_at <- function(at) elapsed_to_wall(floor(at), zone) - floor(at)
  before <- offset_at(wall - one_day)
  after <- offset_at(wall + one_day)
  changed <- offset_at(wall - before) != before &
    offset_at(wall - after) == after
  wall - ifelse(changed, after, before)
}

wall_times <- function(kind, wall, zone) {
  elapsed <- if (zone == "UTC") wall else once_each(wall, wall_to_elapsed, zone)
  list(kind = kind, elapsed = elapsed, wall = wall)
}

# Numbers such as 20210331 are dates: as numbers, April would be 70 days later.
number_times <- function(x, what, zone, like) {
  if (!identical(like$kind, "number") && !all(is.na(x)) &&
    all(x >= 19000101 & x <= 21001231 & x %% 1 == 0, na.rm = TRUE)) {
    days <- once_each(x, function(x) as.Date(sprintf("%.0f", x), "%Y%m%d"))
    if (identical(is.na(days), is.na(x))) {
      if (is.null(like)) tell("Read {.field {what}} as dates, yyyymmdd.")
      return(wall_times("date", as.double(days) * one_day, zone))
    }
  }
  wall_times("number", x, "UTC")
}

# Dates and times of day are parsed apart, since a long log has few of each.
text_times <- function(text, what, zone, like) {
  cut <- regexpr("(^|T|,? +)\\d{1,2}:\\d\\d", text, perl = TRUE)
  cut[is.na(cut) | cut < 0] <- 1000L
  dates <- substr(text, 1, cut - 1)
  hours <- substring(text, cut)
  seconds <- once_each(hours, day_seconds)
  if (all(dates == "", na.rm = TRUE)) {
    return(wall_times("duration", seconds, "UTC"))
  }
  spellings <- unique(dates)
  read <- text_days(spellings, what, like$order)
  times <- wall_times(
    if (all(hours == "", na.rm = TRUE)) "date" else "date-time",
    read$days[match(dates, spellings)] * one_day + seconds, zone
  )
  offset <- once_each(hours, utc_offset)
  # The earliest time lends its offset to those that state none.
  first <- like$offset %||% offset[which.min(times$wall - offset)]
  if (length(first) > 0) {
    offset[is.na(offset)] <- first
    times$elapsed <- times$wall - offset
  }
  c(times, list(order = read$order, offset = first))
}

day_pattern <- paste0(
  "(?i)^(?:T|,? *)(\\d{1,2}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d+)?))? *([ap]m)?",
  " *(?:(Z|UTC|GMT)|([-+])(\\d\\d):?(\\d\\d)?)?$"
)

day_part <- function(text, part) {
  found <- sub(day_pattern, paste0("\\", part), text, perl = TRUE)
  replace(found, !grepl(day_pattern, text, perl = TRUE), NA)
}

day_number <- function(text, part) {
  as.double(sub("^$", "0", day_part(text, part)))
}

day_seconds <- function(text) {
  hour <- day_number(text, 1)
  half <- tolower(day_part(text, 4))
  hour[which(hour > ifelse(half == "", 24, 12))] <- NA
  hour <- ifelse(half == "", hour, hour %% 12 + 12 * (half == "pm"))
  seconds <- hour * 3600 + day_number(text, 2) * 60 + day_number(text, 3)
  replace(seconds, text %in% "", 0)
}

utc_offset <- function(text) {
  sign <- match(day_part(text, 6), c("-", NA, "+"), incomparables = NA) - 2
  sign[!day_part(text, 5) %in% c("", NA)] <- 0
  sign * (day_number(text, 7) * 3600 + day_number(text, 8) * 60)
}

# The `days` since 1970, and the `order` of day and month that gave them. The
# months' names are English in every locale.
text_days <- function(text, what, order = NULL) {
  text <- sub("^(\\d{4})(\\d\\d)(\\d\\d)$", "\\1-\\2-\\3", tolower(text))
  for (month in 1:12) {
    name <- tolower(paste0(month.name[[month]], "|", month.abb[[month]]))
    text <- sub(
      sprintf("^(?|(\\d\\d?)[-/ ]?(?:%1$s)|(?:%1$s) (\\d\\d?))%2$s", name,
              ",?[-/ ]?(\\d{4})$"),
      sprintf("\\2-%d-\\1", month), text,
      perl = TRUE
    )
  }
  text <- gsub("[/.]", "-", text)
  as_days <- function(order) {
    iso <- sub("^(\\d\\d?)-(\\d\\d?)-(\\d{4})$", order, text)
    iso[!grepl("^\\d{4}-\\d\\d?-\\d\\d?$", iso)] <- NA
    as.double(as.Date(iso, "%Y-%m-%d"))
  }
  orders <- order %||% c("\\3-\\2-\\1", "\\3-\\1-\\2")
  days <- lapply(orders, as_days)
  unread <- vapply(days, function(x) sum(is.na(x)), 0)
  best <- which(unread == min(unread))
  differ <- which(days[[best[[1]]]] != days[[max(best)]])
  if (length(differ) > 0) {
    fail(
      "Can't tell whether the day or the month comes first in
       {.field {what}}, as in {describe(text[[differ[[1]]]])}.",
      i = "Write the year first, or convert it with {.fn as.Date}."
    )
  }
  list(days = days[[best[[1]]]], order = orders[best])
}
