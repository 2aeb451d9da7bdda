#' Data and shared arguments
#'
#' Every function that fits or estimates from a series takes its data in the forms below, and
#' takes the arguments below through `...`. An unknown argument is refused by name.
#'
#' @section Data:
#' `x` may be
#' * a numeric vector, in which `NA` is a gap;
#' * a matrix with one season per column, or a list of seasons of any lengths;
#' * a univariate `ts`, `zoo` or `xts`, or a data frame with one column;
#' * a result of [fit_margins()], which brings its own dates and margins.
#'
#' No pair reaches across the end of a season or includes a missing value, and a lag always means
#' that many time steps. Large values are the extremes: negate a series to study its low ones.
#'
#' @section Dates:
#' `time` may be `Date`, `POSIXct`, `yearmon` or `yearqtr`; whole numbers like 20200601 or 202006;
#' plain numbers such as years; or text or a factor with four-digit years, in ISO order or in a
#' day-first or month-first order that the dates themselves settle. Rows may come in any order.
#' The time step is the commonest spacing, and an absent date is a gap. So with trading days as
#' `time`, weekends are gaps; leave `time` out to count lags in trading days.
#'
#' A dated record has seasons if some stretch of the year is never observed: 28 days or more with
#' three or more seasons, or 90 days with two. Seasons may cross New Year. 29 February is a time
#' step like any other, and shares the margins of the 28th.
#'
#' @section Shared arguments:
#' \describe{
#'   \item{`time = NULL`}{A vector of dates, one for each value of `x`.}
#'   \item{`margins = "gpd"`}{A string: how to reach Fréchet(2) margins. `"gpd"` and
#'     `"empirical"` are as in [fit_margins()]; `"frechet"` says that `x` is there already.}
#'   \item{`window = NULL`}{A whole number of days, for seasonal margins; see [fit_margins()].}
#'   \item{`max_lag = 20`}{A whole number: the largest lag at which pairs are formed.}
#'   \item{`censoring = "radial"`}{A string. `"radial"` keeps the pairs whose Euclidean norm is
#'     strictly above that lag's `quantile` of norms. `"euclidean"` keeps all pairs, and censors
#'     each value below the `quantile` of the Fréchet(2) distribution.}
#'   \item{`quantile = 0.95`}{A number between 0 and 1.}
#'   \item{`weights = NULL`}{A numeric vector with a weight for each lag; by default all 1.}
#'   \item{`blocks = NULL`}{A whole number of equal parts, taken as independent in penalties,
#'     intervals and resampling. By default the blocks are the seasons, or else 20 parts.}
#'   \item{`density_floor = 0`}{A number: smaller densities count as this. The scripts of Wixson
#'     and Cooley use `1e-10`.}
#' }
#' @name tlets-arguments
#' @examples
#' dax <- abs(diff(log(EuStockMarkets[, "DAX"])))
#' fit_tlets(dax, margins = "empirical", max_lag = 10, censoring = "euclidean")
NULL

shared_arguments <- c(
  "time", "margins", "window", "max_lag", "censoring", "quantile", "weights", "blocks",
  "density_floor"
)
margin_kinds <- c("gpd", "empirical", "frechet")

#' A series and its settings, which together can repeat an analysis
#' @param x A series in any accepted form.
#' @param dots A list of shared arguments.
#' @noRd
as_problem <- function(x, dots) {
  check_dots(dots, shared_arguments, sys.function(sys.parent()))
  settings <- read_settings(dots)
  if (inherits(x, "tlets_margins")) {
    check_result(x, "x", "tlets_margins", "fit_margins()")
    clash <- intersect(names(Filter(Negate(is.null), dots)), c("time", "margins", "window"))
    if (length(clash) > 0) {
      refuse(
        "`x` comes from fit_margins(), which has settled `", clash[1], "`. Drop that argument."
      )
    }
    settings$margins <- x$rule
    return(list(data = x$data, settings = settings))
  }
  list(data = as_record(x, dots[["time"]]), settings = settings)
}

#' The same for variables side by side, whose groups are pairs of columns
#' @param xs Variables in columns.
#' @param dots A list of shared arguments.
#' @noRd
as_joint_problem <- function(xs, dots) {
  check_dots(dots, setdiff(shared_arguments, "max_lag"), sys.function(sys.parent()))
  data <- as_variables(xs, dots[["time"]])
  settings <- read_settings(dots, choose(length(data$variables), 2), "pair of variables")
  list(data = data, settings = settings)
}

