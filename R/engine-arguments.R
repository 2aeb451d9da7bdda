# Stored records and their settings, under the engine's names.

#' A record
#' @param data A record.
#' @param rule A result of as_rule(), or NULL for a method without margins.
#' @param calendar TRUE or FALSE: whether to send its place in the calendar, as a question needs.
#' @noRd
data_arguments <- function(data, rule, calendar = FALSE) {
  covariate <- if (!is.null(rule$trend)) data$covariate
  c(
    list(
      x = data$values, seasonEnds = data$ends, covariateSteps = covariate$values,
      covariateMarks = if (!is.null(covariate)) {
        c(rbind(covariate$reference, covariate$first, matrix(covariate$range, 2)))
      },
      covariateNames = names_argument(covariate[["names"]]), together = data[["together"]],
      covariateCourse = covariate$course, covariateIsTime = if (isTRUE(covariate$is_time)) TRUE,
      quantity = data$quantity
    ),
    if ((calendar || !is.null(rule$window)) && !is.null(data$day)) {
      c(
        data[c("day", "cycle", "wraps")],
        list(shortCycles = data$short_cycles, firstTicks = data$first_ticks)
      )
    },
    if (calendar) {
      list(
        season = own_season(data), seasonSpan = length(data[["season"]]),
        stepDays = data$step_days, firstDay = data$first, yearLength = data$year_length
      )
    },
    if (!is.null(data$variables)) list(variables = length(data$variables), labels = data$variables)
  )
}

#' The times of a record's rows, for a question that needs their years
#' @param data A record.
#' @noRd
year_arguments <- function(data) {
  if (isTRUE(data[["yearly"]])) {
    return(NULL)
  }
  x <- if (is.null(data$time)) values_of_frame(one_run(data))
  runs <- if (!is.null(data[["runs"]])) length(data$runs$names)
  c(timing_arguments(x, data$time), list(rowSteps = data$index, runs = runs))
}

#' Covariates' names as one string, or NULL. The engine's layout keeps other marks for itself.
#' @param names A character vector, or NULL.
#' @noRd
names_argument <- function(names) {
  if (!is.null(names)) paste(gsub("[^A-Za-z0-9._-]+", "_", names, useBytes = TRUE), collapse = " ")
}

#' Some settings. What is NA or absent is left to the engine.
#' @param settings A result of as_settings(), or a list with only its `margins`.
#' @noRd
settings_arguments <- function(settings) {
  rule <- settings$margins
  own <- list(
    margins = rule$tail, tail_quantile = rule$quantile, window = known(rule$window %||% "none"),
    shape = rule$shape, trend = rule$trend, scale = known(rule$scale %||% "constant"),
    resolution = rule$resolution, screen = rule[["screen"]], side = rule$side
  )
  c(own, settings[names(settings) != "margins"])
}

#' A record with its settings
#' @param study A list with `data` and `settings`, such as a fit.
#' @inheritParams data_arguments
#' @noRd
study_arguments <- function(study, calendar = FALSE) {
  settings <- study$settings
  c(data_arguments(study$data, settings$margins, calendar), settings_arguments(settings))
}

#' A clock's times
#' @param clock A clock.
#' @noRd
clock_arguments <- function(clock) {
  list(times = clock$value, unit = clock$unit, yearLength = clock$year_length)
}

#' The arguments of several series or fits, each under its own number
#' @param members A list of lists of arguments.
#' @noRd
member_arguments <- function(members) {
  unlist(stats::setNames(members, seq_along(members)), recursive = FALSE)
}
