site_terms <- c(
  tail = "one over the degrees of freedom: at 0 all dependence fades",
  regional_ar = "the regional series' quick memory", regional_slow = "its slow share",
  local_ar = "the local series' quick memory", local_slow = "its slow share",
  scale_ar = "the shared scale's quick memory", scale_slow = "its slow share",
  slow_steps = "the slow parts' time constant, in steps"
)
refinement_terms <- c(
  skew = "the regional series' skew",
  carry = "its share that is carried into the next step",
  stall = "the chance that it stands still for a step",
  local_scale = "the variance of the local scales' logs", local_scale_ar = "their memory",
  slow_tilt = "how a site's slow share follows its quick memory",
  season_cos = "the regional weight's cosine through the season", season_sin = "its sine"
)

#' Fit several sites, or several variables, together
#'
#' Gives each column its own margins, season and trend, as [fit_generator()] does, and ties the
#' columns together in space and in time. They may be the sites of a network, or variables such as
#' rain and sea level. Ask [season_risk()], [return_level()], [risk_ratio()] and [attribute_event()]
#' about the fit. [simulate()][simulate.tlets_sites] gives event sets from the same model, so an
#' answer is what many event sets would count in the same climate.
#'
#' @section Several variables:
#' `side`, `trend` and `unit` may each be named by column, as in `side = c(tmax = "upper", soil =
#' "lower")`. A column that is not named gets the default. A question then names its levels too:
#' `season_risk(fit, above = c(tmax = 31), below = c(soil = 15))`. Without `sites`, every named
#' column must pass on the same step, and the others have no part. In a list, a level may be a
#' [day_quantile()]. `plot()` draws the joint return periods of two variables, with the record's
#' points as they were observed. On a lower side it leaves out the highest tenth of the values.
#'
#' Columns are *unlike* if their units differ, or if they have none and their names say that they
#' measure different things, as `rain` and `sea` do. Names count only if half of them hold such a
#' word. A column that is often 0, as rain is, is also unlike one that is no amount. Unlike columns
#' are not pooled. No one level suits them, so return levels, attributions and `sites = "mean"` are
#' refused. So is a rain gauge or a thermometer that plainly has another unit than its like, unless
#' `screen = FALSE`.
#'
#' @section What like sites share:
#' Each site's slope, and its tail's shape and scale, are drawn towards the region's by a model of
#' random effects. A site is drawn further the shorter its record is, and the less the sites truly
#' differ. That allows for the errors that sites share by having the same years. A clear stranger
#' keeps its own values.
#'
#' A site that has seen under a fifth of a covariate's range takes the region's slope. It may keep
#' all of its own only if it has seen three fifths. A short record is also corrected for how unusual
#' its years were at the other sites.
#'
#' @section The joint process:
#' The columns' normal scores mix a regional series with local ones, by a correlation for each pair,
#' which may be negative. A random scale that all share makes that a t copula, so that dependence
#' can stay as the level rises. The regional series may be skewed, so that sites are dry together
#' more than they are wet together, or the reverse. Its weight follows the season. Each site's high
#' values have a random scale of their own, as from local storms. Each part has its own memory.
#'
#' The coefficients are fitted by simulated moments. They match how often exceedances come together
#' and recur, from the median or "no rain" up to the 0.996 quantile. Where the process cannot match
#' all levels, the extremes come first; with `side = "lower"` for rain, the dry spells do. The fit
#' is deterministic, and needs no coordinates. No site leads another, so weather does not travel.
#' The printed verdict compares the record's regional steps and spells with the process's.
#'
#' @section How a question is answered:
#' With `sites = 16`, a step counts if any 16 sites pass their levels. They need not be the same
#' ones throughout a spell. For a `"mean"` or `"total"` over `days`, 16 sites' own must pass over
#' the same steps. A [day_quantile()] is each site's own.
#'
#' The event is counted in `nsim` simulated seasons, or in fewer for a large network. If under 20 of
#' them have it, its chance is extrapolated along the sites' tails. Those tails are averaged over
#' their uncertainty, as in the event sets; `predictive = FALSE` takes the best GPD of each.
#'
#' The interval joins the uncertainty in the margins, in the slopes and in the joint process, which
#' is refitted once for every 8 `replicates` and at least 24 times (half as often for a large
#' network). It also reaches towards the record, as far as its seasons depart from the process in
#' this kind of event.
#'
#' In the record's own count a gap passes no level, and the model's count allows for that. The mean
#' is counted with its gaps filled. A step at which under a third of the sites have a value is a gap
#' for the region.
#'
#' @param xs A data frame, matrix, multivariate `ts`, `zoo` or `xts` with a column for each of 2 to
#'   300 sites, and perhaps one of dates. Or a list of series: those with their own dates are merged
#'   into one data frame. Each site needs 400 values, and 50 steps in common with every other.
#' @param ... For `fit_sites()`, the other shared arguments about data and margins, such as
#'   `margins`; see [tlets-arguments]. For `plot()`, graphical parameters.
#' @param time A vector of dates, one for each row of `xs`; or `FALSE` to ignore its own.
#' @param covariate What every site's trend follows: by default the change with time that dated
#'   sites show together. The other choices are those of [fit_generator()]; see [tlets-change].
#' @param trend A string, `"shift"` or `"scale"`, or a vector of them named by column, in which
#'   `"none"` may stand too. By default amounts scale, and other values shift.
#' @param side A string, `"upper"` or `"lower"`, or a vector of them named by column: which values
#'   are the extremes.
#' @param unit A string, or a vector of them named by column: the unit that prints and plots show.
#'   Nothing is converted. Columns of class `units` that measure the same take the first one's unit.
#' @inheritParams fit_generator
#' @param x,object A result of `fit_sites()`.
#' @return A `tlets_sites`: a list with the `coefficients` and `refinements` of the process, which
#'   `summary()` explains, its `correlations`, the number of values `n`, and the `verdict`, whose
#'   `checks` are counts in the record and in the model. `sites` is a data frame of each `site`'s
#'   number of values `n`, its `resolution`, the `level` that 1% of its values pass at the record's
#'   end, and any trend's mean `slope`. `slopes` has the slope that like sites' extremes share, with
#'   its 95% interval. `pairs` has each two sites' chance of passing the 0.95 or 0.99 quantile given
#'   that the other does, as `seen` and in a simulation of the `model`.
#' @seealso [fit_maxlinear()] for a model whose dependence never fades, and [risk_many()] for each
#'   site by itself.
#' @examples
#' \donttest{
#' losses <- -diff(log(EuStockMarkets))
#' fit <- fit_sites(losses)
#' fit
#' set.seed(1)
#' season_risk(fit, above = 0.02, sites = 4, season_length = 65, nsim = 1000, replicates = 24)
#'
#' # Hot and dry, in simulated summers
#' dates <- rep(as.Date(paste0(1991:2020, "-06-01")), each = 92) + 0:91
#' warmth <- arima.sim(list(ar = 0.7), length(dates), sd = 0.7)
#' weather <- data.frame(
#'   dates, tmax = c(25 + 3 * warmth), soil = c(30 * exp(rnorm(warmth, 0, 0.3) - 0.2 * warmth))
#' )
#' both <- fit_sites(weather, side = c(soil = "lower"), unit = c(tmax = "C", soil = "mm"))
#' season_risk(both, above = c(tmax = 31), below = c(soil = 12))
#' plot(both)
#' }
#' @export
fit_sites <- function(xs, ..., time = NULL, window = NULL, covariate = NULL,
                      trend = c("shift", "scale"), shape = NULL, side = c("upper", "lower"),
                      unit = NULL) {
  own <- list(time = time, window = window, covariate = covariate, shape = shape, unit = unit)
  own$trend <- if (!missing(trend)) trend
  own$side <- if (!missing(side)) side
  dots <- check_dots(c(list(...), Filter(Negate(is.null), own)), record_arguments, fit_sites)
  shared <- dots[!(names(dots) %in% c("side", "trend") & vapply(dots, is_by_column, NA))]
  table <- as_table(xs, dots, as_settings(shared)[c("margins", "blocks")], "sites")
  study <- list(
    data = c(table$record, list(sites = table$names, table = table$shape)),
    values = do.call(cbind, table$values), settings = table$settings
  )
  out <- engine("fitSites", network_arguments(study), local_progress("Fitting sites"))
  fit <- new_result(c(sites_from(out, study), study), "tlets_sites")
  fit$verdict <- verdict_from(out, out$notices$text[out$notices$lasting])
  fit
}

