#' Marginal distributions, and the map to Fréchet margins
#'
#' The models describe a series on Fréchet(2) margins, \eqn{z = (-\log p)^{-1/2}}, where \eqn{p}
#' is the probability of a value under the marginal distribution. `fit_margins()` estimates that
#' distribution. Pass its result as `x` to any fitting function.
#'
#' **Stationary margins** use \eqn{p = rank / (n + 1)} below the `quantile`, and a generalised
#' Pareto distribution (GPD), fitted by maximum likelihood, above it. Tied values share their mean
#' rank, and \eqn{p} never reaches 0 or 1. A GPD needs at least 10 values above the threshold.
#' If the tail ends so abruptly that the shape is below -1, the likelihood has no maximum. The shape
#' is then estimated given the largest value, and the endpoint is put just above that.
#'
#' **Seasonal margins** give each day its own ranks and threshold, from all years' values within
#' `window` days of it. The window stops at the ends of the season, or wraps round if the record
#' covers the whole year. Of \eqn{m} pooled values, the threshold is the one of rank
#' \eqn{\lfloor q (m + 1) \rfloor}{floor(q (m + 1))}. One GPD serves all days' excesses. In a
#' season matrix or list, `window` counts rows.
#'
#' @param x A series in any form listed in [tlets-arguments]. For `to_frechet()`, new values in
#'   the data's units, or `NULL` for the fitted data.
#' @param time A vector of dates, one for each value, or `NULL`. With seasonal margins, new values
#'   need dates, or a row for each day of the season, or the shape of the fitted data.
#' @param tail A string: `"gpd"`, or `"empirical"` for ranks throughout.
#' @param quantile A number between 0 and 1: where the GPD tail starts.
#' @param window A whole number of days, such as 14, for seasonal margins; or `NULL`.
#' @param shape A number that fixes the GPD shape, or `NULL` to estimate it.
#' @param margins A result of `fit_margins()`.
#' @param z Numeric values on Fréchet(2) margins, in any of the forms of `x`.
#' @return `fit_margins()` returns a `tlets_margins`: a list with `threshold` (one for each day, if
#'   seasonal), the GPD's `scale` and `shape`, the number of `excesses`, and the number of values
#'   `n`. `to_frechet()` and `from_frechet()` return values in the shape and order they came in.
#' @examples
#' dax <- abs(diff(log(EuStockMarkets[, "DAX"])))
#' margins <- fit_margins(dax)
#' margins
#' z <- to_frechet(margins)
#' all.equal(from_frechet(margins, z), dax)
#' to_frechet(margins, c(0.02, 0.1))
#'
#' # Monthly temperatures, with each month judged against its own kind
#' fit_margins(nottem, tail = "empirical", window = 14)
#' @export
fit_margins <- function(x, time = NULL, tail = c("gpd", "empirical"), quantile = 0.975,
                        window = NULL, shape = NULL) {
  rule <- margin_rule(check_choice(tail, "tail", c("gpd", "empirical")), quantile, window, shape)
  data <- as_record(x, time)
  out <- engine("margins", c(data_arguments(data, rule), margin_arguments(rule)))
  new_result(
    list(
      threshold = replace(out$cuts, !is.finite(out$cuts), NA), scale = with_na(out$scale),
      shape = with_na(out$shape), excesses = as.integer(out$excesses),
      n = sum(!is.na(data$values)), frechet = with_na(out$values), rule = rule, data = data
    ),
    "tlets_margins"
  )
}

#' @rdname fit_margins
#' @export
to_frechet <- function(margins, x = NULL, time = NULL) {
  check_result(margins, "margins", "tlets_margins", "fit_margins()")
  if (is.null(x)) {
    return(restore_shape(margins$data, margins$frechet))
  }
  convert_values(margins, x, time, "x", "to")
}

#' @rdname fit_margins
#' @export
from_frechet <- function(margins, z, time = NULL) {
  check_result(margins, "margins", "tlets_margins", "fit_margins()")
  convert_values(margins, z, time, "z", "from")
}

