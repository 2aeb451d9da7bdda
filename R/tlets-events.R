#' The events that can be asked about
#'
#' [season_risk()], [risk_ratio()], [return_level()], [attribute_event()], [risk_many()] and
#' [return_level_many()] describe an event with the same arguments, and one fit answers them all.
#' Mind `consecutive`: a risk counts values in any order unless it is `TRUE`, which it is by default
#' for a return level and for the record's own event.
#'
#' | Event | Fit | Arguments |
#' |---|---|---|
#' | Four days running above 30 | | `above = 30, days = 4, consecutive = TRUE` |
#' | A heatwave's three-day mean | | `above = 32, days = 3, statistic = "mean"` |
#' | 100 mm of rain in five days | | `above = 100, days = 5, statistic = "total"` |
#' | A spring flood | | `above = 900, months = 3:5` |
#' | A marine heatwave | | `above = day_quantile(0.9), days = 5, consecutive = TRUE` |
#' | A cold spell | `side = "lower"` | `below = -5, days = 5, consecutive = TRUE` |
#' | A week's low flow | `side = "lower"` | `below = 2, days = 7, statistic = "mean"` |
#' | A dry month | `side = "lower"` | `below = 1, days = 30, consecutive = TRUE` |
#'
#' A value must be strictly beyond its level. `days` counts time steps. An event lies wholly within
#' one season, and a gap breaks a row, a mean or a total. A mean or a total meets the mean or the
#' total of a [day_quantile()].
#'
#' @section Means and totals:
#' The fit simulates 1,000 seasons or more in the data's units, and takes each one's most extreme
#' total. Its process was matched to single extremes, so that curve is then set against the
#' record's own seasonal extremes. They say where the curve lies. They also have a say in its
#' spread, about half with 30 seasons, and in its tail's shape, about a fifth; both grow with the
#' record. The interval holds the uncertainty in all three and in the trend, and ignores
#' `replicates`.
#' Low totals of amounts, and high ones with a tail shape of 0.3 or more, are taken on a log scale.
#'
#' If the model by itself is clearly unlike the record, as it may be for a 90-day mean, there is a
#' warning of class `tlets_warning_witness`. With `predictive = FALSE` the estimate is the
#' simulation's own. The trend is the fit's, which is that of single extremes.
#'
#' Within one call of [return_level()], a longer duration's mean is never more extreme, and its
#' total of values that are never negative is never smaller. Where two estimates would cross, the
#' longer takes the shorter's bound; so ask for the durations of a table together.
#'
#' @section Months:
#' The chosen months become the season, and `c(12, 1, 2)` is one winter. Their margins and a
#' generator's clustering are read from those months' own values, so a spring is not judged by the
#' summer's tail. A seasonal fit keeps its trend, and a TLETS fit its process. The same holds
#' for the distances from a [day_quantile()], or with a scale trend the ratios to it. A part of the
#' year that holds nearly all extremes can thus come out a little above the whole year.
#'
#' `season_length` does not pick months: it is for records without a calendar.
#'
#' @section Several sites:
#' For [fit_sites()], `sites` says how many must pass their levels at a step, or asks about their
#' `"mean"`. Without it, `above` and `below` name the variables that must all pass. Any of these
#' events can be asked so, and that page says how it is answered.
#'
#' @section The lower side:
#' With `side = "lower"`, all that [tlets-margins] says of high values holds for the low ones.
#' Values that are never negative, and are skewed to the right or often zero, are *amounts*: no
#' level of theirs falls below 0. A level of 0 means that zero itself comes at least that often.
#'
#' @section Dry spells:
#' A dry day is no extreme, and a pile of zeros has no tail. So these low events are fitted at the
#' level asked, without the fit's process:
#' * those whose values are 2.5% zeros or more, or crowd at zero as drizzle does;
#' * those of ten steps or more that a typical season has at a level that 40% of values pass.
#'
#' For steps in a row, one logistic regression gives the chance that a spell starts, and another
#' that it goes on. Both follow the time of year and the covariate, and the second the spell's age.
#' The risk is then an exact sum over the season. That ignores years which are dry throughout, so it
#' is moved towards the record's own count, and its interval adds an error that grows with the
#' event's rarity to that from the record's blocks. For a count in any order, the seasons' shares
#' are normal on the arcsine scale, about a line in each covariate.
#'
#' Such a record's low totals are fitted in the same way at some levels that its seasons reach. A
#' total of none at all is a spell of zeros, and between those levels the risk's normal score is a
#' line in the root of the total. [fit_tlets()] refuses the lower side of a record with such a pile.
#' @name tlets-events
#' @examples
#' set.seed(1)
#' rain <- simulated_station[c("date", "rain")]
#' wet <- fit_generator(rain, unit = "mm")
#' season_risk(wet, above = 80, days = 3, statistic = "total", months = 6:8, nsim = 2000)
#' dry <- fit_generator(rain, side = "lower", unit = "mm")
#' season_risk(dry, below = 1, days = 25, consecutive = TRUE)
NULL
