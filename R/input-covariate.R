# The covariate of a trend, in the forms that users give it.

#' A covariate, as the engine takes it
#' @param covariate The argument to check, or NULL.
#' @param x A series without any column of dates.
#' @param dated TRUE or FALSE: whether it has dates.
#' @param count A number: how many values it has.
#' @noRd
covariate_arguments <- function(covariate, x, dated, count) {
  if (isFALSE(covariate)) {
    return(list(course = "none"))
  }
  if (names_time(covariate)) {
    return(list(
      covariate = "time", covariateTimes = if (!dated) undated_years(x),
      course = if (covariate == "linear") "line"
    ))
  }
  yearly <- yearly_table(covariate, count)
  if (!is.null(yearly)) {
    list(covariate = as_numbers(yearly$values, "covariate"), covariateYears = yearly$years)
  } else if (!is.null(covariate)) {
    list(covariate = covariate_numbers(covariate))
  }
}

#' Whether the argument `covariate` asks for a trend in time
#' @param covariate Any object.
#' @noRd
names_time <- function(covariate) {
  identical(covariate, "time") || identical(covariate, "linear")
}

#' Whether it asks for any trend
#' @inheritParams names_time
#' @noRd
names_trend <- function(covariate) {
  !is.null(covariate) && !isFALSE(covariate)
}

#' A record's covariate, or NULL
#' @param out A result of engine().
#' @param covariate The user's argument.
#' @noRd
covariate_from <- function(out, covariate) {
  if (out$trend == "none") {
    return(NULL)
  }
  own <- list(
    values = out$covariate, reference = out$reference, first = out$first_covariate,
    range = out$range, is_time = out$is_time
  )
  if (out$is_time && !identical(covariate, "linear")) {
    terms <- c("knot", "before", "after", "step", "jump", "weight", "doubt")
    own$course <- stats::setNames(out$course, terms)
  }
  own$found <- if (is.null(covariate)) TRUE
  own
}

#' The argument `covariate` that would treat time as in a record
#' @param data A record.
#' @noRd
time_covariate_of <- function(data) {
  own <- data$covariate
  if (isTRUE(own$found) || isTRUE(data$steady)) {
    return(NULL)
  }
  if (isTRUE(own$is_time)) {
    if (is.null(own$course)) "linear" else "time"
  } else if (is.null(own) && !is.null(data$day)) {
    FALSE
  }
}

#' A covariate that was given as numbers
#' @param covariate The argument to check.
#' @noRd
covariate_numbers <- function(covariate) {
  if (is.character(covariate) || inherits(covariate, c("Date", "POSIXt", "factor"))) {
    refuse(
      "`covariate` must be numbers, \"time\", \"linear\" or FALSE, not ", describe(covariate),
      ". For a trend in time, pass the dates as `time`, with `covariate = \"time\"`.",
      kind = "covariate"
    )
  }
  numbers <- as_values(covariate, "covariate")
  if (length(numbers) == 0) {
    refuse("`covariate` has length 0. Give one number for each value.", kind = "covariate")
  }
  numbers
}

#' The time of each value of a `ts`, or of undated seasons; NULL for another series
#'
#' Seasons count from the earliest, unless they are named by number.
#' @inheritParams covariate_arguments
#' @noRd
undated_years <- function(x) {
  sizes <- season_lengths(x)
  if (stats::is.ts(x)) {
    as.double(stats::time(x))
  } else if (length(sizes) > 1) {
    named <- suppressWarnings(as.double(if (is.list(x)) names(x) else colnames(x)))
    by_name <- length(named) > 0 && all(is.finite(named)) && !anyDuplicated(named)
    rep(if (by_name) named else rank(season_years(x) %||% seq_along(sizes)), sizes)
  }
}

#' A covariate that was given by year, as a list of `years` and `values`; NULL for any other
#'
#' One that has a number for each value of the series is taken as that, whatever its names.
#' @param covariate The argument to check.
#' @param count An integer: the length of the series.
#' @noRd
yearly_table <- function(covariate, count) {
  if (is.data.frame(covariate)) {
    if (ncol(covariate) > 1 && prod(dim(covariate)) != count) table_of_years(covariate)
  } else if (is.numeric(covariate) && length(covariate) != count) {
    annual <- stats::is.ts(covariate) && stats::frequency(covariate) == 1
    years <- if (annual) stats::time(covariate) else as_years(names(covariate))
    if (!is.null(years)) list(years = as.double(years), values = covariate)
  }
}

#' The same from a data frame
#' @param table A data frame.
#' @noRd
table_of_years <- function(table) {
  years <- lapply(table, as_years)
  found <- !vapply(years, is.null, NA)
  if (sum(found) > 1) {
    named <- grepl("year|^yr$|time|date", names(table), ignore.case = TRUE)
    found <- if (any(named)) found & named else vapply(years, \(y) all(y %in% 1000:3000), NA)
  }
  if (ncol(table) != 2 || sum(found) != 1) {
    refuse(
      "`covariate` as a data frame must have two columns: whole years, in one named `year`, and ",
      "the values. Pick those two.",
      kind = "covariate"
    )
  }
  list(years = years[[which(found)]], values = table[[which(!found)]])
}

#' Whole years from numbers, text or dates; NULL if these are not all years
#' @param labels A vector, or NULL.
#' @noRd
as_years <- function(labels) {
  text <- if (inherits(labels, c("Date", "POSIXt"))) format(labels, "%Y") else as.character(labels)
  if (length(text) > 0 && all(grepl("^[XY]?[0-9]{1,4}$", text))) as.double(sub("[XY]", "", text))
}

#' Values of the covariate as numbers
#' @param at The argument to check. It may hold dates if the covariate is time.
#' @param covariate A result of as_record(), or NULL.
#' @noRd
at_as_numbers <- function(at, covariate) {
  if (!is.null(at) && !isFALSE(covariate$is_time) && inherits(at, c("Date", "POSIXt"))) {
    check_time_form(at)
    at <- in_years(clock_of(at))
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
