# New values, to and from Frechet margins.

#' Takes new values to or from Frechet margins
#' @param margins A `tlets_margins`.
#' @param x New values.
#' @param time Their dates, or NULL.
#' @param at The argument to check.
#' @param name,direction Strings.
#' @noRd
convert_values <- function(margins, x, time, at, name, direction) {
  shape <- shape_of(x)
  time <- time_of(x, time)
  x <- values_of_frame(x)
  values <- as_values(if (direction == "to") in_unit_of(x, name, margins$data) else x, name)
  if (direction == "from" && any(values < 0, na.rm = TRUE)) {
    refuse("`z` has negative values, so it is not on Frechet margins. Did you mean to_frechet()?")
  }
  if (length(values) > 0) {
    arguments <- study_arguments(study_of(margins))
    arguments[[direction]] <- values
    if (!is.null(margins$rule$window)) {
      arguments <- c(arguments, day_arguments(margins$data, x, time, values))
    }
    arguments <- c(arguments, covariate_of(margins$data, time, at, length(values)))
    converted <- engine("convert", arguments)$values
    # The engine keeps such a value finite, at the Frechet value with a chance of 1e-16.
    beyond <- which(converted > 9.9e7)
    if (direction == "to" && isTRUE(margins$shape < 0) && length(beyond) > 0) {
      caution(
        "The value ", format(values[beyond[1]]), " lies beyond the fitted tail's endpoint, so it ",
        "has no probability, and is given the Frechet value 1e8. For a tail with no end, refit ",
        "with `shape = 0`.",
        kind = "endpoint"
      )
    }
    values <- converted
  }
  with_shape(values, shape, if (direction == "from") margins$data)
}

#' The covariate of each new value, as the engine's arguments
#' @param data A record.
#' @param time,at The user's arguments.
#' @param count A number: how many new values there are.
#' @noRd
covariate_of <- function(data, time, at, count) {
  covariate <- data$covariate
  at <- as_climates(at, data)
  if (is.null(covariate)) {
    return(climate_arguments(at))
  }
  if (all(is.null(at), covariate$is_time, !is.null(time))) {
    check_time_form(time)
    at <- matrix(in_years(clock_of(time)))
  }
  if (is.null(at)) {
    own <- as.matrix(covariate$values)
    own <- own[data$index %||% TRUE, , drop = FALSE]
    return(list(newCovariate = if (count == nrow(own)) c(own) else numeric(count * ncol(own))))
  }
  if (!nrow(at) %in% c(1, count)) {
    refuse("`at` must be one value of the covariate, or one for each new value.",
      kind = "covariate")
  }
  climate_arguments(at[rep_len(seq_len(nrow(at)), count), , drop = FALSE])
}

#' What places new values in the season, as the engine's arguments
#' @param data A record with a calendar.
#' @param x New values.
#' @param time Their dates in any accepted form, order and spacing; or NULL.
#' @param values A double vector: `x` as numbers.
#' @noRd
day_arguments <- function(data, x, time, values) {
  year <- data$year_length %||% 365
  if (is.null(time)) {
    in_year <- if (stats::is.ts(x)) {
      bare_layout(values, timing_arguments(x, NULL))[["day"]]
    }
    if (is.null(in_year) || is.null(data$first)) {
      return(list(newDay = days_by_position(data, season_lengths(x))))
    }
    return(list(newDay = (in_year - data$first) %% year))
  }
  check_time_form(time)
  clock <- clock_of(time, data$year_length)
  if (length(clock$value) != length(values) || clock$unit == "step") {
    refuse("`time` must give one date for each new value.", kind = "time")
  }
  if (is.null(data$first)) {
    refuse("These margins were fitted without dates. Drop `time`, and give one row for each day.")
  }
  list(
    newTimes = clock$value, unit = clock$unit, yearLength = clock$year_length,
    firstDay = data$first, recordYear = year
  )
}

#' The days of undated values: laid out like the data, or season by season
#' @param data A record with a calendar.
#' @param sizes An integer vector: the lengths of the new values' seasons.
#' @noRd
days_by_position <- function(data, sizes) {
  own <- if (is.null(data$index)) data$day else data$day[data$index]
  if (length(sizes) == 1 && sizes == length(own)) {
    return(own)
  }
  ragged <- length(sizes) > 1 && is.null(data$first)
  if (!ragged && any(sizes != length(data$season))) {
    refuse(
      "These margins are seasonal, as they were fitted without `window = FALSE`. So each value ",
      "needs its day. Supply `time`, or one row for ",
      "each of the season's ", length(data$season), " days."
    )
  }
  data$day[data$season][sequence(sizes)]
}
