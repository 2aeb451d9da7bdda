#' Change over the years
#'
#' Every fit to a dated record allows for its change over the years, as far as it shows one. Answers
#' are for the record's end, and name that climate. Seasons count as dated if they are named by
#' year. A printed generator, or margins, says what was found.
#'
#' | `covariate` | The trend |
#' |---|---|
#' | Left out | A line, a bend or a step in time, shrunk to none where the record shows little |
#' | `"time"` | The same, never shrunk. Use it to compare two climates, as in an attribution |
#' | `"linear"` | A straight line in time |
#' | Numbers | A straight line in those, such as global temperature |
#' | A data frame of several | The sum of a line in each, such as global temperature and El Nino |
#' | `FALSE` | None: all years are taken as alike |
#'
#' @section Several covariates:
#' Each has its own slope, which may differ through the season. The slopes are fitted in turn, along
#' uncorrelated mixtures of the covariates, so their order does not matter. Covariates are refused
#' as collinear if the others make one's slope a hundred times as variable. A question's `at` is
#' then a data frame with a row for each climate; see [season_risk()].
#'
#' @section The form of the change:
#' Each year gets one level: the mean of each month's most extreme 30%, against the same months of
#' all years. The year's own most extreme 3% serve instead if they show a change far more clearly.
#' Six forms are fitted to those levels by Bayesian regression: a line, a bend from
#' steady to changing, the reverse, a step, and a step beside the line or the first bend. A step
#' needs 4 years on each side, and is placed to the month; a bend, or a step beside a change, needs
#' 8. The years' own noise may persist, as an AR(1) plus white noise, so that a run of wet or hot
#' years seldom passes for a trend.
#'
#' The likeliest form is taken, and a line wins a close call. Its slope then comes from all of the
#' values, month by month, as [tlets-margins] describes. By default that slope is shrunk to the mean
#' over all forms, of which "no change" has half of the prior chance. If under half would be left,
#' or the record has under 8 years, no trend is fitted, and `at` and comparisons of climates are
#' refused. An interval also holds the differences between the forms at the record's end.
#'
#' A record with several rises and falls gets the nearest of these forms. Extremes that change
#' gradually and faster than other values, as the lowest flows of a regulated river may, are
#' followed only in part; the record's own count then often disagrees with the answer.
#'
#' @section Shift or scale:
#' Amounts, such as rain, flow and wind, change by a factor, and other values by a shift. The unit
#' decides first, as in `unit = "mm"`, and then a word of the column's name, such as `tmax` or
#' `rain`. A temperature is never an amount. Otherwise values are amounts if none is negative, and
#' they pile at zero, or are skewed to the right with a 0.99 quantile over 4.5 times the 0.01 one.
#' `trend` overrules that.
#'
#' @section What is refused:
#' * **Extremes that change by themselves**, as below a dam that leaves ordinary flows alone. The
#'   sign is a clear step, by a factor of over 2.2, in how far each year's peak stands above its
#'   0.95 quantile, or for low values below its 0.05 one. A generator then stops: fit the later
#'   years alone.
#' * **An `at` that is absurdly far from the record**: over ten times the covariate's range beyond
#'   it, or over 200 years. From a quarter of the range on, there is a warning.
#'
#' @section Several series:
#' In a batch each series has its own form. In [fit_sites()] like sites are searched together, and
#' those of a kind that shows no change get no trend. The rest share one form, and like sites lean
#' on each other's slopes. The variables of other fits share a form too, but each has only its own
#' slope. So they get no default trend, and a line under `"time"`, if one has seen under 60% of the
#' change, or if dry days would be shifted beside values that are no amounts.
#' @name tlets-change
#' @examples
#' heat <- simulated_station[c("date", "tmax")]
#' # The simulated station is moved to a cooler place in 1985.
#' heat$tmax <- heat$tmax - 4 * (heat$date > "1985-06-30")
#' fit_generator(heat)
NULL
