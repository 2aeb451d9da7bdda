# The one place where a user's data become a record, which is a list of:
#   values  doubles on a regular time grid, with NA in the gaps
#   ends    where each season ends
#   day     each value's day of the season from 0, or NULL if the record has no calendar
#   cycle   the number of such days; and wraps, whether the last is followed by the first
#   first   for dated records, the day of the year on which a season starts
#   season  the positions of one typical season, or NULL if the record has none
#   usual   the day of each step of a season, or -1 if it is seldom observed; NULL if none is
#   step_days  the time step; and year_length, as for a clock
#   unit    the unit of the values, or NULL
#   index   where each of the user's values went, or NULL if they kept their places
#   time    the dates of the user's values, in their order, or NULL
#   covariate  a result of read_covariate(), or NULL
#   shape   what restore_shape() needs

#' The user's series as a record
#' @param x A series in any accepted form.
#' @param time Its dates, a result of as_axis(), FALSE to ignore its own, or NULL.
#' @param name A string: what to call `x` in a message.
#' @param covariate The argument to check, or NULL.
#' @param trend A string, the form of the covariate's trend; or NULL.
#' @noRd
as_record <- function(x, time = NULL, name = "x", covariate = NULL, trend = NULL) {
  shape <- shape_of(x)
  by_rows <- isFALSE(time)
  time <- time_of(x, time)
  x <- values_of_frame(x)
  check_single(x, name)
  values <- read_values_of(x, name)
  if (length(values) == 0) {
    refuse("`", name, "` is empty. Supply a series of a few hundred values or more.")
  }
  seasons <- season_lengths(x)
  if (!is.null(time) && length(seasons) > 1) {
    refuse(
      "`time` gives the dates of a vector, but `", name, "` is already cut into seasons. Drop ",
      "`time`, or pass the values as one vector."
    )
  }
  axis <- if (!is.null(time)) as_axis(time)
  record <- if (!is.null(axis)) {
    dated_record(values, axis, name)
  } else if (length(seasons) > 1) {
    seasons_in_order(values, seasons, season_order(x, covariate))
  } else {
    plain_record(values, if (!by_rows) x)
  }
  warn_of_slips(values, seasons, name)
  record$shape <- shape
  record$unit <- unit_of(x)
  if (!is.null(covariate)) {
    record$covariate <- read_covariate(covariate, trend, record, values, x, axis)
  }
  record
}

#' Which column of a data frame holds its dates; NULL if it is not a dated one
#' @param x Any object.
#' @param width An integer: how many columns it must have.
#' @noRd
time_column <- function(x, width = 2) {
  if (!is.data.frame(x) || any(ncol(x) != width, width < 2)) {
    return(NULL)
  }
  dated <- vapply(x, function(column) {
    if (is.character(column) || is.factor(column)) {
      return(looks_dated(as.character(column[1])))
    }
    inherits(column, names(clock_readers()))
  }, NA)
  if (!any(dated) && width == 2) {
    dated <- grepl(time_names, names(x), ignore.case = TRUE)
  }
  if (sum(dated) == 1) unname(which(dated))
}

#' The values of a dated data frame; any other series as it is
#' @param x Any object.
#' @noRd
values_of_frame <- function(x) {
  column <- time_column(x)
  if (is.null(column)) x else x[[3 - column]]
}

#' The dates to use: those given, or else the series' own; NULL for none
#' @param x Any object.
#' @param time The user's argument.
#' @noRd
time_of <- function(x, time) {
  if (!isFALSE(time)) time %||% own_time(x)
}

#' Refuses several series where one is expected
#' @param x Any object.
#' @param name A string.
#' @noRd
check_single <- function(x, name) {
  labelled <- is.data.frame(x) || inherits(x, c("ts", "zoo"))
  if ((labelled && NCOL(x) > 1) || (is.data.frame(x) && ncol(x) == 1 && NCOL(x[[1]]) > 1)) {
    refuse(
      "`", name, "` holds several series (", max(NCOL(x), 2), " columns) where one is expected. ",
      "Pass one column, with any dates beside it or as `time`. Several go to select_many(), ",
      "risk_many() or fit_sites(). If the columns are seasons, pass a plain matrix."
    )
  }
  if (length(dim(x)) > 2) {
    refuse("`", name, "` is an array of several series. Pass one vector or season matrix.")
  }
}

