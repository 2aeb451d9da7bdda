# An event: what it measures, and its level. Every question reads them here, and words them here.

statistics <- c("each", "mean", "total")

#' What an event measures beside its `days`. Defaults are left out, so older checkpoints match.
#' @param statistic,months The arguments to check.
#' @return A list that may hold `statistic` and `months`.
#' @noRd
read_measure <- function(statistic, months) {
  statistic <- check_choice(statistic, "statistic", statistics)
  measure <- list()
  measure$statistic <- if (statistic != "each") statistic
  measure$months <- check_months(months)
  measure
}

#' Months by number, in the user's order
#' @param months The argument to check: numbers or English names, or NULL for all.
#' @noRd
check_months <- function(months) {
  if (is.null(months)) {
    return(NULL)
  }
  numbers <- if (is.character(months)) {
    pmatch(tolower(months), tolower(month.name), duplicates.ok = TRUE)
  } else if (is.numeric(months)) {
    months
  }
  if (length(numbers) == 0 || !all(numbers %in% 1:12)) {
    refuse("`months` must be whole numbers from 1 to 12, such as 6:8, not ", describe(months), ".")
  }
  if (length(numbers) > 2 && all(diff(numbers) == -1)) {
    refuse("`months` counts backwards. For a winter, write its months out, as in c(12, 1, 2).")
  }
  unique(as.integer(numbers))
}

#' The one level that was given
#' @param above,below The user's arguments.
#' @return A list of its `name`, and its unchecked `value`.
#' @noRd
given_level <- function(above, below) {
  if (is.null(above) == is.null(below)) {
    refuse("Give the event's level as one of `above` and `below`.")
  }
  list(name = if (is.null(below)) "above" else "below", value = above %||% below)
}

#' A level in a record's units, under its own name
#' @param given A result of given_level().
#' @param data A record.
#' @return A list of `above` or `below`: a number, one for each site, or a result of day_quantile().
#' @noRd
read_level <- function(given, data) {
  value <- given$value
  value <- if (follows_year(value)) {
    check_format(value)
  } else if (!is.null(data[["sites"]])) {
    read_site_levels(value, given$name, data)
  } else {
    check_in_units(value, given$name, data)
  }
  stats::setNames(list(value), given$name)
}

#' The level of an event or an answer, on either side
#' @param x A list with `above` or `below`.
#' @noRd
level_of <- function(x) {
  x[["above"]] %||% x[["below"]]
}

#' A level, as the engine takes it
#' @param event A result of read_level().
#' @noRd
level_arguments <- function(event) {
  value <- level_of(event)
  own <- if (follows_year(value)) {
    list(
      dayQuantile = value$p, baseline = value$years, dayWindow = value$window,
      daySmooth = value$smooth
    )
  } else if (length(value) > 1) {
    list(bySite = value)
  } else {
    list(above = value)
  }
  c(own, below = !is.null(event[["below"]]))
}

#' What an event measures, in words
#' @param x A list with one number of `days`, and perhaps `statistic`, `consecutive`, `step_days`.
#' @noRd
describe_measure <- function(x) {
  if (adds_up(x) && x$days > 1) {
    return(paste("a", x$statistic, "over", describe_duration(x$days, x)))
  }
  paste0(
    "at least ", x$days, if (x$days == 1) " value" else " values",
    if (isTRUE(x$consecutive) && x$days > 1) " in a row"
  )
}

#' Whether an event is of a mean or a total
#' @param x A list that may hold `statistic`.
#' @noRd
adds_up <- function(x) {
  (x[["statistic"]] %||% "each") != "each"
}

#' So many of an answer's steps, in words
#' @param count A number.
#' @param x A list that may hold `step_days`.
#' @noRd
describe_duration <- function(count, x) {
  describe_steps(count, if (isTRUE(x$step_days > 0)) x$step_days)
}

#' An event's level in words, such as "above 30"
#' @param x A list with `above` or `below`.
#' @noRd
describe_level <- function(x) {
  level <- level_of(x)
  paste(side_word(x), if (is.numeric(level) && length(level) > 1) "their levels" else format(level))
}

#' "above" or "below"
#' @param x A list with one of those.
#' @noRd
side_word <- function(x) {
  if (is.null(x[["below"]])) "above" else "below"
}

#' An event in words
#' @param x A list for describe_measure() and describe_level().
#' @noRd
describe_event <- function(x) {
  paste0(describe_measure(x), " ", describe_level(x), describe_sites(x))
}

#' Months in words, such as "Dec to Feb"
#' @param months An integer vector.
#' @noRd
describe_months <- function(months) {
  first <- months[!((months - 2) %% 12 + 1) %in% months]
  if (length(first) == 1 && length(months) > 2) {
    paste(month.abb[c(first, (first + length(months) - 2) %% 12 + 1)], collapse = " to ")
  } else if (length(months) == 12) {
    "all months"
  } else {
    toString(month.abb[months])
  }
}

#' An event as the columns of a table. A level that follows the year, or the site, is NA.
#' @param x An answer with one event.
#' @noRd
event_columns <- function(x) {
  level <- level_of(x)
  columns <- list(if (follows_year(level) || length(level) > 1) NA_real_ else level, days = x$days)
  names(columns)[1] <- side_word(x)
  columns$statistic <- if (adds_up(x)) x$statistic
  columns$months <- if (!is.null(x[["months"]])) toString(x$months)
  columns$sites <- x[["sites"]]
  columns
}
