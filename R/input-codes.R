# Times that come as plain numbers: codes for dates, or steps.

#' Each code's reader, which gives seconds since 1970, or NA where a number is no such date
#' @param digits An integer vector: the least and the most that the numbers have.
#' @noRd
code_readers <- function(digits) {
  alike <- if (digits[1] == digits[2]) digits[1] else 0
  Filter(Negate(is.null), list(
    if (alike %in% c(6, 8, 10, 12, 14)) function(numbers) coded_seconds(numbers, alike),
    if (alike == 7) ordinal_seconds,
    if (digits[1] >= 3 && digits[2] %in% 5:6) short_year_seconds
  ))
}

#' Numbers like 20200601 are dates, with any fraction as the time of day; others are plain steps
#' @param numbers A double vector.
#' @noRd
clock_of_numbers <- function(numbers) {
  digits <- nchar(sprintf("%.0f", floor(range(numbers))))
  fraction <- if (all(digits == 8)) numbers %% 1 else 0
  codes <- numbers - fraction
  if (any(codes != round(codes) | codes < 101)) {
    return(list(value = numbers, unit = "step"))
  }
  valid <- FALSE
  for (reader in code_readers(digits)) {
    seconds <- reader(codes)
    if (!anyNA(seconds)) {
      return(in_seconds(seconds + round(fraction * day_seconds)))
    }
    valid <- valid | !is.na(seconds)
  }
  if (all(numbers >= 1e5, any(digits[2] <= 8, mean(valid) > 0.9), fraction == 0)) {
    check_counter(numbers, which(!valid)[1])
  }
  list(value = numbers, unit = "step")
}

#' Seconds since 1970 from a year and a day of it, like 2020153
#' @param numbers A double vector.
#' @noRd
ordinal_seconds <- function(numbers) {
  year <- numbers %/% 1000
  days <- civil_days(year, 1, 1) + numbers %% 1000 - 1
  replace(days * day_seconds, which(numbers %% 1000 < 1 | days > civil_days(year, 12, 31)), NA)
}

#' The same from numbers like 910601. The century is a guess, which a warning states.
#' @param numbers A double vector.
#' @noRd
short_year_seconds <- function(numbers) {
  year <- full_years(numbers %/% 1e4, 2068)
  days <- civil_days(year, numbers %/% 100 %% 100, numbers %% 100)
  if (all(year == year[1]) || length(numbers) < 60 || length(unique(numbers %% 100)) < 28) {
    return(NA * days)
  }
  if (!anyNA(days)) {
    caution(
      "`time` looks like dates with two-digit years, and was read as running from ", min(year),
      " to ", max(year), ". Use four-digit years, or `time = FALSE` if these are no dates.",
      kind = "time"
    )
  }
  days * day_seconds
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
      "first value if these are plain steps. For 01062020, give read_series() ",
      "`date_order = \"dmy\"` or \"mdy\".",
      kind = "time"
    )
  }
}
