# The covariate of a trend. The engine sees it less a reference, its value at the last observation.

#' The covariate on a record's grid
#' @param covariate The argument to check.
#' @param record A record.
#' @param values A double vector: the series in the user's order.
#' @param years A function of no arguments, which gives the values' times in years.
#' @return A list of the `values` less the `reference`, the `first` observed value, their `range`,
#'   and whether the covariate `is_time`.
#' @noRd
read_covariate <- function(covariate, record, values, years) {
  is_time <- identical(covariate, "time")
  given <- if (is_time) years() else covariate_numbers(covariate, length(values))
  absent <- which(!is.finite(given) & !is.na(values))
  if (length(absent) > 0) {
    refuse(
      "`covariate` has gaps: it is missing or infinite for ", length(absent), " of the values, ",
      "first in row ", absent[1], ". Fill them in, or set those values of `x` to NA.",
      kind = "covariate"
    )
  }
  laid <- if (is.null(record$index)) given else given[match(seq_along(record$values), record$index)]
  seen <- laid[!is.na(record$values)]
  if (length(seen) > 1 && diff(range(seen)) <= 1e-12 * max(abs(seen))) {
    refuse(
      "`covariate` is constant (every value is ", format(seen[1]), "), so it can show no trend. ",
      "Use one that changes, such as \"time\", or drop it.",
      kind = "covariate"
    )
  }
  reference <- c(0, seen)[length(seen) + 1]
  list(
    values = replace(laid - reference, !is.finite(laid), 0), reference = reference, first = seen[1],
    range = range(seen, reference), is_time = is_time
  )
}

#' A covariate that was given as numbers
#' @param covariate The argument to check.
#' @param count An integer: how many there must be.
#' @noRd
covariate_numbers <- function(covariate, count) {
  if (is.character(covariate) || inherits(covariate, c("Date", "POSIXt", "factor"))) {
    refuse(
      "`covariate` must be numbers or \"time\", not ", describe(covariate), ". For a trend in ",
      "time, pass the dates as `time`, with `covariate = \"time\"`.",
      kind = "covariate"
    )
  }
  numbers <- read_values_of(covariate, "covariate")
  if (length(numbers) != count) {
    refuse(
      "`covariate` has length ", length(numbers), " but the series has length ", count, ". Give ",
      "one number for each value; repeat a season's number with rep(each = ).",
      kind = "covariate"
    )
  }
  numbers
}

#' Each value's time in years. Undated seasons count from 1, unless they are named by year.
#' @param x A series in any accepted form.
#' @param axis Its axis, or NULL.
#' @noRd
years_of <- function(x, axis) {
  sizes <- season_lengths(x)
  if (!is.null(axis)) {
    decimal_years(axis, axis$slot)
  } else if (stats::is.ts(x)) {
    as.double(stats::time(x))
  } else if (length(sizes) > 1) {
    named <- suppressWarnings(as.double(if (is.list(x)) names(x) else colnames(x)))
    by_name <- length(named) > 0 && all(is.finite(named)) && !anyDuplicated(named)
    rep(if (by_name) named else seq_along(sizes), sizes)
  } else {
    refuse(
      "`covariate = \"time\"` needs dates or seasons. Supply `time`, or give `covariate` as ",
      "numbers.",
      kind = "covariate"
    )
  }
}

#' The times of some slots in years; plain steps stay as they were given
#' @param axis An axis.
#' @param slot A numeric vector.
#' @noRd
decimal_years <- function(axis, slot) {
  if (axis$unit == "step") {
    return(axis$origin + slot * axis$step)
  }
  in_years(place_in_year(axis, slot), axis$year_length)
}

#' Warns that a shift would move dry days off zero
#' @param values A double vector.
#' @param rule A result of extend_rule().
#' @noRd
warn_shifted_zeros <- function(values, rule) {
  if (identical(rule$trend, "shift") && isTRUE(mean(values == 0, na.rm = TRUE) > 0.1)) {
    if (min(values, na.rm = TRUE) == 0) {
      caution(
        "Many values are zero and none is negative, as with rain, and a shift would move those ",
        "zeros too. Use `trend = \"scale\"`.",
        kind = "covariate"
      )
    }
  }
}

#' The values of the covariate at which a question is asked; NULL for a fit without a trend
#' @param at The argument to check.
#' @param data A record.
#' @param count An integer: how many there must be. For two, the default is the first and last.
#' @noRd
check_at <- function(at, data, count = 1) {
  covariate <- data$covariate
  if (is.null(covariate)) {
    if (!is.null(at)) {
      refuse(
        "`at` is a value of the covariate, but this fit has no trend. Refit with a `covariate`, ",
        "such as \"time\", or drop `at`.",
        kind = "covariate"
      )
    }
    return(NULL)
  }
  at <- at_as_numbers(at, covariate) %||% c(if (count == 2) covariate$first, covariate$reference)
  if (length(at) != count) {
    refuse(
      "`at` must be ", c("one value", "two values")[count], " of the covariate, not ", length(at),
      ".",
      kind = "covariate"
    )
  }
  warn_extrapolation(at, covariate$range)
  at
}

#' `at` as finite numbers, or NULL. If the covariate is time, it may be dates.
#' @param at The argument to check.
#' @param covariate A result of read_covariate().
#' @noRd
at_as_numbers <- function(at, covariate) {
  if (covariate$is_time && inherits(at, c("Date", "POSIXt"))) {
    at <- in_years(place_of_clock(read_clock(at)))
  }
  if (!is.null(at)) check_finite(at, "at")
}

#' Warns of a value that lies outside the record by more than a quarter of its range
#' @param at,range Numeric vectors.
#' @noRd
warn_extrapolation <- function(at, range) {
  far <- at[abs(at - mean(range)) > 0.75 * diff(range)]
  if (length(far) > 0) {
    caution(
      "`at` = ", show_at(far[1]), " lies far outside the record, whose covariate runs from ",
      show_at(range[1]), " to ", show_at(range[2]), ". The answer assumes that the trend goes on ",
      "unchanged, and its interval does not allow for anything else.",
      kind = "extrapolation"
    )
  }
}

#' Values of the covariate, as the engine takes them
#' @param at A result of check_at().
#' @param data A record.
#' @noRd
relative_at <- function(at, data) {
  if (is.null(at)) 0 else at - data$covariate$reference
}

#' Values of the covariate, for a message
#' @param at A numeric vector.
#' @noRd
show_at <- function(at) {
  vapply(at, format, "", digits = 5)
}