#' @param dots A list of shared arguments, whose names have been checked.
#' @param groups A number, or NULL if the groups are lags.
#' @param group A string: what a group is.
#' @noRd
read_settings <- function(dots, groups = NULL, group = "lag up to `max_lag`") {
  max_lag <- if (is.null(groups)) {
    check_count(dots[["max_lag"]] %||% 20, "max_lag", 1, limits$max_lag)
  }
  censoring <- dots[["censoring"]] %||% "radial"
  list(
    margins = margin_rule(
      check_choice(dots[["margins"]] %||% "gpd", "margins", margin_kinds),
      window = dots[["window"]]
    ),
    max_lag = max_lag,
    censoring = check_choice(censoring, "censoring", c("radial", "euclidean")),
    quantile = check_probability(dots[["quantile"]] %||% 0.95, "quantile"),
    weights = check_weights(dots[["weights"]], groups %||% max_lag, group),
    blocks = if (!is.null(dots[["blocks"]])) check_count(dots$blocks, "blocks", 2, limits$blocks),
    density_floor = check_number(dots[["density_floor"]] %||% 0, "density_floor", 0, 0.001),
    method = "proxy", estimator = "proxy", penalty = "calibrated"
  )
}

#' @param tail A string.
#' @param quantile A number.
#' @param window,shape Numbers or NULL.
#' @noRd
margin_rule <- function(tail, quantile = 0.975, window = NULL, shape = NULL) {
  if (tail == "frechet" && !is.null(window)) {
    refuse("`window` has no use with data already on Frechet margins. Drop it.")
  }
  if (tail != "gpd" && !is.null(shape)) {
    refuse("`shape` belongs to a GPD tail. Drop it, or use `tail = \"gpd\"`.")
  }
  list(
    tail = tail, quantile = check_probability(quantile, "quantile"),
    window = if (!is.null(window)) check_count(window, "window", 0, limits$window),
    shape = if (!is.null(shape)) check_number(shape, "shape", -1, 10)
  )
}

#' @param weights The argument to check.
#' @param count A number.
#' @param group A string.
#' @noRd
check_weights <- function(weights, count, group) {
  if (is.null(weights)) {
    return(rep(1, count))
  }
  weights <- check_finite(weights, "weights")
  if (length(weights) != count || any(weights < 0) || max(weights) < 1e-6 || max(weights) > 1e6) {
    refuse(
      "`weights` must be ", count, " numbers, one for each ", group, ". None may be negative, ",
      "and the largest must lie between 1e-6 and 1e6."
    )
  }
  weights
}

#' @param method A string: "proxy" or "empirical".
#' @param center The argument to check.
#' @noRd
estimator_of <- function(method, center) {
  if (check_flag(center, "center") && method != "empirical") {
    refuse("`center` belongs to the empirical estimator. Drop it, or choose \"empirical\".")
  }
  if (center) "centred" else method
}

#' A record and its margins, as the engine takes them
#' @param data A record.
#' @param rule A result of margin_rule().
#' @noRd
data_arguments <- function(data, rule) {
  seasonal <- !is.null(rule$window)
  if (seasonal && is.null(data$day)) {
    refuse(
      "`window` needs seasons or dates. Supply `time`, or a matrix with one season per column."
    )
  }
  c(
    list(x = data$values, seasonEnds = data$ends),
    if (seasonal) data[c("day", "cycle", "wraps")],
    if (!is.null(data$variables)) list(variables = length(data$variables))
  )
}

#' @param rule A result of margin_rule().
#' @noRd
margin_arguments <- function(rule) {
  list(
    tail = match(rule$tail, margin_kinds) - 1, tailQuantile = rule$quantile,
    window = rule$window, shape = rule$shape
  )
}

#' @param settings A result of read_settings().
#' @noRd
settings_arguments <- function(settings) {
  c(margin_arguments(settings$margins), list(
    euclidean = settings$censoring == "euclidean", quantile = settings$quantile,
    densityFloor = settings$density_floor, blocks = settings$blocks, weights = settings$weights,
    method = match(settings$method, fit_methods) - 1,
    estimator = match(settings$estimator, c("proxy", "empirical", "centred")) - 1,
    published = settings$penalty == "published"
  ))
}

#' @param problem A list with `data` and `settings`, such as a fit.
#' @noRd
problem_arguments <- function(problem) {
  c(data_arguments(problem$data, problem$settings$margins), settings_arguments(problem$settings))
}
