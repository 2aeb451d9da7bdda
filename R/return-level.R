#' The level that is passed once in so many seasons
#'
#' Finds the level that a season passes with probability `1 / period`. For `days = 1` that is the
#' usual return level of the season's maximum, or for the lower side its minimum, allowing for
#' clustering, the seasonal cycle and any trend.
#'
#' By default *each* of `days` values in a row must pass the level. For a three-day rain total, add
#' `statistic = "total"`. Several `days` give an intensity-duration-frequency table, whose levels
#' cross neither in period nor in duration. [tlets-events] describes the events.
#'
#' The levels are predictive: they allow for the uncertainty in the fit, so that they are passed as
#' often as they promise. [tlets-margins] gives the method. A TLETS fit may leave the question to a
#' generator, as [season_risk()] describes.
#'
#' The print says how many of the record's seasons passed each level, and how many the model
#' expects. A clear disagreement gets a warning of class `tlets_warning_witness`.
#'
#' @inheritParams season_risk
#' @param period A numeric vector of return periods above 1, in seasons or years.
#' @param days A vector of whole numbers of time steps.
#' @param x A result of `return_level()`.
#' @return A data frame of class `tlets_return_level`, with `period`, `return_level`, and its
#'   interval's `lower` and `upper` ends. It has a row for each combination, and the columns `days`
#'   and `at` where there are several; climates may add others, as in [season_risk()].
#'   `plot()` draws the whole curve against the record's own
#'   extremes, which a trend has moved to `at`; or for several `days`, the levels by duration. It
#'   cuts off an interval that reaches beyond the levels by three times their range.
#'   `as.data.frame()` adds the rest of the event as columns.
#'   `attr(x, "details")$seen` has the record's counts, with the fields of [season_risk()]'s `seen`.
#' @examples
#' fit <- fit_generator(simulated_station[c("date", "rain")], unit = "mm")
#' set.seed(1)
#' levels <- return_level(fit, c(10, 100), nsim = 2000, replicates = 39)
#' levels
#' plot(levels)
#' return_level(fit, 10, days = c(2, 5), statistic = "total", nsim = 1000)
#' @export
return_level <- function(fit, period = c(2, 5, 10, 20, 50, 100), days = 1, at = NULL, ...,
                         nsim = 10000, replicates = 199, level = 0.95, season_length = NULL,
                         predictive = TRUE, statistic = c("each", "mean", "total"), months = NULL,
                         consecutive = TRUE, sites = NULL) {
  check_dots(list(...))
  fit <- check_asked(fit)
  if (is_pooled(fit)) {
    return(ask_each_site("return_level", as.list(environment())))
  }
  question <- as_level_question(
    period, days, consecutive, nsim, replicates, level, season_length, predictive, statistic,
    months, sites
  )
  climates <- as_climates(at, fit$data)
  own <- c(climate_arguments(climates), seed = draw_seed())
  out <- ask_engine("returnLevels", question, c(asked_arguments(fit), own))
  asked <- list(at = climates_from(out$answers$at[seq_len(max(1, nrow(climates)))], fit$data))
  asked$climate <- rownames(climates)
  levels <- with_keys(out$levels, question$days, asked)
  details <- c(
    list(
      days = question$days, season_length = out$answers$season_length[1], nsim = question$nsim,
      level = question$level, step_days = fit$data$step_days %||% NA_real_
    ),
    answer_notes(fit, out, question), asked, curves_from(out, question$days, asked),
    list(seen = cbind(levels[!names(levels) %in% level_columns], out$seen)),
    measure_fields(question), consecutive = question$consecutive, side = fit$settings$margins$side
  )
  details$historical <- fit[["historical"]][c("values", "level")]
  new_table_result(levels, "tlets_return_level", details)
}

level_columns <- c("return_level", "lower", "upper")

#' As as_question(), with `periods` and any number of `days`
#' @inheritParams return_level
#' @param ... The other arguments of as_question().
#' @noRd
as_level_question <- function(period, days, ...) {
  several <- is.numeric(days) && length(days) > 1
  question <- as_question(if (several) days[1] else days, ...)
  question$days <- unlist(lapply(unname(days), check_whole, "days"))
  if (length(period) == 0) {
    refuse("`period` is empty. Give numbers of seasons above 1, such as c(10, 100).")
  }
  c(question, list(periods = check_finite(period, "period")))
}

