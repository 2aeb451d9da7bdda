#' The risk of an extreme season for each of many series
#'
#' Runs [fit_generator()] and [season_risk()] on each series, such as the cells of a climate grid.
#' Batches, clusters, grids and checkpoints are as in [select_many()]. Every series meets the same
#' random numbers, so a map shows no speckle from them. A resumed run keeps the seed it began with.
#'
#' The defaults simulate less than those of [season_risk()]. Raise `nsim` for risks below 0.01.
#' No verdict is given: a `misfit` above 2 gets a warning, and under 1 is usual.
#'
#' @inheritParams select_many
#' @inheritParams season_risk
#' @param above A number, or one for each series: a vector, or a grid with one layer.
#' @param at A numeric vector: one value of the covariate, or two for the risk at the second and
#'   its ratio to that at the first. The default is each series' last.
#' @param ... The shared arguments about data and margins, such as `time`, `window` and `covariate`,
#'   which apply to every series.
#' @return A data frame with a row for each series, or a grid. Its columns are `series`, `error` and
#'   `warning` (text, or `NA`), `probability`, `lower`, `upper`, `expected`, `misfit` and `n`. Two
#'   values of `at` add `ratio`, `ratio_lower`, `ratio_upper` and `first_probability`.
#' @examples
#' set.seed(1)
#' returns <- abs(diff(log(EuStockMarkets)))
#' risk_many(returns, above = 0.03, days = 3, season_length = 65)[c("series", "probability")]
#' @export
risk_many <- function(xs, above, days, consecutive = FALSE, at = NULL, ..., checkpoint = NULL,
                      nsim = 2000, replicates = 49, level = 0.95, season_length = NULL,
                      batch_size = 100) {
  dots <- check_dots(list(...), record_arguments, risk_many)
  settings <- read_settings(dots)[c("margins", "blocks")]
  settings$margins <- with_generator_scale(settings$margins, dots)
  columns <- as_many(xs, dots[["time"]])
  if (length(at) > 2 || (!is.null(at) && is.null(dots[["covariate"]]))) {
    refuse("`at` must be one or two values of a `covariate`.", kind = "covariate")
  }
  asked <- list(
    days = check_count(days, "days"), consecutive = check_flag(consecutive, "consecutive"),
    nsim = check_count(nsim, "nsim", 1, limits$seasons),
    replicates = check_count(replicates, "replicates", 2, limits$replicates),
    level = check_probability(level, "level"),
    season_length = if (!is.null(season_length)) check_count(season_length, "season_length")
  )
  job <- list(
    settings = settings, asked = asked, above = levels_of(above, length(columns$names)), at = at,
    time = shared_axis(columns$time), covariate = dots[["covariate"]], seed = draw_seed()
  )
  decisive <- c(job[c("settings", "asked", "above", "at", "covariate")], decisive_time(job$time))
  run_many(columns, job, risk_batch, decisive, checkpoint, batch_size, "Simulating risks")
}

#' One level for each series
#' @param above The argument to check.
#' @param count An integer.
#' @noRd
levels_of <- function(above, count) {
  if (inherits(above, "SpatRaster")) {
    above <- terra::values(above, mat = FALSE)
  } else if (inherits(above, "stars")) {
    above <- above[[1]]
  }
  levels <- read_numbers(above, "above")
  if (!length(levels) %in% c(1, count) || !any(is.finite(levels))) {
    refuse("`above` must be one number, or one for each of the ", count, " series.")
  }
  with_unit(rep_len(levels, count), list(unit = unit_of(above)))
}

#' The risk for each series of a batch
#' @inheritParams select_batch
#' @noRd
risk_batch <- function(series, job, threads, progress) {
  settings <- job$settings
  levels <- rep(NA_real_, length(series))
  member <- function(i) {
    fit <- list(data = batch_record(series[[i]], job), settings = settings)
    question <- do.call(read_question, c(list(fit), job$asked))
    levels[i] <<- check_level(job$above[attr(series, "numbers")[i]], fit)
    at <- relative_at(check_at(job[["at"]], fit$data, max(1, length(job[["at"]]))), fit$data)
    own <- list(above = levels[i], at = at, seasonDays = question$season)
    c(data_arguments(fit$data, settings$margins), own)
  }
  shared <- c(
    margin_arguments(settings$margins), job$asked[c("days", "consecutive", "replicates")],
    count = job$asked$nsim, blocks = settings$blocks, seed = job$seed, threads = threads
  )
  numbers <- c(
    "probability", "lower", "upper", "expected", "misfit", "n",
    if (length(job[["at"]]) == 2) c("ratio", "ratio_lower", "ratio_upper", "first_probability")
  )
  blanks <- c(list(error = NA_character_, warning = NA_character_), lapply(numbers, \(n) NA_real_))
  rows <- stats::setNames(lapply(blanks, rep, length(series)), c("error", "warning", numbers))
  fill <- function(rows, at, out) add_risks(rows, at, out, job, levels)
  run_batch("riskMany", series, rows, member, shared, fill, progress)
}

#' Fills the rows of the series that were answered
#' @param rows A named list of columns.
#' @param at An integer vector: the rows that were answered.
#' @param out A list: the engine's values.
#' @param job As for risk_batch().
#' @param levels A numeric vector: each row's level.
#' @noRd
add_risks <- function(rows, at, out, job, levels) {
  count <- length(out$probability) / length(at)
  draws <- cut_into(out$draws, rep(out$fitted, each = count))
  level <- job$asked$level
  for (k in seq_along(at)) {
    own <- (k - 1) * count + seq_len(count)
    p <- out$probability[own]
    df <- out$blocks[k] - 1
    values <- c(
      p[count], risk_interval(p[count], draws[[k * count]], level, df), out$expected[k * count],
      out$misfit[k], out$observed[k],
      if (count == 2) c(with_na(p[2] / p[1]), ratio_interval(p, draws[own], level, df), p[1])
    )
    for (j in seq_along(values)) {
      rows[[j + 2]][at[k]] <- values[j]
    }
    risk <- list(above = levels[at[k]], endpoint = out$endpoint[k])
    doubts <- c(
      generator_doubts(out$observed[k], out$misfit[k], out$converged[k] == 1),
      describe_trend(job, out$trend[k]), if (risk$above >= risk$endpoint) describe_endpoint(risk),
      if (df < 4) paste("The interval rests on only", df + 1, "blocks.")
    )
    for (doubt in doubts) {
      rows <- add_warning(rows, at[k], doubt)
    }
  }
  rows
}
