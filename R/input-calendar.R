# Lays dated values on their grid, and finds their seasons.

#' The spacing of a grid in days
#' @param axis An axis with a calendar unit.
#' @noRd
step_in_days <- function(axis) {
  units <- c(day = 1, month = 365.25 / 12, second = 1 / day_seconds)
  axis$step * if (axis$unit == "period") stats::median(diff(axis$periods)) else units[[axis$unit]]
}

#' The part of the year that a record covers
#'
#' A record has seasons if some stretch of the year is never observed. With few years that could
#' be a chance gap, so two seasons need a longer stretch than three. A model's whole years are
#' seasons too, as the columns of a matrix would be.
#' @param place A result of place_in_year(), for the values that are not missing.
#' @param step A number: the grid's spacing in days.
#' @param year_length A number, or NULL for the real calendar.
#' @noRd
find_season <- function(place, step, year_length) {
  year <- as.integer(year_length %||% 365)
  seen <- which(tabulate(place$day + 1L, year) > 0) - 1L
  unseen <- diff(c(seen, seen[1] + year)) - 1L
  if (length(seen) == 0 || max(unseen) < max(28, 1.5 * step)) {
    by_year <- !is.null(year_length) && step <= 1 && length(unique(place$year)) > 1
    return(list(first = 0L, cycle = year, wraps = year >= 365, broken = by_year))
  }
  first <- seen[which.max(unseen) %% length(seen) + 1]
  count <- length(unique(place$year - (place$day < first)))
  list(
    first = first, cycle = year - max(unseen), wraps = FALSE,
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
  gaps <- if (anyNA(values)) which(is.na(values))
  # The cells of a grid share their axis, and mostly their gaps too.
  record <- if (is.null(gaps)) axis$complete
  record <- record %||% dated_layout(axis, gaps)
  record$values <- if (is.null(record$index)) values else values[record$rows]
  record$rows <- NULL
  record
}

#' A record without its values, and with the user's `rows` that go to its positions
#' @param axis An axis.
#' @param gaps An integer vector of the rows that have no value, or NULL.
#' @noRd
dated_layout <- function(axis, gaps = NULL) {
  layout <- if (axis$unit == "step") {
    list(slots = 0:max(axis$slot), ends = max(axis$slot) + 1)
  } else {
    calendar_layout(axis, if (is.null(gaps)) axis$slot else axis$slot[-gaps])
  }
  position <- rep(NA_integer_, max(axis$slot) + 1)
  inside <- which(layout$slots >= 0 & layout$slots < length(position))
  position[layout$slots[inside] + 1] <- inside
  index <- position[axis$slot + 1]
  if (!identical(index, seq_along(layout$slots))) {
    layout$index <- index
    layout$rows <- rep(NA_integer_, length(layout$slots))
    layout$rows[index[!is.na(index)]] <- which(!is.na(index))
  }
  layout$slots <- NULL
  layout$time <- axis$stamps
  layout
}

#' The slots that a record keeps, with their days and seasons
#' @param axis An axis with a calendar unit.
#' @param observed A numeric vector: the slots that hold a value.
#' @noRd
calendar_layout <- function(axis, observed) {
  step <- step_in_days(axis)
  year_length <- as.integer(axis$year_length %||% 365)
  seen <- place_in_year(axis, observed)
  season <- find_season(seen, step, axis$year_length)
  # A first or last season that is incomplete is padded, so that all have the same days.
  padding <- if (season$broken) ceiling(season$cycle / step) else 0
  check_limit(max(axis$slot) + 2 * padding, limits$length, "The span of `time` in steps")
  slots <- seq(-padding, max(axis$slot) + padding)
  place <- place_in_year(axis, slots)
  day <- (place$day - season$first) %% year_length
  layout <- c(season[c("first", "cycle", "wraps")], step_days = step)
  layout$year_length <- axis$year_length
  if (season$broken) {
    year <- place$year - (place$day < season$first)
    kept <- day < season$cycle & year %in% (seen$year - (seen$day < season$first))
    sizes <- rle(year[kept])$lengths
    typical <- order(sizes)[(length(sizes) + 1) %/% 2]
    layout <- c(layout, list(
      slots = slots[kept], ends = cumsum(sizes), day = day[kept],
      season = sum(sizes[seq_len(typical - 1)]) + seq_len(sizes[typical])
    ))
  } else {
    size <- if (season$wraps) round(year_length / step) else max(axis$slot) + 1
    size <- if (season$wraps && axis$unit == "period") length(axis$periods) else size
    layout <- c(layout, list(
      slots = slots, ends = length(slots), day = pmin(day, season$cycle - 1L),
      season = if (size >= 1 && size <= length(slots)) seq_len(size)
    ))
  }
  present <- replace(logical(length(slots)), observed + padding + 1, TRUE)
  layout$usual <- usual_steps(layout, present[layout$slots + padding + 1])
  layout
}
