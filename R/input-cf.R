# Times as the CF conventions write them: offsets, their units such as "days since 1850-01-01", and
# a calendar. They become POSIXct, or in a model's calendar the seconds that PCICt holds.

cf_year_lengths <- c(
  "360_day" = 360, "360" = 360, "365_day" = 365, noleap = 365, "366_day" = 366, all_leap = 366
)
cf_mixed_calendars <- c("standard", "gregorian")
cf_real_calendars <- c(cf_mixed_calendars, "proleptic_gregorian", "julian", "utc", "tai")
cf_unit_seconds <- c(
  nanosecond = 1e-9, ns = 1e-9, microsecond = 1e-6, us = 1e-6, millisecond = 1e-3, msec = 1e-3,
  ms = 1e-3, second = 1, sec = 1, s = 1, minute = 60, min = 60, hour = 3600, hr = 3600, h = 3600,
  day = 86400, d = 86400, week = 604800, common_year = 31536000
)
cf_unit_months <- c(month = 1, mon = 1, calendar_month = 1, year = 12, yr = 12, calendar_year = 12)
cf_units_pattern <- paste0(
  "(?i)^[( ]*([a-z_]+) +(?:since|after|from|ref) +",
  "([-+]?[0-9]+(?=-)|[-+]?[0-9]{1,4})(?:[-/]?([0-9]{1,2}))?(?:[-/]?([0-9]{1,2}))?",
  "(?:[T _]+([0-9]{1,2})(?::?([0-9]{1,2}))?(?::?([0-9]{1,2}(?:\\.[0-9]*)?))?)?",
  " *(?:Z|UTC|GMT)? *(?:[-+ ][0-9]{1,2}(?::?[0-9]{2})?)?[) ]*$"
)

# 15 October 1582, the first day of the Gregorian calendar, in days since 1970.
reform_day <- -141427

#' Whether units count time from an origin
#' @param units A character vector.
#' @noRd
is_cf_units <- function(units) {
  grepl("^[( ]*[a-z_]+ +(since|after|from|ref) +[-+]?[0-9]", units, ignore.case = TRUE)
}

#' Decodes CF times. They stay on the clock of the origin's zone, so days keep their dates.
#' @param offsets A numeric vector.
#' @param units A string.
#' @param calendar A string, or NULL for the standard one.
#' @noRd
cf_time <- function(offsets, units, calendar = NULL) {
  calendar <- tolower(trimws(calendar %||% "standard"))
  origin <- cf_origin(units)
  known <- calendar %in% c(cf_real_calendars, names(cf_year_lengths))
  seconds <- if (known && !is.null(origin)) {
    round(cf_seconds(as.double(offsets), origin, calendar), 3)
  }
  if (is.null(seconds) || !all(is.finite(seconds))) {
    refuse(
      "The times (", units, ", in the calendar ", calendar, ") cannot be read, or some are ",
      "missing. Give their dates as `time`.",
      kind = "time"
    )
  }
  if (calendar %in% cf_real_calendars) {
    .POSIXct(seconds, "UTC")
  } else {
    model_time(seconds, cf_year_lengths[[calendar]])
  }
}

#' The `unit` of CF times, and the `date` and `second` of their origin; NULL if they are malformed
#' @param units A string.
#' @noRd
cf_origin <- function(units) {
  parts <- regmatches(units, regexec(cf_units_pattern, units, perl = TRUE))[[1]]
  names <- c(tolower(parts[2]), sub("s$", "", tolower(parts[2])))
  unit <- intersect(names, names(c(cf_unit_seconds, cf_unit_months)))
  if (length(unit) == 0) {
    return(NULL)
  }
  fields <- as.double(ifelse(nzchar(parts[3:8]), parts[3:8], c(0, 1, 1, 0, 0, 0)))
  list(unit = unit[1], date = fields[1:3], second = sum(fields[4:6] * c(3600, 60, 1)))
}

#' Seconds since 1970 in a calendar
#' @param offsets A double vector.
#' @param origin A result of cf_origin().
#' @param calendar A string.
#' @noRd
cf_seconds <- function(offsets, origin, calendar) {
  date <- origin$date
  if (origin$unit %in% names(cf_unit_months)) {
    days <- months_on(offsets * cf_unit_months[[origin$unit]], date, calendar)
    return(days * day_seconds + origin$second)
  }
  start <- calendar_days(date[1], date[2], date[3], calendar)
  mixed <- calendar %in% cf_mixed_calendars
  if (calendar == "julian" || (mixed && !isTRUE(start >= reform_day))) {
    start <- julian_days(date[1], date[2], date[3])
  }
  seconds <- start * day_seconds + origin$second + elapsed_seconds(offsets, origin$unit)
  julian <- calendar == "julian" || (mixed && isTRUE(all(seconds < reform_day * day_seconds)))
  if (julian) under_julian_dates(seconds) else seconds
}

