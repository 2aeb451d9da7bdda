# The calendar years of a record's values: for a covariate by year, a baseline and an attribution.

#' Each value's time in years. Undated seasons take the year of their name, or else their number.
#' @param x A series in any accepted form.
#' @param axis Its axis, or NULL.
#' @return A double vector; NULL for a series with neither times nor seasons.
#' @noRd
calendar_times <- function(x, axis) {
  sizes <- season_lengths(x)
  if (!is.null(axis)) {
    axis$years %||% in_years(axis)
  } else if (stats::is.ts(x)) {
    as.double(stats::time(x)) + 0.5 / stats::frequency(x)
  } else if (length(sizes) > 1) {
    rep(as.double(season_years(x) %||% seq_along(sizes)), sizes)
  }
}

#' A record's place in the calendar, as the engine takes it
#' @param data A record.
#' @param years TRUE or FALSE: whether each step's time is needed, or only the months.
#' @param axis The record's axis, if that is at hand.
#' @noRd
almanac_arguments <- function(data, years, axis = NULL) {
  own <- list(firstDay = data$first %||% -1, unit = "step", yearLength = data$year_length)
  if (years && !is.null(data$time)) {
    axis <- as_axis(axis %||% data$time)
    own <- c(own["firstDay"], scale_arguments(axis))
    times <- axis$origin + axis$slot * axis$step
  } else {
    times <- if (years) calendar_times(values_of_frame(restore_shape(data, data$values)), NULL)
  }
  in_order <- is.null(data$index) || is.null(times)
  c(own, list(times = if (in_order) times else times[match(seq_along(data$values), data$index)]))
}

#' A covariate that was given by year, as a list of `years` and `values`; NULL for any other
#'
#' One that has a number for each value of the series is taken as that, whatever its names.
#' @param covariate The argument to check.
#' @param count An integer: the length of the series.
#' @noRd
yearly_table <- function(covariate, count) {
  if (is.data.frame(covariate)) {
    if (ncol(covariate) > 1 && prod(dim(covariate)) != count) table_of_years(covariate)
  } else if (is.numeric(covariate) && length(covariate) != count) {
    annual <- stats::is.ts(covariate) && stats::frequency(covariate) == 1
    years <- if (annual) stats::time(covariate) else as_years(names(covariate))
    if (!is.null(years)) list(years = as.double(years), values = covariate)
  }
}

#' The same from a data frame
#' @param table A data frame.
#' @noRd
table_of_years <- function(table) {
  years <- lapply(table, as_years)
  found <- !vapply(years, is.null, NA)
  if (sum(found) > 1) {
    named <- grepl("year|^yr$|time|date", names(table), ignore.case = TRUE)
    found <- if (any(named)) found & named else vapply(years, \(y) all(y %in% 1000:3000), NA)
  }
  if (ncol(table) != 2 || sum(found) != 1) {
    refuse(
      "`covariate` as a data frame must have two columns: whole years, in one named `year`, and ",
      "the values. Pick those two.",
      kind = "covariate"
    )
  }
  list(years = years[[which(found)]], values = table[[which(!found)]])
}

#' Whole years from numbers, text or dates; NULL if these are not all years
#' @param labels A vector, or NULL.
#' @noRd
as_years <- function(labels) {
  text <- if (inherits(labels, c("Date", "POSIXt"))) format(labels, "%Y") else as.character(labels)
  if (length(text) > 0 && all(grepl("^[XY]?[0-9]{1,4}$", text))) as.double(sub("[XY]", "", text))
}

#' A yearly covariate's number for each value of a series
#' @param table A result of yearly_table().
#' @param times A result of calendar_times().
#' @param values A double vector: the series.
#' @noRd
spread_years <- function(table, times, values) {
  if (is.null(times)) {
    refuse(
      "A `covariate` by year needs dates or seasons. Supply `time`, or give one number for each ",
      "value.",
      kind = "covariate"
    )
  }
  if (anyDuplicated(table$years)) {
    refuse(
      "`covariate` repeats the years ", show_years(table$years[duplicated(table$years)]),
      ". Keep one value for each, such as its mean.",
      kind = "covariate"
    )
  }
  numbers <- read_numbers(table$values, "covariate")[match(floor(times), table$years)]
  lacking <- floor(times)[!is.finite(numbers) & !is.na(values)]
  if (length(lacking) > 0) {
    refuse(
      "`covariate` has no value for ", show_years(lacking), ". Add those years, or drop them ",
      "from the series.", if (all(times < 1000)) " Undated seasons need years as their names.",
      kind = "covariate"
    )
  }
  numbers
}

#' Years in order, with runs joined, as in "1950 to 1959, 1962"
#' @param years A numeric vector.
#' @noRd
show_years <- function(years) {
  years <- sort(unique(years))
  runs <- split(years, cumsum(c(1, diff(years) != 1)))
  shown <- vapply(runs, function(run) {
    if (length(run) > 3) paste(run[1], "to", max(run)) else toString(run)
  }, "")
  left <- sum(lengths(runs[-(1:10)]))
  paste0(toString(utils::head(shown, 10)), if (left > 0) paste(" and", left, "more"))
}