#' The engine's levels, after the columns that tell them apart
#' @param rows A data frame, with the rows of each climate in turn for each of the `days`.
#' @param days A numeric vector.
#' @param asked A list with the climates' `at`, and any names as `climate`.
#' @noRd
with_keys <- function(rows, days, asked) {
  count <- NROW(asked[["at"]])
  climates <- if (count > 1) {
    lapply(climate_columns(asked), rep, each = nrow(rows) / count / length(days), length(days))
  }
  list2DF(c(rows[c("period", if (length(days) > 1) "days")], climates, rows[level_columns]))
}

#' The engine's whole curves as one `curve`, and the record's `maxima`: a list if there are several
#' @param out A result of engine().
#' @inheritParams with_keys
#' @noRd
curves_from <- function(out, days, asked) {
  maxima <- out$answers$maxima
  list(
    curve = with_keys(out$curve, days, asked),
    maxima = if (length(maxima) == 1) maxima[[1]] else maxima
  )
}

#' @export
print.tlets_return_level <- function(x, digits = 4, ...) {
  x <- upgrade(x)
  details <- attr(x, "details")
  words <- details$words
  if (!is.null(details)) {
    say(
      describe_levels(details), describe_sites(details), " once in `period` ",
      describe_season(details, "s"),
      if (NROW(details$at) == 1) paste0(", ", describe_climates(details)), ", with ",
      100 * details$level, "% intervals, from the ", if (details$debiased) "debiased ",
      details$model, " fit:"
    )
  }
  table <- plain_table(x)
  key <- function(rows) do.call(paste, rows[grep("^(period|days|climate|at(_.*)?)$", names(rows))])
  seen <- if (!is.null(details[["seen"]])) details$seen[match(key(table), key(details$seen)), ]
  counted <- isTRUE(seen$seasons[1] > 0) && !anyNA(seen$period)
  if (counted) {
    table[c("seen", "expected")] <- list(seen$events, show_expected(seen$expected))
    table[seen$seasons == 0, c("seen", "expected")] <- NA
  }
  print(table, digits = digits, row.names = FALSE)
  if (counted) {
    span <- unique(range(seen$seasons[seen$seasons > 0]))
    counts <- paste(vapply(span, show_count, ""), collapse = " to ")
    say(
      "`seen` is how many of the record's ", counts, " ", words$season, "s passed each level, and ",
      "`expected` how many the model expects."
    )
  }
  say_notes(c(describe_each(details), details$caveat, details$verdict))
  invisible(x)
}

#' What some levels are of, to start a sentence
#' @param details Those of a `tlets_return_level`.
#' @noRd
describe_levels <- function(details) {
  several <- length(details$days) > 1
  words <- details$words
  low <- value_axis(words["unit"], if (is_lower(details)) "Low levels" else "Levels")
  steps <- if (several) {
    paste0("`days` ", step_name(words), "s")
  } else {
    describe_steps(details$days, words$step_days)
  }
  if (!several && details$days == 1) {
    paste(low, "passed")
  } else if (adds_up(details)) {
    paste(low, "passed by the", details$statistic, "over", steps)
  } else {
    paste0(low, " passed for ", steps, if (details$consecutive) " in a row")
  }
}

#' @export
as.data.frame.tlets_return_level <- function(x, ...) {
  x <- upgrade(x)
  details <- attr(x, "details")
  if (is.null(details)) {
    return(plain_table(x))
  }
  climate <- lapply(climate_columns(details), `[`, 1)
  with_columns(plain_table(x), c(measure_columns(details), climate, side = details$side))
}

#' Keeps a level of each value from being read as a total; NULL if it cannot be
#' @inheritParams describe_levels
#' @noRd
describe_each <- function(details) {
  if (any(details$days > 1) && !adds_up(details)) {
    steps <- paste0(step_name(details$words, "value"), "s")
    paste("Each of those", steps, "passes the level. `statistic` can ask for their total or mean.")
  }
}
