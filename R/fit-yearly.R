#' Fit one value a year
#'
#' Fits a distribution to yearly maxima, flood peaks, or an index such as a season's drought. The
#' fit answers [return_level()], [season_risk()], [risk_ratio()] and [attribute_event()], as a fit
#' to daily values does. If you have those values, [fit_generator()] uses more of them.
#'
#' The location is linear in the covariates. A scale trend multiplies the location and the scale by
#' one exponential, and leaves the shape. A lognormal's trend is always a scale.
#'
#' Answers are predictive: they average over the posterior, so that a level is passed about as often
#' as it promises, and their intervals come from it. The prior is flat but for a GEV's shape. That
#' is nearly flat from -1 to 0, and above 0 has Student's t with a scale of 0.4 and 8 degrees of
#' freedom. Intervals widen if one year clearly remembers the last, or if runs go together. No
#' answer depends on a seed, `nsim` or `replicates`. Ask with `predictive = FALSE` for maximum
#' likelihood's answer.
#'
#' Codes for a gap are set aside, as in [tlets-faults], but no value is suspected for its size. A
#' jump like a change of unit stops the fit. So does a year far from all others, or a history that
#' cannot go with the record.
#' Zeros of amounts are censored: a year without a flood had less than the least one, and a river
#' that ran dry would have fallen further. On a rounded record, `above` means what it does in
#' [tlets-margins].
#'
#' @section Years and peaks:
#' Dated peaks, about one a year, may follow a water year. It is taken to start in the month that
#' leaves one peak in each year, trying January and then October first, and is named by the calendar
#' year in which it ends. So is a label such as "1981/82". A date may be partial, as "1936-03-00" or
#' "1889" is. An agency's table of peaks may be passed as it is; see [read_series()].
#'
#' @section Several sites:
#' Each column of values is a site, with `NA` in its gaps. A site keeps its own location. Its shape,
#' its spread and its slopes are each drawn to the region's, by as much as the sites prove alike.
#' The spread of amounts is the scale over the location, so a large river may lean on a small one;
#' that of other values is the scale. Sites that rise and fall together tell each other less, and
#' the intervals allow for that. A region's shape has a normal prior about 0, with a standard
#' deviation of 0.3.
#'
#' The further a site lies from the rest in any of these, the less it is held, and at 3 standard
#' deviations it is fitted alone. One that is too short for that leans on the region, and one with
#' fewer than 5 values is left out. A site that has seen under 60% of a covariate's range is held
#' firmly to the region's slope. The sites share the form of a default trend, and their default
#' climates are the network's first and last.
#'
#' A column that looks like codes, labels or another variable stops the fit; `screen = FALSE` lets
#' it through. Sites take no `historical` and no `member`, and there may be up to 500.
#'
#' Each question gives a data frame of class `tlets_by_site`: a column `site`, and the columns that
#' `as.data.frame()` gives for one answer. `above` or `below` may have a level for each site, as for
#' [fit_sites()]. A site that cannot answer is left out with a warning. For one site's whole answer
#' and plots, ask its own fit, as in `return_level(fit$sites$name)`.
#'
#' @section Historical floods:
#' If `k` values, and no others, passed a level `u` in `h` years outside the record, the likelihood
#' gains their densities and the factor \eqn{F(u)^{h - k}}. With a covariate, name the values by
#' year. A default trend is not carried back before the gauge: those years take its first climate.
#'
#' @inheritParams fit_generator
#' @param x A data frame of years, or of each peak's date, and values; a vector named by years; or a
#'   yearly `ts`. It needs three values for each parameter and one more: 10 for a GEV.
#'   Several sites are columns of a data frame, or of a matrix with years as row names or `time`.
#'   For the methods, a result of `fit_yearly()`.
#' @param ... For `fit_yearly()`: `time`, a vector of years or dates for a plain `x`; `shape`, a
#'   number that fixes a GEV's; and `resolution` and `screen`, as in [tlets-arguments]. For
#'   `plot()`, graphical parameters such as `col`.
#' @param family A string: the distribution. `"gev"` and `"gumbel"` suit a year's most extreme
#'   value, and `"normal"` and `"lognormal"` its mean or total.
#' @param trend A string: `"shift"` or `"scale"`. By default amounts scale, and other values shift.
#'   The `unit` or the column's name decides. Otherwise values are amounts if none is negative, and
#'   their standard deviation is over 14% of their mean; for the lower side, 20%.
#' @param historical A list of `values`, `above` and `years`: in those years, these were the only
#'   values above that level. For the lower side, it has `below`.
#' @return A `tlets_yearly`: a list with the `coefficients`, their `terms` with 95% intervals, the
#'   number of values `n`, the `log_likelihood`, and a `verdict` on the distribution.
#'
#'   `coef()` gives maximum likelihood's `location` and `scale` in the record's mean climate, a
#'   GEV's `shape`, which is above 0 for a heavy tail, and the slope for each unit of each
#'   covariate. A scale trend's is that of a log, and so are all of a lognormal's. On the lower side
#'   a GEV is that of the negated values, with the location and slopes turned back. A default trend
#'   is shrunk as in [tlets-change]. `confint()` gives the posterior's intervals, and `simulate()`
#'   records like this one from the best fit.
#'
#'   `plot()` draws the values with the fitted trend, against the `"years"` and each covariate; the
#'   return `"levels"`; and the `"quantiles"` against the fit's.
#'
#'   Several sites give a `tlets_pooled`, which is also a `tlets_yearly`. It has each one's fit in
#'   `sites`, their `roles` (`"pooled"`, `"short"` or `"alone"`), and the `region`'s coefficients,
#'   with 95% intervals and the share by which each is `pooled`. `coef()` is a matrix of posterior
#'   modes with a row for each site, `confint()` has rows such as `"name:shape"`, and `plot()` a
#'   panel for each coefficient. `simulate()` gives data frames whose sites go together as the
#'   record's do. `logLik()` adds up the sites as if they did not.
#' @seealso [return_level_many()] and [risk_many()] for a map, [combine_attributions()], and
#'   `vignette("study", "tlets")`.
#' @examples
#' # The Nile's yearly flow, which fell in 1898
#' fit <- fit_yearly(Nile, family = "normal", side = "lower")
#' fit
#' return_level(fit, c(10, 100))
#' plot(fit)
#'
#' # Forty simulated flood peaks, and the three floods above 300 in the 120 years before them
#' set.seed(1)
#' peaks <- data.frame(year = 1981:2020, flow = 100 + 400 * (rexp(40)^-0.1 - 1))
#' old <- list(values = c(310, 365, 480), above = 300, years = 1861:1980)
#' return_level(fit_yearly(peaks, historical = old), 100)
#'
#' # Six simulated gauges with one tail, of which the first has only eight years
#' gauges <- data.frame(year = 1981:2020, gauge = 100 + 400 * (matrix(rexp(240), 40)^-0.1 - 1))
#' gauges$gauge.1[1:32] <- NA
#' pooled <- fit_yearly(gauges)
#' pooled
#' return_level(pooled, 100)
#' @export
fit_yearly <- function(x, ..., family = c("gev", "gumbel", "normal", "lognormal"), covariate = NULL,
                       trend = c("shift", "scale"), side = c("upper", "lower"), unit = NULL,
                       member = NULL, historical = NULL) {
  dots <- check_dots(list(...), c("time", "shape", "resolution", "screen"))
  family <- check_choice(family, "family", names(yearly_families))
  rule <- as_rule(c(dots, list(trend = if (!missing(trend)) trend, side = side)))
  rule <- Filter(length, rule[names(rule) %in% c(names(dots), "trend", "side")])
  x <- as_yearly_table(x)
  if (is.null(member) && holds_sites(x, dots[["time"]])) {
    network <- as_network(x, dots[["time"]], historical)
    return(fit_pooled(network, family, rule, covariate, unit))
  }
  runs <- as_yearly(x, dots[["time"]], member)
  data <- yearly_data(runs, unit)
  past <- historical_arguments(historical, data, is_lower(rule))
  out <- engine("yearlyRecord", c(
    given_yearly_arguments(runs, covariate, unit, runs[["name"]]),
    list(labels = runs$names, distribution = family), rule, past
  ))
  data[c("values", "index", "together")] <- list(with_na(out$values), out$index, out$together)
  data$quantity <- out$quantity
  data$steady <- if (out$steady) TRUE
  data$covariate <- covariate_from(out, covariate, nrow(runs$values), runs)
  rule$trend <- if (out$trend != "none") out$trend
  fit <- list(model = yearly_families[[family]], family = family, data = data)
  fit$settings <- list(margins = rule)
  fit$historical <- if (!is.null(past)) {
    list(
      years = past$pastYears, values = with_na(out$past_values), level = past$pastLevel,
      covariates = out$past_covariates, dated = !is.null(past$pastValueYears)
    )
  }
  with_yearly_terms(fit)
}

