#' Days, weeks and tides
#'
#' A cycle that is shorter than a year goes into the margins, as the yearly one does. Left in the
#' values it would pass for clustering, and a spell that must last through a night, a weekend or a
#' neap tide would seem far too likely. A printed fit names the cycles that it follows.
#' `window = FALSE` allows for none, of any length.
#'
#' @section Which cycles are found:
#' The day and the week are tested in a dated record, by how often each hour or weekday passes low,
#' middling and high levels. Any other period of up to 90 days is sought as a sharp line in the
#' spectrum, as are up to 24 constituents of a tide. A cycle must be clear, and hold about 1% of the
#' variance. Several sites share the periods that are found in them.
#'
#' The seasons of a matrix are taken to follow each other without a break, so give dates if a week
#' or a tide runs on between them. A plain vector is not searched. A rhythm that drifts, and
#' holidays, stay in the clustering. In short seasons, a weak constituent may be given a
#' neighbouring period that fits as well.
#'
#' @section What a cycle changes:
#' Each day's chance of passing a level stays as [tlets-margins] describes. It is shared among the
#' hours, the weekdays or the heights of the predicted tide as the record shares it, month by month
#' where the values allow. Clustering and TPDs are fitted to what is left. Risks, return levels and
#' [simulate()] put the cycles back, and a tide's answer is the mean over the record's last six
#' years of tides.
#'
#' [to_frechet()] takes the cycles out of the record, and [from_frechet()] puts them back. Values at
#' other times are converted by their day's margins alone, in both directions. A [day_quantile()] is
#' one level for all hours of its day.
#' @name tlets-cycles
#' @examples
#' # Twenty years of daily pollution, which is lower at weekends
#' set.seed(1)
#' date <- as.Date("2001-01-01") + 0:7304
#' weekend <- format(date, "%u") > "5"
#' smog <- exp(3 - 0.5 * weekend + c(arima.sim(list(ar = 0.6), length(date), sd = 0.3)))
#' fit <- fit_generator(smog, time = date)
#' season_risk(fit, above = 25, days = 7, consecutive = TRUE, nsim = 2000, replicates = 39)
NULL
