site_terms <- c(
  tail = "one over the degrees of freedom: at 0 all dependence fades",
  regional_ar = "the regional series' quick memory", regional_slow = "its slow share",
  local_ar = "the local series' quick memory", local_slow = "its slow share",
  scale_ar = "the shared scale's quick memory", scale_slow = "its slow share",
  slow_steps = "the slow parts' time constant, in steps"
)
refinement_terms <- c(
  skew = "the regional series' skew: under 0, sites are dry together more than wet together",
  carry = "the share of the regional series that is carried into the next step",
  stall = "the chance that it stands still for a step",
  local_scale = "the variance of the local scales' logs", local_scale_ar = "their memory",
  slow_tilt = "how a site's slow share follows its quick memory",
  season_cos = "the cosine of the regional weight's log through the season", season_sin = "its sine"
)

#' Fit several sites together
#'
#' Gives each site its own margins, season and trend, as [fit_generator()] does, and ties the sites
#' together in space and in time. Ask [season_risk()], [return_level()], [risk_ratio()] and
#' [attribute_event()] about it with `sites`. [simulate()][simulate.tlets_sites] gives event sets.
#'
#' @section The joint process:
#' At each step the sites follow a t copula. Each pair's correlation is matched to how often the two
#' pass their 0.95, 0.98 and 0.99 quantiles together, on the steps that both have. It is drawn
#' towards what pairs with like ordinary values do, the more so the less they overlap. The degrees
#' of freedom are matched to how that fades from the 0.9 to the 0.995 quantile. With infinitely
#' many, all dependence fades.
#'
#' In time, a regional series, each site's local one and the copula's shared scale each have a quick
#' and a slow memory. They are matched to how exceedances recur at single sites, and over a quarter
#' and half of them. The fit is deterministic, and needs no coordinates.
#'
#' The dependence is the same all year, and weather does not travel: no site leads another. The
#' printed verdict compares the record's regional steps and spells with the process's.
#'
#' @section How a question is answered:
#' With `sites = 16`, a step counts if any 16 sites pass their levels. They need not be the same
#' ones throughout a spell. For a `"mean"` or `"total"` over `days`, 16 sites' own must pass over
#' the same steps. A [day_quantile()] is each site's own.
#'
#' The value that 16 sites reach at each step is a *regional series*, with gaps filled from the
#' other sites. It gets a generator of its own, which gives the interval and an attribution's
#' `change`. So the interval assumes nothing of the joint process. It is widened by up to 35%, since
#' a generator fits a ranked series less well than one site's. The estimate moves from that series'
#' log rate half way to the joint process's, which draws on every site's tail. It rises by at most
#' half a standard error of the record's count. It falls only for events that five such records
#' would hardly hold, since a t copula understates spells whose dependence stays. `predictive =
#' FALSE` gives the joint process's own answer, which `simulate()` reproduces.
#'
#' `sites = "mean"`, dry spells and other ordinary levels rest on the regional series alone, whose
#' intervals are not widened for them. Each number of `sites` has its own series, so two near
#' numbers can come out in the wrong order, by far less than their intervals.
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
#' @inheritParams fit_generator
#' @param x,object A result of `fit_sites()`.
#' @return A `tlets_sites`: a list with the `coefficients`, the copula's `correlations`, the number
#'   of values `n`, and the `verdict`, whose `checks` are counts in the record and in the model.
#'   `sites` is a data frame of each `site`'s number of values `n`, its `resolution`, the `level`
#'   that 1% of its values pass at the record's end, and any trend's mean `slope`. `pairs` has each
#'   two sites' chance of passing the 0.95 or 0.99 quantile given that the other does, as `seen` and
#'   in the `model`, which `plot()` draws.
#' @seealso [fit_maxlinear()] for a model whose dependence never fades, and [risk_many()] for each
#'   site by itself.
#' @examples
#' losses <- -diff(log(EuStockMarkets))
#' fit <- fit_sites(losses)
#' fit
#' set.seed(1)
#' season_risk(fit, above = 0.02, sites = 4, season_length = 65, nsim = 1000, replicates = 24)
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
