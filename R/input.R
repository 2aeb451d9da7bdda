# The one place where a user's data become a record. The engine builds it, in one call.
# It is a list of:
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
#   covariate  NULL, or a list of the `values` less the `reference`, the `first` observed value,
#     their `range`, and whether the covariate `is_time`. Time that need be no line has a `course`,
#     along which the values lie, and is `found` if the user did not ask for it
#     The user's own may have `names`, and their table `by_year`. Several are a matrix's columns
#   runs    for a model's runs: their `names`, and as in input-runs.R; and together, how many
#     seasons in a row are one block
#   steady  TRUE if a change with time was looked for, and too little was found; or NULL
#   quantity  what the unit or the name says that the values measure, or NULL
#   short_cycles  the periods, in steps, of cycles within the year, or NULL; and first_ticks, which
#     place each season in them
#   shape   what restore_shape() needs

#' The user's series as a record, with the rule for its margins settled
#' @param x A series in any accepted form.
#' @param given A list that may hold the arguments `time`, `covariate`, `member` and `unit`.
#' @param settings A list with the rule for the `margins`, and any other settings to check.
#' @param name A string: what to call `x` in a message.
#' @param more A list of further arguments for the engine.
#' @return A list of the record `data` and the `settings`; and of a table's `columns` if any value
#'   was `mended`.
#' @noRd
as_record <- function(x, given, settings, name = "x", more = list()) {
  runs <- if (!is.null(given[["member"]])) as_runs(x, given$member, given[["time"]])
  x <- runs[["one"]] %||% x
  time <- if (is.null(runs)) time_of(x, given[["time"]]) else runs[["time"]]
  clock <- if (!is.null(time)) as_clock(time)
  rows <- if (is.null(runs)) {
    row_arguments(values_of_frame(x), clock, given, name)
  } else {
    c(run_arguments(runs, clock, given), list(labels = runs$names))
  }
  own <- quantity_arguments(x, check_unit(given[["unit"]], NULL))
  own[names(more)] <- more
  out <- engine("record", c(rows, settings_arguments(settings), own))
  record <- unclass(out)[layout_fields[layout_fields %in% names(out)]]
  record$time <- clock$stamps
  mended <- with_na(out[["mended"]])
  record$values <- on_steps(if (is.null(more$columns)) mended %||% rows$x else rows$x, record)
  record$shape <- shape_of(x)
  record$unit <- unit_of(values_of_frame(x))
  record$quantity <- if (out$quantity != "unknown") out$quantity
  record$steady <- if (out$steady) TRUE
  record$columns <- out[["columns"]]
  record$covariate <- covariate_from(out, given[["covariate"]], NROW(runs$values %||% rows$x), runs)
  record$runs <- runs[intersect(c("names", "rows", "column"), names(runs))]
  settings$margins <- settled_rule(settings$margins, out)
  c(list(data = record, settings = settings), if (!is.null(more$columns)) list(mended = mended))
}

#' The unit and the name of a series, from which the engine tells what it measures
#' @param x A series in any accepted form.
#' @param label A string: the user's `unit`; or NULL.
#' @param name A string, for a series that does not hold its own; or NULL.
#' @noRd
quantity_arguments <- function(x, label, name = NULL) {
  texts <- list(
    label = unit_label(list(unit = unit_of(values_of_frame(x)), label = label)),
    name = if (is.data.frame(x)) setdiff(names(x), names(x)[time_column(x)]) else name
  )
  # The engine's layout keeps other marks for itself.
  lapply(texts[lengths(texts) == 1], function(text) {
    substr(gsub("[^A-Za-z0-9%/^_-]+", " ", text, useBytes = TRUE), 1, 100)
  })
}

layout_fields <- c(
  "first", "cycle", "wraps", "step_days", "year_length", "ends", "day", "season", "usual", "index",
  "short_cycles", "first_ticks", "together"
)

#' The steps of some values, with nothing looked for in them
#' @param values A double vector.
#' @param timing A result of timing_arguments().
#' @noRd
bare_layout <- function(values, timing) {
  engine("record", c(list(x = values, window = "none", course = "none", screen = FALSE), timing))
}

#' A value for each of the user's rows, as one for each step of their record
#' @param values A double vector.
#' @param record A record.
#' @noRd
on_steps <- function(values, record) {
  if (is.null(record$index)) {
    return(values)
  }
  placed <- !is.na(record$index)
  replace(rep(NA_real_, max(record$ends)), record$index[placed], values[placed])
}

#' A series' values, times and covariate, as the engine takes them
#' @param x A series without any column of dates.
#' @param clock A result of as_clock(), or NULL.
#' @inheritParams as_record
#' @noRd
row_arguments <- function(x, clock, given, name = "x") {
  check_single(x, name)
  values <- as_values(x, name)
  if (length(values) == 0) {
    refuse("`", name, "` is empty. Supply a series of a few hundred values or more.")
  }
  seasons <- season_lengths(x)
  if (!is.null(clock) && length(seasons) > 1) {
    refuse(
      "`time` gives the dates of a vector, but `", name, "` is already cut into seasons. Drop ",
      "`time`, or pass the values as one vector."
    )
  }
  c(
    list(x = values), timing_arguments(x, clock), byRows = if (isFALSE(given[["time"]])) TRUE,
    covariate_arguments(given[["covariate"]], x, !is.null(clock), length(values))
  )
}

#' How a series' rows stand in time, as the engine takes it
#' @param x A series without any column of dates.
#' @param time Its dates, or NULL.
#' @noRd
timing_arguments <- function(x, time) {
  if (!is.null(time)) {
    clock_arguments(as_clock(time))
  } else if (length(season_lengths(x)) > 1) {
    list(seasonSizes = season_lengths(x), seasonYears = season_years(x))
  } else if (stats::is.ts(x)) {
    list(tsStart = stats::tsp(x)[1], tsFrequency = stats::frequency(x))
  }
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
      "risk_many() or fit_sites(). If the columns are seasons, pass a plain matrix; and for a ",
      "model's runs, give `member`."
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