#' The sites' values with their steps and the rule for their margins, as the engine takes them
#' @param study A list with `data`, `values` and `settings`, such as a fit.
#' @noRd
network_arguments <- function(study) {
  arguments <- study_arguments(study, TRUE)
  arguments$x <- as.vector(study$values)
  c(
    arguments, list(variables = ncol(study$values), labels = study$data$sites),
    column_arguments(study$data$columns)
  )
}

#' The joint process, as the engine takes it
#' @param fit A `tlets_sites`.
#' @noRd
field_arguments <- function(fit) {
  list(
    par = c(fit$coefficients, fit$refinements), correlations = as.vector(fit$correlations),
    offsets = fit$offsets
  )
}

#' The fields of a fit to sites
#' @param out A result of engine().
#' @param study A list with the `data` and `settings`.
#' @noRd
sites_from <- function(out, study) {
  names <- study$data$sites
  sites <- list2DF(c(list(site = names), out$sites))
  if (has_variables(study$data)) {
    sites <- cbind(sites[1], study$data$columns[c("side", "unit")], sites[-1])
  }
  slopes <- do.call(rbind, sites$slope)
  sites$slope <- NULL
  if (!is.null(study$settings$margins$trend)) {
    sites[sub("^trend", "slope", slope_names(study$data))] <- as.data.frame(slopes)
  }
  pairs <- out$pairs
  pairs[c("site", "other")] <- list(names[pairs$site], names[pairs$other])
  list(
    model = "multi-site", coefficients = stats::setNames(out$coefficients, names(site_terms)),
    refinements = stats::setNames(out$refinements, names(refinement_terms)),
    slopes = slopes_from(out, study$data),
    correlations = matrix(out$correlations, length(names), dimnames = list(names, names)),
    offsets = out$offsets, sites = sites, pairs = pairs, n = sum(sites$n), blocks = out$blocks,
    dry = out$dry, year_start = out$year_start
  )
}

#' The slope that each group of like sites shares; NULL without a trend
#' @param out A result of engine().
#' @param data A record.
#' @noRd
slopes_from <- function(out, data) {
  slopes <- out[["slopes"]]
  if (NROW(slopes) > 0) {
    first <- data$sites[slopes$first]
    list2DF(c(
      list(
        sites = ifelse(slopes$sites == 1, first, paste(first, "and", slopes$sites - 1, "more")),
        term = sub("^trend", "slope", slope_names(data))[slopes$covariate]
      ),
      slopes[c("estimate", "lower", "upper")]
    ))
  }
}
