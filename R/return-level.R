#' The level that is passed once in so many seasons
#'
#' Finds the level that a season passes, for `days` steps in a row, with probability `1 / period`.
#' For `days = 1` that is the usual return level of the season's maximum, allowing for clustering,
#' the seasonal cycle and any trend.
#'
#' The simulation shows how values above a level cluster, and the margins give the level. For
#' periods beyond about `nsim / 10`, the clustering is extrapolated from lower levels. The interval
#' is the percentiles of block bootstrap replicates, each with a GPD drawn from its likelihood.
#'
#' @inheritParams season_risk
#' @param period A numeric vector of return periods above 1, in seasons or years.
#' @param days A whole number of time steps in a row.
#' @param x A result of `return_level()`.
#' @return A data frame of class `tlets_return_level`, with `period`, `return_level`, and its
#'   interval's `lower` and `upper` ends. `plot()` draws the whole curve against the record's own
#'   maxima, which a trend has moved to `at`.
#' @examples
#' fit <- fit_generator(abs(diff(log(EuStockMarkets[, "DAX"]))))
#' set.seed(1)
#' levels <- return_level(fit, c(2, 10), season_length = 65, nsim = 2000, replicates = 39)
#' levels
#' plot(levels)
#' @export
return_level <- function(fit, period = c(2, 5, 10, 20, 50, 100), days = 1, at = NULL, ...,
                         nsim = 10000, replicates = 199, level = 0.95, season_length = NULL) {
  check_dots(list(...))
  fit <- check_process(fit)
  period <- check_periods(period)
  check_count(nsim, "nsim", 200)
  question <- read_question(fit, days, TRUE, nsim, replicates, level, season_length)
  at <- check_at(at, fit$data)
  stretches <- whole_seasons(fit$data, question)
  longest <- max(period, 2 * sum(stretches$whole) + 2)
  periods <- sort(unique(c(period, 1.1, 1.4, exp(seq(log(2), log(longest), length.out = 9)))))
  own <- list(
    periods = periods, at = relative_at(at, fit$data), maximaEnds = stretches$ends,
    seed = draw_seed()
  )
  out <- engine(
    "returnLevels", c(process_arguments(fit), question_arguments(question), own),
    progress = local_progress("Simulating seasons")
  )
  levels <- matrix(out$levels, length(periods))
  check_replicates(ncol(levels) - 1, question$replicates)
  curve <- level_curve(periods, levels, question$level, fit$blocks - 1)
  table <- list2DF(lapply(curve, `[`, match(period, periods)))
  check_within_margins(table, fit)
  details <- c(
    question[c("days", "season_length", "nsim", "level", "step_days")], answer_notes(fit),
    list(at = at, curve = curve, maxima = sort(out$maxima[stretches$whole]))
  )
  new_table_result(table, "tlets_return_level", details)
}

#' Return periods
#' @param period The argument to check.
#' @noRd
check_periods <- function(period) {
  period <- check_finite(period, "period")
  if (length(period) == 0 || any(period <= 1)) {
    refuse("`period` must be numbers of seasons above 1, such as c(10, 100).")
  }
  check_limit(length(period), 1000, "The number of periods")
  check_limit(max(period), 1e6, "The longest `period`")
  period
}

#' The record cut into seasons like the question's
#' @param data A record.
#' @param question A result of read_question().
#' @return A list of their `ends`, and of whether each is nearly `whole`.
#' @noRd
whole_seasons <- function(data, question) {
  size <- length(question$season)
  ends <- if (size == length(own_season(data))) {
    year_ends(data)
  } else {
    starts <- c(0, data$ends[-length(data$ends)])
    unlist(Map(function(start, end) c(seq(start, end, size)[-1], end), starts, data$ends))
  }
  seen <- diff(c(0, c(0, cumsum(!is.na(data$values)))[ends + 1]))
  list(ends = ends, whole = seen >= 0.8 * question$season_length)
}

#' The return levels with their intervals
#' @param periods A numeric vector.
#' @param levels A numeric matrix, with a row for each period: the fit's, then the replicates'.
#' @param level,df Numbers.
#' @noRd
level_curve <- function(periods, levels, level, df) {
  bounds <- apply(levels, 1, function(row) range(row[1], percentile_interval(row[-1], level, df)))
  new_table(period = periods, return_level = levels[, 1], lower = bounds[1, ], upper = bounds[2, ])
}

#' Refuses return levels that the margins cannot give
#' @param table A data frame of return levels.
#' @param fit A fitted process.
#' @noRd
check_within_margins <- function(table, fit) {
  empirical <- fit$settings$margins$tail == "empirical"
  seasons <- sum(!is.na(fit$data$values)) / max(1, length(fit$data[["season"]]))
  beyond <- table$return_level == Inf | (empirical & table$period > seasons)
  if (any(beyond)) {
    refuse(
      "A `period` of ", format(table$period[beyond][1]),
      " is beyond the data, where these margins ",
      "say nothing. Refit with `margins = \"gpd\"`, or ask for a shorter one."
    )
  }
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
  print(plain_table(x), digits = digits, row.names = FALSE)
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