#' The index of a zoo or xts series, or the dates of a data frame
#' @param x Any object.
#' @noRd
own_time <- function(x) {
  if (inherits(x, "zoo")) {
    check_installed(if (inherits(x, "xts")) "xts" else "zoo", "Reading this series")
    zoo::index(x)
  } else if (!is.null(time_column(x))) {
    x[[time_column(x)]]
  }
}

#' The lengths of the seasons that the user's form gives
#' @param x A series in any accepted form.
#' @noRd
season_lengths <- function(x) {
  if (is.list(x)) lengths(x, use.names = FALSE) else rep(NROW(x), NCOL(x))
}

#' The order in time of undated seasons that are named by year; NULL to leave them as they are
#'
#' Without a trend the order hardly matters, and only a reversed one is put right.
#' @param x A matrix or a list of seasons.
#' @param covariate The user's argument.
#' @noRd
season_order <- function(x, covariate) {
  years <- season_years(x)
  if (is.unsorted(years) && (!is.null(covariate) || !is.unsorted(rev(years)))) order(years)
}

#' The years that seasons are named by, as in "1981", "X1981" or "1981/82"; or NULL
#' @param x A matrix or a list of seasons.
#' @noRd
season_years <- function(x) {
  labels <- if (is.list(x)) names(x) else colnames(x)
  years <- suppressWarnings(as.double(labels))
  if (anyNA(years)) {
    years <- suppressWarnings(as.double(sub("^\\D*(\\d{4})(\\D.*)?$", "\\1", labels)))
  }
  if (length(years) > 0 && all(is.finite(years)) && !anyDuplicated(years)) years
}

#' A record from seasons without dates, put in an order
#' @inheritParams seasonal_record
#' @param order An integer vector, or NULL.
#' @noRd
seasons_in_order <- function(values, lengths, order) {
  if (is.null(order)) {
    return(seasonal_record(values, lengths))
  }
  rows <- sequence(lengths[order], (cumsum(lengths) - lengths + 1L)[order])
  c(seasonal_record(values[rows], lengths[order]), list(index = order(rows)))
}

#' A record from seasons without dates
#' @param values A double vector.
#' @param lengths An integer vector.
#' @noRd
seasonal_record <- function(values, lengths) {
  lengths <- lengths[lengths > 0]
  longest <- which.max(lengths)
  ends <- cumsum(lengths)
  list(
    values = values, ends = ends, day = sequence(lengths) - 1L, cycle = lengths[longest],
    wraps = lengths[longest] %in% 365:366,
    season = ends[longest] - lengths[longest] + seq_len(lengths[longest])
  )
}

#' One unbroken season. A `ts` with a usual yearly frequency also knows its place in the year.
#' @param values A double vector.
#' @param x The series as the user gave it.
#' @noRd
plain_record <- function(values, x) {
  record <- list(values = values, ends = length(values))
  per_year <- if (stats::is.ts(x)) stats::frequency(x) else 1
  yearly <- per_year %in% c(12, 36, 73, 360) || floor(per_year) %in% c(52, 365, 366, 8760:8784)
  if (yearly) {
    cycle <- if (per_year == 360) 360L else 365L
    steps <- stats::tsp(x)[1] * per_year + seq_along(values) - 1
    share <- ((steps + 0.5) / per_year) %% 1
    day <- if (per_year == 12) mid_month[floor(12 * share) + 1] else as.integer(cycle * share)
    size <- round(per_year)
    record <- c(record, list(
      day = day, cycle = cycle, wraps = TRUE, first = 0L,
      season = if (length(values) >= size) seq_len(size), step_days = step_of_frequency(per_year)
    ))
    record$year_length <- if (per_year == 360) 360
  }
  record
}

#' The usual step in days that comes nearest to a yearly frequency
#' @param per_year A number.
#' @noRd
step_of_frequency <- function(per_year) {
  usual <- c(365.25 / 12, 10, 7, 5, 1, 1 / 24)
  usual[which.min(abs(log(usual * per_year / 365)))]
}
