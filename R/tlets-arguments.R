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
#'   \item{`covariate = NULL`, `trend = "shift"`}{A numeric vector or `"time"`, and a string: a
#'     trend in the margins; see [fit_margins()].}
#'   \item{`scale = "constant"`}{A string: `"seasonal"` lets the GPD's scale follow the season.}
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
