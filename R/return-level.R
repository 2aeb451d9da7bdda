#' The level that is passed once in so many seasons
#'
#' Finds the level that a season passes, for `days` steps in a row, with probability `1 / period`.
#' For `days = 1` that is the usual return level of the season's maximum, allowing for clustering,
#' the seasonal cycle and any trend.
#'
#' The simulation shows how values above a level cluster, and the margins give the level. A
#' generator's levels are predictive: they allow for the doubt in the fit, so that they are passed
#' as often as they promise. [tlets-margins] gives the method. A TLETS fit gives its own levels,
#' with the percentiles of block bootstrap replicates, each with a GPD drawn from its likelihood.
#'
#' The print says how many of the record's seasons passed each level, and how many the model
#' expects. A clear disagreement gets a warning of class `tlets_warning_witness`.
#'
#' @inheritParams season_risk
#' @param period A numeric vector of return periods above 1, in seasons or years.
#' @param days A whole number of time steps in a row.
#' @param x A result of `return_level()`.
#' @return A data frame of class `tlets_return_level`, with `period`, `return_level`, and its
#'   interval's `lower` and `upper` ends. `plot()` draws the whole curve against the record's own
#'   maxima, which a trend has moved to `at`. `attr(x, "details")$seen` has the record's counts,
#'   with the fields of [season_risk()]'s `seen`.
#' @examples
#' fit <- fit_generator(abs(diff(log(EuStockMarkets[, "DAX"]))))
#' set.seed(1)
#' levels <- return_level(fit, c(2, 10), season_length = 65, nsim = 2000, replicates = 39)
#' levels
#' plot(levels)
#' @export
return_level <- function(fit, period = c(2, 5, 10, 20, 50, 100), days = 1, at = NULL, ...,
                         nsim = 10000, replicates = 199, level = 0.95, season_length = NULL,
                         predictive = TRUE) {
  check_dots(list(...))
  fit <- check_process(fit)
  period <- check_periods(period)
  check_count(nsim, "nsim", 200)
  question <- read_question(days, TRUE, nsim, replicates, level, season_length, predictive)
  own <- list(periods = period, at = at_as_numbers(at, fit$data$covariate), seed = draw_seed())
  reply <- ask_engine("returnLevels", question, c(process_arguments(fit, TRUE), own))
  out <- reply$values
  details <- c(
    list(
      days = question$days, season_length = as.integer(out$seasonLength), nsim = question$nsim,
      level = question$level, step_days = fit$data$step_days %||% NA_real_
    ),
    answer_notes(fit, question, reply$doubts),
    list(
      at = if (!is.na(out$at)) out$at, curve = level_table(out$periods, out$curve),
      maxima = out$maxima, seen = list2DF(c(list(period = period), read_seen(out$seen)))
    )
  )
  new_table_result(level_table(period, out$levels), "tlets_return_level", details)
}

#' Return periods
#' @param period The argument to check.
#' @noRd
check_periods <- function(period) {
  period <- check_finite(period, "period")
  if (length(period) == 0 || any(period <= 1)) {
    refuse("`period` must be numbers of seasons above 1, such as c(10, 100).")
  }
  check_limit(length(period), limits$periods, "The number of periods")
  check_limit(max(period), limits$period, "The longest `period`")
  period
}

#' Return levels as a data frame
#' @param periods A numeric vector.
#' @param levels A numeric vector: for each period, the estimate and the ends of its interval.
#' @noRd
level_table <- function(periods, levels) {
  levels <- matrix(levels, 3)
  new_table(period = periods, return_level = levels[1, ], lower = levels[2, ], upper = levels[3, ])
}

#' @export
print.tlets_return_level <- function(x, digits = 4, ...) {
  details <- attr(check_format(x), "details")
  if (!is.null(details)) {
    say(
      "Levels passed", if (details$days > 1) paste(" for", details$days, "steps in a row"),
      " once in so many seasons of ", describe_season(details),
      if (!is.null(details$at)) paste(", at", show_at(details$at)), ", with ", 100 * details$level,
      "% intervals, from the ", if (details$debiased) "debiased ", details$model, " fit:"
    )
  }
  table <- plain_table(x)
  seen <- details[["seen"]][match(table$period, details[["seen"]]$period), ]
  witnessed <- isTRUE(seen$seasons[1] > 0) && !anyNA(seen$period)
  if (witnessed) {
    table[c("seen", "expected")] <- list(seen$events, show_expected(seen$expected))
  }
  print(table, digits = digits, row.names = FALSE)
  if (witnessed) {
    say(
      "`seen` is how many of the record's ", show_count(seen$seasons[1]), " seasons passed each ",
      "level, and `expected` how many the model expects."
    )
  }
  say_notes(c(details$caveat, details$verdict))
  invisible(x)
}

#' @rdname return_level
#' @export
plot.tlets_return_level <- function(x, ...) {
  draw_panels(return_level_panels(check_format(x)), ...)
  invisible(x)
}

#' The curve of return levels, against the record's maxima at Weibull's plotting positions
#' @param x A `tlets_return_level`.
#' @noRd
return_level_panels <- function(x) {
  details <- details_of(x)
  curve <- details$curve[is.finite(details$curve$return_level), ]
  count <- length(details$maxima)
  colour <- plot_colours[1]
  ylab <- if (details$days > 1) paste("Level, for", details$days, "steps in a row") else "Level"
  title <- if (!is.null(details$at)) paste("At", show_at(details$at))
  list(panel(title, "Return period, in seasons", ylab, xscale = "log", list(
    layer("line", curve$period, curve$return_level, NULL, colour, "Model"),
    layer(
      "band", curve$period, curve$lower, curve$upper, colour,
      paste0(100 * details$level, "% interval")
    ),
    layer("points", (count + 1) / rev(seq_len(count)), details$maxima, NULL, estimate_colour,
      "Record")
  )))
}
