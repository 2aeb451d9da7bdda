#' Several runs of a climate model
#'
#' Runs of one model differ in their weather and share its climate, so they are fitted as one
#' record. Ten runs give intervals about a third as wide as one does. [fit_generator()],
#' [fit_yearly()], [risk_many()] and [return_level_many()] take them, through `member`.
#'
#' | The runs are | `member` |
#' |---|---|
#' | A long table, with a column that names each row's run | That column's name |
#' | A vector, or a table without such a column | A vector with each value's run |
#' | A list of series, or a table with a column for each | `TRUE` |
#' | A dimension of a stars object, or a named one of an array | That dimension's name |
#' | For a map, a list with a grid for each | `TRUE` |
#'
#' Runs may cover different years. A `covariate` by year is shared by all, unless its table has the
#' same column of runs. One with a number for each value may differ by run too.
#'
#' @section What the uncertainty allows for:
#' Runs that share a year may share its weather, as they do under one sea surface. So a block of the
#' bootstrap is a year of all runs. If their levels or their changes keep clearly apart, a block is
#' a whole run instead. A yearly fit widens its intervals for either.
#'
#' A run that repeats another counts once, with a warning. That holds for a part of it too, such as
#' the history that two scenarios share. Runs are refused if their levels span six times a run's
#' yearly spread, or if one alone stands over twice that from the rest. Fit each model by itself,
#' and see [combine_attributions()].
#'
#' @section Limits:
#' Each run has its own event in a year, so [attribute_event()] takes a `period` or a level, and not
#' `on`. A run's years are cut apart in their quietest month, so an event of several days cannot be
#' asked about in `months` that reach across it.
#' @name tlets-runs
#' @examples
#' # Five simulated runs of 30 summers
#' set.seed(1)
#' dates <- as.Date(paste0(rep(1991:2020, each = 92), "-06-01")) + 0:91
#' runs <- data.frame(run = rep(1:5, each = length(dates)), date = dates)
#' runs$tmax <- 25 + 3 * c(arima.sim(list(ar = 0.7), nrow(runs), sd = 0.7))
#' return_level(fit_generator(runs, member = "run"), 100, nsim = 2000, replicates = 39)
NULL
