# An event and its answer, in words and as the columns of a table.

#' What an event measures, in words
#' @param x A list with one number of `days`, and perhaps `statistic`, `consecutive` and `words`.
#' @noRd
describe_measure <- function(x) {
  words <- x$words
  step <- step_name(words, "value")
  if (x$days == 1) {
    return(paste(if (step == "hour") "an" else "a", step))
  }
  if (!adds_up(x)) {
    return(paste0("at least ", count_of(x$days, step), if (isTRUE(x$consecutive)) " in a row"))
  }
  if (step == "value") {
    return(paste("a", x$statistic, "over", describe_steps(x$days, words$step_days)))
  }
  paste0(if (grepl("^(8|1[18]$)", x$days)) "an " else "a ", x$days, "-", step, " ", x$statistic)
}

#' An event's level in words, such as "above 30 mm"
#' @param x A list with `above` or `below`.
#' @noRd
describe_level <- function(x) {
  if (is_compound(x)) {
    return(paste("with", describe_compound(x)))
  }
  level <- level_of(x)
  paste(side_word(x), if (follows_year(level)) {
    format(level)
  } else if (length(level) > 1) {
    "their levels"
  } else {
    in_units(format(level), x$words)
  })
}

#' "above" or "below"
#' @param x A list with one of those.
#' @noRd
side_word <- function(x) {
  if (is.null(x[["below"]])) "above" else "below"
}

#' An event in words
#' @param x A list for describe_measure() and describe_level().
#' @noRd
describe_event <- function(x) {
  paste0(describe_measure(x), " ", describe_level(x), describe_sites(x))
}

#' Months in words, such as "Dec to Feb"
#' @param months An integer vector.
#' @noRd
describe_months <- function(months) {
  first <- months[!((months - 2) %% 12 + 1) %in% months]
  if (length(first) == 1 && length(months) > 2) {
    paste(month.abb[c(first, (first + length(months) - 2) %% 12 + 1)], collapse = " to ")
  } else if (length(months) == 12) {
    "all months"
  } else {
    toString(month.abb[months])
  }
}

#' The season of an answer, such as "year", "summer (Jun to Aug)" or "season of 65 steps"
#' @param x A list with `season_length`, and perhaps `words` and `months`.
#' @param ending A string: "s" for several.
#' @noRd
describe_season <- function(x, ending = "") {
  words <- x$words
  span <- if (is.null(x[["months"]])) words$span else describe_months(x$months)
  paste0(
    words$season, ending,
    if (words$season == "season") paste(" of", describe_steps(x$season_length, words$step_days)),
    if (!is.null(span)) paste0(" (", span, ")")
  )
}

#' A chance, a ratio or a period. Beyond one in a million the digits are all extrapolation.
#' @param value,digits Numbers.
#' @noRd
show_odds <- function(value, digits) {
  if (isTRUE(value > 0 && value < 1 / limit_of("period"))) {
    return(paste("under", format(1 / limit_of("period"), scientific = FALSE)))
  }
  if (isTRUE(value > limit_of("period") && value < Inf)) {
    return(paste("over", show_count(limit_of("period"))))
  }
  if (isTRUE(value >= 1000)) {
    return(show_count(signif(value, digits)))
  }
  format(signif(value, digits), digits = digits, scientific = FALSE)
}

#' An amount in the data's units
#' @inheritParams show_odds
#' @noRd
show_amount <- function(value, digits) {
  format(signif(value, digits), digits = digits, scientific = 4)
}

#' An estimate with its interval, in words
#' @param estimate,lower,upper,level,digits Numbers.
#' @param unit A string to follow the estimate, or NULL.
#' @param show A function like show_odds().
#' @noRd
describe_interval <- function(estimate, lower, upper, level, digits, unit = NULL,
                              show = show_odds) {
  paste0(
    if (identical(estimate, Inf)) "unbounded" else show(estimate, digits), unit, " (", 100 * level,
    "% interval ", show(lower, digits),
    if (identical(upper, Inf)) " upwards" else paste(" to", show(upper, digits)), ")"
  )
}

#' An event as the columns of a table. A level that follows the year, or the site, is NA.
#' @param x An answer with one event.
#' @noRd
event_columns <- function(x) {
  level <- level_of(x)
  single <- !follows_year(level) && length(level) == 1 && !is_compound(x)
  columns <- list(if (single) level else NA_real_)
  names(columns) <- side_word(x)
  columns$threshold <- if (follows_year(level)) {
    paste0(format(level), ", window ", level$window, ", smooth ", level$smooth)
  } else if (is_compound(x)) {
    describe_compound(x)
  } else if (!single) {
    toString(paste0(names(level), if (!is.null(names(level))) " = ", level))
  }
  columns$during <- if (!is.null(x[["during"]])) show_years(x$during)
  c(columns, measure_columns(x))
}

#' What an event measures, as columns. Text appears only where it is not the default.
#' @param x A list with `days`, and perhaps the other arguments of an event.
#' @noRd
measure_columns <- function(x) {
  columns <- list(days = x$days)
  columns$statistic <- if (adds_up(x)) x$statistic
  columns$months <- if (!is.null(x[["months"]])) toString(x$months)
  columns$sites <- x[["sites"]]
  c(columns, list(consecutive = isTRUE(x$consecutive), season_length = x$season_length))
}

#' A table with further columns at its end, for those names that it lacks
#' @param table A data frame.
#' @param columns A named list of single values.
#' @noRd
with_columns <- function(table, columns) {
  columns <- columns[!names(columns) %in% names(table)]
  table[names(columns)] <- lapply(columns, rep, nrow(table))
  table
}
