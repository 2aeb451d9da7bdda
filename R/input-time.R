# Reads `time` in any accepted spelling as a clock, which is a list of:
#   value   each time in the unit: days or seconds since 1970, or months since year 0
#   unit    "day", "month", "second", or "step" for plain numbers
#   year_length  for a model's calendar, its days in a year
#   stamps  from as_clock() alone: the times in a class that suits them

#' The user's times, checked
#' @param time Times in any accepted form, or a result of this function.
#' @noRd
as_clock <- function(time) {
  if (inherits(time, "tlets_clock")) {
    return(time)
  }
  if (is.data.frame(time) && ncol(time) == 1) {
    time <- time[[1]]
  }
  time <- decoded_time(time)
  check_time_form(time)
  check_limit(length(time), limit_of("length"), "The length of `time`")
  clock <- clock_of(time)
  stamps <- if (is.character(time) || is.factor(time)) stamps_of(clock, time) else time
  clock$stamps <- if (inherits(stamps, "POSIXlt")) as.POSIXct(stamps) else stamps
  structure(clock, class = "tlets_clock")
}

#' Some of a vector of times, whether or not its class's package is loaded
#' @param time A vector, or NULL.
#' @param rows An integer vector.
#' @noRd
time_at <- function(time, rows) {
  own <- attributes(time)
  `attributes<-`(.subset(time, rows), own[!names(own) %in% c("names", "dim")])
}

#' Refuses times of an unknown class, or with gaps
#' @param time Any object.
#' @noRd
check_time_form <- function(time) {
  dated <- inherits(time, c(names(clock_readers()), "factor"))
  if (!any(dated, is.numeric(time), is.character(time)) || NCOL(time) > 1 || length(time) == 0) {
    refuse(
      "`time` must be a vector of dates, date-times, numbers or text, not ", describe(time), ".",
      kind = "time"
    )
  }
  absent <- is.na(time)
  if (is.atomic(time)) {
    absent <- absent | is.infinite(unclass(time))
  }
  if (any(absent)) {
    refuse(
      "`time` is missing in row ", which(absent)[1], ". Give every value a date, or drop the row.",
      kind = "time"
    )
  }
}

#' The readers of times, by class. The first that applies is used.
#' @noRd
clock_readers <- function() {
  in_months <- function(time) list(value = round(12 * as.double(unclass(time))), unit = "month")
  list(
    yearmon = in_months, yearqtr = in_months, PCICt = clock_of_model, dates = clock_of_chron,
    Date = function(time) in_days(floor(as.double(time))),
    POSIXt = function(time) clock_of_instants(as.POSIXct(time))
  )
}

#' Times as numbers in one unit
#' @param time Dates in any accepted form.
#' @param year_length A number: the model's calendar that text is expected in; or NULL.
#' @noRd
clock_of <- function(time, year_length = NULL) {
  readers <- clock_readers()
  known <- intersect(names(readers), class(time))
  if (length(known) > 0) {
    readers[[known[1]]](time)
  } else if (is.character(time) || is.factor(time)) {
    clock_of_text(as.character(time), year_length = year_length)
  } else {
    clock_of_numbers(as_numbers(time, "time"))
  }
}

#' A clock's times as dates or date-times, if R has a class for them
#' @param clock A clock.
#' @param otherwise A vector: the times as they were written.
#' @noRd
stamps_of <- function(clock, otherwise) {
  if (!is.null(clock$year_length)) {
    return(as.character(otherwise))
  }
  switch(clock$unit,
    day = .Date(clock$value),
    second = .POSIXct(clock$value, "UTC"),
    clock$value
  )
}

#' A clock that counts days
#' @param days A double vector: days since 1970, or since year 0 in a model's calendar.
#' @param year_length A number or NULL.
#' @noRd
in_days <- function(days, year_length = NULL) {
  list(value = days, unit = "day", year_length = year_length)
}

#' A clock from seconds with no time zone. With one value a day, it counts days.
#' @param seconds A double vector.
#' @param year_length A number or NULL.
#' @noRd
in_seconds <- function(seconds, year_length = NULL) {
  seconds <- steadied(seconds)
  within_days <- function(seconds) {
    days <- floor(seconds / day_seconds)
    anyDuplicated(days) && any(seconds != days * day_seconds)
  }
  # The start of a long record mostly settles it.
  if (within_days(utils::head(seconds, 100)) || within_days(seconds)) {
    list(value = seconds, unit = "second", year_length = year_length)
  } else {
    in_days(floor(seconds / day_seconds), year_length)
  }
}

#' Stamps that are a second or two off the usual second of the minute are moved onto it
#' @param seconds A double vector.
#' @noRd
steadied <- function(seconds) {
  within <- seconds - 60 * floor(seconds / 60) # As %%, which is slow on long records.
  if (all(within == within[1]) || stats::median(diff(sort(seconds))) < 55) {
    return(seconds)
  }
  counts <- tabulate(round(within) %% 60 + 1, 60)
  usual <- if (counts[1] >= 0.1 * length(seconds)) 0 else which.max(counts) - 1
  off <- (within - usual + 30) %% 60 - 30
  near <- abs(off) <= 5
  if (mean(near) < 0.9) seconds else round(seconds - off * near)
}

#' Times of the package PCICt, which count seconds since 1970 in their own calendar
#' @param time A PCICt vector.
#' @noRd
clock_of_model <- function(time) {
  year_length <- switch(substr(attr(time, "cal"), 1, 3),
    "360" = 360, "365" = , nol = 365, "366" = 366
  )
  seconds <- as.vector(unclass(time))
  in_seconds(seconds + (year_length %||% 0) * 1970 * day_seconds, year_length)
}

#' Dates of the package chron, which count days since their own origin
#' @param time A vector of class `dates`.
#' @noRd
clock_of_chron <- function(time) {
  origin <- attr(time, "origin") %||% c(month = 1, day = 1, year = 1970)
  start <- civil_days(origin[["year"]], origin[["month"]], origin[["day"]])
  in_seconds(round((as.vector(unclass(time)) + start) * day_seconds))
}

#' Instants may keep step in real time or on the local clock; daylight saving parts the two
#' @param time A POSIXct vector.
#' @noRd
clock_of_instants <- function(time) {
  zone <- attr(time, "tzone")[1]
  if (isTRUE(zone %in% c("UTC", "GMT"))) {
    return(in_seconds(as.double(time)))
  }
  seconds <- steadied(as.double(time))
  local <- as.POSIXlt(.POSIXct(seconds, zone))
  days <- as.double(as.Date(local))
  first <- which.min(seconds)
  elapsed <- seconds - seconds[first]
  if (all(elapsed %% day_seconds == 0)) {
    return(in_days(days[first] + elapsed / day_seconds))
  }
  if (!anyDuplicated(days)) {
    return(in_days(days))
  }
  wall <- days * day_seconds + 3600 * local$hour + 60 * local$min + local$sec
  real <- wall[first] + elapsed
  off <- function(seconds) engine("axis", list(times = seconds, unit = "second"))$off
  on_wall <- !anyDuplicated(wall) && off(real) > off(wall)
  list(value = if (on_wall) wall else real, unit = "second")
}
