# An event: what it measures, and its level. Every question reads them here.

statistics <- c("each", "mean", "total")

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
as_level <- function(given, data) {
  value <- given$value
  value <- if (follows_year(value)) {
    upgrade(value)
  } else if (!is.null(data[["sites"]])) {
    as_site_levels(value, given$name, data)
  } else {
    check_in_units(value, given$name, data)
  }
  stats::setNames(list(value), given$name)
}

#' As as_level(), for a level whose plain numbers are in another record's units
#' @inheritParams as_level
#' @param first A record.
#' @noRd
level_like <- function(given, data, first) {
  plain <- !inherits(given$value, "units") && !follows_year(given$value)
  if (plain && !is.null(data[["unit"]]) && !identical(data[["unit"]], first[["unit"]])) {
    given$value <- with_unit(given$value, first)
  }
  # Levels in the first record's order of sites take their names, as the other's order may differ.
  given$value <- named_by_site(given$value, first[["sites"]])
  as_level(given, data)
}

#' The level of an event or an answer, on either side
#' @param x A list with `above` or `below`.
#' @noRd
level_of <- function(x) {
  x[["above"]] %||% x[["below"]]
}

#' A level, as the engine takes it
#' @param event A result of as_level().
#' @noRd
level_arguments <- function(event) {
  value <- level_of(event)
  own <- if (follows_year(value)) {
    list(
      dayQuantile = value$p, baseline = value$years, dayWindow = value$window,
      daySmooth = value$smooth
    )
  } else {
    list(above = value)
  }
  c(own, below = !is.null(event[["below"]]))
}

#' Whether an event is of a mean or a total
#' @param x A list that may hold `statistic`.
#' @noRd
adds_up <- function(x) {
  (x[["statistic"]] %||% "each") != "each"
}
