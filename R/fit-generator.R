#' Fit a generator, for risks in the data's units
#'
#' Fits a process that clusters as the record does: in how the dependence fades as the level rises,
#' and in the slow changes of whole seasons. Use it for [season_risk()] and the other questions. Use
#' [select_tlets()] to estimate and choose the tail pairwise dependence itself.
#'
#' The process is a sum of three independent parts, of which only the ranks matter:
#' * **Spells**: an ARMA(1,1) of the noise \eqn{(E^{-shape} - 1) / shape}, with \eqn{E}
#'   exponential. With `shape` 0.5 and no other part, this is the heavy-tailed model of
#'   [fit_tlets()]. With `shape` -0.3 it is almost Gaussian.
#' * **A slow component**: a skewed Gaussian AR(1) with a time constant of 3 to 300 steps.
#' * **Drift**: a Gaussian AR(1) with a time constant of 1,000 steps.
#'
#' It is matched to the record's exceedances of five quantiles, from 0.8 to 0.99: how often they
#' recur at each lag, how long their spells last, and how they fill stretches of 16 and 64 steps.
#' The fit needs no starting values, is deterministic, and leaves R's random state alone.
#'
#' The margins allow for rounded values, for a trend that differs by season, and for a quiet season
#' that is unlike the one with the extremes. [tlets-margins] says how, and the print what was found.
#' They also follow a change over the years ([tlets-change]) and daily, weekly and tidal cycles
#' ([tlets-cycles]). A record with faults is mended or refused ([tlets-faults]).
#'
#' Different coefficients can give much the same clusters, so read the answers and not the
#' coefficients. Dependence that alternates in sign is beyond the model.
#' The printed verdict says if it fails to reproduce the record; see [diagnose_tlets()].
#'
#' @param x A series in any form listed in [tlets-arguments], of 400 values or more; its margins; or
#'   a fit, for its data and margins. For the methods, a generator.
#' @param ... For `fit_generator()`, the other shared arguments about data and margins, such as
#'   `screen`; see [tlets-arguments]. Seasonal margins have a seasonal `scale` by default. For
#'   `plot()`, graphical parameters.
#' @param time A vector of dates, one for each value of `x`; or `FALSE` to ignore its own.
#' @param window A whole number of days on each side that a day's margins pool, or `FALSE` for no
#'   cycle. By default a record with dates or seasons gets 14, or more if its years are few.
#'   Margins and TLETS fits bring their own, which may be narrower.
#' @param covariate What a trend follows. By default it is the change with time that a dated record
#'   shows, and answers are for the record's end; see [tlets-change]. Or `"time"`, for that change
#'   unshrunk; `"linear"`; a number for each value; a vector named by years; or a data frame of
#'   `year` and one or more named covariates. A record is cut to their years. `FALSE` means no
#'   trend.
#' @param member For several runs of a climate model, which are fitted as one. A string: the column
#'   of a long table, or the dimension of a grid or an array, that tells them apart. Or a vector
#'   with each value's run; or `TRUE` for a list of runs, or a column for each. See [tlets-runs].
#' @param trend A string: `"shift"` moves all values alike, as for temperature, and `"scale"`
#'   multiplies them, as for rain and flow. By default amounts scale, and other values shift.
#' @param shape A number that fixes the shape of the margins' tail, or `NULL` to estimate it.
#' @param side A string. `"lower"` studies the low values, which questions then ask about with
#'   `below`. Levels, plots and simulations keep the data's own sign. See [tlets-events].
#' @param unit A string, such as `"mm"`, for printed answers and plots. It converts nothing, but
#'   tells amounts from temperatures and shares.
#' @return A `tlets_generator`: a list with the process's `coefficients`, the `verdict` as in
#'   [diagnose_tlets()], the number of values `n`, and the `misfit`. That is the root mean square
#'   of the matched statistics' residuals in rough standard errors: under 1 is usual, and above 2
#'   is a bad verdict. `resolution` is a data frame of the eras of rounding: the steps `from` and
#'   `to` of the record, and the rounding's `step`, or 0. `year_start` is the day of the season on
#'   which a year starts, and `extreme_days` the first and last day that the clustering was read
#'   from. A `trend` is a list of the data frame `by_day` (`day`, `slope`, and its 95% interval's
#'   `lower` and `upper` ends) and whether the slope clearly `differs` by season.
#'   If the tail has two populations, `upper_population` is the number of values in the upper one.
#'   A fit to the lower side says whether the values are `amounts`, and whether they are `dry`.
#'   `plot()` draws the record's clusters against the generator's, its excesses against the margins'
#'   tail, and the slope through the season.
#'
#'   `coef()`, `summary()` and `confint()` follow the process's seven coefficients with those of the
#'   margins that it has: the best fit's `tail_threshold`, `tail_scale` and `tail_shape`, at the
#'   record's mean covariate; and the `trend`, for each unit of the covariate and on the days that
#'   reach the tail. A scale trend is on a log scale. A dry fit has none of those.
#'   Several covariates each have their own, as `trend_gmst`, and rows in `by_day`.
#' @seealso [fit_yearly()] for one value a year; [season_risk()], [simulate.tlets_fit()],
#'   [diagnose_tlets()].
#' @examples
#' heat <- simulated_station[c("date", "tmax")]
#' generator <- fit_generator(heat, unit = "degC")
#' generator
#' coef(generator)
#' plot(generator)
#' @export
fit_generator <- function(x, ..., time = NULL, window = NULL, covariate = NULL,
                          trend = c("shift", "scale"), shape = NULL, side = c("upper", "lower"),
                          unit = NULL, member = NULL) {
  own <- list(time = time, window = window, covariate = covariate, shape = shape, unit = unit)
  own$member <- member
  own$trend <- if (!missing(trend)) trend
  own$side <- if (!missing(side)) side
  dots <- c(list(...), Filter(Negate(is.null), own))
  if (inherits(x, c("tlets_selection", names(process_families())))) {
    x <- check_process(x, "x")
    dots$blocks <- dots[["blocks"]] %||% x$settings$blocks
    x <- generator_margins(x)
  }
  check_dots(dots, c(shared_arguments, "member"))
  withCallingHandlers(
    {
      study <- as_study(x, dots, names(dots), generator = TRUE)
      warn_unused_by_generator(dots)
      study$settings <- study$settings[c("margins", "blocks")]
      out <- engine("fitGenerator", study_arguments(study, TRUE))
    },
    tlets_error = function(e) check_not_yearly(x, time, member)
  )
  found <- list(
    model = "generator", coefficients = stats::setNames(out$coefficients, names(generator_terms)),
    point = out$point, misfit = out$misfit, converged = out$converged,
    n = out$n, blocks = out$blocks, resolution = out$resolution,
    year_start = out$year_start
  )
  fit <- new_result(c(found, study), "tlets_generator")
  if (is_lower(study$settings$margins)) {
    fit[c("dry", "amounts")] <- list(out$dry, out$amounts)
  }
  fit$trend <- trend_from(out, study$data)
  fit$extreme_days <- out[["extreme_days"]]
  fit$upper_population <- out[["upper_population"]]
  fit$margin_terms <- terms_from(out, study$data)
  fit$verdict <- verdict_from(out)
  fit
}

#' A fit's data and margins, as a generator takes them. A TLETS fit's `scale` is left to it.
#' @param fit A fitted process.
#' @noRd
generator_margins <- function(fit) {
  margins <- margins_of(fit)
  if (inherits(fit, "tlets_fit")) {
    steps <- c(data_arguments(fit$data, margins$rule), generator = TRUE)
    rule <- replace(margins$rule, "scale", NA)
    out <- engine("settle", c(steps, settings_arguments(list(margins = rule))))
    margins$rule <- settled_rule(rule, out)
  }
  margins
}

#' Warns of shared arguments that only a fit to pairs can use
#' @param dots A list of shared arguments.
#' @noRd
warn_unused_by_generator <- function(dots) {
  unused <- intersect(names(dots), pair_arguments)
  if (length(unused) > 0) {
    caution(
      "`", unused[1], "` belongs to the proxy-likelihood, and has no effect on a generator. ",
      "Drop it.",
      kind = "argument"
    )
  }
}

# The generator as a family of processes; see fit-families.R.
generator_family <- list(
  arguments = function(fit) {
    list(family = "generator", par = fit$coefficients, point = fit$point, misfit = fit$misfit)
  },
  refit_at = NULL
)