#' Takes new values to or from Frechet margins
#' @param margins A `tlets_margins`.
#' @param x New values.
#' @param time Their dates, or NULL.
#' @param name,direction Strings.
#' @noRd
convert_values <- function(margins, x, time, name, direction) {
  values <- read_values_of(x, name)
  if (direction == "from" && any(values < 0, na.rm = TRUE)) {
    refuse("`z` has negative values, so it is not on Frechet margins. Did you mean to_frechet()?")
  }
  if (length(values) > 0) {
    arguments <- c(data_arguments(margins$data, margins$rule), margin_arguments(margins$rule))
    arguments[[direction]] <- values
    if (!is.null(margins$rule$window)) {
      arguments$newDay <- days_of(margins$data, x, time %||% own_time(x), is.na(values))
    }
    values <- with_na(engine("convert", arguments)$values)
  }
  with_shape(values, shape_of(x))
}

#' The days of the season on which new values fall
#' @param data A record with a calendar.
#' @param x New values.
#' @param time Their dates, or NULL.
#' @param missing A logical vector: which values are NA.
#' @noRd
days_of <- function(data, x, time, missing) {
  in_year <- if (is.null(time)) plain_record(missing, x)$day else days_of_year(time, missing, data)
  day <- if (!is.null(in_year) && !is.null(data$first)) {
    (in_year - data$first) %% 365L
  } else if (!is.null(time)) {
    refuse("These margins were fitted without dates. Drop `time`, and give one row for each day.")
  } else {
    days_by_position(data, season_lengths(x))
  }
  outside <- is.na(day) | day >= data$cycle
  if (any(outside & !missing)) {
    refuse(
      "Value ", which(outside & !missing)[1], " falls outside the season that the margins were ",
      "fitted to. Leave it out."
    )
  }
  replace(day, outside, 0L)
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
      "These margins are seasonal, so each value needs its day. Supply `time`, or one row for ",
      "each of the season's ", length(data$season), " days."
    )
  }
  data$day[data$season][sequence(sizes)]
}

#' The day of the year of each date
#' @param time Dates in any accepted form, in any order and with any spacing.
#' @param values A vector that should be as long.
#' @param data A record. If it is monthly, any date counts as the middle of its month.
#' @noRd
days_of_year <- function(time, values, data) {
  check_time_form(time)
  clock <- read_clock(if (is.factor(time)) as.character(time) else time)
  if (length(clock$value) != length(values) || clock$unit == "step") {
    refuse("`time` must give one date for each new value.", kind = "time")
  }
  day <- place_in_year(list(unit = clock$unit, origin = 0, step = 1), clock$value)$day
  monthly <- all((data$day + (data$first %||% 0L)) %% 365L %in% mid_month)
  if (monthly) mid_month[findInterval(day, month_starts)] else day
}

#' @export
print.tlets_margins <- function(x, ...) {
  say("Margins of ", show_count(x$n), " values: ", describe_margins(x$rule), ".")
  if (x$rule$tail == "gpd") {
    say(
      x$excesses, " excesses over ",
      paste(format(unique(range(x$threshold, na.rm = TRUE)), digits = 4), collapse = " to "),
      "; GPD scale ", format(x$scale, digits = 4), ", shape ", format(x$shape, digits = 4),
      if (!is.null(x$rule$shape)) " (fixed)", "."
    )
  }
  invisible(x)
}

#' A rule for the margins, in words
#' @param rule A result of margin_rule().
#' @noRd
describe_margins <- function(rule) {
  paste0(
    switch(rule$tail,
      gpd = paste("empirical with a GPD tail above the", format(rule$quantile), "quantile"),
      empirical = "empirical",
      frechet = "given as Frechet(2)"
    ),
    if (!is.null(rule$window)) paste0(", seasonal (window ", rule$window, ")")
  )
}
