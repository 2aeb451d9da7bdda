#' How answers reach the data's units
#'
#' One model of a record's margins answers every question in the data's units, whatever was fitted:
#' [season_risk()], [return_level()], [risk_ratio()], [attribute_event()], [joint_chance()],
#' [simulate()] and their batches. This page says what it does with a record's rounding, seasons and
#' trend, and how an answer is checked against the record. [plot.tlets_margins()] checks the model.
#' [tlets-events] adds what differs for means, totals, months and low values.
#'
#' @section Rounded values:
#' A rounded value stands for the interval within half a step of it. The step is found from the
#' record, about a year at a time, so it may change from era to era, and may be that of another
#' unit, as when whole degrees Fahrenheit were converted to Celsius. A printed fit says what was
#' found. `resolution` overrules it with one step for the whole record, or with 0 for exact values.
#' Rounding cannot be seen in anomalies, so fit the values themselves.
#'
#' Each tie is spread over its interval before the trend, the tail and the clustering are fitted.
#' The zeros of amounts, such as dry days, stay 0. `above` means what counting in the latest era
#' would find: in whole degrees, above 32 is a true value of 32.5 or more. Return levels are true
#' values, and are not rounded; [simulate()] rounds as the record does.
#'
#' @section The part of the year that matters:
#' One generalised Pareto (GPD) tail is fitted to all of a season's values above their common 0.975
#' quantile, so the quiet months have no say in how often a high level is passed. Each day's own
#' margins say when in the year that happens, and the clustering is read from the shortest stretch
#' of the year that holds 90% of those values.
#'
#' The whole year of a dated record starts with its quietest month, so that a southern summer or a
#' northern winter is not cut in two. That is January unless another month is clearly quieter. A
#' climate model's years are joined up in the same way. The columns of a matrix stay as they are.
#'
#' @section Trends:
#' [tlets-change] says what a trend follows. Each month gets its own slope: the mean of quantile
#' regressions at 0.9 and 0.7. For a scale trend, or if high values clearly have a trend of their
#' own, the second is at 0.975. The slopes are smoothed round the year, and shrunk towards a common
#' one as far as the record allows. A fit prints and plots them. With `window = FALSE` there is one
#' slope, at 0.9.
#'
#' @section Estimates and intervals:
#' A best fit is too sure of itself: its rare levels are passed more often than they promise, and
#' beyond its endpoint it says "never". So an estimate is *predictive*: the mean chance over 1,024
#' posterior draws, or the level at which that mean is `1 / period`. The draws are
#' weighted by how well they give the record's own seasonal maxima, and by a prior that favours the
#' tail shapes of weather and rivers, about -0.4 to 0.15. For a much heavier tail, as of some
#' losses, the estimate is therefore low unless the record is long. It does not depend on
#' `replicates`.
#'
#' The interval is the middle of the same draws without the maxima's weights. It has that prior too,
#' but widened on the heavy side as far as the values below the tail are skewed: not at all for
#' normal values or a temperature, and to shapes of 0.7 and more for rain, floods or losses.
#' It counts each error once:
#' * how often the tail's threshold is passed, and the slope, from the record's blocks;
#' * the GPD, from its posterior, with clustered excesses counted as fewer;
#' * the clustering, from `replicates` refits (at least 24) to resamples of the blocks;
#' * the simulation's own error.
#'
#' So an estimate need not lie mid-way in its interval, above all for a long spell.
#' The blocks are the seasons, or up to 40 runs of whole years. An event that is rarer than about 20
#' in `nsim` is extrapolated from lower levels, and its interval allows for that.
#'
#' @section Gauges, ceilings and two populations:
#' Five or more values that pile up at the record's highest, beyond what its rounding explains, are
#' taken as a gauge's top; for `side = "lower"`, as a detection limit. They are *censored*: the tail
#' is fitted to their being at least that, and a warning of class `tlets_warning_censored` counts
#' them. Levels beyond the pile have wide intervals, and no observed count. If the pile is over half
#' of the tail, the fit is refused. A gauge that was replaced by a taller one is not noticed.
#'
#' No level, interval or simulated value passes a limit that the quantity has, and an event beyond
#' one has no chance. Amounts have a floor of 0. Shares run from 0 to 100, if `unit` is `"%"` or the
#' column is named for humidity, and all values lie in that range. Values without a unit are shares
#' if none is negative and they pile up at exactly 100, 1 or 8 (oktas). A pile at a limit is not
#' censored: how often it is reached is counted. The limits hold for means and totals, but not for a
#' level that follows the year.
#'
#' Rare storms may sit on top of the ordinary wind, or rain floods on snowmelt. One GPD would follow
#' the many ordinary values. So where six or more of the highest, from at least four seasons, reach
#' clearly further than the rest lead up to, the tail starts at those, and lower levels are counted.
#' A printed generator says so. A fixed `shape` turns this off, and a
#' temperature has one population.
#'
#' @section The observed count:
#' Every answer counts its event in the record's seasons that have 80% of their values, or 40% if
#' under five have that. It sets beside that count what the model expects of those same seasons,
#' each with its own covariate, gaps and rounding. The two *disagree* if the count lies in the outer
#' 1.5% of either binomial tail, or if the seasons at the two ends of the covariate differ by 2.5
#' standard errors more or less than the model says; and if the odds also differ by over a quarter.
#' Several return levels are judged by 0.75% and 2.8.
#' A disagreement gives a warning of class `tlets_warning_witness`, and a bad verdict that the print
#' repeats.
#'
#' With a trend, the expected count is the best fit's. Agreement is no proof: some tens of seasons
#' can show an error of a factor of two or three in a common event, and nothing of a rare one.
#'
#' @section Records that are too short or too coarse:
#' These get a warning that names the cause, and that a printed answer repeats: under five whole
#' seasons; excesses that are worth under eight independent ones; and a tail with under four
#' different values. A tail with one value, or with under ten excesses, is refused. There is
#' also a warning if `window = FALSE` ignores a clear yearly cycle, and if many high values
#' fall in a part of the year that is too seldom observed to count.
#' @name tlets-margins
#' @examples
#' # Sixty simulated summers in whole degrees
#' set.seed(1)
#' summers <- round(25 + 2.5 * replicate(60, arima.sim(list(ar = 0.7), 92, sd = 0.7)))
#' fit <- fit_generator(summers)
#' season_risk(fit, above = 31, days = 1, nsim = 2000, replicates = 39)
#' sum(colSums(summers > 31) > 0)
NULL
