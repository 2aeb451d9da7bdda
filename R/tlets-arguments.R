#' Data and shared arguments
#'
#' Every function that fits or estimates from a series takes its data in the forms below, and
#' takes the arguments below through `...`. An unknown argument is refused by name.
#'
#' @section Data:
#' `x` may be
#' * a numeric vector, in which `NA` is a gap;
#' * a matrix with one season per column, or a list of seasons of any lengths;
#' * a univariate `ts`, `zoo` or `xts`;
#' * a data frame of values alone, or of times and values, as from [read_series()];
#' * a result of [fit_margins()], which brings its own dates and margins.
#'
#' Seasons that are named by year, as "1981" or "X1981", are put in order of time if they come
#' newest first, or if there is a trend.
#'
#' No pair reaches across the end of a season or includes a missing value, and a lag always means
#' that many time steps. Large values are the extremes, unless `side` is `"lower"`.
#'
#' Numbers may have a class. With a unit (package units), a level in another unit is converted.
#' `integer64` is read by its value, and a labelled vector's own `is.na()` decides what is missing.
#' Codes for a missing value, such as -999, are set aside, and values that seem wrong stop the call;
#' see [tlets-faults].
#'
#' @section Dates:
#' `time` may be `Date`, `POSIXct`, `yearmon`, `yearqtr`, chron, PCICt, CFtime, or units since a
#' date; codes like 20200601, 202006 or 2020153; plain numbers such as years; or text or a factor
#' with four-digit years, in ISO order or in a day-first or month-first order that the dates
#' themselves settle. Rows may come in any order. The time step is the commonest spacing, and an
#' absent date is a gap. Months, ten-day periods and other dates that recur each year are steps too,
#' and the first or last may be short. Up to a fifth of weeks may end early or start late for a
#' holiday. Stamps may be a few seconds off. If values come less often than the rows, as when three
#' rows in four are `NA`, the step is the values' own.
#'
#' PCICt dates, and text that shows a climate model's calendar of 360 or 365 days, keep that
#' calendar. For the TPD their whole years are taken as the columns of a matrix would be. For a
#' generator, a question or a spell they join up, as real years do.
#'
#' The season that a question simulates is the steps that are usually observed, so stray values do
#' not lengthen it: those seen in half as many years as a typical day, or in ten years and a fifth
#' of all. With trading days it has about 261 steps, and weekends are gaps that end a
#' spell. `time = FALSE` ignores a series' own dates, and counts lags in rows.
#'
#' A dated record has seasons if some stretch of the year is never observed: 28 days or more with
#' three or more seasons, or 90 days with two. Seasons may cross New Year. 29 February is a time
#' step like any other, and shares the margins of the 28th.
#'
#' @section Shared arguments:
#' \describe{
#'   \item{`time = NULL`}{A vector of dates, one for each value of `x`; or `FALSE`.}
#'   \item{`margins = "gpd"`}{A string: how to reach Fréchet(2) margins. `"gpd"` and
#'     `"empirical"` are as in [fit_margins()]; `"frechet"` says that `x` is there already.}
#'   \item{`window = NULL`}{A whole number of days on each side that a day's margins pool, or
#'     `FALSE` for no cycle of any length. By default a record with dates or seasons gets seasonal
#'     margins, with any daily, weekly or tidal cycle; see [fit_margins()] and [tlets-cycles].}
#'   \item{`covariate = NULL`, `trend`}{What a trend in the margins follows, and a string: whether
#'     it is a `"shift"` or a `"scale"`. By default a dated record's change with time is allowed
#'     for, and amounts scale; see [tlets-change]. `FALSE` means none. A covariate is `"time"`,
#'     `"linear"`, a number for each value, or one by year: a data frame of years and values, a
#'     vector named by years, or a yearly `ts`. A data frame may hold up to 8 named covariates. Each
#'     value takes those of its calendar year, and undated seasons those of the year in their name.
#'     A record that reaches beyond their years is cut to them, with a message. A year that they
#'     lack in between, or repeat, is refused.}
#'   \item{`screen = TRUE`}{`TRUE` or `FALSE`: whether to look for faults in the record, as in
#'     [tlets-faults]. `FALSE` fits the values as they are.}
#'   \item{`shape = NULL`}{A number that fixes the GPD's shape; see [fit_margins()].}
#'   \item{`side = "upper"`}{A string: `"lower"` makes the low values the extremes. A `quantile`
#'     then counts from the high end, so that 0.95 means the lowest 5%. See [tlets-events].}
#'   \item{`scale = "constant"`}{A string: `"seasonal"` lets the GPD's scale follow the season.}
#'   \item{`resolution = NULL`}{A number: the step that the values were rounded to, or 0 if they are
#'     exact. By default it is found; see [tlets-margins].}
#'   \item{`unit = NULL`}{A string, such as `"mm"`, for printed answers and plots. It converts
#'     nothing. They also use a data frame's name for its values. Where the unit or that name is a
#'     temperature's, they call the warm months a summer and the cold ones a winter. Both also say
#'     whether the values are amounts, or shares that cannot pass 100%.}
#'   \item{`max_lag = 20`}{A whole number: the largest lag at which pairs are formed.}
#'   \item{`censoring = "radial"`}{A string. `"radial"` keeps the pairs whose Euclidean norm is
#'     strictly above that lag's `quantile` of norms. `"euclidean"` keeps all pairs, and censors
#'     each value below the `quantile` of the Fréchet(2) distribution.}
#'   \item{`quantile = 0.95`}{A number between 0 and 1.}
#'   \item{`weights = NULL`}{A numeric vector with a weight for each lag; by default all 1.}
#'   \item{`blocks = NULL`}{A whole number of equal parts, taken as independent in penalties,
#'     intervals and resampling. By default the blocks are the seasons, or else 20 parts; for a
#'     generator, whole years if there are ten or more.}
#'   \item{`density_floor = 0`}{A number: smaller densities count as this. The scripts of Wixson
#'     and Cooley use `1e-10`.}
#' }
#' @name tlets-arguments
#' @examples
#' dax <- abs(diff(log(EuStockMarkets[, "DAX"])))
#' fit_tlets(dax, margins = "empirical", max_lag = 10, censoring = "euclidean")
NULL