#' Offsets in seconds. Those stored as floats go back to the round steps that they stand for.
#' @param offsets A double vector.
#' @param unit A string.
#' @noRd
elapsed_seconds <- function(offsets, unit) {
  seconds <- offsets * cf_unit_seconds[[unit]]
  floats <- readBin(writeBin(offsets, raw(), size = 4), "double", length(offsets), size = 4)
  slack <- if (isTRUE(all(floats == offsets))) max(abs(seconds), 0) * 2^-24 else 0
  rounded <- function(step) step * round(seconds / step)
  fits <- function(step) isTRUE(step > 2 * slack && all(abs(seconds - rounded(step)) <= slack))
  step <- Find(fits, c(3600, 1800, 900, 600, 300, 60))
  if (is.null(step)) seconds else rounded(step)
}

#' Days since 1970 of dates, in a model's calendar or else the Gregorian one
#' @param year,month,day Numeric vectors.
#' @param calendar A string.
#' @noRd
calendar_days <- function(year, month, day, calendar) {
  if (calendar %in% cf_real_calendars) {
    civil_days(year, month, day)
  } else {
    model_days(year - 1970, month, day, cf_year_lengths[[calendar]])
  }
}

#' The days since 1970 that lie so many calendar months after a date
#' @param months A double vector.
#' @param date A double vector: a year, a month and a day.
#' @param calendar A string.
#' @noRd
months_on <- function(months, date, calendar) {
  # Twelfths of a year are seldom stored exactly, and steps under a month are shares of a year.
  spacing <- min(diff(sort(unique(months))), Inf)
  size <- if (spacing < 0.2) 12 else 1
  counts <- if (size == 1) round(months, 2) else months / size
  start <- function(count) {
    month <- 12 * date[1] + date[2] - 1 + size * count
    calendar_days(month %/% 12, month %% 12 + 1, min(date[3], 28), calendar)
  }
  whole <- floor(counts)
  days <- start(whole) + (counts - whole) * (start(whole + 1) - start(whole))
  if (size == 1) days else round(days * 24) / 24
}

#' Days since 1970 of a date in the Julian calendar
#' @param year,month,day Numbers.
#' @noRd
julian_days <- function(year, month, day) {
  # From 1901 to 2099 its leap years are the Gregorian ones, and its dates are 13 days behind.
  civil_days(2000 + year %% 4, month, day) + 1461 * (year %/% 4 - 500) + 13
}

#' Instants moved to the Gregorian dates that have their Julian dates' names, so months keep theirs
#' @param seconds A double vector.
#' @noRd
under_julian_dates <- function(seconds) {
  year <- (floor(seconds / day_seconds) - julian_days(0, 3, 1) + 0.75) %/% 365.25
  behind <- year %/% 100 - year %/% 400 - 2
  # Three centuries in four have a leap day more. Short steps stay even across it, a day off.
  if (min(diff(sort(seconds)), Inf) < 28 * day_seconds) {
    behind <- sort(behind)[ceiling(length(behind) / 2)]
  }
  seconds - behind * day_seconds
}

#' Times in a model's calendar
#' @param seconds A double vector: seconds since 1970 in it.
#' @param year_length A number.
#' @noRd
model_time <- function(seconds, year_length) {
  structure(seconds, cal = as.character(year_length), class = "PCICt")
}

#' The times of a CFtime object, or of units since a date, decoded; anything else as it is
#' @param time Any object.
#' @noRd
decoded_time <- function(time) {
  if (inherits(time, "CFTime")) {
    calendar <- time[["calendar"]] %||% time[["cal"]]
    cf_time(time$offsets, calendar$definition, calendar$name)
  } else if (inherits(time, "CFtime")) {
    datum <- attr(time, "datum")
    cf_time(attr(time, "offsets"), attr(datum, "definition"), attr(datum, "calendar"))
  } else if (!is.null(cf_units_of(time))) {
    cf_time(unclass(time), cf_units_of(time))
  } else {
    time
  }
}

#' The units of a vector that counts time since a date; NULL for any other
#' @param time Any object.
#' @noRd
cf_units_of <- function(time) {
  units <- if (inherits(time, "units")) attr(time, "units")$numerator
  if (length(units) == 1 && is_cf_units(units)) units
}
