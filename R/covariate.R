# The covariate of a trend. The engine sees it less a reference, its value at the last observation.

#' The covariate on a record's grid
#' @param covariate The argument to check.
#' @param trend A string, or NULL.
#' @param record A record.
#' @param values A double vector: the series in the user's order.
#' @param x,axis The series in any accepted form, and its axis or NULL.
#' @return A list of the `values` less the `reference`, the `first` observed value, their `range`,
#'   and whether the covariate `is_time`.
#' @noRd
read_covariate <- function(covariate, trend, record, values, x, axis) {
  is_time <- identical(covariate, "time")
  yearly <- yearly_table(covariate, length(values))
  given <- if (is_time) {
    years_of(x, axis)
  } else if (!is.null(yearly)) {
    spread_years(yearly, calendar_times(x, axis), values)
  } else {
    covariate_numbers(covariate, length(values))
  }
  absent <- which(!is.finite(given) & !is.na(values))
  if (length(absent) > 0) {
    refuse(
      "`covariate` has gaps: it is missing or infinite for ", length(absent), " of the values, ",
      "first in row ", absent[1], ". Fill them in, or set those values of `x` to NA.",
      kind = "covariate"
    )
  }
  laid <- if (is.null(record$index)) given else given[match(seq_along(record$values), record$index)]
  out <- engine("covariate", list(x = record$values, numbers = laid, trend = trend))
  marks <- with_na(out$marks)
  list(
    values = out$values, reference = marks[1], first = marks[2], range = marks[3:4],
    is_time = is_time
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
      "one number for each value, or a data frame of years and values.",
      kind = "covariate"
    )
  }
  numbers
}

#' Each value's time in years. Undated seasons count from the earliest, unless named by number.
#' @param x A series in any accepted form.
#' @param axis Its axis, or NULL.
#' @noRd
years_of <- function(x, axis) {
  sizes <- season_lengths(x)
  if (!is.null(axis)) {
    axis$years %||% in_years(axis)
  } else if (stats::is.ts(x)) {
    as.double(stats::time(x))
  } else if (length(sizes) > 1) {
    named <- suppressWarnings(as.double(if (is.list(x)) names(x) else colnames(x)))
    by_name <- length(named) > 0 && all(is.finite(named)) && !anyDuplicated(named)
    rep(if (by_name) named else rank(season_years(x) %||% seq_along(sizes)), sizes)
  } else {
    refuse(
      "`covariate = \"time\"` needs dates or seasons. Supply `time`, or give `covariate` as ",
      "numbers.",
      kind = "covariate"
    )
  }
}

#' Values of the covariate as numbers
#' @param at The argument to check. It may hold dates if the covariate is time.
#' @param covariate A result of read_covariate(), or NULL.
#' @noRd
at_as_numbers <- function(at, covariate) {
  if (!is.null(at) && !isFALSE(covariate$is_time) && inherits(at, c("Date", "POSIXt"))) {
    check_time_form(at)
    at <- in_years(read_clock(at))
  }
  if (!is.null(at) && length(at) == 0) {
    refuse("`at` is empty. Give a value of the covariate, or drop it.", kind = "covariate")
  }
  if (!is.null(at)) check_finite(at, "at")
}

#' Values of the covariate, for a message
#' @param at A numeric vector.
#' @param digits A whole number.
#' @noRd
show_at <- function(at, digits) {
  vapply(at, format, "", digits = digits)
}
