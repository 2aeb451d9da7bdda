# A grid that has parted from its NetCDF file keeps only what terra or stars made of the times.
# The calendar is recovered from that where it shows, and the user is told where it may be wrong.

#' Says that a grid's times cannot be checked against its file
#' @param taken A string: how they are read.
#' @noRd
warn_of_lost_time <- function(taken) {
  caution(
    "`xs` has lost its NetCDF file's calendar, as happens in memory or after arithmetic or ",
    "cropping. ", taken, ". To be sure, give the dates as `time`, or pass terra::rast() of the ",
    "file itself, with any level in the file's unit.",
    kind = "time"
  )
}

#' Refuses times that mark the ends of months or days, now that the file's bounds cannot say so
#' @param time Times in any accepted form, or NULL.
#' @noRd
check_not_end_stamped <- function(time) {
  clock <- if (length(time) >= 12 && is.object(time)) clock_of(time)
  if (identical(clock$unit, "day")) {
    days <- place_of_clock(in_days(sort(clock$value)[c(1, 2, length(time))], clock$year_length))$day
    # Whole years, but one step late.
    if (days[3] == 0 && any(days[1] == 1 & days[2] == 2, days[1] %in% 30:31 & days[2] %in% 59:60)) {
      refuse(
        "The times of `xs` run from the end of a year's first step to a New Year, as those of ",
        "means do that are stamped at the end of their interval. Its file's time bounds were ",
        "lost, in memory or in arithmetic. Pass terra::rast() of the file itself, or give the ",
        "dates that the values belong to as `time`.",
        kind = "time"
      )
    }
  }
  time
}

#' CF times whose calendar is lost, in the standard one
#' @param offsets A numeric vector.
#' @param units A string.
#' @noRd
in_assumed_calendar <- function(offsets, units) {
  time <- cf_time(offsets, units)
  # CESM, which stamps its means late, has years of 365 days.
  check_not_end_stamped(tryCatch(cf_time(offsets, units, "noleap"), tlets_error = function(e) NULL))
  origin <- cf_origin(units)
  unix <- isTRUE(cf_unit_seconds[origin$unit] == 1) && all(origin$date == c(1970, 1, 1))
  if (!unix && !origin$unit %in% names(cf_unit_months) && !fills_real_months(time)) {
    warn_of_standard_calendar(time)
  }
  time
}

#' Says that times are taken in the standard calendar
#' @param time A Date or POSIXct vector.
#' @noRd
warn_of_standard_calendar <- function(time) {
  ends <- format(range(time), "%Y-%m-%d")
  warn_of_lost_time(
    paste("The standard calendar is assumed, in which it runs from", ends[1], "to", ends[2])
  )
}

#' Whether times fill whole years or months, as they would not in a misread calendar
#' @param time A Date or POSIXct vector.
#' @noRd
fills_real_months <- function(time) {
  ends <- as.Date(as.POSIXlt(range(time))) + 0:1
  model_years <- any(diff(as.double(ends)) %% c(360, 365, 366) == 0)
  all(format(ends, "%m-%d") == "01-01") || (all(format(ends, "%d") == "01") && !model_years)
}

#' Times of day for dates that repeat, since terra drops the fractions of "days since"
#' @param time A Date or POSIXct vector.
#' @noRd
within_days <- function(time) {
  runs <- rle(as.double(time))$lengths
  count <- stats::median(runs)
  inner <- runs[-c(1, length(runs))]
  if (!inherits(time, "Date") || count < 2 || 1440 %% count != 0 || any(inner %% count != 0)) {
    return(time)
  }
  place <- sequence(runs, c(-runs[1], numeric(length(runs) - 1))) %% count
  .POSIXct((as.double(time) + place / count) * day_seconds, "UTC")
}

#' Real dates in the model's calendar that they show, if they show one
#' @param time A Date or POSIXct vector.
#' @param from_netcdf TRUE or FALSE: whether the grid looks as if it came from such a file.
#' @noRd
recovered_time <- function(time, from_netcdf) {
  date <- as.POSIXlt(time)
  days <- sort(unique(as.double(as.Date(date))))
  skipped <- as.POSIXlt(.Date(days[which(diff(days) == 2)] + 1))
  daily <- length(days) > 1 && stats::median(diff(days)) == 1
  is_leap_day <- function(date) date$mon == 1 & date$mday == 29
  if (all(daily, sum(skipped$mday == 31) >= 2, date$mday < 31)) {
    warn_of_lost_time("Its dates skip every 31st, so a calendar of 360 days is taken")
    return(in_360_days(date))
  }
  if (all(daily, from_netcdf, any(is_leap_day(skipped)), !is_leap_day(date))) {
    warn_of_lost_time("Its dates skip 29 February, so the noleap calendar of 365 days is taken")
    return(model_time(model_seconds(date, 365), 365))
  }
  if (all(daily, from_netcdf, !fills_real_months(time))) {
    warn_of_standard_calendar(time)
  }
  time
}

#' Seconds since 1970 in a model's calendar, of the dates with the same names
#' @param date A POSIXlt vector.
#' @param year_length A number.
#' @noRd
model_seconds <- function(date, year_length) {
  days <- model_days(date$year - 70, date$mon + 1, date$mday, year_length)
  days * day_seconds + 3600 * date$hour + 60 * date$min + date$sec
}

#' Times of the 360-day calendar, whose 29 and 30 February terra has rolled into March
#' @param date A POSIXlt vector.
#' @noRd
in_360_days <- function(date) {
  seconds <- model_seconds(date, 360)
  leap <- !is.na(civil_days(date$year + 1900, 2, rep(29, length(seconds))))
  rolled <- 2 - leap
  for (row in setdiff(which(date$mon == 2 & date$mday <= rolled), 1)) {
    earlier <- seconds[row] - rolled[row] * day_seconds
    if (earlier > seconds[row - 1] && earlier <= seconds[row - 1] + day_seconds) {
      seconds[row] <- earlier
    }
  }
  model_time(seconds, 360)
}

# udunits' month, by which stars steps through "months since".
mean_month_seconds <- 2629743.831225

#' Times that step by mean months or years, in the calendar months that they stand for
#' @param time A POSIXct vector.
#' @noRd
in_whole_months <- function(time) {
  months <- (as.double(time) - as.double(time[1])) / mean_month_seconds
  if (length(time) < 3 || any(abs(months - round(months)) > 1e-6)) {
    return(time)
  }
  # A month's first day drifts by up to three days.
  first <- format(time[1] + 4 * day_seconds, "%Y-%m-01", tz = "UTC")
  cf_time(round(months), paste("months since", first))
}
