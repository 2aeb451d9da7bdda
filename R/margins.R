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
#' season matrix or list, `window` counts rows. With `scale = "seasonal"`, each day's GPD scale is
#' in proportion to the mean excess within 30 days of it, shrunk towards the overall mean, which
#' counts as three clusters. Use it when a question turns on the highest values of a whole year.
#'
#' A record with dates or seasons gets seasonal margins **by default**, with a window of 14 days.
#' That is widened if a pool would hold under 200 days, as in a record of under seven years. It is
#' narrowed while the cycle's variance within a pool is over 0.15 of the weather's, as long as a
#' pool holds 80 days; and further in a record of over 30 years, which could show what is left.
#' A GPD needs 40 values in a pool, so a strongly seasonal monthly record of
#' under 40 years is refused: give it `margins = "empirical"`. So are values without dates that
#' clearly rise and fall every 365 steps: give their `time`.
#'
#' **A trend** in a covariate \eqn{c} is removed first. By default \eqn{c} is a line, a bend or a
#' step in time, as in [tlets-change]. A `"shift"` takes \eqn{x} to
#' \eqn{x - \beta (c - c_0)}, and suits temperature. A `"scale"` takes it to
#' \eqn{x e^{-\beta (c - c_0)}}, and suits rain and flow: it allows zeros, but no negative values.
#' \eqn{c_0} is the covariate at the record's last value, and the thresholds hold there.
#' \eqn{\beta} comes from a quantile regression at 0.9, with an intercept for every ten days if
#' the margins are seasonal. Where over 80% of the values are zero, the quantile is the median of
#' the others. Coarse rounding is undone for the regression, which ties would hold at a slope of 0.
#'
#' That is the paper's transform, on which the TPD is estimated. Answers in the data's units all
#' come from the model of [tlets-margins], which has one tail for the whole season, treats rounded
#' values as intervals, and lets the slope differ by season. The print gives that model's tail and
#' slopes first, and `plot()` checks it. Its shape is the `tail_shape` of [fit_generator()].
#'
#' @param x A series in any form listed in [tlets-arguments]. For `to_frechet()`, new values in
#'   the data's units, or `NULL` for the fitted data.
#' @param time A vector of dates, one for each value, or `NULL`. With seasonal margins, new values
#'   need dates, or a row for each day of the season, or the shape of the fitted data.
#' @param quantile A number between 0 and 1: where the GPD tail starts.
#' @param window A whole number of days, for seasonal margins; `FALSE` for stationary ones; or
#'   `NULL` to let the record decide.
#' @param shape A number that fixes the GPD shape, or `NULL` to estimate it.
#' @param ... Unused. The arguments after it must be named in full.
#' @param covariate A numeric vector with one number for each value of `x`, or one by year as in
#'   [tlets-arguments]; `"time"` or `"linear"`, for the dates in years or the seasons' numbers;
#'   `FALSE` for no trend; or `NULL` for the change that a dated record shows. See [tlets-change].
#' @param trend A string: `"shift"` or `"scale"`. By default amounts scale, and other values shift.
#' @param screen `TRUE` or `FALSE`: whether to look for faults in the record; see [tlets-faults].
#' @param scale A string: `"constant"` or `"seasonal"`, for the GPD's scale.
#' @param resolution A number: the step that the values were rounded to, or 0 if they are exact. The
#'   default, `NULL`, finds it.
#' @param at The new values' climates, as in [season_risk()]: one for all, or one for each. By
#'   default it comes from their dates if the covariate is time, from the record if they are as
#'   many as its values, and is otherwise the record's last.
#' @param margins For `fit_margins()`, a string: `"gpd"`, or `"empirical"` for ranks throughout. For
#'   the others, its result.
#' @param unit A string, such as `"mm"`, for printed answers and plots. It converts nothing.
#' @param z Numeric values on Fréchet(2) margins, in any of the forms of `x`.
#' @return `fit_margins()` returns a `tlets_margins`: a list with the transform's `threshold` (one
#'   for each day, if seasonal), its GPD's `scale` and `shape`, the number of `excesses`, and the
#'   number of values `n`.
#'   A trend adds its `slope`, and a seasonal scale each day's multiple in `day_scales`.
#'   `resolution` and `trend` are as for [fit_generator()].
#'   `to_frechet()` and `from_frechet()` return values in the shape and order they came in.
#' @seealso [plot.tlets_margins()], to check the margins and get intervals.
#' @examples
#' dax <- abs(diff(log(EuStockMarkets[, "DAX"])))
#' margins <- fit_margins(dax)
#' margins
#' z <- to_frechet(margins)
#' all.equal(from_frechet(margins, z), dax)
#' to_frechet(margins, c(0.02, 0.1))
#'
#' # Monthly temperatures, with each month judged against its own kind
#' fit_margins(nottem, margins = "empirical")
#' @export
fit_margins <- function(x, time = NULL, margins = c("gpd", "empirical"), quantile = 0.975,
                        window = NULL, shape = NULL, ..., covariate = NULL,
                        trend = c("shift", "scale"), scale = c("constant", "seasonal"),
                        resolution = NULL, unit = NULL, screen = TRUE) {
  check_dots(list(...))
  given <- check_dots(list(
    time = time, margins = check_choice(margins, "margins", c("gpd", "empirical")),
    window = window, shape = shape, covariate = covariate, trend = if (!missing(trend)) trend,
    scale = scale, resolution = resolution, unit = unit, screen = screen
  ), margin_options)
  study <- as_record(x, given, list(margins = as_rule(given, quantile)))
  study$data$label <- check_unit(unit, study$data)
  rule <- study$settings$margins
  out <- engine("margins", study_arguments(study, !is.null(rule$trend)))
  margins <- new_result(
    c(unclass(out)[c("threshold", "scale", "shape", "excesses")], list(
      n = sum(!is.na(study$data$values)), frechet = out$frechet, rule = rule, data = study$data
    )),
    "tlets_margins"
  )
  margins$slope <- if (!is.null(rule$trend)) out$slope
  margins$day_scales <- if (!is.null(rule$scale)) out$day_scales
  margins$resolution <- out$resolution
  margins$trend <- trend_from(out, study$data)
  margins
}

#' @rdname fit_margins
#' @export
to_frechet <- function(margins, x = NULL, time = NULL, at = NULL) {
  margins <- check_result(margins, "margins", "tlets_margins", "fit_margins()")
  if (is.null(x)) {
    return(restore_shape(margins$data, margins$frechet))
  }
  convert_values(margins, x, time, at, "x", "to")
}

#' @rdname fit_margins
#' @export
from_frechet <- function(margins, z, time = NULL, at = NULL) {
  margins <- check_result(margins, "margins", "tlets_margins", "fit_margins()")
  convert_values(margins, z, time, at, "z", "from")
}
