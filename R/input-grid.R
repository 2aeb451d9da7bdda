# Finds the regular grid that a clock's times lie on.

#' The grid of a clock, with the rows that are `off` it. Dates may keep step in several ways.
#' @param clock A clock without duplicates.
#' @noRd
best_grid <- function(clock) {
  on_grid <- function(clock) {
    if (!is.null(clock)) {
      grid <- find_grid(clock$value)
      grid$off <- c(clock$off, grid$off)
      c(grid, Filter(Negate(is.null), clock[c("unit", "year_length", "periods")]))
    }
  }
  best <- on_grid(clock)
  if (all(clock$unit == "day", best$step > 1)) {
    monthly <- on_grid(in_months(clock, length(best$off) == 0))
    best <- monthly %||% with_short_ends(best, clock$value)
    for (leap_counts in if (all(length(best$off) > 0, is.null(monthly))) c(FALSE, TRUE)) {
      other <- on_grid(in_periods(clock, leap_counts))
      if (!is.null(other) && length(other$off) < length(best$off)) best <- other
    }
  }
  best
}

#' Dates that lie a month or more apart count in months, unless they keep a step in days
#' @param clock A clock in days.
#' @param regular TRUE or FALSE: whether they keep such a step.
#' @return A clock, or NULL.
#' @noRd
in_months <- function(clock, regular) {
  if (stats::median(diff(sort(clock$value))) < 28) {
    return(NULL)
  }
  place <- place_of_clock(clock)
  sizes <- model_months(clock$year_length %||% 365)
  month <- findInterval(place$day, cumsum(sizes) - sizes)
  day <- place$day - (cumsum(sizes) - sizes)[month]
  months <- 12 * place$year + month - 1
  shared <- months %in% months[duplicated(months)]
  if (mean(shared) > 0.05 || (regular && any(day != day[1]))) {
    return(NULL)
  }
  odd <- which(shared)[order(-abs(day[shared] - stats::median(day)))]
  list(value = months, unit = "month", off = odd)
}

#' Dates that recur each year, such as the 1st, 11th and 21st of each month, count in periods
#' @param clock A clock in days.
#' @param leap_counts TRUE or FALSE: whether they recur by their number in the year, not by date.
#' @return A clock, or NULL.
#' @noRd
in_periods <- function(clock, leap_counts) {
  real <- leap_counts && is.null(clock$year_length)
  place <- if (real) ordinal_days(clock$value) else place_of_clock(clock)
  day <- if (real) pmin(place$day, 364) else place$day
  counts <- tabulate(day + 1, 366)
  periods <- which(counts >= max(2, max(counts) / 3)) - 1L
  gaps <- diff(periods)
  uneven <- gaps > 1.6 * stats::median(gaps) | gaps < 0.4 * stats::median(gaps)
  if (length(periods) < 3 || min(gaps) < 2 || sum(uneven) > 1) {
    return(NULL)
  }
  number <- pmax(findInterval(day, periods), 1)
  list(
    value = length(periods) * place$year + number - 1, unit = "period", periods = periods,
    year_length = clock$year_length, off = which(day != periods[number])
  )
}

#' In steps of five days or more, the first and the last period may be short
#' @param grid A result of find_grid(), with its unit.
#' @param days A double vector.
#' @noRd
with_short_ends <- function(grid, days) {
  ends <- c(which.min(days), which.max(days))
  if (grid$step < 5 || length(grid$off) == 0) {
    return(grid)
  }
  inner <- range(days[-ends])
  gaps <- abs(days[ends] - inner)
  days[ends] <- inner + c(-1, 1) * pmax(gaps, grid$step)
  moved <- find_grid(days)
  if (length(moved$off) < length(grid$off)) utils::modifyList(grid, moved) else grid
}

#' The commonest spacing, each value's slot, and which values miss the grid
#' @param value A double vector.
#' @noRd
find_grid <- function(value) {
  sorted <- if (is.unsorted(value, strictly = TRUE)) sort(unique(value)) else value
  gaps <- diff(sorted)
  if (length(gaps) == 0) {
    return(list(slot = numeric(length(value)), origin = value[1], step = 1, off = integer()))
  }
  rounded <- signif(gaps, 5)
  runs <- rle(sort(rounded))
  usual <- rounded == runs$values[which.max(runs$lengths)]
  step <- mean(gaps[usual])
  # The grid is anchored where the usual step is seen, since the first time may be the odd one.
  position <- (value - sorted[which(usual)[(sum(usual) + 1) %/% 2]]) / step
  slot <- round(position)
  off <- which(abs(position - slot) > 1e-3)
  if (length(off) == 0 && (length(sorted) < length(value) || min(gaps) < step / 2)) {
    off <- which(duplicated(slot))
  }
  list(slot = slot - min(slot), origin = sorted[1], step = step, off = off)
}
