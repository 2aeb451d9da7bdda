# Reads `time` in any accepted spelling. The result is an axis, a list of:
#   slot    each time's place on a regular grid, from 0
#   unit    "day", "month", "second", or "step" for plain numbers
#   origin  the first time in that unit (days or seconds since 1970, or months since year 0)
#   step    the grid's spacing in that unit

day_seconds <- 86400

#' Puts times on a regular grid
#' @param time Dates in any accepted form, or an axis.
#' @noRd
as_axis <- function(time) {
  if (inherits(time, "tlets_axis")) {
    return(time)
  }
  if (is.data.frame(time) && ncol(time) == 1) {
    time <- time[[1]]
  }
  check_time_form(time)
  check_limit(length(time), limits$length, "The length of `time`")
  clock <- read_clock(if (is.factor(time)) as.character(time) else time)
  stamps <- if (inherits(time, "POSIXlt")) as.POSIXct(time) else time
  if (is.character(time) || is.factor(time)) {
    stamps <- switch(clock$unit, day = .Date, second = function(s) .POSIXct(s, "UTC"), c)(clock$value)
  }
  if (clock$unit == "day") {
    clock <- in_days_or_months(clock$value)
  }
  repeated <- anyDuplicated(clock$value)
  if (repeated > 0) {
    refuse(
      "`time` has duplicate dates: ", format(time[repeated]), " occurs in rows ",
      match(clock$value[repeated], clock$value), " and ", repeated,
      ". Keep one value for each, or analyse each site or variable on its own.",
      kind = "time"
    )
  }
  grid <- find_grid(clock$value)
  if (length(grid$off) > 0) {
    refuse(
      "`time` is not on a regular grid: ", format(time[grid$off[1]]), " (row ", grid$off[1],
      ") falls between the usual steps. Round the times to one step, such as with as.Date().",
      kind = "time"
    )
  }
  check_limit(max(grid$slot), limits$length, "The span of `time` in steps", "Look for a bad date.")
  structure(
    list(
      slot = grid$slot, unit = clock$unit, origin = min(clock$value), step = grid$step,
      stamps = stamps
    ),
    class = "tlets_axis"
  )
}

#' Refuses times of an unknown class, or with gaps
#' @param time Any object.
#' @noRd
check_time_form <- function(time) {
  dated <- inherits(time, c("Date", "POSIXt", "yearmon", "yearqtr", "factor"))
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

#' Times as numbers in one unit
#' @param time Dates in any accepted form but a factor.
#' @return A list of `value` and `unit`.
#' @noRd
read_clock <- function(time) {
  if (inherits(time, c("yearmon", "yearqtr"))) {
    list(value = round(12 * as.double(unclass(time))), unit = "month")
  } else if (inherits(time, "Date")) {
    in_days(floor(as.double(time)))
  } else if (inherits(time, "POSIXt")) {
    clock_of_instants(as.POSIXct(time))
  } else if (is.character(time)) {
    clock_of_text(time)
  } else {
    clock_of_numbers(as.double(time))
  }
}

#' Dates that lie a month or more apart count in months, unless they keep a step in days
#' @param days A double vector: days since 1970.
#' @noRd
in_days_or_months <- function(days) {
  gaps <- diff(sort(days))
  if (length(gaps) > 0 && min(gaps) >= 28) {
    date <- as.POSIXlt(.Date(days))
    months <- 12 * (date$year + 1900) + date$mon
    if (!anyDuplicated(months) && (any(gaps %% min(gaps) != 0) || all(date$mday == date$mday[1]))) {
      return(list(value = months, unit = "month"))
    }
  }
  in_days(days)
}

#' A clock that counts days
#' @param days A double vector: days since 1970.
#' @noRd
in_days <- function(days) {
  list(value = days, unit = "day")
}

#' Instants may keep step in real time or on the local clock; daylight saving parts the two
#' @param time A POSIXct vector.
#' @noRd
clock_of_instants <- function(time) {
  seconds <- as.double(time)
  local <- as.POSIXlt(time)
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
  on_wall <- !anyDuplicated(wall) && length(find_grid(real)$off) > length(find_grid(wall)$off)
  list(value = if (on_wall) wall else real, unit = "second")
}

#' Whole numbers like 20200601 are dates; other numbers are plain steps
#' @param numbers A double vector.
#' @noRd
clock_of_numbers <- function(numbers) {
  digits <- unique(nchar(sprintf("%.0f", range(numbers))))
  whole <- all(numbers == round(numbers) & numbers >= 1e5)
  if (whole && isTRUE(digits %in% c(6, 8, 10, 12, 14))) {
    seconds <- coded_seconds(numbers, digits)
    valid <- !is.na(seconds)
    if (all(valid)) {
      return(clock_of_instants(.POSIXct(seconds, "UTC")))
    }
    if (digits <= 8 || mean(valid) > 0.9) {
      check_counter(numbers, which(!valid)[1])
    }
  } else if (whole && max(numbers) < 1e8) {
    check_counter(numbers, 1)
  }
  list(value = numbers, unit = "step")
}

#' Seconds since 1970 from numbers like 202006 or 20200601123000; NA for one that is no date
#' @param numbers A double vector.
#' @param digits An integer: how many each has.
#' @noRd
coded_seconds <- function(numbers, digits) {
  padded <- numbers * 10^(14 - digits) + if (digits == 6) 1e6 else 0
  part <- function(shift, size = 100) padded %/% 10^shift %% size
  days <- civil_days(part(10, 1e4), part(8), part(6))
  seconds <- days * day_seconds + 3600 * part(4) + 60 * part(2) + part(0)
  replace(seconds, part(4) > 24 | part(2) > 59, NA)
}

#' Large numbers that are no dates must count without a break, or they may be dates misread
#' @param numbers A double vector.
#' @param row An integer: the one to show.
#' @noRd
check_counter <- function(numbers, row) {
  if (length(unique(diff(sort(unique(numbers))))) > 1) {
    refuse(
      "`time` looks like coded dates, but ", sprintf("%.0f", numbers[row]), " (row ", row,
      ") is not a date of the form 20200601 or 202006. Convert with as.Date(), or subtract the ",
      "first value if these are plain steps.",
      kind = "time"
    )
  }
}

#' The commonest spacing, each value's slot, and which values miss the grid
#' @param value A double vector.
#' @noRd
find_grid <- function(value) {
  gaps <- diff(sort(unique(value)))
  if (length(gaps) == 0) {
    return(list(slot = numeric(length(value)), step = 1, off = integer()))
  }
  rounded <- signif(gaps, 5)
  runs <- rle(sort(rounded))
  step <- mean(gaps[rounded == runs$values[which.max(runs$lengths)]])
  position <- (value - min(value)) / step
  slot <- round(position)
  off <- which(abs(position - slot) > 1e-3 | duplicated(slot))
  if (length(off) > length(value) / 2) {
    off <- c(which.min(value), off) # Then it is the first that is out of step.
  }
  list(slot = slot, step = step, off = off)
}