yearly_families <- c(gev = "GEV", gumbel = "Gumbel", normal = "normal", lognormal = "lognormal")

#' A user's yearly values, as the engine takes them
#' @param runs A result of as_yearly().
#' @param covariate,unit The user's arguments.
#' @param name A string, or NULL: what the values are called.
#' @noRd
given_yearly_arguments <- function(runs, covariate, unit, name) {
  c(
    list(x = c(runs$values), runs = length(runs$names), seasonYears = runs$time),
    quantity_arguments(runs$one, unit, name),
    covariate_arguments(covariate, runs$one, TRUE, nrow(runs$values), runs)
  )
}

#' What a yearly record keeps of the user's form
#' @param runs A result of as_yearly().
#' @param unit The argument to check, or NULL.
#' @noRd
yearly_data <- function(runs, unit) {
  data <- list(yearly = TRUE, time = runs$time, shape = runs$shape, runs = runs[c("names", "rows")])
  data$runs$column <- runs[["column"]]
  data$unit <- unit_of(runs$one)
  data$label <- check_unit(unit, data)
  data$year_start <- runs[["first_month"]]
  data
}

#' A yearly record with its fit, as a result
#' @param fit A list with the `family`, `data`, `settings` and any `historical` or `prior`.
#' @noRd
with_yearly_terms <- function(fit) {
  out <- engine("fitYearly", c(yearly_arguments(fit), level = default_of("level")))
  terms <- do.call(cbind, out$terms)
  slopes <- if (!is.null(fit$data$covariate)) slope_names(fit$data)
  rownames(terms) <- c("location", "scale", if (fit$family == "gev") "shape", slopes)
  new_result(c(fit, list(
    coefficients = terms[, "estimate"], terms = terms, n = sum(!is.na(fit$data$values)),
    log_likelihood = out$log_likelihood, parameters = out$parameters, converged = out$converged,
    verdict = verdict_from(out, checks = NULL)
  )), "tlets_yearly")
}

#' All that the engine needs to repeat a yearly fit
#' @inheritParams with_yearly_terms
#' @noRd
yearly_arguments <- function(fit) {
  data <- fit$data
  rule <- fit$settings$margins
  data$ends <- seq_along(data$values)
  rows <- order(data$index) - 1
  past <- fit[["historical"]]
  c(data_arguments(data, rule), rule, list(
    distribution = fit$family, stepYears = data$time[rows %% length(data$time) + 1],
    stepRuns = rows %/% length(data$time), pastValues = past$values, pastLevel = past$level,
    pastCovariates = past$covariates, prior = fit[["prior"]]
  ))
}
