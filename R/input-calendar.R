# Lays dated values on their grid, and finds their seasons. Days of the year run from 0 to 364,
# as 29 February shares the 28th's.

month_lengths <- c(31L, 28L, 31L, 30L, 31L, 30L, 31L, 31L, 30L, 31L, 30L, 31L)
month_starts <- cumsum(month_lengths) - month_lengths
mid_month <- month_starts + 14L

#' The day since 1970 on which a year starts
#' @param year A numeric vector.
#' @noRd
year_start <- function(year) {
  365 * (year - 1970) + (year - 1969) %/% 4 - (year - 1901) %/% 100 + (year - 1601) %/% 400
}

#' Days since 1970; NA for a date that does not exist
#' @param year,month,day Numeric vectors.
#' @noRd
civil_days <- function(year, month, day) {
  month[!month %in% 1:12] <- NA
  leap <- year_start(year + 1) - year_start(year) - 365
  days <- year_start(year) + month_starts[month] + leap * (month > 2) + day - 1
  replace(days, which(day < 1 | day > month_lengths[month] + leap * (month == 2)), NA)
}

#' The year and the day of the year of some slots
#' @param axis An axis with a calendar unit.
#' @param slot A numeric vector.
#' @noRd
place_in_year <- function(axis, slot) {
  value <- axis$origin + slot * axis$step
  if (axis$unit == "month") {
    return(list(year = value %/% 12, day = mid_month[value %% 12 + 1]))
  }
  days <- floor(if (axis$unit == "second") value / day_seconds else value)
  year <- floor(days / 365.2425) + 1970
  year <- year - (days < year_start(year)) + (days >= year_start(year + 1))
  day <- days - year_start(year)
  leap <- year_start(year + 1) - year_start(year) == 366
  list(year = year, day = as.integer(day - (leap & day >= 59)))
}

#' The spacing of a grid in days
#' @param axis An axis with a calendar unit.
#' @noRd
step_in_days <- function(axis) {
  axis$step * c(day = 1, month = 365.25 / 12, second = 1 / day_seconds)[[axis$unit]]
}

#' The part of the year that a record covers
#'
#' A record has seasons if some stretch of the year is never observed. With few years that could
#' be a chance gap, so two seasons need a longer stretch than three.
#' @param place A result of place_in_year(), for the values that are not missing.
#' @param step A number: the grid's spacing in days.
#' @noRd
find_season <- function(place, step) {
  seen <- which(tabulate(place$day + 1L, 365) > 0) - 1L
  unseen <- diff(c(seen, seen[1] + 365L)) - 1L
  if (length(seen) == 0 || max(unseen) < max(28, 1.5 * step)) {
    return(list(first = 0L, cycle = 365L, wraps = TRUE, broken = FALSE))
  }
  first <- seen[which.max(unseen) %% length(seen) + 1]
  count <- length(unique(place$year - (place$day < first)))
  list(
    first = first, cycle = 365L - max(unseen), wraps = FALSE,
    broken = count >= 3 || (count == 2 && max(unseen) >= 90)
  )
}

#' Lays values on the grid of their dates
#' @param values A double vector.
#' @param axis An axis.
#' @param name A string.
#' @noRd
dated_record <- function(values, axis, name) {
  if (length(axis$slot) != length(values)) {
    refuse(
      "`time` has length ", length(axis$slot), " but `", name, "` has length ", length(values),
      ". Give one date for each value.",
      kind = "time"
    )
  }
  record <- if (axis$unit == "step") {
    list(slots = 0:max(axis$slot), ends = max(axis$slot) + 1)
  } else {
    calendar_layout(axis, axis$slot[!is.na(values)])
  }
  index <- match(axis$slot, record$slots)
  record$values <- values[match(record$slots, axis$slot)]
  record$index <- if (!identical(index, seq_along(record$slots))) index
  record$slots <- NULL
  record
}

#' The slots that a record keeps, with their days and seasons
#' @param axis An axis with a calendar unit.
#' @param observed A numeric vector: the slots that hold a value.
#' @noRd
calendar_layout <- function(axis, observed) {
  step <- step_in_days(axis)
  seen <- place_in_year(axis, observed)
  season <- find_season(seen, step)
  # A first or last season that is incomplete is padded, so that all have the same days.
  padding <- if (season$broken) ceiling(season$cycle / step) else 0
  check_limit(max(axis$slot) + 2 * padding, limits$length, "The span of `time` in steps")
  slots <- seq(-padding, max(axis$slot) + padding)
  place <- place_in_year(axis, slots)
  day <- (place$day - season$first) %% 365L
  layout <- season[c("first", "cycle", "wraps")]
  if (!season$broken) {
    size <- round(if (season$wraps) 365 / step else max(axis$slot) + 1)
    return(c(layout, list(
      slots = slots, ends = length(slots), day = pmin(day, season$cycle - 1L),
      season = if (size >= 1 && size <= length(slots)) seq_len(size)
    )))
  }
  year <- place$year - (place$day < season$first)
  kept <- day < season$cycle & year %in% (seen$year - (seen$day < season$first))
  sizes <- rle(year[kept])$lengths
  typical <- order(sizes)[(length(sizes) + 1) %/% 2]
  c(layout, list(
    slots = slots[kept], ends = cumsum(sizes), day = day[kept],
    season = sum(sizes[seq_len(typical - 1)]) + seq_len(sizes[typical])
  ))
}
