# A record's own words for its steps, its seasons and its values. Results keep them as `words`.

temperature_units <- "^(\u00b0|deg(rees?)?)?[ _]*(c|f|k|celsius|fahrenheit|kelvin)$"
temperature_names <- "^(t_?(max|min|mean|avg)|tas|sst|temp)"

#' What to call things in a record, and in an answer about it
#' @param data A record, or NULL.
#' @param question A result of as_question(), or NULL.
#' @return A list of `season`, such as "year"; and where they are known, the time step `step_days`,
#'   the `span` of a season that is part of a year, the values' `name` and `unit`, and whether the
#'   covariate `is_time`; the names of the `covariates`, and the number of `runs`.
#' @noRd
record_words <- function(data, question = NULL) {
  words <- list(season = if (isTRUE(data[["yearly"]])) "year" else "season")
  words$step_days <- data$step_days
  words$name <- column_name(data$shape)
  words$unit <- unit_label(data)
  if (has_variables(data)) {
    words[c("unlike", "each_unit")] <- list(TRUE, stats::setNames(data$columns$unit, data$sites))
  }
  words$is_time <- data$covariate$is_time
  words$covariates <- data$covariate[["names"]]
  words$runs <- if (length(data$runs$names) > 1) length(data$runs$names)
  if (!is.null(data[["first"]]) && is.null(question$season_length)) {
    days <- own_season(data)
    if (!data$wraps && data$cycle < 360 && any(days >= 0)) {
      words$span <- paste(name_days(range(days[days >= 0]) + 1, data), collapse = " to ")
    }
    words$season <- season_name(data, words, question$months)
  }
  words
}

#' The name of a dated data frame's values, if it says anything
#' @param shape A result of shape_of(), or NULL.
#' @noRd
column_name <- function(shape) {
  names <- shape$attributes[["names"]]
  name <- if (!is.null(shape[["at"]]) && length(names) == 2) names[-shape$at]
  if (isTRUE(grepl("^[[:alpha:]]", name) && !grepl("^(values?|[xyV][0-9]*)$", name))) name
}

#' A record's unit as text, or NULL
#' @param data A record.
#' @noRd
unit_label <- function(data) {
  if (!is.null(data[["unit"]]) && requireNamespace("units", quietly = TRUE)) {
    return(as.character(data[["unit"]]))
  }
  data[["label"]]
}

#' The argument `unit`, or NULL
#' @param unit The argument to check.
#' @param data A record.
#' @noRd
check_unit <- function(unit, data) {
  if (!is.null(unit) && !(is.character(unit) && isTRUE(nzchar(unit, keepNA = TRUE)))) {
    refuse("`unit` must be one string, such as \"mm\", not ", describe(unit), ".")
  }
  if (!is.null(unit) && !is.null(data[["unit"]])) {
    refuse("The values have a unit of their own, and `unit` converts nothing. Drop it.")
  }
  unit
}

#' "summer" or "winter" for such months of a temperature, and otherwise "year"
#'
#' The calendar cannot tell which, since July is winter in the south. The temperatures can.
#' @param data A dated record.
#' @param words Its words so far.
#' @param months An integer vector, or NULL for all that the record has.
#' @noRd
season_name <- function(data, words, months) {
  is_temperature <- any(
    grepl(temperature_units, words$unit, ignore.case = TRUE),
    grepl(temperature_names, words$name, ignore.case = TRUE)
  )
  if (!is_temperature || !is.null(data[["sites"]]) || is.null(c(months, words$span))) {
    return("year")
  }
  month <- place_in_year(data$day + 1, data)$month
  seen <- unique(month[!is.na(data$values)])
  months <- intersect(months %||% seen, seen)
  middle <- Filter(function(m) all(((m - 2):m %% 12 + 1) %in% months), c(1, 7))
  apart <- abs((months - middle[1] + 6) %% 12 - 6)
  if (length(middle) != 1 || any(apart > 2)) {
    return("year")
  }
  means <- tapply(data$values, month == middle, mean, na.rm = TRUE)
  if (means[["TRUE"]] > means[["FALSE"]]) "summer" else "winter"
}

#' The name of one time step, such as "day"
#' @param words A result of record_words().
#' @param otherwise A string, for a step that has no name.
#' @noRd
step_name <- function(words, otherwise = "step") {
  one <- describe_steps(1, words$step_days)
  if (grepl("step", one, fixed = TRUE)) otherwise else sub("1 ", "", one, fixed = TRUE)
}

#' So many of a thing, as in "1 day" and "3 days"
#' @param count A number.
#' @param thing A string.
#' @noRd
count_of <- function(count, thing) {
  paste0(show_count(count), " ", thing, if (count != 1) "s")
}

#' A number's text with its unit
#' @param text A string.
#' @inheritParams step_name
#' @noRd
in_units <- function(text, words) {
  paste(c(text, words$unit), collapse = " ")
}

#' An axis of values, such as "rain (mm)"
#' @inheritParams step_name
#' @param what A string, for values that have no name.
#' @noRd
value_axis <- function(words, what = "Value") {
  paste0(words$name %||% what, if (!is.null(words$unit)) paste0(" (", words$unit, ")"))
}

#' An axis of time steps, such as "Lag, in days"
#' @param what A string.
#' @inheritParams step_name
#' @noRd
step_axis <- function(what, words) {
  paste0(what, ", in ", step_name(words), "s")
}

#' Text with a capital
#' @param text A character vector.
#' @noRd
capital <- function(text) {
  paste0(toupper(substr(text, 1, 1)), substring(text, 2))
}

#' Years in order, with runs joined, as in "1950 to 1959, 1962"
#' @param years A numeric vector.
#' @noRd
show_years <- function(years) {
  years <- sort(unique(years))
  runs <- split(years, cumsum(c(1, diff(years) != 1)))
  shown <- vapply(runs, function(run) {
    if (length(run) > 3) paste(run[1], "to", max(run)) else toString(run)
  }, "")
  left <- sum(lengths(runs[-(1:10)]))
  paste0(toString(utils::head(shown, 10)), if (left > 0) paste(" and", left, "more"))
}
