# Calendar arithmetic for reading dates. Days of the year run from 0 to 364, as 29 February shares
# the 28th's. In a climate model's calendar every year has the same `year_length`, and days count
# from year 0.

day_seconds <- 86400
month_lengths <- c(31L, 28L, 31L, 30L, 31L, 30L, 31L, 31L, 30L, 31L, 30L, 31L)
month_starts <- cumsum(month_lengths) - month_lengths

#' Days since 1970; NA for a date that does not exist
#' @param year,month,day Numeric vectors.
#' @noRd
civil_days <- function(year, month, day) {
  months <- 12 * year + ifelse(month %in% 1:12, month, NA) - 1
  distinct <- unique(months)
  # R's own calendar is asked once for each month.
  bounds <- unique(c(distinct, distinct + 1))
  firsts <- as.double(as.Date(sprintf("%.0f-%.0f-1", bounds %/% 12, bounds %% 12 + 1), "%Y-%m-%d"))
  start <- function(later) firsts[match(distinct + later, bounds)][match(months, distinct)]
  days <- start(0) + day - 1
  replace(days, which(day < 1 | days >= start(1)), NA)
}

#' The lengths of the months in a model's calendar
#' @param year_length A number: 360, 365 or 366.
#' @noRd
model_months <- function(year_length) {
  if (year_length == 360) rep(30L, 12) else month_lengths + (1:12 == 2) * (year_length - 365)
}

#' Days since year 0 in a model's calendar; NA for a date that it lacks
#' @param year,month,day Numeric vectors.
#' @param year_length A number.
#' @noRd
model_days <- function(year, month, day, year_length) {
  sizes <- model_months(year_length)
  month[!month %in% 1:12] <- NA
  days <- year * year_length + (cumsum(sizes) - sizes)[month] + day - 1
  replace(days, which(day < 1 | day > sizes[month]), NA)
}

#' The year length of the model calendar that some dates are in, or NULL for the real one
#'
#' A model's calendar shows in dates that do not exist, or in days that are skipped every time.
#' @param year,month,day Numeric vectors.
#' @noRd
find_calendar <- function(year, month, day) {
  real <- civil_days(year, month, day)
  # Only a year of 366 days has both of these, and real dates never skip a day of that.
  if (isTRUE(all(!anyNA(real), any(day == 31), any(month == 2 & day == 29)))) {
    return(NULL)
  }
  gaps <- diff(sort(unique(real)))
  for (year_length in c(365, 360, 366)) {
    days <- model_days(year, month, day, year_length)
    if (!anyNA(days)) {
      own <- diff(sort(unique(days)))
      shown <- if (anyNA(real)) sum(is.na(real)) else sum(own < gaps & own == min(own, Inf))
      if (shown >= 2 && min(own) <= 10) {
        return(year_length)
      }
    }
  }
  NULL
}

#' The `year` of each of a clock's times, and its `day` of the year
#' @param clock A result of clock_of(), with a calendar unit.
#' @noRd
place_of_clock <- function(clock) {
  engine("places", clock_arguments(clock))$places
}

#' A clock's times in years
#' @param clock A clock.
#' @noRd
in_years <- function(clock) {
  if (clock$unit == "step") clock$value else engine("places", clock_arguments(clock))$years
}
