#' The risk of an extreme season for each of many series
#'
#' Runs [fit_generator()], or for one value a year [fit_yearly()], and then [season_risk()] on each
#' series, such as the cells of a climate grid.
#' Batches, clusters, grids and checkpoints are as in [select_many()]. Every series meets the same
#' random numbers, so a map shows no speckle from them. A resumed run keeps the seed it began with.
#'
#' The defaults simulate less than those of [season_risk()]. Raise `nsim` for risks below 0.01.
#' No verdict on the clusters is given: a `misfit` above 2 gets a warning, and under 1 is usual.
#' Each risk is checked against its record's own count, as in [tlets-margins].
#'
#' A checkpoint from before those checks resumes, and keeps its finished series. They came from an
#' earlier method, so there is a warning, and a column `earlier_method` marks them.
#'
#' @section One value a year:
#' Each series of yearly values, such as a cell's yearly maxima, gets the answer that [fit_yearly()]
#' would give it alone. Nothing is pooled, and no seed matters. `misfit` and `expected` are then
#' `NA`, and a series that is clearly unlike its distribution gets a warning.
#'
#' The values are taken as yearly if their dates are about a year apart, or if there are fewer than
#' 400 and each has its own year. The years may be the argument `time`, a table's column of years,
#' the times of a grid or a `ts`, or the names of rows or layers, such as `"txx_1981"`. Every other
#' column is a series, so pass a covariate as `covariate`. For any other yearly values, such as a
#' model's years 1 to 500, name a `family`; without years, no trend is sought. Such a fit takes no
#' `days`, `months`, `window`, `margins`, `scale` or `blocks`.
#'
#' @inheritParams select_many
#' @inheritParams season_risk
#' @param above,below The level, under one of these names: a number; one for each series, as a
#'   vector or a grid with one layer; or a [day_quantile()], which each series finds for itself.
#'   `below` fits the lower side. A grid of levels is matched to the cells by place, and named
#'   levels to the columns by name. A plain vector is taken in the order of the cells or columns.
#' @param at One climate as in [season_risk()], or two for the risk in the second and its ratio to
#'   that in the first. The default is each series' last.
#' @param family A string, as in [fit_yearly()], which also says that the values are yearly. The
#'   default, `NULL`, fits a GEV to any that show it themselves.
#' @param ... The shared arguments about data and margins, such as `time`, `window` and `covariate`,
#'   which apply to every series; and `member`, for a model's runs: see [tlets-runs].
#' @return A data frame with a row for each series, or a grid. Its columns are `series`, `error` and
#'   `warning` (text, or `NA`), `probability`, `lower`, `upper`, `expected`, `misfit` and `n`. Two
#'   values of `at` add `ratio`, `ratio_lower`, `ratio_upper` and `first_probability`. Then come
#'   the record's own `seen_seasons` and `seen_events`, the model's `seen_expected`, and whether
#'   the record `disagrees`; on a grid, 1 if it does. Unless `at` is given or `covariate` is
#'   `FALSE`, the last two are `at`, the climate that the answer is for, such as the time of the
#'   series' last value; and whether the fit `changes` with it.
#' @examples
#' set.seed(1)
#' returns <- abs(diff(log(EuStockMarkets)))
#' risk_many(returns, above = 0.03, days = 3, season_length = 65)[c("series", "probability")]
#' @export
risk_many <- function(xs, above = NULL, days = 1, consecutive = FALSE, at = NULL, ...,
                      checkpoint = NULL, nsim = 2000, replicates = 49, level = 0.95,
                      season_length = NULL, batch_size = 100, predictive = TRUE, below = NULL,
                      statistic = c("each", "mean", "total"), months = NULL, family = NULL) {
  dots <- check_dots(list(...), c(record_arguments, "member"), risk_many)
  given <- given_level(above, below)
  side <- if (given$name == "below") "lower" else "upper"
  if (check_choice(dots[["side"]] %||% side, "side", c("upper", "lower")) != side) {
    refuse("`", given$name, "` asks about the ", side, " side, but `side` is the other. Drop it.")
  }
  dots$side <- side
  if (NROW(batch_climates(at, dots[["covariate"]])) > 2) {
    refuse("`at` must be one or two values of a `covariate`.", kind = "covariate")
  }
  asked <- as_question(
    days, consecutive, nsim, replicates, level, season_length, predictive, statistic, months
  )
  make_job <- function(dots, columns) {
    job <- question_job("riskMany", dots, asked, at, family, columns)
    if (is_yearly(job) && follows_year(given$value)) {
      refuse("A fit to one value a year has no days for a day_quantile(). Give a level.")
    }
    c(job, list(level = levels_of(given, columns)))
  }
  call <- list(xs = xs, dots = dots)
  run_many(call, make_job, risk_batch, checkpoint, batch_size, "Simulating risks")
}

seen_columns <- c("seen_seasons", "seen_events", "seen_expected", "disagrees")

#' The risk for each series of a batch
#' @inheritParams select_batch
#' @noRd
risk_batch <- function(series, job, threads, progress) {
  level <- function(i) {
    given <- list(
      name = if (is_lower(job$settings$margins)) "below" else "above",
      value = if (follows_year(job$level)) job$level else job$level[attr(series, "numbers")[i]]
    )
    level_arguments(as_level(given, list(unit = unit_of(values_of_frame(series[[i]])))))
  }
  numbers <- c(
    "probability", "lower", "upper", "expected", "misfit", "n",
    if (NROW(batch_climates(job[["at"]], job$covariate)) == 2) {
      c("ratio", "ratio_lower", "ratio_upper", "first_probability")
    },
    seen_columns
  )
  ask_batch(series, job, numbers, risk_columns, threads, progress, level)
}

#' The columns of the series that were answered. Of a ratio's two risks, they show the second.
#' @param out A result of engine().
#' @noRd
risk_columns <- function(out) {
  last <- !duplicated(out$risks$series, fromLast = TRUE)
  ratio <- out[["ratio"]]
  c(
    out$risks[last, c("probability", "lower", "upper", "expected")],
    stats::setNames(out$seen[last, c("seasons", "events", "expected", "disagrees")], seen_columns),
    if (!is.null(ratio)) {
      list(
        ratio = ratio$ratio, ratio_lower = ratio$lower, ratio_upper = ratio$upper,
        first_probability = out$risks$probability[!last]
      )
    }
  )
}
